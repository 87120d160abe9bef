package edge

import (
	"math"
	"slices"

	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	model "cutlab/models/edge"
)

const (
	slipLinesDrawn = 14
	roundingSteps  = 48
	// drawnClearance is for the drawing alone: the model does not depend on the clearance angle.
	drawnClearance = 10 * unit.RadiansPerDegree
)

// fieldDrawing draws a state of the model. Its lengths are in radii until a
// layer is made. The bare numbers only place things, as shares of its size.
type fieldDrawing struct {
	state  model.State
	lines  model.Drawing
	radius float64 // µm
	rake   float64 // radians
	size   float64 // of the plastic zone
	far    float64 // well outside the picture
}

// drawField draws the slip lines to scale, in µm.
func (c *forcesCase) drawField() []figure.Graph {
	d := fieldDrawing{
		state:  c.state,
		lines:  c.state.Drawing(slipLinesDrawn),
		radius: microns(c.cut.Radius),
		rake:   c.cut.Rake * unit.RadiansPerDegree,
	}
	d.size = max(2, d.lines.C.X, d.lines.B.Y)
	d.far = 40 * d.size

	title := i18n.T("The slip-line field of the bulge, to scale")
	bodies := []figure.Layer{d.extent(), d.work()}
	if c.state.Flowing {
		title = i18n.T("The slip-line field of a steady chip, to scale")
		bodies = append(bodies, d.chip())
	}
	bodies = append(bodies, d.tool())

	return []figure.Graph{{
		Title:  title,
		Equal:  true,
		X:      sketch.Tight(sketch.Axis("x", unit.Microns())),
		Y:      sketch.Tight(sketch.Axis("y", unit.Microns())),
		Layers: slices.Concat(bodies, d.plasticZone(), d.namedPoints()),
	}}
}

func (d fieldDrawing) scaled(p model.Point) figure.Point {
	return sketch.Point(d.radius*p.X, d.radius*p.Y)
}

func (d fieldDrawing) layer(mark figure.Mark, name string, shade int, points ...model.Point) figure.Layer {
	layer := sketch.Layer(mark, name, shade)
	for _, p := range points {
		layer.Points = append(layer.Points, d.scaled(p))
	}
	return layer
}

// body returns a body that may reach out of the picture.
func (d fieldDrawing) body(name string, shade int, outline ...model.Point) figure.Layer {
	return sketch.Clipped(d.layer(figure.Solid, name, shade, outline...))
}

func (d fieldDrawing) extent() figure.Layer {
	left := min(-0.3*d.size, d.lines.B.X-0.2*d.size)
	right := max(d.lines.C.X, 1) + 0.25*d.size
	bottom := -0.22 * d.size
	top := max(d.lines.B.Y, d.state.Thickness, 1.2) + 0.35*d.size
	return sketch.Extent(d.scaled(model.Point{X: left, Y: bottom}), d.scaled(model.Point{X: right, Y: top}))
}

// alongTool returns the tool's outline between two arc lengths: the rounding, then the straight rake face.
func (d fieldDrawing) alongTool(from, to float64) []model.Point {
	faceStarts := math.Pi/2 + d.rake
	roundingEnds := max(from, min(to, faceStarts))
	var points []model.Point
	for _, s := range sketch.Steps(from, roundingEnds, roundingSteps) {
		points = append(points, d.state.Tool(s))
	}
	return append(points, d.state.Tool(to))
}

func (d fieldDrawing) work() figure.Layer {
	outline := []model.Point{{X: -d.far}}
	outline = append(outline, d.alongTool(0, d.state.Contact)...)
	outline = append(outline,
		d.lines.C,
		model.Point{X: d.far, Y: d.state.Thickness},
		model.Point{X: d.far, Y: -d.far},
		model.Point{X: -d.far, Y: -d.far})
	return d.body(i18n.T("work"), sketch.Work, outline...)
}

// chip draws the chip, which leaves along the tool's tangent at B.
func (d fieldDrawing) chip() figure.Layer {
	const step = 1e-6 // along the tool, to find that tangent
	b := d.lines.B
	c := d.lines.C
	ahead := d.state.Tool(d.state.Contact + step)
	steps := 0.3 * d.size / step
	moved := func(p model.Point) model.Point {
		return model.Point{X: p.X + steps*(ahead.X-b.X), Y: p.Y + steps*(ahead.Y-b.Y)}
	}
	return d.body(i18n.T("chip"), sketch.Chip, b, c, moved(c), moved(b))
}

func (d fieldDrawing) tool() figure.Layer {
	flankStart := d.state.Tool(-drawnClearance)
	flankEnd := model.Point{X: flankStart.X - d.far, Y: flankStart.Y + d.far*math.Tan(drawnClearance)}
	outline := append(d.alongTool(-drawnClearance, d.far), flankEnd)
	return d.body(i18n.T("tool"), sketch.Plain, outline...)
}

func (d fieldDrawing) plasticZone() []figure.Layer {
	var layers []figure.Layer
	for _, line := range d.lines.Straight {
		layers = append(layers, d.layer(figure.Thin, "", sketch.Model, line...))
	}
	for _, line := range d.lines.Curved {
		layers = append(layers, d.layer(figure.Thin, "", sketch.Secondary, line...))
	}
	boundary := append(slices.Clone(d.lines.Boundary), d.lines.B)
	return append(layers,
		d.layer(figure.Solid, i18n.T("dead zone"), sketch.Accent, d.lines.DeadZone...),
		d.layer(figure.Line, i18n.T("plastic zone"), sketch.Model, boundary...))
}

// namedPoints marks K, B and C, and the dead zone's tip N once the contact has reached it.
func (d fieldDrawing) namedPoints() []figure.Layer {
	var layers []figure.Layer
	mark := func(letter string, p model.Point, right, up float64) {
		gap := 0.04 * d.size
		beside := d.scaled(model.Point{X: p.X + gap*right, Y: p.Y + gap*up})
		layers = append(layers, d.layer(figure.Dots, "", sketch.Accent, p), sketch.Note(beside.X, beside.Y, letter))
	}
	mark("K", model.Point{}, 0, -1)
	mark("B", d.lines.B, -1, 0.4)
	mark("C", d.lines.C, 0.9, 0.7)
	if tip := d.state.Stagnation(); len(d.lines.DeadZone) > 0 && d.state.Contact >= math.Asin(tip.X) {
		mark("N", tip, 0.5, -1)
	}
	return layers
}
