package learn

import (
	"maps"
	"math"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/study"
)

// Range is the levels of a factor that can be tried.
type Range struct{ Low, High float64 }

// labRanges are those of the lab manual's plan.
var labRanges = map[study.Factor]Range{
	study.Depth:     {0.5, 3},
	study.Feed:      {0.08, 0.5},
	study.Rake:      {-10, 20},
	study.PlanAngle: {45, 90},
}

// Explorer gives the three forces for any t, S, γ and φ.
type Explorer struct {
	Own    bool // by the study's laws; otherwise by handbook-like ones
	Ranges map[study.Factor]Range

	fits  []*analysis.Fit // of the forces, without torque
	fixed study.Levels
}

// NewExplorer uses the study's laws, over the range that was measured, if it has them.
func NewExplorer(d *study.Data) Explorer {
	usage := analysis.Use(d, analysis.Analyse(d, analysis.Options{}))
	e := Explorer{fixed: usage.Levels, Ranges: maps.Clone(labRanges)}
	for _, fit := range usage.Fits {
		if fit.Component != study.M {
			e.Own = true
			e.fits = append(e.fits, fit)
		}
		for factor := range e.Ranges {
			low, high, _ := fit.Range(factor)
			e.Ranges[factor] = Range{low, high}
		}
	}

	maps.DeleteFunc(e.Ranges, func(_ study.Factor, r Range) bool { return r.Low >= r.High })
	return e
}

// Forces returns Pz, Py and Px, or those that the study has laws of.
func (e Explorer) Forces(chosen study.Levels) study.Values {
	levels := study.UsualLevels()
	maps.Copy(levels, e.fixed)
	maps.Copy(levels, chosen)
	if !e.Own {
		return typicalForces(levels)
	}

	forces := study.Values{}
	for _, fit := range e.fits {
		forces[fit.Component] = fit.Predict(levels)
	}
	return forces
}

// typicalForces returns forces like a handbook's for steel:
//
//	Pz = 1900·t·S^0.75·(1 − γ/100),  Pz : Py : Px = 1 : 0.42 : 0.33
//
// at φ = 45°. A greater φ lowers Pz a little, and moves force from Py to Px.
func typicalForces(levels study.Levels) study.Values {
	pz := 1900 * levels[study.Depth] * math.Pow(levels[study.Feed], 0.75) * (1 - 0.01*levels[study.Rake])
	planAngle := levels[study.PlanAngle] / 45
	return study.Values{
		study.Pz: pz * math.Pow(planAngle, -0.15),
		study.Py: 0.42 * pz / planAngle,
		study.Px: 0.33 * pz * math.Pow(planAngle, 0.25),
	}
}

// Diagram returns the tool with its forces, on a scale that holds the heaviest cut in range.
func (e Explorer) Diagram(chosen study.Levels) figure.Tool {
	heaviest := study.Levels{}
	for factor, r := range e.Ranges {
		heaviest[factor] = r.High
		if factor.Angle() {
			heaviest[factor] = r.Low
		}
	}

	diagram := figure.Tool{Forces: e.Forces(chosen)}
	for component, force := range e.Forces(heaviest) {
		diagram.Longest = max(diagram.Longest, force, diagram.Forces[component])
	}
	return diagram
}
