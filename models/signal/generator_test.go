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

// generator draws the features of a recording at random.
type generator struct {
	made
	rng    *rand.Rand
	light  float64   // the lightest force
	length float64   // s
	knocks []float64 // s

	spindle, tooth  float64 // Hz
	runOut, chip    float64 // shares of the force
	milling         bool
	mains, hum      float64 // Hz, and the amplitude
	noise, knock    float64
	spindleOn       float64 // s
	offsets, drifts []float64
}

func (g *generator) between(low, high float64) float64 { return low + (high-low)*g.rng.Float64() }

func (g *generator) chance(p float64) bool { return g.rng.Float64() < p }

func generate(seed uint64) made {
	g := generator{rng: rand.New(rand.NewPCG(seed, 77))}
	g.rate = []float64{100, 150, 500, 1000, 1000, 2000, 2000, 7680}[g.rng.IntN(8)]
	g.forces = 1 + g.rng.IntN(3)
	count := []int{0, 1, 1, 2, 3, 4}[g.rng.IntN(6)]
	if seed%50 == 0 {
		g.rate = 100_000
		count = 1
	}
	g.channels = g.forces
	if g.chance(0.3) {
		g.channels++ // a tachometer
	}
	g.planCuts(seed, count)
	g.planNoise()
	for i := range int(g.length * g.rate) {
		g.addFrame(float64(i) / g.rate)
	}
	return g.made
}

func (g *generator) planCuts(seed uint64, count int) {
	g.light = g.between(20, 400)
	shares := make([]float64, g.forces)
	for c := range shares {
		shares[c] = g.between(0.3, 1)
		if g.chance(0.3) {
			shares[c] *= -1
		}
	}
	nearlyAllCut := count == 1 && g.chance(0.4)
	idle := func() float64 {
		if nearlyAllCut {
			return g.between(0.35, 0.5)
		}
		return g.between(1.2, 3)
	}

	g.length = idle()
	for i := range count {
		cut := madeCut{ramp: g.between(0.02, 0.5)}
		level := g.light * g.between(1, 4)
		if seed%3 == 0 { // light and heavy cuts by turns
			level = g.light * []float64{25, 1}[(i+int(seed/3))%2]
		}
		for _, share := range shares {
			cut.means = append(cut.means, level*share)
		}
		cut.start = g.length + cut.ramp/2
		cut.end = cut.start + g.between(3, 6)
		if nearlyAllCut && g.rate < 10_000 {
			cut.end += 15
		}
		pause := idle()
		g.length = cut.end + cut.ramp/2 + pause
		if pause > 1.5 && g.chance(0.5) {
			g.knocks = append(g.knocks, g.length-g.between(0.6, pause-0.6))
		}
		g.cuts = append(g.cuts, cut)
	}
	if count == 0 {
		g.length = g.between(3, 20)
		g.knocks = append(g.knocks, g.between(0.5, g.length-0.5))
	}
}

func (g *generator) planNoise() {
	bandwidth := min(4, math.Sqrt(g.rate/100))
	g.spindle = g.between(3, 19)
	g.runOut = g.between(0, 0.3)
	g.milling = g.rate >= 1000 && g.chance(0.25)
	g.tooth = g.between(8, 45)
	g.mains = []float64{50, 60}[g.rng.IntN(2)]
	g.hum = g.light * g.between(0, 0.15)
	g.noise = g.light * g.between(0.001, 0.005) * bandwidth
	g.chip = g.between(0, 0.02) * bandwidth
	if g.chance(0.15) {
		g.chip = 0
	}
	g.knock = g.light * g.between(1, 10)
	g.spindleOn = g.between(-3, 1)
	for range g.forces {
		g.offsets = append(g.offsets, g.light*g.between(-3, 3))
		g.drifts = append(g.drifts, g.light*g.between(-0.004, 0.004))
	}
}

func (g *generator) addFrame(t float64) {
	for c := range g.forces {
		hum := g.hum * math.Sin(2*math.Pi*g.mains*t+float64(c)+1)
		sample := g.offsets[c] + g.drifts[c]*t + hum + g.noise*g.rng.NormFloat64()
		for _, cut := range g.cuts {
			sample += cut.means[c] * g.shareAt(cut, t)
		}
		for _, at := range g.knocks {
			if t >= at && t < at+0.2 {
				sample += g.knock * math.Exp(-(t-at)/0.012) * math.Cos(2*math.Pi*35*(t-at))
			}
		}
		g.frames = append(g.frames, sample)
	}
	if g.channels > g.forces {
		pulse := 0.01 * g.rng.NormFloat64()
		if t > g.spindleOn && math.Mod(t*g.spindle, 1) < 0.25 {
			pulse += 5
		}
		g.frames = append(g.frames, pulse)
	}
}

// shareAt returns a cut's force at a time, as a share of its mean.
func (g *generator) shareAt(cut madeCut, t float64) float64 {
	engaged := min(1, (t-cut.start)/cut.ramp+0.5, (cut.end-t)/cut.ramp+0.5)
	if engaged <= 0 {
		return 0
	}
	shape := 1 + g.runOut*math.Sin(2*math.Pi*g.spindle*t)
	if g.milling { // half sines over 40 % of the time, with a mean of 1
		shape = math.Pi / 0.8 * math.Sin(math.Pi*min(1, math.Mod(t*g.tooth, 1)/0.4))
	}
	return engaged * shape * (1 + g.chip*g.rng.NormFloat64())
}
