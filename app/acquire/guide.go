package acquire

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
)

// Guide leads through a study's plan: it shows which run is next, and enters
// each cut in the run that was shown when the cut began. Its methods may be
// called from several goroutines.
type Guide struct {
	study *store.Study

	acting   sync.Mutex // held through a key's action or a cut's entry, disk time included
	now      GuideState // guarded by acting
	timeline *timeline  // guarded by acting; nil unless recording

	published atomic.Pointer[GuideState] // now, for readers, who never wait for the disk
}

// GuideState is what a guide remembers beside the plan.
type GuideState struct {
	LastCut   int // the ID of the cut entered last
	LastAside int // the ID of the latest event, if it was set aside

	OnHold bool // what begins now is set aside
	Manual bool // a simulated rig cuts only when asked

	RepeatWaiting bool // the cut in progress will be excluded when it ends
	RepeatRefused bool // Repeat found that the latest event was no cut

	// Taken and Doubtful count the sound cuts entered, and the events that need a look.
	Taken, Doubtful int

	cursor int  // the run from which the next one is looked for
	stay   bool // the cursor's run is next even if it has all its cuts
}

// NewGuide starts at the first run that lacks cuts and was not skipped.
func NewGuide(s *store.Study) *Guide {
	g := &Guide{study: s}
	g.now.cursor = s.Data().Plan.Cursor
	g.published.Store(new(g.now))
	return g
}

// State returns the guide's state now. It differs from an earlier one if there is anything new to show.
func (g *Guide) State() GuideState { return *g.published.Load() }

// act makes a change to the guide, and notes what is shown from then on.
func (g *Guide) act(change func() error) error {
	g.acting.Lock()
	defer g.acting.Unlock()
	err := change()
	if g.timeline != nil {
		g.timeline.show(g.shownID(), g.now.OnHold)
		g.now.RepeatWaiting = g.timeline.waiting()
	}
	g.published.Store(new(g.now))
	g.saveCursor()
	return err
}

// saveCursor stores the cursor if a new guide would otherwise ask for another run.
func (g *Guide) saveCursor() {
	d := g.study.Data()
	_, stored := d.Tally().Next(d.Plan.Cursor)
	_, present := d.Tally().Next(g.now.cursor)
	if stored == present {
		return
	}
	// If the disk fails, the next cut or edit tells of it.
	_ = g.study.Enter(func(d *study.Data) error {
		d.Plan.Cursor = g.now.cursor
		return nil
	})
}

// set is act for a change that cannot fail.
func (g *Guide) set(change func()) {
	_ = g.act(func() error {
		change()
		return nil
	})
}

func (s GuideState) next(d *study.Data) (study.Position, *study.Run) {
	at, run := d.Plan.Run(s.cursor)
	if s.stay && run != nil {
		return at, run
	}
	return d.Tally().Next(s.cursor)
}

// shownID returns the ID of the next run, or 0 when the plan is done.
func (g *Guide) shownID() int {
	_, run := g.now.next(g.study.Data())
	return idOf(run)
}

func idOf(run *study.Run) int {
	if run == nil {
		return 0
	}
	return run.ID
}

// Next returns the run that the next cut goes to, or nil when the plan is done.
func (g *Guide) Next() (study.Position, *study.Run) { return g.State().next(g.study.Data()) }

// Last returns the cut entered last and its run, or nils.
func (g *Guide) Last() (study.Position, *study.Run, *study.Cut) {
	return g.study.Data().Plan.Cut(g.State().LastCut)
}

// Changes returns the factors that must be set anew for the next run: those
// that differ from the last cut's, or all of them before the first.
func (g *Guide) Changes() []study.Factor {
	_, next := g.Next()
	_, last, _ := g.Last()
	switch {
	case next == nil:
		return nil
	case last == nil:
		return slices.Collect(maps.Keys(next.Levels))
	}
	return study.Varying([]study.Run{*last, *next})
}

// ToolDue reports whether the next run needs another tool than the last cut was made with.
func (g *Guide) ToolDue() bool {
	_, next := g.Next()
	_, last, _ := g.Last()
	return next != nil && last != nil && !study.SameTool(last.Levels, next.Levels)
}

func (s *GuideState) moveTo(runID int, stay bool) {
	s.cursor = runID
	s.stay = stay
	s.RepeatRefused = false
}

// GoTo makes a run the next one, even if it has all its cuts.
func (g *Guide) GoTo(runID int) {
	g.set(func() { g.now.moveTo(runID, true) })
}

// Step skips to the following run that lacks cuts (+1), or goes back to the
// run before (−1). A cut in progress stays in the run that it began in.
func (g *Guide) Step(by int) {
	g.set(func() {
		var ids []int
		for _, run := range g.study.Data().Plan.Runs() {
			ids = append(ids, run.ID)
		}
		if len(ids) == 0 {
			return
		}
		at := slices.Index(ids, g.shownID())
		if at < 0 {
			at = len(ids)
		}
		g.now.moveTo(ids[max(0, at+by)%len(ids)], by < 0)
	})
}

// SetHold stops or resumes the entry of cuts, while hands are on the machine.
func (g *Guide) SetHold(hold bool) {
	g.set(func() { g.now.OnHold = hold })
}

// SetManual chooses whether a simulated rig waits to be asked for each cut.
func (g *Guide) SetManual(manual bool) {
	g.set(func() { g.now.Manual = manual })
}

// Repeat excludes the cut in progress, or else the last one, and makes its run
// the next one. If the latest event was set aside, that was the failed attempt,
// so a sound cut before it is left alone.
func (g *Guide) Repeat() error {
	return g.act(func() error {
		if g.timeline != nil && g.timeline.busy {
			g.timeline.repeat(0)
			return nil
		}
		d := g.study.Data()
		_, _, last := d.Plan.Cut(g.now.LastCut)
		aside := d.FindAside(g.now.LastAside)
		sound := last != nil && !last.Excluded && len(last.Flags) == 0
		g.now.RepeatRefused = sound && aside != nil && aside.Why != study.Held

		excluded := 0
		var err error
		if !g.now.RepeatRefused {
			excluded, err = g.excludeLast()
		}
		// A cut may have begun that the detector has not seen yet.
		if g.timeline != nil {
			g.timeline.repeat(excluded)
		}
		return err
	})
}

// RepeatLast excludes the cut entered last, whatever has happened since, and makes its run the next one.
func (g *Guide) RepeatLast() error {
	return g.act(func() error {
		_, err := g.excludeLast()
		return err
	})
}

// excludeLast returns the ID of the cut that it excluded, or 0 if there was none to exclude.
func (g *Guide) excludeLast() (int, error) {
	_, run, cut := g.study.Data().Plan.Cut(g.now.LastCut)
	if cut == nil || cut.Excluded {
		return 0, nil
	}
	err := g.study.Edit(func(d *study.Data) error { return d.Plan.Exclude(cut.ID, true, repeatReason(*cut)) })
	if err != nil {
		return 0, err
	}
	g.now.moveTo(run.ID, true)
	g.now.LastAside = 0
	return cut.ID, nil
}

func repeatReason(cut study.Cut) string {
	if len(cut.Flags) == 0 {
		return i18n.T("cut again")
	}
	return i18n.T("cut again") + ": " + cut.Doubts()
}

// Restore makes an event that was set aside a cut of the run that was shown
// when it began. If there was none, it goes to the next run.
func (g *Guide) Restore(id int) error {
	return g.act(func() error {
		event := g.study.Data().FindAside(id)
		if event == nil {
			return study.ErrGone()
		}
		shown := g.shownID()
		_, run := g.study.Data().Plan.Run(event.Run)
		runID := idOf(run)
		if runID == 0 {
			runID = shown
		}
		if runID == 0 {
			return i18n.Errorf("no run lacks a cut; press ← until the run that it belongs to is shown, and try again")
		}

		err := g.study.Edit(func(d *study.Data) error {
			if restored := d.FindAside(id); restored != nil {
				restored.Cut.Flags = append(restored.Cut.Flags, signFlags(d, restored.Cut)...)
			}
			return d.Restore(id, runID)
		})
		if err != nil {
			return err
		}
		if runID == shown {
			g.now.moveTo(g.cursorAfter(runID), false)
		}
		g.noteRestored(event.Cut)
		return nil
	})
}

// noteRestored makes a restored cut the last one, unless the machine has been set for another since.
func (g *Guide) noteRestored(cut study.Cut) {
	_, _, last := g.study.Data().Plan.Cut(g.now.LastCut)
	if last == nil || !cut.Made.Before(last.Made) {
		g.now.LastCut = cut.ID
	}
	if g.now.LastAside == cut.ID {
		g.now.LastAside = 0
		g.now.RepeatRefused = false
	}
}
