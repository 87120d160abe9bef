package tracestab

import (
	"image"
	"math"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

const (
	liveSeconds = 10 // the width of a live view: a cut and the idle signal around it
	leastFrames = 16 // the closest zoom
)

// markedCut is a cut of the recording in view.
type markedCut struct {
	study.Cut
	name   string
	window signal.Cut // as it is being dragged
}

// traceView draws a recording. The wheel zooms, the bar below scrolls, and a
// drag sets the cursors or moves an edge of a cut's steady part or of its zeros.
type traceView struct {
	widget.BaseWidget
	pointer
	tab       *Tab
	recording *store.Recording
	trace     figure.Trace
	resultant bool
	live      bool // the view follows the end of the recording
	cuts      []markedCut
	aside     []study.Aside
	picture   *image.RGBA
	raster    *canvas.Raster
	failure   error
}

func newTraceView(t *Tab) *traceView {
	v := &traceView{tab: t, picture: new(image.RGBA)}
	v.ExtendBaseWidget(v)
	v.raster = canvas.NewRaster(func(int, int) image.Image { return v.picture })
	v.raster.ScaleMode = canvas.ImageScaleFastest
	return v
}

// open shows the whole of a recording, or its end if it is in progress.
func (v *traceView) open(r *store.Recording) {
	v.recording = r
	v.tab.selection.clear()
	v.reload()
	if r != v.tab.status.Recording {
		v.showAll()
		return
	}
	v.trace.Span = signal.Span{To: int64(liveSeconds * r.Rate)}
	v.follow(true)
}

// reload takes up the study's cuts and calibration again.
func (v *traceView) reload() {
	if v.recording == nil {
		return
	}
	d := v.tab.Data()
	v.trace.View = trace.NewView(d, v.recording, v.resultant)
	v.aside = d.AsideIn(v.recording.ID)
	v.live = v.live && v.recording == v.tab.status.Recording
	if v.drag == nil { // a drag holds on to one of the cuts
		v.cuts = markCuts(d, v.recording.ID)
	}
	v.Refresh()
}

func markCuts(d *study.Data, recordingID int64) (cuts []markedCut) {
	for at, run := range d.Plan.Runs() {
		for i, cut := range run.Cuts {
			if cut.Window != nil && cut.Window.Recording == recordingID {
				name := i18n.T("Run %d, cut %d", at.Number, i+1)
				cuts = append(cuts, markedCut{Cut: cut, name: name, window: cut.Window.Cut})
			}
		}
	}
	return cuts
}

// shows reports whether any of a span is in view.
func (v *traceView) shows(span signal.Span) bool {
	return span.From < v.trace.Span.To && span.To > v.trace.Span.From
}

// lastCut returns the latest cut in view, or nil.
func (v *traceView) lastCut() (last *markedCut) {
	for i, c := range v.cuts {
		steady := c.window.Steady
		if v.shows(steady) && (last == nil || steady.From > last.window.Steady.From) {
			last = &v.cuts[i]
		}
	}
	return last
}

// follow makes the view move with the recording in progress, or stand still.
func (v *traceView) follow(live bool) {
	v.live = live
	if !live {
		v.tab.pause.SetIcon(theme.MediaPlayIcon())
		return
	}
	running := v.tab.status.Recording
	if running != nil && running != v.recording {
		v.open(running)
		return
	}
	v.tab.pause.SetIcon(theme.MediaPauseIcon())
	v.tab.selection.clear()
	v.tab.aside.picked = 0
	v.tab.aside.load()
	v.reframe()
}

// reframe moves a live view to the newest samples.
func (v *traceView) reframe() {
	v.trace.View.Rezero()
	length := v.trace.Span.Len()
	v.show(v.recording.Extent().End-length, length)
}

// show moves the view to some frames, as near as the recording allows.
func (v *traceView) show(from, length int64) {
	end := v.recording.Extent().End
	if !v.live {
		length = min(length, end)
	}
	length = max(length, leastFrames)
	from = max(0, min(from, end-length))
	v.trace.Span = signal.Span{From: from, To: from + length}
	v.Refresh()
	if !v.live {
		v.tab.readouts.Refresh()
	}
}

func (v *traceView) showAll() {
	v.follow(false)
	v.show(0, math.MaxInt64)
}

// showAround shows a span with a quarter of its length to spare on each side.
func (v *traceView) showAround(span signal.Span) {
	v.follow(false)
	margin := span.Len() / 4
	v.show(span.From-margin, span.Len()+2*margin)
}

// zoom scales the view about a share of its width.
func (v *traceView) zoom(by, about float64) {
	old := v.trace.Span
	widest := max(float64(v.recording.Extent().End), liveSeconds*v.recording.Rate)
	length := min(float64(old.Len())*by, widest)
	shift := (float64(old.Len()) - length) * about
	v.show(old.From+int64(math.Round(shift)), int64(math.Round(length)))
}
