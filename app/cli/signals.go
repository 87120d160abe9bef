package cli

import (
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"cutlab/app/format/recording"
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
	line := i18n.T("reading") + " = " + i18n.Digits(o.Coefficients[0], 7)
	for i, b := range o.Coefficients[1:] {
		sign := " + "
		if b < 0 {
			sign = " - "
		}
		line += sign + i18n.Digits(math.Abs(b), 7) + "·" + i18n.T("load") + []string{"", "²"}[i]
	}
	return []string{line, "R² = " + i18n.Fixed(o.R2, 8)}
}

func (p *Program) calibrate() *cobra.Command {
	c := &cobra.Command{Use: "calibrate FILE", Short: i18n.T("Fit a calibration graph to the columns load and reading"), Args: cobra.ExactArgs(1)}
	degree := c.Flags().Int("degree", 1, i18n.T("1 for a line, 2 for a parabola"))
	c.RunE = func(_ *cobra.Command, args []string) error {
		if *degree != 1 && *degree != 2 {
			return usageError{i18n.Errorf("--degree is 1 or 2")}
		}
		loads, readings, err := importer.ReadLoads(args[0], p.decimal.Mark)
		if err != nil {
			return err
		}
		fit, err := regress.Polynomial(loads, readings, *degree)
		if err != nil {
			return i18n.Errorf("%s, column load: too few levels; degree %d needs at least %d different loads", args[0], *degree, *degree+1)
		}
		if slices.Min(readings) == slices.Max(readings) {
			return i18n.Errorf("%s, column reading: the reading does not change with the load", args[0])
		}
		out := &calibrateOutput{Coefficients: fit.Coefficients, R2: fit.R2}
		if fit.Freedom == 0 {
			out.Warnings = []string{i18n.T("There are only as many points as coefficients, so the fit says nothing of its own error.")}
		}
		return p.print(out)
	}
	return c
}

type traceOutput struct {
	Format   string        `json:"format"`
	Rate     float64       `json:"rate"`
	Samples  int64         `json:"samples"`
	Channels []channelJSON `json:"channels"`
	Cuts     []cutJSON     `json:"cuts"`
	warned
}

type channelJSON struct {
	Name  string   `json:"name"`
	Unit  string   `json:"unit"`
	First *float64 `json:"first"`
	Mean  *float64 `json:"mean"`
}

type cutJSON struct {
	Start       float64              `json:"start"`
	End         float64              `json:"end"`
	SteadyStart float64              `json:"steady_start"`
	SteadyEnd   float64              `json:"steady_end"`
	Forces      map[string]statsJSON `json:"forces"`
}

type statsJSON struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
	Min  float64 `json:"min"`
	Max  float64 `json:"max"`
}

func rateFlag(c *cobra.Command, rate *float64) {
	c.Flags().Float64Var(rate, "rate", 0, i18n.T("samples per second of a recording that has no time column"))
	c.PreRunE = func(c *cobra.Command, _ []string) error {
		if c.Flags().Changed("rate") {
			return positive("rate", *rate)
		}
		return nil
	}
}

func (p *Program) trace() *cobra.Command {
	c := &cobra.Command{Use: "trace FILE", Short: i18n.T("Read another program's recording and find its cuts"), Args: cobra.ExactArgs(1)}
	var rate float64
	rateFlag(c, &rate)
	c.RunE = func(c *cobra.Command, args []string) error {
		t, err := importer.Scan(c.Context(), args[0], recording.Options{Rate: rate, Decimal: p.decimal.Mark})
		if err != nil {
			return err
		}
		return p.print(newTrace(t))
	}
	return c
}

func newTrace(t *importer.Trace) *traceOutput {
	out := &traceOutput{Format: t.Format, Rate: t.Rate, Samples: t.Samples, Cuts: []cutJSON{}, warned: warned{append(t.Warnings, t.NoCuts()...)}}
	for i, c := range t.Channels {
		channel := channelJSON{Name: c.Name, Unit: c.Unit, First: number(t.First[i])}
		if t.Totals[i].N > 0 {
			channel.Mean = &t.Totals[i].Mean
		}
		out.Channels = append(out.Channels, channel)
	}
	for n, cut := range t.Cuts {
		seconds := func(frame int64) float64 { return float64(frame) / t.Rate }
		found := cutJSON{seconds(cut.Whole.From), seconds(cut.Whole.To), seconds(cut.Steady.From), seconds(cut.Steady.To), map[string]statsJSON{}}
		complete := true
		for i, r := range cut.Readings {
			if r.N > 0 {
				found.Forces[t.Channels[i].Name], complete = statsJSON{r.Mean, r.Deviation(), r.Min, r.Max}, complete && r.Complete
			}
		}
		if out.Cuts = append(out.Cuts, found); !complete {
			out.Warnings = append(out.Warnings, i18n.T("Cut %d has samples missing.", n+1))
		}
		if cut.Before.Len() == 0 || cut.After.Len() == 0 {
			out.Warnings = append(out.Warnings, i18n.T("Cut %d has an idle stretch on one side only, so its drift is not removed.", n+1))
		}
	}
	return out
}

func (o *traceOutput) text() []string {
	lines := []string{i18n.T("%s: %s Hz; samples per channel: %d", o.Format, i18n.Number(o.Rate), o.Samples)}
	head, plain := []string{i18n.T("Cut"), i18n.T("from, s"), i18n.T("to, s")}, []string{i18n.T("plain mean"), "", ""}
	for _, c := range o.Channels {
		if head = append(head, c.Name); c.Unit != "" {
			head[len(head)-1] += ", " + c.Unit
		}
		if plain = append(plain, "—"); c.Mean != nil {
			plain[len(plain)-1] = i18n.Digits(*c.Mean, 4)
		}
	}
	var rows [][]string
	for n, cut := range o.Cuts {
		row := []string{strconv.Itoa(n + 1), i18n.Fixed(cut.Start, 2), i18n.Fixed(cut.End, 2)}
		for _, c := range o.Channels {
			if s, ok := cut.Forces[c.Name]; ok {
				row = append(row, i18n.Digits(s.Mean, 4))
			} else {
				row = append(row, "—")
			}
		}
		rows = append(rows, row)
	}
	return append(lines, columns(head, append(rows, plain))...)
}
