package fittab

import (
	"math"
	"slices"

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
	tab       *Tab
	fit       *analysis.Fit
	line      *analysis.Line
	low, high float64 // the levels at the line's ends
	pivot     float64 // the level of the end that stays; 0 between drags
}

// allowDragging lets the student draw a graph's line by eye, in the graphical method.
func (t *Tab) allowDragging(view *widgets.Graph, fit *analysis.Fit, factor study.Factor) {
	view.OnDragged = nil
	view.OnDropped = nil
	i := slices.IndexFunc(fit.Lines, func(l analysis.Line) bool { return l.Series.Factor == factor })
	if i < 0 || fit.Method != analysis.Graphical {
		return
	}

	low, high, _ := fit.Range(factor)
	drag := &lineDrag{tab: t, fit: fit, line: &fit.Lines[i], low: low, high: high}
	view.OnDragged = drag.move
	view.OnDropped = drag.drop
}

func (d *lineDrag) move(pointer figure.Point) {
	if d.pivot == 0 {
		d.pivot = d.fartherEnd(pointer.X)
	}

	lever := math.Abs(math.Log(pointer.X/d.pivot)) / math.Log(d.high/d.low)
	turned, ok := d.line.Drawn().Turned(d.pivot, pointer.X, pointer.Y)
	if ok && lever > shortestLever {
		d.line.Hand = &turned
		d.tab.drawFactor(d.fit, d.line.Series.Factor)
	}
}

// fartherEnd returns the end that is farther from a level on log paper.
func (d *lineDrag) fartherEnd(level float64) float64 {
	middle := math.Sqrt(d.low * d.high)
	if level < middle {
		return d.high
	}
	return d.low
}

// drop keeps the line in the study.
func (d *lineDrag) drop() {
	d.pivot = 0
	if d.line.Hand == nil {
		return
	}

	d.tab.Edit(func(data *study.Data) error {
		data.Report.SetLine(d.fit.Component, d.line.Series.Factor, study.Line(*d.line.Hand))
		return nil
	})
}

// forgetHandLines goes back to the least-squares lines of the component that is shown.
func (t *Tab) forgetHandLines() {
	t.Edit(func(d *study.Data) error {
		delete(d.Report.Lines, t.component)
		return nil
	})
}
