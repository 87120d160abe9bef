package chip

import (
	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// correctedSteps draws the built-up edge's curve finely, since it bends sharply between measured speeds.
const correctedSteps = 300

// span returns the range over which a factor is drawn: the plan's, or else the slider's.
func (m *modelCase) span(place int) calc.Range {
	if m.source == sourceStudy {
		if planned, varied := m.own.planned(factors[place]); varied {
			return widened(planned, m.settings[place])
		}
	}
	return m.Columns[place].Usual
}

// widened returns the least range that holds another and a value.
func widened(r calc.Range, v float64) calc.Range { return calc.Between(min(r.Low, v), max(r.High, v)) }

func (m *modelCase) drawAgainstSpeed() []figure.Graph {
	quadratic := func(speed float64) float64 { return m.quadratic(m.settings.with(speedAt, speed)) }

	// The model carries each measurement to the settings in use.
	speeds := m.span(speedAt)
	var measured []figure.Point
	for _, d := range m.differences {
		measured = append(measured, sketch.Point(d.Speed, quadratic(d.Speed)+d.Value))
		speeds = widened(speeds, d.Speed)
	}

	plain := figure.Sampled(speeds.Low, speeds.High, sketch.CurveSteps, quadratic)
	var corrected []figure.Point
	for _, speed := range sketch.Steps(speeds.Low, speeds.High, correctedSteps) {
		if correction, ok := m.builtUpEdge.At(speed); ok {
			corrected = append(corrected, sketch.Point(speed, quadratic(speed)+correction))
		}
	}

	return []figure.Graph{{
		Title: i18n.T("Dry chip compression against speed"),
		X:     sketch.Axis("V", study.Speed.Unit()),
		Y:     sketch.Axis("ξ", ""),
		Layers: []figure.Layer{
			sketch.Layer(figure.Dashed, i18n.T("by the quadratic"), sketch.Model, plain...),
			sketch.Line(i18n.T("with the built-up edge"), sketch.Model, corrected...),
			sketch.Layer(figure.Dots, i18n.T("measured, brought to these settings"), sketch.Measured, measured...),
			sketch.YourCut(sketch.Point(m.settings[speedAt], m.dry(m.settings))),
		},
	}}
}

// drawTrends draws a quantity against each factor, with the others held.
func (m *modelCase) drawTrends(symbol string, quantity func(settings) float64) []figure.Graph {
	var graphs []figure.Graph
	for place, column := range m.Columns[:len(factors)] {
		span := m.span(place)
		curve := figure.Sampled(span.Low, span.High, sketch.CurveSteps, func(level float64) float64 {
			return quantity(m.settings.with(place, level))
		})
		graphs = append(graphs, figure.Graph{
			Title: i18n.Sentence(column.Name),
			X:     figure.Axis{Label: column.Short()},
			Y:     sketch.Axis(symbol, ""),
			Layers: []figure.Layer{
				sketch.Line("", sketch.Model, curve...),
				sketch.Rings("", sketch.Point(m.settings[place], quantity(m.settings))),
			},
		})
	}
	return graphs
}
