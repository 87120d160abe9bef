package vibration

import (
	"math"
	"strings"
	"testing"

	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
	"cutlab/app/study"
)

func TestTheForceFollowsTheStudysLaw(t *testing.T) {
	k := calc.NewLab(calctest.WithLaws(t), nil).Case(turning())

	// The default cut has t = 1.5 and S = 0.15, and at ξ = 1/4 it is up to 1.25 feeds thick.
	calctest.Near(t, "plain force", k.Quantity("simulated.plain_force"), 2000*1.5*math.Pow(0.15, 0.8), 1e-9)
	calctest.Near(t, "peak force", k.Quantity("simulated.peak_ratio"), math.Pow(1.25, 0.8), 1e-9)
}

func TestTheMarginIsInPerCent(t *testing.T) {
	entries := study.Model{Inputs: study.Inputs{"feed": 0.2, "margin": 20}}
	k := turning().Run(calc.NewLab(new(study.Data), nil), entries)
	if want := "amplitude of " + calc.Unbroken("0.120 mm"); !strings.Contains(k.Verdict, want) {
		t.Errorf("want a fifth over S/2, got %q", k.Verdict)
	}
}
