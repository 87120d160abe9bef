package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/document"
)

// Blocks shows the headings, text, formulas and tables of a report, so that
// the window and the report say the same thing.
type Blocks struct {
	widget.BaseWidget
	Scale  float32 // of headings and running text
	blocks []document.Block
}

// NewBlocks returns an empty view.
func NewBlocks() *Blocks {
	b := &Blocks{Scale: 1}
	b.ExtendBaseWidget(b)
	return b
}

// Set changes what is shown. A table with no rows is left out.
func (b *Blocks) Set(blocks ...document.Block) {
	b.blocks = blocks
	b.Refresh()
}

// Shown returns what was set.
func (b *Blocks) Shown() []document.Block { return b.blocks }

// CreateRenderer is for fyne.Widget.
func (b *Blocks) CreateRenderer() fyne.WidgetRenderer { return Painted(b, b.paint) }

func (b *Blocks) paint(p *Painter, size fyne.Size) fyne.Size {
	const (
		left     = 4
		right    = 14 // room for a scroll bar
		minWidth = 200
	)
	width := size.Width - left - right
	y := float32(2)
	for _, block := range b.blocks {
		switch block := block.(type) {
		case document.Heading:
			font := Font{Size: 15 * b.Scale, Bold: true}
			y += 10 + p.Paragraph(block.Text, left, y+6, width, font)
		case document.Paragraph:
			font := Font{Size: 13 * b.Scale, Bold: block.Tone == document.Strong}
			y += 6 + p.Paragraph(block.Text, left, y, width, font)
		case document.Formula:
			font := Font{Bold: block.Strong, Align: fyne.TextAlignCenter}
			y += 4 + p.Paragraph(block.Text, left, y, width, font)
		case document.Table:
			y += paintTable(p, block, left, y, width)
		}
	}
	return fyne.NewSize(minWidth, y)
}

// paintTable draws a table and returns its height with the gap under it.
func paintTable(p *Painter, t document.Table, left, top, width float32) float32 {
	const (
		textSize = 12.5
		pad      = 4 // on each side of a cell
		gapUnder = 10
	)
	if len(t.Rows) == 0 {
		return 0
	}

	y := top
	if t.Caption != "" {
		y += 3 + p.Paragraph(t.Caption, left, y, width, Font{Size: 13, Bold: true})
	}

	widths := t.ColumnWidths(float64(width), 2*pad+1, func(text string, head bool) float64 {
		return float64(Font{Size: textSize, Bold: head || t.Total}.Width(text))
	})
	for r, row := range append([][]string{t.Head}, t.Rows...) {
		if len(row) == 0 {
			continue
		}
		isHead := r == 0
		isTotal := t.Total && r == len(t.Rows)

		// The background goes under the text, but its height is known only after it.
		background := p.Rect(left, y, width, 0, p.Paper())
		if isHead {
			background.FillColor = headFill(p)
		}

		x := left
		var height float32
		for i, cell := range row {
			font := Font{Size: textSize, Bold: isHead || isTotal}
			if i >= t.Words {
				font.Align = fyne.TextAlignTrailing
			}
			cellWidth := float32(widths[i])
			height = max(height, p.Paragraph(cell, x+pad, y+2, cellWidth-2*pad, font))
			x += cellWidth
		}

		background.Resize(fyne.NewSize(width, height+4))
		y += height + 5
		p.Rect(left, y-1, width, 1, p.Faint())
	}
	return y - top + gapUnder
}

// headFill returns the background of the heading row of a table or a grid.
func headFill(p *Painter) color.Color { return p.Tint(p.Rule(), 0.45) }
