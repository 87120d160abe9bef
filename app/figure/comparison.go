package figure

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// mostNamedStudies is how many studies the legend can name and leave room for the graph.
const mostNamedStudies = 12

// Comparison returns several studies' laws of a component against one factor,
// with their run means brought to common levels of the others.
func Comparison(studies []analysis.Compared, c study.Component, factor study.Factor) Graph {
	g := Graph{
		Title: c.Symbol() + " = f(" + factor.Symbol() + ")",
		X:     Axis{Label: factor.Label(), Log: true},
		Y:     Axis{Label: c.Label(), Log: true},
		Equal: true,
	}
	fixed := analysis.CommonLevels(studies, c)
	delete(fixed, factor)
	if len(fixed) > 0 {
		g.Title += " " + i18n.T("at %s", fixed)
	}

	for i, s := range studies {
		fit := s.Result.Law(c)
		if fit == nil || !slices.Contains(fit.Factors, factor) {
			continue
		}

		law := lawAlong(fit, factor, fixed)
		means := pointsOfRuns(c, fit.Used, factor, carriedTo(law, fit, factor)).means.Points
		line := Layer{Mark: Line, Shade: i + 1, Points: curve(means, law)}
		if len(studies) <= mostNamedStudies {
			line.Name = i18n.Excerpt(s.Name)
		}

		g.Layers = append(g.Layers, line, Layer{Mark: Dots, Shade: i + 1, Points: means})
		g.Simulated = g.Simulated || s.Data.Simulated()
	}
	return g
}
