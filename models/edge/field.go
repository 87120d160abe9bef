// Package edge is cutting with a rounded edge, after Kryvoruchko (2002): a
// slip-line model of the forces, the edge's radius from a microscope, and the
// measurement of force against thickness in tangential turning.
//
// The formulas are rebuilt from plasticity theory and geometry, and are not the
// source's. No constant in them is fitted.
package edge

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// LeastShearAngle is the least Φ = γ + η, in degrees. Towards 0 the dead zone
// covers the rake face, and no steady chip exists.
const LeastShearAngle = 5

// ErrNoChip says that the shear angle is under LeastShearAngle.
var ErrNoChip = errors.New("edge: at this rake and friction no steady chip exists")

// Point is a point of a plane.
type Point struct{ X, Y float64 }

// Field is the slip-line field around an edge, in units of the edge's radius ρ,
// the shear yield stress k and the width b. Its origin K is the lowest point of
// the edge; X points ahead of the tool and Y up; s is the arc length from K.
type Field struct {
	eta   float64 // η = ½·acos m, also where the dead zone starts
	leave float64 // θF, where the dead zone ends
	face  float64 // θR, where the flat rake face starts
}

// NewField returns the field for a rake angle in degrees and a friction factor
// m, the contact's shear stress over k.
func NewField(rake, friction float64) (Field, error) {
	err := errors.Join(
		numeric.Within("rake", rake, -40, 30),
		numeric.Within("friction", friction, 0, 1),
	)
	if err != nil {
		return Field{}, err
	}
	return fieldAt(rake*numeric.Degree, friction)
}

// fieldAt is NewField for a rake in radians, of any size.
func fieldAt(rake, friction float64) (Field, error) {
	const rounding = 1e-12 // so that exactly the least angle is taken
	eta := math.Acos(friction) / 2
	if rake+eta < LeastShearAngle*numeric.Degree-rounding {
		return Field{}, ErrNoChip
	}
	return Field{eta: eta, leave: math.Pi/2 - eta, face: math.Pi/2 + rake}, nil
}

// shear returns Φ in radians.
func (f Field) shear() float64 { return f.face - f.leave }

// ShearAngle returns a sharp tool's Φ = γ + η, in degrees.
func (f Field) ShearAngle() float64 { return f.shear() / numeric.Degree }

// Tool returns the point of the tool at s. A negative s is behind K, on the rounding.
func (f Field) Tool(s float64) Point {
	theta := min(s, f.face)
	sin, cos := math.Sincos(theta)
	return Point{sin + (s-theta)*cos, 1 - cos + (s-theta)*sin}
}

// line returns the straight slip line that leaves the tool at s: it runs along
// (sin ψ, −cos ψ) for a length w, to the lower boundary of the plastic zone.
func (f Field) line(s float64) (psi, w float64) {
	sin, cos := math.Sincos(f.eta)
	switch {
	case s <= f.eta: // the metal slides under the edge
		return s - f.eta, s * sin
	case s <= f.leave: // the dead zone
		return 0, f.eta*sin + cos - math.Cos(s)
	default: // the metal slides into the chip
		return min(s, f.face) - f.leave, f.eta*sin + cos - sin + (s-f.leave)*cos
	}
}

// height returns G(s), the height of C if a steady chip leaves the tool at s.
func (f Field) height(s float64) float64 {
	psi, w := f.line(s)
	return f.Tool(s).Y - w*(math.Cos(psi)-math.Sin(psi))
}

// Stagnation returns the tip N of the dead zone, where the flow divides. Its
// height is the usual estimate of the thinnest chip.
func (f Field) Stagnation() Point { return Point{math.Cos(f.eta), 1 - math.Cos(f.eta)} }

// Straight returns aK, the thickness from which force grows along a straight line.
func (f Field) Straight() float64 { return f.height(f.face) }

// Sharp returns Lee and Shaffer's Pz/a = cot Φ + 1, Py/a = cot Φ − 1 and chip
// compression cos η/sin Φ, of a tool with no rounding.
func (f Field) Sharp() (pz, py, compression float64) {
	sin, cos := math.Sincos(f.shear())
	return cos/sin + 1, cos/sin - 1, math.Cos(f.eta) / sin
}

// Unprofitable returns the thicknesses below which the specific force, and the
// chip compression, are more than twice a sharp tool's.
func (f Field) Unprofitable() (byForce, byCompression float64) {
	const thinnest, thickest = 0.001, 5 // the range searched, in units of ρ
	pz, _, compression := f.Sharp()
	forceMargin := func(a float64) float64 { return 2*pz*a - f.Chip(a).Pz }
	chipMargin := func(a float64) float64 { return 2*compression*a - f.Chip(a).ChipThickness }

	byForce = numeric.Root(forceMargin, thinnest, thickest)
	byCompression = numeric.Root(chipMargin, thinnest, thickest)
	return byForce, byCompression
}
