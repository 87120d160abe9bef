package mcc1608

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"cutlab/device"
	"cutlab/device/internal/usbtest"
	"cutlab/device/usb"
)

// emulate returns a USB-1608FS-Plus whose samples count from 0 at each start,
// and whose FIFO overruns after four packets of the first scan.
func emulate() *usbtest.Wire {
	memory := make([]byte, 768)
	for entry := range 64 {
		le.PutUint32(memory[8*entry:], math.Float32bits(1.125))
		le.PutUint32(memory[8*entry+4:], math.Float32bits(-float32(entry)))
	}
	var running, overrun bool
	var scans int
	var sample uint16
	return &usbtest.Wire{
		ID: usb.ID{Vendor: 0x09DB, Product: 0x00EA},
		Request: func(in bool, request uint8, value uint16, data []byte) bool {
			switch {
			case in && request == 0x48:
				copy(data, "01ABCDEF")
			case in && request == 0x30:
				copy(data, memory[value:])
			case in && request == 0x44:
				if overrun {
					data[0] = 4
				}
			case !in && request == 0x14:
				return !running
			case !in && request == 0x11 && !running && !overrun:
				running = true
				sample = 0
				scans++
			case !in && request == 0x12:
				running = false
			case !in && request == 0x15:
				overrun = false
			default:
				return false
			}
			return true
		},
		Data: func() []byte {
			if running && scans == 1 && sample == 4*32 {
				overrun = true
			}
			if overrun || !running {
				return nil
			}
			return usbtest.Counter(&sample)
		},
	}
}

func TestExchange(t *testing.T) {
	wire := emulate()
	inputs := []device.Input{{Number: 2, Range: 2}, {Number: 0}, {Number: 1, Range: 3}, {Number: 3, Range: 1}}
	s, err := Driver(wire).Open(t.Context(), device.Config{Inputs: inputs})
	if err != nil {
		t.Fatal(err)
	}
	want := "48 30 30@0100 12 15 14=0005030100000000 11=00000000571400000F80"
	if got := strings.Join(wire.Trace, " "); got != want || math.Abs(s.Info().Rate-7680.49) > 0.005 || wire.Queued < 4 {
		t.Errorf("%g Hz with %d transfers after\n%s", s.Info().Rate, wire.Queued, got)
	}

	wants := []float64{ // (code·slope + offset − 32768)·range/32768, with the entry 8·range code + input
		(45000 - (8*3 + 2) - 32768) * 2.0 / 32768,
		(45000 - (8*0 + 0) - 32768) * 10.0 / 32768,
		(45000 - (8*5 + 1) - 32768) * 1.0 / 32768,
		(45000 - (8*1 + 3) - 32768) * 5.0 / 32768,
	}
	for i, c := range s.Info().Channels {
		if got := 40000*c.Scale + c.Offset; math.Abs(got-wants[i]) > 1e-12 {
			t.Errorf("channel %d: code 40000 is %g V, want %g", i, got, wants[i])
		}
	}

	for packet := range int32(4) {
		block, err := s.Read(t.Context())
		at := 32 * packet
		firstFrame := []int32{at + 2, at, at + 1, at + 3}
		if err != nil || block.First != int64(8*packet) || !slices.Equal(block.Codes[:4], firstFrame) {
			t.Fatalf("packet %d: %+v, %v", packet, block, err)
		}
	}
	if block, err := s.Read(t.Context()); err != nil || block.First <= 32 || block.Codes[1] != 0 {
		t.Errorf("after the overrun, want a gap and a new scan: %+v, %v", block, err)
	}
	wire.Unplugged = true
	if _, err := s.Read(t.Context()); !errors.Is(err, device.Disconnected) {
		t.Errorf("unplugged: %v", err)
	}
}
