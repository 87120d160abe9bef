// Package mcc1608 drives the MCC USB-1608FS-Plus, a 16-bit USB ADC for a
// dynamometer with its own amplifier. It has met only an emulator, never a real device.
package mcc1608

import (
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
	inputCount    = 8
	serialBytes   = 8
	// silenceLimit is how long the device may send nothing before its status is asked.
	silenceLimit = time.Second
)

// The calibration memory has a float32 slope and offset for each range code and input.
const (
	calibrationBytes = 512
	calibrationPage  = 256 // that are read at once
	entryBytes       = 8
)

var (
	id         = usb.ID{Vendor: 0x09DB, Product: 0x00EA}
	volts      = []float64{10, 5, 2, 1} // of each range
	rangeCodes = []byte{0, 1, 3, 5}
	le         = binary.LittleEndian
)

// Driver returns the driver for the address usb:mcc1608.
func Driver(bus usb.Bus) device.Driver {
	d := device.Driver{
		Prefix: address,
		Name:   name,
		Inputs: inputCount,
		Ranges: []string{"±10 V", "±5 V", "±2 V", "±1 V"},
		Rates:  []float64{7680, 1000},
	}
	return usb.Driver(bus, id, d, func(handle usb.Device, config device.Config) (device.Source, error) {
		period := uint32(math.Round(clock/config.Rate)) - 1
		s := &source{device: handle, inputs: config.Inputs, period: period}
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
	period  uint32 // ticks of the clock between frames, less one
	info    device.Info
	order   []int // for each channel, its place in the device's frame
	samples *usb.Samples
	started time.Time
	next    int64
}

// describe reads the device's identity and calibration.
func (s *source) describe() error {
	serial := make([]byte, serialBytes)
	if _, err := s.device.In(requestSerial, 0, serial); err != nil {
		return err
	}
	memory := make([]byte, calibrationBytes)
	for at := 0; at < len(memory); at += calibrationPage {
		if _, err := s.device.In(requestCalibration, uint16(at), memory[at:at+calibrationPage]); err != nil {
			return err
		}
	}

	s.info = device.Info{
		Name:   name,
		Serial: strings.TrimRight(string(serial), "\x00"),
		Rate:   clock / float64(s.period+1),
	}
	byNumber := func(a, b device.Input) int { return a.Number - b.Number }
	frame := slices.SortedFunc(slices.Values(s.inputs), byNumber)
	for _, in := range s.inputs {
		channel, err := calibrated(in, memory)
		if err != nil {
			return err
		}
		s.info.Channels = append(s.info.Channels, channel)
		s.order = append(s.order, slices.Index(frame, in))
	}
	return nil
}

// calibrated describes an input's codes: volts = (code·slope + offset − 32768)·range/32768.
func calibrated(in device.Input, memory []byte) (device.Channel, error) {
	entry := memory[entryBytes*(inputCount*int(rangeCodes[in.Range])+in.Number):]
	slope := float64(math.Float32frombits(le.Uint32(entry)))
	offset := float64(math.Float32frombits(le.Uint32(entry[4:])))

	plausible := slope > 0.5 && slope < 2 && math.Abs(offset) < midScale // a sound slope is near 1
	if !plausible {
		return device.Channel{}, device.Faultf(device.Protocol, "calibration of input %d", in.Number+1)
	}
	step := volts[in.Range] / midScale
	return device.Channel{Unit: "V", Scale: slope * step, Offset: (offset - midScale) * step, Max: math.MaxUint16}, nil
}

// start begins an endless scan.
func (s *source) start() error {
	ranges := make([]byte, inputCount)
	var mask byte
	for _, in := range s.inputs {
		ranges[in.Number] = rangeCodes[in.Range]
		mask |= 1 << in.Number
	}
	if err := s.stopAndClear(); err != nil {
		return err
	}
	if err := s.device.Out(requestRanges, 0, ranges); err != nil {
		return err
	}
	samples, err := usb.OpenSamples(s.device, len(s.inputs), s.info.Rate)
	if err != nil {
		return err
	}
	s.samples = samples

	const endless = 0 // the number of frames
	request := le.AppendUint32(nil, endless)
	request = le.AppendUint32(request, s.period)
	return s.device.Out(requestStart, 0, append(request, mask, optionNoStall))
}

// stopAndClear ends any earlier scan, and drops its samples.
func (s *source) stopAndClear() error {
	if err := s.stop(); err != nil {
		return err
	}
	if err := s.device.Out(requestClear, 0, nil); err != nil {
		return err
	}
	return usb.Drain(s.device)
}

func (s *source) stop() error {
	err := s.device.Out(requestStop, 0, nil)
	if s.samples != nil {
		err = errors.Join(err, s.samples.Close())
		s.samples = nil
	}
	return err
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	words, err := s.samples.Frames(ctx, silenceLimit)
	for errors.Is(err, usb.ErrTimeout) {
		if err := s.restartAfterOverrun(); err != nil {
			return device.Block{}, err
		}
		words, err = s.samples.Frames(ctx, silenceLimit)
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

// restartAfterOverrun starts a silent scan again, leaving a gap as long as the clock says.
func (s *source) restartAfterOverrun() error {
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
