package acquire

import (
	"math"
	"slices"

	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// begin makes the guide follow a recording. The clock gives its newest frame.
func (g *Guide) begin(recording *store.Recording, steps bool, clock func() int64) {
	g.set(func() { g.timeline = &timeline{recording: recording, steps: steps, clock: clock} })
}

// end is called after a recording's last event.
func (g *Guide) end() {
	g.set(func() {
		g.timeline = nil
		g.now.OnHold = false
		g.now.RepeatWaiting = false
	})
}

// follow is called for each block of the signal, with whether an event is in progress.
func (g *Guide) follow(busy bool) {
	g.acting.Lock()
	changed := busy != g.timeline.busy || g.study.Revision() != g.timeline.revision
	g.acting.Unlock()
	if !changed {
		return
	}
	g.set(func() {
		if !busy && g.timeline.waiting() { // the event came to nothing
			g.now.RepeatRefused = true
		}
		g.timeline.setBusy(busy)
		g.timeline.revision = g.study.Revision() // an edit of the plan may bring up another run
	})
}

// take puts each of the detector's events in the plan, or sets it aside.
func (g *Guide) take(events []signal.Event) error {
	return g.act(func() error {
		// Cuts that have proved to be touches leave first, so that the cut which showed it gets their place.
		var fresh []signal.Event
		for _, event := range slices.Backward(events) {
			if !event.Revised {
				fresh = slices.Insert(fresh, 0, event)
			} else if err := g.revise(event); err != nil {
				return err
			}
		}

		for i, event := range fresh {
			until := int64(math.MaxInt64)
			if i+1 < len(fresh) {
				until = fresh[i+1].Whole.From
			}
			if err := g.reviseTouchOffs(event); err != nil {
				return err
			}
			if err := g.enter(event, g.timeline.takeRepeats(event.Whole.From, until)); err != nil {
				return err
			}
		}
		return nil
	})
}

// enter deals with one event, and with the presses of "cut again" since it began.
func (g *Guide) enter(event signal.Event, repeats []repeatPress) error {
	began := g.timeline.rewind(event.Whole.From)
	why := study.Reason(event.Aside)
	if began.onHold {
		why = study.Held
		repeats = nil // with hands on the machine, they meant the cut before
	}
	if why == "" {
		began.run = g.runOfStep(event, began.run)
	}
	shownNow := g.shownID()

	var cut study.Cut
	var spared bool
	err := g.study.Enter(func(d *study.Data) error {
		spared = spare(d, repeats)
		cut = d.CutOf(g.timeline.recording.ID, g.timeline.recording.RecordingInfo, event)
		if why == "" {
			why = d.Judge(began.run, cut)
		}
		if why != "" {
			cut.ID = d.AddAside(cut, why, began.run)
			return nil
		}

		cut.Flags = append(cut.Flags, signFlags(d, cut)...)
		cut.Flags = append(cut.Flags, g.timeline.pass.Flags()...)
		if len(repeats) > 0 {
			cut.Excluded = true
			cut.Reason = repeatReason(cut)
		}
		var err error
		cut.ID, err = d.Plan.AddCut(began.run, cut)
		return err
	})
	if err != nil {
		return err
	}

	if spared { // undo the step back to the spared cut's run
		g.timeline.replaceRun(shownNow, began.run)
		g.now.moveTo(began.run, true)
		shownNow = began.run
	}
	if why == "" {
		if _, _, judged := g.study.Data().Plan.Cut(cut.ID); judged != nil { // it may be far from the law
			cut = *judged
		}
		g.noteCut(cut, began.run, shownNow)
		return nil
	}
	return g.noteAside(cut.ID, why, len(repeats) > 0)
}

// spare takes back in the cuts that "cut again" excluded before it was known
// that another had begun. It reports whether there were any.
func spare(d *study.Data, repeats []repeatPress) (spared bool) {
	for _, press := range repeats {
		if press.excluded != 0 && d.Plan.Exclude(press.excluded, false, "") == nil {
			spared = true
		}
	}
	return spared
}

// signFlags returns the flag of a cut whose Pz is negative, if it lacks it.
func signFlags(d *study.Data, cut study.Cut) []study.Flag {
	pz, calibrated := d.Tally().Forces(cut)[study.Pz]
	if calibrated && pz <= 0 && !cut.Flagged(study.Reversed) {
		return []study.Flag{study.Reversed}
	}
	return nil
}

// noteAside follows an event that was set aside, during which the user may have pressed "cut again".
func (g *Guide) noteAside(id int, why study.Reason, repeat bool) error {
	g.now.LastAside = id
	g.now.RepeatRefused = repeat
	if why.LikelyCut() {
		g.now.Doubtful++
	}

	_, _, last := g.study.Data().Plan.Cut(g.now.LastCut)
	restOfLast := why == study.Interrupted && last != nil && last.Flagged(study.OneZero, study.Broken)
	if !repeat || !restOfLast {
		return nil
	}
	_, err := g.excludeLast()
	return err
}

// noteCut moves on after a cut of a run. If the user has meanwhile brought up another run, that one stays.
func (g *Guide) noteCut(cut study.Cut, runID, shownNow int) {
	g.now.LastCut = cut.ID
	g.now.LastAside = 0
	g.now.RepeatRefused = false
	if cut.Excluded || len(cut.Flags) > 0 {
		g.now.Doubtful++
	} else {
		g.now.Taken++
	}

	after := GuideState{cursor: runID, stay: true}
	if !cut.Excluded {
		after = GuideState{cursor: g.cursorAfter(runID)}
	}
	if shownNow == runID {
		g.now.moveTo(after.cursor, after.stay)
	}
	_, following := after.next(g.study.Data())
	g.timeline.replaceRun(runID, idOf(following))
	g.timeline.entered = append(g.timeline.entered, enteredCut{id: cut.ID, run: runID, shownNext: idOf(following)})
}

// revise takes out of the plan a cut that the detector has found to be none.
func (g *Guide) revise(event signal.Event) error {
	isEvent := func(cut *study.Cut) bool { return overlap(cut.Window.Whole, event.Whole) }
	return g.withdraw(isEvent, study.Reason(event.Aside))
}

// reviseTouchOffs takes out of the plan the cuts that a new event shows to have been touch-offs.
func (g *Guide) reviseTouchOffs(event signal.Event) error {
	began := g.timeline.rewind(event.Whole.From)
	if event.Aside != "" || began.onHold {
		return nil
	}
	d := g.study.Data()
	recording := g.timeline.recording
	ids := d.EarlierTouchOffs(began.run, d.CutOf(recording.ID, recording.RecordingInfo, event))
	for _, id := range slices.Backward(ids) {
		if err := g.withdraw(func(cut *study.Cut) bool { return cut.ID == id }, study.Touch); err != nil {
			return err
		}
	}
	return nil
}

// withdraw sets aside one of the cuts that the guide itself has entered. If no
// cut has followed it, the guide goes back to its run.
func (g *Guide) withdraw(is func(*study.Cut) bool, why study.Reason) error {
	t := g.timeline
	index := slices.IndexFunc(t.entered, func(entered enteredCut) bool {
		_, _, cut := g.study.Data().Plan.Cut(entered.id)
		return cut != nil && cut.Window != nil && is(cut)
	})
	if index < 0 {
		return nil // it was set aside already, or the user made it a cut
	}
	entered := t.entered[index]
	shown := g.shownID()
	err := g.study.Enter(func(d *study.Data) error { return d.PutAside(entered.id, why) })
	if err != nil {
		return err
	}

	t.entered = slices.Delete(t.entered, index, index+1)
	if index < len(t.entered) {
		return nil
	}
	t.replaceRun(entered.shownNext, entered.run)
	if shown == entered.shownNext {
		g.now.moveTo(entered.run, false)
	}
	return nil
}

func overlap(a, b signal.Span) bool { return a.From < b.To && b.From < a.To }
