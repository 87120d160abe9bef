package report

import (
	"math"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/models/force"
)

// Tests returns the adequacy test, the interval and Cochran's test, the lab
// manual's beside the strict ones.
func Tests(fit *analysis.Fit) document.Table {
	t := document.Table{Caption: i18n.T("Tests of %s at the level 0.05", fit.Component.Symbol()), Head: []string{"", i18n.T("By the manual"), i18n.T("Strict")}, Words: 1}
	add := func(name, manual, strict string) { t.Rows = append(t.Rows, []string{name, manual, strict}) }
	unit := "\u00a0" + fit.Component.Unit()
	if a := fit.Adequacy.Value; fit.Adequacy.Err == nil {
		verdict := func(test force.FTest) string {
			if test.Passed() {
				return i18n.T("adequate")
			}
			return i18n.T("not adequate")
		}
		add(i18n.T("Misses of the law, %s (f = %d)", notation.Sub("s²", i18n.T("ad")), a.ResidualFreedom), i18n.Digits(a.Residual, 4), i18n.Digits(a.Weighted, 4))
		add(i18n.T("Scatter of repeats, %s (f = %d)", notation.Sub("s²", i18n.T("exp")), a.PureFreedom), i18n.Digits(a.Pure, 4), i18n.Digits(a.Pure, 4))
		add(i18n.T("F, their ratio (critical %s)", i18n.Fixed(a.Manual.Critical, 2)), i18n.Fixed(a.Manual.F, 2), i18n.Fixed(a.Strict.F, 2)+" (p\u00a0=\u00a0"+i18n.Fixed(a.Strict.P, 3)+")")
		add(i18n.T("The law is"), verdict(a.Manual), verdict(a.Strict))
	}
	if v := fit.Interval.Value; fit.Interval.Err == nil {
		levels := study.Levels{}
		for _, f := range fit.Factors {
			levels[f] = fit.Used[v.Run].Levels[f]
		}
		within := func(half float64) string {
			return Force(v.Mean) + "\u00a0±\u00a0" + Force(half) + unit + " (" + i18n.Percent(half/v.Mean, 1) + ")"
		}
		add(i18n.T("Student's t (cuts: %d, s = %s)", v.Cuts, Force(v.Deviation)+unit), i18n.T("one-sided, %s", i18n.Fixed(v.ManualT, 3)), i18n.T("two-sided, %s", i18n.Fixed(v.StrictT, 3)))
		add(i18n.T("Interval at %s", levels), within(v.Manual), within(v.Strict))
	}
	if c := fit.Cochran.Value; fit.Cochran.Err == nil {
		add(i18n.T("Cochran's G (critical %s)", i18n.Fixed(c.Critical, 3)), i18n.T("not tested"), i18n.Fixed(c.G, 3))
	}
	return t
}

// Errors returns the standard errors and intervals of the law on logarithms.
func Errors(fit *analysis.Fit) document.Table {
	t := document.Table{Caption: i18n.T("Errors of the law on logarithms"), Words: 1,
		Head: []string{"", i18n.T("value"), i18n.T("standard error"), i18n.T("interval, %s", i18n.Percent(0.95, 0))}}
	for i, b := range fit.Log.Intervals() {
		switch se := i18n.Fixed(fit.Log.StdErrors[i], 4); {
		case math.IsNaN(b.Low):
		case i == 0:
			t.Rows = append(t.Rows, []string{"C", i18n.Digits(fit.Log.C, 4), "lg C: " + se, i18n.Digits(b.Low, 4) + " … " + i18n.Digits(b.High, 4)})
		default:
			f := fit.Factors[i-1]
			t.Rows = append(t.Rows, []string{f.Exponent() + " (" + f.Symbol() + ")", i18n.Fixed(fit.Log.Exponents[i-1], 3), se, i18n.Fixed(b.Low, 3) + " … " + i18n.Fixed(b.High, 3)})
		}
	}
	return t
}

// Findings returns the tests, the corrections and what the law says, without the verdict.
func Findings(fit *analysis.Fit) []document.Block {
	fits := []*analysis.Fit{fit}
	return []document.Block{Tests(fit), document.Paragraph{Text: fit.Scatter()}, Corrections(fits, study.Rake), Corrections(fits, study.PlanAngle), Errors(fit),
		document.Paragraph{Text: strings.Join(append(fit.Remarks(), fit.Facts()...), " ")}}
}
