package signal

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Times of the live detector, in seconds.
const (
	settleSeconds  = 1.0  // the idle time after a cut that its zero needs
	dwellSeconds   = 6    // the same if the zero has moved, as it may yet prove to be a dwell
	historySeconds = 8    // idle signal that is kept
	longestSeconds = 1200 // the most that is kept of a cut that does not end
	longestGap     = 60   // after a longer gap the signal begins anew
)

// Watcher finds the events of a signal as it arrives, by the stages of
// Bins.Events, which it runs from the last settled zero. It gives each event a
// second or two after its end. Neither its memory nor its mean cost for a
// block grows with the length of the signal or of a cut.
type Watcher struct {
	bins    *Bins
	options Options
	judge   judge

	pace pace

	settled bool  // the bins begin at a zero that an event has returned to
	busy    bool  // see Busy
	given   int64 // the frame at which the last event given ends
}

// NewWatcher returns a watcher for a rate in frames per second.
func NewWatcher(rate float64, channels int, options Options) *Watcher {
	return &Watcher{bins: NewBins(rate, channels), options: options}
}

// Busy reports whether an event has begun that has not been given yet.
func (w *Watcher) Busy() bool { return w.busy }

// Add takes frames that start at frame number first, and returns the events that they complete.
func (w *Watcher) Add(first int64, frames []float64) []Event {
	var events []Event
	if w.bins.count() > 0 && first-w.bins.end > w.bins.frames(longestGap) {
		events = w.Flush()
	}
	w.bins.Add(first, frames)
	if !w.pace.isDue(w.bins) {
		return events
	}
	return append(events, w.scan(false)...)
}

// Flush ends the signal, and returns any event that was still waiting for its end or its zero.
func (w *Watcher) Flush() []Event {
	events := w.scan(true)
	fresh := NewWatcher(w.bins.rate, len(w.bins.channels), w.options)
	fresh.judge = w.judge
	*w = *fresh
	return events
}

// scan finds the passes in the signal kept, and returns the events of those that are over.
func (w *Watcher) scan(final bool) []Event {
	p := w.bins.describeAll(w.options)
	known := ends{startsIdle: w.settled, goesOn: !final}
	passes := slices.DeleteFunc(p.findPasses(w.options, known), func(found pass) bool {
		seen := found.events[0].Steady.From < w.given
		return seen || w.settled && found.before.len() == 0
	})
	over := len(passes)
	for !final && over > 0 && !p.isOver(passes[over-1]) {
		over--
	}

	var events []Event
	for _, found := range passes[:over] {
		events = append(events, w.judge.take(found)...)
		w.given = p.span(found.stretch).To
	}
	waiting := passes[over:]
	w.busy = slices.ContainsFunc(waiting, func(found pass) bool { return w.holdsUp(p, found) })
	w.pace.plan(p, waiting)
	w.forget(p, passes[:over], waiting)
	return events
}

// isOver reports whether enough idle signal has followed a pass to trust its zero.
func (p *profile) isOver(found pass) bool {
	const sameShare = 0.015 // of the force: a dwell as low as this hardly changes the reading
	idle := p.bins.seconds(found.idleAfter.len())
	switch {
	case found.before.len() == 0:
		return idle >= dwellSeconds && !found.traits.stuck
	case idle >= dwellSeconds:
		return true
	case idle < settleSeconds, slices.Contains(found.events[0].Doubts, ZeroMoved):
		return false
	}
	force := p.forceOf(found.events[0].Readings)
	size := length(force)
	remaining := floats.Dot(p.zeroShift(found.before, found.after), force) / size
	return remaining < sameShare*size+p.wobbleOver(found.before)
}

// holdsUp reports whether a waiting pass may be a cut, and is not a mere step of the zero.
func (w *Watcher) holdsUp(p *profile, found pass) bool {
	isStep := found.traits.stuck && p.bins.seconds(found.len()) > dwellSeconds
	return !isStep && !w.judge.isSlight(found.traits)
}

// forget drops the signal that later scans do not need.
func (w *Watcher) forget(p *profile, over, waiting []pass) {
	now := w.bins.end
	keep := w.bins.Span().From
	if n := len(over); n > 0 && over[n-1].after.len() > 0 {
		keep = p.span(over[n-1].after).From
		w.settled = true
	} else if len(waiting) == 0 && p.len() > 0 {
		// The history counts in signal, so that a gap does not use it up.
		kept := stretch{0, p.len()}.tail(w.bins.in(historySeconds))
		keep = p.span(kept).From
	}
	if oldest := now - w.bins.frames(longestSeconds); keep < oldest {
		keep = oldest
		w.settled = false
	}
	w.bins.Forget(keep)
}
