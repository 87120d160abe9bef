package lathe

import (
	"math"
	"math/rand/v2"

	"cutlab/device"
	"cutlab/models/force"
)

// The base tool, and the speed that the hidden constants refer to.
const (
	baseRake      = 0.0   // degrees
	basePlanAngle = 45.0  // degrees
	baseSpeed     = 100.0 // m/min
)

// hidden is the law of one force component.
type hidden struct {
	c, x, y, n float64
	rake       float64 // Kγ = exp(rake·(γ − γ0))
	planAngle  float64 // Kφ = (φ/φ0)^planAngle
}

// draw picks the laws of Pz, Py and Px around handbook values for steel.
func draw(seed uint64) [3]hidden {
	rng := rand.New(rand.NewPCG(seed, 0x1a7e))
	in := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }
	c := in(1500, 2300)
	return [3]hidden{
		{c: c, x: in(0.88, 1.02), y: in(0.68, 0.84), n: in(-0.18, -0.10), rake: in(-0.013, -0.009), planAngle: in(-0.18, -0.12)},
		{c: c * in(0.33, 0.39), x: in(0.80, 0.95), y: in(0.55, 0.70), n: in(-0.32, -0.22), rake: in(-0.030, -0.020), planAngle: in(-1.0, -0.8)},
		{c: c * in(0.20, 0.24), x: in(0.95, 1.10), y: in(0.42, 0.58), n: in(-0.42, -0.30), rake: in(-0.032, -0.022), planAngle: in(0.20, 0.32)},
	}
}

func (h hidden) at(c device.Conditions) float64 {
	return h.c * math.Pow(c.Depth, h.x) * math.Pow(c.Feed, h.y) * math.Pow(c.Speed/baseSpeed, h.n) *
		math.Exp(h.rake*(c.Rake-baseRake)) * math.Pow(c.PlanAngle/basePlanAngle, h.planAngle)
}

// Truth reveals the laws of Pz, Py, Px and M over depth and feed that a seed
// hides, at the speed, tool and diameter of the conditions. It is for marking
// a result, and must play no part in finding one.
func Truth(seed uint64, c device.Conditions) [4]force.Law {
	c.Depth, c.Feed = 1, 1
	var laws [4]force.Law
	for i, h := range draw(seed) {
		laws[i] = force.Law{C: h.at(c), Exponents: []float64{h.x, h.y}}
	}
	laws[3] = force.Law{C: force.Torque(laws[0].C, c.Diameter), Exponents: laws[0].Exponents}
	return laws
}
