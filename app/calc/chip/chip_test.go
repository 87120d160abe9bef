package chip

import (
	"testing"

	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
	"cutlab/app/study"
)

// trueCompression is a quadratic in V, S, γ/ψ and φ/ψ, for ψ = 0.4.
func trueCompression(l study.Levels) float64 {
	speed := l[study.Speed]
	feed := l[study.Feed]
	rake := l[study.Rake] / 0.4
	planAngle := l[study.PlanAngle] / 0.4
	return 3.2 - 0.003*speed - feed + 0.5*feed*feed - 0.008*rake + 1e-5*rake*planAngle
}

// atCentre returns the true ξ at a speed, with the other factors at the plan's centre.
func atCentre(speed float64) float64 {
	return trueCompression(study.Levels{study.Speed: speed, study.Feed: 0.35, study.Rake: 7.5, study.PlanAngle: 50})
}

func coolantTrial(activeSulphur, boundSulphur, chlorine, compression float64) study.Inputs {
	return study.Inputs{
		"active-sulphur": activeSulphur,
		"bound-sulphur":  boundSulphur,
		"chlorine":       chlorine,
		"compression":    compression,
	}
}

func TestThePapersMethodForTheChip(t *testing.T) {
	d := calctest.WithCompressions(t, trueCompression)
	entries := study.Model{
		Inputs: study.Inputs{"speed": 30, "rake": 7.5, "plan-angle": 50},
		Rows: []study.Inputs{
			{"speed": 10, "compression": atCentre(10) + 0.3},
			{"speed": 30, "compression": atCentre(30) - 0.4},
			{"speed": 50, "compression": atCentre(50) + 0.2},
			{"speed": 100, "compression": atCentre(100)},
		},
	}
	d.SetModel("chip model", entries)
	d.SetModel("chip coolant", study.Model{
		Inputs: study.Inputs{"dry": 2, "chlorine": 10},
		Rows: []study.Inputs{
			coolantTrial(0, 0, 0, 2),
			coolantTrial(1, 0, 0, 1.9),
			coolantTrial(0, 0.5, 0, 1.96),
			coolantTrial(0, 0, 10, 1.8),
		},
	})
	// The coolant in use has half of each sulphur's trial, and all of the chlorine's.
	const leftByCoolant = 1 - 0.025 - 0.01 - 0.1

	lab := calc.NewLab(d, nil)
	modelled := lab.Case(compressionModel()).Quantity("compression")
	calctest.Near(t, "ξ", modelled, (atCentre(30)-0.4)*leftByCoolant, 1e-9)
	calctest.Near(t, "the coefficient of γ/ψ", ownSurfaceOf(lab).fit.Natural[3].Value, -0.008, 1e-9)

	const fastestPlanned = 200
	farPast := Compression(lab, study.Levels{study.Speed: 3000})
	calctest.Near(t, "ξ for another model, far past the plan", farPast, atCentre(fastestPlanned)*leftByCoolant, 1e-9)

	entries.Inputs["speed"] = 150
	unmeasured := compressionModel().Run(lab, entries)
	if unmeasured.Quantity("built_up_edge") != 0 || !calctest.Warns(unmeasured, "never beyond") {
		t.Errorf("past the measured speeds: %q", unmeasured.Warnings)
	}
}

func TestATrueSectionTakesThePlaceOfDepthTimesFeed(t *testing.T) {
	entries := study.Model{Inputs: study.Inputs{"mass": 400, "density": 8, "length": 50, "section": 0.25}}
	k := byWeight().Run(calc.NewLab(new(study.Data), nil), entries)
	calctest.Near(t, "ξ", k.Quantity("compression"), 400/(8*0.25*50), 1e-12)
}

func TestTheCutIsThatOfTheNextRun(t *testing.T) {
	d := calctest.WithCompressions(t, trueCompression)
	next := d.Plan.Series[0].Runs[5].ID
	calctest.OK(t, d.Plan.SetResponse(next, study.Compression, nil))
	calctest.OK(t, d.Plan.SetLevel(next, study.Feed, 0.4))
	calctest.OK(t, d.Plan.SetLevel(next, study.PlanAngle, 30))

	k := calc.NewLab(d, nil).Case(byThickness())
	calctest.Near(t, "a = S·sin φ", *k.Input("thickness").Value, 0.2, 1e-12)
}
