package cli

import (
	"fmt"
	"slices"
	"testing"

	"cutlab/app/acquire"
	"cutlab/app/driver"
)

// flagClashes names the drivers' flags that record would lose or misread.
func flagClashes(t *testing.T, drivers []driver.Driver) (clashes []string) {
	t.Helper()
	record, _, err := new(Program).root().Find([]string{"record"})
	if err != nil {
		t.Fatal(err)
	}
	isTheCommands := func(name string) bool {
		if name == "help" || record.Root().PersistentFlags().Lookup(name) != nil {
			return true
		}
		flag := record.Flags().Lookup(name)
		if flag == nil {
			return false
		}
		_, isADrivers := flag.Value.(*deviceFlag)
		return !isADrivers
	}

	types := map[string]string{}
	for _, d := range drivers {
		for _, option := range flagged(d, new(acquire.Usual(d.Prefix))) {
			earlier, shared := types[option.Flag]
			switch {
			case isTheCommands(option.Flag):
				clashes = append(clashes, fmt.Sprintf("%s: --%s is the command's own", d.Prefix, option.Flag))
			case !shared:
				types[option.Flag] = option.Field.Type()
			case earlier != option.Field.Type():
				clashes = append(clashes, fmt.Sprintf("%s: --%s is already a %s", d.Prefix, option.Flag, earlier))
			}
		}
	}
	return clashes
}

func TestNoDriversFlagClashes(t *testing.T) {
	for _, clash := range flagClashes(t, acquire.Drivers()) {
		t.Error(clash)
	}
}

func TestAFlagThatClashesIsFound(t *testing.T) {
	options := func(s *driver.Settings) (switches []driver.Option) {
		for _, name := range []string{"cuts", "json", "seed", "workshop", "parity"} {
			field := driver.Switch{Value: driver.Own(s, name, false)}
			switches = append(switches, driver.Option{Flag: name, Field: field})
		}
		return switches
	}
	drivers := append(acquire.Drivers(), driver.Driver{Prefix: "toy", Options: options})

	want := []string{
		"toy: --cuts is the command's own",
		"toy: --json is the command's own",
		"toy: --seed is already a uint",
	}
	if got := flagClashes(t, drivers); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
