package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
)

// longestEntry is how many characters a cell takes: enough for any number that a person types.
const longestEntry = 16

// TypedRune is for fyne.Focusable.
func (g *Grid) TypedRune(r rune) {
	leadingSpace := r == ' ' && !g.typing
	if !g.editable() || leadingSpace {
		return
	}

	if !g.typing || g.refused {
		g.typed = nil
	}
	g.typing = true
	g.refused = false
	if len(g.typed) < longestEntry {
		g.typed = append(g.typed, r)
	}
	g.Reveal(g.at)
}

// movement returns how far a key moves the cursor, if it does.
func (g *Grid) movement(key fyne.KeyName) (by Place, moves bool) {
	switch key {
	case fyne.KeyUp:
		by.Row = -1
	case fyne.KeyDown:
		by.Row = 1
	case fyne.KeyLeft:
		by.Column = -1
	case fyne.KeyRight, fyne.KeyTab:
		by.Column = 1
	case fyne.KeyPageUp:
		by.Row = -g.visibleRows()
	case fyne.KeyPageDown:
		by.Row = g.visibleRows()
	case fyne.KeyHome:
		by.Column = -g.at.Column
	case fyne.KeyEnd:
		by.Column = len(g.sheet.Columns())
	default:
		return by, false
	}
	return by, true
}

// TypedKey is for fyne.Focusable.
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	by, moves := g.movement(e.Name)
	enter := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter
	erase := e.Name == fyne.KeyBackspace || e.Name == fyne.KeyDelete

	switch {
	case moves:
		g.move(by)
	case enter && g.typing:
		if next, ok := g.commit(); ok {
			g.Select(next)
		}
	case enter && g.sheet.Rows() > 0:
		g.sheet.Open(g.at)
	case e.Name == fyne.KeyEscape:
		g.Select(g.at) // drops what was typed
	case erase && g.typing:
		g.typed = g.typed[:max(0, len(g.typed)-1)]
		g.refused = false
		g.Refresh()
	case erase && g.editable():
		g.typing = true
		g.typed = nil
		g.move(Place{}) // enters the empty text
	case e.Name == fyne.KeyF2 && g.editable():
		g.typing = true
		g.typed = []rune(g.sheet.Cell(g.at).Text)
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
		if g.at.Row < g.sheet.Rows() && !g.isBand(g.at.Row) {
			s.Clipboard.SetContent(g.sheet.Cell(g.at).Text)
		}
	}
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
	edgesBefore, _ := slices.BinarySearch(g.edges, e.Position.X)
	to := Place{
		Row:    g.first.Row + int((e.Position.Y-g.headHeight())/rowHeight),
		Column: g.first.Column + max(0, edgesBefore-1),
	}
	secondClick := g.focused && !g.typing && to == g.at

	if c := fyne.CurrentApp().Driver().CanvasForObject(g); c != nil {
		c.Focus(g)
	}
	_, ok := g.commit()
	if !ok || e.Position.Y < g.headHeight() || to.Row >= g.sheet.Rows() {
		return
	}

	if secondClick || g.isBand(to.Row) {
		g.sheet.Open(to)
	} else {
		g.Select(to)
	}
}

// Scrolled is for fyne.Scrollable.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	const wheelPerRow = 8 // of the distance that Fyne reports for a turn of the wheel
	g.first.Row -= int(e.Scrolled.DY / wheelPerRow)
	if e.Scrolled.DX > 0 {
		g.first.Column = max(0, g.first.Column-1)
	} else if e.Scrolled.DX < 0 && g.last.Column+1 < len(g.sheet.Columns()) {
		g.first.Column++
	}
	g.Refresh()
}

// Dragged is for fyne.Draggable: it moves the scroll bars.
func (g *Grid) Dragged(e *fyne.DragEvent) {
	const reach = 4 * barWidth // a bar is too thin to hit exactly
	size := g.Size()
	switch {
	case e.Position.X > size.Width-reach:
		share := (e.Position.Y - g.headHeight()) / (size.Height - g.headHeight())
		middle := int(share * float32(g.sheet.Rows()))
		g.first.Row = middle - g.visibleRows()/2
	case e.Position.Y > size.Height-reach:
		columns := len(g.sheet.Columns())
		shown := g.last.Column - g.first.Column + 1
		middle := int(e.Position.X / size.Width * float32(columns))
		g.first.Column = clamp(middle-shown/2, columns-shown+1)
	}
	g.Refresh()
}

// DragEnd is for fyne.Draggable.
func (*Grid) DragEnd() {}
