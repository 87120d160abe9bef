package importer

import (
	"maps"
	"slices"

	"cutlab/app/study"
	"cutlab/models/signal"
)

// Batch is recordings on their way into a study. After a change to its channels
// or to Steps, call FindCuts.
type Batch struct {
	*ChannelMap
	Traces  []*Trace
	Steps   bool // each plateau of a pass is a cut of its own
	Entries []Entry
	// NewSeries, unless nil, is added to the plan, and takes the cuts. An entry's
	// Run then counts its runs from 1.
	NewSeries *study.Design
}

// Entry is an event of a batch and the run it goes to.
type Entry struct {
	signal.Event
	Trace *Trace
	Plain bool // nothing happens in the file; this is its plain means
	Run   int  // ID; with 0 the entry takes no place in the plan
}

// NewBatch proposes the uses of the traces' channels and lists their events, with no run yet.
func NewBatch(traces []*Trace) *Batch {
	b := &Batch{ChannelMap: ProposeChannels(traces...), Traces: traces}
	b.FindCuts()
	return b
}

// search returns how cuts are looked for in a trace.
func (b *Batch) search(t *Trace) signal.Options {
	return signal.Options{Ignore: b.Ignored(t), Steps: b.Steps}
}

// FindCuts lists the events of all the traces anew, with no run yet. If they
// are the same as before it leaves the entries alone, and returns false.
func (b *Batch) FindCuts() (changed bool) {
	var entries []Entry
	for _, t := range b.Traces {
		events := t.Events(b.search(t))
		for _, event := range events {
			entries = append(entries, Entry{Event: event, Trace: t})
		}
		if len(events) == 0 {
			entries = append(entries, Entry{Event: t.PlainMeans(), Trace: t, Plain: true})
		}
	}

	same := func(a, b Entry) bool {
		return a.Trace == b.Trace && a.Cut == b.Cut && a.Aside == b.Aside && slices.Equal(a.Doubts, b.Doubts)
	}
	if slices.EqualFunc(entries, b.Entries, same) {
		return false
	}
	b.Entries = entries
	return true
}

// takesPlace reports whether an entry is given to a run unless the user says otherwise.
func (e Entry) takesPlace(plain bool) bool { return e.Aside == "" && (plain || !e.Plain) }

// PlanSeries makes the cuts go to a new series, and returns a plan of that series
// alone, for AssignInOrder. With perRun 0 its runs share the cuts evenly. The
// design's levels must be valid.
func (b *Batch) PlanSeries(design study.Design, perRun int, plain bool) *study.Plan {
	design.Repeats = perRun
	if perRun == 0 {
		cuts := 0
		for _, entry := range b.Entries {
			if entry.takesPlace(plain) {
				cuts++
			}
		}
		design.Repeats = min(max(1, cuts/len(design.Levels)), study.MaxRepeats)
	}

	series := study.Series{Factor: design.Factor, Repeats: design.Repeats}
	for i, level := range design.Levels {
		levels := study.Levels{design.Factor: level}
		maps.Copy(levels, design.Fixed)
		series.Runs = append(series.Runs, study.Run{ID: i + 1, Levels: levels})
	}
	b.NewSeries = &design
	return &study.Plan{Series: []study.Series{series}}
}

// AssignInOrder gives the cuts to the runs that lack cuts, in order, at most
// perRun to each; 0 is as many as each lacks. Plain means go in only if asked,
// and what is set aside never does.
func (b *Batch) AssignInOrder(plan *study.Plan, perRun int, plain bool) {
	var places []int // a run's ID for each cut that it takes
	for at, run := range plan.Runs() {
		wanted := max(0, at.Series.Repeats-run.Done())
		if perRun > 0 {
			wanted = min(wanted, perRun)
		}
		places = append(places, slices.Repeat([]int{run.ID}, wanted)...)
	}

	for i := range b.Entries {
		entry := &b.Entries[i]
		entry.Run = 0
		if len(places) == 0 || !entry.takesPlace(plain) {
			continue
		}
		entry.Run = places[0]
		places = places[1:]
	}
}

// Preview returns an entry's values as they will be stored.
func (b *Batch) Preview(e Entry) study.Cut {
	info := b.Info(e.Trace)
	cut := study.Cut{Instrument: info.Instrument, Values: study.Values{}}
	for i, channel := range info.Channels {
		if channel.Component != "" && e.Readings[i].N > 0 {
			cut.Values[channel.Component] = channel.Scale * e.Readings[i].Mean
			cut.Unit = channel.Unit
		}
	}
	return cut
}
