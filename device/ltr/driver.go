// Package ltr drives an L-Card LTR212 bridge module through the vendor's ltrd
// service, and emulates both. The driver has met only the emulator, never a
// real module. It never writes the module's EEPROM.
package ltr

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"cutlab/device"
)

// DefaultPort is where ltrd listens.
const DefaultPort = 11111

const (
	name       = "L-Card LTR212"
	prefix     = "ltr://"
	converters = 4 // one for each input
	fastRate   = 7680
	slowRate   = 307200.0 / (3 * 682) // 150.15 Hz
	halfSupply = 2.5                  // V
)

// Driver returns the driver for addresses ltr://HOST[:PORT]/SLOT. For a crate
// other than the first, add ?crate=SERIAL. Its source is a device.Reopener.
func Driver() device.Driver {
	return device.Driver{
		Prefix:   prefix,
		Name:     name,
		Inputs:   converters,
		Ranges:   []string{"±10 mV", "±20 mV", "±40 mV", "±80 mV", "0…10 mV", "0…20 mV", "0…40 mV", "0…80 mV"},
		Rates:    []float64{fastRate, 150},
		Supplies: []float64{5, halfSupply},
		Firmware: true,
		Discover: func(ctx context.Context) ([]device.Found, error) {
			return Discover(ctx, net.JoinHostPort("127.0.0.1", strconv.Itoa(DefaultPort)))
		},
		Open: open,
	}
}

type address struct {
	host  string // with its port
	slot  int
	crate string
}

func parseAddress(text string) (address, error) {
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" {
		return address{}, device.Faultf(device.BadAddress, "%s", text)
	}
	slot, err := strconv.Atoi(strings.Trim(u.Path, "/"))
	if err != nil || slot < 1 || slot > slots {
		return address{}, device.Faultf(device.BadAddress, "%s", text)
	}
	port := cmp.Or(u.Port(), strconv.Itoa(DefaultPort))
	return address{host: net.JoinHostPort(u.Hostname(), port), slot: slot, crate: u.Query().Get("crate")}, nil
}

func (a address) String() string {
	host := strings.TrimSuffix(a.host, ":"+strconv.Itoa(DefaultPort))
	text := fmt.Sprintf("%s%s/%d", prefix, host, a.slot)
	if a.crate != "" {
		text += "?crate=" + url.QueryEscape(a.crate)
	}
	return text
}

// settings is a configuration of the module.
type settings struct {
	inputs   []device.Input // in ascending order
	fiveVolt bool
	fast     bool
}

func settingsOf(config device.Config) settings {
	byNumber := func(a, b device.Input) int { return a.Number - b.Number }
	return settings{
		inputs:   slices.SortedFunc(slices.Values(config.Inputs), byNumber),
		fiveVolt: config.Supply != halfSupply,
		fast:     config.Rate == 0 || config.Rate == fastRate,
	}
}

// zero is the result of balancing a module's bridges. It is blank if they were not balanced.
type zero struct {
	serial string // of the module
	trims  []trim
}

func open(ctx context.Context, config device.Config) (device.Source, error) {
	return openAtZero(ctx, config, zero{})
}

// openAtZero starts a module. Unless the configuration asks for balancing, the
// module gets the zero that is given, if that is its own.
func openAtZero(ctx context.Context, config device.Config, kept zero) (device.Source, error) {
	at, err := parseAddress(config.Address)
	if err != nil {
		return nil, err
	}
	if err := Driver().Check(config); err != nil {
		return nil, err
	}
	l, err := dial(ctx, at.host, at.crate, at.slot, config.Log)
	if err != nil {
		return nil, err
	}
	defer closeOnCancel(ctx, l.conn)()

	m := &module{stream: &stream{link: l}}
	m.bootFrom(config.Firmware)

	set := settingsOf(config)
	if config.Balance {
		kept = zero{serial: m.serial, trims: m.balance(set)}
	}
	if kept.trims != nil && kept.serial == m.serial {
		m.configureBalanced(set, kept.trims)
	} else {
		m.configureFactory(set)
	}

	m.start(set)
	if m.err != nil {
		_ = l.conn.Close()
		return nil, cmp.Or(ctx.Err(), m.err)
	}
	return newSource(m, config, at, kept), nil
}
