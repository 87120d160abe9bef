package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/calc/surface"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
	"cutlab/app/wording"
	"cutlab/models/plan"
)

// surfaceCommand is the command that fits a response surface to a table.
type surfaceCommand struct {
	*Program
	chosen     importer.SurfaceColumns
	polynomial string
	factors    []string
	dropped    []string
}

func (p *Program) surface() *cobra.Command {
	s := &surfaceCommand{Program: p}
	c := &cobra.Command{
		Use:   "surface FILE --response COLUMN",
		Short: i18n.T("Fit a response surface to the table of a planned experiment"),
		Args:  cobra.ExactArgs(1),
		RunE:  func(_ *cobra.Command, args []string) error { return s.run(args[0]) },
	}

	p.sheetFlags(c)
	flags := c.Flags()
	flags.StringVar(&s.chosen.Response, "response", "", i18n.T("the column of the response"))
	flags.StringVar(&s.chosen.Block, "block", "", i18n.T("the column that names each run's block"))
	flags.StringVar(&s.polynomial, "model", "",
		i18n.T("linear, interaction or quadratic (default: the fullest that the plan can estimate)"))
	flags.StringArrayVar(&s.factors, "factor", nil,
		i18n.T("use only these columns as factors; Time=80:90 also says which levels are coded −1 and +1"))
	flags.StringSliceVar(&s.dropped, "drop", nil, i18n.T("terms to leave out, such as V*S,V^2"))
	return require(c, "response")
}

func (s *surfaceCommand) run(path string) error {
	orders, err := s.ordersToTry()
	if err != nil {
		return err
	}
	s.chosen.Factors, err = parseSurfaceFactors(s.factors)
	if err != nil {
		return err
	}

	options, err := s.tableOptions(nil)
	if err != nil {
		return err
	}
	read, err := importer.ReadSurface(path, s.chosen, options)
	if err != nil {
		return err
	}
	s.tables.read = read.Read

	out, err := fitSurface(read.Response, orders, s.dropped)
	if err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	out.Warnings = slices.Concat(read.Warnings, out.Warnings, wording.SurfaceWarnings(out.fit))
	return s.print(out)
}

// ordersToTry returns the polynomial of --model, or without it all of them, from the fullest.
func (s *surfaceCommand) ordersToTry() ([]calc.Option, error) {
	orders := surface.Orders()
	if s.polynomial == "" {
		slices.Reverse(orders)
		return orders, nil
	}
	for _, order := range orders {
		if order.Flag == s.polynomial {
			return []calc.Option{order}, nil
		}
	}
	return nil, usageError{i18n.Errorf("--model is linear, interaction or quadratic, not “%s”", s.polynomial)}
}

// parseSurfaceFactors reads each --factor: a name alone, or with its range.
func parseSurfaceFactors(flags []string) ([]study.Variable, error) {
	var variables []study.Variable
	for _, flag := range flags {
		if !strings.Contains(flag, "=") {
			variables = append(variables, study.Variable{Factor: study.Factor(strings.TrimSpace(flag))})
			continue
		}
		variable, err := parseFactorRange(flag)
		if err != nil {
			return nil, err
		}
		variables = append(variables, variable)
	}
	return variables, nil
}

// fitSurface fits the first of some polynomials that the runs can estimate.
func fitSurface(response analysis.Response, orders []calc.Option, dropped []string) (*surfaceOutput, error) {
	allowed, err := termsWithout(response, dropped)
	if err != nil {
		return nil, err
	}

	var notes []string
	var inestimable string
	for _, order := range orders {
		tooHigh := func(t plan.Term) bool { return t.Order() > plan.Order(order.Value) }
		terms := slices.DeleteFunc(slices.Clone(allowed), tooHigh)
		if lost := response.Data.Inestimable(terms); len(lost) > 0 {
			inestimable = termKeys(response, lost)
			notes = append(notes,
				i18n.T("These runs cannot estimate %s, so a simpler polynomial is fitted.", inestimable))
			continue
		}

		fit, problem := analysis.FitSurface(response, terms)
		if problem != nil {
			return nil, wording.SurfaceError(problem)
		}
		out := newSurfaceOutput(fit, order.Flag)
		out.Warnings = notes
		return out, nil
	}
	return nil, i18n.Errorf("these runs cannot estimate %s; add runs at other levels, "+
		"take a simpler --model, or leave terms out with --drop", inestimable)
}

// termsWithout returns the terms of the full quadratic, less those of --drop.
func termsWithout(response analysis.Response, dropped []string) ([]plan.Term, error) {
	terms := plan.Terms(len(response.Factors), plan.Quadratic)
	for _, key := range dropped {
		i := slices.IndexFunc(terms, func(t plan.Term) bool { return response.TermKey(t) == key })
		if i <= 0 { // the first is the constant, which stays
			return nil, i18n.Errorf("--drop: there is no term “%s” to leave out", key)
		}
		terms = slices.Delete(terms, i, i+1)
	}
	return terms, nil
}

func termKeys(response analysis.Response, terms []plan.Term) string {
	var keys []string
	for _, term := range terms {
		keys = append(keys, response.TermKey(term))
	}
	return strings.Join(keys, ", ")
}
