// Package force fits the empirical law of a cutting-force component,
//
//	P = C·t^x·S^y·V^n,
//
// and tests it. The factors are positions in a slice, so the same functions
// serve any set of them. Every fit works on the mean force of each run.
package force

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// Run is one setting of the machine and the cuts made at it.
type Run struct {
	Levels []float64 // the value of each factor, above 0
	Cuts   []float64 // the force of each cut, above 0
}

// Mean returns the mean force of the run's cuts.
func (r Run) Mean() float64 { return stat.Mean(r.Cuts, nil) }

// Law is the power law C·∏ level[i]^Exponents[i].
type Law struct {
	C         float64
	Exponents []float64
}

// At returns the law's force at the given levels, or NaN unless there is one
// level for each exponent.
func (l Law) At(levels []float64) float64 {
	if len(levels) != len(l.Exponents) {
		return math.NaN()
	}
	p := l.C
	for i, e := range l.Exponents {
		p *= math.Pow(levels[i], e)
	}
	return p
}

// Errors for runs that give no law.
var (
	ErrTooFewRuns  = errors.New("force: fewer runs than coefficients")
	ErrNotPositive = errors.New("force: every run needs all its levels and at least one cut, finite and above 0")
	ErrDiverged    = errors.New("force: the fit does not converge to a finite law")
)

// ConfoundedError names a factor that is constant, or varies together with the
// factors before it, so that its exponent cannot be found.
type ConfoundedError struct {
	Factor int
}

func (e *ConfoundedError) Error() string {
	return fmt.Sprintf("force: factor %d does not vary on its own", e.Factor)
}

// NoSeriesError names a factor that no series varies.
type NoSeriesError struct {
	Factor int
}

func (e *NoSeriesError) Error() string {
	return fmt.Sprintf("force: no series varies factor %d alone", e.Factor)
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// positive reports whether every value is finite and above 0.
func positive(values ...float64) bool {
	for _, v := range values {
		if !finite(v) || v <= 0 {
			return false
		}
	}
	return true
}

func validate(runs []Run) error {
	if len(runs) == 0 {
		return ErrTooFewRuns
	}
	for _, r := range runs {
		complete := len(r.Cuts) > 0 && len(r.Levels) == len(runs[0].Levels)
		if !complete || !positive(r.Cuts...) || !positive(r.Levels...) {
			return ErrNotPositive
		}
	}
	return nil
}
