package surface

import (
	"fmt"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/plan"
)

// The values of the input "goal".
const (
	goalLowest  = 0
	goalHighest = 1
)

// widestLevel bounds a factor of the user's own, which may be in any unit.
const widestLevel = 1000 * calc.Huge

// surfaceCase is the surface of one response.
type surfaceCase struct {
	*calc.Case
	series    *study.Series
	variables []study.Variable
	response  analysis.Response
	terms     []plan.Term // of the chosen polynomial

	// The inputs.
	order  float64
	goal   float64
	across float64   // the index of the map's horizontal factor
	up     float64   // and of its vertical one
	levels []float64 // in the plan's units: γ, not γ/ψ
	kept   []float64 // a tick for each of terms
}

// Orders returns the polynomials that a surface can be, from the simplest.
func Orders() []calc.Option {
	return []calc.Option{
		{Flag: "linear", Label: i18n.T("linear"), Value: float64(plan.Linear)},
		{Flag: "interaction", Label: i18n.T("with interactions"), Value: float64(plan.Interaction)},
		{Flag: "quadratic", Label: i18n.T("quadratic"), Value: float64(plan.Quadratic)},
	}
}

// OrderInput declares the choice of a polynomial.
func OrderInput(value *float64, usual plan.Order) *calc.Input {
	return &calc.Input{
		Key:     "model",
		Name:    i18n.T("polynomial"),
		Value:   value,
		Options: Orders(),
		Default: float64(usual),
	}
}

func levelKey(factor int) study.InputKey { return study.InputKey(fmt.Sprintf("level-%d", factor+1)) }

func termKey(t plan.Term) study.InputKey { return study.InputKey(fmt.Sprintf("term-%d-%d", t.J, t.I)) }

func declare(k *calc.Case, series *study.Series, response string) {
	s := &surfaceCase{
		Case:      k,
		series:    series,
		variables: series.Experiment.Variables,
		response:  analysis.ResponseOf(k.Lab.Data, series, response),
	}

	order := OrderInput(&s.order, s.fullestOrder())
	goal := &calc.Input{
		Key:   "goal",
		Name:  i18n.T("best is"),
		Value: &s.goal,
		Options: []calc.Option{
			{Flag: "lowest", Label: i18n.T("the lowest"), Value: goalLowest},
			{Flag: "highest", Label: i18n.T("the highest"), Value: goalHighest},
		},
		Default: goalLowest,
	}
	k.Inputs = []*calc.Input{order, goal}
	s.declareMapAxes()
	s.declareLevels()
	s.declareTerms(plan.Order(order.Chosen(k.Entries.Inputs)))

	k.Buttons = []calc.Button{{
		Label: i18n.T("Enter the responses"),
		Press: func(w calc.Window) { w.ShowExperiment(series.Experiment.ID) },
	}}
	k.Solve = s.solve
}

// fullestOrder returns the quadratic, unless the plan has only the corners of
// the cube and perhaps its centre, which cannot tell the squares apart.
func (s *surfaceCase) fullestOrder() plan.Order {
	points := map[string]bool{}
	for _, run := range s.series.Runs {
		points[run.Levels.String()] = true
	}
	corners := 1 << len(s.variables)
	if s.series.Experiment.Layout == study.Factorial && len(points) <= corners+1 {
		return plan.Interaction
	}
	return plan.Quadratic
}

// declareMapAxes lets the user choose the map's two factors, if there are more.
func (s *surfaceCase) declareMapAxes() {
	if len(s.response.Factors) <= 2 {
		return
	}
	var factors []calc.Option
	for i, symbol := range s.response.Factors {
		factors = append(factors, calc.Option{Label: symbol, Value: float64(i)})
	}
	s.Inputs = append(s.Inputs,
		&calc.Input{
			Key:        "across",
			Name:       i18n.T("map across"),
			Value:      &s.across,
			Options:    factors,
			Default:    0,
			Unreported: true,
		},
		&calc.Input{
			Key:        "up",
			Name:       i18n.T("map upwards"),
			Value:      &s.up,
			Options:    factors,
			Default:    1,
			Unreported: true,
		})
}

func (s *surfaceCase) declareLevels() {
	s.levels = make([]float64, len(s.variables))
	for i, v := range s.variables {
		in := &calc.Input{
			Key:      levelKey(i),
			Name:     v.Label(),
			Value:    &s.levels[i],
			Default:  v.Range().Natural(0),
			Limits:   calc.Between(-widestLevel, widestLevel),
			Usual:    calc.Between(v.Low, v.High),
			Verbatim: true,
		}
		if i == 0 {
			in.Group = i18n.T("Predict at")
		}
		s.Inputs = append(s.Inputs, in)
	}
}

// declareTerms gives a tick to each term but the first, which is the constant.
func (s *surfaceCase) declareTerms(order plan.Order) {
	s.terms = plan.Terms(len(s.variables), order)
	s.kept = make([]float64, len(s.terms))
	s.kept[0] = 1
	for i := 1; i < len(s.terms); i++ {
		in := &calc.Input{
			Key:        termKey(s.terms[i]),
			Name:       wording.TermName(s.response, s.terms[i]),
			Value:      &s.kept[i],
			Tick:       true,
			Default:    1,
			Unreported: true,
			Verbatim:   true,
		}
		if i == 1 {
			in.Group = i18n.T("Terms")
		}
		s.Inputs = append(s.Inputs, in)
	}
}
