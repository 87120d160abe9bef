package signal_test

import (
	"math"

	"cutlab/models/signal"
)

// recording is a signal to be searched, as a file or as a stream.
type recording struct {
	rate     float64
	channels int
	frames   []float64
}

func (r recording) bins() *signal.Bins {
	bins := signal.NewBins(r.rate, r.channels)
	bins.Add(0, r.frames)
	return bins
}

func (r recording) events(options signal.Options) []signal.Event { return r.bins().Events(options) }

// watched returns the events that a watcher gives, with its revisions applied.
// Blocks that begin with a NaN are lost on the way.
func (r recording) watched(options signal.Options) []signal.Event {
	var events []signal.Event
	watcher := signal.NewWatcher(r.rate, r.channels, options)
	block := r.channels * max(1, int(r.rate/20))
	for at := 0; at < len(r.frames); at += block {
		if !math.IsNaN(r.frames[at]) {
			given := watcher.Add(int64(at/r.channels), r.frames[at:min(len(r.frames), at+block)])
			events = withGiven(events, given)
		}
	}
	return withGiven(events, watcher.Flush())
}

func withGiven(events, given []signal.Event) []signal.Event {
	for _, e := range given {
		if !e.Revised {
			events = append(events, e)
			continue
		}
		for i := range events {
			if events[i].Cut == e.Cut {
				events[i].Aside = e.Aside
			}
		}
	}
	return events
}

// bothWays returns the events of the file and those of the stream, by name.
func (r recording) bothWays(options signal.Options) map[string][]signal.Event {
	return map[string][]signal.Event{"file": r.events(options), "stream": r.watched(options)}
}

func (r recording) seconds(frame int64) float64 { return float64(frame) / r.rate }

func cutsOf(events []signal.Event) []signal.Event {
	var cuts []signal.Event
	for _, e := range events {
		if e.Aside == "" {
			cuts = append(cuts, e)
		}
	}
	return cuts
}
