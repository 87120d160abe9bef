package acquire

import (
	"slices"

	"cutlab/app/store"
	"cutlab/app/study"
)

// timeline is what the guide showed and what the user pressed during one
// recording, by the recording's own frames.
//
// The detector gives a cut about a second after it has ended, and later still
// when the computer is busy. By then the user may have pressed keys. The
// timeline lets the guide act as if it had known of the cut from its start.
type timeline struct {
	recording *store.Recording
	steps     bool
	clock     func() int64 // the newest frame that the device has sent

	busy     bool // the detector has seen an event begin, and has not given it yet
	revision int  // of the study, when the screens were last brought up to date

	pass       study.Pass // the latest over stepped work
	passIsOver bool

	screens []screen // never empty; the first holds for all time before the second
	repeats []repeatPress
	entered []enteredCut
}

// screen is what the guide showed from a frame on.
type screen struct {
	from   int64
	run    int // 0 when the plan is done
	onHold bool
}

// repeatPress is a press of "cut again".
type repeatPress struct {
	frame int64
	// waiting is set if an event was in progress. Otherwise the press has been
	// acted on, and excluded is the ID of the cut that it excluded, if any.
	waiting  bool
	excluded int
}

// enteredCut is a cut that the detector may yet take back.
type enteredCut struct {
	id, run   int
	shownNext int // the run that its entry brought up
}

// show notes what is shown from now on.
func (t *timeline) show(run int, onHold bool) {
	if len(t.screens) > 0 {
		last := t.screens[len(t.screens)-1]
		if last.run == run && last.onHold == onHold {
			return
		}
	}
	t.screens = append(t.screens, screen{from: t.clock(), run: run, onHold: onHold})
}

// rewind returns what was shown at a frame, and forgets what was shown before.
func (t *timeline) rewind(frame int64) screen {
	for len(t.screens) > 1 && t.screens[1].from <= frame {
		t.screens = t.screens[1:]
	}
	return t.screens[0]
}

// replaceRun corrects the screens, now that it is known that they should have shown another run.
func (t *timeline) replaceRun(old, now int) {
	for i := range t.screens {
		if t.screens[i].run == old {
			t.screens[i].run = now
		}
	}
}

func (t *timeline) repeat(excluded int) {
	t.repeats = append(t.repeats, repeatPress{frame: t.clock(), waiting: t.busy, excluded: excluded})
}

// waiting reports whether a press of "cut again" waits for an event to end.
func (t *timeline) waiting() bool {
	return slices.ContainsFunc(t.repeats, func(p repeatPress) bool { return p.waiting })
}

// takeRepeats returns the presses from one frame up to another, and forgets them and all before.
func (t *timeline) takeRepeats(from, to int64) (taken []repeatPress) {
	var later []repeatPress
	for _, press := range t.repeats {
		if press.frame >= to {
			later = append(later, press)
		} else if press.frame >= from {
			taken = append(taken, press)
		}
	}
	t.repeats = later
	return taken
}

// setBusy notes whether an event is in progress. When one comes to nothing,
// a press that waited for it waits no more.
func (t *timeline) setBusy(busy bool) {
	t.busy = busy
	if busy {
		return
	}
	for i := range t.repeats {
		t.repeats[i].waiting = false
	}
}
