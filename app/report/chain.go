package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/calibration"
)

// The lab manual's classes of accuracy, as the greatest combined error of each.
const (
	bestAccuracy     = 0.005
	researchAccuracy = 0.015
	workshopAccuracy = 0.03 // enough for sums of power and strength
)

// measuringChain returns the section with the chain's diagram and the calibrations.
func measuringChain(d *study.Data) []document.Block {
	calibrations := reportedCalibrations(d)
	blocks := []document.Block{chainDiagram(d, calibrations)}

	if len(calibrations) == 0 && !d.Plan.Empty() {
		blocks = append(blocks, paragraph(i18n.T("This study holds no calibration.")))
	}
	for _, calibration := range calibrations {
		blocks = append(blocks, calibrationBlocks(calibration, d.Operation().Components())...)
		blocks = append(blocks, forceWorking(d, calibration)...)
		if len(calibrations) > 1 {
			blocks = append(blocks, paragraph(runsCalibratedBy(d, calibration)))
		}
	}
	return blocks
}

// reportedCalibrations returns those that the cuts were made with. If there are
// none, it returns the study's first: typed forces may have been read off its graph.
func reportedCalibrations(d *study.Data) (used []*study.Calibration) {
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			calibration := d.CalibrationOf(cut)
			if calibration != nil && !slices.Contains(used, calibration) {
				used = append(used, calibration)
			}
		}
	}

	first := slices.IndexFunc(d.Calibrations, func(c study.Calibration) bool { return !c.Draft })
	if len(used) == 0 && first >= 0 {
		return []*study.Calibration{&d.Calibrations[first]}
	}
	return used
}

// runsCalibratedBy says which runs have cuts that were made with a calibration.
func runsCalibratedBy(d *study.Data, c *study.Calibration) string {
	var numbers []string
	for at, run := range d.Plan.Runs() {
		if slices.ContainsFunc(run.Cuts, func(cut study.Cut) bool { return d.CalibrationOf(cut) == c }) {
			numbers = append(numbers, strconv.Itoa(at.Number))
		}
	}
	return i18n.T("The calibration above gives the forces of cuts in runs %s.", strings.Join(numbers, ", "))
}

// hasRecordedReadings reports whether some cut came through the chain, and not from a table or the keyboard.
func hasRecordedReadings(d *study.Data) bool {
	recorded := func(cut study.Cut) bool { return cut.Instrument != "" && cut.Origin != study.Typed }
	for _, run := range d.Plan.Runs() {
		if slices.ContainsFunc(run.Cuts, recorded) {
			return true
		}
	}
	return false
}

// chainDiagram draws the measuring chain, and calls it typical unless the study shows that it was used.
func chainDiagram(d *study.Data, calibrations []*study.Calibration) document.Figures {
	recorded := hasRecordedReadings(d)
	converter := i18n.T("Amplifier and ADC")
	if recorded && len(calibrations) > 0 {
		converter += "\n" + InstrumentName(calibrations[0].Instrument)
	}

	chain := figure.Chain{
		Links: []string{
			i18n.T("Tool in the work"),
			i18n.T("Dynamometer") + "\n" + i18n.Excerpt(d.Setup.Dynamometer),
			converter,
			i18n.T("Steady mean less the zero"),
			i18n.T("Calibration graph: force"),
		},
		Signals: []string{"P", i18n.T("mV"), i18n.T("codes"), "A"},
	}
	row := figureRow(chainHeight, i18n.T("The measuring chain"), chain)
	row.Intro = i18n.T("Figure %s shows how a force is measured.", document.Number)
	if !recorded {
		row.Caption = i18n.T("A typical measuring chain")
		row.Intro = i18n.T("Figure %s shows a typical way to measure a force. "+
			"It is not a record of this study's equipment.", document.Number)
	}
	return row
}

func calibrationBlocks(c *study.Calibration, axes []study.Component) []document.Block {
	summary := CalibrationTable(c, axes)
	summary.Caption = i18n.T("Calibration of %s, %s", InstrumentName(c.Instrument), i18n.Date(c.Date))
	summary.Intro = i18n.T("Table %s gives the dynamometer's sensitivity and errors.", document.Number)
	blocks := []document.Block{summary}

	var graphs []figure.Figure
	for _, axis := range axes {
		_, certified := c.Certified[axis]
		if len(c.Points[axis]) > 0 && !certified {
			graph, _ := figure.Calibration(c, axis)
			graphs = append(graphs, graph)
		}
	}
	blocks = append(blocks, figurePairs(calibrationHeight, i18n.T("Calibration graphs"), graphs)...)

	if crossTalk := crossTalkTable(c, axes); len(crossTalk.Rows) > 0 {
		crossTalk.Caption = i18n.T("Cross-talk, in percent")
		crossTalk.Intro = i18n.T("Table %s gives the cross-talk c: the false load on a column's channel "+
			"for 100 units on a row's axis. It is compensated in every force.", document.Number)
		blocks = append(blocks, crossTalk)
	}
	for _, axis := range c.Certified.Components() {
		if !c.HasCrossTalk(axis) {
			note := i18n.T("%s is calibrated by certificate, and its cross-talk is not compensated.", axis.Symbol())
			blocks = append(blocks, paragraph(note))
		}
	}
	return blocks
}

// InstrumentName translates the one instrument whose name is words.
func InstrumentName(instrument string) string {
	if instrument == latheInstrument {
		return i18n.T("Virtual lathe")
	}
	return instrument
}

// accuracyClass names the strictest of the lab manual's classes that a curve meets.
// There is none until all three of its errors are known.
func accuracyClass(curve calibration.Curve) string {
	uncertainty := curve.Uncertainty()
	switch {
	case math.IsNaN(curve.NonLinearity + curve.Hysteresis + curve.Repeatability):
		return absent
	case uncertainty <= bestAccuracy:
		return i18n.T("best (%s)", i18n.Percent(bestAccuracy, 1))
	case uncertainty <= researchAccuracy:
		return i18n.T("research (%s)", i18n.Percent(researchAccuracy, 1))
	case uncertainty <= workshopAccuracy:
		return i18n.T("power sums (%s)", i18n.Percent(workshopAccuracy, 0))
	}
	return i18n.T("none is met")
}

// CalibrationTable returns the sensitivity and errors of each calibrated axis,
// a column for each. It has no rows if no axis is calibrated.
func CalibrationTable(c *study.Calibration, axes []study.Component) document.Table {
	table := document.Table{
		Head:  []string{i18n.T("Axis")},
		Words: 1,
		Rows: [][]string{
			{i18n.T("Sensitivity")},
			{i18n.T("Non-linearity")},
			{i18n.T("Hysteresis")},
			{i18n.T("Repeatability")},
			{i18n.T("Combined error")},
			{i18n.T("Accuracy class")},
		},
	}

	for _, axis := range axes {
		column, calibrated := calibrationColumn(c, axis)
		if !calibrated {
			continue
		}
		table.Head = append(table.Head, axis.Symbol())
		for i, cell := range column {
			table.Rows[i] = append(table.Rows[i], cell)
		}
	}

	if len(table.Head) == 1 {
		return document.Table{}
	}
	return table
}

func calibrationColumn(c *study.Calibration, axis study.Component) (column []string, calibrated bool) {
	slope, calibrated := c.Sensitivity(axis, axis)
	if !calibrated {
		return nil, false
	}
	sensitivity := i18n.Digits(slope, 4) + " " + study.UnitName(c.Unit) + "/" + axis.Unit()

	curve, err := c.Curve(axis)
	if err != nil || c.Certified[axis] != 0 {
		return []string{sensitivity, absent, absent, absent, absent, i18n.T("by certificate")}, true
	}
	return []string{
		sensitivity,
		i18n.Percent(curve.NonLinearity, 2),
		i18n.Percent(curve.Hysteresis, 2),
		i18n.Percent(curve.Repeatability, 2),
		i18n.Percent(curve.Uncertainty(), 2),
		accuracyClass(curve),
	}, true
}

// CrossTalkTable returns the cross-talk matrix in percent, with no rows if none of it is known.
func CrossTalkTable(c *study.Calibration) document.Table { return crossTalkTable(c, study.Components) }

func crossTalkTable(c *study.Calibration, axes []study.Component) document.Table {
	table := document.Table{Head: []string{i18n.T("Loaded axis")}, Words: 1}
	anyKnown := false
	for _, axis := range axes {
		row := emptyRow(axis.Symbol(), 1+len(axes))
		for i, channel := range axes {
			share, known := c.CrossTalk(channel, axis)
			if known && channel != axis {
				row[1+i] = i18n.Fixed(100*share, 2)
				anyKnown = true
			}
		}
		table.Head = append(table.Head, i18n.T("channel %s", axis.Symbol()))
		table.Rows = append(table.Rows, row)
	}

	if !anyKnown {
		return document.Table{}
	}
	return table
}
