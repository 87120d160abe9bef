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
)

// Usage returns the calculator's results: the forces, and whatever else its inputs allow.
func Usage(u analysis.Usage) []document.Block {
	forces := document.Table{Caption: i18n.T("Forces at %s", u.Levels), Words: 1, Head: []string{"", i18n.T("by the law"), i18n.T("one cut, %s", i18n.Percent(0.95, 0))}}
	for _, c := range u.Forces.Components() {
		forces.Rows = append(forces.Rows, []string{c.Label(), Force(u.Forces[c]), Force(u.Bounds[c].Low) + " … " + Force(u.Bounds[c].High)})
	}
	derived := document.Table{Words: 2, Head: []string{i18n.T("Quantity"), i18n.T("Formula"), i18n.T("value")}}
	add := func(name, formula string, v float64, unit string) {
		if !math.IsNaN(v) {
			derived.Rows = append(derived.Rows, []string{name, notation.Formula(formula), strings.TrimSuffix(i18n.Digits(v, 3)+"\u00a0"+unit, "\u00a0")})
		}
	}
	newtons, mm, kw := i18n.T("N"), i18n.T("mm"), i18n.T("kW")
	add(i18n.T("Resultant"), "√(P_{z}² + P_{y}² + P_{x}²)", u.Resultant, newtons)
	add(i18n.T("Force that bends the work"), "√(P_{z}² + P_{y}²)", u.Bending, newtons)
	add(i18n.T("Thickness of cut"), "a = S·sin φ", u.Thickness, mm)
	add(i18n.T("Width of cut"), "b = t/sin φ", u.Width, mm)
	add(i18n.T("Torque"), "P_{z}·D/2000", u.Torque, i18n.T("N·m"))
	add(i18n.T("Cutting power"), "P_{z}·V/60", u.Power, kw)
	add(i18n.T("Power at the spindle"), "η·N", u.Available, kw)
	add(i18n.T("Force by the wattmeter"), "60·η·N/V", u.ByWattmeter, newtons)
	add(i18n.T("Normal force by theory"), "σ_{0}·t·S·k^{m}", u.NormalByTheory, newtons)
	notes := slices.Clone(u.Warnings)
	for _, fit := range u.Fits {
		if k, assumed, ok := fit.Kienzle(); ok {
			add(i18n.T("Kienzle's %s", notation.Sub("k", "c1.1")), "P_{z} = k_{c1.1}·b·a^{1−mc}", k.Specific, i18n.T("N/mm²"))
			add(i18n.T("Kienzle's %s", "mc"), "", k.Exponent, "")
			notes = append(notes, assumed)
		}
	}
	return []document.Block{forces, derived, document.Paragraph{Text: strings.TrimSpace(strings.Join(notes, " "))}}
}

func useSection(d *study.Data, result *analysis.Result) []document.Block {
	u := analysis.Use(d, result)
	if len(u.Fits) == 0 {
		return nil
	}
	blocks := Usage(u)
	if g, ok := figure.ForceMap(d.Setup, u); ok {
		blocks = append(blocks, document.Figures{Items: []figure.Figure{g}, Height: 300, Caption: i18n.T("Force over feed and depth, with the limits")})
	}
	residuals := figure.Residuals(u.Fits[0])
	return append(blocks, document.Figures{Items: []figure.Figure{residuals[0], residuals[1]}, Height: 170, Caption: i18n.T("Residuals of %s", u.Fits[0].Component.Symbol())},
		document.Paragraph{Text: strings.Join(u.Fits[0].Hints(), " ")})
}

// Compared returns a row for each study's law of a component.
func Compared(studies []analysis.Compared, c study.Component) document.Table {
	common := analysis.Common(studies, c)
	factors := study.Order(common)
	t := document.Table{Caption: c.Symbol() + " " + i18n.T("at %s", common), Words: 2, Head: []string{i18n.T("Study"), i18n.T("Material"), "C"}}
	for _, f := range factors {
		t.Head = append(t.Head, f.Exponent()+" ("+f.Symbol()+")")
	}
	t.Head = append(t.Head, c.Label(), i18n.T("F by the manual"))
	for _, s := range studies {
		row := slices.Repeat([]string{"—"}, len(t.Head))
		row[0], row[1] = s.Name, s.Data.Setup.Material
		if fit := s.Law(c); fit != nil {
			row[2], row[len(row)-2] = i18n.Digits(fit.Law.C, 4), Force(fit.At(common))
			for i, f := range fit.Factors {
				row[3+slices.Index(factors, f)] = i18n.Fixed(fit.Law.Exponents[i], 3)
			}
			if a := fit.Adequacy; a.Err == nil {
				row[len(row)-1] = i18n.Fixed(a.Value.Manual.F, 2) + map[bool]string{true: " ✓", false: " ✗"}[a.Value.Manual.Passed()]
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
