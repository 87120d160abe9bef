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

// hasRun reports whether any planned run has all the levels given.
func (p *Plan) hasRun(given Levels) bool {
	for _, planned := range p.Runs() {
		if planned.fits(given) {
			return true
		}
	}
	return false
}

// hasAllRuns reports whether the plan has a run for every run of the series.
func (p *Plan) hasAllRuns(all []Series) bool {
	for _, series := range all {
		for _, run := range series.Runs {
			if !p.hasRun(run.Levels) {
				return false
			}
		}
	}
	return true
}

// Merge adds the series of a table. A run's cuts go to a planned run that has
// its levels and lacks cuts, and what finds no such run is added at the end.
// If the plan has no cuts yet and lacks some of the table's runs, the table's
// series replace the plan's own.
func (p *Plan) Merge(added []Series) error {
	p.ToolsApart = p.ToolsApart || p.Empty() // with no cuts there is no earlier law to keep
	if p.Empty() && !p.hasAllRuns(added) {
		p.Series = slices.DeleteFunc(p.Series, func(s Series) bool { return s.Experiment == nil })
	}
	var open []openRun
	count := 0
	for at, run := range p.Runs() {
		count++
		candidate := openRun{run, at.Series.Repeats}
		if candidate.lacksCuts() {
			open = append(open, candidate)
		}
	}

	for _, series := range added {
		rest := series
		rest.Runs = nil
		for _, run := range series.Runs {
			run.Cuts = slices.Clone(run.Cuts)
			for i := range run.Cuts {
				run.Cuts[i].ID = p.NewID()
			}
			target := slices.IndexFunc(open, func(planned openRun) bool { return planned.fits(run.Levels) })
			if target < 0 {
				run.ID = p.NewID()
				rest.Runs = append(rest.Runs, run)
				continue
			}
			for _, cut := range run.Cuts {
				open[target].add(cut)
			}
			if !open[target].lacksCuts() {
				open = slices.Delete(open, target, target+1)
			}
		}
		count += len(rest.Runs)
		if len(rest.Runs) > 0 {
			p.Series = append(p.Series, rest)
		}
	}
	if count > MaxRuns {
		return i18n.Errorf("a study can hold at most %d runs", MaxRuns)
	}
	return nil
}

// openRun is a planned run that a table's cuts may go to.
type openRun struct {
	*Run
	wanted int
}

func (r openRun) lacksCuts() bool { return Tally{}.Done(r.Run) < r.wanted }
