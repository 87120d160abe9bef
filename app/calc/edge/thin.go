package edge

import (
	"math"
	"strconv"
	"strings"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

const (
	// thinnestByRule is the source's own least a/ρ, for where the model has no steady chip.
	thinnestByRule = 0.4
	// mostRunsNamed keeps the warning to a line or two.
	mostRunsNamed = 12
)

// checkPlan warns of thin runs, which the calculator of forces explains.
func checkPlan(d *study.Data) calc.PlanWarning {
	text, runs := thinRuns(d)
	return calc.PlanWarning{Text: text, Runs: runs, Why: ForcesKey}
}

// thinRuns finds the runs whose cut is too thin for the study's tool. It returns
// a warning about them, or "", and their IDs. The friction is that of the calculator of forces.
func thinRuns(d *study.Data) (warning string, thin map[int]bool) {
	edgeRadius := storedRadius(d)
	if !(edgeRadius > 0) {
		return "", nil
	}
	friction := calc.ValueOr(d.Models[ForcesKey].Inputs, frictionKey, exampleFriction)

	thin = map[int]bool{}
	var numbers []string
	var needed float64                      // µm, by the run that needs most
	thinnestByRake := map[float64]float64{} // µm; each takes a search
	for at, run := range d.Plan.Runs() {
		rake := run.Levels[study.Rake]
		if _, found := thinnestByRake[rake]; !found {
			thinnestByRake[rake] = thinnestInRadii(rake, friction) * edgeRadius
		}
		thinnest := thinnestByRake[rake]

		if thickness := microns(thicknessOf(run.Levels)); thickness > 0 && thickness < thinnest {
			thin[run.ID] = true
			numbers = append(numbers, strconv.Itoa(at.Number))
			needed = max(needed, thinnest)
		}
	}
	if len(thin) == 0 {
		return "", nil
	}

	if len(numbers) > mostRunsNamed {
		numbers = append(numbers[:mostRunsNamed], "…")
	}
	warning = i18n.T(
		"Too thin for an edge of radius %s, so that the power law may fail: run %s. Keep S·sin φ above %s.",
		calc.Amount(edgeRadius, unit.Microns()), strings.Join(numbers, ", "), calc.Amount(needed, unit.Microns()))
	return warning, thin
}

// thinnestInRadii returns the a/ρ below which the specific force is over twice a sharp tool's.
func thinnestInRadii(rake, friction float64) float64 {
	field, err := model.NewField(rake, friction)
	if err != nil {
		return thinnestByRule
	}
	byForce, _ := field.Unprofitable()
	return byForce
}

// thicknessOf returns a = S·sin φ in mm, or the feed alone if φ is not set.
func thicknessOf(levels study.Levels) float64 {
	planAngle, set := levels[study.PlanAngle]
	if !set {
		return levels[study.Feed]
	}
	return levels[study.Feed] * math.Sin(planAngle*unit.RadiansPerDegree)
}
