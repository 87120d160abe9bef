package cli

import (
	"cutlab/app/analysis"
	"cutlab/app/calc/surface"
	"cutlab/app/i18n"
	"cutlab/app/wording"
	"cutlab/models/plan"
)

type surfaceOutput struct {
	Model     string                     `json:"model"`
	Runs      int                        `json:"runs"`
	Terms     map[string]float64         `json:"terms"`
	Intervals map[string]*float64        `json:"intervals"`
	Coded     map[string]coefficientJSON `json:"coded"`
	Coding    map[string][2]float64      `json:"coding"`
	Blocks    map[string]float64         `json:"blocks"`
	R2        float64                    `json:"r2"`
	Deviation *float64                   `json:"deviation"`
	LackOfFit *lackOfFitJSON             `json:"lack_of_fit"`
	Residuals []float64                  `json:"residuals"`
	Lowest    extremeJSON                `json:"lowest"`
	Highest   extremeJSON                `json:"highest"`
	tablesRead
	warned
	fit *analysis.Surface
}

type coefficientJSON struct {
	Value       float64  `json:"value"`
	Interval    *float64 `json:"interval"`
	Significant *bool    `json:"significant"`
}

type lackOfFitJSON struct {
	F        float64 `json:"F"`
	Critical float64 `json:"critical"`
	P        float64 `json:"p"`
	Adequate bool    `json:"adequate"`
}

type extremeJSON struct {
	Levels map[string]float64 `json:"levels"`
	Value  float64            `json:"value"`
}

func newSurfaceOutput(fit *analysis.Surface, polynomial string) *surfaceOutput {
	lowest, highest := fit.Extremes()
	o := &surfaceOutput{
		Model:     polynomial,
		Runs:      len(fit.Residuals),
		Terms:     map[string]float64{},
		Intervals: map[string]*float64{},
		Coded:     map[string]coefficientJSON{},
		Coding:    map[string][2]float64{},
		Blocks:    map[string]float64{},
		R2:        fit.R2,
		Deviation: number(fit.Deviation),
		Residuals: fit.Residuals,
		Lowest:    newExtremeJSON(fit, lowest),
		Highest:   newExtremeJSON(fit, highest),
		fit:       fit,
	}
	for _, c := range fit.Natural {
		key := fit.TermKey(c.Term)
		o.Terms[key] = c.Value
		o.Intervals[key] = number(c.Interval)
	}
	for _, c := range fit.Coded {
		o.Coded[fit.TermKey(c.Term)] = newCoefficientJSON(c)
	}
	for i, name := range fit.Factors {
		o.Coding[name] = [2]float64{fit.Ranges[i].Low, fit.Ranges[i].High}
	}
	for i, shift := range fit.Shifts {
		o.Blocks[fit.Blocks[i+1]] = shift.Value // the others are measured from the first block
	}
	if test := fit.LackOfFit; test != nil {
		o.LackOfFit = &lackOfFitJSON{F: test.F, Critical: test.Critical, P: test.P, Adequate: test.F <= test.Critical}
	}
	return o
}

func newCoefficientJSON(c plan.Coefficient) coefficientJSON {
	coded := coefficientJSON{Value: c.Value, Interval: number(c.Interval)}
	if coded.Interval != nil {
		coded.Significant = new(!c.Insignificant())
	}
	return coded
}

func newExtremeJSON(fit *analysis.Surface, levels []float64) extremeJSON {
	extreme := extremeJSON{Levels: map[string]float64{}, Value: fit.At(levels...)}
	for i, name := range fit.Factors {
		extreme.Levels[name] = levels[i]
	}
	return extreme
}

func (o *surfaceOutput) text() []string {
	coefficients := surface.Coefficients(o.fit)
	lines := []string{wording.NaturalEquation(o.fit)}
	lines = append(lines, columns(coefficients.Head, coefficients.Rows)...)
	lines = append(lines, "R² = "+i18n.Fixed(o.R2, 5))
	if test := o.LackOfFit; test != nil {
		lines = append(lines, i18n.T("Lack of fit: F = %s, and up to %s passes.",
			i18n.Digits(test.F, 3), i18n.Digits(test.Critical, 3)))
	}

	head := append([]string{"", o.fit.Name}, o.fit.Factors...)
	extremes := [][]string{
		o.extremeRow(i18n.T("the lowest"), o.Lowest),
		o.extremeRow(i18n.T("the highest"), o.Highest),
	}
	return append(lines, columns(head, extremes)...)
}

func (o *surfaceOutput) extremeRow(name string, extreme extremeJSON) []string {
	row := []string{name, i18n.Digits(extreme.Value, 5)}
	for _, factor := range o.fit.Factors {
		row = append(row, i18n.Digits(extreme.Levels[factor], 4))
	}
	return row
}
