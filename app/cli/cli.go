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

	json    bool
	decimal decimalFlag
	where   []string
	started bool // the arguments were accepted
}

// usageError is a mistake in the arguments that only a command can see.
type usageError struct{ error }

// Run carries out a command line and returns the exit code.
func (p *Program) Run(ctx context.Context, args []string) int {
	language := settings.Load().Language
	for i, arg := range args { // help texts are translated before the flags are parsed
		if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			language = i18n.Language(value)
		} else if arg == "--lang" && i+1 < len(args) {
			language = i18n.Language(args[i+1])
		}
	}
	i18n.Use(language)
	root := p.root()
	root.SetArgs(append([]string{}, args...))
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

func (p *Program) root() *cobra.Command {
	var language string
	root := &cobra.Command{
		Use: "cutlab [STUDY]", Version: p.Version, SilenceErrors: true, SilenceUsage: true,
		Short: i18n.T("CutLab takes a cutting experiment from plan to report. With no command it opens the window."),
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			if _, err := os.Stat(args[0]); len(args) > 1 || err != nil && !strings.ContainsAny(args[0], `./\`) {
				return i18n.Errorf("“%s” is neither a command nor a file", args[0])
			}
			return nil
		},
		PersistentPreRunE: func(c *cobra.Command, _ []string) error {
			if l := i18n.Language(language); l != "" && l != i18n.English && l != i18n.Ukrainian {
				return i18n.Errorf("--lang is en or uk, not “%s”", language)
			}
			err := missingFlag(c)
			p.started = err == nil
			return err
		},
		RunE:              func(_ *cobra.Command, args []string) error { return p.Window(strings.Join(args, "")) },
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.SetOut(p.Out)
	root.SetErr(p.Err)
	root.PersistentFlags().BoolVar(&p.json, "json", false, i18n.T("print one JSON object, with full precision"))
	root.PersistentFlags().StringVar(&language, "lang", "", i18n.T("language: en or uk"))
	root.PersistentFlags().Var(&p.decimal, "decimal", i18n.T("decimal mark of a file whose numbers are ambiguous: point or comma"))
	root.AddCommand(p.demo(), p.fit(), p.report(), p.importFiles(), p.export(), p.check(),
		p.devices(), p.record(), p.emulate(), p.calibrate(), p.trace(), p.plan(), p.surface())
	root.AddCommand(p.models()...)
	translateHelp(root)
	return root
}

// interruptible returns a context that Ctrl+C ends.
func interruptible(c *cobra.Command) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(c.Context(), os.Interrupt, syscall.SIGTERM)
}

// output is what a command has to say. Its JSON is the command's.
type output interface {
	// text returns the lines for a person.
	text() []string
	sentences() *[]string
}

// warned is the part that every output has.
type warned struct {
	Warnings []string `json:"warnings"`
}

func (w *warned) sentences() *[]string { return &w.Warnings }

func (p *Program) print(o output) error {
	warnings := []string{}
	for _, w := range *o.sentences() {
		warnings = append(warnings, notation.Plain(w))
	}
	if *o.sentences() = warnings; p.json {
		encoder := json.NewEncoder(p.Out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(o)
	}
	_, err := fmt.Fprintln(p.Out, notation.Plain(strings.Join(o.text(), "\n")))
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
	var ok bool
	if f.Mark, ok = map[string]table.Mark{"point": table.Point, "comma": table.Comma}[value]; !ok {
		return i18n.Errorf("use point or comma")
	}
	return nil
}

// positive checks that a flag is a finite number above 0.
func positive(flag string, v float64) error {
	if !(v > 0 && v < 1e12) {
		return usageError{i18n.Errorf("--%s must be a number above 0", flag)}
	}
	return nil
}

func require(c *cobra.Command, flags ...string) *cobra.Command {
	for _, flag := range flags {
		cobra.CheckErr(c.MarkFlagRequired(flag))
	}
	return c
}
