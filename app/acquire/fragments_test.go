package acquire

import (
	"slices"
	"testing"

	"cutlab/app/study"
	"cutlab/models/signal"
)

// These events have no doubts: what a break does to a cut must not depend on the detector's noticing it.
func TestABreakMarksTheCutsThatItHarms(t *testing.T) {
	gap := madeUp(20, 22, 0).Whole
	b := breaks{rate: scriptRate, spans: []signal.Span{gap}}
	firstHalf := madeUp(17, 20, 500)
	lostItsZero := madeUp(16, 19, 500)
	lostItsZero.After = signal.Span{}
	for name, c := range map[string]struct {
		event    signal.Event
		previous signal.Span
		flagged  bool
		aside    study.Reason
	}{
		"well before it":           {event: madeUp(15, 18, 500)},
		"ending in it":             {event: firstHalf, flagged: true},
		"beginning in it":          {event: madeUp(22, 25, 500), flagged: true},
		"the second half":          {madeUp(22, 25, 500), firstHalf.Whole, true, study.Interrupted},
		"with its zero lost in it": {event: lostItsZero, aside: study.Interrupted},
	} {
		got := b.mark(c.event, c.previous)
		if slices.Contains(got.Doubts, signal.Gap) != c.flagged || study.Reason(got.Aside) != c.aside {
			t.Errorf("%s: doubts %q, set aside as %q", name, got.Doubts, got.Aside)
		}
	}
}
