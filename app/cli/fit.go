package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/app/wording"
)

func (p *Program) fit() *cobra.Command {
	c := &cobra.Command{
		Use:   "fit FILE",
		Short: i18n.T("Fit and test the force laws of a table or a study"),
		Args:  cobra.ExactArgs(1),
	}
	mapping := p.tableFlags(c)
	method := methodFlag(c)
	law := c.Flags().String("law", "", i18n.T("test this law instead of fitting one: C=5170,t=0.96,S=0.75"))

	c.RunE = func(_ *cobra.Command, args []string) error {
		options, err := fitOptions(*method, *law)
		if err != nil {
			return err
		}
		return p.runFit(args[0], *mapping, options)
	}
	return c
}

func (p *Program) runFit(path, mapping string, options analysis.Options) error {
	in, err := p.load(path, mapping)
	if err != nil {
		return err
	}
	defer in.close()

	result := analysis.Analyse(in.data, options)
	if options.Method == analysis.Given && len(result.Fits) > 1 {
		result.Fits = result.Fits[:1]
		in.warnings = append(in.warnings, i18n.T("The given law is tested against %s only; "+
			"choose another force with --map.", result.Fits[0].Component))
	}

	if err := wording.NoLaw(result); err != nil {
		return in.locate(err)
	}
	return p.print(newLaws(in.data, result, in.warnings))
}

// fitOptions reads --method and --law. A given law overrules the method.
func fitOptions(methodText, lawText string) (analysis.Options, error) {
	method, err := parseMethod(methodText)
	if err != nil {
		return analysis.Options{}, err
	}
	if lawText != "" {
		return parseLaw(lawText)
	}
	return analysis.Options{Method: method}, nil
}

func methodFlag(c *cobra.Command) *string {
	return c.Flags().String("method", "", i18n.T("how to fit: log (the default), nonlinear or graphical"))
}

func parseMethod(name string) (analysis.Method, error) {
	method := analysis.Method(name)
	if name != "" && !slices.Contains(analysis.Methods, method) {
		return "", usageError{i18n.Errorf("--method is log, nonlinear or graphical, not “%s”", name)}
	}
	return method, nil
}

// parseLaw reads C=5170,t=0.96,S=0.75.
func parseLaw(text string) (analysis.Options, error) {
	malformed := usageError{i18n.Errorf("--law should look like C=5170,t=0.96,S=0.75, with C above 0")}
	options := analysis.Options{Method: analysis.Given, Exponents: study.Levels{}}

	for part := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(strings.TrimSpace(part), "=")
		value, err := i18n.Parse(number)
		if err != nil {
			return analysis.Options{}, malformed
		}

		role, _ := importer.ParseRole(name)
		factor := study.Factor(role)
		switch {
		case strings.EqualFold(name, "C"):
			options.C = value
		case role.IsFactor() && !factor.Angle():
			options.Exponents[factor] = value
		default:
			return analysis.Options{}, malformed
		}
	}

	if options.C <= 0 {
		return analysis.Options{}, malformed
	}
	return options, nil
}
