package study

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"cutlab/app/i18n"
	"cutlab/models/plan"
)

// Limits of a planned experiment.
const (
	MaxExperimentRuns = 2000
	longestName       = 24
)

// ExperimentDesign is a planned experiment as a user describes it.
type ExperimentDesign struct {
	Experiment
	Name    string
	Levels  int     // of each factor of a factorial
	Axial   float64 // of a composite plan, in coded units; 0 is the rotatable distance
	Centre  int     // centre points
	Repeats int     // of the whole plan
	Seed    uint64  // of the random order; 0 keeps the standard order
	Fixed   Levels
	Forces  bool // the dynamometer's forces are responses
}

// ChipExperimentDesign returns the B4 plan for chip compression. The angles are the
// paper's; it does not give its speeds and feeds, so these lie around its example.
func ChipExperimentDesign() ExperimentDesign {
	return ExperimentDesign{Repeats: 1, Levels: 2, Fixed: Levels{Depth: 1}, Experiment: Experiment{Layout: BoxB4, Responses: []string{Compression}, Reduction: 0.4,
		Variables: []Variable{{Factor: Speed, Low: 60, High: 200}, {Factor: Feed, Low: 0.1, High: 0.6}, {Factor: Rake, Low: -10, High: 25}, {Factor: PlanAngle, Low: 10, High: 90}}}}
}

func (b ExperimentDesign) check() error {
	names := slices.Clone(b.Responses)
	for _, v := range b.Variables {
		if names = append(names, string(v.Factor)); !(v.Low < v.High) {
			return i18n.Errorf("the low level of %s must be below its high level", v.Factor.Symbol())
		}
		for _, level := range []float64{v.Low, v.High} {
			if err := v.Check(level); err != nil {
				return err
			}
		}
	}
	for i, name := range names {
		if name == "" || utf8.RuneCountInString(name) > longestName || strings.ContainsAny(name, "*^\r\n") || name == "1" || strings.EqualFold(name, "run") {
			return i18n.Errorf("“%s” cannot be a name here: use up to %d characters, without * and ^", i18n.Excerpt(name), longestName)
		}
		if slices.Contains(names[:i], name) || b.Forces && slices.Contains(Components, Component(name)) {
			return i18n.Errorf("the name %s is used twice", name)
		}
	}
	switch k := len(b.Variables); {
	case b.Layout == BoxB4 && k != 4:
		return i18n.Errorf("a B4 plan has 4 factors, not %d; for another number, take a central composite plan with an axial distance of 1", k)
	case k < 1 || k > plan.MaxFactors:
		return i18n.Errorf("a plan can have from 1 to %d factors", plan.MaxFactors)
	case b.Layout == Factorial && (b.Levels < 2 || b.Levels > 5):
		return i18n.Errorf("a factorial plan can have from 2 to 5 levels")
	case b.Repeats < 1 || b.Repeats > MaxRepeats || b.Centre < 0 || b.Centre > MaxRepeats:
		return i18n.Errorf("a plan can be made from 1 to %d times, with up to as many centre points", MaxRepeats)
	case b.Axial != 0 && !(b.Axial >= 0.1 && b.Axial <= 10):
		return i18n.Errorf("the axial distance must be from 0.1 to 10")
	}
	return nil
}

// tidy rounds a computed level to what a machine can be set to, and no further.
func tidy(level float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(level, 'g', 10, 64), 64) // it has just been written
	return rounded
}

// Series lays the runs out. If an axial point would need an impossible level, the
// plan is shrunk until its axial points are the levels given, and a note says so.
func (b ExperimentDesign) Series() (series Series, notes []string, err error) {
	if err := b.check(); err != nil {
		return series, nil, err
	}
	k, experiment := len(b.Variables), b.Experiment
	if b.Layout != Composite {
		b.Axial = 1
	} else if b.Axial == 0 {
		b.Axial = plan.Rotatable(k)
	}
	points, err := plan.Composite(k, b.Axial)
	if b.Layout == Factorial {
		points, err = plan.Factorial(k, b.Levels)
	}
	if runs := (len(points) + b.Centre) * b.Repeats; err != nil || runs > MaxExperimentRuns {
		return series, nil, i18n.Errorf("that makes %d runs; a planned experiment can have at most %d", runs, MaxExperimentRuns)
	}
	experiment.Variables = slices.Clone(b.Variables)
	for i, v := range b.Variables {
		if r := v.Range(); v.Check(r.Natural(-b.Axial)) != nil || v.Check(r.Natural(b.Axial)) != nil {
			experiment.Variables[i].Low, experiment.Variables[i].High = r.Natural(-1/b.Axial), r.Natural(1/b.Axial)
			notes = append(notes, i18n.T("The axial points of %s would be impossible, so they are put at the levels given, and the cube inside them.", v.Factor.Symbol()))
		}
	}
	series = Series{Name: b.Name, Experiment: &experiment}
	if b.Forces {
		series.Repeats = 1
	}
	for _, point := range slices.Repeat(append(points, slices.Repeat([][]float64{make([]float64, k)}, b.Centre)...), b.Repeats) {
		run := Run{Levels: Levels{}}
		maps.Copy(run.Levels, b.Fixed)
		for j, v := range experiment.Variables {
			run.Levels[v.Factor] = tidy(v.Range().Natural(point[j]))
		}
		series.Runs = append(series.Runs, run)
	}
	if b.Seed != 0 {
		rand.New(rand.NewPCG(b.Seed, 0)).Shuffle(len(series.Runs), reflect.Swapper(series.Runs))
	}
	return series, notes, nil
}

// AddResponse gives a planned experiment another response to type.
func (p *Plan) AddResponse(id int, name string) error {
	return p.amend(id, func(s *Series) { s.Experiment.Responses = append(s.Experiment.Responses, name) })
}

// Describe changes a planned experiment's name and its ψ, which is 0 for none.
func (p *Plan) Describe(id int, name string, reduction float64) error {
	return p.amend(id, func(s *Series) { s.Name, s.Experiment.Reduction = name, reduction })
}

func (p *Plan) amend(id int, change func(*Series)) error {
	for s := range p.Experiments() {
		if s.Experiment.ID == id {
			change(s)
			return ExperimentDesign{Experiment: *s.Experiment, Forces: s.Repeats > 0, Levels: 2, Repeats: 1}.check()
		}
	}
	return ErrGone()
}

// Untouched reports whether the plan is still the lab manual's, with no cuts.
func (p *Plan) Untouched() bool { return reflect.DeepEqual(p.Series, New().Plan.Series) }

// AddExperiment adds a series that a ExperimentDesign laid out. It takes the place of an Untouched plan.
func (p *Plan) AddExperiment(series Series) {
	if p.Untouched() {
		p.Series = nil
	}
	experiment := *series.Experiment
	experiment.ID, series.Experiment, series.Runs = p.NewID(), &experiment, slices.Clone(series.Runs)
	for i := range series.Runs {
		series.Runs[i].ID = p.NewID()
	}
	p.Series = append(p.Series, series)
}
