package cli

import (
	"github.com/spf13/cobra"

	"cutlab/app/i18n"
	"cutlab/app/study"
)

func mixFlag(c *cobra.Command, mix *bool) {
	c.Flags().BoolVar(mix, "mix", false, i18n.T("allow simulated and real cuts in one study"))
}

// checkMix refuses to put simulated and real cuts together, unless the user has asked for it.
func checkMix(d *study.Data, origin study.Origin, mix bool) error {
	switch {
	case mix || !d.Mixes(origin):
		return nil
	case origin == study.Simulated:
		return i18n.Errorf("the study has real cuts, and these would be simulated; use another study, or add --mix")
	}
	return i18n.Errorf("the study has simulated cuts, and these would be real; use another study, or add --mix")
}
