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
	tablesRead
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
	mapping := c.Flags().String("map", "", i18n.T("assign columns, and use no others: load=COLUMN,reading=COLUMN"))
	p.sheetFlags(c)
	c.RunE = func(_ *cobra.Command, args []string) error { return p.runCalibrate(args[0], *mapping, *degree) }
	return c
}

// readCalibration reads a table of loads and readings. mapping is the text of --map.
func (p *Program) readCalibration(path, mapping string) (*importer.Loads, error) {
	pairs, err := parseMap(mapping)
	if err != nil {
		return nil, err
	}
	for _, pair := range pairs {
		if pair.Role != importer.LoadRole && pair.Role != importer.ReadingRole {
			return nil, usageError{i18n.Errorf("--map should look like load=COLUMN,reading=COLUMN")}
		}
	}
	options, err := p.tableOptions(pairs)
	if err != nil {
		return nil, err
	}
	return importer.ReadCalibration(path, options)
}

func (p *Program) runCalibrate(path, mapping string, degree int) error {
	if degree != 1 && degree != 2 {
		return usageError{i18n.Errorf("--degree is 1 or 2")}
	}
	points, err := p.readCalibration(path, mapping)
	if err != nil {
		return err
	}
	p.tables.read = points.Read
	readings := points.Readings

	fit, err := regress.Polynomial(points.Loads, readings, degree)
	if err != nil {
		return i18n.Errorf("%s, column load: too few levels; degree %d needs at least %d different loads",
			path, degree, degree+1)
	}
	if slices.Min(readings) == slices.Max(readings) {
		return i18n.Errorf("%s, column reading: the reading does not change with the load", path)
	}

	out := &calibrateOutput{Coefficients: fit.Coefficients, R2: fit.R2}
	out.Warnings = points.Warnings
	if fit.Freedom == 0 {
		out.Warnings = append(out.Warnings,
			i18n.T("There are only as many points as coefficients, so the fit says nothing of its own error."))
	}
	return p.print(out)
}
