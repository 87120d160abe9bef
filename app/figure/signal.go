package figure

import (
	"math"
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/app/wording"
	"cutlab/models/signal"
)

// Spectrum returns the graph of a lane's spectrum, as far as its last line, with the lines named.
func Spectrum(lane trace.Lane, s signal.Spectrum, peaks []analysis.Peak) Graph {
	const (
		pastLastPeak = 1.5 // times its frequency
		leastShown   = 120 // Hz, which takes in the mains and its second harmonic
	)
	var highest float64
	for _, p := range peaks {
		highest = max(highest, p.Frequency)
	}
	shown := len(s.Amplitudes)
	if highest > 0 {
		shown = min(shown, int(max(pastLastPeak*highest, leastShown)/s.Step))
	}
	return Graph{
		Title: i18n.T("Spectrum"),
		Layers: []Layer{
			spectrumLine(lane.Component, s.Amplitudes[:shown], s.Step),
			peakLabels(peaks, float64(shown)*s.Step),
		},
		X: Axis{Label: i18n.T("frequency, Hz"), FromZero: true},
		Y: Axis{Label: lane.Symbol() + ", " + study.UnitName(lane.Unit), FromZero: true},
	}
}

// spectrumLine keeps the highest of each group of amplitudes, so that no peak is lost.
func spectrumLine(colour study.Component, amplitudes []float64, step float64) Layer {
	const mostPoints = 1200 // about one to a pixel
	line := Layer{Mark: Thin, Colour: colour}
	group := 1 + len(amplitudes)/mostPoints
	for from := 0; from < len(amplitudes); from += group {
		part := amplitudes[from:min(len(amplitudes), from+group)]
		top := slices.Max(part)
		line.Points = append(line.Points, Point{X: float64(from+slices.Index(part, top)) * step, Y: top})
	}
	return line
}

// peakLabels names the peaks, which come strongest first, on a graph of a width
// in Hz. A label that would land on another is left to the table.
func peakLabels(peaks []analysis.Peak, width float64) Layer {
	const labelWidth, labelHeight = 0.16, 0.08 // as shares of the graph's
	labels := Layer{Mark: Labels}
	for _, p := range peaks {
		inTheWay := func(other Point) bool {
			beside := math.Abs(other.X-p.Frequency) < labelWidth*width
			return beside && other.Y-p.Amplitude < labelHeight*peaks[0].Amplitude
		}
		if !slices.ContainsFunc(labels.Points, inTheWay) {
			text := i18n.Digits(p.Frequency, 3) + " " + i18n.T("Hz") + " " + wording.PeakName(p)
			labels.Points = append(labels.Points, Point{X: p.Frequency, Y: p.Amplitude, Label: text})
		}
	}
	return labels
}

// CutTrace returns the graph of a recorded cut's forces, with its steady window shaded.
func CutTrace(view trace.View, window signal.Cut) (Graph, error) {
	const columns = 240
	info := view.Recording.Info()
	margin := window.Whole.Len() / 4
	span := signal.Span{
		From: max(0, window.Whole.From-margin),
		To:   min(view.Recording.Extent().End, window.Whole.To+margin),
	}
	ranges, err := view.Envelope(span, columns, nil)
	if err != nil {
		return Graph{}, err
	}

	g := Graph{X: Axis{Label: i18n.T("time, s")}, Simulated: info.Origin == study.Simulated}
	all := trace.NoRange
	for i, lane := range view.Lanes {
		otherUnit := lane.Component == study.M && len(view.Lanes) > 1
		if lane.Component == "" || otherUnit {
			continue
		}
		layer := Layer{Name: lane.Component.Symbol(), Mark: Thin, Colour: lane.Component}
		for column := range columns {
			r := ranges[column*len(view.Lanes)+i]
			if r.Empty() {
				continue
			}
			t := (float64(span.From) + float64(span.Len())*float64(column)/columns) / info.Rate
			layer.Points = append(layer.Points, Point{X: t, Y: float64(r.Low)}, Point{X: t, Y: float64(r.High)})
			all.Join(r)
		}
		g.Layers = append(g.Layers, layer)
		g.Y.Label = study.UnitName(lane.Unit)
	}
	if !all.Empty() {
		g.Layers = append(g.Layers, steadyBand(window.Steady, info.Rate, all))
	}
	return g, nil
}

func steadyBand(steady signal.Span, rate float64, forces trace.Range) Layer {
	from := float64(steady.From) / rate
	to := float64(steady.To) / rate
	low := float64(forces.Low)
	high := float64(forces.High)
	corners := []Point{{X: from, Y: low}, {X: to, Y: low}, {X: to, Y: high}, {X: from, Y: high}}
	return Layer{Name: i18n.T("steady part"), Mark: Band, Points: corners}
}
