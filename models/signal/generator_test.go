package signal_test

import (
	"math"
	"math/rand/v2"
)

// made is a generated recording with its right answers. The generator shares
// no code with the virtual lathe.
type made struct {
	rate     float64
	channels int // the forces come first
	forces   int
	frames   []float64
	cuts     []madeCut
}

type madeCut struct {
	start, end float64   // s, at half the level
	ramp       float64   // s
	means      []float64 // by channel
}

func generate(seed uint64) made {
	rng := rand.New(rand.NewPCG(seed, 77))
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*rng.Float64() }
	chance := func(p float64) bool { return rng.Float64() < p }
	m := made{rate: []float64{100, 150, 500, 1000, 1000, 2000, 2000, 7680}[rng.IntN(8)], forces: 1 + rng.IntN(3)}
	count := []int{0, 1, 1, 2, 3, 4}[rng.IntN(6)]
	if seed%50 == 0 {
		m.rate, count = 100_000, 1
	}
	m.channels = m.forces
	if chance(0.3) {
		m.channels++ // a tachometer
	}
	light, shares := between(20, 400), make([]float64, m.forces)
	for c := range shares {
		if shares[c] = between(0.3, 1); chance(0.3) {
			shares[c] *= -1
		}
	}
	nearlyAllCut := count == 1 && chance(0.4)
	idle := func() float64 {
		if nearlyAllCut {
			return between(0.35, 0.5)
		}
		return between(1.2, 3)
	}
	length := idle()
	var knocks []float64
	for i := range count {
		cut := madeCut{ramp: between(0.02, 0.5)}
		level := light * between(1, 4)
		if seed%3 == 0 {
			level = light * []float64{25, 1}[(i+int(seed/3))%2]
		}
		for _, share := range shares {
			cut.means = append(cut.means, level*share)
		}
		cut.start = length + cut.ramp/2
		cut.end = cut.start + between(3, 6)
		if nearlyAllCut && m.rate < 10_000 {
			cut.end += 15
		}
		pause := idle()
		length = cut.end + cut.ramp/2 + pause
		if pause > 1.5 && chance(0.5) {
			knocks = append(knocks, length-between(0.6, pause-0.6))
		}
		m.cuts = append(m.cuts, cut)
	}
	if count == 0 {
		length = between(3, 20)
		knocks = append(knocks, between(0.5, length-0.5))
	}

	spindle, runOut := between(3, 19), between(0, 0.3)
	milling, tooth := m.rate >= 1000 && chance(0.25), between(8, 45)
	mains, hum := []float64{50, 60}[rng.IntN(2)], light*between(0, 0.15)
	noise, chip := light*between(0.001, 0.005)*min(4, math.Sqrt(m.rate/100)), between(0, 0.02)*min(4, math.Sqrt(m.rate/100))
	if chance(0.15) {
		chip = 0
	}
	knock, spindleOn := light*between(1, 10), between(-3, 1)
	offsets, drifts := make([]float64, m.forces), make([]float64, m.forces)
	for c := range offsets {
		offsets[c], drifts[c] = light*between(-3, 3), light*between(-0.004, 0.004)
	}
	for i := range int(length * m.rate) {
		t := float64(i) / m.rate
		for c := range m.forces {
			v := offsets[c] + drifts[c]*t + hum*math.Sin(2*math.Pi*mains*t+float64(c)+1) + noise*rng.NormFloat64()
			for _, cut := range m.cuts {
				in := min(1, (t-cut.start)/cut.ramp+0.5, (cut.end-t)/cut.ramp+0.5)
				if in <= 0 {
					continue
				}
				shape := 1 + runOut*math.Sin(2*math.Pi*spindle*t)
				if milling { // half sines over 40 % of the time, with a mean of 1
					shape = math.Pi / 0.8 * math.Sin(math.Pi*min(1, math.Mod(t*tooth, 1)/0.4))
				}
				v += cut.means[c] * in * shape * (1 + chip*rng.NormFloat64())
			}
			for _, at := range knocks {
				if t >= at && t < at+0.2 {
					v += knock * math.Exp(-(t-at)/0.012) * math.Cos(2*math.Pi*35*(t-at))
				}
			}
			m.frames = append(m.frames, v)
		}
		if m.channels > m.forces {
			pulse := 0.01 * rng.NormFloat64()
			if t > spindleOn && math.Mod(t*spindle, 1) < 0.25 {
				pulse += 5
			}
			m.frames = append(m.frames, pulse)
		}
	}
	return m
}
