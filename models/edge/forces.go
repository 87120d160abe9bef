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
	err := errors.Join(
		numeric.NotNegative("radius", c.Radius),
		numeric.Positive("width", c.Width),
		numeric.Positive("shear stress", c.ShearStress),
	)
	if err != nil {
		return Field{}, err
	}
	return NewField(c.Rake, c.Friction)
}

// Steady returns the forces of a steady chip, from a cut of a thickness in mm.
func (c Cut) Steady(thickness float64) (Forces, error) {
	f, err := c.field()
	err = errors.Join(err, numeric.NotNegative("thickness", thickness))
	if err != nil {
		return Forces{}, err
	}
	return c.forces(f, thickness, math.Inf(1)), nil
}

// forces is for an area of metal in mm² piled up so far.
func (c Cut) forces(f Field, thickness, supplied float64) (out Forces) {
	if c.Radius == 0 {
		out = c.sharpForces(f, thickness)
	} else {
		out = c.roundedForces(f, thickness, supplied)
	}
	if thickness == 0 {
		out.Compression = math.NaN()
	}
	return out
}

func (c Cut) sharpForces(f Field, thickness float64) Forces {
	newtons := c.ShearStress * c.Width * thickness
	pz, py, compression := f.Sharp()
	return Forces{
		Pz:          newtons * pz,
		Py:          newtons * py,
		Compression: compression,
		Flowing:     true,
	}
}

func (c Cut) roundedForces(f Field, thickness, supplied float64) Forces {
	newtons := c.ShearStress * c.Width * c.Radius // in the field's unit of force
	s := f.Supplied(thickness/c.Radius, supplied/(c.Radius*c.Radius))
	qz, qy := s.Ploughing()
	return Forces{
		Pz:          newtons * s.Pz,
		Py:          newtons * s.Py,
		Qz:          newtons * qz,
		Qy:          newtons * qy,
		Compression: s.ChipThickness / s.Thickness,
		Flowing:     s.Flowing,
	}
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
	// Whether a chip can form depends on the working rake, which is checked at each sample.
	if _, err := c.field(); err != nil && !errors.Is(err, ErrNoChip) {
		return nil, err
	}
	err := errors.Join(
		numeric.Positive("the share kept", kept),
		numeric.Within("the share kept", kept, 0, 1),
	)
	if err != nil {
		return nil, err
	}

	forces := make([]Forces, len(samples))
	var supplied float64 // the area of metal ahead of the edge, mm²
	for i, s := range samples {
		before := samples[max(0, i-1)]
		step := s.Path - before.Path
		rake := c.Rake + s.Turn
		f, err := fieldAt(rake*numeric.Degree, c.Friction)
		err = errors.Join(
			err,
			numeric.NotNegative("thickness", s.Thickness),
			numeric.NotNegative("a step of the path", step),
			numeric.Within("the working rake", rake, -60, 60),
		)
		if err != nil {
			return nil, err
		}

		supplied += kept * step * (s.Thickness + before.Thickness) / 2
		forces[i] = c.forces(f, s.Thickness, supplied)
		if forces[i].Flowing {
			supplied = math.Inf(1)
		}
	}
	return forces, nil
}
