package fittab

import (
	"math"
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/study"
	"cutlab/models/force"
	"cutlab/ui/widgets"
)

// letDraw lets the student drag a graph's line in the graphical method. The end
// nearer the pointer follows it, and the other stays.
func (t *Tab) letDraw(view *widgets.Graph, fit *analysis.Fit, factor study.Factor) {
	i := slices.IndexFunc(fit.Lines, func(l analysis.Line) bool { return l.Series.Factor == factor })
	if view.OnDragged, view.OnDropped = nil, nil; i < 0 || fit.Method != analysis.Graphical {
		return
	}
	low, high, _ := fit.Range(factor)
	var pivot float64 // 0 between drags
	view.OnDragged = func(p figure.Point) {
		if pivot == 0 {
			if pivot = low; p.X*p.X < low*high {
				pivot = high
			}
		}
		if line, ok := fit.Lines[i].Drawn().Turned(pivot, p.X, p.Y); ok && math.Abs(math.Log(p.X/pivot)) > 0.2*math.Log(high/low) {
			fit.Lines[i].Hand = &line
			t.draw(fit, factor)
		}
	}
	view.OnDropped = func() {
		if pivot = 0; fit.Lines[i].Hand != nil {
			t.keepLine(fit.Component, factor, *fit.Lines[i].Hand)
		}
	}
}

func (t *Tab) keepLine(c study.Component, factor study.Factor, line force.Line) {
	t.Edit(func(d *study.Data) error {
		d.Report.SetLine(c, factor, study.Line(line))
		return nil
	})
}
