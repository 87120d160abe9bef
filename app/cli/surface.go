package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/importer"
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

func newSurface(fit *analysis.Surface, model string) *surfaceOutput {
	o := &surfaceOutput{Model: model, Runs: len(fit.Residuals), R2: fit.R2, Deviation: number(fit.Deviation), Residuals: fit.Residuals, fit: fit,
		Terms: map[string]float64{}, Intervals: map[string]*float64{}, Coded: map[string]coefficientJSON{}, Coding: map[string][2]float64{}, Blocks: map[string]float64{}}
	for _, c := range fit.Natural {
		o.Terms[fit.TermKey(c.Term)], o.Intervals[fit.TermKey(c.Term)] = c.Value, number(c.Interval)
	}
	for _, c := range fit.Coded {
		coded := coefficientJSON{Value: c.Value, Interval: number(c.Interval)}
		if coded.Interval != nil {
			coded.Significant = new(!c.Insignificant())
		}
		o.Coded[fit.TermKey(c.Term)] = coded
	}
	for i, c := range fit.Shifts {
		o.Blocks[fit.Blocks[i+1]] = c.Value
	}
	if t := fit.LackOfFit; t != nil {
		o.LackOfFit = &lackOfFitJSON{t.F, t.Critical, t.P, t.F <= t.Critical}
	}
	lowest, highest := fit.Extremes()
	o.Lowest, o.Highest = extremeJSON{map[string]float64{}, fit.At(lowest...)}, extremeJSON{map[string]float64{}, fit.At(highest...)}
	for i, name := range fit.Factors {
		o.Coding[name], o.Lowest.Levels[name], o.Highest.Levels[name] = [2]float64{fit.Ranges[i].Low, fit.Ranges[i].High}, lowest[i], highest[i]
	}
	return o
}

func (o *surfaceOutput) text() []string {
	table := calc.Coefficients(o.fit)
	lines := slices.Concat([]string{o.fit.Equation(false)}, columns(table.Head, table.Rows), []string{"R² = " + i18n.Fixed(o.R2, 5)})
	if t := o.LackOfFit; t != nil {
		lines = append(lines, i18n.T("Lack of fit: F = %s, and up to %s passes.", i18n.Digits(t.F, 3), i18n.Digits(t.Critical, 3)))
	}
	var rows [][]string
	for i, extreme := range []extremeJSON{o.Lowest, o.Highest} {
		rows = append(rows, []string{[]string{i18n.T("the lowest"), i18n.T("the highest")}[i], i18n.Digits(extreme.Value, 5)})
		for _, name := range o.fit.Factors {
			rows[i] = append(rows[i], i18n.Digits(extreme.Levels[name], 4))
		}
	}
	return append(lines, columns(append([]string{"", o.fit.Name}, o.fit.Factors...), rows)...)
}

func (p *Program) surface() *cobra.Command {
	c := &cobra.Command{Use: "surface FILE --response COLUMN", Short: i18n.T("Fit a response surface to the table of a planned experiment"), Args: cobra.ExactArgs(1)}
	var chosen importer.SurfaceColumns
	c.Flags().StringVar(&chosen.Response, "response", "", i18n.T("the column of the response"))
	c.Flags().StringVar(&chosen.Block, "block", "", i18n.T("the column that names each run's block"))
	model := c.Flags().String("model", "", i18n.T("linear, interaction or quadratic (default: the fullest that the plan can estimate)"))
	factors := c.Flags().StringArray("factor", nil, i18n.T("use only these columns as factors; Time=80:90 also says which levels are coded −1 and +1"))
	dropped := c.Flags().StringSlice("drop", nil, i18n.T("terms to leave out, such as V*S,V^2"))
	c.RunE = func(_ *cobra.Command, args []string) (err error) {
		order := slices.IndexFunc(calc.Orders(), func(o calc.Option) bool { return o.Flag == *model })
		if order < 0 && *model != "" {
			return usageError{i18n.Errorf("--model is linear, interaction or quadratic, not “%s”", *model)}
		}
		if chosen.Factors, err = parseFactors(*factors, true); err != nil {
			return err
		}
		s, err := table.Open(args[0], table.Options{Decimal: p.decimal.Mark, Known: func(name string) bool { return strings.EqualFold(name, chosen.Response) }})
		if err != nil {
			return err
		}
		response, warnings, err := importer.ReadResponse(s, chosen)
		if err != nil {
			return err
		}
		out, err := fitSurface(response, order, *dropped)
		if err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		out.Warnings = slices.Concat(warnings, out.Warnings, out.fit.Warnings())
		return p.print(out)
	}
	return require(c, "response")
}

// fitSurface fits the polynomial of an order, or with −1 the fullest that the runs can estimate.
func fitSurface(response analysis.Response, order int, dropped []string) (*surfaceOutput, error) {
	all := plan.Terms(len(response.Factors), plan.Quadratic)
	for _, key := range dropped {
		i := slices.IndexFunc(all, func(t plan.Term) bool { return response.TermKey(t) == key })
		if i <= 0 {
			return nil, i18n.Errorf("--drop: there is no term “%s” to leave out", key)
		}
		all = slices.Delete(all, i, i+1)
	}
	var notes []string
	for try := plan.Quadratic; ; try-- {
		if order >= 0 {
			try = plan.Order(order)
		}
		terms := slices.DeleteFunc(slices.Clone(all), func(t plan.Term) bool { return t.Order() > try })
		lost := response.Data.Inestimable(terms)
		if len(lost) > 0 {
			var keys []string
			for _, t := range lost {
				keys = append(keys, response.TermKey(t))
			}
			if order >= 0 || try == plan.Linear {
				return nil, i18n.Errorf("these runs cannot estimate %s; add runs at other levels, take a simpler --model, or leave terms out with --drop", strings.Join(keys, ", "))
			}
			notes = append(notes, i18n.T("These runs cannot estimate %s, so a simpler polynomial is fitted.", strings.Join(keys, ", ")))
			continue
		}
		fit, err := response.Fit(terms)
		if err != nil {
			return nil, err
		}
		out := newSurface(fit, calc.Orders()[try].Flag)
		out.Warnings = notes
		return out, nil
	}
}
