package dialogs

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/figure"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/models/signal"
	"cutlab/ui/theme"
	"cutlab/ui/widgets"
)

// sketchHeight is the least that shows a trace's shape.
const sketchHeight = 58

// How strongly a stretch is tinted: the row's own event, its steady part, and the file's other cuts.
const (
	ownTint    = 0.18
	steadyTint = 0.34
	otherTint  = 0.08
)

// traceSketch draws the whole trace of a file with its cuts, and one event stands out.
type traceSketch struct {
	widget.BaseWidget
	raster *canvas.Raster

	trace    *importer.Trace
	channels []study.Channel
	hidden   []int // the channels that are not drawn
	own      importer.Entry
	others   []signal.Span
}

func newTraceSketch() *traceSketch {
	s := &traceSketch{}
	s.raster = canvas.NewRaster(s.draw)
	s.ExtendBaseWidget(s)
	return s
}

// show draws the file of a batch's entry.
func (s *traceSketch) show(batch *importer.Batch, entry int) {
	s.own = batch.Entries[entry]
	s.trace = s.own.Trace
	s.channels = batch.Info(s.trace).Channels
	s.hidden = batch.Ignored(s.trace)
	if len(s.hidden) == len(s.channels) {
		s.hidden = nil
	}
	s.others = nil
	for _, other := range batch.Entries {
		if other.Trace == s.trace && other.Run != 0 {
			s.others = append(s.others, other.Event.Whole)
		}
	}
	s.raster.Refresh()
}

// CreateRenderer is for fyne.Widget.
func (s *traceSketch) CreateRenderer() fyne.WidgetRenderer {
	const above, border, beside = 3, 2, 6
	return widgets.Painted(s, func(p *widgets.Painter, size fyne.Size) fyne.Size {
		width := size.Width - beside
		height := size.Height - 2*above
		p.Card(0, above, width, height, p.Paper(), p.Rule())
		p.Add(s.raster, border, above+border, width-2*border, height-2*border)
		return fyne.NewSize(0, sketchHeight)
	})
}

func (s *traceSketch) draw(width, height int) image.Image {
	style := theme.Style()
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	fill(picture, picture.Rect, style.Paper())
	if s.trace == nil || width < 1 {
		return picture
	}

	for _, span := range s.others {
		s.shade(picture, span, style.Tint(theme.Good(style), otherTint))
	}
	mark := theme.Good(style)
	if s.own.Run == 0 {
		mark = theme.Caution(style)
	}
	s.shade(picture, s.own.Event.Whole, style.Tint(mark, ownTint))
	s.shade(picture, s.own.Event.Steady, style.Tint(mark, steadyTint))
	s.drawChannels(picture, style)
	return picture
}

func fill(picture *image.RGBA, area image.Rectangle, ink color.RGBA) {
	draw.Draw(picture, area, image.NewUniform(ink), image.Point{}, draw.Src)
}

// shade colours the whole height of a stretch, at least two pixels wide.
func (s *traceSketch) shade(picture *image.RGBA, span signal.Span, ink color.RGBA) {
	if span.Len() == 0 {
		return
	}
	whole := s.trace.Span()
	x := func(frame int64) int { return int((frame - whole.From) * int64(picture.Rect.Dx()) / whole.Len()) }
	fill(picture, image.Rect(x(span.From), 0, max(x(span.To), x(span.From)+2), picture.Rect.Dy()), ink)
}

// drawChannels draws the forces on one scale, each from the zero of the row's event and with its sign.
func (s *traceSketch) drawChannels(picture *image.RGBA, style figure.Style) {
	const margin = 0.06 // of the height, above and below

	all := make([][]importer.Band, len(s.channels))
	low := math.Inf(1)
	high := math.Inf(-1)
	for c, channel := range s.channels {
		if slices.Contains(s.hidden, c) {
			continue
		}
		zero := s.own.Event.Readings[c].Zero
		all[c] = s.trace.Overview(c, picture.Rect.Dx())
		for x, band := range all[c] {
			a := (band.Low - zero) * channel.Scale
			b := (band.High - zero) * channel.Scale
			all[c][x] = importer.Band{Low: min(a, b), High: max(a, b)}
			if !math.IsNaN(a) {
				low = min(low, a, b)
				high = max(high, a, b)
			}
		}
	}

	y := func(v float64) int {
		share := 0.5
		if high > low {
			share = margin + (1-2*margin)*(high-v)/(high-low)
		}
		return int(share * float64(picture.Rect.Dy()))
	}
	for c, bands := range all {
		ink := style.Muted()
		if component := s.channels[c].Component; component != "" {
			ink = style.Colour(component)
		}
		for x, band := range bands {
			if before := bands[max(0, x-1)]; !math.IsNaN(before.Low) { // join it to its neighbour
				band = importer.Band{Low: min(band.Low, before.High), High: max(band.High, before.Low)}
			}
			if !math.IsNaN(band.Low) {
				fill(picture, image.Rect(x, y(band.High), x+1, y(band.Low)+1), ink)
			}
		}
	}
}
