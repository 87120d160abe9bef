package report

import (
	"cmp"
	"math"
	"slices"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

func chain(d *study.Data) []document.Block {
	var used []*study.Calibration
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			if c := d.Calibration(cut.Instrument); c != nil && !slices.Contains(used, c) {
				used = append(used, c)
			}
		}
	}
	for i := range d.Calibrations { // forces that were typed may have been read off a calibration graph
		if len(used) == 0 {
			used = append(used, &d.Calibrations[i])
		}
	}
	adc := i18n.T("Amplifier and ADC")
	if len(used) > 0 {
		adc += "\n" + InstrumentName(used[0].Instrument)
	}
	blocks := []document.Block{document.Figures{Height: 58, Caption: i18n.T("The measuring chain"), Items: []figure.Figure{figure.Chain{
		Links: []string{i18n.T("Tool in the work"), i18n.T("Dynamometer") + "\n" + i18n.Excerpt(d.Setup.Dynamometer), adc,
			i18n.T("Steady mean less the zero"), i18n.T("Calibration graph: force")},
		Signals: []string{"P", i18n.T("mV"), i18n.T("codes"), "A"},
	}}}}
	if len(used) == 0 && !d.Plan.Empty() {
		return append(blocks, document.Paragraph{Text: i18n.T("This study holds no calibration.")})
	}
	for _, c := range used {
		var graphs []figure.Figure
		for _, axis := range study.Components {
			if _, certified := c.Certified[axis]; len(c.Points[axis]) > 0 && !certified {
				g, _ := figure.Calibration(c, axis)
				graphs = append(graphs, g)
			}
		}
		summary := CalibrationTable(c, study.Components)
		summary.Caption = i18n.T("Calibration of %s, %s", InstrumentName(c.Instrument), i18n.Date(c.Date))
		blocks = append(append(blocks, summary), pairs(graphs, 165, i18n.T("Calibration graphs"))...)
		if cross := CrossTalkTable(c); len(cross.Rows) > 0 {
			cross.Caption = i18n.T("Cross-talk: the false load on each channel for 100 units on an axis. It is compensated in every force.")
			blocks = append(blocks, cross)
		}
	}
	return blocks
}

// pairs sets figures two to a row, under one caption.
func pairs(figures []figure.Figure, height float64, caption string) (blocks []document.Block) {
	for from := 0; from < len(figures); from += 2 {
		row := document.Figures{Items: figures[from:min(from+2, len(figures))], Height: height}
		if from+2 >= len(figures) {
			row.Caption = caption
		}
		blocks = append(blocks, row)
	}
	return blocks
}

// InstrumentName translates the one instrument whose name is words.
func InstrumentName(instrument string) string {
	if instrument == "Virtual lathe" {
		return i18n.T("Virtual lathe")
	}
	return instrument
}

// accuracyClass names the strictest of the lab manual's classes that an error meets.
func accuracyClass(uncertainty float64) string {
	switch {
	case math.IsNaN(uncertainty):
		return "—"
	case uncertainty <= 0.005:
		return i18n.T("best (%s)", i18n.Percent(0.005, 1))
	case uncertainty <= 0.015:
		return i18n.T("research (%s)", i18n.Percent(0.015, 1))
	case uncertainty <= 0.03:
		return i18n.T("power sums (%s)", i18n.Percent(0.03, 0))
	}
	return i18n.T("none is met")
}

// CalibrationTable returns the sensitivity and errors of each calibrated axis, a column for each.
func CalibrationTable(c *study.Calibration, axes []study.Component) document.Table {
	t := document.Table{Head: []string{i18n.T("Axis")}, Words: 1, Rows: [][]string{
		{i18n.T("Sensitivity")}, {i18n.T("Non-linearity")}, {i18n.T("Hysteresis")}, {i18n.T("Repeatability")}, {i18n.T("Combined error")}, {i18n.T("Accuracy class")},
	}}
	for _, axis := range axes {
		sensitivity, ok := c.Sensitivity(axis, axis)
		if !ok {
			continue
		}
		column := []string{i18n.Digits(sensitivity, 4) + " " + study.UnitName(c.Unit) + "/" + axis.Unit(), "", "", "", "", i18n.T("by certificate")}
		if curve, err := c.Curve(axis); err == nil && c.Certified[axis] == 0 {
			column = append(column[:1], i18n.Percent(curve.NonLinearity, 2), i18n.Percent(curve.Hysteresis, 2),
				i18n.Percent(curve.Repeatability, 2), i18n.Percent(curve.Uncertainty(), 2), accuracyClass(curve.Uncertainty()))
		}
		t.Head = append(t.Head, axis.Symbol())
		for i := range t.Rows {
			t.Rows[i] = append(t.Rows[i], cmp.Or(column[i], "—"))
		}
	}
	if len(t.Head) == 1 {
		return document.Table{}
	}
	return t
}

// CrossTalkTable returns the cross-talk matrix, with no rows if none of it is known.
func CrossTalkTable(c *study.Calibration) document.Table {
	t, known := document.Table{Head: []string{i18n.T("Load on")}, Words: 1}, false
	for _, axis := range study.Components {
		t.Head = append(t.Head, axis.Symbol())
		row := []string{axis.Symbol()}
		for _, channel := range study.Components {
			if share, ok := c.CrossTalk(channel, axis); ok && channel != axis {
				row, known = append(row, i18n.Fixed(100*share, 2)), true
			} else {
				row = append(row, "—")
			}
		}
		t.Rows = append(t.Rows, row)
	}
	if !known {
		return document.Table{}
	}
	return t
}
