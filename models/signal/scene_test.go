package signal_test

import (
	"math"
	"math/rand/v2"
)

// forces is a force in its three components, in N.
type forces [3]float64

// scene builds a three-channel recording of a workshop, one happening after
// another, with its right answers. It shares no code with the virtual lathe.
type scene struct {
	recording
	rng  *rand.Rand
	cuts []madeCut

	zero      forces
	noise     float64 // N
	drift     float64 // N/s
	shaking   float64 // N, from the spindle and the coolant
	roughness float64 // of a cut, as a share of its force
	runOut    float64 // the same
	spindle   float64 // Hz
}

func newScene(seed uint64, rate float64) *scene {
	s := &scene{recording: recording{rate: rate, channels: 3}, rng: rand.New(rand.NewPCG(seed, 13))}
	s.noise = s.between(0.2, 1.5)
	s.drift = s.between(-0.1, 0.1)
	s.roughness = s.between(0.015, 0.04)
	s.runOut = s.between(0, 0.06)
	s.spindle = s.between(5, 16)
	if rate < 100 { // a slow converter averages the fast part away
		s.roughness /= 3
		s.runOut /= 5
	}
	for c := range s.zero {
		s.zero[c] = s.between(-500, 500)
	}
	s.idle(s.between(2, 4))
	return s
}

func (s *scene) between(low, high float64) float64 { return low + (high-low)*s.rng.Float64() }

func (s *scene) now() float64 { return float64(len(s.frames)/3) / s.rate }

// play adds a load that follows a course in time. The course gives the share of
// the load that acts, and the share that shakes as a cut does.
func (s *scene) play(seconds float64, load forces, course func(t float64) (acting, shaken float64)) {
	for i := range int(seconds * s.rate) {
		now := s.now()
		acting, shaken := course(float64(i) / s.rate)
		runOut := s.runOut * math.Sin(2*math.Pi*s.spindle*now)
		for c := range load {
			sample := s.zero[c] + s.drift*now + s.noise*s.rng.NormFloat64()
			sample += s.shaking * (math.Sin(2*math.Pi*23.7*now+float64(c)) + s.rng.NormFloat64()) / 2
			sample += load[c] * (acting + shaken*(runOut+s.roughness*s.rng.NormFloat64()))
			s.frames = append(s.frames, sample)
		}
	}
}

func (s *scene) idle(seconds float64) {
	s.play(seconds, forces{}, func(float64) (float64, float64) { return 0, 0 })
}

// glide cuts while the share of the load goes evenly from one value to another.
func (s *scene) glide(seconds float64, load forces, from, to float64) {
	s.play(seconds, load, func(t float64) (float64, float64) {
		share := from + (to-from)*t/seconds
		return share, share
	})
}

// cuttingLoad returns the force of a cut of about a size.
func (s *scene) cuttingLoad(size float64) forces {
	return forces{size, size * s.between(0.3, 0.5), size * s.between(0.2, 0.4)}
}

// manner is how a cut is made.
type manner int

const (
	plain manner = iota
	withDwell
	slowly
	withDip
	withEndPeak
	manners
)

func (s *scene) cut(how manner) {
	load := s.cuttingLoad(s.between(250, 1500))
	ramp := s.between(0.1, 0.4)
	steady := s.between(3, 5)
	if how == slowly {
		ramp = s.between(1.5, 3)
		steady += 3
	}
	made := madeCut{start: s.now() + ramp/2, means: load[:]}
	s.glide(ramp, load, 0, 1)
	s.glide(steady, load, 1, 1)

	switch how {
	case withDip:
		low := s.between(0.25, 0.7)
		s.glide(0.2, load, 1, low)
		s.glide(s.between(0.1, 1), load, low, low)
		s.glide(0.2, load, low, 1)
		s.glide(s.between(1.5, 4), load, 1, 1)
	case withEndPeak:
		height := s.between(0.5, 2.5)
		s.play(0.5, load, func(t float64) (float64, float64) { return 1 + height*math.Sin(2*math.Pi*t), 0 })
	}
	made.end = s.now() + ramp/2
	s.cuts = append(s.cuts, made)

	if how != withDwell {
		s.glide(ramp, load, 1, 0)
		return
	}
	rest := s.between(0.05, 0.25)
	s.play(s.between(1.5, 4), load, func(t float64) (float64, float64) {
		fading := math.Exp(-t / 0.15)
		return rest + (1-rest)*fading, fading
	})
	s.play(0.1, load, func(t float64) (float64, float64) { return rest * (1 - t/0.1), 0 })
}

// pull is a wrench or a hand: smooth, with a tremor, in any direction. The zero steps under it.
func (s *scene) pull() {
	size := s.between(100, 600)
	var load forces
	for c := range load {
		load[c] = size * s.between(-1, 1)
	}
	load[s.rng.IntN(3)] = size
	seconds := s.between(0.8, 2)
	start := s.now()
	course := func(float64) (float64, float64) {
		t := s.now() - start
		grip := min(1, 2*math.Sin(math.Pi*t/seconds))
		return grip * (1 + 0.02*math.Sin(2*math.Pi*9*t)), 0
	}
	s.play(seconds/2, load, course)
	for c := range s.zero {
		s.zero[c] += size * s.between(-0.08, 0.08)
	}
	s.play(seconds/2, load, course)
}

func (s *scene) touchOff() {
	s.glide(s.between(0.4, 1.5), s.cuttingLoad(s.between(8, 25)), 1, 1)
}

// afternoon returns a scene of cuts made in every manner, with tool changes,
// touch-offs, and the coolant going on and off between them.
func afternoon(seed uint64, rate float64, cuts int) *scene {
	s := newScene(seed, rate)
	for range cuts {
		if s.rng.IntN(3) == 0 {
			s.shaking = 0
			for range 1 + s.rng.IntN(3) {
				s.idle(s.between(1, 3))
				s.pull()
			}
			s.idle(s.between(1.5, 3))
		}
		if s.rng.IntN(3) == 0 {
			s.shaking = s.between(2, 8)
			s.idle(s.between(1, 3))
		}
		if s.rng.IntN(3) == 0 {
			s.touchOff()
			s.idle(s.between(1.5, 3))
		}
		s.cut(manner(s.rng.IntN(int(manners))))
		s.idle(s.between(1.5, 5))
	}
	return s
}
