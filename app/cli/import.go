package cli

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

// importFlags are the flags of import.
type importFlags struct {
	mapping *string
	rate    float64
	perRun  int
	newtons bool
	plain   bool
	steps   bool
	mix     bool

	operation *string
}

func (p *Program) importFiles() *cobra.Command {
	c := &cobra.Command{
		Use:   "import STUDY FILE…",
		Short: i18n.T("Add tables, recordings or folders of recordings to a study, creating it if need be"),
		Args:  cobra.MinimumNArgs(2),
	}
	listFormats(c)
	flags := importFlags{mapping: p.tableFlags(c)}
	rateFlag(c, &flags.rate)
	stepsFlag(c, &flags.steps)
	mixFlag(c, &flags.mix)
	flags.operation = operationFlag(c)
	c.Flags().IntVar(&flags.perRun, "per-run", 0,
		i18n.T("the cuts found that go to each run (default: as many as it lacks)"))
	c.Flags().BoolVar(&flags.newtons, "newtons", false,
		i18n.T("take a recording's values as N and N·m, whatever its file calls them"))
	c.Flags().BoolVar(&flags.plain, "plain-means", false,
		i18n.T("enter a recording with no idle stretch by its plain means"))
	c.Flags().BoolVar(&p.tables.again, "again", false,
		i18n.T("enter cuts even if the same table or samples have been imported"))

	c.RunE = func(c *cobra.Command, args []string) error {
		ctx, stop := interruptible(c)
		defer stop()
		return p.runImport(ctx, args[0], args[1:], flags)
	}
	return c
}

func (p *Program) runImport(ctx context.Context, studyPath string, paths []string, flags importFlags) error {
	pairs, err := parseMap(*flags.mapping)
	if err != nil {
		return err
	}
	operation, err := parseOperation(*flags.operation)
	if err != nil {
		return err
	}
	if flags.perRun < 0 {
		return positive("per-run", 0)
	}

	// Every file is read before the study is touched.
	listing, err := importer.List(ctx, paths)
	if err != nil {
		return err
	}
	tables, traces, err := p.readAll(ctx, listing.Files, pairs, flags.rate)
	if err != nil {
		return err
	}
	batch := importer.NewBatch(traces)
	batch.Newtons = flags.newtons
	batch.Steps = flags.steps
	if len(traces) > 0 {
		if err := batch.Assign(pairs); err != nil {
			return err
		}
	}
	batch.FindCuts()

	// A new study takes its plan from the tables, or else has the usual one.
	fresh := study.New()
	if len(tables) > 0 {
		fresh = study.Data{}
	}
	prepare := func(d *study.Data) error {
		d.Setup.Operation = cmp.Or(operation, d.Setup.Operation)
		if err := importer.AddTables(d, tables...); err != nil {
			return err
		}
		_, err := batch.Place(d, importer.Order{PerRun: flags.perRun, Plain: flags.plain})
		return err
	}
	return withStudy(studyPath, fresh, func(s *store.Study) error {
		var repeats []importer.Repeat
		if !p.tables.again {
			repeats, err = importer.FindRepeats(ctx, s, traces)
			if err != nil {
				return err
			}
			batch.Traces = importer.WithoutRepeats(traces, repeats)
			batch.FindCuts()
		}
		if err := checkMix(s.Data(), study.Imported, flags.mix); err != nil {
			return err
		}
		if err := batch.Store(ctx, s, prepare, func(float64) {}); err != nil {
			return err
		}
		out := contents(s)
		for _, table := range tables {
			out.Warnings = append(out.Warnings, table.Warnings...)
		}
		for _, repeat := range repeats {
			out.Warnings = append(out.Warnings, repeat.String()+" "+i18n.T("To enter it all the same, add --again."))
		}
		out.Warnings = slices.Concat(out.Warnings, listing.Warnings(), batch.Warnings())
		return p.print(out)
	})
}

// readAll reads each file as a table or as a recording.
func (p *Program) readAll(
	ctx context.Context, paths []string, pairs []importer.Assignment, rate float64,
) (tables []*importer.Table, traces []*importer.Trace, err error) {
	// Of plain text the flags tell most: only a table has factors, and only a recording a rate.
	mapsFactor := slices.ContainsFunc(pairs, func(a importer.Assignment) bool { return a.Role.IsFactor() })
	isRecording := func(path string) bool {
		if mapsFactor {
			return recording.HasSignature(path)
		}
		return rate > 0 || importer.IsRecording(path)
	}

	for _, path := range paths {
		if isRecording(path) {
			trace, err := importer.Scan(ctx, path, recording.Options{Rate: rate, Decimal: p.decimal.Mark})
			if err != nil {
				return nil, nil, err
			}
			traces = append(traces, trace)
			continue
		}
		table, err := p.readTable(path, pairs)
		if err != nil {
			return nil, nil, err
		}
		tables = append(tables, table)
	}
	return tables, traces, nil
}
