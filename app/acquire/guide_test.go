package acquire

import (
	"slices"
	"testing"

	"cutlab/app/study"
	"cutlab/models/signal"
)

func TestCutsFillThePlanInOrder(t *testing.T) {
	t.Parallel()
	s := newShop(t, 2)
	s.cut(1)
	s.expect("1 | |", 1)
	s.cut(1)
	if changes := s.guide.Changes(); !slices.Equal(changes, []study.Factor{study.Depth}) || s.guide.ToolDue() {
		t.Errorf("to be set anew: %v", changes)
	}
	s.cut(1) // the depth was not set
	s.expect("1 1 | 1? |", 2)
	ok(t, s.guide.Repeat())
	s.cut(2)
	s.guide.Step(1)
	s.cut(3)
	s.guide.Step(-1)
	s.guide.Step(-1)
	s.cut(1)
	s.expect("1 1 1 | (1?) 2 | 3", 2)
	if state := s.guide.State(); state.Taken != 5 || state.Doubtful != 1 {
		t.Errorf("%d cuts were announced as taken and %d as doubtful, want 5 and 1", state.Taken, state.Doubtful)
	}
}

// moments are the times at which a key may be pressed before the detector has given a cut at t = 2.
var moments = map[string]func(s *shop, press func()){
	"as the tool enters": func(s *shop, press func()) {
		s.cutting(0.2, 2)
		press()
		s.cutting(2.8, 2)
	},
	"in mid-cut": func(s *shop, press func()) {
		s.cutting(1.5, 2)
		press()
		s.cutting(1.5, 2)
	},
	"just after the cut": func(s *shop, press func()) {
		s.cutting(3, 2)
		s.idle(0.3)
		press()
	},
	"while the whole cut waits in the queue": func(s *shop, press func()) {
		s.lagged = true
		s.cut(2)
		press()
		s.catchUp()
	},
}

func TestAKeyBeforeTheCutIsGivenMeansThatCut(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		key     string
		repeats int
		press   func(*shop)
		plan    string
		shown   int
	}{
		{"R", 1, func(s *shop) { ok(s, s.guide.Repeat()) }, "1 | (2) |", 2},
		{"R twice", 1, func(s *shop) { ok(s, s.guide.Repeat()); ok(s, s.guide.Repeat()) }, "1 | (2) |", 2},
		{"skip in a run's last cut", 1, func(s *shop) { s.guide.Step(1) }, "1 | 2 |", 3},
		{"skip", 2, func(s *shop) { s.guide.Step(1) }, "1 1 | 2 |", 3},
		{"back", 1, func(s *shop) { s.guide.Step(-1) }, "1 | 2 |", 1},
		{"skip and back", 1, func(s *shop) { s.guide.Step(1); s.guide.Step(-1) }, "1 | 2 |", 3},
		{"hold", 1, func(s *shop) { s.guide.SetHold(true) }, "1 | 2 |", 3},
	} {
		for when, moment := range moments {
			t.Run(c.key+" "+when, func(t *testing.T) {
				t.Parallel()
				s := newShop(t, c.repeats)
				for range c.repeats {
					s.cut(1)
				}
				moment(s, func() { c.press(s) })
				s.idle(4)
				s.expect(c.plan, c.shown)
			})
		}
	}
}

func TestAnEditDuringACutDoesNotTakeIt(t *testing.T) {
	t.Parallel()
	s := newShop(t, 1)
	s.cut(1)
	s.cutting(1.5, 2)
	first := s.guide.State().LastCut
	ok(t, s.study.Edit(func(d *study.Data) error { return d.Plan.Exclude(first, true, "chatter") }))
	s.cutting(1.5, 2)
	s.idle(4)
	s.expect("(1) | 2 |", 1)
}

func TestCutAgainSparesTheGoodCutBeforeAFailedAttempt(t *testing.T) {
	t.Parallel()
	for name, pressLate := range map[string]bool{"during the attempt": false, "after it is set aside": true} {
		t.Run(name, func(t *testing.T) {
			s := newShop(t, 1)
			s.cut(1)
			s.cutting(0.5, 2)
			if pressLate {
				s.idle(4)
			}
			ok(t, s.guide.Repeat())
			s.idle(4)
			s.expect("1 | |", 2)

			if !s.guide.State().RepeatRefused {
				t.Error("the user is not told that nothing was excluded")
			}
			ok(t, s.guide.RepeatLast())
			s.expect("(1) | |", 1)
		})
	}
}

func TestStrayEventsTakeNoPlace(t *testing.T) {
	t.Parallel()
	s := newShop(t, 2)
	s.cut(1)
	s.cut(1)
	s.load(3, 25, 10) // as long as a cut, and a fortieth of the force due
	s.idle(4)
	s.load(3, 100, -900) // as strong as the cut due, and sideways
	s.idle(4)
	s.expect("1 1 | |", 2)
	if got := s.reasons(); !slices.Equal(got, []string{"touch", "push"}) {
		t.Errorf("set aside: %q", got)
	}

	s.guide.SetHold(true)
	s.cutting(1, 2)
	s.guide.SetHold(false)
	s.cutting(2, 2)
	s.idle(4)
	s.expect("1 1 | |", 2)
	ok(t, s.guide.Restore(s.guide.State().LastAside))
	s.cut(2)
	s.expect("1 1 | 2 2 |", 3)
}

func TestACutAfterThePlanIsKeptAside(t *testing.T) {
	t.Parallel()
	s := newShop(t, 1)
	for _, depth := range []float64{1, 2, 3, 3} {
		s.cut(depth)
	}
	s.expect("1 | 2 | 3", 0)
	extra := s.guide.State().LastAside
	if err := s.guide.Restore(extra); err == nil {
		t.Error("a cut with no run was entered")
	}
	s.guide.Step(-1)
	ok(t, s.guide.Restore(extra))
	s.expect("1 | 2 | 3 3", 0)
}

// madeUp returns an event as the detector gives it.
func madeUp(from, to, pz float64) signal.Event {
	span := func(from, to float64) signal.Span {
		return signal.Span{From: int64(from * scriptRate), To: int64(to * scriptRate)}
	}
	reading := func(mean float64) signal.Reading {
		return signal.Reading{Stats: signal.Stats{N: 100, Mean: mean}, Complete: true}
	}
	whole := span(from, to)
	return signal.Event{Measured: signal.Measured{
		Cut:      signal.Cut{Before: span(from-1, from), Whole: whole, Steady: whole, After: span(to, to+1)},
		Readings: []signal.Reading{reading(pz), reading(0.4 * pz)},
	}}
}

func TestRevisedCutsGiveUpTheirPlaces(t *testing.T) {
	t.Parallel()
	s := newShop(t, 1)
	touches := []signal.Event{madeUp(10, 11, 5), madeUp(15, 16, 10)}
	for i := range touches {
		ok(t, s.guide.take(touches[i:i+1]))
		touches[i].Aside = signal.Touch
		touches[i].Revised = true
	}
	s.expect("0.012 | 0.022 |", 3)
	ok(t, s.guide.take(append(touches, madeUp(20, 24, 500))))
	s.expect("1 | |", 2)
	if got := s.reasons(); !slices.Equal(got, []string{"touch", "touch"}) {
		t.Errorf("set aside: %q", got)
	}
}

func TestTheFirstRealCutOustsTouchOffsThatTheDetectorLetStand(t *testing.T) {
	t.Parallel()
	s := newShop(t, 1)
	ok(t, s.guide.take([]signal.Event{madeUp(10, 11, 5), madeUp(15, 16, 10)}))
	ok(t, s.guide.take([]signal.Event{madeUp(20, 24, 500)}))
	s.expect("1 | |", 2)

	// A cut far too deep is no reason to set aside a sound one of its own length.
	// Until a third cut tells which of the two is wrong, both are flagged.
	ok(t, s.guide.take([]signal.Event{madeUp(30, 34, 15_000)}))
	s.expect("1? | 30? |", 3)
	ok(t, s.guide.take([]signal.Event{madeUp(40, 44, 1500)}))
	s.expect("1 | 30? | 3", 0)
}

func TestAPassOverSteppedWorkGivesEachRunACut(t *testing.T) {
	t.Parallel()
	s := openShop(t, Usual("usb:e140"), Session{Study: newStudy(t, depthPlan(t, 2)), Steps: true})
	ok(t, s.guide.take([]signal.Event{madeUp(10, 12, 500), madeUp(12, 14, 1000), madeUp(14, 16, 1500)}))
	s.expect("1 | 2 | 3", 1)
	ok(t, s.guide.take([]signal.Event{madeUp(20, 22, 500), madeUp(22, 24, 1000), madeUp(24, 26, 1500)}))
	s.expect("1 1 | 2 2 | 3 3", 0)
}

func TestABrokenCutLeavesOneFlaggedCutOrNone(t *testing.T) {
	t.Parallel()
	breaks := map[string]func(*shop){
		"a short loss of the link": func(s *shop) { s.loseLink(0.6) },
		"a long loss of the link":  func(s *shop) { s.loseLink(30) },
		"a short gap":              func(s *shop) { s.skip(0.2) },
		"a long gap":               func(s *shop) { s.skip(30) },
		"Stop and Start": func(s *shop) {
			ok(s, s.rig.Stop())
			_, err := s.rig.Record(Session{Study: s.study, Guide: s.guide})
			ok(s, err)
		},
	}
	afterwards := map[string]func(*shop){
		"the cut goes on": func(s *shop) { s.cutting(3, 2) },
		"the cut is over": func(s *shop) { s.pz = 0; s.py = 0 },
	}
	for cause, interrupt := range breaks {
		for then, goOn := range afterwards {
			t.Run(cause+", "+then, func(t *testing.T) {
				t.Parallel()
				s := newShop(t, 1)
				s.cut(1)
				s.cutting(3, 2)
				interrupt(s)
				goOn(s)
				s.idle(4)
				if s.plan() == "1 | 2? |" {
					ok(t, s.guide.Repeat())
					s.idle(4)
					s.cut(2)
					s.expect("1 | (2?) 2 |", 3)
					return
				}
				s.expect("1 | |", 2)
				s.cut(2) // the pause before it must not be taken for a cut
				s.expect("1 | 2 |", 3)
			})
		}
	}
}

func TestReconnectingUnderLoadKeepsTheZero(t *testing.T) {
	t.Parallel()
	s := newShop(t, 1)
	s.cutting(2, 1)
	s.loseLink(5)
	s.cutting(2, 1)
	if pz := s.rig.Status().Net(0); pz < 490 || pz > 510 {
		t.Errorf("500 N reads as %g N", pz)
	}
}

func TestAPlayedFileEndsItsRecordingAndGivesItsLastCut(t *testing.T) {
	t.Parallel()
	s := openShop(t, Usual("file:made-up.csv"), Session{Study: newStudy(t, depthPlan(t, 1))})
	s.idle(3)
	s.cut(1)
	s.cutting(3, 2)
	s.endFile()
	s.expect("1 | 2? |", 3)
	if status := s.rig.Status(); !status.Ended || status.Recording != nil || status.Failure != nil {
		t.Errorf("after the file's end: %+v", status)
	}
}
