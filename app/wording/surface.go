package wording

import (
	"math"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/models/plan"
)

// The significant digits of a surface's coefficients. In natural units large
// terms nearly cancel, so they need more.
const (
	codedDigits   = 4
	naturalDigits = 6
)

// TermName writes a term of a response's polynomial in notation.
func TermName(r analysis.Response, t plan.Term) string {
	switch {
	case t.J == 0:
		return r.TermKey(t)
	case t.J == t.I:
		return notation.Sup(operand(r.Factors[t.I-1]), "2")
	}
	return operand(r.Factors[t.J-1]) + "·" + operand(r.Factors[t.I-1])
}

// operand brackets a name that would be misread in a product or under a power.
func operand(name string) string {
	if strings.ContainsAny(name, "/ ") {
		return "(" + name + ")"
	}
	return name
}

func termNames(r analysis.Response, terms []plan.Term) string {
	var names []string
	for _, term := range terms {
		names = append(names, TermName(r, term))
	}
	return strings.Join(names, ", ")
}

// NaturalEquation writes a surface's polynomial in the factors' own units.
func NaturalEquation(s *analysis.Surface) string {
	return equation(s.Response, s.Natural, naturalDigits)
}

// CodedEquation writes a surface's polynomial in the coded units x1, x2 and so on.
func CodedEquation(s *analysis.Surface) string {
	coded := analysis.Response{Name: s.Name}
	for i := range s.Factors {
		coded.Factors = append(coded.Factors, notation.Sub("x", strconv.Itoa(i+1)))
	}
	return equation(coded, s.Coded, codedDigits)
}

func equation(r analysis.Response, coefficients []plan.Coefficient, digits int) string {
	text := r.Name + " ="
	for i, coefficient := range coefficients {
		switch {
		case coefficient.Value < 0:
			text += " −\u00a0"
		case i > 0:
			text += " +\u00a0"
		default:
			text += " "
		}

		text += notation.Scientific(i18n.Digits(math.Abs(coefficient.Value), digits))
		if coefficient.I > 0 {
			text += "·" + TermName(r, coefficient.Term)
		}
	}
	return text
}

// SurfaceError words the reason why a response has no surface. It is nil for nil.
func SurfaceError(p *analysis.SurfaceProblem) error {
	if p == nil {
		return nil
	}

	runs := len(p.Response.Data.Values)
	if runs == 0 {
		return i18n.Errorf("no run has a value of %s yet", p.Response.Name)
	}
	return i18n.Errorf("the %d runs that have %s cannot estimate the terms %s; make more runs, at other levels",
		runs, p.Response.Name, termNames(p.Response, p.Lost))
}

// SurfaceWarnings says what a reader of a surface should know.
func SurfaceWarnings(s *analysis.Surface) (sentences []string) {
	if len(s.Lost) > 0 {
		lost := termNames(s.Response, s.Lost)
		sentences = append(sentences, i18n.T("These runs cannot estimate %s, so the surface goes without.", lost))
	}
	if s.Freedom == 0 {
		sentences = append(sentences,
			i18n.T("There are only as many points as coefficients, so the fit says nothing of its own error."))
	}
	if s.Inadequate() {
		sentences = append(sentences,
			i18n.T("The surface misses the runs by more than their repeats scatter: F = %s, above %s.",
				i18n.Digits(s.LackOfFit.F, 3), i18n.Digits(s.LackOfFit.Critical, 3)))
	}
	return sentences
}
