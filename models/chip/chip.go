// Package chip measures and models chip compression ξ, the ratio of the chip's
// thickness to the cut's, after Datsenko and Antoniuk (2015).
package chip

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// ByWeight returns ξ = G/(ρ·A·l) for a piece of chip of mass G in mg and length
// l in mm, density ρ in g/cm³, and the cut's section A in mm².
func ByWeight(mass, density, section, length float64) (float64, error) {
	err := errors.Join(
		numeric.Positive("mass", mass),
		numeric.Positive("density", density),
		numeric.Positive("section", section),
		numeric.Positive("length", length),
	)
	return mass / (density * section * length), err
}

// ByThickness returns ξ = (a1 − h/2)/a and the continuity K = 1 − h/(2a), for a
// chip a1 thick over its ridges with notches h deep, from a cut a thick.
func ByThickness(chip, notch, cut float64) (compression, continuity float64, err error) {
	err = errors.Join(
		numeric.Positive("chip thickness", chip),
		numeric.Within("notch depth", notch, 0, chip),
		numeric.Positive("cut thickness", cut),
	)
	compression = (chip - notch/2) / cut
	continuity = 1 - notch/(2*cut)
	return compression, continuity, err
}

// ErrNoShear says that ξ is not above sin γ, so that no shear plane gives it.
var ErrNoShear = errors.New("chip: the compression must be above the sine of the rake angle")

// Shear returns the shear angle Φ in degrees, by Time's formula, and the shear strain ε,
//
//	tan Φ = cos γ/(ξ − sin γ),  ε = cot Φ + tan(Φ − γ),
//
// for chip compression ξ and rake angle γ in degrees.
func Shear(compression, rake float64) (angle, strain float64, err error) {
	const steepestRake = 89 // at 90° the formula gives Φ = 0 for every chip
	err = errors.Join(
		numeric.Positive("compression", compression),
		numeric.Within("rake", rake, -steepestRake, steepestRake),
	)
	if err != nil {
		return 0, 0, err
	}

	gamma := rake * numeric.Degree
	sin, cos := math.Sincos(gamma)
	if compression <= sin {
		return 0, 0, ErrNoShear
	}

	phi := math.Atan2(cos, compression-sin)
	strain = 1/math.Tan(phi) + math.Tan(phi-gamma)
	return phi / numeric.Degree, strain, nil
}

// Published returns the paper's polynomial Kξ for steel 45, cut dry with carbide,
// at a speed in m/min, a feed in mm/rev, and γ/ψ and φ/ψ with the angles in degrees.
//
// Kξ follows the trends of ξ but is not ξ: the equation that leads from one to
// the other is not known here.
func Published(speed, feed, rakeRatio, planRatio float64) float64 {
	v := speed
	s := feed
	g := rakeRatio
	p := planRatio
	return 2.3150823 +
		v*(-0.0014543+0.0000113*v+0.0006494*s-0.0000086*g-0.0000072*p) +
		s*(-1.5005682-0.7073723*s+0.0060217*g+0.0034565*p) +
		g*(-0.0109221+0.0000766*g+0.000016*p) +
		p*(-0.004660+0.0000112*p)
}
