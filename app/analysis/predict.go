package analysis

import (
	"math"
	"slices"

	"cutlab/app/study"
)

// Typical returns the median level of each factor of the law.
func (f *Fit) Typical() study.Levels {
	typical := study.Levels{}
	for _, factor := range f.Factors {
		var levels []float64
		for _, run := range f.Used {
			levels = append(levels, run.Levels[factor])
		}
		slices.Sort(levels)
		typical[factor] = levels[len(levels)/2]
	}
	return typical
}

// handbook holds the usual exponents of Pz, for a factor that has not varied yet.
var handbook = study.Levels{study.Depth: 0.95, study.Feed: 0.75, study.Speed: -0.15}

// Far reports whether a new cut's Pz is far from what the unflagged cuts so
// far lead one to expect at its levels.
//
// The allowance is 20 %. It grows with the distance from the nearest run, the
// faster where a handbook exponent has to stand in or the tool is another.
func Far(d *study.Data, levels study.Levels, pz float64) bool {
	trusted := *d
	trusted.Plan.Series = slices.Clone(d.Plan.Series)
	for i := range trusted.Plan.Series {
		trusted.Plan.Series[i].Runs = slices.Clone(trusted.Plan.Series[i].Runs)
	}
	for _, run := range trusted.Plan.Runs() {
		run.Cuts = slices.DeleteFunc(slices.Clone(run.Cuts), func(c study.Cut) bool { return len(c.Flags) > 0 })
	}
	fit := Analyse(&trusted, Options{Method: Log}).Fit(study.Pz)
	if fit == nil {
		return false
	}
	levels = Completer(d)(levels)
	expected, allowance := 0.0, math.Inf(1)
	for _, run := range fit.Runs {
		if len(run.Forces) == 0 {
			continue
		}
		p, doubt := run.Mean(), math.Log(1.2)
		for f, to := range levels {
			from, set := run.Levels[f]
			switch i := slices.Index(fit.Factors, f); {
			case !set || from == to:
			case f.Angle():
				doubt += 0.02 * min(20, math.Abs(to-from))
			case i >= 0 && fit.Err == nil:
				p, doubt = p*math.Pow(to/from, fit.Law.Exponents[i]), doubt+0.1*math.Abs(math.Log(to/from))
			default:
				p, doubt = p*math.Pow(to/from, handbook[f]), doubt+0.2*math.Abs(math.Log(to/from))
			}
		}
		if doubt < allowance {
			expected, allowance = p, doubt
		}
	}
	return expected > 0 && !(math.Abs(math.Log(pz/expected)) <= allowance)
}
