package vibration

import (
	"math"
	"slices"

	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/vibration"
)

const (
	lastPass        = 5   // the passes from the first to this one are drawn
	mostCyclesDrawn = 6   // more would run together
	passSteps       = 720 // enough to keep the corners of that many cycles sharp
)

// drawPasses draws a few revolutions on the unrolled surface, and the force through the last.
func (t *turningCase) drawPasses() []figure.Graph {
	turns := min(1, mostCyclesDrawn/t.motion.Ratio)
	return []figure.Graph{t.unrolledSurface(turns), t.forceInTime(turns)}
}

// unrolledSurface draws the same share of each revolution.
func (t *turningCase) unrolledSurface(turns float64) figure.Graph {
	m := t.motion
	path := func(pass float64, position func(turns float64) float64) []figure.Point {
		return figure.Sampled(0, degreesPerTurn*turns, passSteps, func(angle float64) float64 {
			return position(pass + angle/degreesPerTurn)
		})
	}

	last := path(lastPass, m.Position)
	uncut := path(lastPass, func(at float64) float64 { return m.Position(at) - m.Thickness(at) })
	slices.Reverse(uncut)
	layers := []figure.Layer{
		sketch.Layer(figure.Band, i18n.T("cut by the last pass"), sketch.Measured, slices.Concat(last, uncut)...),
		sketch.Layer(figure.Thin, i18n.T("earlier passes"), sketch.Model, path(1, m.Position)...),
	}
	for pass := 2.0; pass < lastPass; pass++ {
		layers = append(layers, sketch.Layer(figure.Thin, "", sketch.Model, path(pass, m.Position)...))
	}
	layers = append(layers, sketch.Line(i18n.T("last pass"), sketch.Measured, last...))

	return figure.Graph{
		Title:  i18n.T("Successive passes on the unrolled surface"),
		X:      sketch.Tight(sketch.Axis(i18n.T("angle of the work"), unit.Degrees)),
		Y:      sketch.Axis(i18n.T("along the feed"), unit.MM()),
		Layers: layers,
	}
}

// forceInTime draws the force through a share of the last pass, or through a whole cycle if that is longer.
func (t *turningCase) forceInTime(turns float64) figure.Graph {
	title := i18n.T("Force by the study's own law")
	if t.forceUnit == "" {
		title = i18n.T("Force over plain turning's, with the handbook's y = 0.75: the study has no law yet")
	}

	const msPerMinute = 60_000
	revolution := msPerMinute / t.cut.RPM
	duration := revolution * max(turns, 1/t.motion.Ratio)
	force := figure.Sampled(0, duration, passSteps, func(ms float64) float64 {
		return t.force(t.motion.Thickness(lastPass + ms/revolution))
	})
	return figure.Graph{
		Title: title,
		X:     sketch.Tight(sketch.Axis(i18n.T("time"), i18n.T("ms"))),
		Y:     sketch.AxisFromZero("P_{z}", t.forceUnit),
		Layers: []figure.Layer{
			sketch.Level(i18n.T("plain turning"), t.force(t.cut.Feed)),
			sketch.Coloured(figure.Line, "", study.Pz, force...),
		},
	}
}

// drawBreaking shades the frequencies and amplitudes at which the chip breaks.
func (t *turningCase) drawBreaking() []figure.Graph {
	const (
		lobes        = 3   // the user's own, and one on each side
		stepsPerLobe = 400 // a lobe's sides are steep
	)
	m := t.motion
	firstRatio := max(0, math.Floor(m.Ratio)-1)
	top := max(2*m.Feed, 1.2*m.Amplitude)
	least := figure.Sampled(firstRatio, firstRatio+lobes, lobes*stepsPerLobe, func(ratio float64) float64 {
		other := m
		other.Ratio = ratio
		return min(top, other.LeastAmplitude())
	})
	return []figure.Graph{{
		Title: i18n.T("Where the chip breaks, at ξ = %s", i18n.Short(m.Asymmetry)),
		X:     sketch.Tight(sketch.Axis("f/n", "")),
		Y:     sketch.Tight(sketch.AxisFromZero(i18n.T("amplitude"), unit.MM())),
		Layers: []figure.Layer{
			sketch.Layer(figure.Solid, i18n.T("the chip breaks"), sketch.Secondary, least...),
			sketch.Level("S/2", m.Feed/2),
			sketch.YourCut(sketch.Point(m.Ratio, m.Amplitude)),
		},
	}}
}

func (t *turningCase) drawRoughness() []figure.Graph {
	span := publishedAsymmetries
	curve := figure.Sampled(span.Low, span.High, sketch.CurveSteps, model.RoughnessByAsymmetry)
	g := figure.Graph{
		Title:  i18n.T("Published roughness at S 0.15, t 1.5, v 70"),
		X:      sketch.Axis("ξ", ""),
		Y:      sketch.Axis("Ra", unit.Microns()),
		Layers: []figure.Layer{sketch.Line("", sketch.Model, curve...)},
	}
	if asymmetry := t.cut.Asymmetry; asymmetry >= span.Low && asymmetry <= span.High {
		own := sketch.Point(asymmetry, model.RoughnessByAsymmetry(asymmetry))
		g.Layers = append(g.Layers, sketch.Rings(i18n.T("your ξ"), own))
	}
	return []figure.Graph{g}
}
