package thermal

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// cooling is the paper's rate of cooling, per unit of the Fourier number.
const cooling = 0.04

// Cycle is a cut that is interrupted. Its methods but Settle take it as valid.
type Cycle struct {
	CutTime, IdleTime float64 // tp and tx, s
	Aspect            float64 // α = b/(2l)
	FourierRate       float64 // ωt/l², 1/s
}

// Heating returns the time function m: the share of the steady temperature
// that a cold edge reaches after some seconds of cutting,
//
//	m = ∬ erfc(r/(2√Fo))/r dA ÷ ∬ dA/r  over 0..1 × −α..α.
func (c Cycle) Heating(seconds float64) float64 {
	if seconds <= 0 {
		return 0
	}
	if math.IsInf(seconds, 1) {
		return 1
	}

	s := 2 * math.Sqrt(c.FourierRate*seconds)
	alongRay := func(r float64) float64 { // ∫erfc(ρ/s)·dρ from 0 to r
		return r*math.Erfc(r/s) - s/math.SqrtPi*math.Expm1(-r*r/(s*s))
	}
	now := overRectangle(1, c.Aspect, alongRay)
	steady := math.Asinh(c.Aspect) + c.Aspect*math.Asinh(1/c.Aspect)
	return min(1, now/steady)
}

// kept returns the share of its temperature that the edge keeps after some idle seconds.
func (c Cycle) kept(idle float64) float64 { return math.Exp(-cooling * c.FourierRate * idle) }

// solve returns the time at which a rising function of time crosses 0.
func (c Cycle) solve(f func(seconds float64) float64) float64 {
	// The time may be of any size, so the search is in x = ln(time/cutting time).
	const (
		stride = 1.5
		far    = 45 // e^45 is past the digits of a float64
	)
	at := func(x float64) float64 { return f(c.CutTime * math.Exp(x)) }

	// Step towards the crossing until the next step would pass it.
	x := 0.0
	step := -math.Copysign(stride, at(0))
	for math.Abs(x) < far && at(x+step)*step < 0 {
		x += step
	}
	if x <= -far {
		return 0
	}

	root := numeric.Root(at, min(x, x+step), max(x, x+step))
	return c.CutTime * math.Exp(root)
}

// Next returns x[i] for x[i−1], where x is the time of cutting from cold that
// would leave the heat that a cycle leaves: m(x[i]) = m(tp + x[i−1])·exp(−0.04·Fo(tx)).
func (c Cycle) Next(x float64) float64 {
	if c.IdleTime == 0 {
		return x + c.CutTime
	}
	left := c.Heating(c.CutTime+x) * c.kept(c.IdleTime)
	return c.solve(func(t float64) float64 { return c.Heating(t) - left })
}

// Settle returns the fixed point x of Next, which is +Inf with no idle time, and
// the mean time function m(x + tp/2).
func (c Cycle) Settle() (x, mean float64, err error) {
	err = errors.Join(
		numeric.Positive("cutting time", c.CutTime),
		numeric.NotNegative("idle time", c.IdleTime),
		numeric.Positive("aspect", c.Aspect),
		numeric.Positive("Fourier rate", c.FourierRate),
	)
	if err != nil {
		return 0, 0, err
	}

	x = math.Inf(1)
	if c.IdleTime > 0 {
		kept := c.kept(c.IdleTime)
		x = c.solve(func(t float64) float64 { return c.Heating(t)/c.Heating(t+c.CutTime) - kept })
	}
	return x, c.Heating(x + c.CutTime/2), nil
}

// At returns the paper's time function some seconds into a cycle that starts from x.
func (c Cycle) At(x, seconds float64) float64 {
	return c.Heating(x+min(seconds, c.CutTime)) * c.kept(max(0, seconds-c.CutTime))
}

// Exact returns the time function some seconds into a cycle that has so many
// before it, by superposing the steps of heat going on and off.
func (c Cycle) Exact(before int, seconds float64) (sum float64) {
	for i := range before + 1 {
		t := seconds + float64(i)*(c.CutTime+c.IdleTime)
		sum += c.Heating(t) - c.Heating(t-c.CutTime)
	}
	return sum
}

// ExactSettled is Exact after endless cycles. The heat of all but the last ones
// is taken as spread evenly in time.
func (c Cycle) ExactSettled(seconds float64) float64 {
	const last = 24 // the pulses of earlier cycles have blurred into one another
	period := c.CutTime + c.IdleTime
	duty := c.CutTime / period
	sinceEarlier := seconds + (last+0.5)*period - c.CutTime/2
	return c.Exact(last, seconds) + duty*(1-c.Heating(sinceEarlier))
}
