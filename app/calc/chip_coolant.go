package calc

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/chip"
	"cutlab/models/plan"
)

func additives(at *[3]float64) []*Input {
	return []*Input{
		number(&at[0], "active-sulphur", i18n.T("active sulphur"), "S_{a}", "%", 0.5).within(0, 100).usual(0, 1),
		number(&at[1], "bound-sulphur", i18n.T("bound sulphur"), "S_{b}", "%", 0.25).within(0, 100).usual(0, 0.5),
		number(&at[2], "chlorine", i18n.T("chlorine"), "Cl", "%", 5).within(0, 100).usual(0, 10)}
}

func chipCoolant() Calculator {
	return Calculator{Key: "chip coolant", Topic: Chip, Name: i18n.T("Coolant"), Title: i18n.T("Coolant and chip compression"),
		Caveat: i18n.T("The coding of Datsenko and Antoniuk (2015). Their coefficients are lost, so m = 1 − ξ/ξ₀ is fitted on your own trials, all made at the settings of the dry cut."),
		declare: func(k *Case) {
			var dry, order float64
			var at [3]float64
			k.Inputs = append([]*Input{number(&dry, "dry", i18n.T("compression when dry"), "ξ_{0}", "", none).within(0.1, 100).required(),
				choice(&order, "model", i18n.T("polynomial"), Orders()...)}, additives(&at)...)
			k.Inputs[2].under(i18n.T("Predict at"))
			k.Columns = append(additives(new([3]float64)), compressionInput(nil, "ξ").headed("", "xi"))
			for _, c := range k.Columns {
				c.required()
			}
			k.RowsHint = i18n.T("A row for each coolant: its active sulphur, bound sulphur and chlorine, and ξ.")
			k.solve = func() error { return k.solveCoolant(dry, plan.Order(order), at) }
		}}
}

func (k *Case) solveCoolant(dry float64, order plan.Order, at [3]float64) error {
	k.Views = []View{{Name: i18n.T("Trials"), Sheet: true}}
	var trials []chip.Trial
	for _, row := range k.rows() {
		trials = append(trials, chip.Trial{ActiveSulphur: row["active-sulphur"], BoundSulphur: row["bound-sulphur"], Chlorine: row["chlorine"], Compression: row["compression"]})
	}
	data, err := chip.Coolant(dry, trials)
	if len(k.Entries.Rows) == 0 {
		k.Actions = append(k.Actions, k.changing(i18n.T("Lay out nine trials"), func(m *study.Model) {
			corners, _ := plan.Factorial(3, 2) // the arguments are valid
			for _, x := range append(corners, make([]float64, 3)) {
				row := study.Inputs{}
				for j, r := range data.Ranges {
					row[k.Columns[j].Key] = r.Natural(x[j])
				}
				m.Rows = append(m.Rows, row)
			}
		}))
	}
	if err != nil || len(trials) == 0 {
		return NeedsError{i18n.Errorf("Enter ξ of a dry cut, and ξ of the same cut with four or more coolants.")}
	}
	fit, err := analysis.Response{Name: "m", Factors: []string{k.Columns[0].Symbol, k.Columns[1].Symbol, k.Columns[2].Symbol}, Data: data}.Fit(plan.Terms(3, order))
	if err != nil {
		return err
	}
	k.Warnings = append(k.Warnings, fit.Warnings()...)
	for j, c := range k.Columns[:3] {
		var levels []float64
		for _, run := range data.Levels {
			levels = append(levels, run[j])
		}
		k.outside(c.Symbol, at[j], slices.Min(levels), slices.Max(levels), i18n.T("the trials"))
	}
	m := fit.At(at[:]...)
	k.add("effect", i18n.T("coolant's effect"), "m", m, "")
	k.add("compression", i18n.T("with the coolant"), "ξ = ξ_{0}·(1 − m)", dry*(1-m), "")
	k.describe(fit)
	k.Verdict = i18n.T("This coolant takes the chip compression from %s to %s.", digits(dry, 3), digits(dry*(1-m), 3))
	k.Views[0].Graphs = func() []figure.Graph {
		g := figure.Graph{Title: i18n.T("The coolant's effect against each additive"), X: axis("x", i18n.T("coded")), Y: axis("m", "")}
		for j, r := range data.Ranges {
			g.Layers = append(g.Layers, line(k.Columns[j].Name, j+1, figure.Sampled(-1, 1, 20, func(x float64) float64 {
				levels := at
				levels[j] = r.Natural(x)
				return fit.At(levels[:]...)
			})))
		}
		return one(g)
	}
	k.Views = append(k.Views, View{Name: i18n.T("Coefficients"), Formulas: []string{fit.Equation(true), coding(fit.Response)}, Tables: []Table{Coefficients(fit)}})
	return nil
}
