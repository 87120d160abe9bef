package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/calc"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// addFlags gives a calculator's command a flag for each input, and then those for its files.
func (m *modelCommand) addFlags(c *cobra.Command) {
	flags := c.Flags()
	flags.SortFlags = false
	for _, in := range m.declared.Inputs {
		if in.Hidden || len(in.Options) == 1 {
			continue
		}
		value := inputFlag{input: in, typed: m.typed}
		flag := flags.VarPF(value, string(in.Key), "", value.help())
		if in.Tick {
			flag.NoOptDefVal = "true"
		}
	}
	flags.StringVar(&m.studyPath, "study", "", i18n.T("take the inputs that are not given from this study"))

	file := m.declared.File
	if file != nil && file.MapHelp != "" {
		rateFlag(c, &m.rate)
		flags.StringVar(&m.mapping, "map", "", file.MapHelp)
	}
	if file == nil && m.declared.Columns != nil {
		var keys []string
		for _, column := range m.declared.Columns {
			keys = append(keys, string(column.Key))
		}
		help := i18n.T("a table of measurements, with the columns %s", strings.Join(keys, ", "))
		flags.StringVar(&m.measuredPath, "measured", "", help)
	}
	if m.declared.ExportHelp != "" {
		flags.StringVar(&m.outPath, "out", "", m.declared.ExportHelp)
	}
}

// inputFlag is the flag of a calculator's input.
type inputFlag struct {
	input *calc.Input
	typed study.Inputs // where it puts its value
}

func (f inputFlag) help() string {
	in := f.input
	help := strings.TrimSpace(in.Name + " " + in.Symbol)
	if in.HelpPrefix != "" {
		help = in.HelpPrefix + ": " + help
	}
	if in.Unit != "" {
		help += ", " + in.Unit
	}
	if in.Options != nil {
		help += ", " + strings.Join(f.options(), " | ")
	}
	if in.Required {
		help += " (" + i18n.T("required") + ")"
	}
	return notation.Plain(help)
}

func (f inputFlag) options() []string {
	var names []string
	for _, option := range f.input.Options {
		names = append(names, option.Flag)
	}
	return names
}

func (f inputFlag) Type() string {
	switch {
	case f.input.Tick:
		return "bool"
	case f.input.Options != nil:
		return "string"
	}
	return "number"
}

// String returns the default that the help shows, which only an optional number has.
func (f inputFlag) String() string {
	if f.Type() != "number" || f.input.Required || !calc.Known(f.input.Default) {
		return ""
	}
	return strconv.FormatFloat(f.input.Default, 'g', -1, 64)
}

func (f inputFlag) Set(text string) error {
	parse := parseFraction
	if f.input.Options != nil {
		parse = f.parseOption
	} else if f.input.Tick {
		parse = parseTick
	}

	value, err := parse(text)
	if err != nil {
		return err
	}
	f.typed[f.input.Key] = value
	return nil
}

func (f inputFlag) parseOption(text string) (float64, error) {
	i := slices.Index(f.options(), text)
	if i < 0 {
		return 0, i18n.Errorf("use one of %s", strings.Join(f.options(), ", "))
	}
	return f.input.Options[i].Value, nil
}

func parseTick(text string) (float64, error) {
	on, err := strconv.ParseBool(text)
	if on {
		return 1, nil
	}
	return 0, err
}

// parseFraction reads a number, or a fraction such as 1/4.
func parseFraction(text string) (float64, error) {
	above, below, isFraction := strings.Cut(text, "/")
	numerator, err := i18n.Parse(above)
	if err != nil || !isFraction {
		return numerator, err
	}
	denominator, err := i18n.Parse(below)
	return numerator / denominator, err
}
