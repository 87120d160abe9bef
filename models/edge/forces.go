package edge

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// Cut is a rounded edge in a rigid, perfectly plastic metal, in plane strain.
type Cut struct {
	Radius      float64 // ρ, mm; 0 is a sharp tool
	Width       float64 // b, mm
	Rake        float64 // γ, degrees
	ShearStress float64 // k, MPa
	Friction    float64 // m
}

// Forces is the forces on the tool and their ploughing part, in N.
type Forces struct {
	Pz, Py, Qz, Qy float64
	Compression    float64 // of the chip; NaN with no chip or no thickness
	Flowing        bool
}

func (c Cut) field() (Field, error) {
	if err := errors.Join(numeric.NotNegative("radius", c.Radius), numeric.Positive("width", c.Width), numeric.Positive("shear stress", c.ShearStress)); err != nil {
		return Field{}, err
	}
	return NewField(c.Rake, c.Friction)
}

// Steady returns the forces of a steady chip, from a cut of a thickness in mm.
func (c Cut) Steady(thickness float64) (Forces, error) {
	f, err := c.field()
	if err = errors.Join(err, numeric.NotNegative("thickness", thickness)); err != nil {
		return Forces{}, err
	}
	return c.forces(f, thickness, math.Inf(1)), nil
}

// forces is for an area of metal in mm² piled up so far.
func (c Cut) forces(f Field, thickness, supplied float64) (out Forces) {
	if unit := c.ShearStress * c.Width; c.Radius == 0 {
		pz, py, compression := f.Sharp()
		out = Forces{Pz: unit * thickness * pz, Py: unit * thickness * py, Compression: compression, Flowing: true}
	} else {
		s := f.Supplied(thickness/c.Radius, supplied/(c.Radius*c.Radius))
		qz, qy := s.Ploughing()
		unit *= c.Radius
		out = Forces{unit * s.Pz, unit * s.Py, unit * qz, unit * qy, s.ChipThickness / s.Thickness, s.Flowing}
	}
	if thickness == 0 {
		out.Compression = math.NaN()
	}
	return out
}

// Sample is a moment of a whole cut.
type Sample struct {
	Path, Thickness float64 // L and a, mm
	Turn            float64 // μ, degrees, which the working rake has over Cut.Rake
}

// Whole returns the forces through a whole cut, in which a share kept of the
// displaced metal stays ahead of the edge. The metal piles up into a bulge; once
// a chip has started it is kept to the end, which gives P(a) its loop.
func (c Cut) Whole(samples []Sample, kept float64) ([]Forces, error) {
	if _, err := c.field(); err != nil && !errors.Is(err, ErrNoChip) {
		return nil, err
	}
	if err := errors.Join(numeric.Positive("the share kept", kept), numeric.Within("the share kept", kept, 0, 1)); err != nil {
		return nil, err
	}
	forces, supplied := make([]Forces, len(samples)), 0.0
	for i, s := range samples {
		before := samples[max(0, i-1)]
		f, err := fieldAt((c.Rake+s.Turn)*numeric.Degree, c.Friction)
		if err = errors.Join(err, numeric.NotNegative("thickness", s.Thickness), numeric.NotNegative("a step of the path", s.Path-before.Path),
			numeric.Within("the working rake", c.Rake+s.Turn, -60, 60)); err != nil {
			return nil, err
		}
		supplied += kept * (s.Path - before.Path) * (s.Thickness + before.Thickness) / 2
		if forces[i] = c.forces(f, s.Thickness, supplied); forces[i].Flowing {
			supplied = math.Inf(1)
		}
	}
	return forces, nil
}
