package cli

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
)

type planOutput struct {
	Runs []study.Levels `json:"runs"`
	warned
	table string
}

func (o *planOutput) text() []string { return []string{strings.TrimSuffix(o.table, "\n")} }

// parseFactors reads V=60:200. With bare, a name may stand alone.
func parseFactors(flags []string, bare bool) (variables []study.Variable, err error) {
	for _, flag := range flags {
		name, levels, ranged := strings.Cut(flag, "=")
		v := study.Variable{Factor: study.Factor(strings.TrimSpace(name))}
		if ranged || !bare {
			low, high, _ := strings.Cut(levels, ":")
			if v.Low, err = i18n.Parse(low); err == nil {
				v.High, err = i18n.Parse(high)
			}
			if err != nil {
				return nil, usageError{i18n.Errorf("--factor should look like V=60:200, not “%s”", i18n.Excerpt(flag))}
			} else if !(v.Low < v.High) {
				return nil, i18n.Errorf("the low level of %s must be below its high level", v.Factor.Symbol())
			}
		}
		variables = append(variables, v)
	}
	return variables, nil
}

func (p *Program) plan() *cobra.Command {
	c := &cobra.Command{Use: "plan lab|factorial|b4|ccd", Short: i18n.T("Print the plan of an experiment as a table to fill in"), Args: cobra.ExactArgs(1)}
	var b study.ExperimentDesign
	factors := c.Flags().StringArray("factor", nil, i18n.T("a factor and its low and high levels: V=60:200"))
	c.Flags().StringArrayVar(&b.Responses, "response", nil, i18n.T("the name of a column to fill in"))
	c.Flags().IntVar(&b.Levels, "levels", 2, i18n.T("levels of each factor of a factorial plan"))
	c.Flags().IntVar(&b.Centre, "centre", 0, i18n.T("centre points (5 in a ccd unless given)"))
	c.Flags().IntVar(&b.Repeats, "repeats", 1, i18n.T("how many times the plan is made"))
	c.Flags().Float64Var(&b.Axial, "axial", 0, i18n.T("axial distance of a ccd, in coded units (default: rotatable)"))
	c.Flags().Uint64Var(&b.Seed, "seed", 0, i18n.T("put the runs in the random order that this number picks"))
	random, path := c.Flags().Bool("random", false, i18n.T("put the runs in a random order")), c.Flags().String("out", "", i18n.T("the file to write"))
	c.RunE = func(c *cobra.Command, args []string) (err error) {
		if b.Layout = study.Layout(args[0]); args[0] != "lab" && !slices.Contains(study.Layouts, b.Layout) {
			return usageError{i18n.Errorf("the command is written: cutlab %s", c.Use)}
		}
		if b.Variables, err = parseFactors(*factors, false); err != nil {
			return err
		}
		if b.Layout == study.Composite && !c.Flags().Changed("centre") {
			b.Centre = 5
		}
		if *random {
			b.Seed = cmp.Or(b.Seed, 1+rand.Uint64N(1<<32))
		}
		out := new(planOutput)
		runs, columns, err := layOut(&b, out)
		if err != nil {
			return err
		}
		var table bytes.Buffer
		if err := importer.WriteRuns(&table, runs, 1, columns, b.Responses, func(study.Run, string) (float64, bool) { return 0, false }); err != nil {
			return err
		}
		for _, run := range runs {
			out.Runs = append(out.Runs, maps.Clone(run.Levels))
		}
		if out.table = table.String(); *path != "" {
			out.table = i18n.T("Written: %s", *path)
			if err := files.Write(*path, func(w io.Writer) error {
				_, err := table.WriteTo(w)
				return err
			}); err != nil {
				return err
			}
		}
		return p.print(out)
	}
	return c
}

// layOut returns a plan's runs and its factors, and gives it the usual responses if it has none.
func layOut(b *study.ExperimentDesign, out *planOutput) (runs []study.Run, factors []study.Factor, err error) {
	usual := []string{"y"}
	switch {
	case b.Layout == "lab":
		if len(b.Variables) > 0 {
			return nil, nil, usageError{i18n.Errorf("the lab manual's plan has its own factors; --factor is for the other plans")}
		}
		d := study.New()
		for _, run := range d.Plan.Runs() {
			runs = append(runs, *run)
		}
		if b.Responses == nil {
			b.Responses = strings.Fields("Pz1 Pz2 Pz3 Py1 Py2 Py3 Px1 Px2 Px3")
		}
		return runs, d.Plan.Used(), nil
	case len(b.Variables) == 0 && b.Layout == study.BoxB4:
		b.Variables, usual = study.ChipExperimentDesign().Variables, []string{"xi"}
	case len(b.Variables) == 0:
		return nil, nil, usageError{i18n.Errorf("--%s must be given", "factor")}
	}
	for _, v := range b.Variables {
		if factors = append(factors, v.Factor); string(v.Factor) == usual[0] {
			usual = []string{"response"}
		}
	}
	if b.Responses == nil {
		b.Responses = usual
	}
	series, notes, err := b.Series()
	out.Warnings = notes
	return series.Runs, factors, err
}
