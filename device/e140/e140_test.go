package e140

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"cutlab/device"
	"cutlab/device/internal/usbtest"
	"cutlab/device/usb"
)

// madeUpDescriptor is that of a revision A with the serial 2R12345. Range r has
// the offset 4 + r and the scale 1.25 − r/8.
func madeUpDescriptor(intact bool) []byte {
	descriptor := make([]byte, 128)
	copy(descriptor, "\x02R\x39\x30\x00\x00E140")
	descriptor[16] = 'A'
	for r := range 4 {
		le.PutUint32(descriptor[33+4*r:], math.Float32bits(4+float32(r)))
		le.PutUint32(descriptor[49+4*r:], math.Float32bits(1.25-float32(r)/8))
	}

	descriptor[31] = 0x55
	descriptor[127] = 0x55
	if intact {
		for _, b := range descriptor[:31] {
			descriptor[31] += b
		}
		for _, b := range descriptor[32:127] {
			descriptor[127] += b
		}
	}
	return descriptor
}

// emulate returns an E14-140 that an earlier program left running, and whose
// samples count up from −100.
func emulate(descriptorIntact bool) *usbtest.Wire {
	descriptor := madeUpDescriptor(descriptorIntact)
	running := true
	stale := 3 // packets of the earlier run
	sample := uint16(7777)
	return &usbtest.Wire{
		ID: usb.ID{Vendor: 0x0471, Product: 0x0140},
		Request: func(in bool, request uint8, value uint16, data []byte) bool {
			switch {
			case in && request == 0x0B:
				copy(data, "E140\x00")
			case in && request == 0x02 && value == 0x2780:
				copy(data, descriptor)
			case !in && request == 0x01:
				return !running && value == 0x0060 && len(data) == 136
			case !in && request == 0x03:
				running = true
				sample = 65536 - 100
				return stale == 0
			case !in && request == 0x04:
				running = false
			default:
				return false
			}
			return true
		},
		Data: func() []byte {
			if !running && stale == 0 {
				return nil
			}
			stale = max(0, stale-1)
			return usbtest.Counter(&sample)
		},
	}
}

func inputs(numbers ...int) (config device.Config) {
	for _, n := range numbers {
		config.Inputs = append(config.Inputs, device.Input{Number: n})
	}
	return config
}

// pauseBeforeEachRead gives a source a clock that does not depend on the computer's.
func pauseBeforeEachRead(opened device.Source, pause time.Duration) {
	s := opened.(*source)
	s.now = func() time.Time { return s.served.Add(pause) }
}

func TestExchange(t *testing.T) {
	wire := emulate(true)
	s, err := Driver(wire).Open(t.Context(), inputs(0, 1, 2, 3))
	if err != nil {
		t.Fatal(err)
	}
	info := s.Info()
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	// Inputs 1–4 at ±10 V are 00 04 08 0C; D = 260 and N = 4 give 7692.3 frames a second.
	want := "0B 04 02@2780 01@0060=0004080C" + strings.Repeat("00", 124) + "0401040000000000 03 04"
	if got := strings.Join(wire.Trace, " "); got != want {
		t.Errorf("the requests are\n%s\nwant\n%s", got, want)
	}
	if math.Abs(info.Rate-7692.3) > 0.05 || info.Serial != "2R12345" || wire.Queued < 4 {
		t.Errorf("%+v with %d transfers", info, wire.Queued)
	}
}

func TestEachRangeGivesItsVolts(t *testing.T) {
	wire := emulate(true)
	config := inputs(0, 1, 2, 3)
	for r := range config.Inputs {
		config.Inputs[r].Range = r
	}
	s, err := Driver(wire).Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(wire.Trace, " "); !strings.Contains(got, "=004488CC") {
		t.Errorf("the channel table lacks the gains: %s", got)
	}

	wants := []float64{ // (code + A)·B·range/8000
		(796 + 4) * 1.25 * 10 / 8000,
		(796 + 5) * 1.125 * 2.5 / 8000,
		(796 + 6) * 1.0 * 0.625 / 8000,
		(796 + 7) * 0.875 * 0.15625 / 8000,
	}
	for r, c := range s.Info().Channels {
		if got := 796*c.Scale + c.Offset; math.Abs(got-wants[r]) > 1e-12 {
			t.Errorf("range %d: code 796 is %g V, want %g", r, got, wants[r])
		}
	}
}

func TestFramesStraddlePackets(t *testing.T) {
	wire := emulate(true)
	s, err := Driver(wire).Open(t.Context(), inputs(4, 0, 9))
	if err != nil {
		t.Fatal(err)
	}
	pauseBeforeEachRead(s, 0)
	for next := int32(-100); next < 500; {
		block, err := s.Read(t.Context())
		if err != nil || len(block.Codes)%3 != 0 || block.First != int64(next+100)/3 || block.Codes[0] != next {
			t.Fatalf("at sample %d: %+v, %v", next, block, err)
		}
		next += int32(len(block.Codes))
	}
	wire.Unplugged = true
	if _, err := s.Read(t.Context()); !errors.Is(err, device.Disconnected) {
		t.Errorf("unplugged: %v", err)
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Driver(emulate(false)).Open(t.Context(), inputs(0)); !errors.Is(err, device.Protocol) {
		t.Errorf("a bad checksum: %v", err)
	}
	s, err := Driver(emulate(true)).Open(t.Context(), inputs(0, 1, 2, 3))
	if err != nil {
		t.Fatal(err)
	}

	// The FIFO's 32768 samples last 1.065 s, at four inputs and 7692.3 frames a second.
	pauseBeforeEachRead(s, 1060*time.Millisecond)
	if _, err := s.Read(t.Context()); err != nil {
		t.Errorf("a pause shorter than the FIFO: %v", err)
	}
	pauseBeforeEachRead(s, 1070*time.Millisecond)
	if _, err := s.Read(t.Context()); !errors.Is(err, device.Disconnected) {
		t.Errorf("a pause longer than the FIFO: %v", err)
	}
}
