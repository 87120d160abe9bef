package dialogs

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// What the preview of a table shows, and its sizes.
const (
	previewFirstRows   = 40
	previewLastRows    = 10
	previewColumns     = 60
	previewColumnWidth = 149
	previewGutter      = 40 // for the rows' numbers
	previewRowHeight   = 24
	previewHeight      = 10 * previewRowHeight
	previewPadding     = 8
)

// tablePreview shows a table's cells in the colours of their use, under the lists that assign its columns.
type tablePreview struct {
	widget.BaseWidget
	content fyne.CanvasObject
	lists   *fyne.Container
	assign  func(column int, role importer.Role)

	part    *importer.Part
	columns []int // those that are not empty
	rows    []previewRow
	leftOut []importer.LeftOut
}

// previewRow is a line of the preview.
type previewRow struct {
	table.Row
	text string // across the columns, for a title or a note
	body bool   // it has cells under the columns
	skip string // why it is not read
}

func newTablePreview(assign func(int, importer.Role)) *tablePreview {
	p := &tablePreview{assign: assign, lists: container.New(listsLayout{})}
	p.ExtendBaseWidget(p)
	cells := container.NewVScroll(p)
	cells.SetMinSize(fyne.NewSize(0, previewHeight))
	p.content = container.NewHScroll(container.NewBorder(container.NewHBox(p.lists), nil, nil, nil, cells))
	return p
}

// show takes another table.
func (p *tablePreview) show(part *importer.Part) {
	p.part = part
	p.rows = previewRows(part.Sheet)
	p.columns = nil
	var lists []fyne.CanvasObject
	for i, c := range part.Columns {
		isFilled := c.Name != "" || slices.ContainsFunc(part.Rows, func(r table.Row) bool { return r.Cell(i) != "" })
		if isFilled && len(p.columns) < previewColumns {
			p.columns = append(p.columns, i)
			lists = append(lists, p.roleList(i))
		}
	}
	p.lists.Objects = lists
	p.lists.Refresh()
	p.content.Refresh()
}

// previewRows returns a table's title, its heading, the first and the last rows of its body, and its footer.
func previewRows(s *table.Sheet) (rows []previewRow) {
	const mostNotes = 3
	for _, row := range s.Title[max(0, len(s.Title)-mostNotes):] {
		rows = append(rows, previewRow{Row: row, text: row.Text()})
	}
	rows = append(rows, previewRow{})

	var body []previewRow
	for _, row := range s.Rows {
		body = append(body, previewRow{Row: row, body: true})
	}
	for _, row := range s.Skipped {
		body = append(body, previewRow{Row: row.Row, body: true, skip: importer.SkipReason(row.Why)})
	}
	slices.SortStableFunc(body, func(a, b previewRow) int { return a.Line - b.Line })
	if hidden := len(body) - previewFirstRows - previewLastRows; hidden > 1 {
		gap := previewRow{text: i18n.T("other rows: %d", hidden)}
		body = slices.Replace(body, previewFirstRows, previewFirstRows+hidden, gap)
	}
	rows = append(rows, body...)

	for _, row := range s.Footer[:min(len(s.Footer), mostNotes)] {
		rows = append(rows, previewRow{Row: row, text: row.Text()})
	}
	return rows
}

// roleList returns the list that assigns a column.
func (p *tablePreview) roleList(column int) fyne.CanvasObject {
	// Besides the roles of turning, a column may be a factor of drilling or milling, or one of its own.
	choices := slices.Concat([]importer.Role{""}, importer.Roles(), []importer.Role{"D", "B", "n"})
	for _, own := range []importer.Role{importer.OwnFactor(p.part.Columns[column]), p.part.Roles[column]} {
		if !slices.Contains(choices, own) {
			choices = append(choices, own)
		}
	}
	var labels []string
	for _, role := range choices {
		labels = append(labels, role.Label())
	}
	selected := slices.Index(choices, p.part.Roles[column])
	return widgets.NewChoice(labels, selected, func(chosen int) { p.assign(column, choices[chosen]) }).Select
}

// colour shows what a reading has left out of the table. It is nil if the table cannot be read.
func (p *tablePreview) colour(result *importer.Table) {
	p.leftOut = nil
	if result != nil {
		p.leftOut = result.Read[p.part.Number-1].LeftOut
	}
	p.Refresh()
}

// CreateRenderer is for fyne.Widget.
func (p *tablePreview) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(p, p.paint) }

func (p *tablePreview) paint(painter *widgets.Painter, size fyne.Size) fyne.Size {
	style := theme.Style()
	muted := widgets.Font{Size: theme.TextSize - 2, Ink: style.Muted()}
	var y float32
	for _, row := range p.rows {
		switch {
		case row.text != "":
			font := widgets.Font{Ink: style.Muted()}
			width := min(size.Width, tableDialogWidth) - previewGutter - 2*previewPadding
			painter.Text(font.Fit(row.text, width), previewGutter+previewPadding, y+2, font)
		case row.body:
			p.paintCells(painter, row, y)
		default:
			y += p.paintHeading(painter, y) - previewRowHeight
		}
		if row.Line > 0 {
			painter.Text(p.lineName(row), previewPadding/2, y+4, muted)
		}
		y += previewRowHeight
	}
	return fyne.NewSize(columnLeft(len(p.columns)), y)
}

// lineName returns what a spreadsheet calls a row of the preview: a transposed table's are its columns.
func (p *tablePreview) lineName(row previewRow) string {
	if p.part.Transposed && row.body {
		return table.Letters(row.Line - 1)
	}
	return strconv.Itoa(row.Line)
}

func columnLeft(place int) float32 { return previewGutter + float32(place)*previewColumnWidth }

// paintHeading writes each column's name over its unit or the reason why it is not used, and returns their height.
func (p *tablePreview) paintHeading(painter *widgets.Painter, y float32) float32 {
	const height = 2*previewRowHeight - 4
	const textWidth = previewColumnWidth - 2*previewPadding
	style := theme.Style()
	bold := widgets.Font{Bold: true}
	small := widgets.Font{Size: theme.TextSize - 2, Ink: style.Muted()}

	for place, column := range p.columns {
		c := p.part.Columns[column]
		name := c.Name
		if name == "" {
			name = p.part.Position(column)
		}
		detail := slices.Concat([]string{c.Unit}, c.Above)
		if p.part.Roles[column] == "" && !p.part.Assigned {
			why, _ := importer.UnusedReason(p.part.Sheet, column, p.part.Roles)
			detail = []string{c.Unit, why}
		}
		if c.Power != 0 {
			detail[0] = "10" + notation.Sup("", strconv.Itoa(c.Power)) + " " + c.Unit
		}
		detail = slices.DeleteFunc(detail, func(text string) bool { return text == "" })

		x := columnLeft(place)
		painter.Rect(x+1, y, previewColumnWidth-2, height-1, style.Tint(p.columnColour(column), 0.3))
		painter.Text(bold.Fit(name, textWidth), x+previewPadding, y+2, bold)
		painter.Text(small.Fit(strings.Join(detail, " · "), textWidth), x+previewPadding, y+previewRowHeight-1, small)
	}
	return height
}

// factorColour is a violet, which is no component's colour.
var factorColour = color.RGBA{R: 130, G: 100, B: 230, A: 255}

// columnColour returns the colour of a column's use: its component's, or that of factors, or grey.
func (p *tablePreview) columnColour(column int) color.RGBA {
	style := theme.Style()
	role := p.part.Roles[column]
	switch {
	case p.part.Unused != "":
	case role.IsComponent():
		return style.Colour(study.Component(role))
	case role.IsFactor():
		return factorColour
	}
	return style.Faint()
}

func (p *tablePreview) paintCells(painter *widgets.Painter, row previewRow, y float32) {
	const textWidth = previewColumnWidth - 2*previewPadding
	style := theme.Style()
	for place, column := range p.columns {
		x := columnLeft(place)
		font := widgets.Font{Ink: style.Muted()}
		isLeftOut := p.isLeftOut(row, column)
		if p.part.Roles[column] != "" && p.part.Unused == "" && !isLeftOut {
			font = widgets.Font{}
			painter.Rect(x+1, y, previewColumnWidth-2, previewRowHeight-1, style.Tint(p.columnColour(column), 0.12))
		}
		width := painter.Text(font.Fit(shownCell(p.part, row.Cell(column)), textWidth), x+previewPadding, y+2, font)
		if isLeftOut && width > 0 {
			painter.Rect(x+previewPadding, y+previewRowHeight/2, width, 1, style.Muted())
		}
	}
}

// shownCell returns a cell as its file shows it: a workbook's stored number has too many digits.
func shownCell(part *importer.Part, cell string) string {
	const digits = 7
	stored, err := strconv.ParseFloat(cell, 64)
	isLong := len(cell) > digits || strings.Contains(cell, ".") && strings.HasSuffix(cell, "0")
	if err == nil && part.Delimiter == 0 && isLong {
		return strconv.FormatFloat(stored, 'g', digits, 64)
	}
	return i18n.Excerpt(cell)
}

func (p *tablePreview) isLeftOut(row previewRow, column int) bool {
	for _, condition := range p.part.Where {
		if !strings.EqualFold(row.Cell(condition.Column), condition.Value) {
			return true
		}
	}
	return row.skip != "" || slices.ContainsFunc(p.leftOut, func(left importer.LeftOut) bool {
		isWholeRow := left.Cell == "" && !p.part.Transposed
		return left.Row == row.Line && (isWholeRow || left.Cell == p.part.Address(row.Row, column))
	})
}

// listsLayout puts each list over its column.
type listsLayout struct{}

// Layout is for fyne.Layout.
func (listsLayout) Layout(lists []fyne.CanvasObject, size fyne.Size) {
	for place, list := range lists {
		list.Move(fyne.NewPos(columnLeft(place)+1, 0))
		list.Resize(fyne.NewSize(previewColumnWidth-2, size.Height))
	}
}

// MinSize is for fyne.Layout.
func (listsLayout) MinSize(lists []fyne.CanvasObject) fyne.Size {
	var height float32
	for _, list := range lists {
		height = max(height, list.MinSize().Height)
	}
	return fyne.NewSize(columnLeft(len(lists)), height)
}
