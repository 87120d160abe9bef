package analysis

import (
	"math"
	"slices"

	"cutlab/app/study"
)

// handbookExponents are the usual ones of Pz, for a factor that has not varied yet.
var handbookExponents = study.Levels{study.Depth: 0.95, study.Feed: 0.75, study.Speed: -0.15}

// How far a sound cut may lie from the force that is carried to it from an earlier run.
const (
	repeatRatio           = 1.2  // at the same settings, well beyond the scatter of repeats
	fittedExponentError   = 0.1  // of an exponent from the cuts so far
	handbookExponentError = 0.2  // of a handbook's exponent, for this material
	errorPerDegree        = 0.02 // twice what a degree of rake usually does to the force
	mostDegrees           = 20   // a greater change of an angle widens the allowance no further
)

// expectation is the Pz that a cut should give.
type expectation struct {
	force     float64 // N
	allowance float64 // the greatest |ln(Pz/force)| of a sound cut
}

// admits reports whether a force is within the allowance.
func (e expectation) admits(pz float64) bool {
	return math.Abs(math.Log(pz/e.force)) <= e.allowance
}

// Far reports whether a new cut's Pz is outside what expectedPz allows.
func Far(d *study.Data, levels study.Levels, pz float64) bool {
	expected, ok := expectedPz(d, levels)
	return ok && !expected.admits(pz)
}

// expectedPz returns what the unflagged cuts so far lead one to expect at some
// levels. It is not ok before the first of them.
//
// The allowance is 20 %. It grows with the distance from the nearest run, the
// faster where a handbook exponent has to stand in or the tool is another.
func expectedPz(d *study.Data, levels study.Levels) (best expectation, ok bool) {
	fit := Analyse(withoutFlaggedCuts(d), Options{Method: Log}).Fit(study.Pz)
	if fit == nil {
		return expectation{}, false
	}

	levels = Completer(d)(levels)
	best.allowance = math.Inf(1)
	for _, run := range fit.Runs {
		if len(run.Forces) == 0 {
			continue
		}
		expected := fit.expectFrom(run, levels)
		if expected.allowance < best.allowance {
			best = expected
		}
	}
	return best, best.force > 0
}

// expectFrom carries a run's mean force to other levels.
func (f *Fit) expectFrom(run Run, levels study.Levels) expectation {
	expected := expectation{force: run.Mean(), allowance: math.Log(repeatRatio)}
	for _, factor := range study.Order(levels) {
		to := levels[factor]
		from, set := run.Levels[factor]
		if !set || from == to {
			continue
		}
		if factor.Angle() {
			expected.allowance += errorPerDegree * min(mostDegrees, math.Abs(to-from))
			continue
		}

		exponent := handbookExponents[factor]
		exponentError := handbookExponentError
		if f.HasLaw() && slices.Contains(f.Factors, factor) {
			exponent = f.Exponent(factor)
			exponentError = fittedExponentError
		}
		expected.force *= math.Pow(to/from, exponent)
		expected.allowance += exponentError * math.Abs(math.Log(to/from))
	}
	return expected
}

// withoutFlaggedCuts returns a copy of the study that lacks its flagged cuts.
func withoutFlaggedCuts(d *study.Data) *study.Data {
	trusted := *d
	trusted.Plan.Series = slices.Clone(d.Plan.Series)
	for i := range trusted.Plan.Series {
		series := &trusted.Plan.Series[i]
		series.Runs = slices.Clone(series.Runs)
	}

	flagged := func(cut study.Cut) bool { return len(cut.Flags) > 0 }
	for _, run := range trusted.Plan.Runs() {
		run.Cuts = slices.DeleteFunc(slices.Clone(run.Cuts), flagged)
	}
	return &trusted
}
