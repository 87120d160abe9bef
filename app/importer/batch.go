package importer

import (
	"slices"

	"cutlab/app/i18n"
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

// FindCuts lists the events of all the traces anew, with no run yet.
func (b *Batch) FindCuts() {
	b.Entries = nil
	for _, t := range b.Traces {
		events := t.Events(b.search(t))
		for _, event := range events {
			b.Entries = append(b.Entries, Entry{Event: event, Trace: t})
		}
		if len(events) == 0 {
			b.Entries = append(b.Entries, Entry{Event: t.PlainMeans(), Trace: t, Plain: true})
		}
	}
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
		if len(places) == 0 || entry.Aside != "" || entry.Plain && !plain {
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

// WhyNoCuts returns a sentence if no cut is found in a trace, and otherwise nothing.
func (b *Batch) WhyNoCuts(t *Trace) []string { return t.WhyNoCuts(b.search(t)) }

// Warnings tells a command's user how the recordings were taken, and what was left out.
func (b *Batch) Warnings() []string {
	if len(b.Traces) == 0 {
		return nil
	}
	var warnings []string
	for _, t := range b.Traces {
		warnings = slices.Concat(warnings, t.Notes(), b.WhyNoCuts(t))
	}

	unplaced := 0
	for _, e := range b.Entries {
		if e.Run == 0 && !e.Plain && e.Aside == "" {
			unplaced++
		}
	}
	if unplaced > 0 {
		warnings = append(warnings, i18n.T("Cuts that found no run, and stay in their recordings: %d.", unplaced))
	}
	return append(warnings, b.ChannelMap.Warnings(b.Traces...)...)
}
