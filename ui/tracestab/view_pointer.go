package tracestab

import (
	"context"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"cutlab/app/i18n"
	"cutlab/models/signal"
	"cutlab/ui/dialogs"
)

const (
	gripReach    = 6             // how near an edge a drag must start
	leastGripped = 3 * gripReach // in a narrower span, the edges cannot be told from the middle
	noteReach    = 60            // how far right of its line a note's label takes a click

	wheelNotch   = 25  // Fyne's scroll distance for one notch of the wheel
	zoomPerNotch = 1.4 // two notches double the scale
	scrollAcross = 200 // the sideways scroll distance that moves the view by its width
)

// Where the grips of a cut's parts are, as shares of the picture's height. The
// zero after one cut often lies on the zero before the next, so they differ.
const (
	steadyGripAt = 0.5
	beforeGripAt = 0.78
	afterGripAt  = 0.9
)

// pointer is the state of the mouse over the trace.
type pointer struct {
	pressed fyne.Position
	drag    func(at fyne.Position) // nil between drags
	release func()
	hover   bool // the pointer is over an edge that can be dragged
}

// part is a span whose edges can be dragged.
type part struct {
	span   *signal.Span
	cut    *markedCut // nil for the cursors
	gripAt float32
}

// parts returns a cut's steady part and its zeros.
func (c *markedCut) parts() []part {
	return []part{
		{span: &c.window.Steady, cut: c, gripAt: steadyGripAt},
		{span: &c.window.Before, cut: c, gripAt: beforeGripAt},
		{span: &c.window.After, cut: c, gripAt: afterGripAt},
	}
}

// shareAt returns how far across the picture x is, from 0 to 1.
func (v *traceView) shareAt(x float32) float64 {
	return float64(min(max((x-gutter)/v.plotSize().Width, 0), 1))
}

func (v *traceView) frameAt(x float32) int64 {
	offset := math.Round(v.shareAt(x) * float64(v.trace.Span.Len()))
	return min(v.trace.Span.From+int64(offset), v.recording.Extent().End)
}

func (v *traceView) overScrollBar(at fyne.Position) bool { return at.Y > v.Size().Height-barHeight }

// Scrolled zooms at the pointer, or scrolls sideways.
func (v *traceView) Scrolled(e *fyne.ScrollEvent) {
	if e.Scrolled.DX == 0 {
		notches := float64(e.Scrolled.DY) / wheelNotch
		v.zoom(math.Pow(zoomPerNotch, -notches), v.shareAt(e.Position.X))
		return
	}
	span := v.trace.Span
	shift := float64(e.Scrolled.DX) / scrollAcross * float64(span.Len())
	v.follow(false)
	v.show(span.From-int64(shift), span.Len())
}

// Tapped opens a cut, an event or a note by its label, and otherwise clears the cursors.
func (v *traceView) Tapped(e *fyne.PointEvent) {
	if v.overScrollBar(e.Position) {
		v.scrollTo(e.Position)
		return
	}
	if e.Position.Y < labelHeight {
		v.openLabel(v.frameAt(e.Position.X))
		return
	}
	for _, note := range v.tab.Data().Notes {
		right := e.Position.X - v.x(note.Frame)
		onLabel := right > -gripReach && right < noteReach && e.Position.Y < noteTop+noteHeight+gripReach
		if note.Recording == v.recording.ID && onLabel {
			v.tab.selection.editNote(note)
			return
		}
	}
	v.tab.selection.clear()
	v.Refresh()
}

func (v *traceView) openLabel(frame int64) {
	holds := func(span signal.Span) bool { return frame >= span.From && frame < span.To }
	for _, c := range v.cuts {
		if holds(c.window.Whole) {
			dialogs.Cut(v.tab.Session, c.ID)
			return
		}
	}
	for _, event := range v.aside {
		if holds(event.Cut.Window.Whole) {
			v.tab.aside.pick(event)
			return
		}
	}
}

func (v *traceView) scrollTo(at fyne.Position) {
	v.follow(false)
	centre := int64(v.shareAt(at.X) * float64(v.recording.Extent().End))
	v.show(centre-v.trace.Span.Len()/2, v.trace.Span.Len())
}

// grippable reports whether a span is wide enough on the screen for its edges to be dragged.
func (v *traceView) grippable(span signal.Span) bool {
	return v.x(span.To)-v.x(span.From) >= leastGripped
}

func (v *traceView) gripY(p part) float32 { return labelHeight + p.gripAt*v.plotSize().Height }

// edgeAt returns the part that has an edge at a position, and its other edge.
// Of several, the cursors come first, and then the one whose grip is nearest.
func (v *traceView) edgeAt(at fyne.Position) (found part, otherEdge int64, ok bool) {
	parts := []part{{span: &v.tab.selection.span}}
	for i := range v.cuts {
		parts = append(parts, v.cuts[i].parts()...)
	}
	nearest := math.Inf(1)
	for _, p := range parts {
		distance := 0.0
		if p.cut != nil {
			distance = math.Abs(float64(at.Y - v.gripY(p)))
		}
		other, near := v.otherEdge(*p.span, at.X)
		if near && distance < nearest {
			nearest = distance
			found = p
			otherEdge = other
		}
	}
	return found, otherEdge, found.span != nil
}

// otherEdge reports whether one edge of a span is at x, and returns the other.
func (v *traceView) otherEdge(span signal.Span, x float32) (int64, bool) {
	at := func(frame int64) bool { return math.Abs(float64(x-v.x(frame))) <= gripReach }
	switch {
	case !v.grippable(span):
		return 0, false
	case at(span.To):
		return span.From, true
	}
	return span.To, at(span.From)
}

// Dragged is for fyne.Draggable.
func (v *traceView) Dragged(e *fyne.DragEvent) {
	if v.drag == nil {
		v.beginDrag(v.pressed)
	}
	v.drag(e.Position)
}

func (v *traceView) beginDrag(from fyne.Position) {
	wasLive := v.live // a live view shows no grips
	v.follow(false)
	if v.overScrollBar(from) {
		v.drag = v.scrollTo
		v.release = func() {}
		return
	}

	dragged, anchor, onEdge := v.edgeAt(from)
	if !onEdge || wasLive {
		dragged = part{span: &v.tab.selection.span}
		anchor = v.frameAt(from.X)
	}
	v.drag = func(at fyne.Position) {
		frame := v.frameAt(at.X)
		*dragged.span = signal.Span{From: min(anchor, frame), To: max(anchor, frame)}
		v.Refresh()
	}
	v.release = func() {
		if dragged.cut == nil {
			v.tab.selection.measure()
			return
		}
		v.moveWindow(*dragged.cut)
	}
}

// moveWindow measures a cut again, in the window that it was dragged to.
func (v *traceView) moveWindow(cut markedCut) {
	t := v.tab
	opened := t.Study
	measure := func(ctx context.Context) error { return opened.MoveWindow(ctx, cut.ID, cut.window) }
	t.Await(i18n.T("Measuring the cut"), measure, func(err error) {
		t.ShowError(err)
		t.Update()
	})
}

// DragEnd is for fyne.Draggable.
func (v *traceView) DragEnd() {
	if v.drag != nil {
		v.drag = nil
		v.release()
	}
}

// MouseDown notes where a drag will start; Fyne reports a drag only once it has moved.
func (v *traceView) MouseDown(e *desktop.MouseEvent) { v.pressed = e.Position }

// MouseUp is for desktop.Mouseable.
func (*traceView) MouseUp(*desktop.MouseEvent) {}

// MouseIn is for desktop.Hoverable.
func (*traceView) MouseIn(*desktop.MouseEvent) {}

// MouseOut is for desktop.Hoverable.
func (*traceView) MouseOut() {}

// MouseMoved is for desktop.Hoverable.
func (v *traceView) MouseMoved(e *desktop.MouseEvent) {
	_, _, onEdge := v.edgeAt(e.Position)
	v.hover = onEdge && !v.live
}

// Cursor shows where an edge can be dragged.
func (v *traceView) Cursor() desktop.Cursor {
	if v.hover {
		return desktop.HResizeCursor
	}
	return desktop.CrosshairCursor
}
