package report

import (
	"math"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/wording"
	"cutlab/models/force"
)

// confidence is that of every interval of package force.
const confidence = 0.95

// testTable returns the adequacy test, the interval and Cochran's test, the lab
// manual's beside the strict ones.
func testTable(fit *analysis.Fit) document.Table {
	table := document.Table{
		Intro:   i18n.T("Table %s sums up the tests.", document.Number),
		Caption: i18n.T("Tests of %s at the level 0.05", fit.Component.Symbol()),
		Head:    []string{"", i18n.T("By the manual"), i18n.T("Strict")},
		Words:   1,
	}
	if fit.Adequacy.OK() {
		table.Rows = append(table.Rows, adequacyRows(fit.Adequacy.Value)...)
	}
	if fit.Interval.OK() {
		table.Rows = append(table.Rows, intervalRows(fit)...)
	}
	if fit.Cochran.OK() {
		table.Rows = append(table.Rows, cochranRow(fit.Cochran.Value))
	}
	return table
}

func adequacyRows(a force.Adequacy) [][]string {
	return [][]string{
		{
			i18n.T("Lack-of-fit variance %s (f = %d)", notation.Sub("s²", i18n.T("ad")), a.ResidualFreedom),
			i18n.Digits(a.Residual, 4),
			i18n.Digits(a.Weighted, 4),
		},
		{
			i18n.T("Pure-error variance %s (f = %d)", notation.Sub("s²", i18n.T("exp")), a.PureFreedom),
			i18n.Digits(a.Pure, 4),
			i18n.Digits(a.Pure, 4),
		},
		{
			i18n.T("Fisher's F (critical %s)", i18n.Fixed(a.Manual.Critical, 2)),
			i18n.Fixed(a.Manual.F, 2),
			i18n.Fixed(a.Strict.F, 2) + " (p\u00a0=\u00a0" + i18n.Fixed(a.Strict.P, 3) + ")",
		},
		{i18n.T("The law is"), adequacyWord(a.Manual), adequacyWord(a.Strict)},
	}
}

func adequacyWord(test force.FTest) string {
	if test.Passed() {
		return i18n.T("adequate")
	}
	return i18n.T("not adequate")
}

func intervalRows(fit *analysis.Fit) [][]string {
	interval := fit.Interval.Value
	unit := fit.Component.Unit()
	deviation := withUnit(wording.Force(interval.Deviation), unit)

	return [][]string{
		{
			i18n.T("Student's t (cuts: %d, s = %s)", interval.Cuts, deviation),
			i18n.T("one-sided, %s", i18n.Fixed(interval.ManualT, 3)),
			i18n.T("two-sided, %s", i18n.Fixed(interval.StrictT, 3)),
		},
		{
			i18n.T("Confidence interval at %s", intervalSetting(fit)),
			plusMinus(interval.Mean, interval.Manual, unit),
			plusMinus(interval.Mean, interval.Strict, unit),
		},
	}
}

// plusMinus writes 3650 ± 517 N (14.2 %).
func plusMinus(mean, halfWidth float64, unit string) string {
	interval := wording.Force(mean) + "\u00a0±\u00a0" + wording.Force(halfWidth)
	return withUnit(interval, unit) + " (" + i18n.Percent(halfWidth/mean, 1) + ")"
}

func cochranRow(c force.Cochran) []string {
	return []string{
		i18n.T("Cochran's G (critical %s)", i18n.Fixed(c.Critical, 3)),
		i18n.T("not tested"),
		i18n.Fixed(c.G, 3),
	}
}

// between writes an interval by its ends.
func between(b force.Bounds, write func(float64) string) string {
	return write(b.Low) + " … " + write(b.High)
}

// ErrorTable returns the standard errors and intervals of the law on logarithms.
func ErrorTable(fit *analysis.Fit) document.Table {
	intervalHead := i18n.T("confidence interval, %s", i18n.Percent(confidence, 0))
	table := document.Table{
		Intro:   i18n.T("Table %s shows how exactly the coefficients are known.", document.Number),
		Caption: i18n.T("Errors of the law on logarithms"),
		Head:    []string{"", i18n.T("value"), i18n.T("standard error"), intervalHead},
		Words:   1,
	}

	for i, bounds := range fit.Log.Intervals() {
		standardError := i18n.Fixed(fit.Log.StdErrors[i], 4)
		switch {
		case math.IsNaN(bounds.Low):
		case i == 0:
			table.Rows = append(table.Rows, []string{
				"C",
				wording.Constant(fit.Log.C),
				"lg C: " + standardError,
				between(bounds, wording.Constant),
			})
		default:
			table.Rows = append(table.Rows, []string{
				exponentHead(fit.Factors[i-1]),
				wording.Exponent(fit.Log.Exponents[i-1]),
				standardError,
				between(bounds, wording.Exponent),
			})
		}
	}
	return table
}
