package signal

import (
	"math"
	"slices"
)

// Times between a watcher's scans, in seconds.
const (
	checkSeconds = 0.1 // a check of the latest level costs next to nothing, and may call for a scan
	fastSeconds  = 0.4 // just after the force has changed for good
	slowSeconds  = 1.0 // at other times
	// scanShare spaces the scans during a long cut, as a share of the signal kept.
	// A scan costs in proportion to that length, so the cost of a second stays the same.
	scanShare = 0.05
)

// pace decides when a watcher scans all the signal that it keeps.
type pace struct {
	checked   int64 // the frame at the last check
	due       int64 // the frame of the next scan
	fastUntil int64 // the frame up to which scans are frequent
	loaded    bool  // a pass had begun and not ended at the last scan
	changed   bool  // the last check saw a change
	marks     []mark
}

// mark is a channel's level at the last scan, and how far it must change to call for another.
type mark struct {
	channel       int
	level, change float64
}

// isDue reports whether it is time for a scan.
func (pc *pace) isDue(b *Bins) bool {
	if b.end >= pc.due {
		return true
	}
	if b.end < pc.checked+b.frames(checkSeconds) {
		return false
	}
	pc.checked = b.end
	wasChanged := pc.changed
	pc.changed = slices.ContainsFunc(pc.marks, func(m mark) bool { return m.hasChanged(b, pc.loaded) })
	if !pc.changed || wasChanged && pc.loaded {
		return false
	}
	if pc.loaded {
		pc.fastUntil = b.end + b.frames(dwellSeconds)
	}
	return true
}

// hasChanged reports whether the channel has left its level. Under load it must
// also have come to rest, so that pecks and a rough cut call for no scan.
func (m mark) hasChanged(b *Bins, loaded bool) bool {
	const (
		partSeconds = 0.2
		restParts   = 4    // longer than the pause between two pecks
		restShare   = 0.25 // of the change that counts
	)
	part := max(1, b.frames(partSeconds))
	levelAt := func(partsAgo int64) float64 {
		to := b.end - partsAgo*part
		return b.Stats(m.channel, Span{From: to - part, To: to}).Mean
	}
	level := levelAt(0)
	if math.Abs(level-m.level) <= m.change {
		return false
	}
	for ago := int64(1); loaded && ago < restParts; ago++ {
		if math.Abs(levelAt(ago)-level) > restShare*m.change {
			return false
		}
	}
	return true
}

// plan sets the time of the next scan, and the marks that may bring it forward.
func (pc *pace) plan(p *profile, waiting []pass) {
	const changeShare = 0.25 // of the channel's span
	b := p.bins
	wait := max(slowSeconds, scanShare*b.seconds(b.count()))
	var open *pass
	if n := len(waiting); n > 0 && waiting[n-1].after.len() == 0 {
		open = &waiting[n-1]
	} else if n > 0 {
		// Scan again when the idle signal after it may be long enough.
		missing := settleSeconds - b.seconds(waiting[n-1].idleAfter.len())
		wait = fastSeconds
		if missing > 0 {
			wait = missing + checkSeconds
		}
	}
	if open != nil && b.end < pc.fastUntil {
		wait = fastSeconds
	}
	if len(waiting) == 0 && pc.changed {
		wait = min(wait, fastSeconds) // an entry that is still too short to tell
	}
	pc.due = b.end + b.frames(wait)
	pc.loaded = open != nil

	pc.marks = pc.marks[:0]
	for _, t := range p.tracks {
		m := mark{channel: t.channel, change: t.floor * max(changeShare*t.span, clearOf(1))}
		m.level = merged(within(t.bins, stretch{0, p.len()}.tail(p.window))).Mean
		if open != nil {
			reading := open.events[len(open.events)-1].Readings[t.channel]
			m.level = reading.Zero + reading.Mean
		}
		pc.marks = append(pc.marks, m)
	}
}
