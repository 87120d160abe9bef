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
	if scatter, ok := fit.ScatterTest(); ok {
		name := i18n.T("%s of relative scatter (critical %s)", notation.Sub("G", "v"), i18n.Fixed(scatter.Critical, 3))
		table.Rows = append(table.Rows, []string{name, i18n.T("not tested"), i18n.Fixed(scatter.G, 3)})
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
			i18n.Fixed(a.Strict.F, 2) + " (" + pValue(a.Strict.P) + ")",
		},
		{i18n.T("The law is"), adequacyWord(a.Manual), adequacyWord(a.Strict)},
	}
}

// pValue writes a probability, or its bound if three decimals cannot show it.
func pValue(p float64) string {
	const least = 0.001
	if p < least {
		return "p\u00a0<\u00a0" + i18n.Fixed(least, 3)
	}
	return "p\u00a0=\u00a0" + i18n.Fixed(p, 3)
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

// scatterWorking returns the statistic on which the advice to cut a run again rests, and the rule.
func scatterWorking(fit *analysis.Fit) []document.Block {
	test, ok := fit.ScatterTest()
	if !ok {
		return nil
	}

	statistic := notation.Sub("G", "v")
	return []document.Block{
		paragraph(i18n.T("Cochran's G is the greatest of the runs' variances over their sum. Scatter grows with "+
			"the force, so the advice to cut again rests on the same ratio for the relative scatter v, "+
			"which is greatest in run %s:", wording.Numbers(test.Worst.Runs))),
		equation("v_{max} = σ_{p}/%s = %s/%s = %s", symbolsOf(fit.Component).mean,
			i18n.Digits(test.Worst.Deviation(), 4), worked(test.Worst.Mean()), i18n.Digits(test.Share, 4)),
		equation("%s = v²_{max}/Σv² = %s/%s = %s", statistic,
			i18n.Digits(test.Share*test.Share, 4), i18n.Digits(test.SumSquares, 4), i18n.Fixed(test.G, 3)),
		paragraph(i18n.T("A run is cut again if v is over %s and %s over %s, or if v is over %s and %s over %s.",
			i18n.Percent(analysis.GrossScatter, 0), statistic, i18n.Fixed(test.Critical, 3),
			i18n.Percent(analysis.SoundScatter, 0), statistic, i18n.Fixed(test.LabCritical, 3))),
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
