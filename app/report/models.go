package report

import (
	"cmp"
	"strings"

	"cutlab/app/calc"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// ModelSection returns the section of a calculator.
func ModelSection(c calc.Calculator) Section { return Section("model " + c.Key) }

// Tables turns a calculator's tables into blocks, leaving out the empty ones.
func Tables(tables ...calc.Table) (blocks []document.Block) {
	for _, t := range tables {
		if len(t.Rows) > 0 {
			blocks = append(blocks, document.Table{Caption: t.Caption, Head: t.Head, Rows: t.Rows, Words: t.Words})
		}
	}
	return blocks
}

// ViewText returns the formulas and tables of a calculator's view.
func ViewText(view calc.View) (blocks []document.Block) {
	for _, formula := range view.Formulas {
		blocks = append(blocks, document.Formula{Text: formula})
	}
	return append(blocks, Tables(view.Tables...)...)
}

func experiments(d *study.Data, blank bool) (blocks []document.Block) {
	for series := range d.Plan.Experiments() {
		runs := calc.RunTable(d, series)
		table := document.Table{Caption: runs.Caption, Head: runs.Head, Rows: runs.Rows, Form: blank}
		for _, row := range table.Rows {
			if blank {
				clear(row[1+len(series.Experiment.Variables):])
			}
		}
		if blocks = append(blocks, document.Heading{Level: 2, Text: series.Title()}); series.Experiment.Reduction > 0 {
			blocks = append(blocks, document.Paragraph{Text: i18n.T("The angles are divided by the reduction of area, ψ = %s.", i18n.Number(series.Experiment.Reduction))})
		}
		blocks = append(blocks, table.Split(9)...)
	}
	return blocks
}

// model returns a calculator's section.
func model(k *calc.Case) []document.Block {
	blocks := append([]document.Block{document.Paragraph{Text: k.Caveat, Tone: document.Aside, Lead: true}}, Tables(k.InputTable(), k.RowTable())...)
	if k.Err != nil {
		return append(blocks, document.Paragraph{Text: i18n.T("There is no result: %v", k.Err)})
	}
	for _, t := range k.QuantityTables() {
		results := document.Table{Caption: cmp.Or(t.Caption, i18n.T("Results")), Words: 2}
		for _, row := range t.Rows {
			results.Rows = append(results.Rows, []string{row[0], strings.TrimPrefix(row[1]+" = "+row[2], " = ")})
		}
		blocks = append(blocks, results)
	}
	blocks = append(blocks, document.Paragraph{Text: k.Verdict, Tone: document.Strong})
	for _, warning := range k.Warnings {
		blocks = append(blocks, document.Paragraph{Text: warning})
	}
	for _, view := range k.Views {
		blocks = append(blocks, ViewText(view)...)
		for graphs := view.Figures(false); len(graphs) > 0; {
			pair := graphs[:2-len(graphs)%2] // of an odd number, the first stands alone
			graphs = graphs[len(pair):]
			row := document.Figures{Height: 185}
			if len(pair) == 1 {
				row.Height, row.Caption, pair[0].Title = 230, pair[0].Title, ""
			}
			for _, g := range pair {
				row.Items = append(row.Items, figure.Figure(g))
			}
			blocks = append(blocks, row)
		}
	}
	return blocks
}
