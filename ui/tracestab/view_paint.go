package tracestab

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/signal"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// The margins around the picture.
const (
	gutter      = 58 // the scales
	rightMargin = 8
	labelHeight = 20 // the cuts' names
	axisHeight  = 19
	barHeight   = 14
)

// The label of a note.
const (
	noteTop    = labelHeight + 18
	noteHeight = 18
)

// leastLiveScale is the least height of a live scale, as a share of the input's
// range. With less, the noise of an idle rig would fill the screen.
const leastLiveScale = 0.01

func (v *traceView) plotSize() fyne.Size {
	width := v.Size().Width - gutter - rightMargin
	height := v.Size().Height - labelHeight - axisHeight - barHeight
	return fyne.NewSize(max(1, width), max(1, height))
}

func (v *traceView) plotRight() float32 { return gutter + v.plotSize().Width }

// x returns where a frame is drawn.
func (v *traceView) x(frame int64) float32 { return v.xOf(float64(frame)) }

func (v *traceView) xOf(frame float64) float32 {
	share := (frame - float64(v.trace.Span.From)) / float64(max(1, v.trace.Span.Len()))
	return gutter + v.plotSize().Width*float32(share)
}

func (v *traceView) inView(x float32) bool { return x >= gutter && x <= v.plotRight() }

// CreateRenderer is for fyne.Widget.
func (v *traceView) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(v, v.paint) }

func (v *traceView) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	least := fyne.NewSize(300, 160)
	if v.recording == nil || v.tab.Study == nil || v.Size().Height < least.Height {
		return least
	}
	plot := v.plotSize()
	scale := v.tab.Window.Canvas().Scale()
	bounds := image.Rect(0, 0, int(plot.Width*scale), int(plot.Height*scale))
	if v.picture.Rect != bounds {
		v.picture = image.NewRGBA(bounds)
	}
	v.trace.Style = p.Style
	v.trace.Least = 0
	if v.live {
		v.trace.Least = leastLiveScale
	}
	v.setShades(p)
	v.failure = v.trace.Draw(v.picture)

	p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
	p.Add(v.raster, gutter, labelHeight, plot.Width, plot.Height)
	v.paintScales(p, scale)
	v.paintTimes(p)
	remarkLeft := v.paintRemark(p)
	v.paintNames(p, remarkLeft)
	v.paintGrips(p)
	v.paintNotes(p)
	v.paintCursors(p)
	v.paintScrollBar(p, size.Height-barHeight+2)
	return least
}

func zeroColour(p *widgets.Painter) color.RGBA { return theme.Accent(p.Style) }

// setShades colours the background of the zeros, the events set aside, the steady parts and the cursors.
func (v *traceView) setShades(p *widgets.Painter) {
	v.trace.Shades = v.trace.Shades[:0]
	shade := func(span signal.Span, colour color.RGBA) {
		if span.Len() > 0 {
			v.trace.Shades = append(v.trace.Shades, figure.Shade{Span: span, Colour: colour})
		}
	}
	for _, c := range v.cuts {
		shade(c.window.Before, p.Tint(zeroColour(p), 0.09))
		shade(c.window.After, p.Tint(zeroColour(p), 0.09))
	}
	for _, event := range v.aside {
		shade(event.Cut.Window.Whole, p.Tint(p.Muted(), 0.2))
	}
	for _, c := range v.cuts {
		colour := theme.Good(p.Style)
		if c.Excluded {
			colour = p.Muted()
		} else if len(c.Flags) > 0 {
			colour = theme.Caution(p.Style)
		}
		shade(c.window.Steady, p.Tint(colour, 0.17))
	}
	shade(v.tab.selection.span, p.Tint(theme.Accent(p.Style), 0.2))
}

// paintScales writes each panel's values at its left, and its lanes' names at its top.
func (v *traceView) paintScales(p *widgets.Painter, scale float32) {
	small := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing}
	yOf := func(pixel int) float32 { return labelHeight + float32(pixel)/scale }
	for _, panel := range v.trace.Panels {
		top := yOf(panel.Top)
		bottom := yOf(panel.Bottom)
		for i := math.Ceil(panel.Low / panel.Step); i*panel.Step < panel.High; i++ {
			y := yOf(panel.Y(i * panel.Step))
			if y > top+5 && y < bottom-3 {
				p.Text(figure.TickLabel(i*panel.Step, panel.Step), gutter-5, y-9, small)
			}
		}

		const nameHeight = 19
		if bottom-top < nameHeight {
			continue
		}
		x := float32(gutter + 6)
		for _, i := range panel.Lanes {
			lane := v.trace.View.Lanes[i]
			name := lane.Symbol() + ", " + study.UnitName(lane.Unit)
			font := widgets.Font{Size: 13, Bold: true, Ink: p.Colour(lane.Component)}
			p.Rect(x-3, top+1, font.Width(name)+6, nameHeight, p.Paper()) // the trace may reach this high
			x += 12 + p.Text(name, x, top+1, font)
		}
	}
}

func (v *traceView) paintTimes(p *widgets.Painter) {
	y := labelHeight + v.plotSize().Height + 1
	small := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing}
	p.Text(i18n.T("time, s"), gutter-5, y, small)

	step := v.trace.TimeStep
	if step <= 0 {
		return
	}
	small.Align = fyne.TextAlignCenter
	stepFrames := step * v.recording.Rate
	for i := math.Ceil(float64(v.trace.Span.From) / stepFrames); i*stepFrames <= float64(v.trace.Span.To); i++ {
		x := v.xOf(i * stepFrames)
		label := figure.TickLabel(i*step, step)
		half := small.Width(label) / 2
		if x-half > gutter && x+half < v.Size().Width-2 {
			p.Text(label, x, y, small)
		}
	}
}

// paintNames writes above the cuts and the events set aside, where there is room left of an edge.
func (v *traceView) paintNames(p *widgets.Painter, edge float32) {
	name := func(text string, whole signal.Span, font widgets.Font) {
		const leastShare = 0.7 // of its name's width that an event must have, so that names do not meet
		from := v.x(whole.From)
		to := v.x(whole.To)
		if to < gutter || from > edge || to-from < leastGripped {
			return
		}
		middle := (from + to) / 2
		width := font.Width(text)
		if middle-width/2 >= gutter && middle+width/2 < edge && to-from > leastShare*width {
			p.Text(text, middle, 2, font)
		}
	}
	for _, c := range v.cuts {
		name(c.name, c.window.Whole, widgets.Font{Size: 12, Align: fyne.TextAlignCenter})
	}
	for _, event := range v.aside {
		font := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignCenter}
		name(i18n.T("not a cut"), event.Cut.Window.Whole, font)
	}
}

// paintGrips draws the edges of the cuts' parts, where they can be dragged.
func (v *traceView) paintGrips(p *widgets.Painter) {
	if v.live {
		return
	}
	for i := range v.cuts {
		for _, part := range v.cuts[i].parts() {
			if v.grippable(*part.span) {
				v.paintGripsOf(p, part)
			}
		}
	}
}

func (v *traceView) paintGripsOf(p *widgets.Painter, part part) {
	const gripWidth, gripHeight = 7, 24
	isZero := part.span != &part.cut.window.Steady
	colour := theme.Good(p.Style)
	if isZero {
		colour = zeroColour(p)
	}
	from := v.x(part.span.From)
	to := v.x(part.span.To)
	y := v.gripY(part)
	for _, x := range []float32{from, to} {
		if !v.inView(x) {
			continue
		}
		if !isZero {
			p.Rect(x, labelHeight, 1, v.plotSize().Height, colour)
		}
		p.Rect(x-gripWidth/2, y-gripHeight/2, gripWidth, gripHeight, colour).CornerRadius = 3
	}

	from = max(from, gutter)
	to = min(to, v.plotRight())
	if !isZero || to <= from {
		return
	}
	p.Rect(from, y-1, to-from, 2, colour)
	font := widgets.Font{Size: 12, Ink: colour, Align: fyne.TextAlignCenter}
	label := i18n.T("zero before")
	if part.span == &part.cut.window.After {
		label = i18n.T("zero after")
	}
	if font.Width(label)+gripWidth >= to-from {
		label = i18n.T("zero")
	}
	if width := font.Width(label); width+gripWidth < to-from {
		p.Rect((from+to-width)/2, y-font.Height()-1, width, font.Height(), p.Tint(colour, 0.09)) // over the trace
		p.Text(label, (from+to)/2, y-font.Height()-1, font)
	}
}

func (v *traceView) paintNotes(p *widgets.Painter) {
	const narrowest, widest = 30, 240
	font := widgets.Font{Size: 12}
	for _, note := range v.tab.Data().Notes {
		x := v.x(note.Frame)
		if note.Recording != v.recording.ID || !v.inView(x) {
			continue
		}
		text := font.Fit(note.Text, min(widest, max(narrowest, v.plotRight()-x-6)))
		p.Rect(x, labelHeight, 1, v.plotSize().Height, p.Ink())
		p.Rect(x+1, noteTop, font.Width(text)+8, noteHeight, p.Tint(theme.Caution(p.Style), 0.4))
		p.Text(text, x+5, noteTop+1, font)
	}
}

func (v *traceView) paintCursors(p *widgets.Painter) {
	span := v.tab.selection.span
	if span.Len() == 0 {
		return
	}
	for _, x := range []float32{v.x(span.From), v.x(span.To)} {
		if v.inView(x) {
			p.Rect(x-1, labelHeight, 2, v.plotSize().Height, theme.Accent(p.Style))
		}
	}
}

func (v *traceView) paintScrollBar(p *widgets.Painter, y float32) {
	const thickness, leastThumb = 8, 12
	span := v.trace.Span
	perFrame := (v.plotSize().Width - leastThumb) / float32(max(v.recording.Extent().End, span.To))
	p.Rect(gutter, y, v.plotSize().Width, thickness, p.Faint())
	p.Rect(gutter+perFrame*float32(span.From), y, leastThumb+perFrame*float32(span.Len()), thickness, p.Rule())
}

// paintRemark writes above the picture at the right, and returns where its text begins.
func (v *traceView) paintRemark(p *widgets.Painter) float32 {
	cursors := v.tab.selection.span
	seconds := func(frame int64) string { return i18n.Fixed(float64(frame)/v.recording.Rate, 4) }
	var text string
	switch {
	case v.failure != nil:
		text = v.failure.Error()
	case cursors.Len() > 0:
		text = i18n.T("cursors: %s–%s s", seconds(cursors.From), seconds(cursors.To))
	case v.trace.Cutoff > 0 && !v.trace.Filtered:
		text = i18n.T("not filtered: zoom in, or choose a lower cut-off")
	case !v.live && v.trace.Span.Len() >= v.recording.Extent().End:
		text = i18n.T("drag to measure, turn the wheel to zoom")
	}
	if v.recording.Origin == study.Simulated {
		text = i18n.T("Simulated data") + "    " + text
	}
	font := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing}
	return v.plotRight() - rightMargin - p.Text(text, v.plotRight(), 2, font)
}
