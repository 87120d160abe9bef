package analysis

import (
	"errors"

	"cutlab/app/study"
	"cutlab/models/force"
)

// Problem is why a law or a test cannot be had. It is deliberately not an
// error, so that it cannot reach the user without being worded.
type Problem struct {
	Kind ProblemKind

	// Each kind says which of these it sets.
	Factor  study.Factor
	Factors []study.Factor
	Run     int // a run's number
	Runs    int // a count of runs
}

// ProblemKind tells problems apart.
type ProblemKind int

// The kinds of problem.
const (
	NoForces        ProblemKind = iota // the study has none
	NoBaseCuts                         // no cut of the base tool counts
	NoVaryingFactor                    // the base tool's runs all have the same levels
	MissingLevel                       // Run does not set Factor
	MissingExponent                    // Factor varies, and the given law lacks it
	ConstantFactor                     // Factor hardly changes
	Confounded                         // Factors vary together; Factor is the last of them
	NoSeries                           // no series varies Factor alone
	TooFewRuns                         // a law in Factors needs more than Runs
	NoRepeats                          // too few cuts are repeated
	NoScatter                          // the repeated cuts are exactly equal
	NoFreedom                          // there are no more different runs than coefficients
	NoConvergence                      // least squares finds no minimum
)

// problemOf says what an error of package force means for this fit. It is nil for nil.
func (f *Fit) problemOf(err error) *Problem {
	if confounded, ok := errors.AsType[*force.ConfoundedError](err); ok {
		last := confounded.Factor
		if last == 0 {
			return &Problem{Kind: ConstantFactor, Factor: f.Factors[0]}
		}
		return &Problem{Kind: Confounded, Factor: f.Factors[last], Factors: f.Factors[:last+1]}
	}
	if missing, ok := errors.AsType[*force.NoSeriesError](err); ok {
		return &Problem{Kind: NoSeries, Factor: f.Factors[missing.Factor]}
	}

	switch {
	case err == nil:
		return nil
	case errors.Is(err, force.ErrTooFewRuns):
		return &Problem{Kind: TooFewRuns, Factors: f.Factors, Runs: len(f.Used)}
	case errors.Is(err, force.ErrNoRepeats):
		return &Problem{Kind: NoRepeats}
	case errors.Is(err, force.ErrNoScatter):
		return &Problem{Kind: NoScatter}
	case errors.Is(err, force.ErrNoFreedom):
		return &Problem{Kind: NoFreedom}
	}
	return &Problem{Kind: NoConvergence}
}
