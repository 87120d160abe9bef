package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Times of the live detector, in seconds.
const (
	lookSeconds    = 0.2  // how often the signal is looked at
	settleSeconds  = 1.0  // the idle time after a cut that its zero needs
	dwellSeconds   = 6    // the same if the zero has moved, as it may yet prove to be a dwell
	historySeconds = 8    // idle signal that is kept
	longestSeconds = 1200 // the most that is kept of a cut that does not end
	longestGap     = 60   // after a longer gap the signal begins anew
)

// lookShare spaces the looks during a long cut, as a share of the signal kept.
// A look costs in proportion to that length, so the cost of a second stays the same.
const lookShare = 0.02

// Watcher finds the events of a signal as it arrives, by the stages of
// Bins.Events, which it runs from the last settled zero. It gives each event a
// second or two after its end. Neither its memory nor its mean cost for a
// block grows with the length of the signal or of a cut.
type Watcher struct {
	bins    *Bins
	options Options
	judge   judge

	settled    bool      // the bins begin at a zero that an event has returned to
	busy       bool      // see Busy
	given      int64     // the frame at which the last event given ends
	looked     int64     // the frame at the last look
	alertUntil int64     // the frame up to which looks are frequent, as a cut may just have ended
	watched    []watched // the forces at the last look
}

// watched is a channel's level at the last look, and how far it must change to deserve another.
type watched struct {
	channel       int
	level, change float64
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
	if w.bins.count() > 0 && first-w.bins.end > w.frames(longestGap) {
		events = w.Flush()
	}
	w.bins.Add(first, frames)
	if !w.isDue() {
		return events
	}
	return append(events, w.look(false)...)
}

// Flush ends the signal, and returns any event that was still waiting for its end or its zero.
func (w *Watcher) Flush() []Event {
	events := w.look(true)
	fresh := NewWatcher(w.bins.rate, len(w.bins.channels), w.options)
	fresh.judge = w.judge
	*w = *fresh
	return events
}

// isDue reports whether it is time for another look.
func (w *Watcher) isDue() bool {
	now := w.bins.end
	elapsed := now - w.looked
	if elapsed < w.frames(lookSeconds) {
		return false
	}
	if slices.ContainsFunc(w.watched, w.hasSettledElsewhere) {
		w.alertUntil = now + w.frames(dwellSeconds+zeroReachSeconds)
	}
	return now < w.alertUntil || float64(elapsed) >= lookShare*float64(w.bins.Span().Len())
}

// hasSettledElsewhere reports whether a channel has come to rest far from its level at the last look.
func (w *Watcher) hasSettledElsewhere(last watched) bool {
	const calmShare = 0.1 // of the change
	latest := w.latest(last.channel)
	change := math.Abs(latest.Mean - last.level)
	return change > last.change && latest.Deviation() < calmShare*change
}

// latest summarises the last window of a channel.
func (w *Watcher) latest(channel int) Stats {
	now := w.bins.end
	return w.bins.Stats(channel, Span{From: now - w.frames(windowSeconds), To: now})
}

// look finds the passes in the signal kept, and returns the events of those that are over.
func (w *Watcher) look(final bool) []Event {
	p := w.bins.describeAll(w.options)
	passes := slices.DeleteFunc(p.findPasses(w.options, w.settled), func(found pass) bool {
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
	w.note(p)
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

// note remembers the moment of a look, and the forces at it.
func (w *Watcher) note(p *profile) {
	const changeShare = 0.25 // of the channel's span
	w.looked = w.bins.end
	w.watched = w.watched[:0]
	for _, t := range p.tracks {
		w.watched = append(w.watched, watched{
			channel: t.channel,
			level:   w.latest(t.channel).Mean,
			change:  changeShare * t.span * t.floor,
		})
	}
}

// forget drops the signal that later looks do not need.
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
	if oldest := now - w.frames(longestSeconds); keep < oldest {
		keep = oldest
		w.settled = false
	}
	w.bins.Forget(keep)
}

func (w *Watcher) frames(seconds float64) int64 { return int64(seconds * w.bins.rate) }
