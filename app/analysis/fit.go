package analysis

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/force"
)

// Fit is the analysis of one component.
type Fit struct {
	Component study.Component
	Runs      []Run          // every run with a force of the component
	Used      []Run          // those that the law rests on: the base tool's, with cuts that count
	Factors   []study.Factor // of the law, in the order of its exponents
	Lines     []Line         // one for each series in which one factor of the law changes

	Method Method
	Law    force.Law
	Err    error // why there is no Law; what follows is then empty

	Log       force.LogFit
	Nonlinear Outcome[force.Law]
	Graphical Outcome[force.GraphicalFit]

	Adequacy Outcome[force.Adequacy]
	Interval Outcome[force.Interval] // its Run is an index into Used
	Cochran  Outcome[force.Cochran]  // likewise
	K        map[study.Factor][]Correction
	Mixed    []int // the numbers of runs whose tool differs in both angles

	hand map[study.Factor]study.Line
}

// Outcome is a value, or the reason why it cannot be had.
type Outcome[T force.Law | force.GraphicalFit | force.Adequacy | force.Interval | force.Cochran] struct {
	Value T
	Err   error
}

// Line is a series' line on log-log paper.
type Line struct {
	force.Line
	Series *study.Series
	Hand   *force.Line // the student's own, which the graphical method then uses
	series force.Series
}

// Drawn returns the line that the graphical method uses.
func (l Line) Drawn() force.Line {
	if l.Hand != nil {
		return *l.Hand
	}
	return l.Line
}

// Correction is the factor K of a tool that differs from the base in one angle.
type Correction struct {
	Angle, K float64
	Measured bool // against a cut of the base tool, not against its law
}

func (f *Fit) solve(options Options, base study.Levels) {
	var settings []study.Run
	for _, run := range f.Runs {
		if run.Base && len(run.Forces) > 0 {
			f.Used, settings = append(f.Used, run), append(settings, study.Run{Levels: run.Levels})
		}
	}
	if f.Factors = study.Varying(settings); f.Method == Given {
		f.Err = f.adopt(options)
	}
	if f.Err = cmp.Or(f.Err, f.checkLevels()); f.Err != nil {
		return
	}
	runs := f.modelRuns(f.Factors)
	f.drawLines()
	if f.Method != Given {
		if f.Err = f.fitLaws(runs); f.Err != nil {
			return
		}
	}
	var err error
	f.Adequacy.Value, err = f.Law.Adequacy(runs)
	f.Adequacy.Err = f.explain(err)
	f.Interval.Value, err = force.MeanInterval(runs)
	f.Interval.Err = f.explain(err)
	f.Cochran.Value, err = force.CochranTest(runs)
	f.Cochran.Err = f.explain(err)
	f.correct(runs, base)
}

func (f *Fit) modelRuns(factors []study.Factor) []force.Run {
	runs := make([]force.Run, len(f.Used))
	for i, run := range f.Used {
		runs[i] = run.over(factors)
	}
	return runs
}

// adopt takes the user's law, which must have an exponent for each factor that varies.
func (f *Fit) adopt(options Options) error {
	for _, factor := range f.Factors {
		if _, ok := options.Exponents[factor]; !ok {
			return i18n.Errorf("%s varies, but the given law has no exponent for it", factor.Symbol())
		}
	}
	f.Factors, f.Law = nil, force.Law{C: options.C}
	for _, factor := range study.Order(options.Exponents) {
		f.Factors, f.Law.Exponents = append(f.Factors, factor), append(f.Law.Exponents, options.Exponents[factor])
	}
	return nil
}

func (f *Fit) checkLevels() error {
	if len(f.Used) == 0 {
		return i18n.Errorf("no cut of the base tool counts yet")
	}
	if len(f.Factors) == 0 {
		return i18n.Errorf("too few levels: columns t, S and V each have one value at most, and a law needs at least two levels of one of them")
	}
	for _, run := range f.Used {
		for _, factor := range f.Factors {
			if _, ok := run.Levels[factor]; !ok {
				return i18n.Errorf("run %d, column %s: the law needs this level, and it is not entered", run.Number, factor.Symbol())
			}
		}
	}
	return nil
}

func (f *Fit) drawLines() {
	for from := 0; from < len(f.Used); {
		series, to := f.Used[from].Series, from
		line := Line{Series: series, series: force.Series{Factor: slices.Index(f.Factors, series.Factor)}}
		var settings []study.Run
		for ; to < len(f.Used) && f.Used[to].Series == series; to++ {
			line.series.Runs = append(line.series.Runs, f.Used[to].over(f.Factors))
			settings = append(settings, study.Run{Levels: f.Used[to].Levels})
		}
		var err error
		if line.Line, err = line.series.Line(); err == nil && len(study.Varying(settings)) == 1 {
			if hand, ok := f.hand[series.Factor]; ok {
				line.Hand = new(force.Line(hand))
			}
			f.Lines = append(f.Lines, line)
		}
		from = to
	}
}

func (f *Fit) fitLaws(runs []force.Run) (err error) {
	if f.Log, err = force.FitLog(runs); err != nil {
		return f.explain(err)
	}
	f.Nonlinear.Value, err = force.FitForces(runs)
	f.Nonlinear.Err = f.explain(err)
	var series []force.Series
	var lines []force.Line
	for _, line := range f.Lines {
		series, lines = append(series, line.series), append(lines, line.Drawn())
	}
	f.Graphical.Value, err = force.FitGraphical(series, lines)
	f.Graphical.Err = f.explain(err)
	f.Law, err = f.By(f.Method)
	return err
}

// By returns the law as a method finds it.
func (f *Fit) By(method Method) (force.Law, error) {
	switch method {
	case Nonlinear:
		return f.Nonlinear.Value, f.Nonlinear.Err
	case Graphical:
		return f.Graphical.Value.Law, f.Graphical.Err
	}
	return f.Log.Law, nil
}

// At returns the law's force for the base tool at some levels.
func (f *Fit) At(levels study.Levels) float64 {
	return f.Law.At(Run{Levels: levels}.over(f.Factors).Levels)
}

// Cuts returns the number of cuts that the law rests on.
func (f *Fit) Cuts() (n int) {
	for _, run := range f.Used {
		n += len(run.Forces)
	}
	return n
}

// correct finds K for each angle; several runs at one angle give their mean.
func (f *Fit) correct(base []force.Run, angles study.Levels) {
	type samples struct {
		k         []float64
		estimated bool
	}
	found := map[study.Factor]map[float64]samples{study.Rake: {}, study.PlanAngle: {}}
	for _, run := range f.Runs {
		if run.Base || len(run.Forces) == 0 {
			continue
		}
		differs := study.Varying([]study.Run{{Levels: angles}, {Levels: tool(run.Levels)}})
		// A factor that the law leaves out must be at the base tool's level, or K would carry its effect.
		stray := slices.ContainsFunc(study.Order(run.Levels, f.Used[0].Levels), func(factor study.Factor) bool {
			_, set := run.Levels[factor]
			if slices.Contains(f.Factors, factor) {
				return !set
			}
			return !factor.Angle() && run.Levels[factor] != f.Used[0].Levels[factor]
		})
		if len(differs) != 1 || stray {
			f.Mixed = append(f.Mixed, run.Number)
			continue
		}
		k, measured := f.Law.Correction(base, run.over(f.Factors))
		s := found[differs[0]][run.Levels[differs[0]]]
		found[differs[0]][run.Levels[differs[0]]] = samples{append(s.k, k), s.estimated || !measured}
	}
	f.K = map[study.Factor][]Correction{}
	for factor, byAngle := range found {
		if len(byAngle) == 0 {
			continue
		}
		byAngle[angles[factor]] = samples{k: []float64{1}}
		for _, angle := range slices.Sorted(maps.Keys(byAngle)) {
			f.K[factor] = append(f.K[factor], Correction{angle, stat.Mean(byAngle[angle].k, nil), !byAngle[angle].estimated})
		}
	}
}

func symbols(factors []study.Factor) string {
	parts := make([]string, len(factors))
	for i, f := range factors {
		parts[i] = f.Symbol()
	}
	return strings.Join(parts, ", ")
}

// explain puts an error of the models into the user's words.
func (f *Fit) explain(err error) error {
	if e, ok := errors.AsType[*force.ConfoundedError](err); ok {
		if e.Factor == 0 {
			return i18n.Errorf("too few levels: column %s hardly changes", f.Factors[0].Symbol())
		}
		return i18n.Errorf("columns %s vary together, so their exponents cannot be told apart; add runs in which %s alone changes",
			symbols(f.Factors[:e.Factor+1]), f.Factors[e.Factor].Symbol())
	}
	if e, ok := errors.AsType[*force.NoSeriesError](err); ok {
		return i18n.Errorf("the graphical method needs a series in which %s alone changes", f.Factors[e.Factor].Symbol())
	}
	switch {
	case err == nil:
		return nil
	case errors.Is(err, force.ErrTooFewRuns):
		return i18n.Errorf("too few levels: a law in %s needs at least %d runs, and there are %d", symbols(f.Factors), len(f.Factors)+1, len(f.Used))
	case errors.Is(err, force.ErrNoRepeats):
		return i18n.Errorf("there are too few repeated cuts")
	case errors.Is(err, force.ErrNoScatter):
		return i18n.Errorf("the repeated cuts are all exactly equal")
	case errors.Is(err, force.ErrNoFreedom):
		return i18n.Errorf("there are no more different runs than coefficients")
	}
	return i18n.Errorf("the fit does not converge; look for a mistyped force")
}
