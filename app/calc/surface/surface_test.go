package surface

import (
	"strings"
	"testing"

	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
	"cutlab/app/study"
)

// solvePlane solves the surface of ξ = 3 − 0.004·V − 0.02·γ, which is fitted on γ/ψ.
func solvePlane(t *testing.T, inputs study.Inputs) *calc.Case {
	d := calctest.WithCompressions(t, func(l study.Levels) float64 {
		return 3 - 0.004*l[study.Speed] - 0.02*l[study.Rake]
	})
	k := ofStudy(d)[0].Run(calc.NewLab(d, nil), study.Model{Inputs: inputs})
	calctest.OK(t, k.Err)
	return k
}

func TestLevelsAreTypedInThePlansUnits(t *testing.T) {
	k := solvePlane(t, study.Inputs{"level-1": 100, "level-3": 20})
	calctest.Near(t, "ξ", k.Quantity("value"), 3-0.4-0.4, 1e-9)
}

func TestAnUnknownPolynomialGivesTheUsualOne(t *testing.T) {
	const quadraticTerms = 15 // in four factors
	for _, stored := range []float64{-1, 7} {
		k := solvePlane(t, study.Inputs{"model": stored})
		if terms := len(k.Surface.Coded); terms != quadraticTerms {
			t.Errorf("with %g stored, there are %d terms", stored, terms)
		}
	}
}

func TestTheBestSettingsFollowTheGoal(t *testing.T) {
	// The plan's speeds are from 60 to 200, and its rake angles from −10° to 25°.
	best := map[float64]string{
		goalLowest:  ": 1.700 ±",
		goalHighest: ": 2.960 ±",
	}
	for goal, want := range best {
		if verdict := solvePlane(t, study.Inputs{"goal": goal}).Verdict; !strings.Contains(verdict, want) {
			t.Errorf("goal %g: %q lacks %q", goal, verdict, want)
		}
	}
}
