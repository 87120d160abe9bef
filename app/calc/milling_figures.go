package calc

import (
	"math"
	"slices"
	"strconv"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

func (c *millingCase) cutter() []figure.Graph {
	m := c.mill
	r, half, arc, centre := m.Diameter/2, m.WidthOfCut/2, m.Arc()/2, pt(0, 0)
	turn := figure.Arc(centre, 0.45*r, 0.45*r, 2.2, 4.1)
	drawing := figure.Graph{Title: i18n.T("The cutter over the work"), Equal: true, Bare: true, Layers: []figure.Layer{
		layer(figure.Thin, "", workShade, figure.Rectangle(-1.3*r, -half, 1.7*r, half)...),
		layer(figure.Solid, i18n.T("work"), workShade, append(figure.Arc(centre, r, r, -arc, arc), pt(1.7*r, half), pt(1.7*r, -half))...),
		layer(figure.Band, i18n.T("cutter"), 0, figure.Arc(centre, r, r, 0, 2*math.Pi)...),
		layer(figure.Dashed, "", 0, pt(r*math.Cos(arc), half), centre, pt(r*math.Cos(arc), -half)),
		line(i18n.T("arc of contact"), 7, figure.Arc(centre, r, r, -arc, arc)),
		layer(figure.Arrow, "", 0, turn...), note(-0.6*r, 0, "n"), note(0.6*r, 0, amount(2*arc/degree, "°")),
		layer(figure.Arrow, "", 0, pt(1.5*r, 0), pt(1.5*r, half)), layer(figure.Arrow, "", 0, pt(1.5*r, 0), pt(1.5*r, -half)), note(1.38*r, 0, "B"),
	}}
	thickness := figure.Graph{Title: i18n.T("Thickness along the arc"), X: axis(i18n.T("angle from entry"), "°"), Y: fromZero("a", mm()), Layers: []figure.Layer{
		line("", modelShade, figure.Sampled(0, 2*arc/degree, 60, func(angle float64) float64 { return m.Thickness(angle * degree / (2 * arc)) })), level(i18n.T("mean"), c.now.Tooth.Thickness)}}
	return []figure.Graph{drawing, thickness, heatShares(c.now.Steady)}
}

func (c *millingCase) cycles() []figure.Graph {
	return cycleGraphs(c.now.Cycle, c.now.Settled, fromZero("Θ", celsius()), func(m float64) float64 { return c.ambient + m*c.now.Steady.Mean })
}

// sweeps draws the temperature against each of millColumns, with the
// measurements that differ from the inputs in that alone.
func (c *millingCase) sweeps() (graphs []figure.Graph) {
	columns := millColumns(new(c.mill))
	for i, in := range columns {
		now := *in.Value
		span := [][2]float64{{now / 4, 3 * now}, {now / 4, 2.5 * now}, {c.mill.Diameter / 20, c.mill.Diameter * (1 - 1e-12)}, {0, max(1, 1.5*now)}}[i]
		measured, mark := layer(figure.Dots, "", measuredShade), here(now, c.ambient+c.now.Temperature)
		for _, row := range c.Entries.Rows {
			if theta, filled := row["temperature"]; filled && !slices.ContainsFunc(columns, func(other *Input) bool { return other != in && cell(row, other.Key, *other.Value) != *other.Value }) {
				measured.Points = append(measured.Points, pt(cell(row, in.Key, now), theta))
			}
		}
		mark.Name = ""
		graphs = append(graphs, figure.Graph{Title: i18n.Sentence(in.Name), X: figure.Axis{Label: in.Short()}, Y: axis("Θ", celsius()), Layers: []figure.Layer{level("", c.limit),
			line("", modelShade, figure.Sampled(span[0], span[1], sweepSteps, func(v float64) float64 { return c.temperature(i, v) })), measured, mark}})
	}
	graphs[3].Title = i18n.T("Flank wear, at the same forces on the rake")
	return graphs
}

// compare sets the measured temperatures against the model. An empty cell is the input's value.
func (c *millingCase) compare() {
	table := Table{Caption: i18n.T("Measured against the model"), Head: []string{"№", labelled(i18n.T("measured"), celsius()), labelled(i18n.T("model"), celsius()), i18n.T("deviation")}}
	var points []figure.Point
	var deviations []float64
	for n, row := range c.rows() {
		m := c.mill
		for _, in := range millColumns(&m) {
			*in.Value = cell(row, in.Key, *in.Value)
		}
		r, err := c.varied(m)
		measured := row["temperature"]
		if err != nil || measured <= c.ambient {
			c.warn(i18n.T("Measurement %d is left out: its cut is impossible, or it is not above the ambient.", n+1))
			continue
		}
		deviation := r.Temperature/(measured-c.ambient) - 1
		points, deviations = append(points, pt(c.ambient+r.Temperature, measured)), append(deviations, 100*deviation)
		table.Rows = append(table.Rows, []string{strconv.Itoa(n + 1), i18n.Number(measured), digits(c.ambient+r.Temperature, 3), i18n.Percent(deviation, 1)})
	}
	view := View{Name: i18n.T("Measured"), Sheet: true}
	if len(points) > 0 {
		var mean, top float64
		for i, d := range deviations {
			mean, top = mean+math.Abs(d)/float64(len(deviations)), max(top, points[i].X, points[i].Y)
		}
		c.Quantities = slices.Insert(c.Quantities, 4, Quantity{Key: "deviation", Name: i18n.T("mean deviation from your measurements"), Value: mean, Unit: "%"})
		view.Tables, view.Graphs = []Table{table}, func() []figure.Graph {
			return one(figure.Graph{Title: table.Caption, X: fromZero(i18n.T("model"), celsius()), Y: fromZero(i18n.T("measured"), celsius()),
				Layers: []figure.Layer{layer(figure.Dashed, "", modelShade, pt(0, 0), pt(top, top)), layer(figure.Dots, "", measuredShade, points...)}})
		}
	}
	c.Views = append(c.Views, view)
}
