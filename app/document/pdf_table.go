package document

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
)

const (
	cellPadding     = 4   // at each side
	cellLineSpacing = 1.3 // type sizes
	rowPadding      = 4.5 // under a row's last line
	formRowPadding  = 6   // more, to write by hand
	mostCellLines   = 40  // a row must fit on a page

	spaceBeforeTable        = 7
	spaceBeforeTableCaption = 9
	spaceAfterTableCaption  = 2
	spaceAfterTable         = 8

	tallestUnbroken = 0.42 * textHeight // moving a taller table whole could leave half a page empty
)

func (t *typesetter) table(table Table) {
	spaceBefore := vg.Length(spaceBeforeTable)
	if table.Caption != "" {
		t.text(textBlock{
			text:         table.label.fill(t.captionOf(tableLabel, table.Caption)),
			style:        t.inked(t.caption, false),
			spaceBefore:  spaceBeforeTableCaption,
			indent:       t.indent,
			keepWithNext: true,
		})
		spaceBefore = spaceAfterTableCaption
	}

	strips := t.rowStrips(table)
	var height vg.Length
	for _, s := range strips {
		height += s.height
	}
	strips[0].spaceBefore = spaceBefore
	for i := range len(strips) - 1 { // a short table stays whole, and a long one leaves no lone rows
		nearAnEnd := i < leastRowsTied || i >= len(strips)-leastRowsTied
		strips[i].keepWithNext = height <= tallestUnbroken || nearAnEnd
	}
	t.strips = append(t.strips, strips...)
	t.gap = spaceAfterTable
}

// rowStrips returns a strip for a table's head and for each of its rows.
func (l layout) rowStrips(table Table) (strips []strip) {
	const slack = 1 // so that rounding does not wrap a cell that was measured to fit
	size, widths := l.fitTable(table, 2*cellPadding+slack)
	row := tableRow{table: table, widths: widths, formal: l.formal}

	var head *strip
	if len(table.Head) > 0 {
		headRow := row
		headRow.head = true
		headRow.style = l.inked(size, true)
		strips = append(strips, headRow.strip(table.Head))
		head = new(l.continued(strips[0], table.label))
		if table.continues {
			strips[0] = *head
		}
	}

	for i, cells := range table.Rows {
		row.style = l.inked(size, table.isTotal(i))
		s := row.strip(cells)
		s.tableHead = head
		strips = append(strips, s)
	}
	return strips
}

// continued returns a table's head as it stands on a later page.
func (l layout) continued(head strip, number label) strip {
	if !l.formal || number.number == 0 {
		return head
	}

	style := l.inked(l.caption, false)
	lineHeight := l.lineSpacing * l.caption
	paint := func(c draw.Canvas, top vg.Length) {
		at := vg.Point{X: textLeft + l.indent, Y: l.baseline(top, style)}
		c.FillText(style, at, number.continuation())
		head.paint(c, top-lineHeight)
	}
	return strip{height: lineHeight + head.height, paint: paint}
}

// tableRow is how one row of a table is set.
type tableRow struct {
	table  Table
	widths []float64
	head   bool
	formal bool // every cell has a black border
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

	height := cellLineSpacing*r.style.Font.Size*vg.Length(mostLines) + rowPadding
	if r.table.Form && !r.head {
		height += formRowPadding
	}
	paint := func(c draw.Canvas, top vg.Length) { r.paint(c, wrapped, top-height, top) }
	return strip{height: height, paint: paint}
}

func (r tableRow) paint(c draw.Canvas, cells [][]string, bottom, top vg.Length) {
	if r.head && !r.formal {
		figure.Box(c, rectangle(textLeft, textRight, bottom, top), printStyle.Faint(), nil)
	}
	if !r.formal {
		rule(c, textLeft, textRight, top)
		rule(c, textLeft, textRight, bottom)
	}

	left := textLeft
	for i, lines := range cells {
		right := left + vg.Length(r.widths[i])
		switch {
		case r.formal:
			figure.Box(c, rectangle(left, right, bottom, top), nil, color.Black)
		case r.table.Form:
			figure.Box(c, rectangle(left, right, bottom, top), nil, printStyle.Rule())
		}

		x := left + cellPadding
		style := r.style
		if i >= r.table.Words {
			x = right - cellPadding
			style.XAlign = text.XRight
		}
		for n, line := range lines {
			baseline := top - cellLineSpacing*style.Font.Size*vg.Length(n+1) + rowPadding/4
			c.FillText(style, vg.Point{X: x, Y: baseline}, line)
		}
		left = right
	}
}
