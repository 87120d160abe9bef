package wording

import (
	"errors"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// NoLaw returns the reason why no component has a law, or nil if one has.
func NoLaw(result *analysis.Result) error {
	problem := result.Problem()
	if problem == nil {
		return nil
	}
	return errors.New(Reason(problem))
}

// WhyNoLaw returns the sentence that stands in the place of a law.
func WhyNoLaw(p *analysis.Problem) string { return i18n.T("No law: %v.", Reason(p)) }

// Reason words a problem as a clause, with no capital and no full stop.
func Reason(p *analysis.Problem) string {
	factor := p.Factor.Symbol()
	switch p.Kind {
	case analysis.NoForces:
		return i18n.T("the study has no forces yet")
	case analysis.NoBaseCuts:
		return i18n.T("no cut of the base tool counts yet")
	case analysis.NoVaryingFactor:
		return i18n.T("too few levels: columns t, S and V each have one value at most, " +
			"and a law needs at least two levels of one of them")
	case analysis.MissingLevel:
		return i18n.T("run %d, column %s: the law needs this level, and it is not entered", p.Run, factor)
	case analysis.MissingExponent:
		return i18n.T("%s varies, but the given law has no exponent for it", factor)
	case analysis.ConstantFactor:
		return i18n.T("too few levels: column %s hardly changes", factor)
	case analysis.Confounded:
		return i18n.T("columns %s vary together, so their exponents cannot be told apart; "+
			"add runs in which %s alone changes", symbols(p.Factors), factor)
	case analysis.NoSeries:
		return i18n.T("the graphical method needs a series in which %s alone changes", factor)
	case analysis.TooFewRuns:
		return i18n.T("too few levels: a law in %s needs at least %d runs, and there are %d",
			symbols(p.Factors), len(p.Factors)+1, p.Runs)
	case analysis.NoRepeats:
		return i18n.T("there are too few repeated cuts")
	case analysis.NoScatter:
		return i18n.T("the repeated cuts are all exactly equal")
	case analysis.NoFreedom:
		return i18n.T("there are no more different runs than coefficients")
	}
	return i18n.T("the fit does not converge; look for a mistyped force")
}

func symbols(factors []study.Factor) string {
	var all []string
	for _, factor := range factors {
		all = append(all, factor.Symbol())
	}
	return strings.Join(all, ", ")
}
