package importer

import (
	"slices"

	"cutlab/app/study"
	"cutlab/models/signal"
)

// Batch is recordings on their way into a study. The steps are NewBatch,
// FindCuts after any change to the channels or to Steps, Place, and Store.
type Batch struct {
	*ChannelMap
	Traces  []*Trace
	Steps   bool // each plateau of a pass is a cut of its own
	Entries []Entry

	newSeries *study.Design // that Store adds to the plan; may be nil
	newRuns   []int         // the IDs that its runs had in Place
}

// Entry is an event of a batch, and what becomes of it.
type Entry struct {
	Trace *Trace
	Event signal.Event // in the file's own units
	Plain bool         // nothing happens in the file; this is its plain means

	Cut study.Cut    // the event's values and flags, as they will be stored
	Run int          // the ID of its run; with 0 it takes no place in the plan
	Why study.Reason // why it is not taken for a cut; empty if it is

	due  int        // the ID of the run that was waiting for a cut
	pass study.Pass // of stepped work, if it is a level of one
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

// Searches returns the searches that FindCuts would have to make, each of which
// may take long. They can be run on any goroutine.
func (b *Batch) Searches() (searches []func()) {
	for _, t := range b.Traces {
		options := b.search(t)
		if _, known := t.known(options); !known {
			searches = append(searches, func() { t.Events(options) })
		}
	}
	return searches
}

// FindCuts lists the events of all the traces anew, with no run yet. If they
// are the same as before it leaves the entries alone, and returns false.
func (b *Batch) FindCuts() (changed bool) {
	var entries []Entry
	for _, t := range b.Traces {
		events := t.Events(b.search(t))
		for _, event := range events {
			entries = append(entries, Entry{Trace: t, Event: event})
		}
		if len(events) == 0 {
			entries = append(entries, Entry{Trace: t, Event: t.PlainMeans(), Plain: true})
		}
	}

	if slices.EqualFunc(entries, b.Entries, sameEvent) {
		return false
	}
	b.Entries = entries
	return true
}

func sameEvent(a, b Entry) bool {
	return a.Trace == b.Trace &&
		a.Event.Cut == b.Event.Cut &&
		a.Event.Aside == b.Event.Aside &&
		slices.Equal(a.Event.Doubts, b.Event.Doubts)
}

// Measure gives each entry its Cut, for the channels as they are now assigned.
func (b *Batch) Measure(d *study.Data) {
	infos := map[*Trace]study.RecordingInfo{}
	for _, t := range b.Traces {
		infos[t] = b.Info(t)
	}
	for i := range b.Entries {
		entry := &b.Entries[i]
		info := infos[entry.Trace]
		entry.Cut = d.CutOf(b.provisionalID(entry.Trace), d.StartingNow(info), scaled(entry.Event, info.Channels))
	}
}

// provisionalID stands for a trace's recording until it is stored. Traces of one
// rate share it, so that the study's judge compares the lengths of their cuts.
func (b *Batch) provisionalID(t *Trace) int64 {
	first := slices.IndexFunc(b.Traces, func(other *Trace) bool { return other.Rate == t.Rate })
	return -1 - int64(first)
}

// scaled returns an event with what a cut is made from in the units and signs of the stored channels.
func scaled(event signal.Event, channels []study.Channel) signal.Event {
	readings := make([]signal.Reading, len(channels))
	for c, r := range event.Readings {
		scale := channels[c].Scale
		readings[c] = signal.Reading{
			Stats:    signal.Stats{N: r.N, Mean: scale * r.Mean},
			Zero:     scale * r.Zero,
			Trend:    scale * r.Trend,
			Complete: r.Complete,
			Lowest:   min(scale*r.Lowest, scale*r.Highest),
			Highest:  max(scale*r.Lowest, scale*r.Highest),
		}
	}
	event.Readings = readings
	return event
}
