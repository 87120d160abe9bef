package study

import (
	"cmp"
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

// Bounds of a design, beyond which a value is a slip. The errors of its check state them.
const (
	mostLevels    = 5
	leastAxial    = 0.1
	greatestAxial = 10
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
	return ExperimentDesign{
		Repeats: 1,
		Levels:  2,
		Fixed:   Levels{Depth: 1},
		Experiment: Experiment{
			Layout:    BoxB4,
			Responses: []string{Compression},
			Reduction: 0.4,
			Variables: []Variable{
				{Factor: Speed, Low: 60, High: 200},
				{Factor: Feed, Low: 0.1, High: 0.6},
				{Factor: Rake, Low: -10, High: 25},
				{Factor: PlanAngle, Low: 10, High: 90},
			},
		},
	}
}

func (e ExperimentDesign) check() error {
	if err := e.checkVariables(); err != nil {
		return err
	}
	if err := e.checkNames(); err != nil {
		return err
	}
	factors := len(e.Variables)
	switch {
	case e.Layout == BoxB4 && factors != 4:
		return i18n.Errorf("a B4 plan has 4 factors, not %d; "+
			"for another number, take a central composite plan with an axial distance of 1", factors)
	case factors < 1 || factors > plan.MaxFactors:
		return i18n.Errorf("a plan can have from 1 to %d factors", plan.MaxFactors)
	case e.Layout == Factorial && (e.Levels < 2 || e.Levels > mostLevels):
		return i18n.Errorf("a factorial plan can have from 2 to 5 levels")
	case e.Repeats < 1 || e.Repeats > MaxRepeats || e.Centre < 0 || e.Centre > MaxRepeats:
		return i18n.Errorf("a plan can be made from 1 to %d times, with up to as many centre points", MaxRepeats)
	case e.Axial != 0 && !(e.Axial >= leastAxial && e.Axial <= greatestAxial):
		return i18n.Errorf("the axial distance must be from 0.1 to 10")
	}
	return nil
}

func (e ExperimentDesign) checkVariables() error {
	for _, v := range e.Variables {
		if !(v.Low < v.High) {
			return i18n.Errorf("the low level of %s must be below its high level", v.Factor.Symbol())
		}
		if err := cmp.Or(v.Check(v.Low), v.Check(v.High)); err != nil {
			return err
		}
	}
	return nil
}

// checkNames refuses names that could not head a column or stand in a term such as V*S.
func (e ExperimentDesign) checkNames() error {
	names := slices.Clone(e.Responses)
	for _, v := range e.Variables {
		names = append(names, string(v.Factor))
	}
	for i, name := range names {
		reserved := name == "" || name == "1" || strings.EqualFold(name, "run")
		if reserved || utf8.RuneCountInString(name) > longestName || strings.ContainsAny(name, "*^\r\n") {
			return i18n.Errorf("“%s” cannot be a name here: use up to %d characters, without * and ^",
				i18n.Excerpt(name), longestName)
		}
		if slices.Contains(names[:i], name) || e.Forces && slices.Contains(Components, Component(name)) {
			return i18n.Errorf("the name %s is used twice", name)
		}
	}
	return nil
}

// roundLevel takes the rounding error off a computed level.
func roundLevel(level float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(level, 'g', 10, 64), 64) // it has just been written
	return rounded
}

// Series lays the runs out. If an axial point would need an impossible level, the
// plan is shrunk until its axial points are the levels given, and a note says so.
func (e ExperimentDesign) Series() (series Series, notes []string, err error) {
	if err := e.check(); err != nil {
		return series, nil, err
	}
	points, err := e.points()
	if err != nil {
		return series, nil, err
	}
	experiment := e.Experiment
	experiment.Variables, notes = e.possibleVariables()
	series = Series{Name: e.Name, Experiment: &experiment}
	if e.Forces {
		series.Repeats = 1
	}

	for _, point := range points {
		run := Run{Levels: Levels{}}
		maps.Copy(run.Levels, e.Fixed)
		for j, v := range experiment.Variables {
			run.Levels[v.Factor] = roundLevel(v.Range().Natural(point[j]))
		}
		series.Runs = append(series.Runs, run)
	}
	if e.Seed != 0 {
		rand.New(rand.NewPCG(e.Seed, 0)).Shuffle(len(series.Runs), reflect.Swapper(series.Runs))
	}
	return series, notes, nil
}

// axial returns how far from the centre the plan reaches, in coded units.
func (e ExperimentDesign) axial() float64 {
	if e.Layout != Composite {
		return 1
	}
	return cmp.Or(e.Axial, plan.Rotatable(len(e.Variables)))
}

// points returns the coded levels of every run, in the standard order.
func (e ExperimentDesign) points() (points [][]float64, err error) {
	factors := len(e.Variables)
	if e.Layout == Factorial {
		points, err = plan.Factorial(factors, e.Levels)
	} else {
		points, err = plan.Composite(factors, e.axial())
	}
	runs := (len(points) + e.Centre) * e.Repeats
	if err != nil || runs > MaxExperimentRuns {
		return nil, i18n.Errorf("that makes %d runs; a planned experiment can have at most %d", runs, MaxExperimentRuns)
	}
	for range e.Centre {
		points = append(points, make([]float64, factors))
	}
	return slices.Repeat(points, e.Repeats), nil
}

// possibleVariables shrinks each variable whose axial points would be impossible, with a note.
func (e ExperimentDesign) possibleVariables() (variables []Variable, notes []string) {
	axial := e.axial()
	for _, v := range e.Variables {
		coding := v.Range()
		if v.Check(coding.Natural(-axial)) != nil || v.Check(coding.Natural(axial)) != nil {
			v.Low = coding.Natural(-1 / axial)
			v.High = coding.Natural(1 / axial)
			notes = append(notes, i18n.T("The axial points of %s would be impossible, "+
				"so they are put at the levels given, and the cube inside them.", v.Factor.Symbol()))
		}
		variables = append(variables, v)
	}
	return variables, notes
}

// AddResponse gives a planned experiment another response to type.
func (p *Plan) AddResponse(id int, name string) error {
	return p.amend(id, func(s *Series) { s.Experiment.Responses = append(s.Experiment.Responses, name) })
}

// SetNameAndReduction changes a planned experiment's name and its ψ, which is 0 for none.
func (p *Plan) SetNameAndReduction(id int, name string, reduction float64) error {
	return p.amend(id, func(s *Series) {
		s.Name = name
		s.Experiment.Reduction = reduction
	})
}

// amend changes a planned experiment, and checks what it has become.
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

// AddExperiment adds a series that an ExperimentDesign laid out. It takes the place of an Untouched plan.
func (p *Plan) AddExperiment(series Series) {
	if p.Untouched() {
		p.Series = nil
	}
	experiment := *series.Experiment
	experiment.ID = p.NewID()
	series.Experiment = &experiment
	series.Runs = slices.Clone(series.Runs)
	for i := range series.Runs {
		series.Runs[i].ID = p.NewID()
	}
	p.Series = append(p.Series, series)
}
