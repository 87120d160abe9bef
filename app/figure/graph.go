package figure

import (
	"image"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/i18n"
)

// Graph is layers on a pair of axes.
type Graph struct {
	Title     string
	X, Y      Axis
	Layers    []Layer
	Simulated bool
	Equal     bool // both axes have one scale; on log paper, a decade is as long on both
	Bare      bool // a drawing, with no axes
	Picture   Picture
}

// Picture is an image under a graph's layers, from one corner to the other.
type Picture struct {
	Image    image.Image
	Min, Max Point
}

// leastOnLogAxis is the least value that a log axis shows. Anything less is a zero with rounding in it.
const leastOnLogAxis = 1e-12

// The length of axis that a tick's label needs, in type sizes.
const (
	xLabelLength     = 6
	yLabelLength     = 4
	equalLabelLength = 5 // on both axes alike, if they have one scale
)

// Linear returns the graph with linear axes from zero in place of log ones.
func (g Graph) Linear() Graph {
	for _, axis := range []*Axis{&g.X, &g.Y} {
		if axis.Log {
			axis.Log = false
			axis.FromZero = true
			g.Equal = false
		}
	}
	return g
}

// shown returns the layer's points that the axes can show.
func (g Graph) shown(l Layer) []Point {
	return slices.DeleteFunc(slices.Clone(l.Points), func(p Point) bool {
		return !g.X.canShow(p.X) || !g.Y.canShow(p.Y)
	})
}

func (a Axis) canShow(v float64) bool { return finite(v) && (!a.Log || v >= leastOnLogAxis) }

// Draw draws the graph.
func (g Graph) Draw(c draw.Canvas, s Style) { g.Plot(c, s) }

// Plot draws the graph and returns its frame.
func (g Graph) Plot(c draw.Canvas, s Style) Frame {
	c = draw.Crop(c, s.Size/3, -s.Size/2, s.Size/3, -s.Size/3)
	c.Max.Y = g.drawTitle(c, s)
	c.Max.Y = g.drawLegend(c, s) - s.Size/2
	if g.Simulated {
		c.Min.Y = g.drawSimulatedNote(c, s)
	}

	p := g.newPlot(c, s)
	if g.Equal && g.X.Log {
		c = equaliseDecades(p, c, s)
	}
	frame := Frame{Area: p.DataCanvas(c).Rectangle, x: p.X, y: p.Y}
	if size := frame.Area.Size(); size.X < s.Size || size.Y < s.Size {
		return frame
	}

	p.Add(graphPlotter{graph: g, style: s, frame: frame})
	p.Draw(c)
	return frame
}

// drawTitle draws the title, clear of the window's button in the corner, and returns the height below it.
func (g Graph) drawTitle(c draw.Canvas, s Style) vg.Length {
	style := Text(s.Size, true, s.Ink())
	button := 1.6 * s.Size
	y := c.Max.Y
	for _, line := range Wrap(g.Title, style, c.Size().X-button) {
		if line != "" {
			y -= 1.35 * s.Size
			c.FillText(style, vg.Point{X: c.Min.X, Y: y + 0.35*s.Size}, line)
		}
	}
	return y
}

// drawLegend draws the layers' names in rows, and returns the height below them.
func (g Graph) drawLegend(c draw.Canvas, s Style) vg.Length {
	style := Text(0.92*s.Size, false, s.Ink())
	at := c.Max // the end of a row, so that the first name starts a new one
	for _, layer := range g.Layers {
		if layer.Name == "" || len(layer.Points) == 0 {
			continue
		}

		width := 1.7*s.Size + style.Width(layer.Name)
		if at.X+width > c.Max.X {
			at = vg.Point{X: c.Min.X, Y: at.Y - 1.4*s.Size}
		}
		layer.draw(c, s, legendSample(layer.Mark, at, s.Size))
		c.FillText(style, vg.Point{X: at.X + 1.6*s.Size, Y: at.Y + 0.28*s.Size}, layer.Name)
		at.X += width + 0.8*s.Size
	}
	return at.Y
}

// legendSample returns the places that show a mark in the legend, from an entry's lower left corner.
func legendSample(mark Mark, corner vg.Point, size vg.Length) []vg.Point {
	at := func(x, y vg.Length) vg.Point { return vg.Point{X: corner.X + x*size, Y: corner.Y + y*size} }
	switch mark {
	case Line, Thin, Dashed, Segments, Arrow:
		return []vg.Point{at(0, 0.6), at(1.3, 0.6)}
	case Band, Solid:
		return []vg.Point{at(0, 0.3), at(1.3, 0.3), at(1.3, 0.9), at(0, 0.9)}
	}
	return []vg.Point{at(0.65, 0.6)}
}

// drawSimulatedNote writes in the lower left corner, and returns the height from which the graph may start.
func (g Graph) drawSimulatedNote(c draw.Canvas, s Style) vg.Length {
	c.FillText(Text(0.8*s.Size, false, s.Muted()), c.Min, i18n.T("Simulated data"))

	const leastWidth = 26 // in font sizes: an axis name and a legend side by side
	fitsBesideAxisName := !g.Bare && c.Size().X >= leastWidth*s.Size
	if fitsBesideAxisName {
		return c.Min.Y
	}
	return c.Min.Y + s.Size
}

// newPlot returns the graph's axes, laid out for a canvas.
func (g Graph) newPlot(c draw.Canvas, s Style) *plot.Plot {
	xs, ys := g.valuesToHold()
	p := plot.New()
	p.BackgroundColor = nil

	g.X.configure(&p.X, s, xs, labelRoom(c.Size().X, xLabelLength*s.Size))
	p.X.Tick.Label.XAlign = text.XCenter
	p.X.Tick.Label.YAlign = text.YTop
	p.X.Label.Padding = 0

	g.Y.configure(&p.Y, s, ys, labelRoom(c.Size().Y, yLabelLength*s.Size))
	p.Y.Tick.Label.XAlign = text.XRight
	p.Y.Tick.Label.YAlign = text.YCenter
	p.Y.Label.Padding = s.Size / 2

	if g.Bare {
		p.HideAxes()
	}
	if g.Equal && !g.X.Log {
		g.equalise(p, c, s)
	}
	return p
}

// valuesToHold returns the coordinates that the axes must reach. An empty graph gets those of one decade.
func (g Graph) valuesToHold() (xs, ys []float64) {
	for _, layer := range g.Layers {
		if layer.Free {
			continue
		}
		for _, p := range g.shown(layer) {
			xs = append(xs, p.X)
			ys = append(ys, p.Y)
		}
	}

	if len(xs) == 0 {
		return []float64{1, 9}, []float64{1, 9}
	}
	return xs, ys
}

// labelRoom returns about how many labels fit on an axis; a scale needs at least two.
func labelRoom(axis, label vg.Length) float64 { return max(2, float64(axis/label)) }

// configure gives an axis of gonum/plot this one's range, ticks and look.
func (a Axis) configure(axis *plot.Axis, s Style, values []float64, room float64) {
	var ticks []plot.Tick
	axis.Min, axis.Max, ticks = a.layOut(slices.Min(values), slices.Max(values), room)
	if a.Log {
		axis.Scale = plot.LogScale{}
	}

	axis.Padding = 0
	axis.LineStyle = draw.LineStyle{Color: s.Muted(), Width: s.Size / 16}

	axis.Label.Text = a.Label
	axis.Label.TextStyle = Text(s.Size, false, s.Ink())
	axis.Label.TextStyle.XAlign = text.XCenter

	axis.Tick.Marker = plot.ConstantTicks(ticks)
	axis.Tick.Label = Text(0.9*s.Size, false, s.Muted())
	axis.Tick.Length = s.Size / 3
	axis.Tick.LineStyle = axis.LineStyle
}

// equalise gives both axes one scale.
func (g Graph) equalise(p *plot.Plot, c draw.Canvas, s Style) {
	size, ok := widenToOneScale(p, c)
	if !ok {
		return
	}

	if !g.Bare {
		retick(&p.X, labelRoom(size.X, equalLabelLength*s.Size))
		retick(&p.Y, labelRoom(size.Y, equalLabelLength*s.Size))
	}
	widenToOneScale(p, c) // the new labels may have changed the room
}

// widenToOneScale widens one axis, so that a unit is as long on both. It returns
// the size of the data's area, and is not ok if there is none.
func widenToOneScale(p *plot.Plot, c draw.Canvas) (size vg.Point, ok bool) {
	size = p.DataCanvas(c).Size()
	if size.X <= 0 || size.Y <= 0 {
		return size, false
	}

	unitsPerPoint := max((p.X.Max-p.X.Min)/float64(size.X), (p.Y.Max-p.Y.Min)/float64(size.Y))
	resize(&p.X, unitsPerPoint*float64(size.X))
	resize(&p.Y, unitsPerPoint*float64(size.Y))
	return size, true
}

// resize gives an axis's range a length, about its middle.
func resize(axis *plot.Axis, length float64) {
	middle := (axis.Min + axis.Max) / 2
	axis.Min = middle - length/2
	axis.Max = middle + length/2
}

func retick(axis *plot.Axis, room float64) {
	_, _, ticks := Axis{Tight: true}.layOut(axis.Min, axis.Max, room)
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}
