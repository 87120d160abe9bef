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
		t.setGraph(t.residuals[i], graph)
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

		lines := linesToDrag(fit, factor)
		for i, line := range lines {
			view := t.viewOf(factor, i)
			t.allowDragging(view, fit, line)
			views = append(views, view)
		}
		if len(lines) > 0 {
			continue
		}

		if graph, drawn := figure.ByFactor(fit, factor); drawn {
			view := t.viewOf(factor, 0)
			view.OnDragged = nil
			view.OnDropped = nil
			t.setGraph(view, graph)
			views = append(views, view)
		}
	}
	return views
}

// mostDraggedLines is how many series of one factor get a graph each. More would be too small to draw on.
const mostDraggedLines = 3

// linesToDrag returns a factor's lines in the graphical method.
func linesToDrag(fit *analysis.Fit, factor study.Factor) (lines []*analysis.Line) {
	for i, line := range fit.Lines {
		if fit.Method == analysis.Graphical && line.Series.Factor == factor {
			lines = append(lines, &fit.Lines[i])
		}
	}
	if len(lines) > mostDraggedLines {
		return nil
	}
	return lines
}

// viewOf returns the view of a factor's i-th graph.
func (t *Tab) viewOf(factor study.Factor, i int) *widgets.Graph {
	for len(t.factorGraphs[factor]) <= i {
		t.factorGraphs[factor] = append(t.factorGraphs[factor], t.newGraph())
	}
	return t.factorGraphs[factor][i]
}

func (t *Tab) setGraph(view *widgets.Graph, graph figure.Graph) {
	graph.Simulated = t.Data().Simulated()
	view.Set(graph)
}
