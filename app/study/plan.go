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
	udm := Dynamometers()[1]
	d := Data{Setup: Setup{Dynamometer: udm.Name, Limits: udm.Limits}}
	for _, s := range []struct {
		factor Factor
		levels []float64
	}{
		{Depth, []float64{0.5, 1, 1.5, 2, 3}},
		{Feed, []float64{0.08, 0.13, 0.2, 0.3, 0.5}},
		{Rake, []float64{-10, 0, 10, 20}},
		{PlanAngle, []float64{60, 90}},
	} {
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

// Counts reports whether the cut has values and is not excluded.
func (c Cut) Counts() bool { return len(c.Values) > 0 && !c.Excluded }

// Done returns the number of the run's cuts that count.
func (r *Run) Done() (n int) {
	for _, cut := range r.Cuts {
		if cut.Counts() {
			n++
		}
	}
	return n
}

// FreePlace returns the index that the run's next cut will have.
func (r *Run) FreePlace() int {
	if i := slices.IndexFunc(r.Cuts, func(c Cut) bool { return len(c.Values) == 0 }); i >= 0 {
		return i
	}
	return len(r.Cuts)
}

// Progress returns how many of the cuts wanted are made.
func (p *Plan) Progress() (done, wanted int) {
	for at, run := range p.Runs() {
		done, wanted = done+min(run.Done(), at.Series.Repeats), wanted+at.Series.Repeats
	}
	return done, wanted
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

// Next returns the first run that lacks cuts, looking from the run with the ID
// from to the end and then from the start. It is nil when the plan is done.
func (p *Plan) Next(from int) (Position, *Run) {
	var first *Run
	var firstAt Position
	reached := false
	for at, run := range p.Runs() {
		reached = reached || run.ID == from
		if run.Done() >= at.Series.Repeats {
			continue
		}
		if reached {
			return at, run
		}
		if first == nil {
			firstAt, first = at, run
		}
	}
	return firstAt, first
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
	return slices.DeleteFunc(Order(all...), func(f Factor) bool {
		return !slices.ContainsFunc(all, func(l Levels) bool { return !sameLevel(l, all[0], f) })
	})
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

// String says what the flag means.
func (f Flag) String() string {
	switch f {
	case Short:
		return i18n.T("too short")
	case Unsteady:
		return i18n.T("unsteady")
	case Overloaded:
		return i18n.T("overloaded")
	case Broken:
		return i18n.T("broken by a gap")
	case Far:
		return i18n.T("far from the law so far (check the feed and the depth)")
	}
	return i18n.T("zero unknown")
}

// Doubts lists the cut's flags in words.
func (c Cut) Doubts() string {
	parts := make([]string, len(c.Flags))
	for i, f := range c.Flags {
		parts[i] = f.String()
	}
	return strings.Join(parts, ", ")
}

// String returns the origin in words.
func (o Origin) String() string {
	switch o {
	case Measured:
		return i18n.T("measured")
	case Simulated:
		return i18n.T("simulated")
	case Imported:
		return i18n.T("imported")
	}
	return i18n.T("typed")
}

// MeanReading returns the mean reading of the run's cuts that count, or NaN.
func (r *Run) MeanReading(c Component) float64 {
	var sum, n float64
	for _, cut := range r.Cuts {
		if v, ok := cut.Values[c]; ok && cut.Instrument != "" && !cut.Excluded {
			sum, n = sum+v, n+1
		}
	}
	return sum / n
}

// Cuts returns the number of cuts entered, excluded ones too.
func (p *Plan) Cuts() (n int) {
	for _, run := range p.Runs() {
		for _, cut := range run.Cuts {
			n += min(1, len(cut.Values))
		}
	}
	return n
}
