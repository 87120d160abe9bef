package cli

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/report"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// reportFlags are the flags of report.
type reportFlags struct {
	mapping, method, out *string
	operation, style     *string
	blank, traces        *bool
}

func (p *Program) report() *cobra.Command {
	c := &cobra.Command{
		Use:   "report FILE --out NAME.pdf|NAME.docx|NAME.xlsx",
		Short: i18n.T("Write the report of a table or a study"),
		Args:  cobra.ExactArgs(1),
	}
	flags := reportFlags{
		mapping:   p.tableFlags(c),
		method:    methodFlag(c),
		operation: operationFlag(c),
		style:     c.Flags().String("style", "", i18n.T("dstu (the default in Ukrainian) or compact")),
		out:       c.Flags().String("out", "", i18n.T("the file to write")),
		blank:     c.Flags().Bool("blank", false, i18n.T("write a blank form of the plan, for work by hand")),
		traces:    c.Flags().Bool("traces", false, i18n.T("add an appendix with each cut's trace")),
	}
	c.RunE = func(_ *cobra.Command, args []string) error { return p.runReport(args[0], flags) }
	return require(c, "out")
}

func operationFlag(c *cobra.Command) *string {
	return c.Flags().String("operation", "", i18n.T("what was measured: turning, drilling, milling or other"))
}

// parseOperation reads --operation, which is empty if it is not given.
func parseOperation(name string) (study.Operation, error) {
	operation := study.Operation(name)
	if name != "" && !slices.Contains(study.Operations, operation) {
		return "", usageError{i18n.Errorf("--operation is turning, drilling, milling or other, not “%s”", name)}
	}
	return operation, nil
}

func (p *Program) runReport(path string, flags reportFlags) error {
	method, err := parseMethod(*flags.method)
	if err != nil {
		return err
	}
	operation, err := parseOperation(*flags.operation)
	if err != nil {
		return err
	}
	style := *flags.style
	if style != "" && !slices.Contains(document.Styles, document.Style(style)) {
		return usageError{i18n.Errorf("--style is dstu or compact, not “%s”", style)}
	}

	in, err := p.load(path, *flags.mapping)
	if err != nil {
		return err
	}
	defer in.close()

	if in.study == nil {
		in.data.GuessOperation()
	}
	in.data.Setup.Operation = cmp.Or(operation, in.data.Setup.Operation)
	in.data.Report.Style = cmp.Or(style, in.data.Report.Style)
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
