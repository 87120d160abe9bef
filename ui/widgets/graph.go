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
	TextSize  vg.Length // 0 is the theme's
	OnCut     func(id int)
	OnDragged func(figure.Point)
	OnDropped func()
	// OnStroke, if set, gets the ends of each drag or click. The drag is shown as a line, or as a box if Boxed.
	OnStroke func(from, to figure.Point)
	Boxed    bool

	graph   figure.Figure
	raster  *canvas.Raster
	enlarge *widget.Button
	picture image.Image // nil when it must be drawn again
	style   figure.Style
	frame   figure.Frame
	stroke  []fyne.Position // the ends of the drag in progress
}

// NewGraph returns an empty graph. If project is not nil, a button in its
// corner passes the graph to it.
func NewGraph(project func(figure.Figure)) *Graph {
	g := &Graph{graph: figure.Graph{}}
	g.ExtendBaseWidget(g)
	if g.raster = canvas.NewRaster(g.draw); project != nil {
		g.enlarge = widget.NewButtonWithIcon("", theme.ViewFullScreenIcon(), func() { project(g.graph) })
		g.enlarge.Importance = widget.LowImportance
	}
	return g
}

// Set changes the graph.
func (g *Graph) Set(graph figure.Figure) {
	if !reflect.DeepEqual(g.graph, graph) {
		g.graph, g.picture = graph, nil
		g.Refresh()
	}
}

func (g *Graph) draw(width, height int) image.Image {
	if g.picture == nil || max(g.picture.Bounds().Dx()-width, width-g.picture.Bounds().Dx(), g.picture.Bounds().Dy()-height, height-g.picture.Bounds().Dy()) > 1 {
		size := g.raster.Size()
		c, picture := figure.Canvas(vg.Point{X: vg.Length(size.Width), Y: vg.Length(size.Height)}, float64(width)/max(1, float64(size.Width)), g.style)
		if graph, ok := g.graph.(figure.Graph); ok {
			g.frame = graph.Plot(c, g.style)
		} else {
			g.graph.Draw(draw.Crop(c, 12, -12, 12, -12), g.style)
		}
		g.picture = picture
	}
	return g.picture
}

// CreateRenderer is for fyne.Widget.
func (g *Graph) CreateRenderer() fyne.WidgetRenderer {
	return Painted(g, func(p *Painter, size fyne.Size) fyne.Size {
		style := p.Style
		if g.TextSize > 0 {
			style.Size = g.TextSize
		}
		if style != g.style {
			g.style, g.picture = style, nil
		}
		p.Card(0, 0, size.Width, size.Height, p.Paper(), p.Rule())
		if p.Add(g.raster, inset, inset, max(1, size.Width-2*inset), max(1, size.Height-2*inset)); g.enlarge != nil {
			p.Add(g.enlarge, size.Width-28, 2, 26, 26)
		}
		g.paintStroke(p)
		return fyne.NewSize(200, 130)
	})
}

func (g *Graph) paintStroke(p *Painter) {
	if g.stroke == nil {
		return
	}
	from, to, ink := g.stroke[0], g.stroke[1], p.Colour(study.Py)
	if g.Boxed {
		p.Card(min(from.X, to.X), min(from.Y, to.Y), max(from.X-to.X, to.X-from.X), max(from.Y-to.Y, to.Y-from.Y), color.Transparent, ink)
	} else {
		p.objects = append(p.objects, &canvas.Line{Position1: from, Position2: to, StrokeColor: ink, StrokeWidth: 2})
	}
}

// inset keeps the picture inside the card's rounded border.
const inset = 3

func (g *Graph) place(at fyne.Position) vg.Point {
	return vg.Point{X: vg.Length(at.X - inset), Y: vg.Length(g.Size().Height - inset - at.Y)}
}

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
	if g.OnStroke != nil {
		g.stroke = []fyne.Position{e.Position, e.Position}
		g.DragEnd()
	} else if g.OnCut == nil {
		g.Dragged(&fyne.DragEvent{PointEvent: *e})
	} else if g.picture != nil {
		if cuts := g.Graph().CutsNear(g.frame, g.place(e.Position), 14); len(cuts) > 0 {
			g.OnCut(cuts[0])
		}
	}
}

// Dragged is for fyne.Draggable.
func (g *Graph) Dragged(e *fyne.DragEvent) {
	if g.OnStroke != nil {
		if g.stroke == nil {
			g.stroke = []fyne.Position{e.Position.Subtract(e.Dragged), {}}
		}
		g.stroke[1] = e.Position
		g.Refresh()
	} else if g.OnDragged != nil && g.frame.Area.Size().X > 0 {
		g.OnDragged(g.frame.Value(g.place(e.Position)))
	}
}

// DragEnd is for fyne.Draggable.
func (g *Graph) DragEnd() {
	if ends := g.stroke; ends != nil {
		g.stroke = nil
		if g.Refresh(); g.OnStroke != nil && g.frame.Area.Size().X > 0 {
			g.OnStroke(g.frame.Value(g.place(ends[0])), g.frame.Value(g.place(ends[1])))
		}
	} else if g.OnDropped != nil {
		g.OnDropped()
	}
}
