package study

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"cutlab/app/i18n"
)

// Limits of a plan.
const (
	MaxRuns    = 20_000
	MaxRepeats = 100
)

// New returns a study with the lab manual's plan: 5 depths, 5 feeds, 4 rake
// angles and 2 plan angles, each cut three times.
func New() Data {
	d := Data{Plan: Plan{ToolsApart: true}}
	template := []struct {
		factor Factor
		levels []float64
	}{
		{Depth, []float64{0.5, 1, 1.5, 2, 3}},
		{Feed, []float64{0.08, 0.13, 0.2, 0.3, 0.5}},
		{Rake, []float64{-10, 0, 10, 20}},
		{PlanAngle, []float64{60, 90}},
	}
	for _, s := range template {
		series := Series{Factor: s.factor, Repeats: 3}
		for _, level := range s.levels {
			run := Run{ID: d.Plan.NewID(), Levels: UsualLevels()}
			run.Levels[s.factor] = level
			series.Runs = append(series.Runs, run)
		}
		d.Plan.Series = append(d.Plan.Series, series)
	}
	return d
}

// UsualLevels returns the settings that the template holds fixed.
func UsualLevels() Levels { return Levels{Depth: 1.5, Feed: 0.2, Rake: 0, PlanAngle: 45} }

// NewID returns a number that no run or cut has had.
func (p *Plan) NewID() int {
	p.LastID++
	return p.LastID
}

// Position is a run's place in the plan.
type Position struct {
	Number int // counted from 1 over all series
	Series *Series
}

// Runs yields every run in order.
func (p *Plan) Runs() iter.Seq2[Position, *Run] {
	return func(yield func(Position, *Run) bool) {
		number := 0
		for s := range p.Series {
			for r := range p.Series[s].Runs {
				number++
				if !yield(Position{number, &p.Series[s]}, &p.Series[s].Runs[r]) {
					return
				}
			}
		}
	}
}

// Run returns the run with an ID, or nil.
func (p *Plan) Run(id int) (Position, *Run) {
	for at, run := range p.Runs() {
		if run.ID == id {
			return at, run
		}
	}
	return Position{}, nil
}

// Cut returns the cut with an ID and its run, or nils.
func (p *Plan) Cut(id int) (Position, *Run, *Cut) {
	for at, run := range p.Runs() {
		for i := range run.Cuts {
			if run.Cuts[i].ID == id {
				return at, run, &run.Cuts[i]
			}
		}
	}
	return Position{}, nil, nil
}

// FreePlace returns the index that the run's next cut will have.
func (r *Run) FreePlace() int {
	blank := slices.IndexFunc(r.Cuts, Cut.blank)
	if blank >= 0 {
		return blank
	}
	return len(r.Cuts)
}

// Empty reports whether no cut has been entered.
func (p *Plan) Empty() bool {
	for _, run := range p.Runs() {
		if len(run.Cuts) > 0 {
			return false
		}
	}
	return true
}

// Used returns the factors that any of the LawRuns sets.
func (p *Plan) Used() []Factor {
	var all []Levels
	for _, run := range p.LawRuns() {
		all = append(all, run.Levels)
	}
	return Order(all...)
}

// Varying returns the factors whose level is not the same in all the runs.
func Varying(runs []Run) []Factor {
	all := make([]Levels, len(runs))
	for i, run := range runs {
		all[i] = run.Levels
	}
	var varying []Factor
	for _, f := range Order(all...) {
		differs := func(levels Levels) bool { return !sameLevel(levels, all[0], f) }
		if slices.ContainsFunc(all, differs) {
			varying = append(varying, f)
		}
	}
	return varying
}

// Tool returns the levels that belong to the tool: its angles.
func (l Levels) Tool() Levels {
	angles := maps.Clone(l)
	maps.DeleteFunc(angles, func(f Factor, _ float64) bool { return !f.Angle() })
	return angles
}

// SameTool reports whether two settings have the same rake and plan angles.
func SameTool(a, b Levels) bool {
	return sameLevel(a, b, Rake) && sameLevel(a, b, PlanAngle)
}

func sameLevel(a, b Levels, f Factor) bool {
	x, inA := a[f]
	y, inB := b[f]
	return inA == inB && x == y
}

// Title returns the user's name for the series, or one made from its factor.
func (s *Series) Title() string {
	switch {
	case s.Name != "":
		return s.Name
	case s.Experiment != nil:
		return s.Experiment.Layout.Name()
	case s.Factor != "":
		return s.Factor.Name() + " " + s.Factor.Symbol()
	}
	return i18n.T("several factors")
}

// Fixed returns the levels that all the series' runs share.
func (s *Series) Fixed() Levels {
	if len(s.Runs) == 0 {
		return nil
	}
	fixed := maps.Clone(s.Runs[0].Levels)
	for _, f := range append(Varying(s.Runs), s.Factor) {
		delete(fixed, f)
	}
	return fixed
}

// String writes the levels in full: t = 1.5 mm, S = 0.2 mm/rev.
func (l Levels) String() string {
	var parts []string
	for _, f := range Order(l) {
		parts = append(parts, f.Setting(l[f]))
	}
	return strings.Join(parts, "; ")
}

// Cuts returns the number of cuts entered, excluded ones too.
func (p *Plan) Cuts() (n int) {
	for _, run := range p.Runs() {
		for _, cut := range run.Cuts {
			if !cut.blank() {
				n++
			}
		}
	}
	return n
}
