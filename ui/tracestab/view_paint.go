package tracestab

import (
	"image"
	"math"

	"fyne.io/fyne/v2"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// The margins around the picture.
const (
	gutter      = 58 // the scales
	labelHeight = 20 // the cuts' names
	axisHeight  = 19
	barHeight   = 14
)

func (v *traceView) plotSize() fyne.Size {
	return fyne.NewSize(max(1, v.Size().Width-gutter-8), max(1, v.Size().Height-labelHeight-axisHeight-barHeight))
}

func (v *traceView) x(frame int64) float32 {
	return gutter + v.plotSize().Width*float32(float64(frame-v.trace.Span.From)/float64(max(1, v.trace.Span.Len())))
}

func (v *traceView) inView(x float32) bool { return x >= gutter && x <= gutter+v.plotSize().Width }

// CreateRenderer is for fyne.Widget.
func (v *traceView) CreateRenderer() fyne.WidgetRenderer { return widgets.Painted(v, v.paint) }

func (v *traceView) paint(p *widgets.Painter, size fyne.Size) fyne.Size {
	least := fyne.NewSize(300, 160)
	if v.recording == nil || v.tab.Study == nil || v.Size().Height < least.Height {
		return least
	}
	plot, scale := v.plotSize(), v.tab.Window.Canvas().Scale()
	if bounds := image.Rect(0, 0, int(plot.Width*scale), int(plot.Height*scale)); v.picture.Rect != bounds {
		v.picture = image.NewRGBA(bounds)
	}
	v.trace.Style, v.trace.Shades = p.Style, v.trace.Shades[:0]
	for _, c := range v.cuts {
		colour := theme.Good(p.Style)
		if c.Excluded {
			colour = p.Muted()
		} else if len(c.Flags) > 0 {
			colour = theme.Caution(p.Style)
		}
		v.trace.Shades = append(v.trace.Shades, figure.Shade{Span: c.steady, Colour: p.Tint(colour, 0.17)})
	}
	if cursors := v.tab.selection.span; cursors.Len() > 0 {
		v.trace.Shades = append(v.trace.Shades, figure.Shade{Span: cursors, Colour: p.Tint(theme.Accent(p.Style), 0.14)})
	}
	if v.trace.Least = 0; v.live { // or the noise of an idle rig would fill the screen
		v.trace.Least = 0.01
	}
	v.failure = v.trace.Draw(v.picture)

	p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
	p.Add(v.raster, gutter, labelHeight, plot.Width, plot.Height)
	v.paintScales(p, scale)
	v.paintMarks(p, v.paintRemarks(p))
	end := float32(max(v.recording.Extent().End, v.trace.Span.To))
	p.Rect(gutter, size.Height-barHeight+2, plot.Width, 8, p.Faint())
	p.Rect(gutter+(plot.Width-12)*float32(v.trace.Span.From)/end, size.Height-barHeight+2, 12+(plot.Width-12)*float32(v.trace.Span.Len())/end, 8, p.Rule())
	return least
}

func (v *traceView) paintScales(p *widgets.Painter, scale float32) {
	small := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing}
	for _, panel := range v.trace.Panels {
		top, bottom := labelHeight+float32(panel.Top)/scale, labelHeight+float32(panel.Bottom)/scale
		for i := math.Ceil(panel.Low / panel.Step); i*panel.Step < panel.High; i++ {
			if y := labelHeight + float32(panel.Y(i*panel.Step))/scale; y > top+5 && y < bottom-3 {
				p.Text(figure.TickLabel(i*panel.Step, panel.Step), gutter-5, y-9, small)
			}
		}
		x := float32(gutter + 6)
		for _, i := range panel.Lanes {
			if lane := v.trace.View.Lanes[i]; bottom-top > 18 {
				name, font := lane.Symbol()+", "+study.UnitName(lane.Unit), widgets.Font{Size: 13, Bold: true, Ink: p.Colour(lane.Component)}
				p.Rect(x-3, top+1, font.Width(name)+6, 19, p.Paper()) // the trace may reach this high
				x += 12 + p.Text(name, x, top+1, font)
			}
		}
	}
	y, step, rate := labelHeight+v.plotSize().Height+1, v.trace.TimeStep, v.recording.Rate
	p.Text(i18n.T("time, s"), gutter-5, y, small)
	small.Align = fyne.TextAlignCenter
	for i := math.Ceil(float64(v.trace.Span.From) / rate / step); step > 0 && i*step*rate <= float64(v.trace.Span.To); i++ {
		x := gutter + v.plotSize().Width*float32((i*step*rate-float64(v.trace.Span.From))/float64(v.trace.Span.Len()))
		if label := figure.TickLabel(i*step, step); x-small.Width(label)/2 > gutter && x+small.Width(label)/2 < v.Size().Width-2 {
			p.Text(label, x, y, small)
		}
	}
}

// paintMarks draws the cuts' names and handles, the notes and the cursors.
// The names stay to the left of an edge.
func (v *traceView) paintMarks(p *widgets.Painter, edge float32) {
	height, font := v.plotSize().Height, widgets.Font{Size: 12, Align: fyne.TextAlignCenter}
	for _, c := range v.cuts {
		from, to := v.x(c.steady.From), v.x(c.steady.To)
		if middle := (from + to) / 2; v.inView(middle-40) && middle+font.Width(c.name)/2 < edge && v.x(c.Window.Whole.To)-v.x(c.Window.Whole.From) > 0.7*font.Width(c.name) {
			p.Text(c.name, middle, 2, font)
		}
		for _, x := range []float32{from, to} {
			if v.inView(x) && to-from >= 3*grip && !v.live {
				p.Rect(x, labelHeight, 1, height, theme.Good(p.Style))
				p.Rect(x-3, labelHeight+height/2-12, 7, 24, theme.Good(p.Style)).CornerRadius = 3
			}
		}
	}
	font = widgets.Font{Size: 12}
	for _, note := range v.tab.Data().Notes {
		if x := v.x(note.Frame); note.Recording == v.recording.ID && v.inView(x) {
			text := font.Fit(note.Text, min(240, max(30, v.Size().Width-x-14)))
			p.Rect(x, labelHeight, 1, height, p.Ink())
			p.Rect(x+1, labelHeight+18, font.Width(text)+8, 18, p.Tint(theme.Caution(p.Style), 0.4))
			p.Text(text, x+5, labelHeight+19, font)
		}
	}
	if span := v.tab.selection.span; span.Len() > 0 {
		for _, x := range []float32{v.x(span.From), v.x(span.To)} {
			if v.inView(x) {
				p.Rect(x-1, labelHeight, 2, height, theme.Accent(p.Style))
			}
		}
	}
}

// paintRemarks writes above the picture at the right, and returns where its text begins.
func (v *traceView) paintRemarks(p *widgets.Painter) float32 {
	var text string
	switch span, rate := v.tab.selection.span, v.recording.Rate; {
	case v.failure != nil:
		text = v.failure.Error()
	case span.Len() > 0:
		text = i18n.T("cursors: %s–%s s", i18n.Fixed(float64(span.From)/rate, 4), i18n.Fixed(float64(span.To)/rate, 4))
	case v.trace.Cutoff > 0 && !v.trace.Filtered:
		text = i18n.T("not filtered: zoom in, or choose a lower cut-off")
	case !v.live && v.trace.Span.Len() >= v.recording.Extent().End:
		text = i18n.T("drag to measure, turn the wheel to zoom")
	}
	if v.recording.Origin == study.Simulated {
		text = i18n.T("Simulated data") + "    " + text
	}
	font := widgets.Font{Size: 12, Ink: p.Muted(), Align: fyne.TextAlignTrailing}
	right := gutter + v.plotSize().Width
	return right - 8 - p.Text(text, right, 2, font)
}
