package chip

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/surface"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	model "cutlab/models/chip"
	"cutlab/models/plan"
)

// mixture is a coolant's active sulphur, bound sulphur and chlorine, in per cent.
type mixture [additives]float64

const additives = 3

func coolant() calc.Calculator {
	return calc.Calculator{
		Key:   "chip coolant",
		Name:  i18n.T("Coolant"),
		Title: i18n.T("Coolant and chip compression"),
		Caveat: i18n.T("The coding of Datsenko and Antoniuk (2015). Their coefficients are lost, " +
			"so m = 1 − ξ/ξ₀ is fitted on your own trials, all made at the settings of the dry cut."),
		Declare: declareCoolant,
	}
}

// coolantCase fits the coolant's effect m = 1 − ξ/ξ₀ on trials, and predicts it for a mixture.
type coolantCase struct {
	*calc.Case
	dry     float64
	order   float64
	mixture mixture

	fit *analysis.Surface
}

func additiveInputs(m *mixture) []*calc.Input {
	share := calc.Between(0, 100)
	return []*calc.Input{
		{
			Group:   i18n.T("Predict at"),
			Key:     "active-sulphur",
			Name:    i18n.T("active sulphur"),
			Symbol:  "S_{a}",
			Unit:    unit.Percent,
			Value:   &m[0],
			Default: 0.5,
			Limits:  share,
			Usual:   calc.Between(0, 1),
		},
		{
			Key:     "bound-sulphur",
			Name:    i18n.T("bound sulphur"),
			Symbol:  "S_{b}",
			Unit:    unit.Percent,
			Value:   &m[1],
			Default: 0.25,
			Limits:  share,
			Usual:   calc.Between(0, 0.5),
		},
		{
			Key:     "chlorine",
			Name:    i18n.T("chlorine"),
			Symbol:  "Cl",
			Unit:    unit.Percent,
			Value:   &m[2],
			Default: 5,
			Limits:  share,
			Usual:   calc.Between(0, 10),
		},
	}
}

func declareCoolant(k *calc.Case) {
	c := &coolantCase{Case: k}
	k.Inputs = []*calc.Input{
		{
			Key:      "dry",
			Name:     i18n.T("compression when dry"),
			Symbol:   "ξ_{0}",
			Value:    &c.dry,
			Default:  calc.None,
			Limits:   possibleCompression,
			Required: true,
		},
		surface.OrderInput(&c.order, plan.Linear),
	}
	k.Inputs = append(k.Inputs, additiveInputs(&c.mixture)...)

	k.Columns = append(additiveInputs(new(mixture)), compressionColumn())
	for _, column := range k.Columns {
		column.Required = true
	}
	k.RowsHint = i18n.T("A row for each coolant: its active sulphur, bound sulphur and chlorine, and ξ.")
	k.Solve = c.solve
}

func (c *coolantCase) solve() error {
	c.Views = []calc.View{{Name: i18n.T("Trials"), Sheet: true}}
	trials := c.trials()
	data, err := model.Coolant(c.dry, trials)
	if len(c.Entries.Rows) == 0 {
		c.offerTrials(data.Ranges)
	}
	if err != nil || len(trials) == 0 {
		return calc.Needs(i18n.Errorf("Enter ξ of a dry cut, and ξ of the same cut with four or more coolants."))
	}

	response := analysis.Response{Name: "m", Data: data}
	for _, column := range c.Columns[:additives] {
		response.Factors = append(response.Factors, column.Symbol)
	}
	fit, problem := analysis.FitSurface(response, plan.Terms(additives, plan.Order(c.order)))
	if problem != nil {
		return wording.SurfaceError(problem)
	}
	c.fit = fit
	c.Warnings = append(c.Warnings, wording.SurfaceWarnings(fit)...)
	c.warnOutsideTrials(data.Levels)

	effect := fit.At(c.mixture[:]...)
	compression := c.dry * (1 - effect)
	c.Add("effect", i18n.T("coolant's effect"), "m", effect, "")
	c.Add("compression", i18n.T("with the coolant"), "ξ = ξ_{0}·(1 − m)", compression, "")
	surface.AddFit(c.Case, fit)
	c.Verdict = i18n.T("This coolant takes the chip compression from %s to %s.",
		calc.Digits(c.dry, 3), calc.Digits(compression, 3))

	c.Views[0].Graphs = c.drawEffects
	c.Views = append(c.Views, calc.View{
		Name:     i18n.T("Coefficients"),
		Formulas: []string{wording.CodedEquation(fit), surface.Coding(fit.Response)},
		Tables:   []calc.Table{surface.Coefficients(fit)},
	})
	return nil
}

func (c *coolantCase) trials() []model.Trial {
	var trials []model.Trial
	for _, row := range c.CompleteRows() {
		trials = append(trials, model.Trial{
			ActiveSulphur: row["active-sulphur"],
			BoundSulphur:  row["bound-sulphur"],
			Chlorine:      row["chlorine"],
			Compression:   row["compression"],
		})
	}
	return trials
}

// offerTrials offers to fill the table with the corners and the centre of the additives' ranges.
func (c *coolantCase) offerTrials(ranges []plan.Range) {
	layOut := func(entries *study.Model) {
		corners, _ := plan.Factorial(additives, 2) // the arguments are valid
		centre := make([]float64, additives)
		for _, coded := range append(corners, centre) {
			row := study.Inputs{}
			for i, r := range ranges {
				row[c.Columns[i].Key] = r.Natural(coded[i])
			}
			entries.Rows = append(entries.Rows, row)
		}
	}
	c.Offer(i18n.T("Lay out nine trials"), calc.EditEntries(c.Key, layOut))
}

func (c *coolantCase) warnOutsideTrials(trials [][]float64) {
	for i, column := range c.Columns[:additives] {
		var levels []float64
		for _, trial := range trials {
			levels = append(levels, trial[i])
		}
		tried := calc.Between(slices.Min(levels), slices.Max(levels))
		c.WarnOutside(column.Symbol, c.mixture[i], tried, i18n.T("the trials"))
	}
}

func (c *coolantCase) drawEffects() []figure.Graph {
	const steps = 20 // a curve is at most a parabola
	g := figure.Graph{
		Title: i18n.T("The coolant's effect against each additive"),
		X:     sketch.Axis("x", i18n.T("coded")),
		Y:     sketch.Axis("m", ""),
	}
	for i, r := range c.fit.Data.Ranges {
		curve := figure.Sampled(-1, 1, steps, func(coded float64) float64 {
			changed := c.mixture
			changed[i] = r.Natural(coded)
			return c.fit.At(changed[:]...)
		})
		g.Layers = append(g.Layers, sketch.Line(c.Columns[i].Name, sketch.Model+i, curve...))
	}
	return []figure.Graph{g}
}
