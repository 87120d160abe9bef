package cli

import (
	"math"
	"slices"

	"github.com/spf13/cobra"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/models/regress"
)

type calibrateOutput struct {
	Coefficients []float64 `json:"coefficients"`
	R2           float64   `json:"r2"`
	warned
}

func (o *calibrateOutput) text() []string {
	const digits = 7
	powers := []string{i18n.T("load"), i18n.T("load") + "²"}

	equation := i18n.T("reading") + " = " + i18n.Digits(o.Coefficients[0], digits)
	for i, coefficient := range o.Coefficients[1:] {
		sign := " + "
		if coefficient < 0 {
			sign = " - "
		}
		equation += sign + i18n.Digits(math.Abs(coefficient), digits) + "·" + powers[i]
	}
	return []string{equation, "R² = " + i18n.Fixed(o.R2, 8)}
}

func (p *Program) calibrate() *cobra.Command {
	c := &cobra.Command{
		Use:   "calibrate FILE",
		Short: i18n.T("Fit a calibration graph to the columns load and reading"),
		Args:  cobra.ExactArgs(1),
	}
	degree := c.Flags().Int("degree", 1, i18n.T("1 for a line, 2 for a parabola"))
	c.RunE = func(_ *cobra.Command, args []string) error { return p.runCalibrate(args[0], *degree) }
	return c
}

func (p *Program) runCalibrate(path string, degree int) error {
	if degree != 1 && degree != 2 {
		return usageError{i18n.Errorf("--degree is 1 or 2")}
	}
	loads, readings, err := importer.ReadLoads(path, p.decimal.Mark)
	if err != nil {
		return err
	}

	fit, err := regress.Polynomial(loads, readings, degree)
	if err != nil {
		return i18n.Errorf("%s, column load: too few levels; degree %d needs at least %d different loads",
			path, degree, degree+1)
	}
	if slices.Min(readings) == slices.Max(readings) {
		return i18n.Errorf("%s, column reading: the reading does not change with the load", path)
	}

	out := &calibrateOutput{Coefficients: fit.Coefficients, R2: fit.R2}
	if fit.Freedom == 0 {
		out.Warnings = []string{
			i18n.T("There are only as many points as coefficients, so the fit says nothing of its own error."),
		}
	}
	return p.print(out)
}
