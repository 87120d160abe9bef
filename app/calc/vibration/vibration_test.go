package vibration

import (
	"math"
	"testing"

	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
)

func TestTheForceFollowsTheStudysLaw(t *testing.T) {
	k := calc.NewLab(calctest.WithLaws(t), nil).Case(turning())

	// The default cut has t = 1.5 and S = 0.15, and at ξ = 1/4 it is up to 1.25 feeds thick.
	calctest.Near(t, "plain force", k.Quantity("simulated.plain_force"), 2000*1.5*math.Pow(0.15, 0.8), 1e-9)
	calctest.Near(t, "peak force", k.Quantity("simulated.peak_ratio"), math.Pow(1.25, 0.8), 1e-9)
}
