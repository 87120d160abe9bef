package report

import (
	"cmp"
	"slices"

	"cutlab/app/calc"
	"cutlab/app/calc/surface"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// The heights of a calculator's graphs, in points.
const (
	loneGraphHeight   = 230
	pairedGraphHeight = 185
)

// widestRunTable is as many columns as fit across a page.
const widestRunTable = 9

// ModelSection returns the section of a calculator.
func ModelSection(c calc.Calculator) Section { return Section("model " + c.Key) }

// Tables turns a calculator's tables into blocks, leaving out the empty ones.
func Tables(tables ...calc.Table) []document.Block {
	var blocks []document.Block
	for _, t := range tables {
		if len(t.Rows) > 0 {
			blocks = append(blocks, document.Table{Caption: t.Caption, Head: t.Head, Rows: t.Rows, Words: t.Words})
		}
	}
	return blocks
}

// ViewText returns the formulas and tables of a calculator's view.
func ViewText(view calc.View) []document.Block {
	var blocks []document.Block
	for _, formula := range view.Formulas {
		blocks = append(blocks, document.Formula{Text: formula})
	}
	return append(blocks, Tables(view.Tables...)...)
}

// experiments returns the runs of each planned experiment. In a blank form they have no responses.
func experiments(d *study.Data, blank bool) []document.Block {
	var blocks []document.Block
	for series := range d.Plan.Experiments() {
		blocks = append(blocks, subheading(series.Title()))
		if reduction := series.Experiment.Reduction; reduction > 0 {
			blocks = append(blocks,
				paragraph(i18n.T("The angles are divided by the reduction of area, ψ = %s.", i18n.Number(reduction))))
		}

		runs := surface.RunTable(d, series)
		if blank {
			firstResponse := 1 + len(series.Experiment.Variables)
			for _, row := range runs.Rows {
				clear(row[firstResponse:])
			}
		}
		table := document.Table{Caption: runs.Caption, Head: runs.Head, Rows: runs.Rows, Form: blank}
		blocks = append(blocks, table.Split(widestRunTable)...)
	}
	return blocks
}

// model returns a calculator's section.
func model(k *calc.Case) []document.Block {
	blocks := []document.Block{document.Paragraph{Text: k.Caveat, Tone: document.Aside, Lead: true}}
	blocks = append(blocks, Tables(k.InputTable(), k.RowTable())...)
	if k.Err != nil {
		return append(blocks, paragraph(i18n.T("There is no result: %v", k.Err)))
	}

	for _, quantities := range k.QuantityTables() {
		blocks = append(blocks, modelResults(quantities))
	}
	blocks = append(blocks, document.Paragraph{Text: k.Verdict, Tone: document.Strong})
	for _, warning := range k.Warnings {
		blocks = append(blocks, paragraph(warning))
	}
	for _, view := range k.Views {
		blocks = append(blocks, ViewText(view)...)
		blocks = append(blocks, modelGraphs(view.Figures(false))...) // the page itself says if it is simulated
	}
	return blocks
}

// modelResults sets a group of quantities in two columns: the name, and "symbol = value".
func modelResults(quantities calc.Table) document.Table {
	table := document.Table{Caption: cmp.Or(quantities.Caption, i18n.T("Results")), Words: 2}
	for _, row := range quantities.Rows {
		name := row[0]
		value := row[2]
		if symbol := row[1]; symbol != "" {
			value = symbol + " = " + value
		}
		table.Rows = append(table.Rows, []string{name, value})
	}
	return table
}

// modelGraphs sets graphs in pairs. Of an odd number the first stands alone, with its title for a caption.
func modelGraphs(graphs []figure.Graph) []document.Block {
	var blocks []document.Block
	if len(graphs)%2 == 1 {
		lone := graphs[0]
		lone.Title = ""
		blocks = append(blocks, figureRow(loneGraphHeight, graphs[0].Title, lone))
		graphs = graphs[1:]
	}
	for pair := range slices.Chunk(graphs, 2) {
		blocks = append(blocks, figureRow(pairedGraphHeight, "", pair[0], pair[1]))
	}
	return blocks
}
