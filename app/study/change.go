package study

import (
	"maps"
	"slices"
	"time"

	"cutlab/app/i18n"
)

// ErrGone says that an edit names a run or a cut that was removed meanwhile.
func ErrGone() error { return i18n.Errorf("that run or cut is no longer in the plan") }

// AddCut puts a cut in a run's first free place and returns the cut's ID.
func (p *Plan) AddCut(runID int, cut Cut) (int, error) {
	_, run := p.Run(runID)
	if run == nil {
		return 0, ErrGone()
	}
	if cut.ID == 0 {
		cut.ID = p.NewID()
	}
	if at := run.FreePlace(); at < len(run.Cuts) {
		run.Cuts[at] = cut
	} else {
		run.Cuts = append(run.Cuts, cut)
	}
	return cut.ID, nil
}

// SetForce types one force of a run's cut, counted from 0. A nil value clears it.
func (p *Plan) SetForce(runID, index int, c Component, value *float64) error {
	_, run := p.Run(runID)
	if run == nil {
		return ErrGone()
	}
	if index >= MaxRepeats {
		return i18n.Errorf("a run can have from 1 to %d cuts", MaxRepeats)
	}
	for len(run.Cuts) <= index {
		run.Cuts = append(run.Cuts, Cut{ID: p.NewID(), Origin: Typed})
	}
	cut := &run.Cuts[index]
	if cut.Window != nil {
		return i18n.Errorf("a recorded cut cannot be typed over; open it with Enter to exclude it or to move its window")
	}
	if value == nil {
		delete(cut.Values, c)
		run.trim()
		return nil
	}
	if err := c.Check(*value); err != nil {
		return err
	}
	if len(cut.Values) == 0 {
		*cut = Cut{ID: cut.ID, Origin: Typed, Values: Values{}, Made: time.Now()}
	}
	cut.Values[c] = *value
	return nil
}

// trim drops the empty places at the end of the run.
func (r *Run) trim() {
	for len(r.Cuts) > 0 && len(r.Cuts[len(r.Cuts)-1].Values) == 0 {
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
	if varying := Varying(at.Series.Runs); len(varying) == 1 && at.Series.Experiment == nil {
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
	if cut.Excluded, cut.Reason = excluded, reason; !excluded {
		cut.Reason = ""
	}
	return nil
}

// MoveCut moves a cut to another run.
func (p *Plan) MoveCut(cutID, runID int) error {
	_, from, cut := p.Cut(cutID)
	if cut == nil {
		return ErrGone()
	}
	if from.ID == runID {
		return nil
	}
	moved := *cut
	moved.Flags = slices.DeleteFunc(moved.Flags, func(f Flag) bool { return f == Far })
	from.Cuts = slices.DeleteFunc(from.Cuts, func(c Cut) bool { return c.ID == cutID })
	from.trim()
	_, err := p.AddCut(runID, moved)
	return err
}

// Design is a series as a user describes it.
type Design struct {
	Name    string
	Factor  Factor
	Levels  []float64 // of Factor, one for each run
	Fixed   Levels    // the other factors
	Repeats int
}

// Design describes the series. It has no factor unless one alone changes.
func (s *Series) Design() Design {
	design := Design{Name: s.Name, Repeats: s.Repeats}
	if s.Factor != "" && !slices.ContainsFunc(Varying(s.Runs), func(f Factor) bool { return f != s.Factor }) {
		design.Factor, design.Fixed = s.Factor, s.Fixed()
		for _, run := range s.Runs {
			design.Levels = append(design.Levels, run.Levels[s.Factor])
		}
	}
	return design
}

// RemoveSeries takes out a series that has no cuts.
func (p *Plan) RemoveSeries(index int) error {
	if index >= len(p.Series) {
		return ErrGone()
	}
	if !(&Plan{Series: p.Series[index : index+1]}).Empty() {
		return i18n.Errorf("this series has cuts; remove its runs one by one if you mean to lose them")
	}
	p.Series = slices.Delete(p.Series, index, index+1)
	return nil
}

// SetSeries gives a series a new design; the index after the last adds one.
// A run whose level remains keeps its cuts, and one with cuts is never dropped.
func (p *Plan) SetSeries(index int, design Design) error {
	if design.Repeats < 1 || design.Repeats > MaxRepeats {
		return i18n.Errorf("a run can have from 1 to %d cuts", MaxRepeats)
	}
	if index >= len(p.Series) {
		index, p.Series = len(p.Series), append(p.Series, Series{})
	}
	series := &p.Series[index]
	if series.Name, series.Repeats = design.Name, design.Repeats; design.Factor == "" {
		return nil
	}
	if len(design.Levels) == 0 {
		return i18n.Errorf("a series needs at least one level")
	}
	old := series.Runs
	series.Factor, series.Runs = design.Factor, nil
	for _, level := range design.Levels {
		var run Run
		if i := slices.IndexFunc(old, func(r Run) bool { return r.Levels[design.Factor] == level }); i >= 0 {
			run = old[i]
			old = slices.Delete(old, i, i+1)
		} else {
			run.ID = p.NewID()
		}
		run.Levels = Levels{}
		maps.Copy(run.Levels, design.Fixed)
		run.Levels[design.Factor] = level
		for f, v := range run.Levels {
			if err := f.Check(v); err != nil {
				return err
			}
		}
		series.Runs = append(series.Runs, run)
	}
	for _, run := range old {
		if len(run.Cuts) > 0 {
			return i18n.Errorf("the run at %s has cuts, so its level must stay; to correct a level, type over it in the grid", run.Levels)
		}
	}
	return nil
}

// SetTool gives another angle to every run that uses a tool.
func (p *Plan) SetTool(tool Levels, angle Factor, value float64) error {
	if err := angle.Check(value); err != nil {
		return err
	}
	for _, run := range p.LawRuns() {
		if sameLevel(tool, run.Levels, Rake) && sameLevel(tool, run.Levels, PlanAngle) {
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
