package chip

import (
	"math"
	"slices"

	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// shearZone is the geometry of a cut's drawing. Lengths are in thicknesses of
// the cut, angles in radians, and the tool's edge is at the origin. The bare
// numbers below only place things, as shares of the drawing's size.
type shearZone struct {
	compression float64
	rake        float64
	shearAngle  float64

	size       float64 // grows with the chip's thickness
	left       float64
	right      float64
	edge       figure.Point
	planeEnd   figure.Point // where the shear plane meets the uncut surface
	planeRise  float64      // how far that point is along the rake face
	chipLength float64
}

// drawShearZone draws a cut to scale, for angles in degrees.
func drawShearZone(compression, rake, shearAngle float64) figure.Graph {
	z := shearZone{
		compression: compression,
		rake:        rake * unit.RadiansPerDegree,
		shearAngle:  shearAngle * unit.RadiansPerDegree,
		size:        max(2.6, 1.25*compression),
	}
	z.planeEnd = sketch.Point(-1/math.Tan(z.shearAngle), 1)
	z.planeRise = z.planeEnd.X*math.Sin(z.rake) + math.Cos(z.rake)
	z.chipLength = max(z.size, z.planeRise+0.6*z.size)
	z.left = min(z.planeEnd.X, 0) - 0.55*z.size
	z.right = 0.75*z.size + max(0, z.size*math.Sin(z.rake))

	return figure.Graph{
		Title:  i18n.T("The shear zone, to scale"),
		Equal:  true,
		Bare:   true,
		Layers: slices.Concat(z.bodies(), z.angles(), z.dimensions()),
	}
}

// upFace returns the point that is some way from another in the direction of the rake face.
func (z shearZone) upFace(from figure.Point, way float64) figure.Point {
	return sketch.Point(from.X+way*math.Sin(z.rake), from.Y+way*math.Cos(z.rake))
}

// inner returns a point of the chip's side that slides on the tool.
func (z shearZone) inner(way float64) figure.Point { return z.upFace(z.edge, way) }

// outer returns the point across the chip from inner's.
func (z shearZone) outer(way float64) figure.Point { return z.upFace(z.planeEnd, way-z.planeRise) }

func (z shearZone) bodies() []figure.Layer {
	bottom := -0.35 * z.size
	work := []figure.Point{
		sketch.Point(z.left, 1),
		z.planeEnd,
		z.edge,
		sketch.Point(z.right, 0),
		sketch.Point(z.right, bottom),
		sketch.Point(z.left, bottom),
	}
	chip := []figure.Point{z.edge, z.planeEnd, z.outer(z.chipLength), z.inner(z.chipLength)}

	var shearedLayers []figure.Point
	step := 0.1 * z.size
	for way := step; way < z.chipLength-max(0, z.planeRise); way += step {
		shearedLayers = append(shearedLayers, z.inner(way), z.upFace(z.planeEnd, way))
	}

	toolTop := z.inner(0.8 * z.chipLength)
	flankEnd := sketch.Point(z.right, 0.14*z.right)
	tool := []figure.Point{z.edge, toolTop, sketch.Point(z.right, toolTop.Y), flankEnd}

	return []figure.Layer{
		sketch.Layer(figure.Solid, i18n.T("work"), sketch.Work, work...),
		sketch.Layer(figure.Solid, i18n.T("chip"), sketch.Chip, chip...),
		sketch.Clipped(sketch.Layer(figure.Segments, "", sketch.Chip, shearedLayers...)),
		sketch.Layer(figure.Solid, i18n.T("tool"), sketch.Plain, tool...),
	}
}

func (z shearZone) angles() []figure.Layer {
	references := []figure.Point{sketch.Point(z.left, 0), z.edge, sketch.Point(0, 0.75*z.chipLength)}
	radius := 0.45 * math.Hypot(z.planeEnd.X, 1)
	arc := figure.Arc(z.edge, radius, radius, math.Pi-z.shearAngle, math.Pi)
	onFace := z.inner(0.6 * z.chipLength)

	shearText := "Φ = " + calc.Amount(z.shearAngle/unit.RadiansPerDegree, unit.Degrees)
	rakeText := "γ = " + calc.WithUnit(i18n.Short(z.rake/unit.RadiansPerDegree), unit.Degrees)
	return []figure.Layer{
		sketch.Line(i18n.T("shear plane"), sketch.Accent, z.edge, z.planeEnd),
		sketch.Layer(figure.Dashed, "", sketch.Plain, references...),
		sketch.Layer(figure.Thin, "", sketch.Accent, arc...),
		sketch.Note(-radius-0.2*z.size, -0.08*z.size, shearText),
		sketch.Note(onFace.X+0.26*z.size, onFace.Y, rakeText),
	}
}

// dimensions draws the thicknesses of the cut and the chip, and the speed's direction.
func (z shearZone) dimensions() []figure.Layer {
	inCut := sketch.Point(z.left+0.15*z.size, 0.5)

	way := z.chipLength - 0.15*z.size
	inner := z.inner(way)
	outer := z.outer(way)
	inChip := sketch.Point((inner.X+outer.X)/2, (inner.Y+outer.Y)/2)

	speedY := -0.22 * z.size
	return []figure.Layer{
		sketch.Arrow(inCut, sketch.Point(inCut.X, 1)),
		sketch.Arrow(inCut, sketch.Point(inCut.X, 0)),
		sketch.Note(z.left+0.22*z.size, inCut.Y, "a"),

		sketch.Arrow(inChip, inner),
		sketch.Arrow(inChip, outer),
		sketch.Note(inChip.X, inChip.Y+0.08*z.size, "a_{1} = "+calc.Digits(z.compression, 3)+"·a"),

		sketch.Arrow(sketch.Point(z.left+0.1*z.size, speedY), sketch.Point(z.left+0.45*z.size, speedY)),
		sketch.Note(z.left+0.52*z.size, speedY, "V"),
	}
}
