package signal_test

import (
	"fmt"
	"math"
	"testing"

	"cutlab/models/signal"
)

func (m made) verify(t *testing.T, seed uint64, found []signal.Measured) (worst float64) {
	t.Helper()
	if len(found) != len(m.cuts) {
		t.Errorf("seed %d (%g Hz): found %d cuts, want %d", seed, m.rate, len(found), len(m.cuts))
		return 0
	}
	for i, want := range m.cuts {
		start := float64(found[i].Whole.From) / m.rate
		end := float64(found[i].Whole.To) / m.rate
		if math.Abs(start-want.start) > 0.25 || math.Abs(end-want.end) > 0.25 {
			t.Errorf("seed %d: cut at %.2f–%.2f s, want %.2f–%.2f", seed, start, end, want.start, want.end)
		}
		for c, mean := range want.means {
			got := found[i].Readings[c].Mean
			miss := math.Abs(got/mean - 1)
			worst = max(worst, miss)
			if miss > 0.01 {
				t.Errorf("seed %d (%g Hz), cut %d, channel %d: mean %g, want %g", seed, m.rate, i, c, got, mean)
			}
		}
	}
	return worst
}

func detect(rate float64, channels int, frames []float64) (found []signal.Measured) {
	bins := signal.NewBins(rate, channels)
	bins.Add(0, frames)
	for _, cut := range bins.Cuts() {
		found = append(found, signal.Measured{Cut: cut, Readings: bins.Measure(cut)})
	}
	return found
}

func TestGeneratedRecordings(t *testing.T) {
	t.Parallel()
	var worst float64
	cuts := 0
	for seed := uint64(1); seed <= 200; seed++ {
		m := generate(seed)
		found := detect(m.rate, m.channels, m.frames)
		worst = max(worst, m.verify(t, seed, found))
		cuts += len(m.cuts)
	}
	t.Logf("%d cuts, worst mean off by %.2f %%", cuts, 100*worst)
}

func TestStreamGivesEachCutWithinTwoSeconds(t *testing.T) {
	t.Parallel()
	for seed := uint64(1); seed <= 60; seed++ {
		m := generate(seed)
		var ignore []int
		if m.channels > m.forces {
			ignore = []int{m.forces}
		}
		stream := signal.NewStream(m.rate, m.channels, ignore...)
		var found []signal.Measured
		block := int(m.rate / 20)
		total := len(m.frames) / m.channels
		for at := 0; at < total; at += block {
			for _, cut := range stream.Add(int64(at), m.frames[at*m.channels:min(total, at+block)*m.channels]) {
				if late := float64(int64(at+block)-cut.Whole.To) / m.rate; late > 2 {
					t.Errorf("seed %d: a cut came %.1f s after its end", seed, late)
				}
				found = append(found, cut)
			}
		}
		m.verify(t, seed, append(found, stream.Flush()...))
	}
}

func ExampleBins_Cuts() {
	samples := make([]float64, 5000) // 5 s at 1000 Hz: a zero of 12, and 300 more from 1 s to 4 s
	for i := range samples {
		samples[i] = 12
		if i >= 1000 && i < 4000 {
			samples[i] += 300
		}
	}
	bins := signal.NewBins(1000, 1)
	bins.Add(0, samples)
	for _, cut := range bins.Cuts() {
		fmt.Printf("%v: %.0f\n", cut.Whole, bins.Measure(cut)[0].Mean)
	}
	// Output: {1000 4000}: 300
}
