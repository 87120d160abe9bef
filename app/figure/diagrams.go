package figure

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// sketch draws in a diagram's own units, centred on a canvas.
type sketch struct {
	draw.Canvas
	Style
	origin vg.Point
	unit   vg.Length
}

type xy struct{ x, y float64 }

func (a xy) plus(b xy, times float64) xy { return xy{a.x + times*b.x, a.y + times*b.y} }

func heading(degrees float64) xy {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return xy{cos, sin}
}

func newSketch(c draw.Canvas, s Style, width, height vg.Length) sketch {
	size := c.Rectangle.Size()
	unit := min(size.X/width, size.Y/height)
	return sketch{c, s, c.Center().Sub(vg.Point{X: unit * width / 2, Y: unit * height / 2}), unit}
}

func (k sketch) places(points ...xy) (places []vg.Point) {
	for _, p := range points {
		places = append(places, k.origin.Add(vg.Point{X: k.unit * vg.Length(p.x), Y: k.unit * vg.Length(p.y)}))
	}
	return places
}

func (k sketch) line(c color.Color, points ...xy) {
	k.StrokeLines(draw.LineStyle{Color: c, Width: k.Style.Size / 13}, k.places(points...))
}

func (k sketch) dashed(points ...xy) {
	s := k.Style.Size
	k.StrokeLines(draw.LineStyle{Color: k.Muted(), Width: s / 18, Dashes: []vg.Length{s / 3, s / 5}}, k.places(points...))
}

func (k sketch) body(fill color.Color, points ...xy) {
	k.FillPolygon(fill, k.places(points...))
	k.line(k.Muted(), append(points, points[0])...)
}

func (k sketch) label(c color.Color, at xy, text string) {
	k.FillText(centred(Text(k.Style.Size, false, c)), k.places(at)[0], text)
}

// arrow draws a vector, and its name at an offset from the tip.
func (k sketch) arrow(c color.Color, from, to xy, name string, offset xy) {
	angle, head := math.Atan2(to.y-from.y, to.x-from.x)*180/math.Pi, 0.75*float64(k.Style.Size/k.unit)
	k.StrokeLines(draw.LineStyle{Color: c, Width: k.Style.Size / 7}, k.places(from, to.plus(heading(angle), -0.8*head)))
	k.FillPolygon(c, k.places(to, to.plus(heading(angle+20), -head), to.plus(heading(angle-20), -head)))
	k.FillText(centred(Text(k.Style.Size, true, c)), k.places(to.plus(offset, 1))[0], notation.Formula(name))
}

func arc(centre xy, rx, ry, from, to float64) (points []xy) {
	for i := range 25 {
		h := heading(from + (to-from)*float64(i)/24)
		points = append(points, xy{centre.x + rx*h.x, centre.y + ry*h.y})
	}
	return points
}

func (k sketch) work() color.Color { return k.Faint() }
func (k sketch) tool() color.Color { return k.Tint(k.pick(0xE0A800, 0xE0A800), 0.22) }

// Wedge is the diagram of the forces on the cutting wedge, in the main section.
type Wedge struct{}

// Draw draws the diagram.
func (Wedge) Draw(c draw.Canvas, s Style) {
	k, tip := newSketch(c, s, 100, 78), xy{40, 20}
	rake, flank, surface := heading(75), heading(10), xy{24, 30}
	k.body(k.work(), xy{2, 4}, xy{98, 4}, xy{98, 20}, tip, surface, xy{2, 30})
	k.body(k.Tint(k.Rule(), 0.8), tip, tip.plus(rake, 34), xy{47.5, 62}, xy{40, 69}, xy{28, 60}, surface.plus(rake, 22), surface)
	k.body(k.tool(), tip, tip.plus(flank, 59), xy{98, 74}, tip.plus(rake, 55.9))
	k.label(k.Muted(), xy{66, 9}, i18n.T("work"))
	k.label(k.Muted(), xy{37, 56}, i18n.T("chip"))
	k.label(k.Muted(), xy{64, 69}, i18n.T("tool"))
	k.arrow(k.Muted(), xy{7, 12}, xy{24, 12}, "V", xy{4, 0})
	k.dashed(tip, tip.plus(heading(90), 28))
	k.line(k.Ink(), arc(tip, 25, 25, 75, 90)...)
	k.label(k.Ink(), tip.plus(heading(83), 28), "γ")
	k.line(k.Ink(), arc(tip, 44, 44, 0, 10)...)
	k.label(k.Ink(), tip.plus(heading(5), 47), "α")
	face, land := tip.plus(rake, 19), tip.plus(flank, 11)
	k.arrow(k.Ink(), face, face.plus(heading(-15), 22), "N", xy{3.5, 0})
	k.arrow(k.Ink(), face, face.plus(rake, 15), "F", xy{4, -1})
	k.arrow(k.Ink(), land, land.plus(heading(90), 9), "N_{1}", xy{-4.5, -3})
	k.arrow(k.Ink(), land, land.plus(heading(0), 12), "F_{1}", xy{0, -6})
	origin := xy{72, 44}
	k.dashed(origin.plus(xy{20, 0}, 1), origin.plus(xy{20, 14}, 1), origin.plus(xy{0, 14}, 1))
	k.arrow(k.Colour(study.Pz), origin, origin.plus(xy{20, 0}, 1), "P_{z}", xy{-1, -5})
	k.arrow(k.Muted(), origin, origin.plus(xy{0, 14}, 1), "P_{xy}", xy{-6, -2})
	k.arrow(k.Ink(), origin, origin.plus(xy{20, 14}, 1), "P", xy{1, 4})
}

// Tool is the diagram of the force on a turning tool and its three components.
type Tool struct {
	// Forces, if set, give the arrows their lengths, with Longest at the full length.
	Forces  study.Values
	Longest float64
}

// Draw draws the diagram.
func (t Tool) Draw(c draw.Canvas, s Style) {
	k, tip := newSketch(c, s, 100, 78), xy{52, 53}
	k.body(k.work(), append(arc(xy{12, 57}, 6, 18, 90, 270), arc(xy{48, 57}, 6, 18, -90, 90)...)...)
	k.line(k.Muted(), arc(xy{48, 57}, 6, 18, 90, 270)...)
	k.body(k.work(), append(arc(xy{53, 57}, 4.5, 13.5, 90, 270), arc(xy{88, 57}, 4.5, 13.5, -90, 90)...)...)
	k.line(k.Muted(), arc(xy{88, 57}, 4.5, 13.5, 90, 270)...)
	k.dashed(xy{2, 57}, xy{98, 57})
	turn := arc(xy{24, 57}, 5, 14, 110, 215)
	k.line(k.Muted(), turn...)
	k.arrow(k.Muted(), turn[len(turn)-1], xy{21.5, 44}, "n", xy{4, 2})
	tip.x -= 3.5
	back := heading(215)
	left, right := tip.plus(xy{-10, -2.5}, 1), tip.plus(xy{1.5, -4.5}, 1)
	leftEnd, rightEnd, down := left.plus(back, 40), right.plus(back, 36.5), xy{0, -9}
	k.body(k.tool(), rightEnd, right, tip, tip.plus(xy{-1, -9}, 1), right.plus(down, 1), rightEnd.plus(down, 1))
	k.body(k.tool(), leftEnd, rightEnd, rightEnd.plus(down, 1), leftEnd.plus(down, 1))
	k.body(k.tool(), tip, left, leftEnd, rightEnd, right)
	k.arrow(k.Muted(), xy{24, 12}, xy{9, 12}, "S", xy{-4, 0})
	px, py, pz := xy{27, 0}, xy{}.plus(back, 19), xy{0, -36}
	if t.Forces != nil {
		length := func(c study.Component) float64 { return 40 * t.Forces[c] / t.Longest }
		px, py, pz = xy{length(study.Px), 0}, xy{}.plus(back, 0.7*length(study.Py)), xy{0, -length(study.Pz)}
	}
	corner := func(x, y, z float64) xy { return tip.plus(px, x).plus(py, y).plus(pz, z) }
	k.dashed(corner(1, 0, 0), corner(1, 1, 0), corner(0, 1, 0), corner(0, 1, 1), corner(1, 1, 1), corner(1, 0, 1), corner(1, 0, 0))
	k.dashed(corner(0, 1, 1), corner(0, 0, 1), corner(1, 0, 1))
	k.dashed(corner(1, 1, 0), corner(1, 1, 1))
	k.arrow(k.Colour(study.Px), tip, corner(1, 0, 0), "P_{x}", xy{4, -3})
	k.arrow(k.Colour(study.Py), tip, corner(0, 1, 0), "P_{y}", xy{-5, -2})
	k.arrow(k.Colour(study.Pz), tip, corner(0, 0, 1), "P_{z}", xy{-5, 5})
	k.arrow(k.Ink(), tip, corner(1, 1, 1), "P", xy{4, -2})
}

// Chain is the diagram of the measuring chain: a box for each link.
type Chain struct {
	Links   []string
	Signals []string // what passes from each link to the next
}

// Draw draws the diagram.
func (ch Chain) Draw(c draw.Canvas, s Style) {
	const gap = 0.42 // of a box's width
	size, n := c.Rectangle.Size(), float64(len(ch.Links))
	size.Y = min(size.Y, 7*s.Size)
	k := newSketch(c, s, size.X, size.Y)
	width, height := (float64(size.X)-2)/(n+gap*(n-1)), float64(size.Y)-2
	for i, link := range ch.Links {
		x := 1 + float64(i)*width*(1+gap)
		k.body(k.work(), xy{x, 1}, xy{x + width, 1}, xy{x + width, height}, xy{x, height})
		k.label(k.Ink(), xy{x + width/2, height / 2}, strings.Join(Wrap(link, Text(s.Size, false, nil), vg.Length(width)-s.Size/2), "\n"))
		if i < len(ch.Signals) {
			k.arrow(k.Muted(), xy{x + width, height / 2}, xy{x + width*(1+gap), height / 2}, "", xy{})
			k.label(k.Muted(), xy{x + width*(1+gap/2), height/2 + float64(s.Size)}, ch.Signals[i])
		}
	}
}
