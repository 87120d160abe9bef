package analysis

import (
	"slices"

	"cutlab/app/study"
	"cutlab/models/force"
)

// What Kienzle's constants assume if the plan does not say. The cut is then
// 1 mm wide and as thick as the feed.
const (
	assumedDepth     = 1  // mm
	assumedPlanAngle = 90 // degrees
)

// Kienzle is the law of Pz in Kienzle's form.
type Kienzle struct {
	force.Kienzle
	Assumed study.Levels // those that the plan does not give
}

// Kienzle returns Kienzle's constants of Pz. It is not ok unless the feed
// varies, and nothing but t and V beside it.
func (f *Fit) Kienzle() (k Kienzle, ok bool) {
	foreign := func(factor study.Factor) bool { return !slices.Contains(study.Factors, factor) }
	if !f.HasLaw() || f.Component != study.Pz || slices.ContainsFunc(f.Factors, foreign) {
		return Kienzle{}, false
	}

	assumed := study.Levels{}
	runs := modelRuns(f.Used, []study.Factor{study.Depth, study.Feed})
	for _, run := range runs {
		if run.Levels[0] == 0 {
			run.Levels[0] = assumedDepth
			assumed[study.Depth] = assumedDepth
		}
	}

	planAngle := f.Used[0].Levels[study.PlanAngle]
	if planAngle == 0 {
		planAngle = assumedPlanAngle
		assumed[study.PlanAngle] = assumedPlanAngle
	}

	constants, err := force.FitKienzle(runs, planAngle)
	return Kienzle{Kienzle: constants, Assumed: assumed}, err == nil
}
