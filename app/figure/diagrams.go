package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Wedge is the diagram of the forces on the cutting wedge, in the main section.
type Wedge struct {
	AnyTool bool // it may be a drill's or a cutter's, so it is not named a lathe's tool
}

// The directions of the wedge's faces, in degrees: γ = 15° and α = 10°.
const (
	rakeFace  = 75
	flankFace = 10
)

var wedgeTip = xy{40, 20}

// Draw draws the diagram.
func (w Wedge) Draw(c draw.Canvas, s Style) {
	name := i18n.T("tool")
	if w.AnyTool {
		name = i18n.T("wedge")
	}

	k := newSketch(c, s, 100, 78)
	k.wedgeBodies(name)
	k.wedgeAngles()
	k.faceForces()
	k.resultant()
}

func (k sketch) wedgeBodies(toolName string) {
	tip := wedgeTip
	shearEnd := xy{24, 30} // where the shear plane meets the work's surface
	work := []xy{{2, 4}, {98, 4}, {98, 20}, tip, shearEnd, {2, 30}}
	chip := []xy{
		tip, tip.towards(rakeFace, 34), {47.5, 62}, {40, 69},
		{28, 60}, shearEnd.towards(rakeFace, 22), shearEnd,
	}
	tool := []xy{tip, tip.towards(flankFace, 59), {98, 74}, tip.towards(rakeFace, 55.9)}

	k.body(k.workColour(), work...)
	k.body(k.Tint(k.Rule(), 0.8), chip...)
	k.body(k.toolColour(), tool...)
	k.label(k.Muted(), xy{66, 9}, i18n.T("work"))
	k.label(k.Muted(), xy{37, 56}, i18n.T("chip"))
	k.label(k.Muted(), xy{64, 69}, toolName)
	k.arrow(k.Muted(), xy{7, 12}, xy{24, 12}, "V", xy{4, 0})
}

func (k sketch) wedgeAngles() {
	tip := wedgeTip
	k.dashed(tip, tip.towards(90, 28))
	k.line(k.Ink(), ellipseArc(tip, 25, 25, rakeFace, 90)...)
	k.label(k.Ink(), tip.towards(83, 28), "γ")

	k.line(k.Ink(), ellipseArc(tip, 44, 44, 0, flankFace)...)
	k.label(k.Ink(), tip.towards(5, 47), "α")
}

// faceForces draws the normal force and the friction on each face.
func (k sketch) faceForces() {
	onRake := wedgeTip.towards(rakeFace, 19)
	k.arrow(k.Ink(), onRake, onRake.towards(rakeFace-90, 22), "N", xy{3.5, 0})
	k.arrow(k.Ink(), onRake, onRake.towards(rakeFace, 15), "F", xy{4, -1})

	onFlank := wedgeTip.towards(flankFace, 11)
	k.arrow(k.Ink(), onFlank, onFlank.towards(90, 9), "N_{1}", xy{-4.5, -3})
	k.arrow(k.Ink(), onFlank, onFlank.towards(0, 12), "F_{1}", xy{0, -6})
}

func (k sketch) resultant() {
	origin := xy{72, 44}
	along := origin.plus(xy{20, 0})
	across := origin.plus(xy{0, 14})
	sum := origin.plus(xy{20, 14})

	k.dashed(along, sum, across)
	k.arrow(k.Colour(study.Pz), origin, along, "P_{z}", xy{-1, -5})
	k.arrow(k.Muted(), origin, across, "P_{xy}", xy{-6, -2})
	k.arrow(k.Ink(), origin, sum, "P", xy{1, 4})
}

// Zones is the diagram of where the metal is deformed.
type Zones struct{}

// Draw draws the diagram.
func (Zones) Draw(c draw.Canvas, s Style) {
	k := newSketch(c, s, 100, 78)
	k.wedgeBodies(i18n.T("tool"))

	tip := wedgeTip
	k.body(k.Tint(k.Colour(study.Py), 0.5), tip, xy{18, 30}, xy{24, 30}, xy{25.5, 35.5})
	k.body(k.Tint(k.Colour(study.Pz), 0.5), tip, tip.towards(rakeFace, 22), tip.towards(rakeFace+20, 10))
	k.body(k.Tint(k.Colour(study.Px), 0.5), tip, tip.towards(flankFace, 12), tip.plus(xy{18, 0}), tip.plus(xy{6, -2}))

	k.arrow(k.Colour(study.Py), xy{8, 44}, xy{22, 32}, "", xy{})
	k.label(k.Ink(), xy{8, 50}, i18n.T("primary\nzone"))
	k.arrow(k.Colour(study.Pz), xy{60, 42}, xy{44, 33}, "", xy{})
	k.label(k.Ink(), xy{74, 48}, i18n.T("secondary\nzone"))
	k.arrow(k.Colour(study.Px), xy{62, 31}, xy{50, 22}, "", xy{})
	k.label(k.Ink(), xy{78, 34}, i18n.T("spring-back"))
}

// Tool is the diagram of the force on a turning tool and its three components.
type Tool struct {
	// Forces, if set, give the arrows their lengths, with Longest at the full length.
	Forces  study.Values
	Longest float64
}

// The tool's shank runs towards the viewer, which the page shows slanted and shortened.
const (
	shankDirection = 215 // degrees
	foreshortening = 0.7
)

var toolTip = xy{48.5, 53}

// Draw draws the diagram.
func (t Tool) Draw(c draw.Canvas, s Style) {
	k := newSketch(c, s, 100, 78)
	k.turningWork()
	k.turningTool()

	px, py, pz := t.vectors()
	corner := func(x, y, z float64) xy { return toolTip.plus(px.times(x)).plus(py.times(y)).plus(pz.times(z)) }
	k.dashed(corner(1, 0, 0), corner(1, 1, 0), corner(0, 1, 0), corner(0, 1, 1),
		corner(1, 1, 1), corner(1, 0, 1), corner(1, 0, 0))
	k.dashed(corner(0, 1, 1), corner(0, 0, 1), corner(1, 0, 1))
	k.dashed(corner(1, 1, 0), corner(1, 1, 1))

	k.arrow(k.Colour(study.Px), toolTip, corner(1, 0, 0), "P_{x}", xy{4, -3})
	k.arrow(k.Colour(study.Py), toolTip, corner(0, 1, 0), "P_{y}", xy{-5, -2})
	k.arrow(k.Colour(study.Pz), toolTip, corner(0, 0, 1), "P_{z}", xy{-5, 5})
	k.arrow(k.Ink(), toolTip, corner(1, 1, 1), "P", xy{4, -2})
}

// vectors returns the three components as they lie on the page.
func (t Tool) vectors() (px, py, pz xy) {
	alongShank := direction(shankDirection)
	if t.Forces == nil {
		return xy{27, 0}, alongShank.times(19), xy{0, -36}
	}

	const fullLength = 40
	length := func(c study.Component) float64 { return fullLength * t.Forces[c] / t.Longest }
	return xy{length(study.Px), 0}, alongShank.times(foreshortening * length(study.Py)), xy{0, -length(study.Pz)}
}

// turningWork draws a bar, turned down at its right end, and its rotation.
func (k sketch) turningWork() {
	const axis = 57
	k.cylinder(xy{12, axis}, xy{48, axis}, 18)
	k.cylinder(xy{53, axis}, xy{88, axis}, 13.5)
	k.dashed(xy{2, axis}, xy{98, axis})

	rotation := ellipseArc(xy{24, axis}, 5, 14, 110, 215)
	k.line(k.Muted(), rotation...)
	k.arrow(k.Muted(), rotation[len(rotation)-1], xy{21.5, 44}, "n", xy{4, 2})
}

// cylinder draws a level cylinder between the centres of its ends, with the right end in view.
func (k sketch) cylinder(left, right xy, radius float64) {
	depth := radius / 3
	outline := slices.Concat(ellipseArc(left, depth, radius, 90, 270), ellipseArc(right, depth, radius, -90, 90))
	k.body(k.workColour(), outline...)
	k.line(k.Muted(), ellipseArc(right, depth, radius, 90, 270)...)
}

// turningTool draws the tool's side, end and top, and the feed.
func (k sketch) turningTool() {
	tip := toolTip
	left := tip.plus(xy{-10, -2.5})
	right := tip.plus(xy{1.5, -4.5})
	leftEnd := left.towards(shankDirection, 40)
	rightEnd := right.towards(shankDirection, 36.5)
	down := xy{0, -9}

	k.body(k.toolColour(), rightEnd, right, tip, tip.plus(xy{-1, -9}), right.plus(down), rightEnd.plus(down))
	k.body(k.toolColour(), leftEnd, rightEnd, rightEnd.plus(down), leftEnd.plus(down))
	k.body(k.toolColour(), tip, left, leftEnd, rightEnd, right)
	k.arrow(k.Muted(), xy{24, 12}, xy{9, 12}, "S", xy{-4, 0})
}

// Chain is the diagram of the measuring chain: a box for each link.
type Chain struct {
	Links   []string
	Signals []string // what passes from each link to the next
}

// Draw draws the diagram. Its units are points.
func (chain Chain) Draw(c draw.Canvas, s Style) {
	const (
		gap     = 0.42 // between boxes, as a share of a box's width
		margin  = 1    // for the boxes' outlines
		tallest = 7    // type sizes
	)
	size := c.Rectangle.Size()
	size.Y = min(size.Y, tallest*s.Size)
	k := newSketch(c, s, size.X, size.Y)

	count := float64(len(chain.Links))
	width := (float64(size.X) - 2*margin) / (count + gap*(count-1))
	height := float64(size.Y) - 2*margin
	middle := height / 2

	for i, link := range chain.Links {
		left := margin + float64(i)*width*(1+gap)
		lines := Wrap(link, Text(s.Size, false, nil), vg.Length(width)-s.Size/2)
		k.body(k.workColour(), rectangleCorners(left, margin, left+width, height)...)
		k.label(k.Ink(), xy{left + width/2, middle}, strings.Join(lines, "\n"))

		if i < len(chain.Signals) {
			k.arrow(k.Muted(), xy{left + width, middle}, xy{left + width*(1+gap), middle}, "", xy{})
			k.label(k.Muted(), xy{left + width*(1+gap/2), middle + float64(s.Size)}, chain.Signals[i])
		}
	}
}
