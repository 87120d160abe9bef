package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/acquire"
	"cutlab/app/driver"
	"cutlab/app/i18n"
)

// deviceFlags are the options of all drivers, as the flags of a command.
type deviceFlags []*deviceFlag

// deviceFlag keeps a flag's text until the device is known whose option it sets.
type deviceFlag struct {
	name  string
	kind  string
	text  string
	given bool
}

func (f *deviceFlag) String() string { return f.text }
func (f *deviceFlag) Type() string   { return f.kind }

func (f *deviceFlag) Set(text string) error {
	f.text = text
	f.given = true
	return nil
}

// flagged returns those of a driver's options that have a flag, bound to a choice.
func flagged(d driver.Driver, choice *acquire.Choice) []driver.Option {
	return slices.DeleteFunc(d.Options(&choice.Settings), func(o driver.Option) bool { return o.Flag == "" })
}

// addDeviceFlags gives a command a flag for each option that a driver declares.
// Drivers may share a flag of one type, but none may take the name of one of the
// command's own. A test holds the registered drivers to that.
func addDeviceFlags(c *cobra.Command) (flags deviceFlags) {
	for _, d := range acquire.Drivers() {
		for _, option := range flagged(d, new(acquire.Usual(d.Prefix))) {
			if c.Flags().Lookup(option.Flag) != nil {
				continue // an earlier driver has it too
			}
			flag := &deviceFlag{name: option.Flag, kind: option.Field.Type(), text: option.Field.String()}
			added := c.Flags().VarPF(flag, option.Flag, "", option.Help)
			if _, isSwitch := option.Field.(driver.Switch); isSwitch {
				added.NoOptDefVal = "true"
			}
			flags = append(flags, flag)
		}
	}
	return flags
}

// apply sets a choice's options from the flags, and warns of each flag that is
// another device's.
func (flags deviceFlags) apply(choice *acquire.Choice) (warnings []string, err error) {
	d, err := choice.Driver()
	if err != nil {
		return nil, err
	}
	options := flagged(d, choice)
	usual := flagged(d, new(acquire.Usual(choice.Address)))

	for _, flag := range flags {
		i := slices.IndexFunc(options, func(o driver.Option) bool { return o.Flag == flag.name })
		switch {
		case i < 0 && flag.given:
			warnings = append(warnings, i18n.T("--%s does not apply to this device.", flag.name))
		case i >= 0 && flag.given:
			err = options[i].Field.Set(flag.text)
		case i >= 0 && options[i].Fresh:
			err = options[i].Field.Set(usual[i].Field.String())
		}
		if err != nil {
			return nil, usageError{i18n.Errorf("--%s: %w", flag.name, err)}
		}
	}
	return warnings, nil
}

// devicesHelp describes each driver: its address, what it is, and its flags.
func devicesHelp() string {
	lines := []string{i18n.T("Devices:")}
	for _, d := range acquire.Drivers() {
		lines = append(lines, "  "+d.Form, "      "+d.Name+". "+d.Help)

		var names []string
		for _, option := range flagged(d, new(acquire.Choice)) {
			names = append(names, "--"+option.Flag)
		}
		if len(names) > 0 {
			lines = append(lines, "      "+strings.Join(names, " "))
		}
	}
	return strings.Join(lines, "\n")
}
