package signal_test

import (
	"fmt"
	"math"
	"math/rand/v2"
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
		start, end := float64(found[i].Whole.From)/m.rate, float64(found[i].Whole.To)/m.rate
		if math.Abs(start-want.start) > 0.25 || math.Abs(end-want.end) > 0.25 {
			t.Errorf("seed %d: cut at %.2f–%.2f s, want %.2f–%.2f", seed, start, end, want.start, want.end)
		}
		for c, mean := range want.means {
			miss := math.Abs(found[i].Readings[c].Mean/mean - 1)
			if worst = max(worst, miss); miss > 0.01 {
				t.Errorf("seed %d (%g Hz), cut %d, channel %d: mean %g, want %g", seed, m.rate, i, c, found[i].Readings[c].Mean, mean)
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
	var worst float64
	cuts := 0
	for seed := uint64(1); seed <= 200; seed++ {
		m := generate(seed)
		worst, cuts = max(worst, m.verify(t, seed, detect(m.rate, m.channels, m.frames))), cuts+len(m.cuts)
	}
	t.Logf("%d cuts, worst mean off by %.2f %%", cuts, 100*worst)
}

func TestStreamGivesEachCutWithinTwoSeconds(t *testing.T) {
	for seed := uint64(1); seed <= 60; seed++ {
		m := generate(seed)
		var ignore []int
		if m.channels > m.forces {
			ignore = []int{m.forces}
		}
		stream := signal.NewStream(m.rate, m.channels, ignore...)
		var found []signal.Measured
		block, total := int(m.rate/20), len(m.frames)/m.channels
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

// shaped samples a function at 1000 Hz, with a little noise that grows with it.
func shaped(seconds float64, f func(t float64) float64) []float64 {
	rng := rand.New(rand.NewPCG(5, 5))
	v := make([]float64, int(seconds*1000))
	for i := range v {
		p := f(float64(i) / 1000)
		v[i] = p + (0.5+0.02*math.Abs(p))*rng.NormFloat64()
	}
	return v
}

func box(t, from, to, level float64) float64 {
	if t >= from && t < to {
		return level
	}
	return 0
}

func TestAwkwardShapes(t *testing.T) {
	clipped := shaped(6, func(t float64) float64 { return box(t, 2, 4, 900) })
	for i := range clipped {
		clipped[i] = min(clipped[i], 500)
	}
	stepped := shaped(20, func(t float64) float64 { return box(t, 1, 4, 300) + box(t, 12, 15, 300) })
	for i := 7000; i < len(stepped); i++ {
		stepped[i] += 200
	}
	rng, walk := rand.New(rand.NewPCG(8, 8)), 0.0
	wandering, flickering := shaped(120, func(float64) float64 { return 0 }), make([]float64, 60_000)
	for i := range wandering {
		walk += 0.03 * rng.NormFloat64()
		wandering[i] += walk
		flickering[i/2] = math.Round(float64(i)/25_000 + 0.05*rng.NormFloat64())
	}
	drifting := shaped(11, func(t float64) float64 { return box(t, 2, 5, 100) + box(t, 6.5, 9.5, 100) })
	for i := range drifting {
		drifting[i] += float64(i) / 70
	}
	clean := make([]float64, 6000)
	for i := range clean {
		clean[i] = box(float64(i), 2000, 4000, 80)
	}
	for _, c := range []struct {
		name    string
		samples []float64
		want    []float64
	}{
		{"begins in the cut", shaped(6, func(t float64) float64 { return box(t, 0, 4, 300) }), []float64{300}},
		{"ends in the cut", shaped(6, func(t float64) float64 { return box(t, 2, 6, 300) }), []float64{300}},
		{"idle only in the middle", shaped(8, func(t float64) float64 { return box(t, 0, 3, 300) + box(t, 5, 8, 200) }), []float64{300, 200}},
		{"all cut with slow run-out", shaped(8, func(t float64) float64 { return 300 + 90*math.Sin(2*math.Pi*1.3*t) }), nil},
		{"two knocks together", shaped(6, func(t float64) float64 { return box(t, 2, 2.03, 500) + box(t, 2.25, 2.28, 500) }), nil},
		{"slow wander", shaped(60, func(t float64) float64 { return 4 * math.Sin(t/5) }), nil},
		{"a wandering zero", wandering, nil},
		{"codes that flicker as the zero drifts", flickering, nil},
		{"steep drift", drifting, []float64{100, 100}},
		{"one slow tooth", shaped(9, func(t float64) float64 { return box(t, 2, 7, box(math.Mod(t, 0.25), 0, 0.0625, 400)) }), []float64{100}},
		{"opposite signs", shaped(10, func(t float64) float64 { return box(t, 1, 4, 300) + box(t, 6, 9, -200) }), []float64{300, -200}},
		{"slow entry", shaped(14, func(t float64) float64 { return box(t, 2, 12, 300*min(1, (t-2)/2.5)) }), []float64{300}},
		{"half a second apart", shaped(9, func(t float64) float64 { return box(t, 1, 4, 1000) + box(t, 4.5, 7.5, 40) }), []float64{1000, 40}},
		{"the zero steps", stepped, []float64{300, 300}},
		{"clipped", clipped, []float64{500}},
		{"no noise at all", clean, []float64{80}},
		{"constant", make([]float64, 3000), nil},
	} {
		found := detect(1000, 1, c.samples)
		if len(found) != len(c.want) {
			t.Errorf("%s: found %d cuts, want %d: %+v", c.name, len(found), len(c.want), found)
			continue
		}
		for i, want := range c.want {
			if got := found[i].Readings[0].Mean; math.Abs(got/want-1) > 0.01 {
				t.Errorf("%s: mean %g, want %g", c.name, got, want)
			}
		}
	}
}

func TestGapInACutIsReported(t *testing.T) {
	samples := shaped(8, func(t float64) float64 { return box(t, 2, 6, 300) })
	bins := signal.NewBins(1000, 1)
	bins.Add(0, samples[:3500])
	bins.Add(4000, samples[4000:])
	cuts := bins.Cuts()
	if len(cuts) != 1 {
		t.Fatalf("found %d cuts, want 1", len(cuts))
	}
	if r := bins.Measure(cuts[0])[0]; r.Complete || math.Abs(r.Mean-300) > 3 {
		t.Errorf("got %+v, want an incomplete cut of 300", r)
	}
}

func ExampleBins_Cuts() {
	samples := make([]float64, 5000) // 5 s at 1000 Hz: a zero of 12, and 300 more from 1 s to 4 s
	for i := range samples {
		if samples[i] = 12; i >= 1000 && i < 4000 {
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
