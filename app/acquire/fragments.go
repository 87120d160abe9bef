package acquire

import (
	"slices"

	"cutlab/app/study"
	"cutlab/models/signal"
)

// How near, in seconds, an event must come to a break in the signal to be harmed by it.
const (
	edgeReach = 0.15 // its own start or end may lie in the break
	zeroReach = 2.5  // the break may have taken its zero
)

// breaks is where a live signal is not whole.
type breaks struct {
	rate float64
	// spans holds the gaps, and an empty span where the signal began or was lost.
	spans []signal.Span
}

// near returns the first break within some seconds of a span.
func (b breaks) near(span signal.Span, seconds float64) (signal.Span, bool) {
	reach := max(1, int64(seconds*b.rate))
	for _, gap := range b.spans {
		if gap.From <= span.To+reach && span.From-reach <= gap.To {
			return gap, true
		}
	}
	return signal.Span{}, false
}

// mark makes sure that a cut which a break has harmed is flagged or set aside,
// and never takes two places. The event before it lay at previous.
func (b breaks) mark(event signal.Event, previous signal.Span) signal.Event {
	if event.Aside != "" {
		return event
	}
	_, nearBreak := b.near(event.Whole, zeroReach)
	lacksZero := event.Before.Len() == 0 || event.After.Len() == 0
	if nearBreak && lacksZero {
		event.Aside = signal.Reason(study.Interrupted)
		return event
	}

	gap, touches := b.near(event.Whole, edgeReach)
	if !touches {
		return event
	}
	event.Doubts = append(slices.Clone(event.Doubts), signal.Gap)
	_, secondHalf := breaks{b.rate, []signal.Span{gap}}.near(previous, edgeReach)
	if secondHalf && previous.Len() > 0 {
		event.Aside = signal.Reason(study.Interrupted)
	}
	return event
}
