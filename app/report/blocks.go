package report

import (
	"slices"
	"strings"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// absent stands in a cell that has no value.
const absent = "—"

// The heights of figures, in points.
const (
	diagramHeight     = 178
	chainHeight       = 58
	calibrationHeight = 165
	seriesHeight      = 270
	forceMapHeight    = 300
	residualsHeight   = 170
	traceHeight       = 128
	logPaperHeight    = 440
)

// paragraph joins sentences.
func paragraph(sentences ...string) document.Paragraph {
	return document.Paragraph{Text: strings.Join(sentences, " ")}
}

func subheading(text string) document.Heading { return document.Heading{Level: 2, Text: text} }

// figureRow sets figures side by side.
func figureRow(height float64, caption string, figures ...figure.Figure) document.Figures {
	return document.Figures{Items: figures, Height: height, Caption: caption}
}

// figurePairs sets figures two to a row, with one caption under the last row.
func figurePairs(height float64, caption string, figures []figure.Figure) (blocks []document.Block) {
	pairs := slices.Collect(slices.Chunk(figures, 2))
	for i, pair := range pairs {
		row := figureRow(height, "", pair...)
		if i == len(pairs)-1 {
			row.Caption = caption
		}
		blocks = append(blocks, row)
	}
	return blocks
}

// emptyRow returns a table's row with a name and no values yet.
func emptyRow(name string, columns int) []string {
	row := slices.Repeat([]string{absent}, columns)
	row[0] = name
	return row
}

// levelCell writes a factor's level, if it is set.
func levelCell(levels study.Levels, factor study.Factor) string {
	level, set := levels[factor]
	if !set {
		return absent
	}
	return i18n.Number(level)
}

// withUnit joins a number and its unit so that no line breaks between them.
func withUnit(number, unit string) string {
	if unit == "" {
		return number
	}
	return number + "\u00a0" + unit
}

// exponentHead names a factor's exponent in a table: x (t).
func exponentHead(factor study.Factor) string {
	return factor.Exponent() + " (" + factor.Symbol() + ")"
}
