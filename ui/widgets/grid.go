package widgets

import (
	"image/color"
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
	Text     string
	Ink      color.Color // of the text
	Fill     color.Color
	Bold     bool
	Struck   bool // crossed out
	Editable bool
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
	at      Place // the cell with the cursor
	first   Place // the top left cell in view
	typed   []rune
	typing  bool
	refused bool // the sheet did not take what is typed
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
	step := 1
	if to.Row < g.at.Row && to.Row > 0 {
		step = -1
	}

	rows := g.sheet.Rows()
	to.Row = clamp(to.Row, rows-1)
	to.Column = clamp(to.Column, len(g.sheet.Columns())-1)
	for to.Row+step >= 0 && to.Row+step < rows && g.isBand(to.Row) {
		to.Row += step
	}

	g.at = to
	g.typing = false
	g.typed = nil
	g.refused = false
	g.Reveal(to)
	g.sheet.Select(to, nil)
}

// Reveal scrolls a cell into view, with the row above it.
func (g *Grid) Reveal(p Place) {
	g.first.Row = max(g.first.Row, p.Row-g.visibleRows()+1)
	g.first.Row = min(g.first.Row, max(0, p.Row-1))
	g.first.Column = min(g.first.Column, p.Column)
	g.Refresh()

	// Columns differ in width, so only a refresh tells which is the last in view.
	for g.Size().Width > 0 && g.last.Column < p.Column && g.first.Column < p.Column {
		g.first.Column++
		g.Refresh()
	}
}

// Paste enters cells from a spreadsheet at the cursor.
func (g *Grid) Paste(text string) {
	g.Select(g.at)
	err := g.sheet.Paste(g.at, text)
	g.sheet.Select(g.at, err)
}

// commit passes on what was typed, and reports whether the cursor may leave.
func (g *Grid) commit() (next Place, ok bool) {
	if !g.typing {
		return g.at, true
	}

	g.typing = false // the sheet refreshes the grid while it takes the text
	next, err := g.sheet.Enter(g.at, strings.TrimSpace(string(g.typed)))
	g.refused = err != nil
	g.typing = g.refused
	if g.refused {
		g.sheet.Select(g.at, err)
		g.Refresh()
	}
	return next, err == nil
}

// move commits what was typed and, unless it is refused, moves the cursor.
func (g *Grid) move(by Place) {
	if _, ok := g.commit(); ok {
		g.Select(Place{Row: g.at.Row + by.Row, Column: g.at.Column + by.Column})
	}
}

func (g *Grid) isBand(row int) bool { return g.sheet.Band(row) != "" }

// editable reports whether the cell with the cursor takes typing.
func (g *Grid) editable() bool {
	inside := g.at.Row < g.sheet.Rows() && g.at.Column < len(g.sheet.Columns())
	return inside && !g.isBand(g.at.Row) && g.sheet.Cell(g.at).Editable
}

// clamp brings an index into the range from 0 to last. It is 0 if last is negative.
func clamp(index, last int) int { return max(0, min(index, last)) }
