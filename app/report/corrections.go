package report

import (
	"slices"
	"strconv"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// corrections returns the working of K for an angle, and the table of K. It is empty if there is no K.
func corrections(fits []*analysis.Fit, angle study.Factor) []document.Block {
	summary := correctionTable(fits, angle)
	if len(summary.Rows) == 0 {
		return nil
	}
	return []document.Block{divisorTable(fits, angle), summary}
}

// divisorTable sets each other tool's mean force beside the base tool's, by which it is divided.
func divisorTable(fits []*analysis.Fit, angle study.Factor) document.Table {
	symbol := wording.CorrectionSymbol(angle)
	table := document.Table{
		Intro: i18n.T("%s is a tool's mean force over the base tool's at the same setting (table %s).",
			symbol, document.Number),
		Caption: i18n.T("Working of %s", symbol),
		Head: []string{
			"", i18n.T("Run"), angle.Label(), i18n.T("mean"),
			i18n.T("base tool"), i18n.T("from runs"), symbol,
		},
		Words: 1,
	}

	for _, fit := range fits {
		for _, run := range runsWithK(fit) {
			if run.Levels[angle] == fit.Used[0].Levels[angle] {
				continue
			}

			divisor, runs := fit.Divisor(run)
			source := i18n.T("by the law")
			if len(runs) > 0 {
				source = wording.Numbers(runs)
			}
			table.Rows = append(table.Rows, []string{
				fit.Component.Label(), strconv.Itoa(run.Number), levelCell(run.Levels, angle),
				worked(run.Mean()), worked(divisor), source, i18n.Fixed(run.Mean()/divisor, 3),
			})
		}
	}
	return table
}

// runsWithK returns the other tools' runs that give a correction.
func runsWithK(fit *analysis.Fit) []analysis.Run {
	return slices.DeleteFunc(slices.Clone(fit.Runs), func(run analysis.Run) bool {
		return !fit.HasLaw() || run.Base || len(run.Forces) == 0 || slices.Contains(fit.Mixed, run.Number)
	})
}

// correctionTable returns each component's K for an angle, with no rows if there is none.
func correctionTable(fits []*analysis.Fit, angle study.Factor) document.Table {
	var angles []float64
	for _, fit := range fits {
		for _, k := range fit.K[angle] {
			angles = append(angles, k.Angle)
		}
	}
	slices.Sort(angles)
	angles = slices.Compact(angles)

	symbol := wording.CorrectionSymbol(angle)
	table := document.Table{Caption: i18n.T("Correction %s", symbol), Head: []string{angle.Label()}, Words: 1}
	table.Intro = i18n.T("Table %s lists the corrections.", document.Number)
	for _, degrees := range angles {
		table.Head = append(table.Head, i18n.Number(degrees))
	}

	for _, fit := range fits {
		if len(fit.K[angle]) == 0 {
			continue
		}
		row := emptyRow(i18n.T("%s for %s", symbol, fit.Component.Symbol()), len(table.Head))
		for _, k := range fit.K[angle] {
			row[1+slices.Index(angles, k.Angle)] = i18n.Fixed(k.K, 3)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
