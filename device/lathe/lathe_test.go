package lathe_test

import (
	"math"
	"slices"
	"testing"

	"cutlab/device"
	"cutlab/device/lathe"
	"cutlab/models/signal"
)

var usual = device.Conditions{Depth: 1.5, Feed: 0.2, Speed: 100, PlanAngle: 45, Diameter: 60}

// cut returns 2 s of Pz codes from the start of a cut.
func cut(t *testing.T, seed uint64, c device.Conditions) (codes []float64, channel device.Channel) {
	t.Helper()
	source, err := lathe.Driver().Open(t.Context(), device.Config{Seed: seed, Inputs: []device.Input{{}}})
	if err != nil {
		t.Fatal(err)
	}
	if err := source.Info().Simulator.Cut(c); err != nil {
		t.Fatal(err)
	}
	for len(codes) < 2*lathe.Rate {
		block, err := source.Read(t.Context())
		if err != nil || block.First != int64(len(codes)) {
			t.Fatalf("block at %d after %d frames: %v", block.First, len(codes), err)
		}
		for _, code := range block.Codes {
			codes = append(codes, float64(code))
		}
	}
	return codes, source.Info().Channels[0]
}

func TestSeedPicksTheSignal(t *testing.T) {
	a, _ := cut(t, 1, usual)
	again, _ := cut(t, 1, usual)
	other, _ := cut(t, 2, usual)
	if !slices.Equal(a, again) || slices.Equal(a, other) {
		t.Error("one seed must give one signal, and another seed another")
	}
}

// TestASeedKeepsItsSignal holds the clean lathe to the codes that version 0.1.0
// gives, so that a class can compare its results from year to year.
func TestASeedKeepsItsSignal(t *testing.T) {
	inputs := []device.Input{{Number: 0}, {Number: 1}, {Number: 2, Range: 1}, {Number: 3}}
	source, err := lathe.Driver().Open(t.Context(), device.Config{Seed: 1, Inputs: inputs})
	if err != nil {
		t.Fatal(err)
	}
	machine := source.Info().Simulator
	cutWithRake := func(rake float64) error {
		c := usual
		c.Rake = rake
		c.PlanAngle = 60
		return machine.Cut(c)
	}
	beforeBlock := map[int]func() error{
		10:  func() error { return machine.Load(1, 900) },
		40:  func() error { return machine.Load(1, 300) },
		80:  func() error { return cutWithRake(4) },
		200: func() error { return cutWithRake(10) },
	}
	firstFrames := map[int][]int32{
		5:   {8567230, 8104820, 8440531, 8325657},
		70:  {8576090, 8802630, 8448107, 8314342},
		120: {9381099, 8721754, 8826368, 8967046},
		250: {9304297, 8632450, 8759162, 8904691},
	}

	for n := range 251 {
		if act := beforeBlock[n]; act != nil {
			if err := act(); err != nil {
				t.Fatal(err)
			}
		}
		block, err := source.Read(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if want := firstFrames[n]; want != nil && !slices.Equal(block.Codes[:4], want) {
			t.Errorf("block %d begins %v, want %v", n, block.Codes[:4], want)
		}
	}
}

func TestHeavyCutSaturates(t *testing.T) {
	heavy := usual
	heavy.Depth = 9
	heavy.Feed = 1
	codes, channel := cut(t, 1, heavy)
	if top := slices.Max(codes); top != float64(channel.Max) {
		t.Errorf("highest code %g, want the limit %d", top, channel.Max)
	}
}

func TestRunOutAndRingingShow(t *testing.T) {
	codes, _ := cut(t, 3, usual)
	s, err := signal.NewSpectrum(codes[lathe.Rate/2:], lathe.Rate)
	if err != nil {
		t.Fatal(err)
	}
	want := 100_000 / (math.Pi * 60) / 60
	if got := s.Peaks(1)[0].Frequency; math.Abs(got-want) > 0.2 {
		t.Errorf("strongest line at %g Hz, want the spindle's %g", got, want)
	}
	band := func(from, to float64) float64 { return slices.Max(s.Amplitudes[int(from/s.Step):int(to/s.Step)]) }
	if band(750, 900) < 1.5*band(400, 550) {
		t.Error("no resonance near 820 Hz")
	}
}

func TestUsualProportions(t *testing.T) {
	for seed := range uint64(50) {
		laws := lathe.Truth(seed, usual)
		at := []float64{1.5, 0.2}
		py := laws[1].At(at) / laws[0].At(at)
		px := laws[2].At(at) / laws[0].At(at)
		if py < 0.3 || py > 0.62 || px < 0.22 || px > 0.5 {
			t.Errorf("seed %d: Pz : Py : Px = 1 : %.2f : %.2f", seed, py, px)
		}
	}
}
