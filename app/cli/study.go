package cli

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/wording"
)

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

	err = work(s)
	err = errors.Join(err, s.Close())
	if err != nil && created && len(s.Recordings()) == 0 {
		return errors.Join(err, os.Remove(path))
	}
	return err
}

type writtenOutput struct {
	File string `json:"file"`
	tablesRead
	warned
}

func (o *writtenOutput) text() []string { return []string{i18n.T("Written: %s", o.File)} }

func (p *Program) export() *cobra.Command {
	c := &cobra.Command{
		Use:   "export STUDY --out NAME.csv",
		Short: i18n.T("Write a study's cuts as a table that fit reads"),
		Args:  cobra.ExactArgs(1),
	}
	out := c.Flags().String("out", "", i18n.T("the file to write"))
	c.RunE = func(_ *cobra.Command, args []string) error { return p.runExport(args[0], *out) }
	return require(c, "out")
}

func (p *Program) runExport(path, out string) error {
	s, err := store.Read(path)
	if err != nil {
		return err
	}
	defer s.Close()

	writeCuts := func(w io.Writer) error { return importer.WriteCuts(w, s.Data()) }
	if err := files.Write(out, writeCuts, path); err != nil {
		return err
	}
	result := analysis.Analyse(s.Data(), analysis.Options{})
	return p.print(&writtenOutput{File: out, warned: warned{wording.CutWarnings(result)}})
}

type contentsOutput struct {
	OK         bool            `json:"ok"`
	Cuts       int             `json:"cuts"`
	Recordings []recordingJSON `json:"recordings"`
	tablesRead
	warned
}

type recordingJSON struct {
	Rate    float64 `json:"rate"`
	Samples int64   `json:"samples"`
	Gaps    int     `json:"gaps"`
}

func newRecording(r *store.Recording) recordingJSON {
	extent := r.Extent()
	return recordingJSON{Rate: r.Rate, Samples: extent.Samples, Gaps: len(extent.Gaps)}
}

func (r recordingJSON) text() []string {
	seconds := i18n.Fixed(float64(r.Samples)/r.Rate, 1)
	rate := i18n.Digits(r.Rate, 5)
	return []string{i18n.T("%s s at %s Hz; samples per channel: %d, gaps: %d", seconds, rate, r.Samples, r.Gaps)}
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
	return &cobra.Command{
		Use:   "check STUDY",
		Short: i18n.T("Verify a study file and every sample in it"),
		Args:  cobra.ExactArgs(1),
		RunE:  func(c *cobra.Command, args []string) error { return p.runCheck(c.Context(), args[0]) },
	}
}

func (p *Program) runCheck(ctx context.Context, path string) error {
	out := &contentsOutput{Recordings: []recordingJSON{}}
	s, err := store.Read(path)
	if err == nil {
		out = contents(s)
		err = s.Check(ctx)
		err = errors.Join(err, s.Close())
	}
	if err == nil {
		return p.print(out)
	}
	if !p.json {
		return err
	}

	// A script gets its answer even though the command fails.
	out.OK = false
	out.Warnings = []string{err.Error()}
	return errors.Join(err, p.print(out))
}
