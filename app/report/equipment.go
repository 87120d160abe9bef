package report

import (
	"cmp"
	"maps"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/calc/catalogue"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// equipment returns the section on the machine, the dynamometer, the work and the tools.
func equipment(d *study.Data, result *analysis.Result) []document.Block {
	blocks := []document.Block{setupTable(d)}

	if radius := d.Setup.Tool.EdgeRadius; radius != nil {
		amount := withUnit(i18n.Number(*radius), i18n.T("µm"))
		blocks = append(blocks, paragraph(i18n.T("The edge has a radius of %s.", amount)))
	}
	if warning := catalogue.CheckPlan(d).Text; warning != "" {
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

// setupTable has a line to write on for all that was not entered. Only turning has the work's diameter and
// a lathe tool's angles, so another operation shows those rows only if something in them was entered.
func setupTable(d *study.Data) document.Table {
	s := d.Setup
	var limits []string
	for _, c := range d.Operation().Components() {
		if limit, entered := s.Limits[c]; entered {
			limits = append(limits, c.Symbol()+"\u00a0≤\u00a0"+withUnit(i18n.Number(limit), c.Unit()))
		}
	}

	speed := blankNumber
	if v, known := s.Speed(); known {
		speed = i18n.Digits(v, 3)
	}

	rows := [][]string{
		{i18n.T("Machine"), wordsOrBlank(s.Machine)},
		{i18n.T("Spindle speeds"), i18n.T("from %s to %s rev/min", numberOrBlank(s.RPMFrom), numberOrBlank(s.RPMTo))},
		{i18n.T("Feeds"), i18n.T("from %s to %s mm/rev", numberOrBlank(s.FeedFrom), numberOrBlank(s.FeedTo))},
		{i18n.T("Dynamometer"), wordsOrBlank(s.Dynamometer)},
		{i18n.T("Its limits"), wordsOrBlank(strings.Join(limits, "; "))},
		{i18n.T("Work material"), wordsOrBlank(s.Material)},
	}

	turning := d.Operation() == study.Turning
	diameter := "D = " + numberOrBlank(s.Diameter) + " " + i18n.T("mm")
	switch {
	case turning:
		rows = append(rows, []string{i18n.T("Work diameter"), diameter})
	case s.Diameter != nil:
		rows = append(rows, []string{i18n.T("Diameter"), diameter})
	}

	tool := wordsOrBlank(s.Tool.Type) + "; " + wordsOrBlank(s.Tool.Material)
	rows = append(rows, []string{i18n.T("Tool type and material"), tool})
	if geometry := toolGeometry(s.Tool); turning || geometry != toolGeometry(study.Tool{}) {
		rows = append(rows, []string{i18n.T("Tool geometry"), geometry})
	}
	if teeth := s.Tool.Teeth; teeth != nil || d.Operation() == study.Milling {
		rows = append(rows, []string{i18n.T("Cutter's teeth"), "z = " + numberOrBlank(teeth)})
	}
	if turning || s.RPM != nil {
		rows = append(rows,
			[]string{i18n.T("Spindle speed"), "n = " + numberOrBlank(s.RPM) + " " + i18n.T("rev/min")},
			[]string{i18n.T("Cutting speed"), "V = πDn/1000 = " + speed + " " + i18n.T("m/min")})
	}

	return document.Table{
		Intro:   i18n.T("Table %s describes the set-up.", document.Number),
		Caption: i18n.T("Equipment, work and tool"),
		Words:   2,
		Rows:    rows,
	}
}

func toolGeometry(tool study.Tool) string {
	return strings.Join([]string{
		"α\u00a0=\u00a0" + numberOrBlank(tool.Clearance) + "°",
		"α₁\u00a0=\u00a0" + numberOrBlank(tool.MinorClearance) + "°",
		"φ₁\u00a0=\u00a0" + numberOrBlank(tool.MinorPlanAngle) + "°",
		"λ\u00a0=\u00a0" + numberOrBlank(tool.Inclination) + "°",
		"r\u00a0=\u00a0" + numberOrBlank(tool.NoseRadius) + " " + i18n.T("mm"),
	}, "; ")
}

// toolTable lists the tools that the plan uses.
func toolTable(d *study.Data, base study.Levels) document.Table {
	table := document.Table{
		Intro:   i18n.T("Table %s lists the tools' angles.", document.Number),
		Caption: i18n.T("The tools"),
		Head:    []string{i18n.T("Tool"), study.Rake.Label(), study.PlanAngle.Label(), i18n.T("Number of runs")},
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

// forceDiagrams returns the wedge, which every operation has, and the operation's own tool if it is known.
func forceDiagrams(operation study.Operation) []document.Block {
	caption := i18n.T("Forces on the cutting wedge (left) and on the tool (right)")
	row := figureRow(diagramHeight, caption, figure.Wedge{AnyTool: operation != study.Turning})
	row.Intro = i18n.T("The chip presses on the rake face with the normal force N and the friction F; "+
		"the work acts on the flank with N₁ and F₁ (figure %s).", document.Number)

	switch operation {
	case study.Turning:
		row.Items = append(row.Items, figure.Tool{})
		row.Intro += " " + i18n.T("Their sum P is measured as three components: tangential %s, along the cutting "+
			"speed; radial %s, along the shank; and axial %s, against the feed.",
			study.Pz.Symbol(), study.Py.Symbol(), study.Px.Symbol())
	case study.Drilling:
		row.Items = append(row.Items, figure.Drill{})
		row.Intro += " " + i18n.T("On a drill the radial forces of the two lips cancel. "+
			"What remains is the axial force, against the feed, and the torque M.")
	case study.Milling:
		row.Items = append(row.Items, figure.Cutter{})
		row.Intro += " " + i18n.T("A cutter's tooth bears the tangential force %s and the radial force %s; "+
			"%s acts along the cutter's axis.", study.Pz.Symbol(), study.Py.Symbol(), study.Px.Symbol())
	default:
		row.Caption = i18n.T("Forces on the cutting wedge")
	}
	return []document.Block{row}
}
