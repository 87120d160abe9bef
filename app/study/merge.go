package study

import (
	"slices"

	"cutlab/app/i18n"
)

// fits reports whether a planned run has all the levels given.
func (r *Run) fits(given Levels) bool {
	for f := range given {
		if !sameLevel(given, r.Levels, f) {
			return false
		}
	}
	return true
}

// holds reports whether the plan has a place for every run of the series.
func (p *Plan) holds(series Series) bool {
	return !slices.ContainsFunc(series.Runs, func(run Run) bool {
		for _, planned := range p.Runs() {
			if planned.fits(run.Levels) {
				return false
			}
		}
		return true
	})
}

// Merge adds the series of a table. A run's cuts go to a planned run that has
// its levels and lacks cuts, and what finds no such run is added at the end.
// A plan with no cuts yet gives way to a table that follows another plan.
func (p *Plan) Merge(added []Series) error {
	if p.Empty() && slices.ContainsFunc(added, func(s Series) bool { return !p.holds(s) }) {
		p.Series = slices.DeleteFunc(p.Series, func(s Series) bool { return s.Experiment == nil })
	}
	var open []int
	count := 0
	for at, run := range p.Runs() {
		if count++; run.Done() < at.Series.Repeats {
			open = append(open, run.ID)
		}
	}
	for _, series := range added {
		rest := series
		rest.Runs = nil
		for _, run := range series.Runs {
			target := slices.IndexFunc(open, func(id int) bool {
				_, planned := p.Run(id)
				return planned.fits(run.Levels)
			})
			run.Cuts = slices.Clone(run.Cuts)
			for i := range run.Cuts {
				run.Cuts[i].ID = p.NewID()
			}
			if target < 0 {
				run.ID = p.NewID()
				rest.Runs = append(rest.Runs, run)
				continue
			}
			for _, cut := range run.Cuts {
				if _, err := p.AddCut(open[target], cut); err != nil {
					return err
				}
			}
			if at, planned := p.Run(open[target]); planned.Done() >= at.Series.Repeats {
				open = slices.Delete(open, target, target+1)
			}
		}
		if count += len(rest.Runs); len(rest.Runs) > 0 {
			p.Series = append(p.Series, rest)
		}
	}
	if count > MaxRuns {
		return i18n.Errorf("a study can hold at most %d runs", MaxRuns)
	}
	return nil
}
