package cli

import (
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/calc/surface"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/study"
)

// labLayout names the lab manual's plan, which is series of one factor and no planned experiment.
const labLayout study.Layout = "lab"

// planCommand is the command that prints a plan.
type planCommand struct {
	*Program
	design  study.ExperimentDesign
	factors []string
	random  bool
	outPath string
}

// laidOutPlan is the rows and the columns of a plan's table.
type laidOutPlan struct {
	runs      []study.Run
	factors   []study.Factor
	responses []string // the columns to fill in, unless the user names others
	notes     []string
}

type planOutput struct {
	Runs []study.Levels `json:"runs"`
	warned
	printed string
}

func (o *planOutput) text() []string { return []string{strings.TrimSuffix(o.printed, "\n")} }

func (p *Program) plan() *cobra.Command {
	command := &planCommand{Program: p}
	c := &cobra.Command{
		Use:   "plan lab|factorial|b4|ccd",
		Short: i18n.T("Print the plan of an experiment as a table to fill in"),
		Args:  cobra.ExactArgs(1),
		RunE:  command.run,
	}

	flags := c.Flags()
	design := &command.design
	flags.StringArrayVar(&command.factors, "factor", nil, i18n.T("a factor and its low and high levels: V=60:200"))
	flags.StringArrayVar(&design.Responses, "response", nil, i18n.T("the name of a column to fill in"))
	flags.IntVar(&design.Levels, "levels", 2, i18n.T("levels of each factor of a factorial plan"))
	flags.IntVar(&design.Centre, "centre", 0, i18n.T("centre points (5 in a ccd unless given)"))
	flags.IntVar(&design.Repeats, "repeats", 1, i18n.T("how many times the plan is made"))
	flags.Float64Var(&design.Axial, "axial", 0, i18n.T("axial distance of a ccd, in coded units (default: rotatable)"))
	flags.Uint64Var(&design.Seed, "seed", 0, i18n.T("put the runs in the random order that this number picks"))
	flags.BoolVar(&command.random, "random", false, i18n.T("put the runs in a random order"))
	flags.StringVar(&command.outPath, "out", "", i18n.T("the file to write"))
	return c
}

func (p *planCommand) run(c *cobra.Command, args []string) error {
	design, err := p.chosenDesign(c, study.Layout(args[0]))
	if err != nil {
		return err
	}
	laidOut, err := layOutPlan(design)
	if err != nil {
		return err
	}
	if design.Responses != nil {
		laidOut.responses = design.Responses
	}

	out := new(planOutput)
	out.Warnings = laidOut.notes
	for _, run := range laidOut.runs {
		out.Runs = append(out.Runs, run.Levels)
	}
	if p.outPath == "" {
		var table strings.Builder
		err = laidOut.write(&table)
		out.printed = table.String()
	} else {
		err = files.Write(p.outPath, laidOut.write)
		out.printed = i18n.T("Written: %s", p.outPath)
	}
	if err != nil {
		return err
	}
	return p.print(out)
}

// chosenDesign returns the design that the flags describe.
func (p *planCommand) chosenDesign(c *cobra.Command, layout study.Layout) (design study.ExperimentDesign, err error) {
	if layout != labLayout && !slices.Contains(study.Layouts, layout) {
		return design, usageError{i18n.Errorf("the command is written: cutlab %s", c.Use)}
	}
	design = p.design
	design.Layout = layout
	if layout == study.Composite && !c.Flags().Changed("centre") {
		design.Centre = surface.CompositeCentrePoints
	}
	if p.random && design.Seed == 0 {
		design.Seed = 1 + rand.Uint64N(1<<32) // 0 would keep the standard order
	}

	for _, flag := range p.factors {
		variable, err := parseFactorRange(flag)
		if err != nil {
			return design, err
		}
		design.Variables = append(design.Variables, variable)
	}
	return design, nil
}

// parseFactorRange reads V=60:200.
func parseFactorRange(flag string) (study.Variable, error) {
	name, levels, _ := strings.Cut(flag, "=")
	lowText, highText, _ := strings.Cut(levels, ":")
	low, lowErr := i18n.Parse(lowText)
	high, highErr := i18n.Parse(highText)

	v := study.Variable{Factor: study.Factor(strings.TrimSpace(name)), Low: low, High: high}
	if lowErr != nil || highErr != nil {
		return v, usageError{i18n.Errorf("--factor should look like V=60:200, not “%s”", i18n.Excerpt(flag))}
	}
	if low >= high {
		return v, i18n.Errorf("the low level of %s must be below its high level", v.Factor.Symbol())
	}
	return v, nil
}

func layOutPlan(design study.ExperimentDesign) (laidOutPlan, error) {
	hasFactors := len(design.Variables) > 0
	switch {
	case design.Layout == labLayout && hasFactors:
		mistake := i18n.Errorf("the lab manual's plan has its own factors; --factor is for the other plans")
		return laidOutPlan{}, usageError{mistake}
	case design.Layout == labLayout:
		return layOutLab(), nil
	case hasFactors:
		return layOutExperiment(design, "y")
	case design.Layout == study.BoxB4:
		design.Variables = study.ChipExperimentDesign().Variables
		return layOutExperiment(design, "xi")
	}
	return laidOutPlan{}, usageError{i18n.Errorf("--%s must be given", "factor")}
}

func layOutLab() laidOutPlan {
	d := study.New()
	laidOut := laidOutPlan{
		factors:   d.Plan.Used(),
		responses: strings.Fields("Pz1 Pz2 Pz3 Py1 Py2 Py3 Px1 Px2 Px3"),
	}
	for _, run := range d.Plan.Runs() {
		laidOut.runs = append(laidOut.runs, *run)
	}
	return laidOut
}

// layOutExperiment lays out a design. Unless it names its responses, it has one with a usual name.
func layOutExperiment(design study.ExperimentDesign, usualResponse string) (laidOutPlan, error) {
	var factors []study.Factor
	for _, v := range design.Variables {
		factors = append(factors, v.Factor)
	}
	if slices.Contains(factors, study.Factor(usualResponse)) {
		usualResponse = "response"
	}
	if design.Responses == nil {
		design.Responses = []string{usualResponse}
	}

	series, notes, err := design.Series()
	return laidOutPlan{runs: series.Runs, factors: factors, responses: design.Responses, notes: notes}, err
}

// write writes the plan as CSV, with its responses empty.
func (p laidOutPlan) write(w io.Writer) error {
	unmeasured := func(study.Run, string) (float64, bool) { return 0, false }
	return importer.WriteRuns(w, p.runs, 1, p.factors, p.responses, unmeasured)
}
