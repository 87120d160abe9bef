package study

import (
	"slices"
	"time"

	"cutlab/app/i18n"
)

// ErrGone says that an edit names a run or a cut that was removed meanwhile.
func ErrGone() error { return i18n.Errorf("that run or cut is no longer in the plan") }

func errRepeats() error { return i18n.Errorf("a run can have from 1 to %d cuts", MaxRepeats) }

// AddCut puts a cut in a run's first free place and returns the cut's ID.
func (p *Plan) AddCut(runID int, cut Cut) (int, error) {
	_, run := p.Run(runID)
	if run == nil {
		return 0, ErrGone()
	}
	if cut.ID == 0 {
		cut.ID = p.NewID()
	}
	run.add(cut)
	return cut.ID, nil
}

// add puts a cut in the run's first free place.
func (r *Run) add(cut Cut) {
	place := r.FreePlace()
	if place < len(r.Cuts) {
		r.Cuts[place] = cut
	} else {
		r.Cuts = append(r.Cuts, cut)
	}
}

// remove takes one of the run's cuts out of it, and returns it.
func (r *Run) remove(cutID int) Cut {
	index := slices.IndexFunc(r.Cuts, func(c Cut) bool { return c.ID == cutID })
	cut := r.Cuts[index].unbound()
	r.Cuts = slices.Delete(r.Cuts, index, index+1)
	r.trim()
	return cut
}

// unbound returns the cut without the flag that depends on its run.
func (c Cut) unbound() Cut {
	c.Flags = slices.DeleteFunc(slices.Clone(c.Flags), func(f Flag) bool { return f == Far })
	return c
}

// SetForce types one force of a run's cut, counted from 0. A nil value clears it.
func (p *Plan) SetForce(runID, index int, c Component, value *float64) error {
	_, run := p.Run(runID)
	if run == nil {
		return ErrGone()
	}
	if index >= MaxRepeats {
		return errRepeats()
	}
	for len(run.Cuts) <= index {
		run.Cuts = append(run.Cuts, Cut{ID: p.NewID(), Origin: Typed})
	}
	cut := &run.Cuts[index]
	if cut.Window != nil {
		return i18n.Errorf("a recorded cut cannot be typed over; " +
			"open it with Enter to exclude it or to move its window")
	}
	if value == nil {
		delete(cut.Values, c)
		run.trim()
		return nil
	}
	if err := c.Check(*value); err != nil {
		return err
	}
	if cut.blank() {
		*cut = Cut{ID: cut.ID, Origin: Typed, Values: Values{}, Made: time.Now()}
	}
	cut.Values[c] = *value
	return nil
}

// trim drops the empty places at the end of the run.
func (r *Run) trim() {
	for len(r.Cuts) > 0 && r.Cuts[len(r.Cuts)-1].blank() {
		r.Cuts = r.Cuts[:len(r.Cuts)-1]
	}
}

// SetLevel changes one setting of a run.
func (p *Plan) SetLevel(runID int, f Factor, value float64) error {
	at, run := p.Run(runID)
	if run == nil {
		return ErrGone()
	}
	check := f.Check
	if at.Series.Experiment != nil {
		check = Variable{Factor: f}.Check
	}
	if err := check(value); err != nil {
		return err
	}
	if run.Levels == nil {
		run.Levels = Levels{}
	}
	run.Levels[f] = value
	varying := Varying(at.Series.Runs)
	if len(varying) == 1 && at.Series.Experiment == nil {
		at.Series.Factor = varying[0]
	}
	return nil
}

// Exclude keeps a cut out of the fit, with the reason, or takes it back in.
func (p *Plan) Exclude(cutID int, excluded bool, reason string) error {
	_, _, cut := p.Cut(cutID)
	if cut == nil {
		return ErrGone()
	}
	cut.Excluded = excluded
	cut.Reason = ""
	if excluded {
		cut.Reason = reason
	}
	return nil
}

// MoveCut moves a cut to another run.
func (p *Plan) MoveCut(cutID, runID int) error {
	_, from, cut := p.Cut(cutID)
	if cut == nil {
		return ErrGone()
	}
	_, to := p.Run(runID)
	if to == nil {
		return ErrGone()
	}
	if from != to {
		to.add(from.remove(cutID))
	}
	return nil
}

// SetTool gives another angle to every run that uses a tool.
func (p *Plan) SetTool(tool Levels, angle Factor, value float64) error {
	if err := angle.Check(value); err != nil {
		return err
	}
	for _, run := range p.LawRuns() {
		if SameTool(tool, run.Levels) {
			run.Levels[angle] = value
		}
	}
	return nil
}

// RemoveRun takes a run out of the plan, and its series if that leaves it empty.
func (p *Plan) RemoveRun(runID int) {
	for i := range p.Series {
		p.Series[i].Runs = slices.DeleteFunc(p.Series[i].Runs, func(r Run) bool { return r.ID == runID })
	}
	p.Series = slices.DeleteFunc(p.Series, func(s Series) bool { return len(s.Runs) == 0 })
}
