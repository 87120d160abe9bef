// Package cli is CutLab's commands. It is part of the CutLab program, not a
// library; the commands, their flags and their JSON are what scripts rely on.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/settings"
)

// Exit codes.
const (
	exitOK    = 0
	exitFault = 1
	exitUsage = 2
)

// Without this, cobra ends a program that was started from Windows' Explorer, with a note to use a terminal.
func init() { cobra.MousetrapHelpText = "" }

// Program is what a run of the commands works with.
type Program struct {
	Version  string
	Out, Err io.Writer
	// Window opens the window, on a study if the path is not empty.
	Window func(path string) error
	// Failed, if set, also gets a failure once it is printed, for a user who sees no console.
	Failed func(error)

	json     bool
	language string
	decimal  decimalFlag
	tables   tableChoice
	started  bool // the arguments were accepted
}

// usageError is a mistake in the arguments that only a command can see.
type usageError struct{ error }

// Run carries out a command line and returns the exit code.
func (p *Program) Run(ctx context.Context, args []string) int {
	i18n.Use(chosenLanguage(args))
	p.tables = tableChoice{}
	root := p.root()
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitOK
	}

	_, _ = fmt.Fprintln(p.Err, "cutlab:", notation.Plain(err.Error()))
	if p.Failed != nil {
		p.Failed(err)
	}
	if _, usage := errors.AsType[usageError](err); usage || !p.started {
		_, _ = fmt.Fprintln(p.Err, i18n.T("See “%s --help”.", command.CommandPath()))
		return exitUsage
	}
	return exitFault
}

// chosenLanguage returns the language of --lang, or else of the settings. It
// reads the arguments itself, since help texts are translated before cobra parses them.
func chosenLanguage(args []string) i18n.Language {
	language := settings.Load().Language
	for i, arg := range args {
		if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			language = i18n.Language(value)
		} else if arg == "--lang" && i+1 < len(args) {
			language = i18n.Language(args[i+1])
		}
	}
	return language
}

func (p *Program) root() *cobra.Command {
	summary := i18n.T("CutLab takes a cutting experiment from plan to report. With no command it opens the window.")
	root := &cobra.Command{
		Use:               "cutlab [STUDY]",
		Short:             summary,
		Version:           p.Version,
		Args:              studyArgument,
		PersistentPreRunE: p.acceptFlags,
		RunE:              func(_ *cobra.Command, args []string) error { return p.Window(strings.Join(args, "")) },
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.SetOut(p.Out)
	root.SetErr(p.Err)

	flags := root.PersistentFlags()
	flags.BoolVar(&p.json, "json", false, i18n.T("print one JSON object, with full precision"))
	flags.StringVar(&p.language, "lang", "", i18n.T("language: en or uk"))
	flags.Var(&p.decimal, "decimal", i18n.T("decimal mark of a file whose numbers are ambiguous: point or comma"))

	root.AddCommand(
		p.demo(),
		p.fit(),
		p.report(),
		p.importFiles(),
		p.export(),
		p.check(),
		p.rescue(),
		p.devices(),
		p.record(),
		p.emulate(),
		p.calibrate(),
		p.trace(),
		p.plan(),
		p.surface(),
	)
	root.AddCommand(p.models()...)
	translateHelp(root)
	return root
}

// studyArgument accepts no argument, or the path of a study. A bare word that
// names no file is more likely a mistyped command.
func studyArgument(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	_, err := os.Stat(args[0])
	isPath := err == nil || strings.ContainsAny(args[0], `./\`)
	if len(args) > 1 || !isPath {
		return i18n.Errorf("“%s” is neither a command nor a file", args[0])
	}
	return nil
}

// acceptFlags is the last check before a command runs.
func (p *Program) acceptFlags(c *cobra.Command, _ []string) error {
	switch i18n.Language(p.language) {
	case "", i18n.English, i18n.Ukrainian:
	default:
		return i18n.Errorf("--lang is en or uk, not “%s”", p.language)
	}
	err := missingFlag(c)
	p.started = err == nil
	return err
}

// interruptible returns a context that Ctrl+C ends.
func interruptible(c *cobra.Command) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(c.Context(), os.Interrupt, syscall.SIGTERM)
}

// output is what a command has to say. Its JSON is the command's.
type output interface {
	// text returns the lines for a person.
	text() []string
	// warningList comes from embedding warned.
	warningList() *[]string
}

// warned is the part that every output has.
type warned struct {
	Warnings []string `json:"warnings"`
}

func (w *warned) warningList() *[]string { return &w.Warnings }

// print writes an output as JSON, or as text with its warnings on standard error.
func (p *Program) print(o output) error {
	warnings := []string{} // not nil, which JSON would write as null
	for _, w := range *o.warningList() {
		warnings = append(warnings, notation.Plain(w))
	}
	*o.warningList() = warnings
	if reader, ok := o.(tableOutput); ok {
		reader.setRead(p.tables.read)
	}

	if p.json {
		encoder := json.NewEncoder(p.Out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(o)
	}

	text := strings.Join(o.text(), "\n")
	_, err := fmt.Fprintln(p.Out, notation.Plain(text))
	for _, reading := range p.tables.read {
		_, _ = fmt.Fprintln(p.Err, notation.Plain(strings.Join(reading.Lines(), "\n")))
	}
	for _, w := range warnings {
		_, _ = fmt.Fprintln(p.Err, i18n.T("warning: %s", w))
	}
	return err
}

// number is a value for JSON, where NaN becomes null.
func number(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// decimalFlag is --decimal.
type decimalFlag struct{ table.Mark }

func (*decimalFlag) String() string { return "" }
func (*decimalFlag) Type() string   { return "string" }

func (f *decimalFlag) Set(value string) error {
	switch value {
	case "point":
		f.Mark = table.Point
	case "comma":
		f.Mark = table.Comma
	default:
		return i18n.Errorf("use point or comma")
	}
	return nil
}

// positive checks that a flag is a finite number above 0.
func positive(flag string, v float64) error {
	const tooLarge = 1e12 // for any rate, time or size
	if !(v > 0 && v < tooLarge) {
		return usageError{i18n.Errorf("--%s must be a number above 0", flag)}
	}
	return nil
}

// require marks flags that must be given, and returns the command.
func require(c *cobra.Command, flags ...string) *cobra.Command {
	for _, flag := range flags {
		cobra.CheckErr(c.MarkFlagRequired(flag))
	}
	return c
}
