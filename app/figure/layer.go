package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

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
	Handles // places at which a line can be dragged
)

// Layer is points that are drawn alike.
type Layer struct {
	Name   string // for the legend; may be empty
	Mark   Mark
	Colour study.Component
	Points []Point
	Shade  int  // above 0, a colour that tells one study from another, in place of Colour
	Free   bool // the points do not widen the axes, and are cut off at them
	Guide  bool // a construction or a handle, which is not the graph's data
}

// bandOpacity lets the points and the grid show through a band; of 255.
const bandOpacity = 64

func (l Layer) colour(s Style) color.RGBA {
	if l.Shade > 0 {
		return s.shade(l.Shade - 1)
	}
	return s.Colour(l.Colour)
}

// draw draws the layer's mark at places on the canvas. Every size follows the style's type size.
func (l Layer) draw(c draw.Canvas, s Style, places []vg.Point) {
	if len(places) == 0 {
		return
	}

	colour := l.colour(s)
	thick := draw.LineStyle{Color: colour, Width: s.Size / 8}
	thin := draw.LineStyle{Color: colour, Width: s.Size / 16}
	if s.Mono && l.Mark == Line {
		thick.Dashes = l.dashes(s)
	}

	switch l.Mark {
	case Dots:
		l.drawDots(c, s, places)
	case Rings:
		l.drawRings(c, s, places)
	case Crosses:
		drawCrosses(c, s, places)
	case Line:
		c.StrokeLines(thick, places)
	case Thin:
		c.StrokeLines(thin, places)
	case Dashed:
		dashes := []vg.Length{s.Size / 3, s.Size / 4}
		c.StrokeLines(draw.LineStyle{Color: colour, Width: s.Size / 11, Dashes: dashes}, places)
	case Band:
		c.FillPolygon(color.NRGBA{R: colour.R, G: colour.G, B: colour.B, A: bandOpacity}, places)
	case Labels:
		l.drawLabels(c, s, places)
	case Notes:
		for i, at := range places {
			c.FillText(centred(Text(0.95*s.Size, true, s.Ink())), at, l.Points[i].Label)
		}
	case Solid:
		c.FillPolygon(s.Tint(colour, 0.3), places)
		c.StrokeLines(draw.LineStyle{Color: colour, Width: s.Size / 12}, append(places, places[0]))
	case Segments:
		drawSegments(c, thin, places)
	case Arrow:
		drawArrow(c, s, thick, places)
	case Handles:
		drawHandles(c, s, thick, places)
	}
}

// kind numbers the components, or the studies, from 0.
func (l Layer) kind() int {
	if l.Shade > 0 {
		return l.Shade - 1
	}
	return max(0, slices.Index(study.Components, l.Colour))
}

// dashPatterns are in type sizes. The first is a solid line.
var dashPatterns = [][]vg.Length{nil, {0.9, 0.3}, {0.15, 0.25}, {0.9, 0.25, 0.15, 0.25}, {0.4, 0.4}}

func (l Layer) dashes(s Style) (dashes []vg.Length) {
	for _, length := range dashPatterns[l.kind()%len(dashPatterns)] {
		dashes = append(dashes, length*s.Size)
	}
	return dashes
}

// drawHandles draws squares that are larger than any point, and let the points show through.
func drawHandles(c draw.Canvas, s Style, pen draw.LineStyle, places []vg.Point) {
	half := vg.Point{X: 0.7 * s.Size, Y: 0.7 * s.Size}
	fill := s.Alert()
	for _, at := range places {
		square := vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}
		Box(c, square, color.NRGBA{R: fill.R, G: fill.G, B: fill.B, A: bandOpacity}, nil)
		c.SetLineStyle(pen)
		c.Stroke(square.Path())
	}
}

// monoDots are the small marks of black and white, in the order of ringShapes.
var monoDots = []draw.GlyphDrawer{
	draw.CircleGlyph{}, draw.PlusGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.CrossGlyph{}, draw.SquareGlyph{},
}

func (l Layer) drawDots(c draw.Canvas, s Style, places []vg.Point) {
	dot := draw.GlyphStyle{Color: l.colour(s), Radius: s.Size / 5.5, Shape: draw.CircleGlyph{}}
	if s.Mono {
		dot.Shape = monoDots[l.kind()%len(monoDots)]
	}
	for _, at := range places {
		c.DrawGlyphNoClip(dot, at)
	}
}

func ringRadius(s Style) vg.Length { return s.Size / 2.6 }

// ringShapes gives each force, or study, a shape of its own, for black-and-white print.
// Those with few corners are drawn larger, to look the same size.
var ringShapes = []struct {
	corners int
	turn    float64 // of the first corner from the top, in radians
	scale   vg.Length
}{
	{corners: 24, scale: 1},
	{corners: 4, scale: 1.3},
	{corners: 3, scale: 1.3},
	{corners: 4, turn: math.Pi / 4, scale: 1.3},
	{corners: 3, turn: math.Pi, scale: 1.3},
	{corners: 5, scale: 1.2},
}

func (l Layer) drawRings(c draw.Canvas, s Style, places []vg.Point) {
	shape := ringShapes[l.kind()%len(ringShapes)]
	corners := shape.corners
	radius := shape.scale * ringRadius(s)
	for _, at := range places {
		var ring vg.Path
		for i := range corners {
			sin, cos := math.Sincos(shape.turn + 2*math.Pi*float64(i)/float64(corners))
			ring.Line(vg.Point{X: at.X + radius*vg.Length(sin), Y: at.Y + radius*vg.Length(cos)})
		}
		ring[0].Type = vg.MoveComp
		ring.Close()

		c.SetLineStyle(draw.LineStyle{Color: l.colour(s), Width: s.Size / 10})
		c.Stroke(ring)
	}
}

func drawCrosses(c draw.Canvas, s Style, places []vg.Point) {
	pen := draw.LineStyle{Color: s.Alert(), Width: s.Size / 10}
	arm := 0.8 * ringRadius(s)
	for _, at := range places {
		c.StrokeLine2(pen, at.X-arm, at.Y-arm, at.X+arm, at.Y+arm)
		c.StrokeLine2(pen, at.X-arm, at.Y+arm, at.X+arm, at.Y-arm)
	}
}

// drawLabels writes each label above its place, moved as far as it takes to stay on the canvas.
func (l Layer) drawLabels(c draw.Canvas, s Style, places []vg.Point) {
	style := Text(0.9*s.Size, true, s.Ink())
	style.XAlign = text.XCenter
	for i, at := range places {
		label := l.Points[i].Label
		halfWidth := style.Width(label)/2 + s.Size/4
		x := clamp(at.X, c.Min.X+halfWidth, c.Max.X-halfWidth)
		y := clamp(at.Y+0.7*s.Size, c.Min.Y+s.Size/3, c.Max.Y-s.Size)
		c.FillText(style, vg.Point{X: x, Y: y}, label)
	}
}

func drawSegments(c draw.Canvas, pen draw.LineStyle, places []vg.Point) {
	var path vg.Path
	for pair := range slices.Chunk(places, 2) {
		path.Move(pair[0])
		path.Line(pair[len(pair)-1])
	}
	c.SetLineStyle(pen)
	c.Stroke(path)
}

// drawArrow draws a line with a head at its last point.
func drawArrow(c draw.Canvas, s Style, pen draw.LineStyle, places []vg.Point) {
	c.StrokeLines(pen, places)
	if len(places) < 2 {
		return
	}

	const halfAngle = 0.35 // of the head, in radians
	tip := places[len(places)-1]
	back := places[len(places)-2].Sub(tip)
	backwards := math.Atan2(float64(back.Y), float64(back.X))

	head := []vg.Point{tip}
	for _, angle := range []float64{backwards - halfAngle, backwards + halfAngle} {
		sin, cos := math.Sincos(angle)
		side := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(0.85 * s.Size)
		head = append(head, tip.Add(side))
	}
	c.FillPolygon(pen.Color, head)
}
