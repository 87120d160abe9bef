package document

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
)

const (
	cellPadding     = 4 // at each side
	cellLineSpacing = 1.3 * smallSize
	rowPadding      = 4.5 // under a row's last line
	formRowPadding  = 6   // more, to write by hand
	mostCellLines   = 55  // a row must fit on a page

	spaceBeforeTable        = 7
	spaceBeforeTableCaption = 9
	spaceAfterTableCaption  = 2
)

func (t *typesetter) table(table Table) {
	if len(table.Rows) == 0 {
		return
	}

	spaceBefore := vg.Length(spaceBeforeTable)
	if table.Caption != "" {
		t.text(t.captions.nextTable(table.Caption), inked(captionSize, false), spaceBeforeTableCaption, true)
		spaceBefore = spaceAfterTableCaption
	}

	strips := rowStrips(table)
	strips[0].spaceBefore = spaceBefore
	for i := range len(strips) - 1 { // a short table stays whole, and a long one leaves no lone rows
		nearAnEnd := i < leastRowsTied || i >= len(strips)-leastRowsTied
		strips[i].keepWithNext = len(strips) <= mostUnbrokenRows || nearAnEnd
	}
	t.strips = append(t.strips, strips...)
}

// rowStrips returns a strip for a table's head and for each of its rows.
func rowStrips(table Table) (strips []strip) {
	const slack = 1 // so that rounding does not wrap a cell that was measured to fit
	widths := table.ColumnWidths(float64(textWidth), 2*cellPadding+slack, cellTextWidth)

	var head *strip
	if len(table.Head) > 0 {
		row := tableRow{table: table, widths: widths, head: true, style: inked(smallSize, true)}
		head = new(row.strip(table.Head))
		strips = append(strips, *head)
	}

	for i, cells := range table.Rows {
		row := tableRow{table: table, widths: widths, style: inked(smallSize, table.isTotal(i))}
		s := row.strip(cells)
		s.tableHead = head
		strips = append(strips, s)
	}
	return strips
}

// tableRow is how one row of a table is set.
type tableRow struct {
	table  Table
	widths []float64
	head   bool
	style  text.Style
}

func (r tableRow) strip(cells []string) strip {
	wrapped := make([][]string, len(cells))
	mostLines := 1
	for i, cell := range cells {
		lines := figure.Wrap(cell, r.style, vg.Length(r.widths[i])-2*cellPadding)
		wrapped[i] = lines[:min(len(lines), mostCellLines)]
		mostLines = max(mostLines, len(wrapped[i]))
	}

	height := cellLineSpacing*vg.Length(mostLines) + rowPadding
	if r.table.Form && !r.head {
		height += formRowPadding
	}
	paint := func(c draw.Canvas, top vg.Length) { r.paint(c, wrapped, top-height, top) }
	return strip{height: height, paint: paint}
}

func (r tableRow) paint(c draw.Canvas, cells [][]string, bottom, top vg.Length) {
	if r.head {
		figure.Box(c, rectangle(textLeft, textRight, bottom, top), printStyle.Faint(), nil)
	}
	rule(c, textLeft, textRight, top)
	rule(c, textLeft, textRight, bottom)

	left := textLeft
	for i, lines := range cells {
		right := left + vg.Length(r.widths[i])
		if r.table.Form {
			figure.Box(c, rectangle(left, right, bottom, top), nil, printStyle.Rule())
		}

		x := left + cellPadding
		style := r.style
		if i >= r.table.Words {
			x = right - cellPadding
			style.XAlign = text.XRight
		}
		for n, line := range lines {
			c.FillText(style, vg.Point{X: x, Y: top - cellLineSpacing*vg.Length(n+1)}, line)
		}
		left = right
	}
}
