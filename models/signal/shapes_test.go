package signal_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cutlab/models/signal"
)

// sampled returns a function's values at 1000 Hz.
func sampled(seconds float64, force func(t float64) float64) []float64 {
	samples := make([]float64, int(seconds*1000))
	for i := range samples {
		samples[i] = force(float64(i) / 1000)
	}
	return samples
}

// noisy samples a function, with an idle noise and a roughness that grows with the force.
func noisy(seconds, roughness float64, force func(t float64) float64) []float64 {
	rng := rand.New(rand.NewPCG(5, 5))
	return sampled(seconds, func(t float64) float64 {
		return force(t) + (0.5+roughness*math.Abs(force(t)))*rng.NormFloat64()
	})
}

// shaped samples a function as an ordinary rig would.
func shaped(seconds float64, force func(t float64) float64) []float64 {
	return noisy(seconds, 0.02, force)
}

func box(t, from, to, level float64) float64 {
	if t >= from && t < to {
		return level
	}
	return 0
}

// boxes returns the sum of some boxes.
func boxes(parts ...part) func(float64) float64 {
	return func(t float64) float64 {
		sum := 0.0
		for _, p := range parts {
			sum += box(t, p[0], p[1], p[2])
		}
		return sum
	}
}

// changed returns the samples after a change that is given each one's time.
func changed(samples []float64, change func(t, sample float64) float64) []float64 {
	for i := range samples {
		samples[i] = change(float64(i)/1000, samples[i])
	}
	return samples
}

// part is a box: its start and end in seconds, and its level.
type part [3]float64

type shapeCase struct {
	name    string
	samples []float64
	want    []float64      // the cuts' forces
	doubts  []signal.Doubt // of all the cuts together
}

func shapesWithoutCuts() []shapeCase {
	rng := rand.New(rand.NewPCG(8, 8))
	walk := 0.0
	wander := func(_, sample float64) float64 {
		walk += 0.03 * rng.NormFloat64()
		return sample + walk
	}
	flicker := func(t float64) float64 { return math.Round(t/12.5 + 0.05*rng.NormFloat64()) }
	pump := func(t, sample float64) float64 { return sample + box(t, 4, 20, 15*math.Sin(150*t)) }
	chatter := func(t float64) float64 { return box(t, 1, 8, 60*(t-1)*math.Sin(2*math.Pi*4*t)) }
	runOut := func(t float64) float64 { return 300 + 90*math.Sin(2*math.Pi*1.3*t) }
	return []shapeCase{
		{name: "all cut with slow run-out", samples: shaped(8, runOut)},
		{name: "two knocks together", samples: shaped(6, boxes(part{2, 2.03, 500}, part{2.25, 2.28, 500}))},
		{name: "slow wander", samples: shaped(60, func(t float64) float64 { return 4 * math.Sin(t/5) })},
		{name: "a wandering zero", samples: changed(shaped(120, boxes()), wander)},
		{name: "codes that flicker as the zero drifts", samples: sampled(60, flicker)},
		{name: "a vibration that grows", samples: noisy(8, 0, chatter)},
		{name: "constant", samples: make([]float64, 3000)},
		{name: "the coolant starts", samples: changed(shaped(12, boxes()), pump)},
		{name: "the coolant starts and stops", samples: changed(shaped(25, boxes()), pump)},
		{name: "the zero steps and stays", samples: noisy(20, 0, boxes(part{6, 20, 80}))},
	}
}

func shapesOfRecordings() []shapeCase {
	clip := func(_, sample float64) float64 { return min(sample, 500) }
	step := func(t, sample float64) float64 { return sample + box(t, 7, 20, 200) }
	drift := func(t, sample float64) float64 { return sample + t*1000/70 }
	shift := func(t, sample float64) float64 { return sample + min(max(t-2, 0), 4)*10 }
	pad := func(from, to float64) func(t, sample float64) float64 {
		return func(t, sample float64) float64 { return box(t, from, to, sample+40) }
	}
	clipped := []signal.Doubt{signal.Clipped}
	unseen := []signal.Doubt{signal.OneZero}
	return []shapeCase{
		{"begins in the cut", shaped(6, boxes(part{0, 4, 300})), []float64{300}, unseen},
		{"ends in the cut", shaped(6, boxes(part{2, 6, 300})), []float64{300}, unseen},
		{
			"idle only in the middle",
			shaped(8, boxes(part{0, 3, 300}, part{5, 8, 200})),
			[]float64{300, 200},
			slices.Repeat(unseen, 2),
		},
		{
			"steep drift",
			changed(shaped(11, boxes(part{2, 5, 100}, part{6.5, 9.5, 100})), drift),
			[]float64{100, 100},
			nil,
		},
		{
			"the zero steps",
			changed(shaped(20, boxes(part{1, 4, 300}, part{12, 15, 300})), step),
			[]float64{300, 300},
			[]signal.Doubt{signal.ZeroMoved},
		},
		{
			"the zero shifts in the cut",
			changed(shaped(14, boxes(part{2, 6, 300})), shift),
			[]float64{300},
			[]signal.Doubt{signal.ZeroMoved},
		},
		{"clipped", changed(shaped(6, boxes(part{2, 4, 900})), clip), []float64{500}, clipped},
		{"no noise at all", sampled(6, boxes(part{2, 4, 80})), []float64{80}, nil},
		{"padded at the end", changed(shaped(40, boxes(part{2, 6, 300})), pad(0, 7.5)), []float64{300}, nil},
		{"padded at both ends", changed(shaped(30, boxes(part{7, 11, 300})), pad(5, 13)), []float64{300}, nil},
		{"padded from mid-cut", changed(shaped(20, boxes(part{2, 9, 300})), pad(0, 6)), []float64{300}, unseen},
	}
}

func shapesOfCuts() []shapeCase {
	tooth := func(t float64) float64 { return box(t, 2, 7, box(math.Mod(t, 0.25), 0, 0.0625, 400)) }
	entry := func(t float64) float64 { return box(t, 2, 12, 300*min(1, (t-2)/2.5)) }
	exit := func(t float64) float64 { return box(t, 2, 20, 300*min(1, math.Exp((9-t)/0.8))) }
	taper := func(t float64) float64 { return box(t, 2, 8, 100*(t-2)) }
	ragged := func(t float64) float64 {
		engaged := min(1, (t-2)/0.4, (5.4-t)/0.8)
		dip := max(0, 0.5-3*math.Abs(t-3.3))
		return box(t, 2, 5.4, 300*(engaged-dip)*(1+0.06*math.Sin(52*t)))
	}
	brief := func(t float64) float64 {
		dip := max(0, 0.5-3*math.Abs(t-4.9))
		return box(t, 2, 5.9, 300*(min(1, (t-2)/1.7)-dip))
	}
	weight := func(t, sample float64) float64 { return sample + box(t, 0, 2, 2000) }
	levels := []signal.Doubt{signal.Levels}
	return []shapeCase{
		{"one slow tooth", shaped(9, tooth), []float64{100}, nil},
		{"opposite signs", shaped(10, boxes(part{1, 4, 300}, part{6, 9, -200})), []float64{300, -200}, nil},
		{"slow entry", shaped(14, entry), []float64{300}, nil},
		{"slow exit", shaped(20, exit), []float64{300}, nil},
		{"half a second apart", shaped(9, boxes(part{1, 4, 1000}, part{4.5, 7.5, 40})), []float64{1000, 40}, nil},
		{"a quiet dwell", noisy(14, 0, boxes(part{2, 5, 300}, part{5, 8, 45})), []float64{300}, nil},
		{"a quiet dip", noisy(16, 0, boxes(part{2, 13, 300}, part{7, 7.5, -200})), []float64{300}, nil},
		{"a peak at the end", shaped(10, boxes(part{2, 6, 300}, part{6, 6.5, 1100})), []float64{300}, nil},
		{"light, then heavy", noisy(14, 0, boxes(part{2, 8, 70}, part{8, 11, 300})), []float64{300}, levels},
		{"light on both sides", noisy(18, 0, boxes(part{2, 15, 60}, part{6, 11, 240})), []float64{300}, levels},
		{"a short cut that is half ramps and dip", shaped(9, ragged), []float64{300}, nil},
		{"a slow entry and a dip", shaped(11, brief), []float64{300}, nil},
		{"after a weight is taken off", changed(shaped(16, boxes(part{7, 11, 300})), weight), []float64{300}, nil},
		{"a jet on both sides", noisy(20, 0, boxes(part{2, 17, 25}, part{7, 12, 275})), []float64{300}, levels},
		{"a taper", shaped(11, taper), []float64{330}, []signal.Doubt{signal.Unsteady}},
	}
}

func TestAwkwardShapes(t *testing.T) {
	t.Parallel()
	for _, c := range slices.Concat(shapesWithoutCuts(), shapesOfRecordings(), shapesOfCuts()) {
		r := recording{rate: 1000, channels: 1, frames: c.samples}
		c.verify(t, "as a file", cutsOf(r.events(signal.Options{})))
		c.verify(t, "as a stream", cutsOf(r.watched(signal.Options{})))
	}
}

func (c shapeCase) verify(t *testing.T, how string, cuts []signal.Event) {
	t.Helper()
	if len(cuts) != len(c.want) {
		t.Errorf("%s, %s: found %d cuts, want %d: %+v", c.name, how, len(cuts), len(c.want), cuts)
		return
	}
	hasOneForce := !slices.Contains(c.doubts, signal.Unsteady)
	var doubts []signal.Doubt
	for i, want := range c.want {
		doubts = append(doubts, cuts[i].Doubts...)
		if got := cuts[i].Readings[0].Mean; hasOneForce && math.Abs(got/want-1) > 0.01 {
			t.Errorf("%s, %s: mean %g, want %g", c.name, how, got, want)
		}
	}
	if !slices.Equal(doubts, c.doubts) {
		t.Errorf("%s, %s: doubts %v, want %v", c.name, how, doubts, c.doubts)
	}
}
