package document

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// Split cuts a wide table into several, each with the first column and at most so many others.
func (tb Table) Split(most int) (parts []Block) {
	for from := 1; from < len(tb.Head); from += most {
		pick := func(row []string) []string {
			return append([]string{row[0]}, row[min(from, len(row)):min(from+most, len(row))]...)
		}
		part := tb
		part.Head, part.Rows = pick(tb.Head), nil
		for _, row := range tb.Rows {
			part.Rows = append(part.Rows, pick(row))
		}
		parts, tb.Caption = append(parts, part), ""
	}
	return parts
}

// ColumnWidths shares a width among a table's columns. Each gets its longest
// word, then its longest cell as far as there is room, then a share of the rest.
func (tb Table) ColumnWidths(total, padding float64, measure func(text string, head bool) float64) []float64 {
	var least, most []float64
	for r, row := range append([][]string{tb.Head}, tb.Rows...) {
		for i, cell := range row {
			if i == len(least) {
				least, most = append(least, padding), append(most, padding)
			}
			most[i] = max(most[i], padding+measure(cell, r == 0))
			for _, word := range strings.Split(cell, " ") {
				least[i] = max(least[i], min(total/3, padding+measure(word, r == 0)))
			}
		}
	}
	if len(tb.Head) == 0 && len(least) == 2 {
		return []float64{0.42 * total, 0.58 * total}
	}
	var sumLeast, sumMost float64
	for i := range least {
		sumLeast, sumMost = sumLeast+least[i], sumMost+most[i]
	}
	for i := range least {
		switch {
		case sumMost <= total:
			least[i] = most[i] + (total-sumMost)/float64(len(least))
		case sumLeast < total:
			least[i] += (most[i] - least[i]) * (total - sumLeast) / (sumMost - sumLeast)
		default:
			least[i] *= total / sumLeast
		}
	}
	return least
}

func (tb Table) layOut(t *typesetter) {
	const padding, leading = 4, 1.3 * smallSize
	if len(tb.Rows) == 0 {
		return
	}
	widths := tb.ColumnWidths(float64(width), 2*padding+1, func(s string, head bool) float64 {
		return float64(figure.Text(smallSize, head, nil).Width(s))
	})
	row := func(cells []string, head, bold bool) strip {
		style, lines := figure.Text(smallSize, bold, paper.Ink()), 1
		wrapped := make([][]string, len(cells))
		for i, cell := range cells {
			wrapped[i] = figure.Wrap(cell, style, vg.Length(widths[i])-2*padding)
			wrapped[i] = wrapped[i][:min(len(wrapped[i]), 55)] // a row must fit a page
			lines = max(lines, len(wrapped[i]))
		}
		height := leading*vg.Length(lines) + 4.5
		if tb.Form && !head {
			height += 6
		}
		return strip{height: height, paint: func(c draw.Canvas, top vg.Length) {
			if head {
				figure.Box(c, vg.Rectangle{Min: vg.Point{X: left, Y: top - height}, Max: vg.Point{X: right, Y: top}}, paper.Faint(), nil)
			}
			rule(c, left, right, top)
			rule(c, left, right, top-height)
			x := left
			for i, cell := range wrapped {
				if tb.Form {
					figure.Box(c, vg.Rectangle{Min: vg.Point{X: x, Y: top - height}, Max: vg.Point{X: x + vg.Length(widths[i]), Y: top}}, nil, paper.Rule())
				}
				at, aligned := x+padding, style
				if x += vg.Length(widths[i]); i >= tb.Words {
					at, aligned.XAlign = x-padding, text.XRight
				}
				for n, line := range cell {
					c.FillText(aligned, vg.Point{X: at, Y: top - leading*vg.Length(n+1)}, line)
				}
			}
		}}
	}
	before := vg.Length(7)
	if tb.Caption != "" {
		t.tables++
		t.lines(i18n.T("Table %d. %s", t.tables, tb.Caption), figure.Text(9, false, paper.Ink()), 9, true)
		before = 2
	}
	var strips []strip
	var head *strip
	if len(tb.Head) > 0 {
		head = new(row(tb.Head, true, true))
		strips = append(strips, *head)
	}
	for i, cells := range tb.Rows {
		s := row(cells, false, tb.Total && i == len(tb.Rows)-1)
		s.repeat = head
		strips = append(strips, s)
	}
	for i := range strips { // a short table stays whole, and a long one leaves no lone rows
		strips[i].keep = i < len(strips)-1 && (len(strips) <= 14 || i < 3 || i > len(strips)-4)
	}
	strips[0].before = before
	t.strips = append(t.strips, strips...)
}
