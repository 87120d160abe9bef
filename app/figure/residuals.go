package figure

import (
	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Residuals returns the cuts' misses against the law's force, and against the
// order of the cuts, where tool wear shows.
func Residuals(fit *analysis.Fit) [2]Graph {
	residuals := fit.Residuals()

	byForce := residualGraph(fit.Component, residuals, func(i int) float64 { return residuals[i].Fitted })
	byForce.Title = i18n.T("Residuals against the law")
	byForce.X = Axis{Label: fit.Component.Label(), Log: true}

	byOrder := residualGraph(fit.Component, residuals, func(i int) float64 { return float64(i + 1) })
	byOrder.Title = i18n.T("Residuals in the order of the cuts")
	byOrder.X = Axis{Label: i18n.T("cut")}

	return [2]Graph{byForce, byOrder}
}

// residualGraph draws the i-th residual at xOf(i).
func residualGraph(c study.Component, residuals []analysis.Residual, xOf func(i int) float64) Graph {
	cuts := Layer{Mark: Dots, Colour: c}
	outliers := Layer{Name: i18n.T("stands out"), Mark: Rings}
	for i, residual := range residuals {
		point := Point{X: xOf(i), Y: 100 * residual.Share, Cut: residual.ID}
		cuts.Points = append(cuts.Points, point)
		if residual.Outlier {
			outliers.Points = append(outliers.Points, point)
		}
	}

	zero := Layer{Mark: Thin, Points: curve(cuts.Points, zeroLine)}
	return Graph{
		Y:      Axis{Label: i18n.T("off the law") + ", %"},
		Layers: []Layer{zero, cuts, outliers},
	}
}
