// Package mcc1608 drives the MCC USB-1608FS-Plus, a 16-bit USB ADC for a
// dynamometer with its own amplifier. It has met only an emulator, never a real device.
package mcc1608

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"cutlab/device"
	"cutlab/device/usb"
)

const (
	address = "usb:mcc1608"
	name    = "MCC USB-1608FS-Plus"
)

// Vendor requests.
const (
	requestStart       = 0x11
	requestStop        = 0x12
	requestRanges      = 0x14
	requestClear       = 0x15
	requestCalibration = 0x30
	requestStatus      = 0x44
	requestSerial      = 0x48
)

const (
	clock         = 40e6 // Hz
	statusOverrun = 0x0004
	optionNoStall = 0x80
	midScale      = 32768
)

var (
	id         = usb.ID{Vendor: 0x09DB, Product: 0x00EA}
	volts      = []float64{10, 5, 2, 1}
	rangeCodes = []byte{0, 1, 3, 5}
	le         = binary.LittleEndian
)

// Driver returns the driver for the address usb:mcc1608.
func Driver(bus usb.Bus) device.Driver {
	d := device.Driver{
		Prefix: address, Name: name, Inputs: 8,
		Ranges: []string{"±10 V", "±5 V", "±2 V", "±1 V"}, Rates: []float64{7680, 1000},
	}
	return usb.Driver(bus, id, d, func(handle usb.Device, config device.Config) (device.Source, error) {
		s := &source{device: handle, inputs: config.Inputs, period: uint32(math.Round(clock/config.Rate)) - 1}
		err := s.describe()
		if err == nil {
			err = s.start()
		}
		s.started = time.Now()
		return s, err
	})
}

type source struct {
	device  usb.Device
	inputs  []device.Input
	period  uint32
	info    device.Info
	order   []int // for each channel, its place in the device's frame
	samples *usb.Samples
	started time.Time
	next    int64
}

func (s *source) describe() error {
	serial, memory := make([]byte, 8), make([]byte, 512)
	if _, err := s.device.In(requestSerial, 0, serial); err != nil {
		return err
	}
	for at := 0; at < len(memory); at += 256 {
		if _, err := s.device.In(requestCalibration, uint16(at), memory[at:at+256]); err != nil {
			return err
		}
	}
	s.info = device.Info{Name: name, Serial: strings.TrimRight(string(serial), "\x00"), Rate: clock / float64(s.period+1)}
	sorted := slices.SortedFunc(slices.Values(s.inputs), func(a, b device.Input) int { return a.Number - b.Number })
	for _, in := range s.inputs {
		entry := memory[8*(8*int(rangeCodes[in.Range])+in.Number):]
		slope, offset := float64(math.Float32frombits(le.Uint32(entry))), float64(math.Float32frombits(le.Uint32(entry[4:])))
		if !(slope > 0.5 && slope < 2 && math.Abs(offset) < midScale) {
			return device.Faultf(device.Protocol, "calibration of input %d", in.Number+1)
		}
		step := volts[in.Range] / midScale
		s.info.Channels = append(s.info.Channels, device.Channel{Unit: "V", Scale: slope * step, Offset: (offset - midScale) * step, Max: math.MaxUint16})
		s.order = append(s.order, slices.Index(sorted, in))
	}
	return nil
}

func (s *source) start() error {
	ranges, mask := make([]byte, 8), byte(0)
	for _, in := range s.inputs {
		ranges[in.Number], mask = rangeCodes[in.Range], mask|1<<in.Number
	}
	if err := cmp.Or(s.stop(), s.device.Out(requestClear, 0, nil), usb.Drain(s.device), s.device.Out(requestRanges, 0, ranges)); err != nil {
		return err
	}
	samples, err := usb.OpenSamples(s.device, len(s.inputs), s.info.Rate)
	if err != nil {
		return err
	}
	s.samples = samples
	return s.device.Out(requestStart, 0, append(le.AppendUint32(make([]byte, 4), s.period), mask, optionNoStall))
}

func (s *source) stop() error {
	err := s.device.Out(requestStop, 0, nil)
	if s.samples != nil {
		err, s.samples = errors.Join(err, s.samples.Close()), nil
	}
	return err
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	words, err := s.samples.Frames(ctx, time.Second)
	for errors.Is(err, usb.ErrTimeout) {
		if err = s.recover(); err == nil {
			words, err = s.samples.Frames(ctx, time.Second)
		}
	}
	block := device.Block{First: s.next}
	for frame := range slices.Chunk(words, len(s.order)) {
		for _, place := range s.order {
			block.Codes = append(block.Codes, int32(frame[place]))
		}
		s.next++
	}
	return block, err
}

// recover starts the scan again after an overrun, leaving a gap as long as the clock says.
func (s *source) recover() error {
	status := make([]byte, 2)
	if _, err := s.device.In(requestStatus, 0, status); err != nil {
		return err
	}
	if le.Uint16(status)&statusOverrun == 0 {
		return device.Faultf(device.Disconnected, "no data, status %04X", le.Uint16(status))
	}
	err := s.start()
	s.next = max(s.next+1, int64(time.Since(s.started).Seconds()*s.info.Rate))
	return err
}

func (s *source) Close() error { return errors.Join(s.stop(), s.device.Close()) }
