package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/report"
	"cutlab/app/store"
	"cutlab/app/study"
)

type writtenOutput struct {
	File string `json:"file"`
	warned
}

func (o *writtenOutput) text() []string { return []string{i18n.T("Written: %s", o.File)} }

func (p *Program) report() *cobra.Command {
	c := &cobra.Command{Use: "report FILE --out NAME.pdf|NAME.docx|NAME.xlsx", Short: i18n.T("Write the report of a table or a study"), Args: cobra.ExactArgs(1)}
	mapping, method, out := p.tableFlags(c), methodFlag(c), c.Flags().String("out", "", i18n.T("the file to write"))
	blank := c.Flags().Bool("blank", false, i18n.T("write a blank form of the plan, for work by hand"))
	traces := c.Flags().Bool("traces", false, i18n.T("add an appendix with each cut's trace"))
	c.RunE = func(_ *cobra.Command, args []string) error {
		chosen, err := parseMethod(*method)
		if err != nil {
			return err
		}
		in, err := p.load(args[0], *mapping)
		if err != nil {
			return err
		}
		defer in.close()
		if *traces {
			report.TraceSection.Set(&in.data.Report, true)
		}
		in.data.Report.Method = cmp.Or(string(chosen), in.data.Report.Method)
		result := analysis.Analyse(in.data, analysis.Options{})
		if err := result.Err(); err != nil && !*blank && !files.IsDatabase(args[0]) { // a study may be reported before it is done
			return in.locate(err)
		}
		if err := report.Write(*out, report.Source{Data: in.data, Study: in.study, Blank: *blank}, args[0]); err != nil {
			return err
		}
		return p.print(&writtenOutput{*out, warned{newLaws(in.data, result, in.warnings).Warnings}})
	}
	return require(c, "out")
}

func (p *Program) export() *cobra.Command {
	c := &cobra.Command{Use: "export STUDY --out NAME.csv", Short: i18n.T("Write a study's cuts as a table that fit reads"), Args: cobra.ExactArgs(1)}
	out := c.Flags().String("out", "", i18n.T("the file to write"))
	c.RunE = func(_ *cobra.Command, args []string) error {
		s, err := store.Read(args[0])
		if err != nil {
			return err
		}
		defer s.Close()
		if err := files.Write(*out, func(w io.Writer) error { return importer.WriteCuts(w, s.Data()) }, args[0]); err != nil {
			return err
		}
		return p.print(&writtenOutput{*out, warned{analysis.Analyse(s.Data(), analysis.Options{}).Warnings}})
	}
	return require(c, "out")
}

// withStudy runs work on a study, creating it if need be. A study that was
// created for work that failed, and holds no recording, is removed again.
func withStudy(path string, fresh study.Data, work func(*store.Study) error) error {
	_, err := os.Stat(path)
	created := errors.Is(err, fs.ErrNotExist)
	var s *store.Study
	if created {
		s, err = store.Create(path, fresh)
	} else {
		s, err = store.Open(path)
	}
	if err != nil {
		return err
	}
	if err = errors.Join(work(s), s.Close()); err != nil && created && len(s.Recordings()) == 0 {
		return errors.Join(err, os.Remove(path))
	}
	return err
}

type contentsOutput struct {
	OK         bool            `json:"ok"`
	Cuts       int             `json:"cuts"`
	Recordings []recordingJSON `json:"recordings"`
	warned
}

type recordingJSON struct {
	Rate    float64 `json:"rate"`
	Samples int64   `json:"samples"`
	Gaps    int     `json:"gaps"`
}

func newRecording(r *store.Recording) recordingJSON {
	e := r.Extent()
	return recordingJSON{r.Rate, e.Samples, len(e.Gaps)}
}

func (r recordingJSON) text() []string {
	return []string{i18n.T("%s s at %s Hz; samples per channel: %d, gaps: %d", i18n.Fixed(float64(r.Samples)/r.Rate, 1), i18n.Digits(r.Rate, 5), r.Samples, r.Gaps)}
}

func contents(s *store.Study) *contentsOutput {
	out := &contentsOutput{OK: true, Cuts: s.Data().Plan.Cuts(), Recordings: []recordingJSON{}}
	for _, r := range s.Recordings() {
		out.Recordings = append(out.Recordings, newRecording(r))
	}
	return out
}

func (o *contentsOutput) text() []string {
	lines := []string{i18n.T("The study is sound. Cuts: %d, recordings: %d.", o.Cuts, len(o.Recordings))}
	for _, r := range o.Recordings {
		lines = append(lines, "  "+r.text()[0])
	}
	return lines
}

func (p *Program) check() *cobra.Command {
	return &cobra.Command{Use: "check STUDY", Short: i18n.T("Verify a study file and every sample in it"), Args: cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			out := &contentsOutput{Recordings: []recordingJSON{}}
			s, err := store.Read(args[0])
			if err == nil {
				out = contents(s)
				err = errors.Join(s.Check(c.Context()), s.Close())
			}
			if err == nil {
				return p.print(out)
			}
			if out.OK, out.Warnings = false, []string{err.Error()}; p.json {
				return errors.Join(err, p.print(out))
			}
			return err
		}}
}

// importOptions are the flags of import that concern recordings.
type importOptions struct {
	rate           float64
	perRun         int
	newtons, plain bool
}

func (p *Program) importFiles() *cobra.Command {
	c := &cobra.Command{Use: "import STUDY FILE…", Short: i18n.T("Add tables, recordings or folders of recordings to a study, creating it if need be"), Args: cobra.MinimumNArgs(2)}
	mapping, options := p.tableFlags(c), importOptions{}
	rateFlag(c, &options.rate)
	c.Flags().IntVar(&options.perRun, "per-run", 0, i18n.T("the cuts found that go to each run (default: as many as it lacks)"))
	c.Flags().BoolVar(&options.newtons, "newtons", false, i18n.T("take a recording's values as N and N·m, whatever its file calls them"))
	c.Flags().BoolVar(&options.plain, "plain-means", false, i18n.T("enter a recording with no idle stretch by its plain means"))
	c.RunE = func(c *cobra.Command, args []string) error {
		ctx, stop := interruptible(c)
		defer stop()
		pairs, err := parseMap(*mapping)
		if err != nil {
			return err
		}
		if options.perRun < 0 {
			return positive("per-run", 0)
		}
		tables, traces, err := p.readAll(ctx, args[1:], pairs, options.rate)
		if err != nil {
			return err
		}
		fresh := study.New()
		if len(tables) > 0 {
			fresh = study.Data{}
		}
		return withStudy(args[0], fresh, func(s *store.Study) error {
			warnings, err := addToStudy(ctx, s, tables, traces, pairs, options)
			if err != nil {
				return err
			}
			out := contents(s)
			out.Warnings = warnings
			return p.print(out)
		})
	}
	return c
}

// readAll reads every file before the study is touched.
func (p *Program) readAll(ctx context.Context, paths []string, pairs []importer.Assignment, rate float64) (tables []*importer.Table, traces []*importer.Trace, err error) {
	if paths, err = importer.Expand(paths); err != nil {
		return nil, nil, err
	}
	mapsFactor := slices.ContainsFunc(pairs, func(a importer.Assignment) bool { return a.Role.IsFactor() })
	for _, path := range paths {
		if recording.HasSignature(path) || !mapsFactor && (rate > 0 || importer.IsRecording(path)) {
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

func addToStudy(ctx context.Context, s *store.Study, tables []*importer.Table, traces []*importer.Trace, pairs []importer.Assignment, options importOptions) (warnings []string, err error) {
	batch := importer.NewBatch(traces)
	if batch.Newtons = options.newtons; pairs != nil && len(traces) > 0 {
		if err := batch.Assign(pairs); err != nil {
			return nil, err
		}
	}
	for _, table := range tables {
		warnings = append(warnings, table.Warnings...)
	}
	err = batch.Store(ctx, s, func(d *study.Data) error {
		err := importer.AddTables(d, tables...)
		batch.AssignInOrder(&d.Plan, options.perRun, options.plain)
		return err
	}, func(float64) {})
	return append(warnings, batch.Warnings()...), err
}
