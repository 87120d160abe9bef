package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/study"
)

// layers is the gonum/plot plotter of a graph.
type layers struct {
	Graph
	style Style
	frame Frame
}

func (l layers) Plot(c draw.Canvas, p *plot.Plot) {
	s, area := l.style, l.frame.Area
	rule := func(t plot.Tick) draw.LineStyle {
		if t.IsMinor() {
			return draw.LineStyle{Color: s.Tint(s.Rule(), 0.55), Width: s.Size / 24}
		}
		return draw.LineStyle{Color: s.Rule(), Width: s.Size / 20}
	}
	for _, t := range p.X.Tick.Marker.Ticks(0, 0) {
		x := c.X(p.X.Norm(t.Value))
		c.StrokeLine2(rule(t), x, area.Min.Y, x, area.Max.Y)
	}
	for _, t := range p.Y.Tick.Marker.Ticks(0, 0) {
		y := c.Y(p.Y.Norm(t.Value))
		c.StrokeLine2(rule(t), area.Min.X, y, area.Max.X, y)
	}
	if !l.Bare {
		Box(c, area, nil, s.Rule())
	}
	if l.Picture.Image != nil {
		c.DrawImage(vg.Rectangle{Min: l.frame.At(l.Picture.Min), Max: l.frame.At(l.Picture.Max)}, l.Picture.Image)
	}
	for _, layer := range l.Layers {
		layer.Points = l.shown(layer)
		places := make([]vg.Point, len(layer.Points))
		for i, point := range layer.Points {
			places[i] = l.frame.At(point)
		}
		if !layer.Free || layer.Mark == Labels {
			layer.draw(c, s, places)
			continue
		}
		if layer.Mark == Band || layer.Mark == Solid {
			layer.draw(c, s, c.ClipPolygonXY(places))
			continue
		}
		for _, part := range c.ClipLinesXY(places) {
			layer.draw(c, s, part)
		}
	}
}

func (l Layer) draw(c draw.Canvas, s Style, places []vg.Point) {
	if len(places) == 0 {
		return
	}
	colour := s.Colour(l.Colour)
	if l.Shade > 0 {
		colour = s.shade(l.Shade - 1)
	}
	pen := draw.LineStyle{Color: colour, Width: s.Size / 8}
	switch l.Mark {
	case Thin:
		pen.Width /= 2
		c.StrokeLines(pen, places)
	case Dashed:
		pen.Width, pen.Dashes = s.Size/11, []vg.Length{s.Size / 3, s.Size / 4}
		c.StrokeLines(pen, places)
	case Line:
		c.StrokeLines(pen, places)
	case Band:
		c.FillPolygon(color.NRGBA{R: colour.R, G: colour.G, B: colour.B, A: 64}, places)
	case Solid:
		l.drawSolid(c, s, colour, places)
	case Arrow:
		drawArrow(c, s, pen, places)
	case Segments:
		var path vg.Path
		for pair := range slices.Chunk(places, 2) {
			path.Move(pair[0])
			path.Line(pair[len(pair)-1])
		}
		pen.Width /= 2
		c.SetLineStyle(pen)
		c.Stroke(path)
	case Notes:
		for i, at := range places {
			c.FillText(centred(Text(0.95*s.Size, true, s.Ink())), at, l.Points[i].Label)
		}
	case Labels:
		for i, at := range places {
			style := Text(0.9*s.Size, true, s.Ink())
			style.XAlign = text.XCenter
			half := style.Width(l.Points[i].Label)/2 + s.Size/4
			at.X, at.Y = min(max(at.X, c.Min.X+half), c.Max.X-half), max(min(at.Y+0.7*s.Size, c.Max.Y-s.Size), c.Min.Y+s.Size/3)
			c.FillText(style, at, l.Points[i].Label)
		}
	default:
		for _, at := range places {
			l.drawPoint(c, s, pen, at)
		}
	}
}

// drawPoint gives each component's ring its own shape, for black-and-white print.
func (l Layer) drawPoint(c draw.Canvas, s Style, pen draw.LineStyle, at vg.Point) {
	r := s.Size / 2.6
	pen.Width = s.Size / 10
	switch corners := map[study.Component]int{study.Py: 4, study.Px: 3}[l.Colour]; {
	case l.Mark == Dots:
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: pen.Color, Radius: s.Size / 5.5, Shape: draw.CircleGlyph{}}, at)
	case l.Mark == Crosses:
		pen.Color, r = s.Alert(), 0.8*r
		c.StrokeLine2(pen, at.X-r, at.Y-r, at.X+r, at.Y+r)
		c.StrokeLine2(pen, at.X-r, at.Y+r, at.X+r, at.Y-r)
	default:
		if corners == 0 {
			corners = 24
		} else {
			r *= 1.3
		}
		var ring vg.Path
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
			ring.Line(vg.Point{X: at.X + r*vg.Length(sin), Y: at.Y + r*vg.Length(cos)})
		}
		ring[0].Type = vg.MoveComp
		ring.Close()
		c.SetLineStyle(pen)
		c.Stroke(ring)
	}
}
