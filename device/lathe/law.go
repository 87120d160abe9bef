package lathe

import (
	"math"

	"cutlab/device"
	"cutlab/models/force"
)

// The base tool, and the speed that the hidden constants refer to.
const (
	baseRake      = 0.0   // degrees
	basePlanAngle = 45.0  // degrees
	baseSpeed     = 100.0 // m/min
)

// hiddenLaw is the law of one force component, P = c·t^x·S^y·(V/V0)^n·Kγ·Kφ.
type hiddenLaw struct {
	c, x, y, n float64
	rake       float64 // Kγ = exp(rake·(γ − γ0))
	planAngle  float64 // Kφ = (φ/φ0)^planAngle
}

// drawLaws picks the laws of Pz, Py and Px around handbook values for steel.
func drawLaws(seed uint64) [3]hiddenLaw {
	draw := newRandom(seed, lawStream)
	pz := hiddenLaw{
		c:         draw.between(1500, 2300),
		x:         draw.between(0.88, 1.02),
		y:         draw.between(0.68, 0.84),
		n:         draw.between(-0.18, -0.10),
		rake:      draw.between(-0.013, -0.009),
		planAngle: draw.between(-0.18, -0.12),
	}
	py := hiddenLaw{
		c:         pz.c * draw.between(0.33, 0.39),
		x:         draw.between(0.80, 0.95),
		y:         draw.between(0.55, 0.70),
		n:         draw.between(-0.32, -0.22),
		rake:      draw.between(-0.030, -0.020),
		planAngle: draw.between(-1.0, -0.8),
	}
	px := hiddenLaw{
		c:         pz.c * draw.between(0.20, 0.24),
		x:         draw.between(0.95, 1.10),
		y:         draw.between(0.42, 0.58),
		n:         draw.between(-0.42, -0.30),
		rake:      draw.between(-0.032, -0.022),
		planAngle: draw.between(0.20, 0.32),
	}
	return [3]hiddenLaw{pz, py, px}
}

// at returns the force in N.
func (h hiddenLaw) at(c device.Conditions) float64 {
	byDepth := math.Pow(c.Depth, h.x)
	byFeed := math.Pow(c.Feed, h.y)
	bySpeed := math.Pow(c.Speed/baseSpeed, h.n)
	byRake := math.Exp(h.rake * (c.Rake - baseRake))
	byPlanAngle := math.Pow(c.PlanAngle/basePlanAngle, h.planAngle)
	return h.c * byDepth * byFeed * bySpeed * byRake * byPlanAngle
}

// Truth reveals the laws of Pz, Py, Px and M over depth and feed that a seed
// hides, at the speed, tool and diameter of the conditions. It is for marking
// a result, and must play no part in finding one.
func Truth(seed uint64, c device.Conditions) [4]force.Law {
	c.Depth = 1
	c.Feed = 1

	var laws [4]force.Law
	for axis, h := range drawLaws(seed) {
		laws[axis] = force.Law{C: h.at(c), Exponents: []float64{h.x, h.y}}
	}
	pz := laws[axisPz]
	laws[axisM] = force.Law{C: force.Torque(pz.C, c.Diameter), Exponents: pz.Exponents}
	return laws
}
