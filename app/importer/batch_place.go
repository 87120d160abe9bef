package importer

import (
	"cmp"
	"math"
	"slices"

	"cutlab/app/study"
)

// Order says how a batch's cuts are given to runs.
type Order struct {
	PerRun int  // the most cuts to a run; 0 is as many as each lacks
	Plain  bool // a recording in which nothing happens is entered by its plain means
	// Series, unless nil, is added to the plan and takes the cuts. Its Repeats are
	// PerRun or, with none, an even share of the cuts.
	Series *study.Design
}

// Place gives the cuts in order to the runs that lack cuts. What the detector,
// the rest of the batch or the study's judge shows not to be a cut takes no
// place. The study is left as it is; the plan returned has the runs that the
// entries name.
func (b *Batch) Place(d *study.Data, order Order) (*study.Plan, error) {
	b.Measure(d)
	for i := range b.Entries {
		b.Entries[i].Run = 0
		b.Entries[i].Why = study.Reason(b.Entries[i].Event.Aside)
	}
	b.markTouches()

	trial := d.Draft()
	takers, err := b.takers(&trial.Plan, order)
	if err != nil {
		return nil, err
	}
	places := b.places(trial.Tally(), takers, order.PerRun)

	var pass study.Pass
	for i := range b.Entries {
		entry := &b.Entries[i]
		entry.due = 0
		if entry.Event.Step <= 1 {
			pass = study.Pass{}
			if len(places) > 0 && entry.wantsPlace(order) {
				pass = trial.Plan.PassAt(places[0], entry.Event.Steps)
				places = withoutPass(places, pass)
			}
		}
		entry.pass = pass
		if pass.Exists() {
			entry.placeInPass(trial)
			continue
		}
		if len(places) == 0 {
			continue
		}
		entry.due = places[0]
		if !entry.wantsPlace(order) {
			continue
		}
		// Plain means are the user's own choice, and an event with no forces cannot be judged.
		if !entry.Plain && len(entry.Cut.Values) > 0 {
			_, entry.Why = trial.Enter(entry.due, entry.Cut, "")
		}
		if entry.Why == "" {
			entry.Run = entry.due
			places = places[1:]
		}
	}
	return &trial.Plan, nil
}

// placeInPass gives a level of stepped work the run of its place in its pass.
func (e *Entry) placeInPass(trial *study.Data) {
	e.due = e.pass.RunOf(e.Event.Step)
	if e.Why != "" || e.due == 0 {
		return
	}
	e.Cut.Flags = slices.Concat(e.Cut.Flags, e.pass.Flags())
	_, e.Why = trial.Enter(e.due, e.Cut, "")
	if e.Why == "" {
		e.Run = e.due
	}
}

// withoutPass returns the places less one for each run of a pass, whether or not it has a level for it.
func withoutPass(places []int, pass study.Pass) []int {
	for _, run := range pass.Runs {
		if at := slices.Index(places, run); at >= 0 {
			places = slices.Delete(places, at, at+1)
		}
	}
	return places
}

func (e Entry) wantsPlace(order Order) bool { return e.Why == "" && (order.Plain || !e.Plain) }

// takers returns the series that take the cuts: the order's own, which it adds to the plan, or else all.
func (b *Batch) takers(plan *study.Plan, order Order) ([]study.Series, error) {
	b.newSeries = nil
	b.newRuns = nil
	if order.Series == nil {
		return plan.Series, nil
	}

	cuts := 0
	for _, entry := range b.Entries {
		if entry.wantsPlace(order) {
			cuts++
		}
	}
	evenShare := cuts / max(1, len(order.Series.Levels))
	design := *order.Series
	design.Repeats = cmp.Or(order.PerRun, min(evenShare, study.MaxRepeats), 1)

	runs, err := addSeries(plan, design)
	if err != nil {
		return nil, err
	}
	b.newSeries = &design
	b.newRuns = runs
	return plan.Series[len(plan.Series)-1:], nil
}

// addSeries adds a series at the end of a plan, and returns its runs' IDs. If the
// plan has no cuts yet, the series replaces its runs, as a table's do.
func addSeries(plan *study.Plan, design study.Design) ([]int, error) {
	if plan.Empty() {
		plan.Series = slices.DeleteFunc(plan.Series, func(s study.Series) bool { return s.Experiment == nil })
	}
	index := len(plan.Series)
	if err := plan.SetSeries(index, design); err != nil {
		return nil, err
	}
	var ids []int
	for _, run := range plan.Series[index].Runs {
		ids = append(ids, run.ID)
	}
	return ids, nil
}

// places returns a run's ID for each cut that it takes, in the order of the cuts.
func (b *Batch) places(tally study.Tally, takers []study.Series, perRun int) []int {
	var places []int
	for _, series := range takers {
		wanted := make([]int, len(series.Runs))
		for i := range series.Runs {
			wanted[i] = max(0, series.Repeats-tally.Done(&series.Runs[i]))
			if perRun > 0 {
				wanted[i] = min(wanted[i], perRun)
			}
		}

		// One pass over stepped work gives each run of a series one cut, unless the runs need other tools.
		inPasses := b.Steps && !slices.ContainsFunc(study.Varying(series.Runs), study.Factor.Angle)
		if !inPasses {
			for i, run := range series.Runs {
				places = append(places, slices.Repeat([]int{run.ID}, wanted[i])...)
			}
			continue
		}
		for pass := range series.Repeats {
			for i, run := range series.Runs {
				if pass < wanted[i] {
					places = append(places, run.ID)
				}
			}
		}
	}
	return places
}

// What makes an event a touch beside the usual cut of a batch. The detector sees
// one file at a time, and the study's judge only the earlier cuts, so neither
// knows a touch that is alone in the first file.
const (
	// The forces of a lab's series lie within a factor of ten, so a twentieth is no cut of it.
	faintShare = 1.0 / 20
	// A light cut lasts as long as a heavy one, while a touch is both light and brief.
	lightShare = 1.0 / 5
	briefShare = 1.0 / 3
)

// markTouches sets aside the events that are touches beside the cuts of the other files.
func (b *Batch) markTouches() {
	comparable := map[string][]*Entry{} // by instrument
	for i := range b.Entries {
		entry := &b.Entries[i]
		if entry.Why == "" && !entry.Plain && entry.force() > 0 {
			comparable[entry.Cut.Instrument] = append(comparable[entry.Cut.Instrument], entry)
		}
	}

	for _, entries := range comparable {
		usual := usualCut(entries)
		for _, entry := range entries {
			if entry.Trace == usual.Trace {
				continue // the detector has compared these two
			}
			share := entry.force() / usual.force()
			brief := entry.seconds() < briefShare*usual.seconds()
			if share < faintShare || share < lightShare && brief {
				entry.Why = study.Touch
			}
		}
	}
}

// usualCut returns the entry of median force. Each weighs by its force and its
// length, so that touches count for little however many they are.
func usualCut(entries []*Entry) *Entry {
	sorted := slices.Clone(entries)
	slices.SortFunc(sorted, func(a, b *Entry) int { return cmp.Compare(a.force(), b.force()) })

	total := 0.0
	for _, entry := range sorted {
		total += entry.force() * entry.seconds()
	}
	sum := 0.0
	for _, entry := range sorted {
		sum += entry.force() * entry.seconds()
		if sum >= total/2 {
			return entry
		}
	}
	return sorted[len(sorted)-1]
}

// force returns the size of the entry's resultant force or, with no force, of its torque.
func (e *Entry) force() float64 {
	values := e.Cut.Values
	resultant := math.Hypot(values[study.Pz], math.Hypot(values[study.Py], values[study.Px]))
	return cmp.Or(resultant, math.Abs(values[study.M]))
}

func (e *Entry) seconds() float64 { return e.Trace.Seconds(e.Event.Whole.Len()) }
