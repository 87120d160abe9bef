package widgets

import (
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
func (b *Blocks) CreateRenderer() fyne.WidgetRenderer {
	return Painted(b, func(p *Painter, size fyne.Size) fyne.Size {
		const x = 4
		y, width := float32(2), size.Width-x-14 // clear of a scroll bar
		for _, block := range b.blocks {
			switch block := block.(type) {
			case document.Heading:
				y += 10 + p.Paragraph(block.Text, x, y+6, width, Font{Size: 15 * b.Scale, Bold: true})
			case document.Paragraph:
				y += 6 + p.Paragraph(block.Text, x, y, width, Font{Size: 13 * b.Scale, Bold: block.Tone == document.Strong})
			case document.Formula:
				y += 4 + p.Paragraph(block.Text, x, y, width, Font{Bold: block.Strong, Align: fyne.TextAlignCenter})
			case document.Table:
				y += paintTable(p, block, x, y, width)
			}
		}
		return fyne.NewSize(200, y)
	})
}

func paintTable(p *Painter, t document.Table, left, top, width float32) float32 {
	const size, pad = 12.5, 4
	if len(t.Rows) == 0 {
		return 0
	}
	y := top
	if t.Caption != "" {
		y += 3 + p.Paragraph(t.Caption, left, y, width, Font{Size: 13, Bold: true})
	}
	widths := t.ColumnWidths(float64(width), 2*pad+1, func(text string, head bool) float64 {
		return float64(Font{Size: size, Bold: head || t.Total}.Width(text))
	})
	for r, row := range append([][]string{t.Head}, t.Rows...) {
		if len(row) == 0 {
			continue
		}
		ground := p.Rect(left, y, width, 0, p.Paper())
		if r == 0 {
			ground.FillColor = p.Tint(p.Rule(), 0.45)
		}
		x, height := left, float32(0)
		for i, cell := range row {
			f := Font{Size: size, Bold: r == 0 || t.Total && r == len(t.Rows)}
			if i >= t.Words {
				f.Align = fyne.TextAlignTrailing
			}
			height = max(height, p.Paragraph(cell, x+pad, y+2, float32(widths[i])-2*pad, f))
			x += float32(widths[i])
		}
		ground.Resize(fyne.NewSize(width, height+4))
		y += height + 5
		p.Rect(left, y-1, width, 1, p.Faint())
	}
	return y - top + 10
}
