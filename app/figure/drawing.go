package figure

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Picture is an image under a graph's layers, from one corner to the other.
type Picture struct {
	Image    image.Image
	Min, Max Point
}

// equalise widens one axis, so that a unit is as long on both.
func (g Graph) equalise(p *plot.Plot, c draw.Canvas, s Style) {
	for pass := range 2 { // new ticks may change the room, so the second pass keeps them
		size := p.DataCanvas(c).Size()
		if size.X <= 0 || size.Y <= 0 {
			return
		}
		unit := max((p.X.Max-p.X.Min)/float64(size.X), (p.Y.Max-p.Y.Min)/float64(size.Y))
		for i, a := range []*plot.Axis{&p.X, &p.Y} {
			length, middle := []vg.Length{size.X, size.Y}[i], (a.Min+a.Max)/2
			if a.Min, a.Max = middle-unit*float64(length)/2, middle+unit*float64(length)/2; pass == 0 && !g.Bare {
				_, _, ticks := Axis{Tight: true}.layOut(a.Min, a.Max, max(2, float64(length/(5*s.Size))))
				a.Tick.Marker = plot.ConstantTicks(ticks)
			}
		}
	}
}

func (l Layer) drawSolid(c draw.Canvas, s Style, colour color.RGBA, places []vg.Point) {
	c.FillPolygon(s.Tint(colour, 0.3), places)
	c.StrokeLines(draw.LineStyle{Color: colour, Width: s.Size / 12}, append(places, places[0]))
}

// drawArrow draws a line with a head at its last point.
func drawArrow(c draw.Canvas, s Style, pen draw.LineStyle, places []vg.Point) {
	if c.StrokeLines(pen, places); len(places) < 2 {
		return
	}
	tip := places[len(places)-1]
	back := places[len(places)-2].Sub(tip)
	head := []vg.Point{tip}
	for _, spread := range []float64{-0.35, 0.35} {
		sin, cos := math.Sincos(math.Atan2(float64(back.Y), float64(back.X)) + spread)
		head = append(head, tip.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(0.85*s.Size)))
	}
	c.FillPolygon(pen.Color, head)
}
