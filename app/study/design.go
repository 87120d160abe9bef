package study

import (
	"maps"
	"slices"

	"cutlab/app/i18n"
)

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
	othersChange := slices.ContainsFunc(Varying(s.Runs), func(f Factor) bool { return f != s.Factor })
	if s.Factor == "" || othersChange {
		return design
	}
	design.Factor = s.Factor
	design.Fixed = s.Fixed()
	for _, run := range s.Runs {
		design.Levels = append(design.Levels, run.Levels[s.Factor])
	}
	return design
}

// RemoveSeries takes out a series that has no cuts.
func (p *Plan) RemoveSeries(index int) error {
	if index >= len(p.Series) {
		return ErrGone()
	}
	for _, run := range p.Series[index].Runs {
		if len(run.Cuts) > 0 {
			return i18n.Errorf("this series has cuts; remove its runs one by one if you mean to lose them")
		}
	}
	p.Series = slices.Delete(p.Series, index, index+1)
	return nil
}

// SetSeries gives a series a new design; the index after the last adds one.
// A run whose level remains keeps its cuts, and one with cuts is never dropped.
func (p *Plan) SetSeries(index int, design Design) error {
	if design.Repeats < 1 || design.Repeats > MaxRepeats {
		return errRepeats()
	}
	if index >= len(p.Series) {
		index = len(p.Series)
		p.Series = append(p.Series, Series{})
	}
	series := &p.Series[index]
	series.Name = design.Name
	series.Repeats = design.Repeats
	if design.Factor == "" {
		return nil
	}

	runs, err := p.layOut(design, series.Runs)
	if err != nil {
		return err
	}
	series.Factor = design.Factor
	series.Runs = runs
	return nil
}

// layOut returns a run for each level of a design, reusing the old run of that level if there is one.
func (p *Plan) layOut(design Design, old []Run) (runs []Run, err error) {
	if len(design.Levels) == 0 {
		return nil, i18n.Errorf("a series needs at least one level")
	}
	unused := slices.Clone(old)
	for _, level := range design.Levels {
		var run Run
		same := slices.IndexFunc(unused, func(r Run) bool { return r.Levels[design.Factor] == level })
		if same >= 0 {
			run = unused[same]
			unused = slices.Delete(unused, same, same+1)
		} else {
			run.ID = p.NewID()
		}

		run.Levels = Levels{}
		maps.Copy(run.Levels, design.Fixed)
		run.Levels[design.Factor] = level
		for f, value := range run.Levels {
			if err := f.Check(value); err != nil {
				return nil, err
			}
		}
		runs = append(runs, run)
	}

	for _, run := range unused {
		if len(run.Cuts) > 0 {
			return nil, i18n.Errorf("the run at %s has cuts, so its level must stay; "+
				"to correct a level, type over it in the grid", run.Levels)
		}
	}
	return runs, nil
}
