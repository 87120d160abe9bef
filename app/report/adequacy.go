package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// A miss is a small difference of two forces, so the working keeps more digits than the result.
const (
	workingDigits   = 5
	workingDecimals = 5 // of an exponent
)

// worked writes a number of the working, without trailing zeros.
func worked(v float64) string {
	text := i18n.Digits(v, workingDigits)
	if strings.ContainsAny(text, ".,") && !strings.Contains(text, "e") {
		return strings.TrimRight(strings.TrimRight(text, "0"), ".,")
	}
	return text
}

// equation fills in a formula that is written as notation.Formula reads it, and as Formula.Stacked requires.
func equation(format string, args ...any) document.Formula {
	return document.Formula{Text: notation.Formula(fmt.Sprintf(format, args...)), Stacked: true}
}

// symbols names the quantities of the working.
type symbols struct{ force, mean, law, lackOfFit, pureError string }

func symbolsOf(c study.Component) symbols {
	letter := string(c[:1])
	return symbols{
		force:     notation.Sub(letter, "i"),
		mean:      notation.Sub(letter, i18n.T("av")),
		law:       notation.Sub(letter, i18n.T("law")),
		lackOfFit: notation.Sub("s²", i18n.T("ad")),
		pureError: notation.Sub("s²", i18n.T("exp")),
	}
}

// WorkingOfTests returns the tables and formulas behind Fisher's test, the interval and the advice to cut again.
func WorkingOfTests(fit *analysis.Fit) []document.Block {
	return slices.Concat(adequacyWorking(fit), intervalWorking(fit), scatterWorking(fit))
}

func adequacyWorking(fit *analysis.Fit) []document.Block {
	if !fit.Adequacy.OK() {
		return nil
	}

	a := fit.Adequacy.Value
	s := symbolsOf(fit.Component)
	coefficients := len(fit.Factors) + 1
	freedom := fmt.Sprintf("(%d − %d)", a.ResidualFreedom+coefficients, coefficients)
	miss := "(" + s.law + " − " + s.mean + ")²"

	law := s.law + " = " + i18n.Digits(fit.Law.C, workingDigits+1)
	for i, factor := range fit.Factors {
		law += "·" + notation.Sup(factor.Symbol(), i18n.Fixed(fit.Law.Exponents[i], workingDecimals))
	}

	return []document.Block{
		paragraph(i18n.T("Adequacy is tested by Fisher's F. The law is taken with more digits:")),
		document.Formula{Text: law},
		adequacyTable(fit),
		paragraph(i18n.T("With n runs and r coefficients, the lack-of-fit variance, " +
			"the pure-error variance and Fisher's F are:")),
		equation("%s = Σ%s/(n − r) = %s/%s = %s",
			s.lackOfFit, miss, worked(a.Residual*float64(a.ResidualFreedom)), freedom, worked(a.Residual)),
		equation("%s = Σ(N − 1)·σ²_{p}/Σ(N − 1) = %s/%d = %s",
			s.pureError, worked(a.Pure*float64(a.PureFreedom)), a.PureFreedom, worked(a.Pure)),
		equation("F = %s/%s = %s/%s = %s",
			s.lackOfFit, s.pureError, worked(a.Residual), worked(a.Pure), i18n.Fixed(a.Manual.F, 2)),
		paragraph(i18n.T("The critical F for %d and %d degrees of freedom is %s. "+
			"The strict test weights each run by its number of cuts:",
			a.ResidualFreedom, a.PureFreedom, i18n.Fixed(a.Manual.Critical, 2))),
		equation("F = ΣN·%s/(n − r)/%s = %s/%d/%s = %s", miss, s.pureError,
			worked(a.Weighted*float64(a.ResidualFreedom)), a.ResidualFreedom, worked(a.Pure),
			i18n.Fixed(a.Strict.F, 2)),
	}
}

// adequacyTable holds the manual's tables 2 and 3: each run's scatter, and its distance from the law.
func adequacyTable(fit *analysis.Fit) document.Table {
	s := symbolsOf(fit.Component)
	table := document.Table{
		Intro: i18n.T("Table %s gives each run's number of cuts N, their mean and standard deviation, "+
			"and the residual Δ = %s − %s.", document.Number, s.law, s.mean),
		Caption: i18n.T("Test of adequacy for %s", fit.Component.Label()),
		Head:    []string{i18n.T("Run")},
		Total:   true,
	}
	for _, factor := range fit.Factors {
		table.Head = append(table.Head, factor.Label())
	}
	table.Head = append(table.Head,
		"N", s.mean, notation.Sub("σ", "p"), notation.Sub("(N\u00a0−\u00a01)·σ²", "p"), s.law, "Δ", "Δ²")

	var scatters, misses float64
	for _, run := range fit.Repeats() {
		byLaw := fit.At(run.Levels)
		miss := byLaw - run.Mean()
		scatters += run.Squares()
		misses += miss * miss

		row := []string{wording.Numbers(run.Runs)}
		for _, factor := range fit.Factors {
			row = append(row, levelCell(run.Levels, factor))
		}
		row = append(row, strconv.Itoa(len(run.Forces)), worked(run.Mean()), i18n.Digits(run.Deviation(), 4),
			worked(run.Squares()), worked(byLaw), i18n.Digits(miss, 4), worked(miss*miss))
		table.Rows = append(table.Rows, row)
	}

	total := make([]string, 1+len(fit.Factors))
	total[0] = "Σ"
	total = append(total, strconv.Itoa(fit.Cuts()), "", "", worked(scatters), "", "", worked(misses))
	table.Rows = append(listed(table.Rows), total)
	return table
}

// listed cuts a table's rows short if there are too many to check by hand.
func listed(rows [][]string) [][]string {
	if len(rows) <= mostListedRuns {
		return rows
	}
	return append(rows[:mostListedRuns], []string{"…"})
}

// intervalWorking returns the manual's table 5, and the formulas that follow from it.
func intervalWorking(fit *analysis.Fit) []document.Block {
	if !fit.Interval.OK() {
		return nil
	}

	interval := fit.Interval.Value
	s := symbolsOf(fit.Component)
	unit := fit.Component.Unit()
	deviation := "(" + s.force + " − " + s.mean + ")"
	table := document.Table{
		Intro:   intervalIntro(fit),
		Caption: i18n.T("Standard deviation of %s", fit.Component.Label()),
		Head:    []string{i18n.T("Run"), s.force, s.force + " − " + s.mean, deviation + "²"},
		Total:   true,
	}

	var sum, squares float64
	for _, run := range fit.Used {
		if !fit.SameSetting(run.Levels, fit.Used[interval.Run].Levels) {
			continue
		}
		for _, force := range run.Forces {
			off := force - interval.Mean
			sum += force
			squares += off * off
			table.Rows = append(table.Rows,
				[]string{strconv.Itoa(run.Number), worked(force), i18n.Short(off), worked(off * off)})
		}
	}
	table.Rows = append(listed(table.Rows), []string{"Σ", worked(sum), "", worked(squares)})

	sigma := i18n.Digits(interval.Deviation, 4)
	halfWidth := func(student, found float64) document.Formula {
		return equation("Δ%s = t_{%s}·σ_{p}/√N = %s·%s/√%d = %s %s", fit.Component[:1], i18n.T("cr"),
			i18n.Fixed(student, 3), sigma, interval.Cuts, wording.Force(found), unit)
	}
	return []document.Block{
		table,
		paragraph(i18n.T("With Student's one-sided t, as in the manual:")),
		equation("%s = Σ%s/N = %s/%d = %s %s",
			s.mean, s.force, worked(sum), interval.Cuts, worked(interval.Mean), unit),
		equation("σ_{p} = √(Σ%s²/(N − 1)) = √(%s/%d) = %s %s",
			deviation, worked(squares), interval.Cuts-1, sigma, unit),
		halfWidth(interval.ManualT, interval.Manual),
		paragraph(i18n.T("With the two-sided t of the strict interval:")),
		halfWidth(interval.StrictT, interval.Strict),
	}
}

// intervalIntro says where the confidence interval is found, and why there.
func intervalIntro(fit *analysis.Fit) string {
	settings := fit.BySetting()
	cuts := fit.Interval.Value.Cuts
	tied := 0
	for _, setting := range settings {
		if len(setting.Forces) == cuts {
			tied++
		}
	}

	at := intervalSetting(fit)
	switch tied {
	case 1:
		return i18n.T("The confidence interval is found from the setting with the most cuts, %s (table %s).",
			at, document.Number)
	case len(settings):
		return i18n.T("All settings have equally many cuts, so the confidence interval is found "+
			"from the first, %s (table %s).", at, document.Number)
	}
	return i18n.T("Several settings share the greatest number of cuts, so the confidence interval is found "+
		"from the first of them, %s (table %s).", at, document.Number)
}

// intervalSetting returns the levels at which the confidence interval is found.
func intervalSetting(fit *analysis.Fit) study.Levels {
	levels := study.Levels{}
	for _, factor := range fit.Factors {
		levels[factor] = fit.Used[fit.Interval.Value.Run].Levels[factor]
	}
	return levels
}
