package analysis

import (
	"context"
	"math"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// spectrumFrames is the most of a selection that its spectrum is taken over.
const spectrumFrames = 1 << 20

// Peak is a line of a spectrum and what may cause it.
type Peak struct {
	signal.Peak
	Name string // empty if it matches no known frequency
}

// Spectrum returns the spectrum of one lane over a span, with its strongest
// lines named against the set-up's spindle speed and teeth, and the mains.
func Spectrum(ctx context.Context, view trace.View, lane int, span signal.Span, setup study.Setup) (signal.Spectrum, []Peak, error) {
	span.To = min(span.To, span.From+spectrumFrames)
	lanes, err := view.Samples(ctx, span)
	if err != nil {
		return signal.Spectrum{}, nil, err
	}
	spectrum, err := signal.NewSpectrum(lanes[lane], view.Recording.Info().Rate)
	if err != nil {
		return spectrum, nil, i18n.Errorf("the selection is too short for a spectrum")
	}
	var peaks []Peak
	for _, p := range spectrum.Peaks(6) {
		peaks = append(peaks, Peak{p, NamePeak(p.Frequency, spectrum.Step, setup)})
	}
	return spectrum, peaks, nil
}

// NamePeak names a frequency, known to within a step, as a multiple of the
// teeth's, the spindle's or the mains'. It gives every name that fits.
func NamePeak(frequency, step float64, setup study.Setup) (name string) {
	try := func(base, tolerance, most float64, word string) bool {
		k := math.Round(frequency / base)
		if k < 1 || k > most || math.Abs(frequency-k*base) > min(base/4, max(step, tolerance*frequency)) {
			return false
		}
		if k > 1 {
			word = i18n.Number(k) + " × " + word
		}
		if name != "" {
			word = " / " + word
		}
		name += word
		return true
	}
	if setup.RPM != nil { // a loaded spindle runs up to 2 % off its setting
		teeth := setup.Tool.Teeth
		if teeth == nil || *teeth < 2 || !try(*setup.RPM/60**teeth, 0.02, 6, i18n.T("teeth")) {
			try(*setup.RPM/60, 0.02, 5, i18n.T("spindle"))
		}
	}
	_ = try(50, 0.003, 3, i18n.T("mains")) || try(60, 0.003, 3, i18n.T("mains"))
	return name
}
