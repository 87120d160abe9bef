package document

import (
	"image/color"
	"regexp"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// Style is the form of a document. Its value is stored in studies. The zero Style is Compact.
type Style string

// The styles.
const (
	DSTU    Style = "dstu" // DSTU 3008, as universities ask for it
	Compact Style = "compact"
)

// Styles lists the styles in the order they are offered.
var Styles = []Style{DSTU, Compact}

// Name returns the style in words.
func (s Style) Name() string {
	if s == DSTU {
		return i18n.T("DSTU 3008")
	}
	return i18n.T("Compact")
}

// layout is a style's measures, in points.
type layout struct {
	formal bool // serif, justified, with numbered formulas and ruled tables

	body, formula, caption, aside vg.Length   // type sizes
	cells                         []vg.Length // a table takes the first size at which its words fit
	headings                      []heading   // by level
	lineSpacing                   vg.Length   // in type sizes
	indent                        vg.Length   // of a paragraph's first line
	paragraphGap                  vg.Length
}

type heading struct{ size, spaceBefore vg.Length }

// timesLine is the single line spacing of Times, in type sizes.
const timesLine = 1.15

func (s Style) layout() layout {
	if s == DSTU {
		return layout{
			formal:      true,
			body:        14,
			formula:     14,
			caption:     14,
			aside:       12,
			cells:       []vg.Length{12, 11, 10, 9},
			headings:    []heading{{16, 4}, {14, 18}, {14, 10}},
			lineSpacing: 1.5 * timesLine,
			indent:      1.25 * vg.Centimeter,
		}
	}
	return layout{
		body:         10,
		formula:      10.5,
		caption:      9,
		aside:        smallSize,
		cells:        []vg.Length{smallSize},
		headings:     []heading{{17, 4}, {12.5, 18}, {10.5, 11}},
		lineSpacing:  1.45,
		paragraphGap: 5,
	}
}

// inked returns the style of ordinary text.
func (l layout) inked(size vg.Length, bold bool) text.Style {
	if l.formal {
		return figure.Serif(figure.Text(size, bold, color.Black))
	}
	return figure.Text(size, bold, printStyle.Ink())
}

// fitTable returns the type size of a table's cells, and the widths of its columns.
func (l layout) fitTable(t Table, padding float64) (size vg.Length, widths []float64) {
	measure := func(text string, head bool) float64 {
		return float64(l.inked(size, head || t.Total).Width(text))
	}

	for _, size = range l.cells {
		words, _ := t.longestTexts(float64(textWidth), padding, measure)
		var needed float64
		for _, width := range words {
			needed += width
		}
		if needed <= float64(textWidth) {
			break
		}
	}
	return size, t.ColumnWidths(float64(textWidth), padding, measure)
}

// formulaNumberWidth is kept free on both sides of a numbered formula.
const formulaNumberWidth = 30

// formulaLines breaks a formula that is too long for a line after a semicolon, or else after an equals sign.
func (l layout) formulaLines(f Formula, width vg.Length) (lines []string) {
	style := l.inked(l.formula, f.Strong)
	parts := afterEquals
	if strings.Contains(f.Text, "; ") {
		parts = afterSemicolon
	}

	line := ""
	for _, part := range parts.FindAllString(f.Text, -1) {
		if line != "" && style.Width(line+part) > width {
			lines = append(lines, figure.Wrap(strings.TrimSpace(line), style, width)...)
			if strings.HasSuffix(line, "= ") {
				part = "= " + part // the sign is repeated on the new line
			}
			line = ""
		}
		line += part
	}
	return append(lines, figure.Wrap(strings.TrimSpace(line), style, width)...)
}

var (
	afterEquals    = regexp.MustCompile(`(?s).+?( = |$)`)
	afterSemicolon = regexp.MustCompile(`(?s).+?(; +|$)`)
)
