package ui

import (
	"bytes"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2/widget"

	"cutlab/app/acquire"
	"cutlab/app/cli"
	"cutlab/app/driver"
	"cutlab/app/driver/virtual"
	"cutlab/device"
)

// toyDriver is all that a new driver's package would hold: a scale with one
// input, one option of its own and one remedy.
func toyDriver() driver.Driver {
	adc := func(baud float64) device.Driver {
		return device.Driver{
			Prefix: "toy:",
			Name:   "Toy scale",
			Inputs: 1,
			Ranges: []string{"±1 V"},
			Discover: func(context.Context) ([]device.Found, error) {
				return []device.Found{{Address: "toy:1", Name: "Toy scale"}}, nil
			},
			Open: func(_ context.Context, config device.Config) (device.Source, error) {
				if config.Address != "toy:1" {
					return nil, device.Faultf(device.NotFound, "%s", config.Address)
				}
				return &toySource{rate: baud / 10}, nil
			},
		}
	}
	baud := func(s *driver.Settings) driver.Value[float64] { return driver.Own(s, "baud", 1200.0) }

	d := driver.ADC(adc(0))
	d.Form = "toy:NUMBER"
	d.Help = "A scale from a kitchen."
	d.Remedies = map[device.Cause]string{device.NotFound: "Wind the toy up."}
	d.Options = func(s *driver.Settings) []driver.Option {
		speeds := driver.Pick{
			Value:  baud(s),
			Values: []float64{1200, 2400},
			Name:   func(baud float64) string { return map[float64]string{1200: "slow", 2400: "brisk"}[baud] },
		}
		return []driver.Option{{Label: "Baud rate", Flag: "baud", Help: "bits a second", Field: speeds}}
	}
	d.Open = func(ctx context.Context, s driver.Settings, log io.Writer) (driver.Stream, error) {
		return driver.OpenADC(ctx, adc(baud(&s).Get()), s, log)
	}
	return d
}

type toySource struct {
	rate float64
	next int64
}

func (s *toySource) Close() error { return nil }

func (s *toySource) Info() device.Info {
	channel := device.Channel{Unit: "V", Scale: 0.001, Min: -1000, Max: 1000}
	return device.Info{Name: "Toy scale", Rate: s.rate, Channels: []device.Channel{channel}}
}

func (s *toySource) Read(ctx context.Context) (device.Block, error) {
	select {
	case <-time.After(time.Millisecond):
	case <-ctx.Done():
		return device.Block{}, ctx.Err()
	}
	block := device.Block{First: s.next, Codes: []int32{3, 4}}
	s.next += 2
	return block, nil
}

// registerToy is the line of registration. The real drivers are left out, since
// a test must not reach a rig or an ltrd that happens to be on this computer.
func registerToy(t *testing.T) {
	registered := acquire.Registered
	acquire.Registered = []func() driver.Driver{virtual.Driver, toyDriver}
	t.Cleanup(func() { acquire.Registered = registered })
}

// commandSays runs a command, and checks that its output or messages hold some texts.
func commandSays(t *testing.T, args []string, wants ...string) {
	t.Helper()
	var said bytes.Buffer
	program := cli.Program{Out: &said, Err: &said}
	program.Run(t.Context(), append(args, "--lang", "en"))
	for _, want := range wants {
		if !strings.Contains(said.String(), want) {
			t.Errorf("%v does not say %q:\n%s", args, want, &said)
		}
	}
}

// pickOption chooses an option in whichever list on show has it.
func (u *user) pickOption(option string) {
	u.Helper()
	has := func(list *widget.Select) bool { return slices.Contains(list.Options, option) }
	u.until(option, func() bool { return slices.ContainsFunc(find[*widget.Select](u), has) })
	lists := find[*widget.Select](u)
	lists[slices.IndexFunc(lists, has)].SetSelected(option)
}

func TestToyDriverNeedsOnlyTheRecipe(t *testing.T) {
	registerToy(t)
	u := newUser(t)
	u.Discover = acquire.Discover
	record := func(flags ...string) []string {
		return append([]string{"record", filepath.Join(t.TempDir(), "s.cutlab"), "--seconds", "1", "--json"}, flags...)
	}

	commandSays(t, []string{"devices"}, "toy:1", "Toy scale")
	commandSays(t, []string{"record", "--help"}, "toy:NUMBER", "A scale from a kitchen.", "--baud", "bits a second")
	commandSays(t, record("--device", "com1"), "Use lathe or toy:NUMBER.")
	commandSays(t, record("--device", "toy:2"), "Wind the toy up. (toy:2)")
	commandSays(t, record("--device", "toy:1", "--baud", "300"), "“300” is not one of")
	commandSays(t, record("--device", "toy:1", "--seed", "3"), `"samples": 120`, "--seed does not apply")
	commandSays(t, record("--device", "toy:1", "--baud", "2400"), `"samples": 240`)

	u.press("New study")
	u.choose("Choose the device…")
	u.pickOption("Toy scale  ·  toy:1")
	u.see("A scale from a kitchen.")
	u.expect("Baud rate")
	u.pickOption("brisk")
	u.press("Test connection")
	u.see("The device answers and sends samples.")
	u.press("Use this device")

	commandSays(t, record("--device", "toy:1"), `"samples": 240`) // as chosen in the dialog
}
