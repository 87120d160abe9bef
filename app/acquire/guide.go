package acquire

import (
	"maps"
	"slices"
	"sync"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/models/signal"
)

// The work of the virtual lathe, where the set-up does not give it.
const (
	usualDiameter = 60.0  // mm
	usualRPM      = 500.0 // rev/min
)

// Guide leads through a study's plan: it knows which run is next, and enters
// cuts there. Its methods may be called from several goroutines.
type Guide struct {
	study *store.Study

	mu     sync.Mutex
	cursor int  // the run from which the next one is looked for
	held   bool // the cursor's run is next even if it has all its cuts
	pinned int  // the run whose settings a simulated machine is cutting with
	last   int  // the cut entered last
	manual bool
}

// NewGuide starts at the first run that lacks cuts.
func NewGuide(s *store.Study) *Guide { return &Guide{study: s} }

// Next returns the run that the next cut goes to, or nil when the plan is done.
func (g *Guide) Next() (study.Position, *study.Run) {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.next(&g.study.Data().Plan)
}

func (g *Guide) next(plan *study.Plan) (study.Position, *study.Run) {
	if at, run := plan.Run(g.cursor); g.held && run != nil {
		return at, run
	}
	return plan.Next(g.cursor)
}

// Last returns the cut entered last and its run, or nils.
func (g *Guide) Last() (study.Position, *study.Run, *study.Cut) {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.study.Data().Plan.Cut(g.last)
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

// GoTo makes a run the next one, even if it has all its cuts.
func (g *Guide) GoTo(runID int) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.cursor, g.held = runID, true
}

// Step skips to the following run that lacks cuts (+1), or goes back to the
// run before (−1).
func (g *Guide) Step(by int) {
	g.mu.Lock()
	defer g.mu.Unlock()
	plan := &g.study.Data().Plan
	var ids []int
	for _, run := range plan.Runs() {
		ids = append(ids, run.ID)
	}
	at := len(ids)
	if _, run := g.next(plan); run != nil {
		at = slices.Index(ids, run.ID)
	}
	if len(ids) > 0 {
		g.cursor, g.held = ids[max(0, at+by)%len(ids)], by < 0
	}
}

// Repeat excludes the last cut and makes its run the next one.
func (g *Guide) Repeat() error {
	_, run, cut := g.Last()
	if cut == nil {
		return nil
	}
	g.GoTo(run.ID)
	reason := i18n.T("cut again")
	if len(cut.Flags) > 0 {
		reason += ": " + cut.Doubts()
	}
	return g.study.Edit(func(d *study.Data) error { return d.Plan.Exclude(cut.ID, true, reason) })
}

// Automatic reports whether a simulated rig makes its cuts unasked.
func (g *Guide) Automatic() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return !g.manual
}

// SetAutomatic chooses whether a simulated rig makes its cuts unasked.
func (g *Guide) SetAutomatic(automatic bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.manual = !automatic
}

func (g *Guide) pin(runID int) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.pinned = runID
}

// CutOnce has a simulated machine make the next run's cut.
func (g *Guide) CutOnce(machine device.Simulator) error {
	_, run := g.Next()
	if run == nil {
		return nil
	}
	g.pin(run.ID)
	return Explain(machine.Cut(Conditions(g.study.Data().Setup, run.Levels)))
}

// enter puts a cut in the next place. One made after the plan is done is kept
// too, but excluded, since nothing says what its settings were.
func (g *Guide) enter(r *store.Recording, event signal.Event) error {
	var runID, cutID int
	err := g.study.Edit(func(d *study.Data) (err error) {
		g.mu.Lock()
		at, run := d.Plan.Run(g.pinned)
		if run == nil {
			at, run = g.next(&d.Plan)
		}
		g.mu.Unlock()
		cut := d.CutOf(r.ID, r.RecordingInfo, event)
		pz, calibrated := d.Converter(cut.Instrument, cut.Values.Components()).Apply(cut.Values)[study.Pz]
		if run != nil && at.Series.Experiment == nil && calibrated && analysis.Far(d, run.Levels, pz) {
			cut.Flags = append(cut.Flags, study.Far)
		}
		if run == nil {
			cut.Excluded, cut.Reason = true, i18n.T("made after the plan was done")
			for _, last := range d.Plan.Runs() {
				run = last
			}
		}
		if run == nil {
			return nil // with no plan at all, the cut stays in the recording
		}
		runID = run.ID
		cutID, err = d.Plan.AddCut(run.ID, cut)
		return err
	})
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.pinned == 0 || g.cursor == runID { // otherwise the user may have moved on during a simulated cut
		g.cursor, g.held = runID, false
	}
	g.last, g.pinned = cutID, 0
	return err
}

// Conditions returns what a simulated machine is set to for a run.
func Conditions(setup study.Setup, levels study.Levels) device.Conditions {
	if setup.Diameter == nil {
		setup.Diameter = new(usualDiameter)
	}
	if setup.RPM == nil {
		setup.RPM = new(usualRPM)
	}
	all := study.UsualLevels()
	all[study.Speed], _ = setup.Speed()
	maps.Copy(all, levels)
	return device.Conditions{Depth: all[study.Depth], Feed: all[study.Feed], Speed: all[study.Speed],
		Rake: all[study.Rake], PlanAngle: all[study.PlanAngle], Diameter: *setup.Diameter}
}
