package cli

import (
	"context"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// rateFlag adds --rate.
func rateFlag(c *cobra.Command, rate *float64) {
	c.Flags().Float64Var(rate, "rate", 0, i18n.T("samples per second of a recording that has no time column"))
	c.PreRunE = func(c *cobra.Command, _ []string) error {
		if c.Flags().Changed("rate") {
			return positive("rate", *rate)
		}
		return nil
	}
}

// stepsFlag adds --steps.
func stepsFlag(c *cobra.Command, steps *bool) {
	c.Flags().BoolVar(steps, "steps", false, i18n.T("stepped work: each level of a pass is a cut of its own"))
}

// listFormats adds the formats of recordings to a command's help.
func listFormats(c *cobra.Command) {
	c.Long = c.Short + ".\n\n" + i18n.T("Formats of recordings: %s.", recording.Titles())
}

// traceFlags are the flags of trace.
type traceFlags struct {
	rate    float64
	mapping string
	steps   bool
}

func (p *Program) trace() *cobra.Command {
	c := &cobra.Command{
		Use:   "trace FILE",
		Short: i18n.T("Read another program's recording and find its cuts"),
		Args:  cobra.ExactArgs(1),
	}
	listFormats(c)
	var flags traceFlags
	rateFlag(c, &flags.rate)
	stepsFlag(c, &flags.steps)
	c.Flags().StringVar(&flags.mapping, "map", "", i18n.T("name the forces, and use no other channels: Pz=CHANNEL"))
	c.RunE = func(c *cobra.Command, args []string) error { return p.runTrace(c.Context(), args[0], flags) }
	return c
}

func (p *Program) runTrace(ctx context.Context, path string, flags traceFlags) error {
	pairs, err := parseMap(flags.mapping)
	if err != nil {
		return err
	}
	for _, pair := range pairs {
		if !pair.Role.IsComponent() {
			return usageError{i18n.Errorf("--map: a channel is Pz, Py, Px or M, not %s", pair.Role)}
		}
	}
	// Nearly all the heap is the growing summary of the samples. It holds no
	// pointers, so collecting its outgrown copies early costs little.
	const heapGrowthPercent = 50
	defer debug.SetGCPercent(debug.SetGCPercent(heapGrowthPercent))

	t, err := importer.Scan(ctx, path, recording.Options{Rate: flags.rate, Decimal: p.decimal.Mark})
	if err != nil {
		return err
	}

	options := signal.Options{Ignore: t.NotForces(), Steps: flags.steps}
	var hidden []int
	if len(pairs) > 0 {
		channels := importer.ProposeChannels(t)
		if err := channels.Assign(pairs); err != nil {
			return err
		}
		hidden = channels.Ignored(t)
		options.Ignore = hidden
	}
	return p.print(newTraceOutput(t, options, hidden))
}

type traceOutput struct {
	Format   string         `json:"format"`
	Rate     float64        `json:"rate"`
	Samples  int64          `json:"samples"`
	Channels []channelJSON  `json:"channels"`
	Cuts     []foundCutJSON `json:"cuts"`
	Aside    []asideJSON    `json:"aside"`
	warned
}

type channelJSON struct {
	Name    string   `json:"name"`
	Unit    string   `json:"unit"`
	First   *float64 `json:"first"`
	Mean    *float64 `json:"mean"`
	Ignored bool     `json:"ignored,omitempty"` // it is not a force, so cuts are not looked for in it
}

// spanJSON is a stretch of a recording, in seconds from its first sample.
type spanJSON struct {
	Start float64 `json:"start"`
	End   float64 `json:"end"`
}

type foundCutJSON struct {
	spanJSON
	SteadyStart float64              `json:"steady_start"`
	SteadyEnd   float64              `json:"steady_end"`
	Zero        []spanJSON           `json:"zero"`
	Flags       []signal.Doubt       `json:"flags"`
	Forces      map[string]statsJSON `json:"forces"`
}

type asideJSON struct {
	spanJSON
	Why signal.Reason `json:"why"`
}

type statsJSON struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
	Min  float64 `json:"min"`
	Max  float64 `json:"max"`
}

// newTraceOutput finds a trace's cuts, and describes them in all its channels but the hidden ones.
func newTraceOutput(t *importer.Trace, options signal.Options, hidden []int) *traceOutput {
	out := &traceOutput{
		Format:  t.Format,
		Rate:    t.Rate,
		Samples: t.Samples,
		Cuts:    []foundCutJSON{},
		Aside:   []asideJSON{},
	}
	out.Warnings = slices.Concat(t.Notes(), t.WhyNoCuts(options))

	var shown []int
	for c, channel := range t.Channels {
		if slices.Contains(hidden, c) {
			continue
		}
		shown = append(shown, c)
		described := channelJSON{
			Name:    channel.Name,
			Unit:    channel.Unit,
			First:   number(t.First[c]),
			Ignored: slices.Contains(options.Ignore, c),
		}
		if t.Totals[c].N > 0 {
			described.Mean = &t.Totals[c].Mean
		}
		out.Channels = append(out.Channels, described)
	}

	for _, event := range t.Events(options) {
		if event.Aside == "" {
			out.addCut(t, event, shown)
		} else {
			out.Aside = append(out.Aside, asideJSON{newSpanJSON(t, event.Whole), event.Aside})
		}
	}
	return out
}

func newSpanJSON(t *importer.Trace, span signal.Span) spanJSON {
	return spanJSON{Start: t.Seconds(span.From), End: t.Seconds(span.To)}
}

func (o *traceOutput) addCut(t *importer.Trace, event signal.Event, channels []int) {
	cut := foundCutJSON{
		spanJSON:    newSpanJSON(t, event.Whole),
		SteadyStart: t.Seconds(event.Steady.From),
		SteadyEnd:   t.Seconds(event.Steady.To),
		Zero:        []spanJSON{},
		Flags:       append([]signal.Doubt{}, event.Doubts...),
		Forces:      map[string]statsJSON{},
	}
	for _, zero := range []signal.Span{event.Before, event.After} {
		if zero.Len() > 0 {
			cut.Zero = append(cut.Zero, newSpanJSON(t, zero))
		}
	}

	complete := true
	for _, c := range channels {
		reading := event.Readings[c]
		if reading.N == 0 {
			continue
		}
		complete = complete && reading.Complete
		cut.Forces[t.Channels[c].Name] = statsJSON{
			Mean: reading.Mean,
			SD:   reading.Deviation(),
			Min:  reading.Min,
			Max:  reading.Max,
		}
	}
	o.Cuts = append(o.Cuts, cut)

	if !complete {
		o.Warnings = append(o.Warnings, i18n.T("Cut %d has samples missing.", len(o.Cuts)))
	}
	if len(cut.Zero) == 1 {
		o.Warnings = append(o.Warnings,
			i18n.T("Cut %d has an idle stretch on one side only, so its drift is not removed.", len(o.Cuts)))
	}
}

func (o *traceOutput) text() []string {
	lines := []string{i18n.T("%s: %s Hz; samples per channel: %d", o.Format, i18n.Number(o.Rate), o.Samples)}
	lines = append(lines, o.cutLines()...)

	var ignored []string
	for _, channel := range o.Channels {
		if channel.Ignored {
			ignored = append(ignored, channel.Name)
		}
	}
	if len(ignored) > 0 {
		lines = append(lines, i18n.T("Not forces, and not searched for cuts: %s.", strings.Join(ignored, ", ")))
	}

	var rows [][]string
	for _, event := range o.Aside {
		rows = append(rows, append(event.cells(), study.Reason(event.Why).String()))
	}
	head := []string{i18n.T("from, s"), i18n.T("to, s"), i18n.T("set aside as")}
	return append(lines, columns(head, rows)...)
}

// cutLines returns a table of the cuts, with the channels' plain means under them.
func (o *traceOutput) cutLines() []string {
	const digits = 4
	const noValue = "—"

	head := []string{i18n.T("Cut"), i18n.T("from, s"), i18n.T("to, s")}
	plain := []string{i18n.T("plain mean"), "", ""}
	for _, channel := range o.Channels {
		head = append(head, strings.TrimSuffix(channel.Name+", "+channel.Unit, ", "))
		mean := noValue
		if channel.Mean != nil {
			mean = i18n.Digits(*channel.Mean, digits)
		}
		plain = append(plain, mean)
	}

	var rows [][]string
	for n, cut := range o.Cuts {
		row := append([]string{strconv.Itoa(n + 1)}, cut.cells()...)
		for _, channel := range o.Channels {
			mean := noValue
			if force, ok := cut.Forces[channel.Name]; ok {
				mean = i18n.Digits(force.Mean, digits)
			}
			row = append(row, mean)
		}
		rows = append(rows, row)
	}
	lines := columns(head, append(rows, plain))

	for n, cut := range o.Cuts {
		var words []string
		for _, doubt := range cut.Flags {
			words = append(words, study.Flag(doubt).String())
		}
		if len(words) > 0 {
			lines = append(lines, i18n.T("Cut %d is flagged: %s.", n+1, strings.Join(words, ", ")))
		}
	}
	return lines
}

func (s spanJSON) cells() []string {
	return []string{i18n.Fixed(s.Start, 2), i18n.Fixed(s.End, 2)}
}
