package thermal

import (
	"math"

	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

func (c *millingCase) drawCutter() []figure.Graph {
	return []figure.Graph{c.cutterOverWork(), c.thicknessAlongArc(), drawHeatShares(c.milled.Steady)}
}

// cutterOverWork draws the cutter from above, with its centre at the origin.
// The bare numbers only place things, in radii of the cutter.
func (c *millingCase) cutterOverWork() figure.Graph {
	var centre figure.Point
	r := c.mill.Diameter / 2
	side := c.mill.WidthOfCut / 2
	halfArc := c.mill.Arc() / 2

	outline := figure.Rectangle(-1.3*r, -side, 1.7*r, side)
	contact := figure.Arc(centre, r, r, -halfArc, halfArc)
	uncut := append(figure.Arc(centre, r, r, -halfArc, halfArc), sketch.Point(1.7*r, side), sketch.Point(1.7*r, -side))
	cutter := figure.Arc(centre, r, r, 0, 2*math.Pi)
	entry := sketch.Point(r*math.Cos(halfArc), side)
	exit := sketch.Point(entry.X, -side)
	rotation := figure.Arc(centre, 0.45*r, 0.45*r, 2.2, 4.1)
	midWidth := sketch.Point(1.5*r, 0)

	return figure.Graph{
		Title: i18n.T("The cutter over the work"),
		Equal: true,
		Bare:  true,
		Layers: []figure.Layer{
			sketch.Layer(figure.Thin, "", sketch.Work, outline...),
			sketch.Layer(figure.Solid, i18n.T("work"), sketch.Work, uncut...),
			sketch.Layer(figure.Band, i18n.T("cutter"), sketch.Plain, cutter...),
			sketch.Layer(figure.Dashed, "", sketch.Plain, entry, centre, exit),
			sketch.Line(i18n.T("arc of contact"), sketch.Accent, contact...),

			sketch.Arrow(rotation...),
			sketch.Note(-0.6*r, 0, "n"),
			sketch.Note(0.6*r, 0, calc.Amount(c.mill.Arc()/unit.RadiansPerDegree, unit.Degrees)),

			sketch.Arrow(midWidth, sketch.Point(midWidth.X, side)),
			sketch.Arrow(midWidth, sketch.Point(midWidth.X, -side)),
			sketch.Note(1.38*r, 0, "B"),
		},
	}
}

func (c *millingCase) thicknessAlongArc() figure.Graph {
	arc := c.mill.Arc()
	curve := figure.Sampled(0, arc/unit.RadiansPerDegree, sketch.CurveSteps, func(angle float64) float64 {
		return c.mill.Thickness(angle * unit.RadiansPerDegree / arc)
	})
	return figure.Graph{
		Title: i18n.T("Thickness along the arc"),
		X:     sketch.Axis(i18n.T("angle from entry"), unit.Degrees),
		Y:     sketch.AxisFromZero("a", unit.MM()),
		Layers: []figure.Layer{
			sketch.Line("", sketch.Model, curve...),
			sketch.Level(i18n.T("mean"), c.milled.Tooth.Thickness),
		},
	}
}

func (c *millingCase) drawCycles() []figure.Graph {
	graphs := cycleGraphs{
		cycle:  c.milled.Cycle,
		axis:   sketch.AxisFromZero("Θ", unit.Celsius()),
		height: func(share float64) float64 { return c.ambient + share*c.milled.Steady.Mean },
	}
	return graphs.draw(c.milled.Settled)
}

// drawSweeps draws the temperature against each setting.
func (c *millingCase) drawSweeps() []figure.Graph {
	var graphs []figure.Graph
	for _, s := range settings {
		span := c.sweepSpan(s)
		curve := figure.Sampled(span.Low, span.High, sweepSteps, func(value float64) float64 {
			return c.temperatureWith(s, value)
		})
		graphs = append(graphs, figure.Graph{
			Title: i18n.Sentence(c.Columns[s].Name),
			X:     figure.Axis{Label: c.Columns[s].Short()},
			Y:     sketch.Axis("Θ", unit.Celsius()),
			Layers: []figure.Layer{
				sketch.Level("", c.limit),
				sketch.Line("", sketch.Model, curve...),
				sketch.Layer(figure.Dots, "", sketch.Measured, c.measuredAlong(s)...),
				sketch.Rings("", sketch.Point(c.valueOf(s), c.edgeTemperature())),
			},
		})
	}
	graphs[wear].Title = i18n.T("Flank wear, at the same forces on the rake")
	return graphs
}

// sweepSpan returns the values of a setting that a shop might try in place of the user's.
func (c *millingCase) sweepSpan(s setting) calc.Range {
	own := c.valueOf(s)
	switch s {
	case speed:
		return calc.Between(own/4, 3*own)
	case feed:
		return calc.Between(own/4, 2.5*own)
	case widthOfCut:
		widest := c.mill.Diameter * (1 - calc.Negligible) // rounding must not take it past the diameter
		return calc.Between(c.mill.Diameter/20, widest)
	}
	return calc.Between(0, max(1, 1.5*own))
}

// measuredAlong returns the measurements that differ from the inputs in one setting alone.
func (c *millingCase) measuredAlong(s setting) []figure.Point {
	var points []figure.Point
	for _, row := range c.Entries.Rows {
		temperature, filled := row[temperatureKey]
		if filled && c.othersAreHeld(row, s) {
			points = append(points, sketch.Point(c.valueIn(row, s), temperature))
		}
	}
	return points
}

func (c *millingCase) othersAreHeld(row study.Inputs, swept setting) bool {
	for _, s := range settings {
		if s != swept && c.valueIn(row, s) != c.valueOf(s) {
			return false
		}
	}
	return true
}

// drawAgreement draws measured temperatures against modelled ones, with the line on which they would agree.
func drawAgreement(title string, points []figure.Point) figure.Graph {
	hottest := 0.0
	for _, p := range points {
		hottest = max(hottest, p.X, p.Y)
	}
	return figure.Graph{
		Title: title,
		X:     sketch.AxisFromZero(i18n.T("model"), unit.Celsius()),
		Y:     sketch.AxisFromZero(i18n.T("measured"), unit.Celsius()),
		Layers: []figure.Layer{
			sketch.Layer(figure.Dashed, "", sketch.Model, sketch.Point(0, 0), sketch.Point(hottest, hottest)),
			sketch.Layer(figure.Dots, "", sketch.Measured, points...),
		},
	}
}
