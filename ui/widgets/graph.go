package widgets

import (
	"image"
	"image/color"
	"reflect"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/figure"
	"cutlab/app/study"
)

// Graph shows a graph or a diagram, and draws it again only when it or its size changes.
type Graph struct {
	widget.BaseWidget
	TextSize  vg.Length          // 0 is the theme's
	OnCut     func(id int)       // gets the cut whose point is clicked
	OnDragged func(figure.Point) // gets each point of a drag, and of a click if OnCut is nil
	OnDropped func()             // is called at the end of a drag
	// OnStroke, if set, gets the ends of each drag or click. The drag is shown as a line, or as a box if Boxed.
	OnStroke func(from, to figure.Point)
	Boxed    bool
	OnSet    func(figure.Figure) // gets each new graph, for a copy on the projector

	graph   figure.Figure
	raster  *canvas.Raster
	enlarge *widget.Button
	picture image.Image // nil when it must be drawn again
	style   figure.Style
	frame   figure.Frame
	stroke  *stroke // nil unless a drag for OnStroke is in progress
}

// stroke is the ends of a drag.
type stroke struct{ from, to fyne.Position }

// NewGraph returns an empty graph. If project is not nil, a button in its
// corner passes the graph to it.
func NewGraph(project func(figure.Figure)) *Graph {
	g := &Graph{graph: figure.Graph{}}
	g.ExtendBaseWidget(g)
	g.raster = canvas.NewRaster(g.draw)
	if project != nil {
		g.enlarge = widget.NewButtonWithIcon("", theme.ViewFullScreenIcon(), func() { project(g.graph) })
		g.enlarge.Importance = widget.LowImportance
	}
	return g
}

// Set changes the graph.
func (g *Graph) Set(graph figure.Figure) {
	if !reflect.DeepEqual(g.graph, graph) {
		g.graph = graph
		g.picture = nil
		g.Refresh()
		if g.OnSet != nil {
			g.OnSet(graph)
		}
	}
}

// pictureFits reports whether the last picture will do for a size in pixels.
// A pixel's difference comes from rounding a scaled position, and is not worth a new picture.
func (g *Graph) pictureFits(width, height int) bool {
	if g.picture == nil {
		return false
	}
	withinPixel := func(a, b int) bool { return max(a-b, b-a) <= 1 }
	size := g.picture.Bounds().Size()
	return withinPixel(size.X, width) && withinPixel(size.Y, height)
}

func (g *Graph) draw(width, height int) image.Image {
	if g.pictureFits(width, height) {
		return g.picture
	}

	size := g.raster.Size()
	area := vg.Point{X: vg.Length(size.Width), Y: vg.Length(size.Height)}
	scale := float64(width) / max(1, float64(size.Width))
	c, picture := figure.Canvas(area, scale, g.style)
	if graph, ok := g.graph.(figure.Graph); ok {
		g.frame = graph.Plot(c, g.style)
	} else {
		const margin = 12
		g.graph.Draw(draw.Crop(c, margin, -margin, margin, -margin), g.style)
	}
	g.picture = picture
	return picture
}

// CreateRenderer is for fyne.Widget.
func (g *Graph) CreateRenderer() fyne.WidgetRenderer { return Painted(g, g.paint) }

func (g *Graph) paint(p *Painter, size fyne.Size) fyne.Size {
	style := p.Style
	if g.TextSize > 0 {
		style.Size = g.TextSize
	}
	if style != g.style {
		g.style = style
		g.picture = nil
	}

	p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
	p.Add(g.raster, inset, inset, max(1, size.Width-2*inset), max(1, size.Height-2*inset))
	if g.enlarge != nil {
		const side, margin = 26, 2
		p.Add(g.enlarge, size.Width-side-margin, margin, side, side)
	}
	if g.stroke != nil {
		g.paintStroke(p, g.stroke.from, g.stroke.to)
	}
	return fyne.NewSize(200, 130)
}

func (g *Graph) paintStroke(p *Painter, from, to fyne.Position) {
	colour := p.Colour(study.Py)
	if !g.Boxed {
		p.objects = append(p.objects, &canvas.Line{Position1: from, Position2: to, StrokeColor: colour, StrokeWidth: 2})
		return
	}
	left := min(from.X, to.X)
	top := min(from.Y, to.Y)
	p.Card(left, top, max(from.X, to.X)-left, max(from.Y, to.Y)-top, color.Transparent, colour)
}

// onPicture converts a position on the widget to one on the picture, whose Y runs upward.
func (g *Graph) onPicture(at fyne.Position) vg.Point {
	return vg.Point{X: vg.Length(at.X - inset), Y: vg.Length(g.Size().Height - inset - at.Y)}
}

// valueAt is the inverse of PositionOf.
func (g *Graph) valueAt(at fyne.Position) figure.Point { return g.frame.Value(g.onPicture(at)) }

// hasAxes reports whether a graph has been drawn, so that a position has a value.
func (g *Graph) hasAxes() bool { return g.frame.Area.Size().X > 0 }

// PositionOf returns where a point of the graph is drawn.
func (g *Graph) PositionOf(p figure.Point) fyne.Position {
	at := g.frame.At(p)
	return fyne.NewPos(float32(at.X)+inset, g.Size().Height-inset-float32(at.Y))
}

// Graph returns what is shown, or an empty graph if that is a diagram.
func (g *Graph) Graph() figure.Graph {
	graph, _ := g.graph.(figure.Graph)
	return graph
}

// Tapped is for fyne.Tappable.
func (g *Graph) Tapped(e *fyne.PointEvent) {
	const reach = 14 // how far a click may miss a point, which is smaller than a fingertip
	switch {
	case g.OnStroke != nil:
		g.stroke = &stroke{from: e.Position, to: e.Position}
		g.DragEnd()
	case g.OnCut == nil:
		g.Dragged(&fyne.DragEvent{PointEvent: *e})
	case g.picture != nil:
		cuts := g.Graph().CutsNear(g.frame, g.onPicture(e.Position), reach)
		if len(cuts) > 0 {
			g.OnCut(cuts[0])
		}
	}
}

// Dragged is for fyne.Draggable.
func (g *Graph) Dragged(e *fyne.DragEvent) {
	switch {
	case g.OnStroke != nil:
		if g.stroke == nil {
			g.stroke = &stroke{from: e.Position.Subtract(e.Dragged)}
		}
		g.stroke.to = e.Position
		g.Refresh()
	case g.OnDragged != nil && g.hasAxes():
		g.OnDragged(g.valueAt(e.Position))
	}
}

// DragEnd is for fyne.Draggable.
func (g *Graph) DragEnd() {
	ended := g.stroke
	if ended == nil {
		if g.OnDropped != nil {
			g.OnDropped()
		}
		return
	}

	g.stroke = nil
	g.Refresh()
	if g.OnStroke != nil && g.hasAxes() {
		g.OnStroke(g.valueAt(ended.from), g.valueAt(ended.to))
	}
}
