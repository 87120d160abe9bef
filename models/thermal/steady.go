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
	return errors.Join(numeric.Positive("thickness", c.Thickness), numeric.Positive("width", c.Width), numeric.NotNegative("wear", c.Wear),
		numeric.Positive("wedge", c.Wedge), numeric.Within("rake + wedge", c.Rake+c.Wedge, -90, 90), numeric.Positive("speed", c.Speed),
		numeric.Positive("cutting force", c.CuttingForce), numeric.NotNegative("thrust force", c.ThrustForce), numeric.NotNegative("flank friction", c.FlankFriction),
		numeric.Positive("work conductivity", c.WorkConductivity), numeric.Positive("tool conductivity", c.ToolConductivity), numeric.Positive("work diffusivity", c.WorkDiffusivity))
}

// Steady finds the fluxes q1 and q2 at which both sides of each contact are equally hot:
//
//	(q1·l·M1 + q2·h·N)/λt = Θs + 0.752·(q1T − q1)·√(ω·l·k/V)/λ
//	(q2·h·M2 + q1·l·N)/λt = Θs·(√(1 + u) − √u) + 0.752·(q2T − q2)·√(ω·h/V)/λ
//
// with u = h·tan Φ/(2a). With no wear, q2 is 0 and Flank is the temperature at the edge.
func (c Cut) Steady() (s Steady, err error) {
	if s.ShearAngle, s.Strain, err = chip.Shear(c.Compression, c.Rake); err != nil {
		return s, err
	}
	if err := c.check(); err != nil {
		return s, err
	}
	a, b, h, k, v, omega := c.Thickness/1e3, c.Width/1e3, c.Wear/1e3, c.Compression, c.Speed/60, c.WorkDiffusivity/1e6
	sin, cos := math.Sincos(c.Rake * numeric.Degree)
	l := 2 * a * (k*(1-sin/cos) + 1/cos)
	s.Contact, s.RakeFriction = 1e3*l, c.CuttingForce*sin+c.ThrustForce*cos
	switch s.ShearPower = v * (c.CuttingForce - s.RakeFriction/k); {
	case l <= 0:
		return s, ErrNoContact
	case s.RakeFriction < 0:
		return s, ErrFriction
	case s.ShearPower <= 0:
		return s, ErrShear
	}
	s.M1, s.M2, s.N = ownShape(b/l, c.Wedge), math.NaN(), mutualShape(max(h/l, 1e-9), b/l, c.Wedge)
	s.ChipShare = 1 / (1 + 1.328*math.Sqrt(omega*s.Strain/(v*a)))
	s.ShearRise, s.RakeSource = s.ChipShare*s.ShearPower*omega/(c.WorkConductivity*v*a*b), s.RakeFriction*v/(k*b*l)

	// Each row is the weights of q1 and q2, and the right side.
	chipSide, tool := 0.752*math.Sqrt(omega*l*k/v)/c.WorkConductivity, c.ToolConductivity
	rake, flank := [3]float64{l*s.M1/tool + chipSide, h * s.N / tool, s.ShearRise + chipSide*s.RakeSource}, [3]float64{0, 1, 0}
	if h > 0 {
		u, workSide := h*math.Tan(s.ShearAngle*numeric.Degree)/(2*a), 0.752*math.Sqrt(omega*h/v)/c.WorkConductivity
		s.M2, s.FlankSource = ownShape(b/h, c.Wedge), c.FlankFriction*v/(b*h)
		flank = [3]float64{l * s.N / tool, h*s.M2/tool + workSide, s.ShearRise*(math.Sqrt(1+u)-math.Sqrt(u)) + workSide*s.FlankSource}
	}
	determinant := rake[0]*flank[1] - rake[1]*flank[0]
	if !(determinant > 0) {
		return s, ErrShape
	}
	q1, q2 := (rake[2]*flank[1]-rake[1]*flank[2])/determinant, (rake[0]*flank[2]-rake[2]*flank[0])/determinant
	s.RakeFlux, s.FlankFlux, s.Rake, s.Flank = q1, q2, (q1*l*s.M1+q2*h*s.N)/tool, q1*l*s.N/tool
	if h > 0 {
		s.Flank += q2 * h * s.M2 / tool
	}
	s.Mean = (s.Rake*l + s.Flank*h) / (l + h)
	s.ToChip, s.ToTool = s.ChipShare*s.ShearPower+(s.RakeSource-q1)*b*l, (q1*l+q2*h)*b
	s.ToWork = (1-s.ChipShare)*s.ShearPower + (s.FlankSource-q2)*b*h
	return s, nil
}
