package widgets

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"cutlab/ui/theme"
)

const (
	rowHeight = 23
	barWidth  = 7
)

func (g *Grid) headHeight() float32 {
	if slices.ContainsFunc(g.sheet.Columns(), func(c Column) bool { return c.Group != "" }) {
		return 2 * rowHeight
	}
	return rowHeight + 2
}

func (g *Grid) visibleRows() int {
	if g.Size().Height == 0 {
		return 20
	}
	return max(1, int((g.Size().Height-g.headHeight()-2)/rowHeight))
}

// CreateRenderer is for fyne.Widget.
func (g *Grid) CreateRenderer() fyne.WidgetRenderer { return Painted(g, g.paint) }

func (g *Grid) paint(p *Painter, size fyne.Size) fyne.Size {
	columns, rows, head := g.sheet.Columns(), g.sheet.Rows(), g.headHeight()
	g.layOut(columns, rows, size.Width-barWidth-2)
	p.Rect(0, 0, size.Width, size.Height, p.Paper())
	p.Rect(0, 0, size.Width, head, p.Tint(p.Rule(), 0.45))
	for row := g.first.Row; row <= g.last.Row; row++ {
		g.paintRow(p, row, head+rowHeight*float32(row-g.first.Row), size.Width)
	}
	shown := columns[g.first.Column : g.last.Column+1]
	for i, c := range shown {
		p.Text(Font{Size: 13, Bold: true}.Fit(c.Title, g.edges[i+1]-g.edges[i]-8), g.edges[i+1]-6, head-rowHeight+2, Font{Size: 13, Bold: true, Align: fyne.TextAlignTrailing})
		if c.Group == "" || i > 0 && shown[i-1].Group == c.Group {
			continue
		}
		end := i
		for end < len(shown) && shown[end].Group == c.Group {
			end++
		}
		p.Text(c.Group, (g.edges[i]+g.edges[end])/2, 1, Font{Bold: true, Ink: c.Ink, Align: fyne.TextAlignCenter})
		p.Rect(g.edges[i]+6, rowHeight-1, g.edges[end]-g.edges[i]-8, 2, c.Ink)
	}
	if visible := g.visibleRows(); rows > visible {
		track := size.Height - head
		p.Rect(size.Width-barWidth-1, head+(track-20)*float32(g.first.Row)/float32(rows), barWidth, 20+(track-20)*float32(visible)/float32(rows), p.Rule()).CornerRadius = 3
	}
	if len(shown) < len(columns) {
		each := size.Width / float32(len(columns))
		p.Rect(each*float32(g.first.Column), size.Height-barWidth-1, each*float32(len(shown)), barWidth, p.Muted()).CornerRadius = 3
	}
	border := p.Rect(0, 0, size.Width, size.Height, color.Transparent)
	border.StrokeColor, border.StrokeWidth = p.Rule(), 1
	return fyne.NewSize(160, head+3*rowHeight)
}

// layOut finds the cells in view and the edges of their columns.
func (g *Grid) layOut(columns []Column, rows int, width float32) {
	g.first.Row = max(0, min(g.first.Row, rows-g.visibleRows()))
	var all float32
	for _, c := range columns {
		all += c.Width
	}
	if g.first.Column = max(0, min(g.first.Column, len(columns)-1)); all <= width {
		g.first.Column = 0
	}
	stretch := min(max(1, width/all), 2)
	g.edges = append(g.edges[:0], 0)
	for _, c := range columns[g.first.Column:] {
		next := g.edges[len(g.edges)-1] + c.Width*stretch
		if next > width+1 && len(g.edges) > 1 {
			break
		}
		g.edges = append(g.edges, next)
	}
	g.last = Place{min(rows, g.first.Row+g.visibleRows()) - 1, g.first.Column + len(g.edges) - 2}
}

func (g *Grid) paintRow(p *Painter, row int, y, width float32) {
	if band := g.sheet.Band(row); band != "" {
		f := Font{Size: 13, Bold: true}
		p.Rect(0, y, width, rowHeight, p.Faint())
		p.Text(f.Fit(band, width-20), 8, y+3, f)
		return
	}
	p.Rect(0, y+rowHeight-1, width, 1, p.Faint())
	for i := range len(g.edges) - 1 {
		at, x, w := Place{row, g.first.Column + i}, g.edges[i], g.edges[i+1]-g.edges[i]
		cell := g.sheet.Cell(at)
		if at == g.at && g.typing {
			cell = Cell{Text: string(g.typed) + "▏", Fill: p.Paper()}
		}
		if cell.Fill != nil {
			p.Rect(x, y, w, rowHeight-1, cell.Fill)
		}
		p.Rect(x+w-1, y, 1, rowHeight, p.Faint())
		f := Font{Ink: cell.Ink, Bold: cell.Bold, Align: fyne.TextAlignTrailing}
		if length := p.Text(f.Fit(cell.Text, w-7), x+w-6, y+2, f); cell.Struck {
			p.Rect(x+w-7-length, y+rowHeight/2, length+2, 1, p.Alert())
		}
		if at == g.at {
			cursor := p.Rect(x, y-1, w, rowHeight+1, color.Transparent)
			if cursor.StrokeColor, cursor.StrokeWidth = p.Muted(), 1; g.focused {
				cursor.StrokeColor, cursor.StrokeWidth = theme.Accent(p.Style), 2
			}
			if g.refused {
				cursor.StrokeColor = p.Alert()
			}
		}
	}
}
