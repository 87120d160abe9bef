package cli

import (
	"context"

	"github.com/spf13/cobra"

	"cutlab/app/i18n"
	"cutlab/app/store"
)

type rescueOutput struct {
	File string   `json:"file"`
	Lost []string `json:"lost"`
	contentsOutput
}

func (o *rescueOutput) text() []string {
	lines := []string{i18n.T("Written: %s", o.File)}
	lines = append(lines, o.contentsOutput.text()...)
	if len(o.Lost) == 0 {
		return append(lines, i18n.T("Nothing was lost."))
	}
	return append(lines, o.Lost...)
}

func (p *Program) rescue() *cobra.Command {
	c := &cobra.Command{
		Use:   "rescue STUDY --out NEW",
		Short: i18n.T("Write all that can be read of a damaged study into a new one"),
		Args:  cobra.ExactArgs(1),
	}
	out := c.Flags().String("out", "", i18n.T("the file to write"))
	c.RunE = func(c *cobra.Command, args []string) error {
		ctx, stop := interruptible(c)
		defer stop()
		return p.runRescue(ctx, args[0], *out)
	}
	return require(c, "out")
}

func (p *Program) runRescue(ctx context.Context, path, newPath string) error {
	losses, err := store.Rescue(ctx, path, newPath, func(float64) {})
	if err != nil {
		return err
	}
	s, err := store.Read(newPath)
	if err != nil {
		return err
	}
	defer s.Close()

	out := &rescueOutput{File: newPath, Lost: append([]string{}, losses.Sentences()...), contentsOutput: *contents(s)}
	if caution := losses.Caution(); caution != "" {
		out.Warnings = append(out.Warnings, caution)
	}
	return p.print(out)
}
