package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/calc"
	"cutlab/app/calc/catalogue"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
)

// models returns a command for each calculator. One whose key has two words
// goes under the command of the first, which may be there only to group them.
func (p *Program) models() []*cobra.Command {
	var commands []*cobra.Command
	byName := map[string]*cobra.Command{}
	add := func(c *cobra.Command) {
		commands = append(commands, c)
		byName[c.Name()] = c
	}

	for _, topic := range catalogue.Topics() {
		for _, calculator := range topic.Calculators {
			command := p.model(calculator)
			parent, _, nested := strings.Cut(string(calculator.Key), " ")
			if !nested {
				add(command)
				continue
			}
			if byName[parent] == nil {
				add(modelGroup(parent, topic.CommandHelp))
			}
			byName[parent].AddCommand(command)
		}
	}
	return commands
}

func modelGroup(name, help string) *cobra.Command {
	return &cobra.Command{
		Use:   name + " COMMAND",
		Short: help,
		Args:  cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			return usageError{i18n.Errorf("the command is written: cutlab %s", c.Use)}
		},
	}
}

// modelCommand is the command of a calculator.
type modelCommand struct {
	*Program
	declared *calc.Case // with no study and no entries

	// The flags.
	typed        study.Inputs
	studyPath    string
	measuredPath string
	outPath      string
	rate         float64
	mapping      string
}

func (p *Program) model(calculator calc.Calculator) *cobra.Command {
	m := &modelCommand{
		Program:  p,
		declared: calculator.Prepare(emptyLab(), study.Model{}),
		typed:    study.Inputs{},
	}

	words := strings.Fields(string(calculator.Key))
	c := &cobra.Command{
		Use:   words[len(words)-1],
		Short: calculator.Title,
		Long:  calculator.Title + ".\n\n" + calculator.Caveat,
		Args:  cobra.NoArgs,
		RunE:  func(c *cobra.Command, args []string) error { return m.run(c.Context(), args) },
	}
	if calculator.File != nil {
		c.Use += " FILE"
		c.Args = cobra.MaximumNArgs(1)
	}
	m.addFlags(c)
	return c
}

func emptyLab() *calc.Lab { return calc.NewLab(new(study.Data), nil) }

func (m *modelCommand) run(ctx context.Context, args []string) error {
	lab := emptyLab()
	run := &calc.Invocation{
		Calculator: m.declared.Calculator,
		Decimal:    m.decimal.Mark,
		Rate:       m.rate,
		Map:        m.mapping,
	}
	if m.studyPath == "" {
		if err := m.checkComplete(args); err != nil {
			return err
		}
	} else {
		s, err := store.Read(m.studyPath)
		if err != nil {
			return err
		}
		defer s.Close()
		lab = calc.NewLab(s.Data(), s)
		run.Entries = s.Data().Models[m.declared.Key].Clone()
	}

	for key, value := range m.typed {
		run.Entries.Inputs.Set(key, &value)
	}
	if err := m.readFiles(ctx, run, args); err != nil {
		return err
	}

	solved := run.Calculator.Run(lab, run.Entries)
	if refusal, blamed := errors.AsType[calc.InputError](solved.Err); blamed {
		return fmt.Errorf("--%s: %w", refusal.Key, solved.Err)
	}
	if solved.Err != nil {
		return solved.Err
	}

	if m.outPath != "" {
		if err := files.Write(m.outPath, solved.Export); err != nil {
			return err
		}
	}
	out := &modelOutput{solved: solved}
	out.Warnings = slices.Concat(run.Warnings, solved.Warnings, m.remarks(solved))
	return m.print(out)
}

// checkComplete checks that a command with no study has its file and its required flags.
func (m *modelCommand) checkComplete(args []string) error {
	if m.declared.File != nil && len(args) == 0 {
		return usageError{i18n.Errorf("the command is written: cutlab %s", string(m.declared.Key)+" FILE")}
	}
	for _, in := range m.declared.Inputs {
		if _, given := m.typed[in.Key]; in.Required && !given {
			return usageError{i18n.Errorf("--%s must be given", string(in.Key))}
		}
	}
	return nil
}

// readFiles reads the table of --measured, or the FILE argument.
func (m *modelCommand) readFiles(ctx context.Context, run *calc.Invocation, args []string) (err error) {
	if m.measuredPath != "" {
		run.Entries.Rows, err = calc.ReadRows(m.measuredPath, run.Decimal, m.declared.Columns)
		return err
	}
	if len(args) == 0 {
		return nil
	}
	err = m.declared.File.Read(ctx, args[0], run)
	if _, usage := errors.AsType[calc.UsageError](err); usage {
		return usageError{err}
	}
	return err
}

// remarks returns the warnings that only a command needs, since the window shows these facts in other ways.
func (m *modelCommand) remarks(solved *calc.Case) []string {
	var remarks []string

	// Where the main inputs are required, the defaults of the others go without saying.
	anyRequired := slices.ContainsFunc(solved.Inputs, func(in *calc.Input) bool { return in.Required })
	if flags := defaultedFlags(solved); len(flags) > 0 && (!anyRequired || m.studyPath != "") {
		remarks = append(remarks,
			i18n.T("These inputs were not given, and have their defaults: %s.", strings.Join(flags, ", ")))
	}
	if solved.Simulated {
		remarks = append(remarks, i18n.T("Simulated data: these forces were not measured on a machine"))
	}
	return remarks
}

// defaultedFlags returns the flags of the numbers that have their defaults.
func defaultedFlags(solved *calc.Case) []string {
	var flags []string
	for _, in := range solved.Inputs {
		isNumber := in.Options == nil && !in.Tick
		if isNumber && in.Origin == calc.Example && !in.Unreported && calc.Known(*in.Value) {
			flags = append(flags, "--"+string(in.Key))
		}
	}
	return flags
}
