// Package ltr drives an L-Card LTR212 bridge module through the vendor's ltrd
// service, and emulates both. The driver has met only the emulator, never a
// real module. It never writes the module's EEPROM.
package ltr

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"cutlab/device"
)

// DefaultPort is where ltrd listens.
const DefaultPort = 11111

const (
	name     = "L-Card LTR212"
	prefix   = "ltr://"
	fastRate = 7680
	slowRate = 307200.0 / (3 * 682)
)

// Driver returns the driver for addresses ltr://HOST[:PORT]/SLOT. For a crate
// other than the first, add ?crate=SERIAL.
func Driver() device.Driver {
	return device.Driver{
		Prefix: prefix, Name: name, Inputs: 4, Firmware: true,
		Ranges:   []string{"±10 mV", "±20 mV", "±40 mV", "±80 mV", "0…10 mV", "0…20 mV", "0…40 mV", "0…80 mV"},
		Rates:    []float64{fastRate, 150},
		Supplies: []float64{5, 2.5},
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
	return address{net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), strconv.Itoa(DefaultPort))), slot, u.Query().Get("crate")}, nil
}

func (a address) String() string {
	text := fmt.Sprintf("%s%s/%d", prefix, strings.TrimSuffix(a.host, ":"+strconv.Itoa(DefaultPort)), a.slot)
	if a.crate != "" {
		text += "?crate=" + url.QueryEscape(a.crate)
	}
	return text
}

type source struct {
	*module
	info    device.Info
	decoder *decoder
	order   []int // for each channel, its place in the module's frame
	started time.Time
	carried device.Block // the first frame after a gap
}

func open(ctx context.Context, config device.Config) (device.Source, error) {
	at, err := parseAddress(config.Address)
	if err := cmp.Or(err, Driver().Check(config)); err != nil {
		return nil, err
	}
	l, err := dial(ctx, at.host, at.crate, at.slot, config.Log)
	if err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { _ = l.conn.Close() })()
	m := &module{stream: &stream{link: l}}
	var fw firmware
	if fw, m.err = loadFirmware(config.Firmware); fw.madeUp && l.serial != emulatedCrate {
		m.err = device.Faultf(device.BadFirmware, "%s is made up, and this is not the emulator", config.Firmware)
	}
	set := settings{inputs: slices.Clone(config.Inputs), fiveVolt: config.Supply != 2.5, fast: config.Rate == 0 || config.Rate == fastRate}
	slices.SortFunc(set.inputs, func(a, b device.Input) int { return a.Number - b.Number })
	if m.boot(fw); config.Balance {
		m.configure(set, m.balance(set), true)
	} else {
		m.configure(set, m.factory(set), false)
	}
	if m.start(set); m.err != nil {
		_ = l.conn.Close()
		return nil, cmp.Or(ctx.Err(), m.err)
	}

	s := &source{module: m, decoder: newDecoder(set.inputs), started: time.Now(), info: device.Info{Name: name, Serial: m.serial, Rate: slowRate}}
	if set.fast {
		s.info.Rate = fastRate
	}
	if !set.fiveVolt { // half the supply gives half the signal, so it is another instrument to calibrate
		s.info.Serial += " 2.5 V"
	}
	if l.serial == emulatedCrate {
		s.info.Simulator = operator{at.host}
	}
	for _, in := range config.Inputs {
		s.info.Channels, s.order = append(s.info.Channels, channel(in.Range)), append(s.order, slices.Index(set.inputs, in))
	}
	return s, nil
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	block := s.carried
	s.carried = device.Block{}
	for {
		w, ok := s.next()
		switch {
		case !ok && len(block.Codes) > 0:
			return block, nil
		case !ok:
			if err := s.wait(ctx); err != nil {
				return device.Block{}, err
			}
			continue
		case w == wordOverflow: // ltrd does not say how much it dropped, so the clock must
			s.logf("< %08X: ltrd's buffer overflowed", w)
			s.decoder.skipTo(int64(time.Since(s.started).Seconds() * s.info.Rate))
			continue
		}
		frame, whole := s.decoder.take(w)
		if !whole {
			continue
		}
		into := &block
		if len(block.Codes) > 0 && frame != block.First+int64(len(block.Codes)/len(s.order)) {
			into = &s.carried
		}
		if len(into.Codes) == 0 {
			into.First = frame
		}
		for _, place := range s.order {
			into.Codes = append(into.Codes, s.decoder.codes[place])
		}
		if into != &block {
			return block, nil
		}
	}
}

// wait is fill with a time limit, which a cancelled context cuts short.
func (s *source) wait(ctx context.Context) error {
	_ = s.conn.SetReadDeadline(time.Now().Add(replyTime)) // on a dead connection the read fails too
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = s.conn.SetReadDeadline(time.Now())
		close(interrupted)
	})
	err := s.fill()
	if !stop() {
		<-interrupted
		return ctx.Err()
	}
	s.err = err
	return err
}

// Close stops the module first: closing the connection alone may leave it streaming.
func (s *source) Close() error {
	if s.err != nil {
		return s.conn.Close()
	}
	s.halt()
	return errors.Join(s.err, s.conn.Close())
}
