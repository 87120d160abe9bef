package tracestab

import (
	"context"
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
	"cutlab/ui/dialogs"
)

const (
	liveSeconds = 10
	leastFrames = 16 // the closest zoom
	grip        = 6  // how near a handle a drag must start
)

// markedCut is a cut of the recording in view.
type markedCut struct {
	study.Cut
	name   string
	steady signal.Span // as it is being dragged
}

// traceView draws a recording. The wheel zooms, the bar below scrolls, and a
// drag sets the cursors or moves the edge of a cut's steady window.
type traceView struct {
	widget.BaseWidget
	tab       *Tab
	recording *store.Recording
	trace     figure.Trace
	resultant bool
	live      bool // the view follows the end of the recording
	cuts      []markedCut
	picture   *image.RGBA
	raster    *canvas.Raster
	failure   error

	pressed fyne.Position
	drag    func(at fyne.Position) // nil between drags
	release func()
	hover   bool // the pointer is over a handle
}

func newTraceView(t *Tab) *traceView {
	v := &traceView{tab: t, picture: new(image.RGBA)}
	v.ExtendBaseWidget(v)
	v.raster = canvas.NewRaster(func(int, int) image.Image { return v.picture })
	v.raster.ScaleMode = canvas.ImageScaleFastest
	return v
}

func (v *traceView) open(r *store.Recording) {
	v.recording = r
	v.tab.selection.clear()
	if v.reload(); r == v.tab.status.Recording {
		v.trace.Span = signal.Span{To: int64(liveSeconds * r.Rate)}
		v.follow(true)
	} else {
		v.showAll()
	}
}

// reload takes up the study's cuts and calibration again.
func (v *traceView) reload() {
	if v.recording == nil {
		return
	}
	d := v.tab.Data()
	v.trace.View, v.cuts = trace.NewView(d, v.recording, v.resultant), nil
	for at, run := range d.Plan.Runs() {
		for i, cut := range run.Cuts {
			if cut.Window != nil && cut.Window.Recording == v.recording.ID {
				v.cuts = append(v.cuts, markedCut{cut, i18n.T("Run %d, cut %d", at.Number, i+1), cut.Window.Steady})
			}
		}
	}
	v.live = v.live && v.recording == v.tab.status.Recording
	v.Refresh()
}

// lastCut returns the latest cut that starts before the end of the view.
func (v *traceView) lastCut() (last *study.Cut, name string) {
	for i, c := range v.cuts {
		if c.steady.From < v.trace.Span.To && c.steady.To > v.trace.Span.From && (last == nil || c.steady.From > last.Window.Steady.From) {
			last, name = &v.cuts[i].Cut, c.name
		}
	}
	return last, name
}

func (v *traceView) follow(live bool) {
	v.live = live
	if v.tab.pause.SetIcon(theme.MediaPlayIcon()); live {
		if r := v.tab.status.Recording; r != nil && r != v.recording {
			v.open(r)
			return
		}
		v.tab.pause.SetIcon(theme.MediaPauseIcon())
		v.tab.selection.clear()
		v.reframe()
	}
}

// reframe moves a live view to the newest samples.
func (v *traceView) reframe() {
	v.trace.View.Rezero()
	v.show(v.recording.Extent().End-v.trace.Span.Len(), v.trace.Span.Len())
}

func (v *traceView) show(from, length int64) {
	end := v.recording.Extent().End
	if length = max(length, leastFrames); !v.live {
		length = min(length, max(end, leastFrames))
	}
	from = max(0, min(from, end-length))
	v.trace.Span = signal.Span{From: from, To: from + length}
	if v.Refresh(); !v.live {
		v.tab.readouts.Refresh()
	}
}

func (v *traceView) showAll() {
	v.follow(false)
	v.show(0, math.MaxInt64)
}

func (v *traceView) showAround(span signal.Span) {
	v.follow(false)
	v.show(span.From-span.Len()/2, 2*span.Len())
}

// zoom scales the view about a share of its width.
func (v *traceView) zoom(by, about float64) {
	span := v.trace.Span
	length := min(float64(span.Len())*by, max(float64(v.recording.Extent().End), liveSeconds*v.recording.Rate))
	v.show(span.From+int64(math.Round((float64(span.Len())-length)*about)), int64(math.Round(length)))
}

func (v *traceView) frameAt(x float32) int64 {
	share := float64(min(max((x-gutter)/v.plotSize().Width, 0), 1))
	return min(v.trace.Span.From+int64(math.Round(share*float64(v.trace.Span.Len()))), v.recording.Extent().End)
}

// Scrolled zooms at the pointer, or scrolls sideways.
func (v *traceView) Scrolled(e *fyne.ScrollEvent) {
	if span := v.trace.Span; e.Scrolled.DX != 0 {
		v.follow(false)
		v.show(span.From-int64(float64(e.Scrolled.DX)/200*float64(span.Len())), span.Len())
		return
	}
	v.zoom(math.Pow(1.4, -float64(e.Scrolled.DY)/25), float64(min(max((e.Position.X-gutter)/v.plotSize().Width, 0), 1)))
}

// Tapped opens a cut or a note by its label, and otherwise clears the cursors.
func (v *traceView) Tapped(e *fyne.PointEvent) {
	frame := v.frameAt(e.Position.X)
	switch {
	case e.Position.Y > v.Size().Height-barHeight:
		v.scrollTo(e.Position)
	case e.Position.Y < labelHeight:
		for _, c := range v.cuts {
			if frame >= c.Window.Whole.From && frame < c.Window.Whole.To {
				dialogs.Cut(v.tab.Session, c.ID)
				return
			}
		}
	default:
		for _, note := range v.tab.Data().Notes {
			if dx := e.Position.X - v.x(note.Frame); note.Recording == v.recording.ID && dx > -grip && dx < 60 && e.Position.Y < 2*labelHeight+4 {
				v.tab.selection.editNote(note)
				return
			}
		}
		v.tab.selection.clear()
		v.Refresh()
	}
}

func (v *traceView) scrollTo(at fyne.Position) {
	v.follow(false)
	centre := float64((at.X-gutter)/v.plotSize().Width) * float64(v.recording.Extent().End)
	v.show(int64(centre)-v.trace.Span.Len()/2, v.trace.Span.Len())
}

// handleAt returns the span with an edge at x and its other edge, with the cut if it is a cut's.
func (v *traceView) handleAt(x float32) (span *signal.Span, anchor int64, cut *markedCut) {
	near := func(s *signal.Span) bool {
		if v.x(s.To)-v.x(s.From) < 3*grip { // too narrow to tell its edges from its middle
			return false
		}
		span, anchor = s, s.To
		if max(x-v.x(s.To), v.x(s.To)-x) <= grip {
			anchor = s.From
			return true
		}
		return max(x-v.x(s.From), v.x(s.From)-x) <= grip
	}
	if near(&v.tab.selection.span) {
		return span, anchor, nil
	}
	for i := range v.cuts {
		if near(&v.cuts[i].steady) {
			return span, anchor, &v.cuts[i]
		}
	}
	return nil, 0, nil
}

// Dragged is for fyne.Draggable.
func (v *traceView) Dragged(e *fyne.DragEvent) {
	if v.drag == nil {
		v.beginDrag(v.pressed)
	}
	v.drag(e.Position)
}

func (v *traceView) beginDrag(from fyne.Position) {
	if v.follow(false); from.Y > v.Size().Height-barHeight {
		v.drag, v.release = v.scrollTo, func() {}
		return
	}
	span, anchor, cut := v.handleAt(from.X)
	if span == nil {
		span, anchor = &v.tab.selection.span, v.frameAt(from.X)
	}
	v.drag = func(at fyne.Position) {
		*span = signal.Span{From: min(anchor, v.frameAt(at.X)), To: max(anchor, v.frameAt(at.X))}
		v.Refresh()
	}
	if v.release = v.tab.selection.measure; cut != nil {
		v.release = func() {
			window := cut.Window.Cut
			window.Steady = cut.steady
			v.tab.Fail(v.tab.Study.MoveWindow(context.Background(), cut.ID, window))
			v.tab.Update()
		}
	}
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
	span, _, _ := v.handleAt(e.Position.X)
	v.hover = span != nil
}

// Cursor shows where an edge can be dragged.
func (v *traceView) Cursor() desktop.Cursor {
	if v.hover {
		return desktop.HResizeCursor
	}
	return desktop.CrosshairCursor
}
