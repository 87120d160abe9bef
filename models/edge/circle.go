package edge

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cutlab/models/internal/numeric"
	"cutlab/models/regress"
)

// The reasons why points give no circle.
var (
	ErrFewPoints = errors.New("edge: a circle needs at least 5 points")
	ErrNoCircle  = errors.New("edge: the points lie in a line, or no circle settles on them")
	ErrShortArc  = errors.New("edge: the points cover less than 30° of the circle")
)

// Circle is a circle fitted to a profile.
type Circle struct {
	Radius, Scatter float64 // in the scales' unit; Scatter is √(Σe²/(points − 3))
	Arc             float64 // that the points cover, degrees
	Centre, Axes    Point   // in pixels, where the circle is an ellipse with these half-axes
}

// FitCircle fits a circle to pixels on the rounding, by least squares on their
// distances from it. The scales are lengths of a pixel, and tilt is that of the
// section about the image's X axis, in degrees.
func FitCircle(pixels []Point, scaleX, scaleY, tilt float64) (Circle, error) {
	if err := errors.Join(numeric.Positive("the scale along X", scaleX), numeric.Positive("the scale along Y", scaleY), numeric.Within("tilt", tilt, -60, 60)); err != nil {
		return Circle{}, err
	}
	n := len(pixels)
	if n < 5 {
		return Circle{}, ErrFewPoints
	}
	scaleY /= math.Cos(tilt * numeric.Degree)
	var mean Point
	for _, p := range pixels {
		mean = Point{mean.X + p.X/float64(n), mean.Y + p.Y/float64(n)}
	}
	points, rows, misses, angles := make([]Point, n), make([][]float64, n), make([]float64, n), make([]float64, n)
	for i, p := range pixels {
		x, y := (p.X-mean.X)*scaleX, (p.Y-mean.Y)*scaleY
		points[i], rows[i], misses[i] = Point{x, y}, []float64{2 * x, 2 * y, 1}, x*x+y*y
	}
	fit, err := regress.Solve(rows, misses)
	if err != nil {
		return Circle{}, ErrNoCircle
	}
	c := fit.Coefficients // the centre and the radius
	c[2] = math.Sqrt(c[2] + c[0]*c[0] + c[1]*c[1])
	for step, settled := 0, false; !settled; step++ {
		for i, p := range points {
			x, y := p.X-c[0], p.Y-c[1]
			distance := math.Hypot(x, y)
			rows[i], misses[i], angles[i] = []float64{x / distance, y / distance, 1}, distance-c[2], math.Atan2(y, x)
		}
		if fit, err = regress.Solve(rows, misses); err != nil || step == 50 {
			return Circle{}, ErrNoCircle
		}
		floats.Add(c, fit.Coefficients)
		settled = floats.Norm(fit.Coefficients, 2) < 1e-10*c[2]
	}
	slices.Sort(angles)
	widest := angles[0] + 2*math.Pi - angles[n-1]
	for i := 1; i < n; i++ {
		widest = max(widest, angles[i]-angles[i-1])
	}
	circle := Circle{Radius: c[2], Scatter: floats.Norm(misses, 2) / math.Sqrt(float64(n-3)), Arc: 360 - widest/numeric.Degree,
		Centre: Point{mean.X + c[0]/scaleX, mean.Y + c[1]/scaleY}, Axes: Point{c[2] / scaleX, c[2] / scaleY}}
	if circle.Arc < 30 {
		return circle, ErrShortArc
	}
	return circle, nil
}
