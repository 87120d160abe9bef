package analysis

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/models/plan"
)

// Response is one response of a planned experiment, in the runs that have it.
type Response struct {
	Name      string
	Factors   []string // symbols, in the order of Data.Ranges
	Blocks    []string
	Runs      []int // the number of each row of Data in the plan; may be nil
	Data      plan.Data
	Simulated bool
}

// Measurer returns a function that gives a run's typed response, or else the
// mean of its cuts' force of that name.
func Measurer(d *study.Data) func(study.Run, string) (float64, bool) {
	forces := d.Forces()
	return func(run study.Run, name string) (float64, bool) {
		if v, typed := run.Responses[name]; typed {
			return v, true
		}
		var sum, n float64
		for _, cut := range run.Cuts {
			if p, ok := forces[cut.ID][study.Component(name)]; ok && !cut.Excluded {
				sum, n = sum+p, n+1
			}
		}
		return sum / n, n > 0
	}
}

// ResponseNames returns an experiment's responses: the typed ones, and then the
// forces. Torque is among them once a cut has it.
func ResponseNames(s *study.Series) []string {
	names := slices.Clone(s.Experiment.Responses)
	for _, c := range study.Components {
		if s.Repeats > 0 && (c != study.M || slices.ContainsFunc(s.Runs, func(r study.Run) bool {
			return slices.ContainsFunc(r.Cuts, func(cut study.Cut) bool { return cut.Values[c] != 0 })
		})) {
			names = append(names, string(c))
		}
	}
	return names
}

// ResponseOf gathers a response of an experiment.
func ResponseOf(d *study.Data, s *study.Series, name string) Response {
	e, measure := s.Experiment, Measurer(d)
	r := Response{Name: name}
	for _, v := range e.Variables {
		symbol, divisor := v.Factor.Symbol(), e.Divisor(v.Factor)
		if v.Factor.Angle() && e.Reduction > 0 {
			symbol += "/ψ"
		}
		r.Factors, r.Data.Ranges = append(r.Factors, symbol), append(r.Data.Ranges, plan.Range{Low: v.Low / divisor, High: v.High / divisor})
	}
	for i, run := range s.Runs {
		value, ok := measure(run, name)
		if !ok {
			continue
		}
		var levels []float64
		for _, v := range e.Variables {
			levels = append(levels, run.Levels[v.Factor]/e.Divisor(v.Factor))
		}
		r.Runs, r.Data.Levels, r.Data.Values = append(r.Runs, d.Plan.Number(s, i)), append(r.Data.Levels, levels), append(r.Data.Values, value)
		_, typed := run.Responses[name]
		r.Simulated = r.Simulated || !typed && slices.ContainsFunc(run.Cuts, func(c study.Cut) bool { return c.Origin == study.Simulated })
	}
	return r
}

// Surface is a response's polynomial.
type Surface struct {
	Response
	*plan.Surface
	Lost []plan.Term // asked for, but the runs cannot estimate them
}

// Fit fits those of the terms that the runs can estimate.
func (r Response) Fit(terms []plan.Term) (*Surface, error) {
	if len(r.Data.Values) == 0 {
		return nil, i18n.Errorf("no run has a value of %s yet", r.Name)
	}
	s := &Surface{Response: r, Lost: r.Data.Inestimable(terms)}
	kept := slices.DeleteFunc(slices.Clone(terms), func(t plan.Term) bool { return slices.Contains(s.Lost, t) })
	var err error
	if s.Surface, err = r.Data.Fit(kept); err != nil || len(kept) == 1 && len(s.Lost) > 0 {
		return nil, i18n.Errorf("the %d runs that have %s cannot estimate the terms %s; make more runs, at other levels", len(r.Data.Values), r.Name, r.TermNames(s.Lost))
	}
	return s, nil
}

// TermKey returns a term as scripts know it: 1, V, V*S, V^2.
func (r Response) TermKey(t plan.Term) string {
	switch {
	case t.I == 0:
		return "1"
	case t.J == 0:
		return r.Factors[t.I-1]
	case t.J == t.I:
		return r.Factors[t.I-1] + "^2"
	}
	return r.Factors[t.J-1] + "*" + r.Factors[t.I-1]
}

// TermName returns a term in notation.
func (r Response) TermName(t plan.Term) string {
	factor := func(i int) string {
		if name := r.Factors[i-1]; !strings.ContainsAny(name, "/ ") {
			return name
		}
		return "(" + r.Factors[i-1] + ")"
	}
	switch {
	case t.J == 0:
		return r.TermKey(t)
	case t.J == t.I:
		return notation.Sup(factor(t.I), "2")
	}
	return factor(t.J) + "·" + factor(t.I)
}

// TermNames lists terms.
func (r Response) TermNames(terms []plan.Term) string {
	var names []string
	for _, t := range terms {
		names = append(names, r.TermName(t))
	}
	return strings.Join(names, ", ")
}

// Equation writes the polynomial, in coded units x1, x2 … or in natural ones.
func (s *Surface) Equation(coded bool) string {
	names, coefficients, digits := s.Response, s.Natural, 6
	if coded {
		names.Factors, coefficients, digits = nil, s.Coded, 4
		for i := range s.Factors {
			names.Factors = append(names.Factors, notation.Sub("x", strconv.Itoa(i+1)))
		}
	}
	text := s.Name + " ="
	for i, c := range coefficients {
		switch {
		case c.Value < 0:
			text += " −\u00a0"
		case i > 0:
			text += " +\u00a0"
		default:
			text += " "
		}
		if text += notation.Scientific(i18n.Digits(math.Abs(c.Value), digits)); c.I > 0 {
			text += "·" + names.TermName(c.Term)
		}
	}
	return text
}

// Insignificant returns the terms, the constant apart, whose interval holds 0.
func (s *Surface) Insignificant() (terms []plan.Term) {
	for _, c := range s.Coded {
		if c.I > 0 && c.Insignificant() {
			terms = append(terms, c.Term)
		}
	}
	return terms
}

// Warnings returns what a reader of the surface should know.
func (s *Surface) Warnings() (warnings []string) {
	if len(s.Lost) > 0 {
		warnings = append(warnings, i18n.T("These runs cannot estimate %s, so the surface goes without.", s.TermNames(s.Lost)))
	}
	if s.Freedom == 0 {
		warnings = append(warnings, i18n.T("There are only as many points as coefficients, so the fit says nothing of its own error."))
	}
	if test := s.LackOfFit; test != nil && test.F > test.Critical {
		warnings = append(warnings, i18n.T("The surface misses the runs by more than their repeats scatter: F = %s, above %s.", i18n.Digits(test.F, 3), i18n.Digits(test.Critical, 3)))
	}
	return warnings
}
