package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Mark is how a layer's points are drawn.
type Mark int

// The marks.
const (
	Dots Mark = iota
	Rings
	Crosses
	Line
	Thin
	Dashed
	Band     // the points are the outline of an area
	Labels   // each point's Label
	Notes    // each point's Label, centred on it
	Solid    // a body: like Band, but opaque and outlined
	Segments // a thin line between each pair of points
	Arrow
)

// Layer is points that are drawn alike.
type Layer struct {
	Name   string // for the legend; may be empty
	Mark   Mark
	Colour study.Component
	Points []Point
	Shade  int  // above 0, a colour that tells one study from another, in place of Colour
	Free   bool // the points do not widen the axes, and are cut off at them
}

// Graph is layers on a pair of axes.
type Graph struct {
	Title     string
	X, Y      Axis
	Layers    []Layer
	Simulated bool
	Equal     bool // both axes have one scale
	Bare      bool // a drawing, with no axes
	Picture   Picture
}

// Linear returns the graph with linear axes from zero in place of log ones.
func (g Graph) Linear() Graph {
	for _, a := range []*Axis{&g.X, &g.Y} {
		a.Log, a.FromZero = false, a.FromZero || a.Log
	}
	return g
}

// Frame is where a graph's data lies on its canvas.
type Frame struct {
	Area vg.Rectangle
	x, y plot.Axis
}

// At returns the place of a point.
func (f Frame) At(p Point) vg.Point {
	size := f.Area.Size()
	return vg.Point{X: f.Area.Min.X + size.X*vg.Length(f.x.Norm(p.X)), Y: f.Area.Min.Y + size.Y*vg.Length(f.y.Norm(p.Y))}
}

// Value returns the point at a place, brought inside the axes.
func (f Frame) Value(at vg.Point) Point {
	along := func(a plot.Axis, share vg.Length) float64 {
		t := min(max(float64(share), 0), 1)
		if _, log := a.Scale.(plot.LogScale); log {
			return a.Min * math.Pow(a.Max/a.Min, t)
		}
		return a.Min + (a.Max-a.Min)*t
	}
	size := f.Area.Size()
	return Point{X: along(f.x, (at.X-f.Area.Min.X)/size.X), Y: along(f.y, (at.Y-f.Area.Min.Y)/size.Y)}
}

// CutsNear returns the cuts whose points lie within reach of a place, nearest first.
func (g Graph) CutsNear(f Frame, at vg.Point, reach vg.Length) (cuts []int) {
	distance := map[int]float64{}
	for _, layer := range g.Layers {
		for _, p := range g.shown(layer) {
			d := f.At(p).Sub(at)
			if r := math.Hypot(float64(d.X), float64(d.Y)); p.Cut != 0 && r <= float64(reach) {
				cuts, distance[p.Cut] = append(cuts, p.Cut), r
			}
		}
	}
	slices.SortStableFunc(cuts, func(a, b int) int { return int(1000 * (distance[a] - distance[b])) })
	return cuts
}

// shown returns the layer's points that the axes can show.
func (g Graph) shown(l Layer) []Point {
	return slices.DeleteFunc(slices.Clone(l.Points), func(p Point) bool {
		return !finite(p.X) || !finite(p.Y) || g.X.Log && p.X < 1e-12 || g.Y.Log && p.Y < 1e-12
	})
}

// Draw draws the graph.
func (g Graph) Draw(c draw.Canvas, s Style) { g.Plot(c, s) }

// Plot draws the graph and returns its frame.
func (g Graph) Plot(c draw.Canvas, s Style) Frame {
	c = draw.Crop(c, s.Size/3, -s.Size/2, s.Size/3, -s.Size/3)
	c.Max.Y = g.drawHeading(c, s)
	if g.Simulated {
		note := Text(0.8*s.Size, false, s.Muted())
		if c.FillText(note, c.Min, i18n.T("Simulated data")); g.Bare || c.Size().X < 26*s.Size { // no room beside the axis's name
			c.Min.Y += s.Size
		}
	}
	var xs, ys []float64
	for _, layer := range g.Layers {
		for _, p := range g.shown(layer) {
			if !layer.Free {
				xs, ys = append(xs, p.X), append(ys, p.Y)
			}
		}
	}
	if len(xs) == 0 {
		xs, ys = []float64{1, 9}, []float64{1, 9}
	}
	p := plot.New()
	p.BackgroundColor = nil
	size := c.Size()
	g.X.apply(&p.X, s, xs, max(2, float64(size.X/(6*s.Size))))
	g.Y.apply(&p.Y, s, ys, max(2, float64(size.Y/(4*s.Size))))
	p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = text.XCenter, text.YTop
	p.Y.Tick.Label.XAlign, p.Y.Tick.Label.YAlign = text.XRight, text.YCenter
	p.X.Label.TextStyle.XAlign, p.Y.Label.TextStyle.XAlign = text.XCenter, text.XCenter
	p.X.Label.Padding, p.Y.Label.Padding = 0, s.Size/2
	if g.Bare {
		p.HideAxes()
	}
	if g.Equal {
		g.equalise(p, c, s)
	}
	frame := Frame{Area: p.DataCanvas(c).Rectangle, x: p.X, y: p.Y}
	if frame.Area.Size().X < s.Size || frame.Area.Size().Y < s.Size {
		return frame
	}
	p.Add(layers{g, s, frame})
	p.Draw(c)
	return frame
}

func (a Axis) apply(to *plot.Axis, s Style, values []float64, room float64) {
	var ticks []plot.Tick
	if to.Min, to.Max, ticks = a.layOut(slices.Min(values), slices.Max(values), room); a.Log {
		to.Scale = plot.LogScale{}
	}
	to.Label.Text, to.Label.TextStyle = a.Label, Text(s.Size, false, s.Ink())
	to.Tick.Marker, to.Tick.Label, to.Tick.Length = plot.ConstantTicks(ticks), Text(0.9*s.Size, false, s.Muted()), s.Size/3
	to.LineStyle = draw.LineStyle{Color: s.Muted(), Width: s.Size / 16}
	to.Tick.LineStyle, to.Padding = to.LineStyle, 0
}

// drawHeading draws the title, clear of the window's button in the corner, and
// the legend. It returns the height below them.
func (g Graph) drawHeading(c draw.Canvas, s Style) vg.Length {
	y, title := c.Max.Y, Text(s.Size, true, s.Ink())
	for _, line := range Wrap(g.Title, title, c.Size().X-1.6*s.Size) {
		if line != "" {
			y -= 1.35 * s.Size
			c.FillText(title, vg.Point{X: c.Min.X, Y: y + 0.35*s.Size}, line)
		}
	}
	x, style := c.Max.X, Text(0.92*s.Size, false, s.Ink())
	for _, layer := range g.Layers {
		if layer.Name == "" || len(layer.Points) == 0 {
			continue
		}
		width := 1.7*s.Size + style.Width(layer.Name)
		if x+width > c.Max.X {
			x, y = c.Min.X, y-1.4*s.Size
		}
		middle := y + 0.6*s.Size
		sample := []vg.Point{{X: x + 0.65*s.Size, Y: middle}}
		switch left, right := x, x+1.3*s.Size; layer.Mark {
		case Line, Thin, Dashed, Segments, Arrow:
			sample = []vg.Point{{X: left, Y: middle}, {X: right, Y: middle}}
		case Band, Solid:
			sample = []vg.Point{{X: left, Y: y + 0.3*s.Size}, {X: right, Y: y + 0.3*s.Size}, {X: right, Y: y + 0.9*s.Size}, {X: left, Y: y + 0.9*s.Size}}
		}
		layer.draw(c, s, sample)
		c.FillText(style, vg.Point{X: x + 1.6*s.Size, Y: y + 0.28*s.Size}, layer.Name)
		x += width + 0.8*s.Size
	}
	return y - s.Size/2
}
