package calc

import (
	"math"
	"slices"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/vibration"
)

// passes draws a few revolutions on the unrolled surface, and the force through the last.
func (v *vibrationCase) passes() []figure.Graph {
	const passes, mostCycles = 5, 6
	m := v.motion
	span := min(1, mostCycles/m.Ratio) // of a revolution
	along := func(pass float64, f func(turns float64) float64) []figure.Point {
		return figure.Sampled(0, 360*span, 720, func(angle float64) float64 { return f(pass + angle/360) })
	}
	surface := figure.Graph{Title: i18n.T("Successive passes on the unrolled surface"), X: axis(i18n.T("angle of the work"), "°"), Y: axis(i18n.T("along the feed"), mm())}
	surface.X.Tight = true
	behind := along(passes, func(turns float64) float64 { return m.Position(turns) - m.Thickness(turns) })
	slices.Reverse(behind)
	surface.Layers = []figure.Layer{layer(figure.Band, i18n.T("cut by the last pass"), measuredShade, append(along(passes, m.Position), behind...)...)}
	for pass := 1.0; pass < passes; pass++ {
		surface.Layers = append(surface.Layers, layer(figure.Thin, "", modelShade, along(pass, m.Position)...))
	}
	surface.Layers[1].Name = i18n.T("earlier passes")
	surface.Layers = append(surface.Layers, line(i18n.T("last pass"), measuredShade, along(passes, m.Position)))

	forces := figure.Graph{Title: i18n.T("Force by the study's own law"), X: axis(i18n.T("time"), i18n.T("ms")), Y: fromZero("P_{z}", v.unit)}
	if forces.X.Tight = true; v.unit == "" {
		forces.Title = i18n.T("Force over plain turning's, with the handbook's y = 0.75: the study has no law yet")
	}
	period := 60_000 / v.RPM
	forces.Layers = []figure.Layer{level(i18n.T("plain turning"), v.force(v.Feed)), {Mark: figure.Line, Colour: study.Pz,
		Points: figure.Sampled(0, period*max(span, 1/m.Ratio), 720, func(ms float64) float64 { return v.force(m.Thickness(passes + ms/period)) })}}
	return []figure.Graph{surface, forces}
}

// breaking shades the frequencies and amplitudes at which the chip breaks.
func (v *vibrationCase) breaking() []figure.Graph {
	m := v.motion
	from, top := max(0, math.Floor(m.Ratio)-1), max(2*m.Feed, 1.2*m.Amplitude)
	least := figure.Sampled(from, from+3, 1200, func(ratio float64) float64 {
		other := m
		other.Ratio = ratio
		return min(top, other.LeastAmplitude())
	})
	g := figure.Graph{Title: i18n.T("Where the chip breaks, at ξ = %s", i18n.Short(m.Asymmetry)), X: axis("f/n", ""), Y: fromZero(i18n.T("amplitude"), mm()),
		Layers: []figure.Layer{layer(figure.Solid, i18n.T("the chip breaks"), 3, least...), level("S/2", m.Feed/2), here(m.Ratio, m.Amplitude)}}
	g.X.Tight, g.Y.Tight = true, true
	return one(g)
}

func (v *vibrationCase) roughnessGraph() []figure.Graph {
	g := figure.Graph{Title: i18n.T("Published roughness at S 0.15, t 1.5, v 70"), X: axis("ξ", ""), Y: axis("Ra", microns()),
		Layers: []figure.Layer{line("", modelShade, figure.Sampled(0.25, 4, 60, vibration.RoughnessByAsymmetry))}}
	if v.Asymmetry >= 0.25 && v.Asymmetry <= 4 {
		g.Layers = append(g.Layers, layer(figure.Rings, i18n.T("your ξ"), 7, pt(v.Asymmetry, vibration.RoughnessByAsymmetry(v.Asymmetry))))
	}
	return one(g)
}
