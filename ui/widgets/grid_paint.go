package widgets

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"cutlab/ui/theme"
)

const (
	rowHeight = 23
	barWidth  = 7 // of a scroll bar
)

func (g *Grid) headHeight() float32 {
	if slices.ContainsFunc(g.sheet.Columns(), func(c Column) bool { return c.Group != "" }) {
		return 2 * rowHeight
	}
	return rowHeight + 2
}

func (g *Grid) visibleRows() int {
	const likelyRows = 20 // until the grid has been placed
	if g.Size().Height == 0 {
		return likelyRows
	}
	return max(1, int((g.Size().Height-g.headHeight()-2)/rowHeight))
}

// CreateRenderer is for fyne.Widget.
func (g *Grid) CreateRenderer() fyne.WidgetRenderer { return Painted(g, g.paint) }

func (g *Grid) paint(p *Painter, size fyne.Size) fyne.Size {
	columns := g.sheet.Columns()
	head := g.headHeight()
	g.layOut(columns, size.Width-barWidth-2)

	p.Rect(0, 0, size.Width, size.Height, p.Paper())
	p.Rect(0, 0, size.Width, head, headFill(p))
	for row := g.first.Row; row <= g.last.Row; row++ {
		y := head + rowHeight*float32(row-g.first.Row)
		g.paintRow(p, row, y, size.Width)
	}
	g.paintHead(p, columns[g.first.Column:g.last.Column+1], head)
	g.paintScrollBars(p, len(columns), head, size)

	border := p.Rect(0, 0, size.Width, size.Height, color.Transparent)
	border.StrokeColor = p.Rule()
	border.StrokeWidth = 1
	return fyne.NewSize(160, head+3*rowHeight)
}

// layOut finds the cells in view and the edges of their columns.
func (g *Grid) layOut(columns []Column, width float32) {
	rows := g.sheet.Rows()
	g.first.Row = clamp(g.first.Row, rows-g.visibleRows())
	g.last.Row = min(rows, g.first.Row+g.visibleRows()) - 1

	var needed float32
	for _, c := range columns {
		needed += c.Width
	}
	g.first.Column = clamp(g.first.Column, len(columns)-1)
	if needed <= width {
		g.first.Column = 0
	}

	const mostStretch = 2 // numbers any further apart are hard to read as a row
	stretch := min(max(1, width/needed), mostStretch)
	g.edges = append(g.edges[:0], 0)
	for _, c := range columns[g.first.Column:] {
		next := g.edges[len(g.edges)-1] + c.Width*stretch
		if next > width+1 && len(g.edges) > 1 {
			break
		}
		g.edges = append(g.edges, next)
	}
	shown := len(g.edges) - 1
	g.last.Column = g.first.Column + shown - 1
}

// paintHead writes the titles of the columns in view, and those of their groups.
func (g *Grid) paintHead(p *Painter, shown []Column, height float32) {
	titleFont := Font{Size: 13, Bold: true, Align: fyne.TextAlignTrailing}
	for i, c := range shown {
		left := g.edges[i]
		right := g.edges[i+1]
		p.Text(titleFont.Fit(c.Title, right-left-8), right-6, height-rowHeight+2, titleFont)

		startsGroup := c.Group != "" && (i == 0 || shown[i-1].Group != c.Group)
		if !startsGroup {
			continue
		}
		end := i
		for end < len(shown) && shown[end].Group == c.Group {
			end++
		}
		right = g.edges[end]
		p.Text(c.Group, (left+right)/2, 1, Font{Bold: true, Ink: c.Ink, Align: fyne.TextAlignCenter})
		p.Rect(left+6, rowHeight-1, right-left-8, 2, c.Ink)
	}
}

func (g *Grid) paintScrollBars(p *Painter, columns int, head float32, size fyne.Size) {
	const shortest, radius = 20, 3

	rows := float32(g.sheet.Rows())
	if visible := float32(g.visibleRows()); rows > visible {
		track := size.Height - head - shortest
		top := head + track*float32(g.first.Row)/rows
		bar := p.Rect(size.Width-barWidth-1, top, barWidth, shortest+track*visible/rows, p.Rule())
		bar.CornerRadius = radius
	}

	if shown := g.last.Column - g.first.Column + 1; shown < columns {
		each := size.Width / float32(columns)
		left := each * float32(g.first.Column)
		bar := p.Rect(left, size.Height-barWidth-1, each*float32(shown), barWidth, p.Muted())
		bar.CornerRadius = radius
	}
}

func (g *Grid) paintRow(p *Painter, row int, y, width float32) {
	if band := g.sheet.Band(row); band != "" {
		font := Font{Size: 13, Bold: true}
		p.Rect(0, y, width, rowHeight, p.Faint())
		p.Text(font.Fit(band, width-20), 8, y+3, font)
		return
	}

	p.Rect(0, y+rowHeight-1, width, 1, p.Faint())
	for i := range len(g.edges) - 1 {
		at := Place{Row: row, Column: g.first.Column + i}
		g.paintCell(p, at, g.edges[i], y, g.edges[i+1]-g.edges[i])
	}
}

func (g *Grid) paintCell(p *Painter, at Place, x, y, width float32) {
	cell := g.sheet.Cell(at)
	if at == g.at && g.typing {
		cell = Cell{Text: string(g.typed) + "▏", Fill: p.Paper()}
	}

	right := x + width
	if cell.Fill != nil {
		p.Rect(x, y, width, rowHeight-1, cell.Fill)
	}
	p.Rect(right-1, y, 1, rowHeight, p.Faint())

	font := Font{Ink: cell.Ink, Bold: cell.Bold, Align: fyne.TextAlignTrailing}
	length := p.Text(font.Fit(cell.Text, width-7), right-6, y+2, font)
	if cell.Struck {
		p.Rect(right-7-length, y+rowHeight/2, length+2, 1, p.Alert())
	}

	if at == g.at {
		g.paintCursor(p, x, y, width)
	}
}

func (g *Grid) paintCursor(p *Painter, x, y, width float32) {
	cursor := p.Rect(x, y-1, width, rowHeight+1, color.Transparent)
	cursor.StrokeColor = p.Muted()
	cursor.StrokeWidth = 1
	if g.focused {
		cursor.StrokeColor = theme.Accent(p.Style)
		cursor.StrokeWidth = 2
	}
	if g.refused {
		cursor.StrokeColor = p.Alert()
	}
}
