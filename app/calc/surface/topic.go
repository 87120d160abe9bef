// Package surface is the response surfaces of a study's planned experiments: a
// calculator for each response. It is part of the CutLab program, not a library.
package surface

import (
	"fmt"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/docs"
)

// Page names the page of the manual on planned experiments.
const Page = "experiments"

// Topic returns the topic of response surfaces.
func Topic() calc.Topic {
	return calc.Topic{
		Name:    i18n.T("Response surfaces"),
		Page:    calc.Page{Name: Page, Title: i18n.T("Planned experiments"), Files: docs.Files},
		OfStudy: ofStudy,
		Placeholder: calc.Placeholder{
			Title: i18n.T("No planned experiment yet"),
			Advice: i18n.T("Each response of a planned experiment gets its surface here: " +
				"coefficients, tests, a map and the best settings."),
			Button: calc.Button{
				Label: i18n.T("New planned experiment"),
				Press: func(w calc.Window) { w.PlanExperiment(UsualDesign()) },
			},
		},
	}
}

func ofStudy(d *study.Data) []calc.Calculator {
	var all []calc.Calculator
	for series := range d.Plan.Experiments() {
		for _, response := range analysis.ResponseNames(series) {
			all = append(all, Of(series, response))
		}
	}
	return all
}

// Of returns the calculator of a response of an experiment.
func Of(series *study.Series, response string) calc.Calculator {
	name := response + ": " + i18n.Excerpt(series.Title())
	return calc.Calculator{
		Key:   study.ModelKey(fmt.Sprintf("surface %d %s", series.Experiment.ID, response)),
		Name:  name,
		Title: i18n.T("Response surface of %s", name),
		Caveat: i18n.T("Least squares by QR in coded units. The intervals are at 95 %%, " +
			"from the scatter about the surface. The surface holds only within the plan's bounds."),
		AlwaysReported: true,
		Declare:        func(k *calc.Case) { declare(k, series, response) },
	}
}

// UsualDesign returns the design that a new experiment starts from: forces over t, S and V.
func UsualDesign() study.ExperimentDesign {
	return study.ExperimentDesign{
		Levels:  2,
		Centre:  3,
		Repeats: 1,
		Forces:  true,
		Fixed:   study.Levels{study.Rake: 0, study.PlanAngle: 45},
		Experiment: study.Experiment{
			Layout: study.Factorial,
			Variables: []study.Variable{
				{Factor: study.Depth, Low: 1, High: 2},
				{Factor: study.Feed, Low: 0.1, High: 0.3},
				{Factor: study.Speed, Low: 80, High: 160},
			},
		},
	}
}

// CompositeCentrePoints is the usual number of centre points of a central
// composite plan: enough to estimate the scatter of repeated runs.
const CompositeCentrePoints = 5
