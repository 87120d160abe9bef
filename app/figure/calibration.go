package figure

import (
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Calibration returns an axis's calibration graph, with its line and 95 %
// confidence band, and the graph of its residuals.
func Calibration(c *study.Calibration, axis study.Component) (graph, residuals Graph) {
	load := Axis{Label: i18n.T("load") + " " + axis.Label(), FromZero: true}
	graph = Graph{Title: i18n.T("Calibration graph of %s", axis.Symbol()), Simulated: c.Simulated,
		X: load, Y: Axis{Label: i18n.T("reading") + ", " + study.UnitName(c.Unit)}}
	residuals = Graph{Title: i18n.T("Residuals"), Simulated: c.Simulated, X: load, Y: Axis{Label: "Δ" + axis.Label()}}
	line, err := c.Curve(axis)
	up, down := Layer{Name: i18n.T("loading"), Mark: Dots, Colour: axis}, Layer{Name: i18n.T("unloading"), Mark: Rings, Colour: axis}
	missUp, missDown := Layer{Mark: Dots, Colour: axis}, Layer{Mark: Rings, Colour: axis}
	for i, p := range c.Points[axis] {
		if p.Readings.Get(axis) == nil {
			continue // its reading is still to be typed
		}
		seen, missed := &up, &missUp
		if i > 0 && math.Abs(p.Load) < math.Abs(c.Points[axis][i-1].Load) {
			seen, missed = &down, &missDown
		}
		if seen.Points = append(seen.Points, Point{X: p.Load, Y: p.Readings[axis]}); err == nil {
			missed.Points = append(missed.Points, Point{X: p.Load, Y: line.Load(p.Readings[axis]) - p.Load})
		}
	}
	if graph.Layers = []Layer{up, down}; err != nil {
		return graph, residuals
	}
	all := slices.Concat(up.Points, down.Points)
	fitted := func(x float64) float64 { return line.Zero + line.Sensitivity*x }
	band := func(centre func(float64) float64, scale float64) Layer {
		lower := curve(all, func(x float64) float64 { return centre(x) - line.Fit.Band([]float64{1, x})*scale })
		slices.Reverse(lower)
		return Layer{Name: i18n.T("confidence band"), Mark: Band, Colour: axis,
			Points: append(curve(all, func(x float64) float64 { return centre(x) + line.Fit.Band([]float64{1, x})*scale }), lower...)}
	}
	level := func(float64) float64 { return 0 }
	graph.Layers = []Layer{{Mark: Line, Colour: axis, Points: curve(all, fitted)}, up, down, band(fitted, 1)}
	residuals.Layers = []Layer{band(level, 1/line.Sensitivity), {Mark: Thin, Colour: axis, Points: curve(all, level)}, missUp, missDown}
	return graph, residuals
}

// ReadOff adds to a calibration graph the way from a reading across to the
// line and down to the force.
func ReadOff(graph Graph, c *study.Calibration, axis study.Component, reading float64) Graph {
	line, err := c.Curve(axis)
	if err != nil {
		return graph
	}
	low, high := 0.0, 0.0
	for _, p := range c.Points[axis] {
		low, high = min(low, p.Load), max(high, p.Load)
	}
	load := min(max(line.Load(reading), low), high)
	reading = line.Zero + line.Sensitivity*load
	floor := line.Zero + min(line.Sensitivity*low, line.Sensitivity*high)
	label := i18n.Digits(reading, 4) + " " + study.UnitName(c.Unit) + " → " + i18n.Digits(load, 3) + " " + axis.Unit()
	graph.Layers = append(slices.Clone(graph.Layers),
		Layer{Mark: Dashed, Points: []Point{{X: low, Y: reading}, {X: load, Y: reading}, {X: load, Y: floor}}},
		Layer{Mark: Labels, Points: []Point{{X: (low + load) / 2, Y: reading, Label: label}}})
	return graph
}
