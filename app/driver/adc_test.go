package driver_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"cutlab/app/driver"
	"cutlab/app/study"
	"cutlab/device"
)

// bench is an ADC of codes from 0 to 1000, each worth 0.01 V from −2 V up. Every
// connection sends one frame of code 700, which is 5 V, and then fails.
type bench struct {
	serials []string // of each connection in turn
	configs []device.Config
}

type benchSource struct {
	info device.Info
	sent bool
}

func (b *bench) driver() device.Driver {
	open := func(_ context.Context, config device.Config) (device.Source, error) {
		channel := device.Channel{Unit: "V", Scale: 0.01, Offset: -2, Max: 1000}
		info := device.Info{
			Name:     "Bench",
			Serial:   b.serials[len(b.configs)],
			Rate:     1000,
			Channels: slices.Repeat([]device.Channel{channel}, len(config.Inputs)),
		}
		b.configs = append(b.configs, config)
		return &benchSource{info: info}, nil
	}
	return device.Driver{Prefix: "bench", Inputs: 4, Ranges: []string{"−2…8 V"}, Open: open}
}

func (s *benchSource) Info() device.Info { return s.info }
func (s *benchSource) Close() error      { return nil }

func (s *benchSource) Read(context.Context) (device.Block, error) {
	if s.sent {
		return device.Block{}, device.Disconnected
	}
	s.sent = true
	return device.Block{Codes: slices.Repeat([]int32{700}, len(s.info.Channels))}, nil
}

func (b *bench) open(t *testing.T, settings driver.Settings) driver.Stream {
	t.Helper()
	stream, err := driver.ADC(b.driver()).Open(t.Context(), settings, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stream.Close() })
	return stream
}

func wired(inputs ...driver.Input) driver.Settings { return driver.Settings{Inputs: inputs} }

var (
	pz         = driver.Input{Component: study.Pz, Number: 0}
	py         = driver.Input{Component: study.Py, Number: 1}
	invertedPy = driver.Input{Component: study.Py, Number: 1, Inverted: true}
)

func TestAnInvertedInputReadsNegative(t *testing.T) {
	stream := (&bench{serials: []string{"7"}}).open(t, wired(pz, invertedPy))
	block, err := stream.Read(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	stream.Info().Convert(block.Samples)
	if !slices.Equal(block.Samples, []float64{5, -5}) {
		t.Errorf("5 V on a plain and an inverted input reads %v", block.Samples)
	}

	inverted := stream.Info().Channels[1]
	if !inverted.Clipped(-8, 0) || !inverted.Clipped(0, 2) || inverted.Clipped(-7.99, 1.99) {
		t.Errorf("the inverted input overloads at %g and %g V, want −8 and 2", inverted.Low, inverted.High)
	}
}

// Calibrations are stored under these names, so they must never change.
func TestWiringIsPartOfTheInstrument(t *testing.T) {
	pass := wired(pz, invertedPy)
	pass.Reading = []driver.Input{pz, invertedPy, {Component: study.Gap, Number: 3}}
	cases := []struct {
		settings driver.Settings
		want     string
	}{
		{wired(pz, py), "Bench 7"},
		{wired(pz), "Bench 7"},
		{wired(pz, invertedPy), "Bench 7, Py=-2"},
		{wired(pz, driver.Input{Component: study.Py, Number: 2}), "Bench 7, Py=3"},
		{wired(driver.Input{Component: study.Pz, Number: 1}, driver.Input{Component: study.Py}), "Bench 7, Pz=2, Py=1"},
		{pass, "Bench 7, Py=-2"},
	}
	for _, c := range cases {
		info := (&bench{serials: []string{"7"}}).open(t, c.settings).Info()
		if info.Instrument != c.want || info.Origin != study.Measured {
			t.Errorf("%+v is the %s instrument %q, want %q", c.settings.Inputs, info.Origin, info.Instrument, c.want)
		}
	}
}

func TestReconnectingLeavesAGapAndNeverBalances(t *testing.T) {
	t.Parallel()
	b := &bench{serials: []string{"7", "8", "7"}}
	settings := wired(pz)
	settings.Balance = true
	stream := b.open(t, settings)

	_, _ = stream.Read(t.Context())
	if _, err := stream.Read(t.Context()); !errors.Is(err, device.Disconnected) || stream.Received() != 1 {
		t.Fatalf("after %d frames: %v", stream.Received(), err)
	}
	if err := stream.Reconnect(t.Context()); err == nil || !strings.Contains(err.Error(), "Bench 8") {
		t.Errorf("another device at the address: %v", err)
	}
	if err := stream.Reconnect(t.Context()); err != nil {
		t.Fatal(err)
	}

	block, err := stream.Read(t.Context())
	if err != nil || block.First < 1000 { // two attempts take at least a second
		t.Errorf("the signal goes on at frame %d: %v", block.First, err)
	}
	if !b.configs[0].Balance || b.configs[1].Balance || b.configs[2].Balance {
		t.Errorf("only the first connection may balance: %+v", b.configs)
	}
}

func TestOwnOptionsBelongToOneCopyOfTheSettings(t *testing.T) {
	var first driver.Settings
	driver.Own(&first, "baud", 9600.0).Put(19200)
	second := first
	driver.Own(&second, "baud", 9600.0).Put(115200)

	got := []float64{
		driver.Own(&first, "baud", 9600.0).Get(),
		driver.Own(&second, "baud", 9600.0).Get(),
		driver.Own(&second, "bits", 8.0).Get(),
	}
	if want := []float64{19200, 115200, 8}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
