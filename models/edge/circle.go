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

const (
	// fewestPoints is the three that fix a circle, and two more to show the scatter.
	fewestPoints = 5
	// shortestArc is in degrees. A shorter one is so nearly straight that its radius is a guess.
	shortestArc = 30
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
	err := errors.Join(
		numeric.Positive("the scale along X", scaleX),
		numeric.Positive("the scale along Y", scaleY),
		numeric.Within("tilt", tilt, -60, 60),
	)
	if err != nil {
		return Circle{}, err
	}
	if len(pixels) < fewestPoints {
		return Circle{}, ErrFewPoints
	}

	// The fit is in true lengths, counted from the middle of the points.
	scaleY /= math.Cos(tilt * numeric.Degree)
	middle := centroid(pixels)
	points := make([]Point, len(pixels))
	for i, p := range pixels {
		points[i] = Point{X: (p.X - middle.X) * scaleX, Y: (p.Y - middle.Y) * scaleY}
	}

	centre, radius, err := algebraicCircle(points)
	if err != nil {
		return Circle{}, ErrNoCircle
	}
	circle, err := nearestCircle(points, centre, radius)
	if err != nil {
		return Circle{}, ErrNoCircle
	}

	circle.Centre = Point{X: middle.X + circle.Centre.X/scaleX, Y: middle.Y + circle.Centre.Y/scaleY}
	circle.Axes = Point{X: circle.Radius / scaleX, Y: circle.Radius / scaleY}
	if circle.Arc < shortestArc {
		return circle, ErrShortArc
	}
	return circle, nil
}

func centroid(points []Point) (mean Point) {
	n := float64(len(points))
	for _, p := range points {
		mean.X += p.X / n
		mean.Y += p.Y / n
	}
	return mean
}

// algebraicCircle fits x² + y² = 2·x0·x + 2·y0·y + c, which is linear and needs no first guess.
func algebraicCircle(points []Point) (centre Point, radius float64, err error) {
	rows := make([][]float64, len(points))
	squares := make([]float64, len(points))
	for i, p := range points {
		rows[i] = []float64{2 * p.X, 2 * p.Y, 1}
		squares[i] = p.X*p.X + p.Y*p.Y
	}
	fit, err := regress.Solve(rows, squares)
	if err != nil {
		return Point{}, 0, err
	}

	centre = Point{X: fit.Coefficients[0], Y: fit.Coefficients[1]}
	radius = math.Sqrt(fit.Coefficients[2] + centre.X*centre.X + centre.Y*centre.Y)
	return centre, radius, nil
}

// nearestCircle takes Gauss–Newton steps from a first guess to the circle of
// least squared distances. Its Centre is in the points' units, and it has no Axes.
func nearestCircle(points []Point, centre Point, radius float64) (Circle, error) {
	const (
		mostSteps   = 50    // points near a circle need a few
		settledStep = 1e-10 // of the radius
	)
	rows := make([][]float64, len(points))
	misses := make([]float64, len(points))
	angles := make([]float64, len(points))
	for range mostSteps {
		for i, p := range points {
			x := p.X - centre.X
			y := p.Y - centre.Y
			distance := math.Hypot(x, y)
			rows[i] = []float64{x / distance, y / distance, 1}
			misses[i] = distance - radius
			angles[i] = math.Atan2(y, x)
		}
		fit, err := regress.Solve(rows, misses)
		if err != nil {
			return Circle{}, err
		}

		step := fit.Coefficients
		centre.X += step[0]
		centre.Y += step[1]
		radius += step[2]
		if floats.Norm(step, 2) < settledStep*radius {
			freedom := float64(len(points) - len(step))
			return Circle{
				Radius:  radius,
				Scatter: floats.Norm(misses, 2) / math.Sqrt(freedom),
				Arc:     arcCovered(angles),
				Centre:  centre,
			}, nil
		}
	}
	return Circle{}, ErrNoCircle
}

// arcCovered returns in degrees the full turn less the widest gap between angles in radians.
func arcCovered(angles []float64) float64 {
	sorted := slices.Sorted(slices.Values(angles))
	widest := sorted[0] + 2*math.Pi - sorted[len(sorted)-1]
	for i := 1; i < len(sorted); i++ {
		widest = max(widest, sorted[i]-sorted[i-1])
	}
	return 360 - widest/numeric.Degree
}
