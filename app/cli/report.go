package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/wording"
)

// reportFlags are the flags of report.
type reportFlags struct {
	mapping, method, out *string
	blank, traces        *bool
}

func (p *Program) report() *cobra.Command {
	c := &cobra.Command{
		Use:   "report FILE --out NAME.pdf|NAME.docx|NAME.xlsx",
		Short: i18n.T("Write the report of a table or a study"),
		Args:  cobra.ExactArgs(1),
	}
	flags := reportFlags{
		mapping: p.tableFlags(c),
		method:  methodFlag(c),
		out:     c.Flags().String("out", "", i18n.T("the file to write")),
		blank:   c.Flags().Bool("blank", false, i18n.T("write a blank form of the plan, for work by hand")),
		traces:  c.Flags().Bool("traces", false, i18n.T("add an appendix with each cut's trace")),
	}
	c.RunE = func(_ *cobra.Command, args []string) error { return p.runReport(args[0], flags) }
	return require(c, "out")
}

func (p *Program) runReport(path string, flags reportFlags) error {
	method, err := parseMethod(*flags.method)
	if err != nil {
		return err
	}
	in, err := p.load(path, *flags.mapping)
	if err != nil {
		return err
	}
	defer in.close()

	if *flags.traces {
		report.TraceSection.Set(&in.data.Report, true)
	}
	in.data.Report.Method = cmp.Or(string(method), in.data.Report.Method)

	// A table must give a law, while a study may be reported before it is done.
	result := analysis.Analyse(in.data, analysis.Options{})
	needsLaw := !*flags.blank && !files.IsDatabase(path)
	if err := wording.NoLaw(result); err != nil && needsLaw {
		return in.locate(err)
	}

	source := report.Source{Data: in.data, Study: in.study, Blank: *flags.blank}
	if err := report.Write(*flags.out, source, path); err != nil {
		return err
	}
	laws := newLaws(in.data, result, in.warnings)
	return p.print(&writtenOutput{File: *flags.out, warned: warned{laws.Warnings}})
}
