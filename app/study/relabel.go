package study

import (
	"maps"
	"slices"

	"cutlab/app/i18n"
)

// changedSince reports whether a run has other levels than it had.
func (r *Run) changedSince(old *Run) bool { return old != nil && len(Varying([]Run{*old, *r})) > 0 }

// Relabelled returns the number of an earlier plan's cuts whose run has other levels in this one.
func (p *Plan) Relabelled(before *Plan) (cuts int) {
	old := before.runsByID()
	for _, run := range p.Runs() {
		if run.changedSince(old[run.ID]) {
			cuts += len(old[run.ID].made())
		}
	}
	return cuts
}

// made returns the run's cuts without the empty places.
func (r *Run) made() []Cut { return slices.DeleteFunc(slices.Clone(r.Cuts), Cut.blank) }

// SplitRelabelled makes new runs of the levels that have changed since an earlier
// plan, so that its cuts stay at the levels they were made at. A new run follows
// its old one. If a whole series has changed, a new series follows the old one.
func (p *Plan) SplitRelabelled(before *Plan) {
	old := before.runsByID()
	var all []Series
	for _, series := range p.Series {
		relabelled := slices.IndexFunc(series.Runs, func(r Run) bool {
			return r.changedSince(old[r.ID]) && len(old[r.ID].made()) > 0
		})
		if relabelled < 0 {
			all = append(all, series)
			continue
		}

		was, _ := before.Run(series.Runs[relabelled].ID)
		unchanged := func(r Run) bool { return old[r.ID] != nil && !r.changedSince(old[r.ID]) }
		whole := len(series.Runs) > 1 && !slices.ContainsFunc(series.Runs, unchanged)
		if whole {
			all = append(all, *was.Series)
		}
		var runs []Run
		for _, run := range series.Runs {
			previous := old[run.ID]
			split := run.changedSince(previous) && len(previous.made()) > 0
			if split && !whole {
				runs = append(runs, *previous)
			}
			if split || whole {
				run = p.newRunFrom(run, previous)
			}
			runs = append(runs, run)
		}
		series.Runs = runs
		all = append(all, series)
	}
	p.Series = all
}

// newRunFrom returns a new run with a changed run's levels, and with the forces typed along with them.
func (p *Plan) newRunFrom(changed Run, previous *Run) Run {
	run := Run{ID: p.NewID(), Levels: changed.Levels}
	for _, cut := range changed.made() {
		isOld := func(old Cut) bool { return old.ID == cut.ID && maps.Equal(old.Values, cut.Values) }
		if previous == nil || !slices.ContainsFunc(previous.Cuts, isOld) {
			cut.ID = p.NewID()
			run.Cuts = append(run.Cuts, cut)
		}
	}
	return run
}

// Mixes reports whether cuts of an origin would be the first simulated ones among
// real ones, or the first real ones among simulated ones. Excluded cuts do not count.
func (d *Data) Mixes(origin Origin) bool {
	others := false
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.made() {
			if cut.Excluded {
				continue
			}
			if (cut.Origin == Simulated) == (origin == Simulated) {
				return false
			}
			others = true
		}
	}
	return others
}

// CheckNew returns an error if the plan has a cut with some of the same steady signal.
func (p *Plan) CheckNew(cut Cut) error {
	for at, run := range p.Runs() {
		for _, other := range run.Cuts {
			if !sameRecording(cut, other) {
				continue
			}
			a := cut.Window.Steady
			b := other.Window.Steady
			if a.From < b.To && b.From < a.To {
				return i18n.Errorf("this stretch is a cut of run %d already; "+
					"move that cut or its window instead", at.Number)
			}
		}
	}
	return nil
}
