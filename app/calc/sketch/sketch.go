// Package sketch is short ways to write the axes and layers of the calculators'
// graphs. In names and symbols, P_{z} is a subscript. It is part of the CutLab
// program, not a library.
package sketch

import (
	"cutlab/app/calc"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// The shades, by what they stand for in every calculator's graphs.
const (
	Plain     = 0 // dimensions, limits and the tool
	Model     = 1
	Measured  = 2
	Secondary = 3 // a second family of lines beside the model's
	Chip      = 4
	Exact     = 6
	Accent    = 7 // what the eye should find first
	Work      = 8
)

// CurveSteps is enough steps for a gentle curve to look smooth.
const CurveSteps = 60

// Point returns a point.
func Point(x, y float64) figure.Point { return figure.Point{X: x, Y: y} }

// Steps returns the ends of so many equal steps through a range, both of its ends included.
func Steps(from, to float64, steps int) []float64 {
	values := make([]float64, steps+1)
	for i := range values {
		values[i] = from + (to-from)*float64(i)/float64(steps)
	}
	return values
}

// Axis returns the axis of a quantity.
func Axis(symbol, unit string) figure.Axis {
	return figure.Axis{Label: calc.Labelled(notation.Formula(symbol), unit)}
}

// AxisFromZero returns an axis that includes 0.
func AxisFromZero(symbol, unit string) figure.Axis {
	axis := Axis(symbol, unit)
	axis.FromZero = true
	return axis
}

// Tight makes an axis end at the data, with no margin.
func Tight(axis figure.Axis) figure.Axis {
	axis.Tight = true
	return axis
}

// Layer returns points in a shade. An empty name stays out of the legend.
func Layer(mark figure.Mark, name string, shade int, points ...figure.Point) figure.Layer {
	return figure.Layer{Name: notation.Formula(name), Mark: mark, Shade: shade, Points: points}
}

// Coloured returns points in the colour of a component of force.
func Coloured(mark figure.Mark, name string, colour study.Component, points ...figure.Point) figure.Layer {
	return figure.Layer{Name: name, Mark: mark, Colour: colour, Points: points}
}

// Line returns a line through points.
func Line(name string, shade int, points ...figure.Point) figure.Layer {
	return Layer(figure.Line, name, shade, points...)
}

// Arrow returns an arrow through points, with its head at the last.
func Arrow(points ...figure.Point) figure.Layer {
	return Layer(figure.Arrow, "", Plain, points...)
}

// Note returns a text, centred on a point.
func Note(x, y float64, text string) figure.Layer {
	return Layer(figure.Notes, "", Plain, figure.Point{X: x, Y: y, Label: notation.Formula(text)})
}

// Rings returns marks on points of interest.
func Rings(name string, points ...figure.Point) figure.Layer {
	return Layer(figure.Rings, name, Accent, points...)
}

// YourCut marks the user's own cut.
func YourCut(points ...figure.Point) figure.Layer { return Rings(i18n.T("your cut"), points...) }

// Level returns a dashed line across a graph.
func Level(name string, y float64) figure.Layer {
	return Clipped(Layer(figure.Dashed, name, Plain, Point(-calc.Huge, y), Point(calc.Huge, y)))
}

// Extent returns a layer that draws nothing, and makes the axes reach two corners.
func Extent(low, high figure.Point) figure.Layer {
	return Layer(figure.Labels, "", Plain, low, high)
}

// Clipped makes a layer end at the axes, where it would widen them.
func Clipped(layer figure.Layer) figure.Layer {
	layer.Free = true
	return layer
}
