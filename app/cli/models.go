package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/calc"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/notation"
	"cutlab/app/store"
	"cutlab/app/study"
)

// models returns a command for each calculator, nested by the words of its key.
func (p *Program) models() []*cobra.Command {
	group := func(name, short string) *cobra.Command {
		return &cobra.Command{Use: name + " COMMAND", Short: short, Args: cobra.NoArgs, RunE: func(c *cobra.Command, _ []string) error {
			return usageError{i18n.Errorf("the command is written: cutlab %s", c.Use)}
		}}
	}
	commands := []*cobra.Command{group("thermal", i18n.T("Temperature of the cutting edge")), group("edge", i18n.T("Cutting with a rounded edge"))}
	for _, calculator := range calc.Fixed() {
		first, _, _ := strings.Cut(string(calculator.Key), " ")
		if i := slices.IndexFunc(commands, func(c *cobra.Command) bool { return c.Name() == first }); i >= 0 {
			commands[i].AddCommand(p.model(calculator))
		} else {
			commands = append(commands, p.model(calculator))
		}
	}
	return commands
}

// inputFlag is the flag of a calculator's input.
type inputFlag struct {
	*calc.Input
	typed study.Inputs
}

func (f inputFlag) Type() string {
	switch {
	case f.Check:
		return "bool"
	case f.Options != nil:
		return "string"
	}
	return "number"
}

func (f inputFlag) String() string {
	if f.Required || f.Check || f.Options != nil || math.IsNaN(f.Default) {
		return ""
	}
	return strconv.FormatFloat(f.Default, 'g', -1, 64)
}

func (f inputFlag) options() (flags []string) {
	for _, o := range f.Options {
		flags = append(flags, o.Flag)
	}
	return flags
}

// Set reads an option's name, true or false, a number, or a fraction such as 1/4.
func (f inputFlag) Set(text string) (err error) {
	switch i := slices.Index(f.options(), text); {
	case i >= 0:
		f.typed[f.Key] = f.Options[i].Value
	case f.Options != nil:
		return i18n.Errorf("use one of %s", strings.Join(f.options(), ", "))
	case f.Check:
		on, err := strconv.ParseBool(text)
		f.typed[f.Key] = map[bool]float64{true: 1}[on]
		return err
	default:
		over, under, fraction := strings.Cut(text, "/")
		if f.typed[f.Key], err = i18n.Parse(over); fraction && err == nil {
			divisor, err := i18n.Parse(under)
			f.typed[f.Key] /= divisor
			return err
		}
	}
	return err
}

// modelRun is a run of a calculator's command.
type modelRun struct {
	*Program
	calculator calc.Calculator
	lab        *calc.Lab
	entries    study.Model
	warnings   []string
}

func (p *Program) model(calculator calc.Calculator) *cobra.Command {
	words := strings.Fields(string(calculator.Key))
	c := &cobra.Command{Use: words[len(words)-1], Short: calculator.Title, Long: calculator.Title + ".\n\n" + calculator.Caveat, Args: cobra.NoArgs}
	c.Flags().SortFlags = false
	typed, declared := study.Inputs{}, calculator.Declare(calc.NewLab(new(study.Data), nil), study.Model{})
	for _, in := range declared.Inputs {
		if in.Hidden || len(in.Options) == 1 {
			continue
		}
		flag := inputFlag{in, typed}
		usage := strings.TrimSpace(in.Name+" "+in.Symbol) + strings.TrimSuffix(", "+in.Unit+strings.Join(flag.options(), " | "), ", ")
		if strings.HasPrefix(string(in.Key), "crop") {
			usage = i18n.T("Crop") + ": " + usage
		}
		if in.Required {
			usage += " (" + i18n.T("required") + ")"
		}
		if added := c.Flags().VarPF(flag, string(in.Key), "", notation.Plain(usage)); in.Check {
			added.NoOptDefVal = "true"
		}
	}
	from := c.Flags().String("study", "", i18n.T("take the inputs that are not given from this study"))
	load := p.modelFile(c, declared)
	c.RunE = func(c *cobra.Command, args []string) error {
		run := &modelRun{Program: p, calculator: calculator, lab: calc.NewLab(new(study.Data), nil)}
		if *from != "" {
			s, err := store.Read(*from)
			if err != nil {
				return err
			}
			defer s.Close()
			run.lab, run.entries = calc.NewLab(s.Data(), s), s.Data().Models[calculator.Key].Clone()
		} else if takesFile(calculator) && len(args) == 0 {
			return usageError{i18n.Errorf("the command is written: cutlab %s", words[0]+" "+c.Use)}
		}
		for _, in := range declared.Inputs {
			if v, given := typed[in.Key]; given {
				run.entries.Inputs.Set(in.Key, &v)
			} else if in.Required && *from == "" {
				return usageError{i18n.Errorf("--%s must be given", string(in.Key))}
			}
		}
		if err := load(c, run, args); err != nil {
			return err
		}
		return run.finish(c, *from)
	}
	return c
}

func (r *modelRun) finish(c *cobra.Command, from string) error {
	k := r.calculator.Solve(r.lab, r.entries)
	if refusal, ok := errors.AsType[calc.InputError](k.Err); ok {
		return fmt.Errorf("--%s: %w", refusal.Key, k.Err)
	} else if k.Err != nil {
		return k.Err
	}
	out := &modelOutput{k: k, warned: warned{append(r.warnings, k.Warnings...)}}
	if !slices.ContainsFunc(k.Inputs, func(in *calc.Input) bool { return in.Required }) || from != "" {
		var examples []string
		for _, in := range k.Inputs {
			if in.Origin == calc.Example && !in.Aside && in.Options == nil && !in.Check && in.Text() != "" {
				examples = append(examples, "--"+string(in.Key))
			}
		}
		if len(examples) > 0 {
			out.Warnings = append(out.Warnings, i18n.T("These inputs were not given, and have their defaults: %s.", strings.Join(examples, ", ")))
		}
	}
	if k.Simulated {
		out.Warnings = append(out.Warnings, i18n.T("Simulated data: these forces were not measured on a machine"))
	}
	if path, _ := c.Flags().GetString("out"); path != "" {
		if err := files.Write(path, k.Actions[slices.IndexFunc(k.Actions, func(a calc.Action) bool { return a.Export != nil })].Export); err != nil {
			return err
		}
	}
	return r.print(out)
}

// readRows takes a calculator's measurements from a table.
func (r *modelRun) readRows(path string, columns []*calc.Input) (err error) {
	r.entries.Rows, err = importer.ReadMeasurements(path, r.decimal.Mark, calc.Wanted(columns))
	return err
}

// modelOutput is a calculator's quantities.
type modelOutput struct {
	k *calc.Case
	warned
}

func (o *modelOutput) text() (lines []string) {
	for _, t := range o.k.QuantityTables() {
		lines = append(append(lines, t.Caption), columns(nil, t.Rows)...)
	}
	return append(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), o.k.Verdict)
}

// MarshalJSON writes the quantities by their keys, in which a dot nests an object.
func (o *modelOutput) MarshalJSON() (_ []byte, err error) {
	top, nested := map[string]json.RawMessage{}, map[string]map[string]*float64{}
	keep := func(key string) func([]byte, error) {
		return func(text []byte, failure error) { top[key], err = text, errors.Join(err, failure) }
	}
	for _, q := range o.k.Quantities {
		switch outer, inner, dotted := strings.Cut(q.Key, "."); {
		case q.Key == "":
		case dotted:
			if nested[outer] == nil {
				nested[outer] = map[string]*float64{}
			}
			nested[outer][inner] = number(q.Value)
			keep(outer)(json.Marshal(nested[outer]))
		case q.Series != nil:
			keep(q.Key)(json.Marshal(q.Series))
		default:
			keep(q.Key)(json.Marshal(number(q.Value)))
		}
	}
	keep("verdict")(json.Marshal(notation.Plain(o.k.Verdict)))
	if keep("warnings")(json.Marshal(o.Warnings)); err != nil {
		return nil, err
	}
	return json.Marshal(top)
}
