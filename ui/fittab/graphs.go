package fittab

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/study"
	"cutlab/ui/dialogs"
	"cutlab/ui/widgets"
)

// graphColumns is how many of the factors' graphs stand side by side.
const graphColumns = 2

// newGraph returns a view in which a click on a point opens its cut.
func (t *Tab) newGraph() *widgets.Graph {
	view := dialogs.NewGraph(t.Session)
	view.OnCut = func(id int) { dialogs.Cut(t.Session, id) }
	return view
}

func (t *Tab) showGraphs(fit *analysis.Fit) {
	if t.page == residualsPage && fit.HasLaw() {
		t.arrange(t.residualViews(fit), 1)
		return
	}
	t.arrange(t.factorViews(fit), graphColumns)
}

// arrange shows some views in a grid of at most so many columns.
func (t *Tab) arrange(views []fyne.CanvasObject, columns int) {
	if slices.Equal(views, t.graphGrid.Objects) {
		return
	}
	t.graphGrid.Objects = views
	t.graphGrid.Layout = layout.NewGridLayoutWithColumns(max(1, min(columns, len(views))))
	t.graphGrid.Refresh()
}

func (t *Tab) residualViews(fit *analysis.Fit) (views []fyne.CanvasObject) {
	for i, graph := range figure.Residuals(fit) {
		graph.Simulated = t.Data().Simulated()
		t.residuals[i].Set(graph)
		views = append(views, t.residuals[i])
	}
	return views
}

func (t *Tab) factorViews(fit *analysis.Fit) (views []fyne.CanvasObject) {
	// Lines are drawn by eye on the larger graphs that leaving out the angles gives.
	drawingByEye := fit.Method == analysis.Graphical && t.page == workingPage
	for _, factor := range t.Data().Plan.Used() {
		if drawingByEye && factor.Angle() {
			continue
		}

		view, drawn := t.drawFactor(fit, factor)
		if drawn {
			t.allowDragging(view, fit, factor)
			views = append(views, view)
		}
	}
	return views
}

// drawFactor puts a factor's graph in its view, and reports whether it has one.
func (t *Tab) drawFactor(fit *analysis.Fit, factor study.Factor) (view *widgets.Graph, drawn bool) {
	view = t.factorGraphs[factor]
	if view == nil {
		view = t.newGraph()
		t.factorGraphs[factor] = view
	}

	graph, drawn := figure.ByFactor(fit, factor)
	graph.Simulated = t.Data().Simulated()
	view.Set(graph)
	return view, drawn
}
