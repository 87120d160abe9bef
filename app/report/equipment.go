package report

import (
	"cmp"
	"maps"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// equipment returns the section on the machine, the dynamometer, the work and the tools.
func equipment(d *study.Data, result *analysis.Result) []document.Block {
	blocks := []document.Block{setupTable(d.Setup)}

	if radius := d.Setup.Tool.EdgeRadius; radius != nil {
		amount := withUnit(i18n.Number(*radius), i18n.T("µm"))
		blocks = append(blocks, paragraph(i18n.T("The edge has a radius of %s.", amount)))
	}
	if warning := thinRunsWarning(d); warning != "" {
		blocks = append(blocks, paragraph(warning))
	}
	if tools := toolTable(d, result.Base); len(tools.Rows) > 0 {
		blocks = append(blocks, tools)
	}
	return blocks
}

// numberOrBlank writes a number, or a line to write it on.
func numberOrBlank(v *float64) string {
	if v == nil {
		return blankNumber
	}
	return i18n.Number(*v)
}

func wordsOrBlank(text string) string { return cmp.Or(text, blankWords) }

func setupTable(s study.Setup) document.Table {
	var limits []string
	for _, c := range s.Limits.Components() {
		limits = append(limits, c.Symbol()+"\u00a0≤\u00a0"+withUnit(i18n.Number(s.Limits[c]), c.Unit()))
	}

	speed := blankNumber
	if v, known := s.Speed(); known {
		speed = i18n.Digits(v, 3)
	}

	return document.Table{Words: 2, Rows: [][]string{
		{i18n.T("Machine"), wordsOrBlank(s.Machine)},
		{i18n.T("Spindle speeds"), i18n.T("from %s to %s rev/min", numberOrBlank(s.RPMFrom), numberOrBlank(s.RPMTo))},
		{i18n.T("Feeds"), i18n.T("from %s to %s mm/rev", numberOrBlank(s.FeedFrom), numberOrBlank(s.FeedTo))},
		{i18n.T("Dynamometer"), wordsOrBlank(s.Dynamometer)},
		{i18n.T("Its limits"), wordsOrBlank(strings.Join(limits, "; "))},
		{i18n.T("Work material"), wordsOrBlank(s.Material)},
		{i18n.T("Work diameter"), "D = " + numberOrBlank(s.Diameter) + " " + i18n.T("mm")},
		{i18n.T("Tool type and material"), wordsOrBlank(s.Tool.Type) + "; " + wordsOrBlank(s.Tool.Material)},
		{i18n.T("Tool geometry"), toolGeometry(s.Tool)},
		{i18n.T("Spindle speed"), "n = " + numberOrBlank(s.RPM) + " " + i18n.T("rev/min")},
		{i18n.T("Cutting speed"), "V = πDn/1000 = " + speed + " " + i18n.T("m/min")},
	}}
}

func toolGeometry(tool study.Tool) string {
	return strings.Join([]string{
		"α = " + numberOrBlank(tool.Clearance) + "°",
		"α₁ = " + numberOrBlank(tool.MinorClearance) + "°",
		"φ₁ = " + numberOrBlank(tool.MinorPlanAngle) + "°",
		"λ = " + numberOrBlank(tool.Inclination) + "°",
		"r = " + numberOrBlank(tool.NoseRadius) + " " + i18n.T("mm"),
	}, "; ")
}

// toolTable lists the tools that the plan uses.
func toolTable(d *study.Data, base study.Levels) document.Table {
	table := document.Table{
		Caption: i18n.T("The tools"),
		Head:    []string{i18n.T("Tool"), study.Rake.Label(), study.PlanAngle.Label(), i18n.T("Runs")},
		Words:   1,
	}

	tools, runs := analysis.Tools(d)
	for i, tool := range tools {
		name := strconv.Itoa(i + 1)
		if maps.Equal(tool, base) {
			name = i18n.T("%d (base, K = 1)", i+1)
		}
		row := []string{name, levelCell(tool, study.Rake), levelCell(tool, study.PlanAngle), strconv.Itoa(runs[i])}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func forceDiagrams() []document.Block {
	caption := i18n.T("Forces on the cutting wedge (left) and on the tool (right)")
	explanation := i18n.T("The chip presses on the rake face with the normal force N and the friction F; "+
		"the work acts on the flank with N₁ and F₁. Their sum P is measured as three components: "+
		"tangential %s, along the cutting speed; radial %s, along the shank; and axial %s, against the feed.",
		study.Pz.Symbol(), study.Py.Symbol(), study.Px.Symbol())

	return []document.Block{
		figureRow(diagramHeight, caption, figure.Wedge{}, figure.Tool{}),
		paragraph(explanation),
	}
}
