package surface

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/plan"
)

// Coding writes how each factor is coded: x1 = (V − 130)/70.
func Coding(response analysis.Response) string {
	var formulas []string
	for i, r := range response.Data.Ranges {
		centre := r.Natural(0)
		sign := "−"
		if centre < 0 {
			sign = "+"
		}
		coded := notation.Sub("x", strconv.Itoa(i+1))
		formula := fmt.Sprintf("%s = (%s %s %s)/%s",
			coded, response.Factors[i], sign, i18n.Number(math.Abs(centre)), i18n.Number(r.High-centre))
		formulas = append(formulas, calc.Unbroken(formula))
	}
	return strings.Join(formulas, ";  ")
}

// Coefficients returns a surface's terms in coded and in natural units.
func Coefficients(fit *analysis.Surface) calc.Table {
	table := calc.Table{
		Caption: i18n.T("Coefficients of %s, with their 95 %% intervals", fit.Name),
		Head:    []string{i18n.T("Term"), i18n.T("coded"), "±", i18n.T("natural"), "±", i18n.T("significant")},
		Words:   1,
	}
	for _, natural := range fit.Natural {
		// A removed linear term comes back in natural units if a square or a product of it stays.
		var coded *plan.Coefficient
		if i := slices.IndexFunc(fit.Coded, func(c plan.Coefficient) bool { return c.Term == natural.Term }); i >= 0 {
			coded = &fit.Coded[i]
		}
		table.Rows = append(table.Rows, coefficientRow(wording.TermName(fit.Response, natural.Term), coded, natural))
	}
	for i, shift := range fit.Shifts {
		table.Rows = append(table.Rows, coefficientRow(i18n.T("block %s", fit.Blocks[i+1]), &shift, shift))
	}
	return table
}

// coefficientRow writes a term, which has no coded coefficient if it was removed.
func coefficientRow(name string, coded *plan.Coefficient, natural plan.Coefficient) []string {
	value := calc.Digits(natural.Value, 6)
	interval := calc.Digits(natural.Interval, 2)
	if coded == nil {
		return []string{name, "—", "—", value, interval, i18n.T("removed")}
	}
	codedValue := calc.Digits(coded.Value, 4)
	codedInterval := calc.Digits(coded.Interval, 2)
	return []string{name, codedValue, codedInterval, value, interval, significance(*coded)}
}

func significance(c plan.Coefficient) string {
	switch {
	case !calc.Known(c.Interval):
		return "—"
	case c.Insignificant():
		return "✗ " + i18n.T("no")
	}
	return i18n.T("yes")
}

// RunTable returns an experiment's runs, in their order: the number, the levels, then the responses.
func RunTable(d *study.Data, series *study.Series) calc.Table {
	variables := series.Experiment.Variables
	responses := analysis.ResponseNames(series)

	table := calc.Table{
		Caption: i18n.T("The runs, in the order of cutting"),
		Head:    []string{i18n.T("Run")},
	}
	if fixed := series.Fixed(); len(fixed) > 0 {
		table.Caption += ", " + i18n.T("at %s", fixed)
	}
	for _, v := range variables {
		table.Head = append(table.Head, v.Label())
	}
	table.Head = append(table.Head, responses...)

	measure := analysis.Measurer(d)
	for i, run := range series.Runs {
		row := []string{strconv.Itoa(d.Plan.Number(series, i))}
		for _, v := range variables {
			row = append(row, i18n.Short(run.Levels[v.Factor]))
		}
		for _, name := range responses {
			cell := ""
			if value, measured := measure(run, name); measured {
				cell = i18n.Short(value)
			}
			row = append(row, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
