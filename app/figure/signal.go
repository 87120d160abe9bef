package figure

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// Spectrum returns the graph of a lane's spectrum, as far as its last line, with the lines named.
func Spectrum(lane trace.Lane, s signal.Spectrum, peaks []analysis.Peak) Graph {
	shown, labels := len(s.Amplitudes), Layer{Mark: Labels}
	var highest float64
	for _, p := range peaks {
		highest = max(highest, p.Frequency)
	}
	if highest > 0 {
		shown = min(shown, int(max(1.5*highest, 120)/s.Step))
	}
	for _, p := range peaks { // strongest first; a label that would land on another is left to the table
		if !slices.ContainsFunc(labels.Points, func(l Point) bool {
			return max(l.X-p.Frequency, p.Frequency-l.X) < 0.16*float64(shown)*s.Step && l.Y-p.Amplitude < 0.08*peaks[0].Amplitude
		}) {
			labels.Points = append(labels.Points, Point{X: p.Frequency, Y: p.Amplitude, Label: i18n.Digits(p.Frequency, 3) + " " + i18n.T("Hz") + " " + p.Name})
		}
	}
	line, group := Layer{Mark: Thin, Colour: lane.Component}, 1+shown/1200
	for from := 0; from < shown; from += group {
		part := s.Amplitudes[from:min(shown, from+group)]
		top := slices.Max(part)
		line.Points = append(line.Points, Point{X: float64(from+slices.Index(part, top)) * s.Step, Y: top})
	}
	return Graph{Title: i18n.T("Spectrum"), Layers: []Layer{line, labels},
		X: Axis{Label: i18n.T("frequency, Hz"), FromZero: true}, Y: Axis{Label: lane.Symbol() + ", " + study.UnitName(lane.Unit), FromZero: true}}
}

// CutTrace returns the graph of a recorded cut's forces, with its steady window shaded.
func CutTrace(view trace.View, window signal.Cut) (Graph, error) {
	const columns = 240
	margin, r := window.Whole.Len()/4, view.Recording.Info()
	span := signal.Span{From: max(0, window.Whole.From-margin), To: min(view.Recording.Extent().End, window.Whole.To+margin)}
	ranges, err := view.Envelope(span, columns, nil)
	if err != nil {
		return Graph{}, err
	}
	g := Graph{X: Axis{Label: i18n.T("time, s")}, Simulated: r.Origin == study.Simulated}
	all := trace.NoRange
	for i, lane := range view.Lanes {
		if lane.Component == "" || lane.Component == study.M && len(view.Lanes) > 1 {
			continue
		}
		layer := Layer{Name: lane.Component.Symbol(), Mark: Thin, Colour: lane.Component}
		for column := range columns {
			if e := ranges[column*len(view.Lanes)+i]; !e.Empty() {
				t := (float64(span.From) + float64(span.Len())*float64(column)/columns) / r.Rate
				layer.Points = append(layer.Points, Point{X: t, Y: float64(e.Low)}, Point{X: t, Y: float64(e.High)})
				all.Join(e)
			}
		}
		g.Layers, g.Y.Label = append(g.Layers, layer), study.UnitName(lane.Unit)
	}
	if !all.Empty() {
		from, to, low, high := float64(window.Steady.From)/r.Rate, float64(window.Steady.To)/r.Rate, float64(all.Low), float64(all.High)
		g.Layers = append(g.Layers, Layer{Name: i18n.T("steady part"), Mark: Band, Points: []Point{{X: from, Y: low}, {X: to, Y: low}, {X: to, Y: high}, {X: from, Y: high}}})
	}
	return g, nil
}
