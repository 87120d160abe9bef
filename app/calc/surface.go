package calc

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/models/plan"
)

// Orders returns the polynomials that a surface can be.
func Orders() []Option {
	return []Option{{"linear", i18n.T("linear"), float64(plan.Linear)}, {"interaction", i18n.T("with interactions"), float64(plan.Interaction)}, {"quadratic", i18n.T("quadratic"), float64(plan.Quadratic)}}
}

func surfaces(d *study.Data) (all []Calculator) {
	for series := range d.Plan.Experiments() {
		for _, name := range analysis.ResponseNames(series) {
			all = append(all, SurfaceOf(series, name))
		}
	}
	return all
}

// SurfaceOf returns the calculator of a response of an experiment.
func SurfaceOf(series *study.Series, response string) Calculator {
	name := response + ": " + i18n.Excerpt(series.Title())
	return Calculator{Key: study.ModelKey(fmt.Sprintf("surface %d %s", series.Experiment.ID, response)), Topic: Surfaces, Experiment: series.Experiment.ID, Name: name, Title: i18n.T("Response surface of %s", name),
		Caveat:  i18n.T("Least squares by QR in coded units. The intervals are at 95 %%, from the scatter about the surface. The surface holds only within the plan's bounds."),
		declare: func(k *Case) { (&surface{Case: k, series: series}).declare(response) }}
}

type surface struct {
	*Case
	series                  *study.Series
	response                analysis.Response
	order, goal, across, up float64
	levels                  []float64 // in the plan's units: γ, not γ/ψ
	terms                   []plan.Term
	kept                    []float64 // for each of terms
}

func termKey(t plan.Term) study.InputKey { return study.InputKey(fmt.Sprintf("term-%d-%d", t.J, t.I)) }

func (s *surface) declare(response string) {
	s.response = analysis.ResponseOf(s.Lab.Data, s.series, response)
	e := s.series.Experiment
	order := choice(&s.order, "model", i18n.T("polynomial"), Orders()...)
	if order.Default = float64(plan.Quadratic); e.Layout == study.Factorial && s.twoLevels() {
		order.Default = float64(plan.Interaction)
	}
	s.Inputs = []*Input{order, choice(&s.goal, "goal", i18n.T("best is"), Option{"lowest", i18n.T("the lowest"), 0}, Option{"highest", i18n.T("the highest"), 1})}
	var axes []Option
	for i, symbol := range s.response.Factors {
		axes = append(axes, Option{Label: symbol, Value: float64(i)})
	}
	if len(axes) > 2 {
		s.Inputs = append(s.Inputs, choice(&s.across, "across", i18n.T("map across"), axes...).aside(),
			choice(&s.up, "up", i18n.T("map upwards"), axes...).aside().with(func(in *Input) { in.Default = 1 }))
	}
	s.levels = make([]float64, len(e.Variables))
	for i, v := range e.Variables {
		in := number(&s.levels[i], study.InputKey("level-"+strconv.Itoa(i+1)), v.Label(), "", "", v.Range().Natural(0)).within(-huge*1e3, huge*1e3).usual(v.Low, v.High)
		if s.Inputs = append(s.Inputs, in.with(func(in *Input) { in.Verbatim = true })); i == 0 {
			in.under(i18n.T("Predict at"))
		}
	}
	s.terms = plan.Terms(len(e.Variables), plan.Order(cell(s.Entries.Inputs, "model", order.Default)))
	s.kept = make([]float64, len(s.terms))
	for i, t := range s.terms[1:] {
		in := tick(&s.kept[i+1], termKey(t), s.response.TermName(t), 1).aside()
		if s.Inputs = append(s.Inputs, in.with(func(in *Input) { in.Verbatim = true })); i == 0 {
			in.under(i18n.T("Terms"))
		}
	}
	s.solve = s.fit
}

// twoLevels reports whether the plan has only the corners of the cube, and perhaps its centre.
func (s *surface) twoLevels() bool {
	points := map[string]bool{}
	for _, run := range s.series.Runs {
		points[run.Levels.String()] = true
	}
	return len(points) <= 1<<len(s.series.Experiment.Variables)+1
}

func (s *surface) fit() error {
	s.Simulated = s.response.Simulated
	terms := slices.DeleteFunc(slices.Clone(s.terms), func(t plan.Term) bool { return t.I > 0 && s.kept[slices.Index(s.terms, t)] == 0 })
	fit, err := s.response.Fit(terms)
	if err != nil {
		return NeedsError{err}
	}
	if s.Surface, s.Warnings = fit, fit.Warnings(); len(fit.Runs) < len(s.series.Runs) {
		s.warn(i18n.T("Only %d of the plan's %d runs have a value so far.", len(fit.Runs), len(s.series.Runs)))
	}
	e, at := s.series.Experiment, slices.Clone(s.levels)
	best, highest := fit.Extremes()
	if s.goal == 1 {
		best = highest
	}
	s.add("value", i18n.T("at these settings"), "", fit.At(s.scaled(at)...), "").Symbol = fit.Name
	s.add("interval", i18n.T("its interval, ±"), "", fit.Band(s.scaled(at)...), "")
	s.describe(fit)
	var settings []string
	for i, v := range e.Variables {
		level := best[i] * e.Divisor(v.Factor)
		s.outside(v.Factor.Symbol(), at[i], v.Low, v.High, i18n.T("the plan"))
		settings = append(settings, v.Factor.Symbol()+"\u00a0=\u00a0"+amount(level, strings.TrimPrefix(strings.TrimPrefix(v.Label(), v.Factor.Symbol()), ", ")))
	}
	s.Verdict = i18n.T("Within the plan's bounds, %s is best at %s: %s ± %s.", fit.Name, strings.Join(settings, "; "), digits(fit.At(best...), 4), digits(fit.Band(best...), 2))
	s.view(i18n.T("Map"), func() []figure.Graph { return []figure.Graph{s.contours(fit)} })
	s.Views = append(s.Views, View{Name: i18n.T("Coefficients"), Formulas: []string{fit.Equation(true), coding(s.response), fit.Equation(false)}, Tables: []Table{Coefficients(fit)}})
	s.view(i18n.T("Residuals"), func() []figure.Graph { return residuals(fit) })
	if idle := fit.Insignificant(); len(idle) > 0 {
		s.Actions = append(s.Actions, s.changing(i18n.T("Remove insignificant terms"), func(m *study.Model) {
			for _, t := range idle {
				m.Inputs.Set(termKey(t), new(0.0))
			}
		}))
	}
	s.Actions = append(s.Actions, s.changing(i18n.T("Go to the best settings"), func(m *study.Model) {
		for i, v := range e.Variables {
			m.Inputs.Set(study.InputKey("level-"+strconv.Itoa(i+1)), new(min(max(i18n.Rounded(best[i]*e.Divisor(v.Factor)), v.Low), v.High)))
		}
	}))
	return nil
}

// describe adds how well a surface fits.
func (k *Case) describe(fit *analysis.Surface) {
	k.add("runs", i18n.T("runs"), "", float64(len(fit.Residuals)), "").Group = i18n.T("The fit")
	k.add("r2", i18n.T("variance explained"), "R²", fit.R2, "")
	k.add("deviation", i18n.T("scatter about the surface"), "s", fit.Deviation, "")
	if test := fit.LackOfFit; test != nil {
		k.add("lack_of_fit.F", i18n.T("lack of fit"), "F", test.F, "")
		k.add("lack_of_fit.critical", i18n.T("the most that passes"), fmt.Sprintf("F_{%d;%d}", test.Miss, test.Pure), test.Critical, "")
	} else {
		k.add("", i18n.T("lack of fit (needs repeated runs)"), "F", none, "")
	}
}

// scaled turns the plan's levels into the surface's.
func (s *surface) scaled(levels []float64) []float64 {
	levels = slices.Clone(levels)
	for i, v := range s.series.Experiment.Variables {
		levels[i] /= s.series.Experiment.Divisor(v.Factor)
	}
	return levels
}

// coding writes how each factor is coded.
func coding(response analysis.Response) string {
	var parts []string
	for i, r := range response.Data.Ranges {
		centre, sign := r.Natural(0), "−"
		if centre < 0 {
			sign = "+"
		}
		parts = append(parts, strings.ReplaceAll(fmt.Sprintf("%s = (%s %s %s)/%s", notation.Sub("x", strconv.Itoa(i+1)), response.Factors[i], sign,
			i18n.Number(math.Abs(centre)), i18n.Number(r.High-centre)), " ", "\u00a0"))
	}
	return strings.Join(parts, ";  ")
}

func (s *surface) contours(fit *analysis.Surface) figure.Graph {
	variables, x, y := s.series.Experiment.Variables, int(s.across), int(s.up)
	if x == y {
		y = (x + 1) % len(variables)
	}
	at := func(across, up float64) float64 {
		levels := slices.Clone(s.levels)
		levels[y], levels[x] = up, across
		return fit.At(s.scaled(levels)...)
	}
	runs := figure.Layer{Name: i18n.T("runs"), Mark: figure.Dots, Shade: 1}
	for i, levels := range fit.Data.Levels {
		p := figure.Point{X: levels[x] * s.series.Experiment.Divisor(variables[x].Factor), Y: levels[y] * s.series.Experiment.Divisor(variables[y].Factor)}
		if x == y {
			p.Y = fit.Data.Values[i]
		}
		runs.Points = append(runs.Points, p)
	}
	if x == y { // one factor
		return figure.Graph{Title: fit.Name + " = f(" + fit.Factors[0] + ")", X: figure.Axis{Label: variables[0].Label()}, Y: figure.Axis{Label: fit.Name},
			Layers: []figure.Layer{line("", 2, figure.Sampled(variables[0].Low, variables[0].High, 60, func(v float64) float64 { return at(v, v) })), runs}}
	}
	g := figure.Contours(figure.Point{X: variables[x].Low, Y: variables[y].Low}, figure.Point{X: variables[x].High, Y: variables[y].High}, at)
	var held []string
	for i, v := range variables {
		if i != x && i != y {
			held = append(held, v.Factor.Symbol()+"\u00a0=\u00a0"+i18n.Number(s.levels[i]))
		}
	}
	if g.Title = i18n.T("Lines of equal %s", fit.Name); len(held) > 0 {
		g.Title += " " + i18n.T("at %s", strings.Join(held, "; "))
	}
	g.X, g.Y = figure.Axis{Label: variables[x].Label()}, figure.Axis{Label: variables[y].Label()}
	g.Layers = append(g.Layers, runs, here(s.levels[x], s.levels[y]))
	return g
}

// Coefficients returns a surface's terms in coded and in natural units.
func Coefficients(fit *analysis.Surface) Table {
	t := Table{Caption: i18n.T("Coefficients of %s, with their 95 %% intervals", fit.Name), Words: 1,
		Head: []string{i18n.T("Term"), i18n.T("coded"), "±", i18n.T("natural"), "±", i18n.T("significant")}}
	for _, natural := range fit.Natural {
		row := []string{fit.TermName(natural.Term), "—", "—", digits(natural.Value, 6), digits(natural.Interval, 2), i18n.T("removed")}
		if i := slices.IndexFunc(fit.Coded, func(c plan.Coefficient) bool { return c.Term == natural.Term }); i >= 0 {
			row[1], row[2], row[5] = digits(fit.Coded[i].Value, 4), digits(fit.Coded[i].Interval, 2), significance(fit.Coded[i])
		}
		t.Rows = append(t.Rows, row)
	}
	for i, c := range fit.Shifts {
		t.Rows = append(t.Rows, []string{i18n.T("block %s", fit.Blocks[i+1]), digits(c.Value, 4), digits(c.Interval, 2), digits(c.Value, 6), digits(c.Interval, 2), significance(c)})
	}
	return t
}

func significance(c plan.Coefficient) string {
	switch {
	case !known(c.Interval):
		return "—"
	case c.Insignificant():
		return "✗ " + i18n.T("no")
	}
	return i18n.T("yes")
}

func residuals(fit *analysis.Surface) []figure.Graph {
	graphs := []figure.Graph{{Title: i18n.T("Residuals against the surface"), X: figure.Axis{Label: fit.Name}}, {Title: i18n.T("Residuals in the order of the runs"), X: figure.Axis{Label: i18n.T("Run")}}}
	for i := range graphs {
		dots, low, high := figure.Layer{Mark: figure.Dots, Shade: 1}, math.Inf(1), math.Inf(-1)
		for run, miss := range fit.Residuals {
			x := []float64{fit.Data.Values[run] - miss, float64(fit.Runs[run])}[i]
			dots.Points, low, high = append(dots.Points, figure.Point{X: x, Y: math.Round(miss*1e9) / 1e9}), min(low, x), max(high, x)
		}
		graphs[i].Y.Label, graphs[i].Layers = i18n.T("measured less fitted"), []figure.Layer{{Mark: figure.Thin, Points: []figure.Point{{X: low}, {X: high}}}, dots}
	}
	return graphs
}

// RunTable returns an experiment's runs, in their order, with their responses.
func RunTable(d *study.Data, series *study.Series) Table {
	t, measure, names := Table{Caption: i18n.T("The runs, in the order of cutting"), Head: []string{i18n.T("Run")}}, analysis.Measurer(d), analysis.ResponseNames(series)
	if fixed := series.Fixed(); len(fixed) > 0 {
		t.Caption += ", " + i18n.T("at %s", fixed)
	}
	for _, v := range series.Experiment.Variables {
		t.Head = append(t.Head, v.Label())
	}
	t.Head = append(t.Head, names...)
	for i, run := range series.Runs {
		row := []string{strconv.Itoa(d.Plan.Number(series, i))}
		for _, v := range series.Experiment.Variables {
			row = append(row, i18n.Short(run.Levels[v.Factor]))
		}
		for _, name := range names {
			if row = append(row, ""); len(run.Cuts) > 0 || len(run.Responses) > 0 {
				if v, ok := measure(run, name); ok {
					row[len(row)-1] = i18n.Short(v)
				}
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
