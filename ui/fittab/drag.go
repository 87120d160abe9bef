package fittab

import (
	"math"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/study"
	"cutlab/ui/widgets"
)

// shortestLever is how near the pointer may come to the end that stays, as a share
// of the line's length. Nearer, a small move would swing the line about.
const shortestLever = 0.2

// lineDrag turns a series' line with the pointer. The end nearer the pointer follows it, and the other stays.
type lineDrag struct {
	tab   *Tab
	fit   *analysis.Fit
	line  *analysis.Line
	view  *widgets.Graph
	pivot float64 // the level of the end that stays; 0 between drags
	moved bool
}

// allowDragging shows a line on a view, and lets the student draw it by eye.
func (t *Tab) allowDragging(view *widgets.Graph, fit *analysis.Fit, line *analysis.Line) {
	drag := &lineDrag{tab: t, view: view, fit: fit, line: line}
	view.OnDragged = drag.move
	view.OnDropped = drag.drop
	drag.draw()
}

func (d *lineDrag) draw() {
	graph := figure.BySeries([]*analysis.Fit{d.fit}, d.line.Series)
	graph.Layers = append(graph.Layers, figure.LineHandles(*d.line, d.fit.Component))
	d.tab.setGraph(d.view, graph)
}

func (d *lineDrag) move(pointer figure.Point) {
	if d.pivot == 0 {
		d.pivot = d.fartherEnd(pointer.X)
	}

	lever := math.Abs(math.Log(pointer.X/d.pivot)) / math.Log(d.line.High/d.line.Low)
	turned, ok := d.line.Drawn().Turned(d.pivot, pointer.X, pointer.Y)
	if ok && lever > shortestLever {
		d.line.Hand = &turned
		d.moved = true
		d.draw()
	}
}

// fartherEnd returns the end that is farther from a level on log paper.
func (d *lineDrag) fartherEnd(level float64) float64 {
	middle := math.Sqrt(d.line.Low * d.line.High)
	if level < middle {
		return d.line.High
	}
	return d.line.Low
}

// drop keeps the line in the study.
func (d *lineDrag) drop() {
	d.pivot = 0
	if !d.moved {
		return
	}

	d.tab.Edit(func(data *study.Data) error {
		data.Report.SetLine(d.fit.Component, d.line.Series, study.Line(*d.line.Hand), study.Line(d.line.Line))
		return nil
	})
}

// forgetHandLines goes back to the least-squares lines of the component that is shown.
func (t *Tab) forgetHandLines() {
	t.Edit(func(d *study.Data) error {
		d.Report.ForgetLines(t.component)
		return nil
	})
}
