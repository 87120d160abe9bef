package figure

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// graphPlotter draws what lies inside a graph's axes, for gonum/plot.
type graphPlotter struct {
	graph Graph
	style Style
	frame Frame
}

// Plot draws the grid, the picture and the layers.
func (g graphPlotter) Plot(c draw.Canvas, p *plot.Plot) {
	g.drawGrid(c, p)
	if !g.graph.Bare {
		Box(c, g.frame.Area, nil, g.style.Rule())
	}
	if picture := g.graph.Picture; picture.Image != nil {
		c.DrawImage(vg.Rectangle{Min: g.frame.At(picture.Min), Max: g.frame.At(picture.Max)}, picture.Image)
	}
	for _, layer := range g.graph.Layers {
		g.drawLayer(c, layer)
	}
}

func (g graphPlotter) drawGrid(c draw.Canvas, p *plot.Plot) {
	area := g.frame.Area
	for _, tick := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		x := c.X(p.X.Norm(tick.Value))
		c.StrokeLine2(g.gridPen(tick), x, area.Min.Y, x, area.Max.Y)
	}
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		y := c.Y(p.Y.Norm(tick.Value))
		c.StrokeLine2(g.gridPen(tick), area.Min.X, y, area.Max.X, y)
	}
}

func (g graphPlotter) gridPen(tick plot.Tick) draw.LineStyle {
	s := g.style
	if tick.IsMinor() {
		return draw.LineStyle{Color: s.Tint(s.Rule(), 0.55), Width: s.Size / 24}
	}
	return draw.LineStyle{Color: s.Rule(), Width: s.Size / 20}
}

// drawLayer draws a layer, cut off at the axes if it is free.
func (g graphPlotter) drawLayer(c draw.Canvas, layer Layer) {
	layer.Points = g.graph.shown(layer)
	places := make([]vg.Point, len(layer.Points))
	for i, point := range layer.Points {
		places[i] = g.frame.At(point)
	}

	switch {
	case !layer.Free || layer.Mark == Labels: // labels keep themselves inside
		layer.draw(c, g.style, places)
	case layer.Mark == Handles:
		layer.draw(c, g.style, slices.DeleteFunc(places, func(at vg.Point) bool { return !c.Contains(at) }))
	case layer.Mark == Band || layer.Mark == Solid:
		layer.draw(c, g.style, c.ClipPolygonXY(places))
	default:
		for _, piece := range c.ClipLinesXY(places) {
			layer.draw(c, g.style, piece)
		}
	}
}
