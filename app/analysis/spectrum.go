package analysis

import (
	"context"
	"errors"
	"math"

	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

const (
	spectrumFrames = 1 << 20 // the most of a selection that its spectrum is taken over
	strongestPeaks = 6       // as many as can be labelled on the graph
)

// How near a line must be to a multiple of a known frequency, as a share of its own.
const (
	spindleTolerance = 0.02  // a loaded spindle runs up to 2 % off its setting
	mainsTolerance   = 0.003 // the mains hold their frequency far better
)

// The highest multiples that are named. Higher ones would match almost any line.
const (
	teethHarmonics   = 6
	spindleHarmonics = 5
	mainsHarmonics   = 3
)

// mainsFrequencies are those in use, in Hz.
var mainsFrequencies = []float64{50, 60}

// ErrShortSelection is the error for a span that has too few samples for a spectrum.
var ErrShortSelection = errors.New("analysis: too few samples for a spectrum")

// Exciter is something that shakes the signal at a known frequency.
type Exciter int

// The exciters.
const (
	Teeth Exciter = iota
	Spindle
	Mains
)

// Harmonic is a multiple of an exciter's frequency.
type Harmonic struct {
	Of       Exciter
	Multiple int // 1 is the frequency itself
}

// Peak is a line of a spectrum and what may cause it.
type Peak struct {
	signal.Peak
	Causes []Harmonic // empty if it matches no known frequency
}

// SpectrumOf returns the spectrum of one lane over a span. Its strongest lines
// are matched against the set-up's spindle speed and teeth, and the mains.
func SpectrumOf(
	ctx context.Context, view trace.View, lane int, span signal.Span, setup study.Setup,
) (signal.Spectrum, []Peak, error) {
	span.To = min(span.To, span.From+spectrumFrames)
	lanes, err := view.Samples(ctx, span)
	if err != nil {
		return signal.Spectrum{}, nil, err
	}

	spectrum, err := signal.NewSpectrum(lanes[lane], view.Recording.Info().Rate)
	if err != nil {
		return signal.Spectrum{}, nil, ErrShortSelection
	}

	var peaks []Peak
	for _, peak := range spectrum.Peaks(strongestPeaks) {
		peaks = append(peaks, Peak{Peak: peak, Causes: causes(peak.Frequency, spectrum.Step, setup)})
	}
	return spectrum, peaks, nil
}

// excitation is a frequency that a line may be a multiple of.
type excitation struct {
	exciter   Exciter
	frequency float64 // Hz
	tolerance float64
	harmonics float64
}

// causes returns what a frequency, known to within a step, may be a multiple
// of: the teeth or else the spindle, and the mains.
func causes(frequency, step float64, setup study.Setup) (found []Harmonic) {
	for _, candidates := range [][]excitation{machineExcitations(setup), mainsExcitations()} {
		for _, candidate := range candidates {
			if harmonic, ok := candidate.match(frequency, step); ok {
				found = append(found, harmonic)
				break
			}
		}
	}
	return found
}

func machineExcitations(setup study.Setup) (all []excitation) {
	if setup.RPM == nil {
		return nil
	}

	turns := *setup.RPM / 60
	if teeth := setup.Tool.Teeth; teeth != nil && *teeth >= 2 {
		all = append(all, excitation{Teeth, turns * *teeth, spindleTolerance, teethHarmonics})
	}
	return append(all, excitation{Spindle, turns, spindleTolerance, spindleHarmonics})
}

func mainsExcitations() (all []excitation) {
	for _, frequency := range mainsFrequencies {
		all = append(all, excitation{Mains, frequency, mainsTolerance, mainsHarmonics})
	}
	return all
}

func (e excitation) match(frequency, step float64) (Harmonic, bool) {
	multiple := math.Round(frequency / e.frequency)
	if multiple < 1 || multiple > e.harmonics {
		return Harmonic{}, false
	}

	// However coarse the spectrum, a line half-way between two multiples is neither.
	reach := min(max(step, e.tolerance*frequency), e.frequency/4)
	if math.Abs(frequency-multiple*e.frequency) > reach {
		return Harmonic{}, false
	}
	return Harmonic{Of: e.exciter, Multiple: int(multiple)}, true
}
