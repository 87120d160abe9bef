package widgets

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Place is a cell of a grid.
type Place struct{ Row, Column int }

// Column is a column of a grid.
type Column struct {
	Title string
	Group string // a heading over neighbouring columns
	Ink   color.Color
	Width float32 // the least; spare width is shared in proportion
}

// Cell is what a grid shows in one place.
type Cell struct {
	Text         string
	Ink, Fill    color.Color
	Bold, Struck bool
	Editable     bool
}

// Sheet is the content of a grid.
type Sheet interface {
	Columns() []Column
	Rows() int
	// Band returns the text of a row that is a heading across the grid, or "".
	Band(row int) string
	Cell(Place) Cell
	// Enter takes a typed text, and returns the place to go on to.
	Enter(at Place, text string) (Place, error)
	Paste(at Place, text string) error
	// Open is called for Enter or a second click on a cell that is not being typed in.
	Open(Place)
	// Select is called with each move, and with the error of a refused entry.
	Select(Place, error)
}

// Grid is a spreadsheet-like table that works with the keyboard alone.
type Grid struct {
	widget.BaseWidget
	// OnKey, if set, gets the keys that the grid has no use for.
	OnKey func(*fyne.KeyEvent)

	sheet   Sheet
	at      Place
	first   Place // the top left cell in view
	typed   []rune
	typing  bool
	refused bool
	focused bool
	edges   []float32 // of the columns in view, from the left
	last    Place     // the bottom right cell in view
}

// NewGrid returns a grid over a sheet.
func NewGrid(sheet Sheet) *Grid {
	g := &Grid{sheet: sheet}
	g.ExtendBaseWidget(g)
	return g
}

// Selected returns the cell with the cursor.
func (g *Grid) Selected() Place { return g.at }

// Select moves the cursor, and scrolls to it. It steps over bands.
func (g *Grid) Select(to Place) {
	rows, step := g.sheet.Rows(), 1
	if to.Row < g.at.Row && to.Row > 0 {
		step = -1
	}
	to = Place{max(0, min(to.Row, rows-1)), max(0, min(to.Column, len(g.sheet.Columns())-1))}
	for to.Row+step >= 0 && to.Row+step < rows && g.sheet.Band(to.Row) != "" {
		to.Row += step
	}
	g.at, g.typing, g.typed, g.refused = to, false, nil, false
	g.Reveal(to)
	g.sheet.Select(to, nil)
}

// Reveal scrolls a cell into view.
func (g *Grid) Reveal(p Place) {
	g.first.Row = min(max(g.first.Row, p.Row-g.visibleRows()+1), max(0, p.Row-1))
	g.first.Column = min(g.first.Column, p.Column)
	for g.Refresh(); g.Size().Width > 0 && g.last.Column < p.Column && g.first.Column < p.Column; g.Refresh() {
		g.first.Column++
	}
}

// commit passes on what was typed, and reports whether the cursor may leave.
func (g *Grid) commit() (next Place, ok bool) {
	if !g.typing {
		return g.at, true
	}
	g.typing = false // the sheet refreshes the grid while it takes the text
	next, err := g.sheet.Enter(g.at, strings.TrimSpace(string(g.typed)))
	if g.typing, g.refused = err != nil, err != nil; err != nil {
		g.sheet.Select(g.at, err)
		g.Refresh()
	}
	return next, err == nil
}

func (g *Grid) move(rows, columns int) {
	if _, ok := g.commit(); ok {
		g.Select(Place{g.at.Row + rows, g.at.Column + columns})
	}
}

func (g *Grid) editable() bool {
	return g.at.Row < g.sheet.Rows() && g.at.Column < len(g.sheet.Columns()) && g.sheet.Band(g.at.Row) == "" && g.sheet.Cell(g.at).Editable
}

// TypedRune is for fyne.Focusable.
func (g *Grid) TypedRune(r rune) {
	if !g.editable() || r == ' ' && !g.typing {
		return
	}
	if !g.typing || g.refused {
		g.typed = nil
	}
	if g.typing, g.refused = true, false; len(g.typed) < 16 {
		g.typed = append(g.typed, r)
	}
	g.Reveal(g.at)
}

// TypedKey is for fyne.Focusable.
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	moves := map[fyne.KeyName]Place{
		fyne.KeyUp: {-1, 0}, fyne.KeyDown: {1, 0}, fyne.KeyLeft: {0, -1}, fyne.KeyRight: {0, 1}, fyne.KeyTab: {0, 1},
		fyne.KeyPageUp: {-g.visibleRows(), 0}, fyne.KeyPageDown: {g.visibleRows(), 0}, fyne.KeyHome: {0, -1000}, fyne.KeyEnd: {0, 1000},
	}
	enter, erase := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter, e.Name == fyne.KeyBackspace || e.Name == fyne.KeyDelete
	switch by, isMove := moves[e.Name]; {
	case isMove:
		g.move(by.Row, by.Column)
	case enter && g.typing:
		if next, ok := g.commit(); ok {
			g.Select(next)
		}
	case enter && g.sheet.Rows() > 0:
		g.sheet.Open(g.at)
	case e.Name == fyne.KeyEscape:
		g.Select(g.at)
	case erase && g.typing:
		g.typed, g.refused = g.typed[:max(0, len(g.typed)-1)], false
		g.Refresh()
	case erase && g.editable():
		g.typing, g.typed = true, nil
		g.move(0, 0)
	case e.Name == fyne.KeyF2 && g.editable():
		g.typing, g.typed = true, []rune(g.sheet.Cell(g.at).Text)
		g.Refresh()
	case g.OnKey != nil && !g.typing:
		g.OnKey(e)
	}
}

// TypedShortcut is for fyne.Shortcutable.
func (g *Grid) TypedShortcut(s fyne.Shortcut) {
	switch s := s.(type) {
	case *fyne.ShortcutPaste:
		g.Paste(s.Clipboard.Content())
	case *fyne.ShortcutCopy:
		if g.at.Row < g.sheet.Rows() && g.sheet.Band(g.at.Row) == "" {
			s.Clipboard.SetContent(g.sheet.Cell(g.at).Text)
		}
	}
}

// Paste enters cells from a spreadsheet at the cursor.
func (g *Grid) Paste(text string) {
	g.Select(g.at)
	g.sheet.Select(g.at, g.sheet.Paste(g.at, text))
}

// AcceptsTab is for fyne.Tabbable. Tab leaves the grid unless a cell is being typed in.
func (g *Grid) AcceptsTab() bool { return g.typing }

// FocusGained is for fyne.Focusable.
func (g *Grid) FocusGained() {
	g.focused = true
	g.Refresh()
}

// FocusLost is for fyne.Focusable. What was typed is kept.
func (g *Grid) FocusLost() {
	g.focused = false
	g.commit()
	g.Refresh()
}

// Tapped is for fyne.Tappable.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	column, _ := slices.BinarySearch(g.edges, e.Position.X)
	to := Place{g.first.Row + int((e.Position.Y-g.headHeight())/rowHeight), g.first.Column + max(0, column-1)}
	again := g.focused && !g.typing && to == g.at
	if c := fyne.CurrentApp().Driver().CanvasForObject(g); c != nil {
		c.Focus(g)
	}
	if _, ok := g.commit(); !ok || e.Position.Y < g.headHeight() || to.Row >= g.sheet.Rows() {
		return
	}
	if again || g.sheet.Band(to.Row) != "" {
		g.sheet.Open(to)
	} else {
		g.Select(to)
	}
}

// Scrolled is for fyne.Scrollable.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	g.first.Row -= int(e.Scrolled.DY / 8)
	if e.Scrolled.DX > 0 {
		g.first.Column = max(0, g.first.Column-1)
	} else if e.Scrolled.DX < 0 && g.last.Column+1 < len(g.sheet.Columns()) {
		g.first.Column++
	}
	g.Refresh()
}

// Dragged is for fyne.Draggable: it moves the scroll bars.
func (g *Grid) Dragged(e *fyne.DragEvent) {
	switch size := g.Size(); {
	case e.Position.X > size.Width-4*barWidth:
		g.first.Row = int((e.Position.Y-g.headHeight())/(size.Height-g.headHeight())*float32(g.sheet.Rows())) - g.visibleRows()/2
	case e.Position.Y > size.Height-4*barWidth:
		columns, shown := len(g.sheet.Columns()), g.last.Column-g.first.Column+1
		g.first.Column = max(0, min(int(e.Position.X/size.Width*float32(columns))-shown/2, columns-shown+1))
	}
	g.Refresh()
}

// DragEnd is for fyne.Draggable.
func (*Grid) DragEnd() {}
