package edge

import (
	"math"

	"cutlab/models/internal/numeric"
)

// State is a field with metal in it: a steady chip, or the bulge before one.
type State struct {
	Field
	Thickness     float64 // a, from K
	Contact       float64 // sB, the length of contact
	Flowing       bool    // a chip flows
	ChipThickness float64 // a1; NaN for a bulge
	Pz, Py        float64 // on the tool: against its motion, and away from the work
	Area          float64 // of the bulge; Ac when a chip flows

	exit float64 // ψC, radians
}

// ExitAngle returns ψC, at which the slip lines reach the free surface, in degrees.
func (s State) ExitAngle() float64 { return s.exit / numeric.Degree }

// Chip returns the steady chip at a thickness of 0 or more. The free line BC lies
// at 45° to the slip lines, and B is where it brings C onto the uncut surface.
func (f Field) Chip(a float64) State {
	s := State{Field: f, Thickness: a, Flowing: true}
	spread := math.Sin(f.eta) + math.Cos(f.eta)
	if straight := f.Straight(); a >= straight {
		s.Contact = f.face + (a-straight)/(math.Sin(f.shear())*spread)
	} else {
		s.Contact = numeric.Root(func(at float64) float64 { return f.height(at) - a }, f.leave, f.face)
	}

	psi, w := f.line(s.Contact)
	s.exit = psi
	s.ChipThickness = w * spread
	s.Area, _ = f.bulge(a, s.Contact)
	s.Pz, s.Py = s.forces()
	return s
}

// Supplied returns the state once an area of metal has piled up ahead of the
// edge: a bulge, or a chip if the area has reached the chip's.
func (f Field) Supplied(a, area float64) State {
	chip := f.Chip(a)
	if area >= chip.Area && area > 0 {
		return chip
	}
	s := State{Field: f, Thickness: a, ChipThickness: math.NaN(), Area: area}
	if a == 0 && area == 0 {
		return s
	}

	excess := func(contact float64) float64 {
		piled, _ := f.bulge(a, contact)
		return piled - area
	}
	s.Contact = numeric.Root(excess, f.meeting(a), chip.Contact)
	_, s.exit = f.bulge(a, s.Contact)
	s.Pz, s.Py = s.forces()
	return s
}

// meeting returns s0, where the tool meets the uncut surface.
func (f Field) meeting(a float64) float64 {
	sin, cos := math.Sincos(f.face)
	if a > 1-cos { // on the flat face
		return f.face + (a-1+cos)/sin
	}
	return math.Acos(1 - a)
}

// bulge returns the area above the uncut surface and ψC, if contact ends at s.
func (f Field) bulge(a, s float64) (area, exit float64) {
	b := f.Tool(s)
	_, w := f.line(s)
	if b.Y <= a || w == 0 {
		return 0, math.Pi / 4
	}

	rise := b.Y - a
	exit = math.Acos(min(1, rise/(math.Sqrt2*w))) - math.Pi/4

	// The bulge is the trapezium from the Y axis to BC, less the part of it that the tool fills.
	trapezium := rise * (2*b.X + w*(math.Cos(exit)+math.Sin(exit))) / 2
	return trapezium - f.toolArea(s) + f.toolArea(f.meeting(a)), exit
}

// toolArea returns ∫x·dy along the tool from K to s.
func (f Field) toolArea(s float64) float64 {
	theta := min(s, f.face)
	sin := math.Sin(theta)
	rounding := theta/2 - math.Sin(2*theta)/4
	flat := (s - theta) * sin * (sin + f.Tool(s).X) / 2
	return rounding + flat
}

// Stress returns the normal and shear stress on the tool at a point of the
// contact. The mean pressure is 1 on BC and follows Hencky's rule:
//
//	p = 1 + 2·(ψC − ψ),  σ = p + sin 2(θ − ψ),  τ = cos 2(θ − ψ).
func (s State) Stress(at float64) (normal, shear float64) {
	psi, _ := s.line(at)
	sin, cos := math.Sincos(2 * (min(at, s.face) - psi))
	return 1 + 2*(s.exit-psi) + sin, cos
}

// forces integrates σ·sin θ + τ·cos θ and σ·cos θ − τ·sin θ over the contact, in closed form.
func (s State) forces() (pz, py float64) {
	// add adds a zone of the rounding, as far as the contact reaches, by its integral's value at each end.
	add := func(from, to float64, integral func(theta float64) (z, y float64)) {
		z, y := integral(min(from, s.Contact))
		pz -= z
		py -= y
		z, y = integral(min(to, s.Contact))
		pz += z
		py += y
	}
	add(0, s.eta, s.slidingIntegral(s.eta))
	add(s.eta, s.leave, s.deadZoneIntegral)
	add(s.leave, s.face, s.slidingIntegral(s.leave))

	// The stresses on the flat face are uniform.
	normal, shear := s.Stress(s.face)
	sin, cos := math.Sincos(s.face)
	flat := max(0, s.Contact-s.face)
	pz += flat * (normal*sin + shear*cos)
	py += flat * (normal*cos - shear*sin)
	return pz, py
}

// slidingIntegral returns the forces' antiderivative on a zone where the metal slides, and θ − ψ = lag.
func (s State) slidingIntegral(lag float64) func(theta float64) (z, y float64) {
	return func(theta float64) (z, y float64) {
		sin, cos := math.Sincos(theta)
		p := 1 + 2*s.exit - 2*(theta-lag)
		z = math.Sin(theta-2*lag) - p*cos - 2*sin
		y = math.Cos(theta-2*lag) + p*sin - 2*cos
		return z, y
	}
}

// deadZoneIntegral is the forces' antiderivative on the dead zone, where ψ = 0.
func (s State) deadZoneIntegral(theta float64) (z, y float64) {
	sin, cos := math.Sincos(theta)
	p := 1 + 2*s.exit
	return sin - p*cos, p*sin - cos
}

// Ploughing returns Qz and Qy, the excess of the forces over a sharp tool's.
func (s State) Ploughing() (qz, qy float64) {
	pz, py, _ := s.Sharp()
	return s.Pz - pz*s.Thickness, s.Py - py*s.Thickness
}
