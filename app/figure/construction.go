package figure

import (
	"math"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// Where the slope triangle starts and ends, as shares of the line's length.
const (
	triangleStart = 0.3
	triangleEnd   = 0.8
)

// The places of the labels, as ratios of forces.
const (
	aboveTheLine     = 1.15
	belowTheTriangle = 1.35
)

// construction returns what a student draws to read a line: its slope
// triangle, and for the depth or the feed its height at 1.
func construction(line analysis.Line, factor study.Factor, c study.Component, over []Point) []Layer {
	drawn := line.Drawn()
	first := over[0].X
	last := over[len(over)-1].X
	onLine := func(share float64) Point {
		x := first * math.Pow(last/first, share)
		return Point{X: x, Y: heightOf(drawn, x)}
	}

	from := onLine(triangleStart)
	to := onLine(triangleEnd)
	corner := Point{X: to.X, Y: from.Y}
	atOne := Point{X: 1, Y: drawn.Intercept}
	belowThePaper := Point{X: 1, Y: 1e-9}
	leftOfThePaper := Point{X: 1e-9, Y: atOne.Y}

	heightLabel := Point{
		X:     1 / aboveTheLine / aboveTheLine,
		Y:     aboveTheLine * atOne.Y,
		Label: partialConstant(factor) + " = " + wording.Constant(drawn.Intercept),
	}
	slopeLabel := Point{
		X:     corner.X * aboveTheLine,
		Y:     min(from.Y, to.Y) / belowTheTriangle,
		Label: factor.Exponent() + " = " + i18n.T("tan ψ") + " = " + trueMinus(i18n.Fixed(drawn.Slope, 2)),
	}
	if first <= 1 && last >= 1 { // the label would lie on the line, or on the triangle's
		slopeLabel.X = last
	}

	triangle := Layer{Mark: Thin, Free: true, Guide: true, Points: []Point{from, corner, to}}
	if factor != study.Depth && factor != study.Feed { // reaching 1 from a speed would squeeze the points into a corner
		return []Layer{triangle, {Mark: Labels, Free: true, Points: []Point{slopeLabel}}}
	}

	dashed := func(colour study.Component, points ...Point) Layer {
		return Layer{Mark: Dashed, Free: true, Guide: true, Colour: colour, Points: points}
	}
	return []Layer{
		extent(Point{X: 1, Y: belowTheTriangle * line.Intercept}), // with room for the label above
		triangle,
		dashed(c, alongLine(drawn, []Point{from, atOne})...),
		dashed("", belowThePaper, atOne, leftOfThePaper),
		{Mark: Labels, Free: true, Points: []Point{heightLabel, slopeLabel}},
	}
}

// partialConstant returns the lab manual's symbol for a line's height at 1.
func partialConstant(factor study.Factor) string {
	if factor == study.Depth {
		return "C′"
	}
	return "C″"
}

// LineHandles returns the marks at the ends of a line that can be dragged.
func LineHandles(line analysis.Line, c study.Component) Layer {
	handles := Layer{Mark: Handles, Colour: c, Free: true, Guide: true}
	for _, level := range []float64{line.Low, line.High} {
		handles.Points = append(handles.Points, Point{X: level, Y: heightOf(line.Drawn(), level)})
	}
	return handles
}
