package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/notation"
)

// sketch draws in a diagram's own units, centred on a canvas.
type sketch struct {
	draw.Canvas
	Style
	origin vg.Point
	unit   vg.Length
}

// xy is a place or a vector in a diagram's units. y runs upwards.
type xy struct{ x, y float64 }

func (a xy) plus(b xy) xy           { return xy{a.x + b.x, a.y + b.y} }
func (a xy) times(scale float64) xy { return xy{scale * a.x, scale * a.y} }

// towards returns the place at a distance from a, in a direction.
func (a xy) towards(degrees, distance float64) xy { return a.plus(direction(degrees).times(distance)) }

// direction returns the vector of length 1 at an angle, anticlockwise from the right.
func direction(degrees float64) xy {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return xy{cos, sin}
}

// ellipseArc returns points of an ellipse between two angles in degrees.
func ellipseArc(centre xy, radiusX, radiusY, from, to float64) (points []xy) {
	const steps = 24
	for i := range steps + 1 {
		d := direction(from + (to-from)*float64(i)/steps)
		points = append(points, xy{centre.x + radiusX*d.x, centre.y + radiusY*d.y})
	}
	return points
}

func circle(centre xy, radius float64) []xy { return ellipseArc(centre, radius, radius, 0, 360) }

func rectangleCorners(x0, y0, x1, y1 float64) []xy {
	return []xy{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}
}

// newSketch fits a diagram of a size in its own units into a canvas.
func newSketch(c draw.Canvas, s Style, width, height vg.Length) sketch {
	size := c.Rectangle.Size()
	unit := min(size.X/width, size.Y/height)
	origin := c.Center().Sub(vg.Point{X: unit * width / 2, Y: unit * height / 2})
	return sketch{Canvas: c, Style: s, origin: origin, unit: unit}
}

func (k sketch) workColour() color.Color { return k.Faint() }

func (k sketch) toolColour() color.Color {
	const gold = 0xE0A800
	return k.Tint(k.pick(gold, gold), 0.22)
}

func (k sketch) place(p xy) vg.Point {
	return k.origin.Add(vg.Point{X: k.unit * vg.Length(p.x), Y: k.unit * vg.Length(p.y)})
}

func (k sketch) places(points ...xy) (places []vg.Point) {
	for _, p := range points {
		places = append(places, k.place(p))
	}
	return places
}

func (k sketch) line(c color.Color, points ...xy) {
	k.StrokeLines(draw.LineStyle{Color: c, Width: k.Style.Size / 13}, k.places(points...))
}

func (k sketch) dashed(points ...xy) {
	size := k.Style.Size
	pen := draw.LineStyle{Color: k.Muted(), Width: size / 18, Dashes: []vg.Length{size / 3, size / 5}}
	k.StrokeLines(pen, k.places(points...))
}

// body draws a filled polygon with an outline.
func (k sketch) body(fill color.Color, points ...xy) {
	k.FillPolygon(fill, k.places(points...))
	k.line(k.Muted(), append(points, points[0])...)
}

func (k sketch) label(c color.Color, at xy, text string) {
	k.FillText(centred(Text(k.Style.Size, false, c)), k.place(at), text)
}

// arrow draws a vector, and its name at an offset from the tip.
func (k sketch) arrow(c color.Color, from, to xy, name string, offset xy) {
	const halfAngle = 20 // of the head, in degrees
	angle := math.Atan2(to.y-from.y, to.x-from.x) * 180 / math.Pi
	head := 0.75 * float64(k.Style.Size/k.unit)

	shaftEnd := to.towards(angle, -0.8*head) // inside the head, so that the tip stays sharp
	k.StrokeLines(draw.LineStyle{Color: c, Width: k.Style.Size / 7}, k.places(from, shaftEnd))
	k.FillPolygon(c, k.places(to, to.towards(angle+halfAngle, -head), to.towards(angle-halfAngle, -head)))
	k.FillText(centred(Text(k.Style.Size, true, c)), k.place(to.plus(offset)), notation.Formula(name))
}
