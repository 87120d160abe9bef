package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"cutlab/app/acquire"
	"cutlab/app/analysis"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/device/lathe"
)

type demoOutput struct {
	lawsOutput
	Truth  map[study.Component]powerJSON `json:"truth"`
	Cuts   int                           `json:"cuts"`
	Study  string                        `json:"study"`
	Report string                        `json:"report"`
	hidden []string                      // the hidden laws in words
}

func (o *demoOutput) text() (lines []string) {
	lines = []string{i18n.T("Cuts made on the virtual lathe: %d.", o.Cuts)}
	var rows [][]string
	for i, fit := range o.result.Fits {
		rows = append(rows, []string{string(fit.Component), wording.Power(fit.Law, fit.Factors), o.hidden[i]})
	}
	lines = append(lines, columns([]string{"", i18n.T("law found"), i18n.T("hidden law")}, rows)...)
	return append(lines, i18n.T("Study: %s", o.Study), i18n.T("Report: %s", o.Report))
}

func (p *Program) demo() *cobra.Command {
	c := &cobra.Command{
		Use:   "demo --out DIR",
		Short: i18n.T("Run the whole lab on the virtual lathe, from calibration to report"),
		Args:  cobra.NoArgs,
	}
	folder := c.Flags().String("out", "", i18n.T("the folder for demo.cutlab and report.pdf"))
	seed := seedFlag(c)
	c.RunE = func(c *cobra.Command, _ []string) error {
		ctx, stop := interruptible(c)
		defer stop()
		out, err := runDemo(ctx, *folder, *seed)
		if err != nil {
			return err
		}
		return p.print(out)
	}
	return require(c, "out")
}

// runDemo writes the study and its report into a folder, and sets the laws found beside the hidden ones.
func runDemo(ctx context.Context, folder string, seed uint64) (*demoOutput, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, files.Explain(folder, err)
	}
	out := &demoOutput{
		Study:  filepath.Join(folder, "demo"+store.Extension),
		Report: filepath.Join(folder, "report.pdf"),
		Truth:  map[study.Component]powerJSON{},
	}
	d, err := runLab(ctx, out.Study, seed)
	if err != nil {
		return nil, err
	}
	if err := report.Write(out.Report, report.Source{Data: d}); err != nil {
		return nil, err
	}

	result := analysis.Analyse(d, analysis.Options{})
	out.lawsOutput = *newLaws(d, result, nil)
	out.Cuts = d.Plan.Cuts()
	factors := []study.Factor{study.Depth, study.Feed}
	for i, law := range lathe.Truth(seed, acquire.Conditions(d.Setup, result.Base)) {
		out.Truth[study.Components[i]] = newPower(law, factors)
		out.hidden = append(out.hidden, wording.Power(law, factors))
	}
	return out, nil
}

func seedFlag(c *cobra.Command) *uint64 {
	return c.Flags().Uint64("seed", 1, i18n.T("picks the virtual lathe's hidden law"))
}

// runLab calibrates the virtual lathe and makes the plan's cuts, as fast as it computes.
func runLab(ctx context.Context, path string, seed uint64) (d *study.Data, err error) {
	data, err := acquire.LatheStudy(ctx, seed, func(float64) {})
	if err != nil {
		return nil, err
	}
	s, err := store.Create(path, data)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, s.Close()) }()

	choice := acquire.Usual(lathe.Address)
	choice.Seed = seed
	choice.Pace = 0
	rig, err := acquire.Connect(ctx, choice)
	if err != nil {
		return nil, err
	}
	_, err = rig.Record(acquire.Session{Study: s, Guide: acquire.NewGuide(s)})
	if err == nil {
		err = rig.Wait(ctx)
	}
	err = errors.Join(err, rig.Close())
	return s.Data(), err
}
