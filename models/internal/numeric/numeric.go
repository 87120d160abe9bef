// Package numeric holds the argument checks and the small numerical methods that the models share.
package numeric

import (
	"fmt"
	"math"
	"slices"
)

// Degree is one degree in radians.
const Degree = math.Pi / 180

// Positive returns an error unless a named value is finite and above 0.
func Positive(name string, v float64) error {
	if !(v > 0) || math.IsInf(v, 0) {
		return fmt.Errorf("%s is %g; it must be above 0", name, v)
	}
	return nil
}

// NotNegative returns an error unless a named value is finite and 0 or more.
func NotNegative(name string, v float64) error { return Within(name, v, 0, math.MaxFloat64) }

// Within returns an error unless a named value lies from low to high.
func Within(name string, v, low, high float64) error {
	if !(v >= low && v <= high) {
		return fmt.Errorf("%s is %g; it must be from %g to %g", name, v, low, high)
	}
	return nil
}

const (
	// rootTolerance is the relative step at which Root stops: a few thousand times the rounding error.
	rootTolerance = 1e-12
	// rootSteps is far more than a continuous function needs; it ends the search on one that is not.
	rootSteps = 200
)

// Root returns where a rising function crosses 0 between low and high, or the
// nearer end if it does not. It is the Illinois form of false position: when one
// end moves twice running, the value at the other is halved, so that it moves too.
func Root(f func(float64) float64, low, high float64) float64 {
	atLow := f(low)
	atHigh := f(high)
	if atLow >= 0 {
		return low
	}
	if atHigh <= 0 {
		return high
	}

	const neither, lowEnd, highEnd = 0, 1, 2
	movedLast := neither
	x := low
	for range rootSteps {
		previous := x
		x = (low*atHigh - high*atLow) / (atHigh - atLow)
		if !(x > low && x < high) {
			x = (low + high) / 2
		}

		y := f(x)
		settled := movedLast != neither && math.Abs(x-previous) < rootTolerance*(1+math.Abs(x))
		switch {
		case y == 0 || settled:
			return x
		case y < 0:
			low = x
			atLow = y
			if movedLast == lowEnd {
				atHigh /= 2
			}
			movedLast = lowEnd
		default:
			high = x
			atHigh = y
			if movedLast == highEnd {
				atLow /= 2
			}
			movedLast = highEnd
		}
	}
	return x
}

// Median returns the middle of one or more values, or the mean of the middle two.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	n := len(sorted)
	return (sorted[n/2] + sorted[(n-1)/2]) / 2
}

// QRWork returns the workspace in which LAPACK decomposes a matrix of so many
// columns by blocks.
func QRWork(columns int) []float64 {
	const block = 64 // the widest that it uses
	return make([]float64, block*(columns+block))
}
