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

func TestHeavyCutSaturates(t *testing.T) {
	heavy := usual
	heavy.Depth, heavy.Feed = 9, 1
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
	if got, want := s.Peaks(1)[0].Frequency, 100_000/(math.Pi*60)/60; math.Abs(got-want) > 0.2 {
		t.Errorf("strongest line at %g Hz, want the spindle's %g", got, want)
	}
	band := func(from, to float64) float64 { return slices.Max(s.Amplitudes[int(from/s.Step):int(to/s.Step)]) }
	if band(750, 900) < 1.5*band(400, 550) {
		t.Error("no resonance near 820 Hz")
	}
}

func TestUsualProportions(t *testing.T) {
	for seed := range uint64(50) {
		laws, at := lathe.Truth(seed, usual), []float64{1.5, 0.2}
		py, px := laws[1].At(at)/laws[0].At(at), laws[2].At(at)/laws[0].At(at)
		if py < 0.3 || py > 0.62 || px < 0.22 || px > 0.5 {
			t.Errorf("seed %d: Pz : Py : Px = 1 : %.2f : %.2f", seed, py, px)
		}
	}
}
