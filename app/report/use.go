package report

import (
	"math"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// usingTheLaws returns the section with the calculator's results, the force map and the residuals.
func usingTheLaws(d *study.Data, result *analysis.Result) []document.Block {
	usage := analysis.Use(d, result)
	if len(usage.Fits) == 0 {
		return nil
	}

	blocks := Usage(usage, wording.UsageWarnings(usage))
	if forceMap, ok := figure.ForceMap(d.Setup, usage); ok {
		caption := i18n.T("Force over feed and depth, with the limits")
		blocks = append(blocks, figureRow(forceMapHeight, caption, forceMap))
	}

	fit := usage.Fits[0]
	residuals := figure.Residuals(fit)
	caption := i18n.T("Residuals of %s", fit.Component.Symbol())
	return append(blocks,
		figureRow(residualsHeight, caption, residuals[0], residuals[1]),
		paragraph(wording.Hints(fit)...))
}

// quantity is a row of the table of what follows from the forces.
type quantity struct {
	name, formula string
	value         float64 // NaN if its inputs are not all given
	unit          string
}

// Usage returns the calculator's results: the forces, whatever else its inputs
// allow, and some warnings under them.
func Usage(u analysis.Usage, warnings []string) []document.Block {
	quantities := derivedQuantities(u)
	notes := slices.Clone(warnings)
	for _, fit := range u.Fits {
		if k, ok := fit.Kienzle(); ok {
			quantities = append(quantities, kienzleQuantities(k)...)
			notes = append(notes, wording.KienzleAssumptions(k))
		}
	}

	return []document.Block{
		predictionTable(u),
		quantityTable(quantities),
		paragraph(strings.TrimSpace(strings.Join(notes, " "))),
	}
}

func predictionTable(u analysis.Usage) document.Table {
	table := document.Table{
		Caption: i18n.T("Forces at %s", u.Levels),
		Head:    []string{"", i18n.T("by the law"), i18n.T("one cut, %s", i18n.Percent(confidence, 0))},
		Words:   1,
	}
	for _, c := range u.Forces.Components() {
		row := []string{c.Label(), wording.Force(u.Forces[c]), between(u.Bounds[c], wording.Force)}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func derivedQuantities(u analysis.Usage) []quantity {
	return []quantity{
		{i18n.T("Resultant"), "√(P_{z}² + P_{y}² + P_{x}²)", u.Resultant, i18n.T("N")},
		{i18n.T("Force that bends the work"), "√(P_{z}² + P_{y}²)", u.Bending, i18n.T("N")},
		{i18n.T("Thickness of cut"), "a = S·sin φ", u.Thickness, i18n.T("mm")},
		{i18n.T("Width of cut"), "b = t/sin φ", u.Width, i18n.T("mm")},
		{i18n.T("Torque"), "P_{z}·D/2000", u.Torque, i18n.T("N·m")},
		{i18n.T("Cutting power"), "P_{z}·V/60", u.Power, i18n.T("kW")},
		{i18n.T("Power at the spindle"), "η·N", u.Available, i18n.T("kW")},
		{i18n.T("Force by the wattmeter"), "60·η·N/V", u.ByWattmeter, i18n.T("N")},
		{i18n.T("Normal force by theory"), "σ_{0}·t·S·k^{m}", u.NormalByTheory, i18n.T("N")},
	}
}

func kienzleQuantities(k analysis.Kienzle) []quantity {
	return []quantity{
		{
			name:    i18n.T("Kienzle's %s", notation.Sub("k", "c1.1")),
			formula: "P_{z} = k_{c1.1}·b·a^{1−mc}",
			value:   k.Specific,
			unit:    i18n.T("N/mm²"),
		},
		{name: i18n.T("Kienzle's %s", "mc"), value: k.Exponent},
	}
}

func quantityTable(quantities []quantity) document.Table {
	table := document.Table{Head: []string{i18n.T("Quantity"), i18n.T("Formula"), i18n.T("value")}, Words: 2}
	for _, q := range quantities {
		if !math.IsNaN(q.value) {
			row := []string{q.name, notation.Formula(q.formula), withUnit(i18n.Digits(q.value, 3), q.unit)}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

// StudyTable returns a row for each study's law of a component.
func StudyTable(studies []analysis.Compared, c study.Component) document.Table {
	common := analysis.CommonLevels(studies, c)
	table := document.Table{
		Caption: c.Symbol() + " " + i18n.T("at %s", common),
		Head:    []string{i18n.T("Study"), i18n.T("Material"), "C"},
		Words:   2,
	}
	for _, factor := range study.Order(common) {
		table.Head = append(table.Head, exponentHead(factor))
	}
	table.Head = append(table.Head, c.Label(), i18n.T("F by the manual"))

	for _, s := range studies {
		row := []string{s.Name, s.Data.Setup.Material}
		if fit := s.Result.Law(c); fit != nil {
			row = append(row, lawCells(fit, common)...)
		}
		for len(row) < len(table.Head) {
			row = append(row, absent)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// lawCells writes a law's C and exponents, its force at some levels, and its F if it was tested.
func lawCells(fit *analysis.Fit, levels study.Levels) []string {
	cells := []string{wording.Constant(fit.Law.C)}
	for _, factor := range study.Order(levels) {
		cell := absent
		if slices.Contains(fit.Factors, factor) {
			cell = wording.Exponent(fit.Exponent(factor))
		}
		cells = append(cells, cell)
	}
	cells = append(cells, wording.Force(fit.At(levels)))
	if !fit.Adequacy.OK() {
		return cells
	}

	test := fit.Adequacy.Value.Manual
	mark := " ✗"
	if test.Passed() {
		mark = " ✓"
	}
	return append(cells, i18n.Fixed(test.F, 2)+mark)
}
