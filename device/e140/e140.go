// Package e140 drives the L-Card E14-140, a 14-bit USB ADC for a dynamometer
// with its own amplifier. It has met only an emulator, never a real device.
package e140

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"math"
	"time"

	"cutlab/device"
	"cutlab/device/usb"
)

const (
	address = "usb:e140"
	name    = "L-Card E14-140"
)

// Vendor requests, and addresses in the device's memory.
const (
	requestWrite = 0x01
	requestRead  = 0x02
	requestStart = 0x03
	requestStop  = 0x04
	requestName  = 0x0B

	parametersAt = 0x0060
	descriptorAt = 0x2780
)

// The layout of the parameters. The channel table comes first, a byte to an entry.
const (
	parameterBytes = 136
	dividerAt      = 128
	entriesAt      = 130
)

const (
	fifoSamples = 32768
	fullScale   = 8000 // codes
	nameBytes   = 255
	// silenceLimit is how long the device may send nothing before it counts as lost.
	silenceLimit = 2 * time.Second
)

var (
	id    = usb.ID{Vendor: 0x0471, Product: 0x0140}
	volts = []float64{10, 2.5, 0.625, 0.15625} // of each range
	le    = binary.LittleEndian
)

// Driver returns the driver for the address usb:e140. The inputs are differential.
func Driver(bus usb.Bus) device.Driver {
	d := device.Driver{
		Prefix: address,
		Name:   name,
		Inputs: 16,
		Ranges: []string{"±10 V", "±2.5 V", "±0.625 V", "±0.156 V"},
		Rates:  []float64{7680, 1000},
	}
	return usb.Driver(bus, id, d, func(handle usb.Device, config device.Config) (device.Source, error) {
		s := &source{device: handle, now: time.Now}
		return s, s.start(config.Inputs, config.Rate)
	})
}

type source struct {
	device  usb.Device
	samples *usb.Samples
	info    device.Info
	next    int64
	now     func() time.Time
	served  time.Time // when Read last returned
}

func (s *source) start(inputs []device.Input, rate float64) error {
	if err := s.checkName(); err != nil {
		return err
	}
	if err := s.stopEarlierRun(); err != nil {
		return err
	}
	about, err := readDescriptor(s.device)
	if err != nil {
		return err
	}

	// One converter serves the inputs in turn, at clock/(2·divider) conversions a second.
	count := float64(len(inputs))
	divider := math.Round(about.clock() / (2 * rate * count))
	divider = min(max(divider, about.leastDivider()), math.MaxUint16)
	s.info = device.Info{Name: name, Serial: about.serial(), Rate: about.clock() / (2 * divider * count)}
	for _, in := range inputs {
		channel, err := about.channel(in.Range)
		if err != nil {
			return err
		}
		s.info.Channels = append(s.info.Channels, channel)
	}

	if err := s.device.Out(requestWrite, parametersAt, parameters(inputs, uint16(divider))); err != nil {
		return err
	}
	samples, err := usb.OpenSamples(s.device, len(inputs), s.info.Rate)
	if err != nil {
		return err
	}
	s.samples = samples
	s.served = s.now()
	return s.device.Out(requestStart, 0, nil)
}

func (s *source) checkName() error {
	reply := make([]byte, nameBytes)
	if _, err := s.device.In(requestName, 0, reply); err != nil {
		return err
	}
	if !bytes.HasPrefix(reply, []byte("E140")) {
		return device.Faultf(device.Protocol, "name % X", reply[:8])
	}
	return nil
}

// stopEarlierRun stops a run that another program left going, and drops its samples.
func (s *source) stopEarlierRun() error {
	if err := s.device.Out(requestStop, 0, nil); err != nil {
		return err
	}
	if err := s.device.ClearHalt(); err != nil {
		return err
	}
	return usb.Drain(s.device)
}

func parameters(inputs []device.Input, divider uint16) []byte {
	b := make([]byte, parameterBytes)
	for i, in := range inputs {
		swapped := (in.Number&3)<<2 | in.Number>>2 // the wire swaps the two pairs of the input's bits
		b[i] = byte(in.Range<<6 | swapped)
	}
	le.PutUint16(b[dividerAt:], divider)
	b[entriesAt] = byte(len(inputs))
	return b
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	// The device has no overrun flag, so after a pause longer than its FIFO
	// nothing can vouch for the samples.
	channels := len(s.info.Channels)
	fifoSeconds := fifoSamples / (s.info.Rate * float64(channels))
	pause := s.now().Sub(s.served)
	if pause.Seconds() > fifoSeconds {
		return device.Block{}, device.Faultf(device.Disconnected, "not read for %v, longer than its FIFO lasts", pause)
	}

	words, err := s.samples.Frames(ctx, silenceLimit)
	if errors.Is(err, usb.ErrTimeout) {
		err = device.Faultf(device.Disconnected, "no data")
	}
	block := device.Block{First: s.next}
	for _, w := range words {
		block.Codes = append(block.Codes, int32(int16(w)))
	}
	s.next += int64(len(words) / channels)
	s.served = s.now()
	return block, err
}

func (s *source) Close() error {
	if s.samples == nil {
		return s.device.Close()
	}
	return errors.Join(
		s.device.Out(requestStop, 0, nil),
		s.samples.Close(),
		s.device.ClearHalt(),
		s.device.Close(),
	)
}
