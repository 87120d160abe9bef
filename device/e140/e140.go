// Package e140 drives the L-Card E14-140, a 14-bit USB ADC for a dynamometer
// with its own amplifier. It has met only an emulator, never a real device.
package e140

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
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

const (
	fifoSamples = 32768
	fullScale   = 8000 // codes
)

var (
	id    = usb.ID{Vendor: 0x0471, Product: 0x0140}
	volts = []float64{10, 2.5, 0.625, 0.15625}
	le    = binary.LittleEndian
)

// Driver returns the driver for the address usb:e140. The inputs are differential.
func Driver(bus usb.Bus) device.Driver {
	d := device.Driver{
		Prefix: address, Name: name, Inputs: 16,
		Ranges: []string{"±10 V", "±2.5 V", "±0.625 V", "±0.156 V"}, Rates: []float64{7680, 1000},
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

func checksum(b []byte) byte {
	sum := byte(0x55)
	for _, v := range b {
		sum += v
	}
	return sum
}

func (s *source) start(inputs []device.Input, rate float64) error {
	reply := make([]byte, 255)
	if _, err := s.device.In(requestName, 0, reply); err != nil {
		return err
	}
	if !bytes.HasPrefix(reply, []byte("E140")) {
		return device.Faultf(device.Protocol, "name % X", reply[:8])
	}
	if err := cmp.Or(s.device.Out(requestStop, 0, nil), s.device.ClearHalt(), usb.Drain(s.device)); err != nil {
		return err
	}
	about := make([]byte, 128)
	if _, err := s.device.In(requestRead, descriptorAt, about); err != nil {
		return err
	}
	if checksum(about[:31]) != about[31] || checksum(about[32:127]) != about[127] {
		return device.Faultf(device.Protocol, "descriptor checksum")
	}
	clock, least := float64(le.Uint32(about[27:])), 40.0
	if clock < 1e6 || clock > 24e6 {
		clock = 16e6
	}
	if about[16] == 'A' {
		least = 80
	}
	divider := min(max(math.Round(clock/(2*rate*float64(len(inputs)))), least), math.MaxUint16)
	s.info = device.Info{Name: name, Serial: fmt.Sprintf("%d%c%d", about[0], about[1], le.Uint32(about[2:])&0xFFFFFF),
		Rate: clock / (2 * divider * float64(len(inputs)))}

	parameters := make([]byte, 136)
	for i, in := range inputs {
		parameters[i] = byte(in.Range<<6 | in.Number&3<<2 | in.Number>>2) // the wire swaps the two pairs of input bits
		offset := float64(math.Float32frombits(le.Uint32(about[33+4*in.Range:])))
		scale := float64(math.Float32frombits(le.Uint32(about[49+4*in.Range:]))) * volts[in.Range] / fullScale
		if !(scale > 0 && scale < 1 && math.Abs(offset) < fullScale) {
			return device.Faultf(device.Protocol, "calibration of range %d", in.Range)
		}
		s.info.Channels = append(s.info.Channels, device.Channel{Unit: "V", Scale: scale, Offset: offset * scale, Min: -fullScale - 1, Max: fullScale + 1})
	}
	le.PutUint16(parameters[128:], uint16(divider))
	parameters[130] = byte(len(inputs))
	if err := s.device.Out(requestWrite, parametersAt, parameters); err != nil {
		return err
	}
	samples, err := usb.OpenSamples(s.device, len(inputs), s.info.Rate)
	if err != nil {
		return err
	}
	s.samples, s.served = samples, s.now()
	return s.device.Out(requestStart, 0, nil)
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	// The device has no overrun flag, so after a pause longer than its FIFO
	// nothing can vouch for the samples.
	channels := len(s.info.Channels)
	if pause := s.now().Sub(s.served); pause.Seconds() > fifoSamples/(s.info.Rate*float64(channels)) {
		return device.Block{}, device.Faultf(device.Disconnected, "not read for %v, longer than its FIFO lasts", pause)
	}
	words, err := s.samples.Frames(ctx, 2*time.Second)
	if errors.Is(err, usb.ErrTimeout) {
		err = device.Faultf(device.Disconnected, "no data")
	}
	block := device.Block{First: s.next}
	for _, w := range words {
		block.Codes = append(block.Codes, int32(int16(w)))
	}
	s.next, s.served = s.next+int64(len(words)/channels), s.now()
	return block, err
}

func (s *source) Close() error {
	var err error
	if s.samples != nil {
		err = errors.Join(s.device.Out(requestStop, 0, nil), s.samples.Close(), s.device.ClearHalt())
	}
	return errors.Join(err, s.device.Close())
}
