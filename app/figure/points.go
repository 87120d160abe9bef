package figure

import (
	"math"
	"slices"
)

// How many straight pieces make a curve look smooth.
const (
	curveSteps = 32
	arcSteps   = 64
)

// Point is a point of a graph.
type Point struct {
	X, Y  float64
	Cut   int // the ID of the cut that it shows, or 0
	Label string
}

// Sampled returns a function's points at even steps from low to high.
func Sampled(low, high float64, steps int, f func(float64) float64) (points []Point) {
	for i := range steps + 1 {
		x := low + (high-low)*float64(i)/float64(steps)
		points = append(points, Point{X: x, Y: f(x)})
	}
	return points
}

// curve samples a function over the x range of some points.
func curve(over []Point, f func(float64) float64) []Point {
	if len(over) == 0 {
		return nil
	}
	xs := xValues(over)
	return Sampled(slices.Min(xs), slices.Max(xs), curveSteps, f)
}

// zeroLine is the function whose curve is the x axis.
func zeroLine(float64) float64 { return 0 }

func xValues(points []Point) (xs []float64) {
	for _, p := range points {
		xs = append(xs, p.X)
	}
	return xs
}

// extent returns a layer that shows nothing, and widens the axes to hold some points.
func extent(points ...Point) Layer { return Layer{Mark: Labels, Points: points} }

// Arc returns points of an ellipse about a centre, between two angles in radians.
func Arc(centre Point, radiusX, radiusY, from, to float64) (points []Point) {
	for i := range arcSteps + 1 {
		angle := from + (to-from)*float64(i)/arcSteps
		points = append(points, Point{X: centre.X + radiusX*math.Cos(angle), Y: centre.Y + radiusY*math.Sin(angle)})
	}
	return points
}

// Rectangle returns the outline between two corners.
func Rectangle(x0, y0, x1, y1 float64) []Point {
	return []Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}, {X: x0, Y: y0}}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// clamp brings a value between two bounds. If they cross, the upper one holds.
func clamp[T ~float64](v, low, high T) T { return min(max(v, low), high) }
