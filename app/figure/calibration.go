package figure

import (
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/calibration"
)

// Calibration returns an axis's calibration graph, with its line and 95 %
// confidence band, and the graph of its residuals.
func Calibration(c *study.Calibration, axis study.Component) (graph, residuals Graph) {
	loadAxis := Axis{Label: i18n.T("load") + " " + axis.Label(), FromZero: true}
	graph = Graph{
		Title:     i18n.T("Calibration graph of %s", axis.Symbol()),
		Simulated: c.Simulated,
		X:         loadAxis,
		Y:         Axis{Label: i18n.T("reading") + ", " + study.UnitName(c.Unit)},
	}
	residuals = Graph{
		Title:     i18n.T("Residuals"),
		Simulated: c.Simulated,
		X:         loadAxis,
		Y:         Axis{Label: "Δ" + axis.Label()},
	}

	loading, unloading := calibrationPoints(c.Points[axis], axis)
	graph.Layers = []Layer{loading, unloading}
	line, err := c.Curve(axis)
	if err != nil {
		return graph, residuals
	}

	all := slices.Concat(loading.Points, unloading.Points)
	reading := func(load float64) float64 { return line.Zero + line.Sensitivity*load }
	readingBand := func(load float64) float64 { return line.Fit.Band([]float64{1, load}) }
	loadBand := func(load float64) float64 { return readingBand(load) / line.Sensitivity }

	graph.Layers = []Layer{
		{Mark: Line, Colour: axis, Points: curve(all, reading)},
		loading,
		unloading,
		confidenceBand(axis, all, reading, readingBand),
	}
	residuals.Layers = []Layer{
		confidenceBand(axis, all, zeroLine, loadBand),
		{Mark: Thin, Colour: axis, Points: curve(all, zeroLine)},
		loadErrors(loading, line),
		loadErrors(unloading, line),
	}
	return graph, residuals
}

// calibrationPoints returns the readings against the loads, on the way up and on the way down.
func calibrationPoints(points []study.Point, axis study.Component) (loading, unloading Layer) {
	loading = Layer{Name: i18n.T("loading"), Mark: Dots, Colour: axis}
	unloading = Layer{Name: i18n.T("unloading"), Mark: Rings, Colour: axis}
	for i, p := range points {
		reading, typed := p.Readings[axis]
		if !typed {
			continue
		}

		layer := &loading
		if i > 0 && math.Abs(p.Load) < math.Abs(points[i-1].Load) {
			layer = &unloading
		}
		layer.Points = append(layer.Points, Point{X: p.Load, Y: reading})
	}
	return loading, unloading
}

// loadErrors turns a layer of readings into how far the line's load is from the true one.
func loadErrors(readings Layer, line calibration.Curve) Layer {
	layer := Layer{Mark: readings.Mark, Colour: readings.Colour}
	for _, p := range readings.Points {
		layer.Points = append(layer.Points, Point{X: p.X, Y: line.Load(p.Y) - p.X})
	}
	return layer
}

// confidenceBand returns the area within a half-width of a centre, over the x range of some points.
func confidenceBand(axis study.Component, over []Point, centre, halfWidth func(float64) float64) Layer {
	upper := curve(over, func(x float64) float64 { return centre(x) + halfWidth(x) })
	lower := curve(over, func(x float64) float64 { return centre(x) - halfWidth(x) })
	slices.Reverse(lower)
	return Layer{Name: i18n.T("confidence band"), Mark: Band, Colour: axis, Points: append(upper, lower...)}
}

// ReadOff adds to a calibration graph the way from a reading across to the
// line and down to the force. A reading past the calibrated range stops at its end.
func ReadOff(graph Graph, c *study.Calibration, axis study.Component, reading float64) Graph {
	line, err := c.Curve(axis)
	if err != nil {
		return graph
	}

	var leastLoad, greatestLoad float64
	for _, p := range c.Points[axis] {
		leastLoad = min(leastLoad, p.Load)
		greatestLoad = max(greatestLoad, p.Load)
	}
	load := clamp(line.Load(reading), leastLoad, greatestLoad)
	reading = line.Zero + line.Sensitivity*load
	leastReading := line.Zero + min(line.Sensitivity*leastLoad, line.Sensitivity*greatestLoad)

	way := []Point{{X: leastLoad, Y: reading}, {X: load, Y: reading}, {X: load, Y: leastReading}}
	label := Point{
		X:     (leastLoad + load) / 2,
		Y:     reading,
		Label: i18n.Digits(reading, 4) + " " + study.UnitName(c.Unit) + " → " + wording.Force(load) + " " + axis.Unit(),
	}
	graph.Layers = append(slices.Clone(graph.Layers),
		Layer{Mark: Dashed, Points: way},
		Layer{Mark: Labels, Points: []Point{label}})
	return graph
}
