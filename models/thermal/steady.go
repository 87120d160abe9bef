// Package thermal finds the temperature of a cutting edge in a continuous cut
// and in face milling, after Ivchenko (2014). Temperatures are rises over
// ambient, in K.
//
// The heat fluxes, the shape factor N and the time function are rebuilt from the
// theory of heat conduction, and are not the paper's formulas. No result has
// been compared with a measurement.
package thermal

import (
	"errors"
	"math"

	"cutlab/models/chip"
	"cutlab/models/internal/numeric"
)

// Cut is a continuous cut.
type Cut struct {
	Thickness, Width, Wear float64 // a, b and the flank's wear land h, mm
	Rake, Wedge            float64 // γ and β, degrees
	Compression            float64 // k, of the chip
	Speed                  float64 // V, m/min
	CuttingForce           float64 // Pz on the rake face, N
	ThrustForce            float64 // Pn on the rake face, N
	FlankFriction          float64 // F, N; it plays no part when Wear is 0
	WorkConductivity       float64 // λ, W/(m·K)
	ToolConductivity       float64 // λt, W/(m·K)
	WorkDiffusivity        float64 // ω, mm²/s
}

// Steady is the settled state of a continuous cut, with the steps that lead to it.
type Steady struct {
	ShearAngle, Strain      float64 // Φ in degrees, and ε
	Contact                 float64 // l, on the rake face, mm
	M1, M2, N               float64 // shape factors; M2 is NaN with no wear
	RakeFriction            float64 // N
	ShearPower, ChipShare   float64 // W, and the share of it that the chip takes
	ShearRise               float64 // Θs
	RakeSource, FlankSource float64 // q1T and q2T, W/m²
	RakeFlux, FlankFlux     float64 // q1 and q2, into the tool, W/m²
	Rake, Flank, Mean       float64 // Θ1, Θ2 and Θ
	ToChip, ToTool, ToWork  float64 // W
}

// The combinations of inputs that no cut can have.
var (
	ErrNoContact = errors.New("thermal: the rake angle and the compression leave the chip no contact")
	ErrFriction  = errors.New("thermal: the forces make the friction on the rake face negative")
	ErrShear     = errors.New("thermal: friction takes all the cutting power, and leaves none for shear")
	ErrShape     = errors.New("thermal: the contacts are too far outside the shape factors' range")
)

func (c Cut) check() error {
	return errors.Join(
		numeric.Positive("thickness", c.Thickness),
		numeric.Positive("width", c.Width),
		numeric.NotNegative("wear", c.Wear),
		numeric.Positive("wedge", c.Wedge),
		numeric.Within("rake + wedge", c.Rake+c.Wedge, -90, 90),
		numeric.Positive("speed", c.Speed),
		numeric.Positive("cutting force", c.CuttingForce),
		numeric.NotNegative("thrust force", c.ThrustForce),
		numeric.NotNegative("flank friction", c.FlankFriction),
		numeric.Positive("work conductivity", c.WorkConductivity),
		numeric.Positive("tool conductivity", c.ToolConductivity),
		numeric.Positive("work diffusivity", c.WorkDiffusivity),
	)
}

const (
	// fastSource is 4/(3√π), the factor in the mean temperature under a fast-moving band of heat.
	fastSource = 0.752
	// shearPartition is about 1/fastSource. It divides the heat of shear between the chip and the work.
	shearPartition = 1.328
	// shortestFlank stands for no wear in N, whose formula divides by the flank's length.
	shortestFlank = 1e-9
)

// siCut is a cut's sizes in m, its speed in m/s and its diffusivity in m²/s,
// under the letters that they have in the formulas.
type siCut struct {
	a, b  float64 // the thickness and the width
	l, h  float64 // the contacts on the rake face and on the flank
	k     float64 // the chip's compression
	v     float64
	omega float64
}

func (c Cut) inSI() siCut {
	si := siCut{
		a:     c.Thickness / 1e3,
		b:     c.Width / 1e3,
		h:     c.Wear / 1e3,
		k:     c.Compression,
		v:     c.Speed / 60,
		omega: c.WorkDiffusivity / 1e6,
	}
	sin, cos := math.Sincos(c.Rake * numeric.Degree)
	si.l = 2 * si.a * (si.k*(1-sin/cos) + 1/cos)
	return si
}

// Steady finds the fluxes q1 and q2 at which both sides of each contact are equally hot:
//
//	(q1·l·M1 + q2·h·N)/λt = Θs + 0.752·(q1T − q1)·√(ω·l·k/V)/λ
//	(q2·h·M2 + q1·l·N)/λt = Θs·(√(1 + u) − √u) + 0.752·(q2T − q2)·√(ω·h/V)/λ
//
// with u = h·tan Φ/(2a). With no wear, q2 is 0 and Flank is the temperature at the edge.
func (c Cut) Steady() (s Steady, err error) {
	s.ShearAngle, s.Strain, err = chip.Shear(c.Compression, c.Rake)
	if err != nil {
		return s, err
	}
	if err := c.check(); err != nil {
		return s, err
	}

	si := c.inSI()
	sin, cos := math.Sincos(c.Rake * numeric.Degree)
	s.Contact = 1e3 * si.l
	s.RakeFriction = c.CuttingForce*sin + c.ThrustForce*cos
	s.ShearPower = si.v * (c.CuttingForce - s.RakeFriction/si.k)
	switch {
	case si.l <= 0:
		return s, ErrNoContact
	case s.RakeFriction < 0:
		return s, ErrFriction
	case s.ShearPower <= 0:
		return s, ErrShear
	}

	s.findShapeFactors(c, si)
	s.findSources(c, si)
	if err := s.findFluxes(c, si); err != nil {
		return s, err
	}
	s.findTemperatures(c, si)
	s.divideHeat(si)
	return s, nil
}

func (s *Steady) findShapeFactors(c Cut, si siCut) {
	s.M1 = ownShape(si.b/si.l, c.Wedge)
	s.M2 = math.NaN()
	if si.h > 0 {
		s.M2 = ownShape(si.b/si.h, c.Wedge)
	}
	s.N = mutualShape(max(si.h/si.l, shortestFlank), si.b/si.l, c.Wedge)
}

// findSources finds the heat of shear, and of friction on each contact.
func (s *Steady) findSources(c Cut, si siCut) {
	s.ChipShare = 1 / (1 + shearPartition*math.Sqrt(si.omega*s.Strain/(si.v*si.a)))
	s.ShearRise = s.ChipShare * s.ShearPower * si.omega / (c.WorkConductivity * si.v * si.a * si.b)
	s.RakeSource = s.RakeFriction * si.v / (si.k * si.b * si.l)
	if si.h > 0 {
		s.FlankSource = c.FlankFriction * si.v / (si.b * si.h)
	}
}

// equation is byRake·q1 + byFlank·q2 = right.
type equation struct{ byRake, byFlank, right float64 }

// findFluxes solves the two equations of Steady by Cramer's rule.
func (s *Steady) findFluxes(c Cut, si siCut) error {
	tool := c.ToolConductivity
	chipSide := fastSource * math.Sqrt(si.omega*si.l*si.k/si.v) / c.WorkConductivity
	rake := equation{
		byRake:  si.l*s.M1/tool + chipSide,
		byFlank: si.h * s.N / tool,
		right:   s.ShearRise + chipSide*s.RakeSource,
	}

	flank := equation{byFlank: 1} // q2 = 0
	if si.h > 0 {
		u := si.h * math.Tan(s.ShearAngle*numeric.Degree) / (2 * si.a)
		workSide := fastSource * math.Sqrt(si.omega*si.h/si.v) / c.WorkConductivity
		flank = equation{
			byRake:  si.l * s.N / tool,
			byFlank: si.h*s.M2/tool + workSide,
			right:   s.ShearRise*(math.Sqrt(1+u)-math.Sqrt(u)) + workSide*s.FlankSource,
		}
	}

	determinant := rake.byRake*flank.byFlank - rake.byFlank*flank.byRake
	if !(determinant > 0) {
		return ErrShape
	}
	s.RakeFlux = (rake.right*flank.byFlank - rake.byFlank*flank.right) / determinant
	s.FlankFlux = (rake.byRake*flank.right - rake.right*flank.byRake) / determinant
	return nil
}

func (s *Steady) findTemperatures(c Cut, si siCut) {
	tool := c.ToolConductivity
	s.Rake = (s.RakeFlux*si.l*s.M1 + s.FlankFlux*si.h*s.N) / tool
	s.Flank = s.RakeFlux * si.l * s.N / tool
	if si.h > 0 {
		s.Flank += s.FlankFlux * si.h * s.M2 / tool
	}
	s.Mean = (s.Rake*si.l + s.Flank*si.h) / (si.l + si.h)
}

// divideHeat finds the power that goes into the chip, the tool and the work.
func (s *Steady) divideHeat(si siCut) {
	s.ToChip = s.ChipShare*s.ShearPower + (s.RakeSource-s.RakeFlux)*si.b*si.l
	s.ToTool = (s.RakeFlux*si.l + s.FlankFlux*si.h) * si.b
	s.ToWork = (1-s.ChipShare)*s.ShearPower + (s.FlankSource-s.FlankFlux)*si.b*si.h
}
