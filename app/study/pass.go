package study

import "slices"

// Pass says which runs the levels of one pass over stepped work belong to.
type Pass struct {
	Runs []int // their IDs, from the first level on; levels beyond them have no run
	Fits bool  // the pass has as many levels as its series has runs
}

// PassAt returns the runs of a pass that was begun while a run was due. A pass
// with a level for each run of the series takes them all. Any other starts at
// the run due, and never spills into another series. There are no runs for a
// single level or for a series of tools, whose cuts go in the usual order.
func (p *Plan) PassAt(due, levels int) Pass {
	at, run := p.Run(due)
	if run == nil || levels < 2 || slices.ContainsFunc(Varying(at.Series.Runs), Factor.Angle) {
		return Pass{}
	}
	pass := Pass{Fits: levels == len(at.Series.Runs)}
	for _, run := range at.Series.Runs {
		pass.Runs = append(pass.Runs, run.ID)
	}
	if !pass.Fits {
		pass.Runs = pass.Runs[slices.Index(pass.Runs, due):]
	}
	return pass
}

// Exists reports whether the pass gives out runs at all.
func (p Pass) Exists() bool { return len(p.Runs) > 0 }

// RunOf returns the ID of the run of a level, counted from 1, or 0 if it has none.
func (p Pass) RunOf(level int) int {
	if level < 1 || level > len(p.Runs) {
		return 0
	}
	return p.Runs[level-1]
}

// Flags returns the flags that each cut of the pass gets.
func (p Pass) Flags() []Flag {
	if p.Exists() && !p.Fits {
		return []Flag{Miscounted}
	}
	return nil
}
