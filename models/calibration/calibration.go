// Package calibration turns known loads and their readings into a
// dynamometer's sensitivities, errors and cross-talk compensation.
package calibration

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"cutlab/models/regress"
)

// Errors for points that give no calibration.
var (
	ErrTooFewLoads = errors.New("calibration: at least two different loads are needed")
	ErrNoResponse  = errors.New("calibration: the reading does not follow the load")
	ErrSingular    = errors.New("calibration: the channels do not tell the axes apart")
)

// Point is a known load and the reading under it.
type Point struct {
	Load, Reading float64
}

// Curve is the line reading = Zero + Sensitivity·load, and its errors.
//
// The errors are fractions of full scale, the line's rise over the loads
// applied. One that the points cannot show is NaN.
type Curve struct {
	Zero, Sensitivity float64
	Fit               regress.Fit
	NonLinearity      float64 // the furthest that a load's mean reading lies from the line
	Hysteresis        float64 // the widest gap between loading and unloading at one load
	Repeatability     float64 // the widest spread at one load in one direction
}

// leastResponse is how many standard errors a slope must be from 0. One that is
// nearer may be noise on a dead channel.
const leastResponse = 3

// FitCurve fits the line to points in the order they were taken: a point whose
// load is smaller in size than the one before it counts as unloading.
func FitCurve(points []Point) (Curve, error) {
	loads := make([]float64, len(points))
	readings := make([]float64, len(points))
	for i, p := range points {
		loads[i] = p.Load
		readings[i] = p.Reading
	}

	fit, err := regress.Polynomial(loads, readings, 1)
	if errors.Is(err, regress.ErrNotFinite) {
		return Curve{}, err
	}
	if err != nil {
		return Curve{}, ErrTooFewLoads
	}

	c := Curve{Zero: fit.Coefficients[0], Sensitivity: fit.Coefficients[1], Fit: fit}
	if spread(readings) == 0 || math.Abs(c.Sensitivity) <= leastResponse*fit.StdErrors[1] {
		return Curve{}, ErrNoResponse
	}

	steps := groupByLoad(points)
	fullScale := math.Abs(c.Sensitivity) * spread(loads)
	c.NonLinearity = largest(c.distancesFromLine(steps)) / fullScale
	c.Hysteresis = largest(gapsBetweenDirections(steps)) / fullScale
	c.Repeatability = largest(spreadsInOneDirection(steps)) / fullScale
	return c, nil
}

// step holds the readings at one load, by direction.
type step struct{ up, down []float64 }

func groupByLoad(points []Point) map[float64]step {
	steps := map[float64]step{}
	unloading := false
	for i, p := range points {
		if i > 0 && p.Load != points[i-1].Load {
			unloading = math.Abs(p.Load) < math.Abs(points[i-1].Load)
		}

		s := steps[p.Load]
		if unloading {
			s.down = append(s.down, p.Reading)
		} else {
			s.up = append(s.up, p.Reading)
		}
		steps[p.Load] = s
	}
	return steps
}

// distancesFromLine returns how far each load's mean reading lies from the line.
func (c Curve) distancesFromLine(steps map[float64]step) (distances []float64) {
	if len(steps) <= 2 { // a line passes through any two
		return nil
	}
	for load, s := range steps {
		mean := stat.Mean(slices.Concat(s.up, s.down), nil)
		distances = append(distances, mean-c.Zero-c.Sensitivity*load)
	}
	return distances
}

// gapsBetweenDirections returns the mean unloading reading less the mean loading
// one, at each load that has both.
func gapsBetweenDirections(steps map[float64]step) (gaps []float64) {
	for _, s := range steps {
		if len(s.up) > 0 && len(s.down) > 0 {
			gaps = append(gaps, stat.Mean(s.down, nil)-stat.Mean(s.up, nil))
		}
	}
	return gaps
}

// spreadsInOneDirection returns the spread of each set of repeated readings.
func spreadsInOneDirection(steps map[float64]step) (spreads []float64) {
	for _, s := range steps {
		for _, repeated := range [][]float64{s.up, s.down} {
			if len(repeated) > 1 {
				spreads = append(spreads, spread(repeated))
			}
		}
	}
	return spreads
}

func spread(values []float64) float64 { return floats.Max(values) - floats.Min(values) }

// largest returns the greatest absolute value, or NaN if there are no values.
func largest(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return floats.Norm(values, math.Inf(1))
}

// Load returns the load that gives a reading.
func (c Curve) Load(reading float64) float64 { return (reading - c.Zero) / c.Sensitivity }

// Uncertainty returns the root of the sum of squares of the errors that are
// known, as a fraction of full scale, or NaN if none is.
func (c Curve) Uncertainty() float64 {
	var known []float64
	for _, e := range []float64{c.NonLinearity, c.Hysteresis, c.Repeatability} {
		if !math.IsNaN(e) {
			known = append(known, e)
		}
	}
	if len(known) == 0 {
		return math.NaN()
	}
	return floats.Norm(known, 2)
}

// Compensation inverts a square matrix of sensitivities, in which
// [channel][axis] is the reading on a channel for a unit load on an axis. Row i
// of the result, applied to the readings less their zeros, gives the load on
// axis i free of cross-talk.
func Compensation(sensitivities [][]float64) ([][]float64, error) {
	n := len(sensitivities)
	if n == 0 {
		return nil, ErrSingular
	}
	s := mat.NewDense(n, n, nil)
	for i, row := range sensitivities {
		if len(row) != n {
			return nil, ErrSingular
		}
		s.SetRow(i, row)
	}

	var inverse mat.Dense
	if err := inverse.Inverse(s); err != nil {
		return nil, ErrSingular
	}

	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = mat.Row(nil, i, &inverse)
	}
	return rows, nil
}

// Slope returns the least-squares slope of readings against loads, however
// small: the cross-talk of a channel that was not loaded.
func Slope(loads, readings []float64) (slope float64, ok bool) {
	fit, err := regress.Polynomial(loads, readings, 1)
	if err != nil {
		return 0, false
	}
	return fit.Coefficients[1], true
}
