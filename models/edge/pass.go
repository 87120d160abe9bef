package edge

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// Pass is one pass of tangential turning: the tool feeds along a tangent to a
// ring, so that the thickness rises for a revolution and then falls to 0. Its
// methods but Check take it as valid, and count seconds from the first contact.
type Pass struct {
	Diameter    float64 // d, mm
	Allowance   float64 // Δ, mm
	Feed        float64 // S, mm/rev
	RPM         float64 // n
	SensorAngle float64 // ζ, degrees past the tool's centre position, in the direction of rotation
	Against     bool    // the feed runs against the work's surface
}

// The passes that cannot be processed.
var (
	ErrAllowance = errors.New("edge: the allowance is over 1/25 of the diameter")
	ErrFeed      = errors.New("edge: the feed reaches the centre in one revolution")
)

const (
	// leastDiameterPerAllowance keeps μ, by which the tool is short of the centre, under 24°.
	leastDiameterPerAllowance = 25
	// sensorClearance is the least angle from the tool's centre position to the
	// sensor, in degrees. It is over the greatest μ, so the tool never passes the sensor.
	sensorClearance = 30
)

// Check returns an error unless the pass can be made and processed.
func (p Pass) Check() error {
	err := errors.Join(
		numeric.Positive("diameter", p.Diameter),
		numeric.Positive("allowance", p.Allowance),
		numeric.Positive("feed", p.Feed),
		numeric.Positive("spindle speed", p.RPM),
		numeric.Within("sensor angle", p.SensorAngle, sensorClearance, 360-sensorClearance),
	)
	switch {
	case err != nil:
		return err
	case p.Allowance > p.Diameter/leastDiameterPerAllowance:
		return ErrAllowance
	case p.Feed >= p.Approach():
		return ErrFeed
	}
	return nil
}

// Period returns the time T of a revolution.
func (p Pass) Period() float64 { return 60 / p.RPM }

// Approach returns u0 = √(d²/4 − r²), how far short of the centre the tool first touches, in mm.
func (p Pass) Approach() float64 { return math.Sqrt(p.Allowance * (p.Diameter - p.Allowance)) }

// Duration returns the time of contact, T·(u0/S + ½).
func (p Pass) Duration() float64 { return p.Period() * (p.Approach()/p.Feed + 0.5) }

// toCentre returns u, how far the tool has yet to feed to the centre, in mm.
func (p Pass) toCentre(seconds float64) float64 { return p.Approach() - p.Feed*seconds/p.Period() }

// finalRadius returns r, the ring's radius after the pass, in mm.
func (p Pass) finalRadius() float64 { return p.Diameter/2 - p.Allowance }

// Radius returns the tool's distance from the axis, R(u) = √(r² + u²), in mm.
func (p Pass) Radius(seconds float64) float64 {
	return math.Hypot(p.finalRadius(), p.toCentre(seconds))
}

// Thickness returns the nominal thickness min(d/2, R(u + S)) − R(u) in mm, or 0 out of contact.
func (p Pass) Thickness(seconds float64) float64 {
	surface := min(p.Diameter/2, p.Radius(seconds-p.Period())) // as the last revolution left it
	return max(0, surface-p.Radius(seconds))
}

// Turn returns μ = ±atan(u/r), by which the cutting direction is turned, in degrees.
func (p Pass) Turn(seconds float64) float64 {
	turn := math.Atan(p.toCentre(seconds)/p.finalRadius()) / numeric.Degree
	if p.Against {
		return -turn
	}
	return turn
}

// Lag returns T·(ζ + μ)/360°, the time that a spot takes from the tool to the sensor.
func (p Pass) Lag(seconds float64) float64 {
	return p.Period() * (p.SensorAngle + p.Turn(seconds)) / 360
}

// Sample returns a moment of the pass with a thickness, some seconds after another.
func (p Pass) Sample(before Sample, step, seconds, thickness float64) Sample {
	travelled := 2 * math.Pi * p.Radius(seconds) * step / p.Period()
	return Sample{
		Path:      before.Path + travelled,
		Thickness: thickness,
		Turn:      p.Turn(seconds),
	}
}
