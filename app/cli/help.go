package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cutlab/app/i18n"
)

// translateHelp replaces the words that cobra would write in English.
func translateHelp(root *cobra.Command) {
	const moreHelp = `Use "{{.CommandPath}} [command] --help" for more information about a command.`
	headings := strings.NewReplacer(
		"Usage:", i18n.T("Usage:"),
		"Available Commands:", i18n.T("Commands:"),
		"Global Flags:", i18n.T("Flags of every command:"),
		"Flags:", i18n.T("Flags:"),
		moreHelp, i18n.T("See “%s --help”.", "cutlab COMMAND"),
	)
	root.SetUsageTemplate(headings.Replace(root.UsageTemplate()))

	root.PersistentFlags().BoolP("help", "h", false, i18n.T("show this help"))
	root.Flags().Bool("version", false, i18n.T("show the version"))
	root.InitDefaultHelpCmd()
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return i18n.Errorf("a flag is wrong: %w", err) })
	explainUse(root)
}

// explainUse makes a command's refusal of its arguments say how it is written.
func explainUse(parent *cobra.Command) {
	for _, c := range parent.Commands() {
		explainUse(c)
		if c.Name() == "help" {
			c.Short = i18n.T("show this help")
			continue
		}
		accepts := c.Args
		c.Args = func(c *cobra.Command, args []string) error {
			if accepts(c, args) != nil {
				form := strings.TrimPrefix(parent.CommandPath()+" "+c.Use, "cutlab ")
				return i18n.Errorf("the command is written: cutlab %s", form)
			}
			return nil
		}
	}
}

// missingFlag names a flag that the command needs and was not given.
func missingFlag(c *cobra.Command) (err error) {
	c.Flags().VisitAll(func(f *pflag.Flag) {
		if _, required := f.Annotations[cobra.BashCompOneRequiredFlag]; required && !f.Changed {
			err = i18n.Errorf("--%s must be given", f.Name)
		}
	})
	return err
}
