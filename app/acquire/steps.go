package acquire

import "cutlab/models/signal"

// runOfStep returns the run that an event belongs to, given the one shown when
// it began. A level of stepped work goes by its place in its pass, so that a
// level too few or too many shifts no later pass. It is 0 for a level too many.
func (g *Guide) runOfStep(event signal.Event, shown int) int {
	t := g.timeline
	if event.Step <= 1 {
		t.pass = g.study.Data().Plan.PassAt(shown, event.Steps)
	}
	t.passIsOver = event.Step == event.Steps
	if !t.pass.Exists() {
		return shown
	}

	run := t.pass.RunOf(event.Step)
	if run != 0 && run != shown {
		if g.shownID() == shown {
			g.now.moveTo(run, true)
		}
		t.replaceRun(shown, run)
	}
	return run
}

// cursorAfter returns the run from which the next is looked for once a run has got a cut.
func (g *Guide) cursorAfter(runID int) int {
	t := g.timeline
	if t == nil || !t.steps {
		return runID
	}
	if t.pass.Exists() && t.passIsOver { // the next pass begins the series anew
		runID = t.pass.RunOf(len(t.pass.Runs))
	}
	_, following := g.study.Data().Tally().NextStep(runID)
	return idOf(following)
}
