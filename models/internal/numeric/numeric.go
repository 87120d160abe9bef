// Package numeric holds the argument checks and the root finder that the models share.
package numeric

import (
	"fmt"
	"math"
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

// Root returns where a rising function crosses 0 between low and high, or the
// nearer end if it does not. It is the Illinois form of false position.
func Root(f func(float64) float64, low, high float64) float64 {
	below, above := f(low), f(high)
	if below >= 0 {
		return low
	}
	if above <= 0 {
		return high
	}
	side, x := 0, low
	for range 200 {
		last := x
		if x = (low*above - high*below) / (above - below); !(x > low && x < high) {
			x = (low + high) / 2
		}
		switch y := f(x); {
		case y == 0 || math.Abs(x-last) < 1e-12*(1+math.Abs(x)) && side != 0:
			return x
		case y < 0:
			if low, below = x, y; side < 0 {
				above /= 2
			}
			side = -1
		default:
			if high, above = x, y; side > 0 {
				below /= 2
			}
			side = 1
		}
	}
	return x
}
