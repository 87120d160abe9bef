package analysis

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Verdict is what the two tests of adequacy say of a law together.
type Verdict int

// The verdicts. The strict test never passes a law that the manual's fails.
const (
	Untested         Verdict = iota // Fit.Adequacy says why
	Adequate                        // by both tests
	Inconclusive                    // both pass, but repeated cuts scatter too widely for that to mean anything
	AdequateByManual                // and not by the strict test
	Inadequate                      // by both tests
)

// widestScatter is the RelativeScatter beyond which a passed test of adequacy
// says nothing. Sound cuts scatter by a few percent.
const widestScatter = 0.2

// Verdict judges the law, which the fit must have.
func (f *Fit) Verdict() Verdict {
	tests := f.Adequacy.Value
	switch {
	case !f.Adequacy.OK():
		return Untested
	case !tests.Manual.Passed():
		return Inadequate
	case !tests.Strict.Passed():
		return AdequateByManual
	case f.RelativeScatter() > widestScatter:
		return Inconclusive
	}
	return Adequate
}

// RelativeScatter returns the standard deviation of repeated cuts over the mean force.
func (f *Fit) RelativeScatter() float64 {
	var forces []float64
	for _, run := range f.Used {
		forces = append(forces, run.Forces...)
	}
	return math.Sqrt(f.Adequacy.Value.Pure) / stat.Mean(forces, nil)
}
