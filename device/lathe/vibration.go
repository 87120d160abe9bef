package lathe

import "math"

// How the machine comes up to speed and to rest, as time constants in seconds.
const (
	runUpTime  = 0.35
	coastTime  = 0.45
	clutchTime = 0.15 // of the jolt at the start
	flowTime   = 0.25
	airTime    = 0.5 // of the spluttering while air leaves the coolant's hose
)

// silent is the share of its full strength below which a shaking has ended.
const silent = 1e-3

// shakingShares is how a shaking of the carriage is shared among the axes.
var shakingShares = load{1, 0.8, 0.6, 0.03}

// rumble returns a random load with no mean, of some newtons r.m.s. along Pz.
func rumble(noise random, newtons float64) (shaking load) {
	for axis, share := range shakingShares {
		shaking[axis] = newtons * share * noise.NormFloat64()
	}
	return shaking
}

// spindle shakes the tool post, whose inertia the dynamometer reads as a force
// with no mean.
type spindle struct {
	noise     random
	unbalance float64 // N at full speed, once a revolution
	gears     float64 // N at full speed, once a tooth
	bearings  float64 // N r.m.s. at full speed

	rate    float64 // Hz at full speed
	running bool
	speed   float64 // as a share of full speed
	jolt    float64 // as a share of the clutch's first
	angle   float64 // radians
}

func newSpindle(habits, noise random) spindle {
	return spindle{
		noise:     noise,
		unbalance: habits.between(1, 4),
		gears:     habits.between(1, 3),
		bearings:  habits.between(0.5, 2),
	}
}

func (s *spindle) start(rate float64) {
	s.rate = rate
	s.running = true
	s.jolt = 1
}

func (s *spindle) stop() { s.running = false }

// next advances by one frame, and returns the shaking.
func (s *spindle) next() load {
	const (
		gearTeeth  = 37
		clutchJolt = 15 // N r.m.s.
	)
	switch {
	case s.running:
		s.speed += (1 - s.speed) * (frameTime / runUpTime)
	case s.speed > silent:
		s.speed -= s.speed * (frameTime / coastTime)
	default:
		return load{}
	}
	s.jolt = fade(s.jolt, clutchTime)
	s.angle += 2 * math.Pi * s.rate * s.speed * frameTime

	sin, cos := math.Sincos(s.angle)
	unbalance := load{axisPz: sin, axisPy: cos}.times(s.unbalance * s.speed * s.speed)
	gears := shakingShares.times(s.gears * s.speed * math.Sin(gearTeeth*s.angle))
	return unbalance.plus(gears).plus(rumble(s.noise, s.bearings*s.speed+clutchJolt*s.jolt))
}

// fade returns what is left of a share after one frame, with a time constant in seconds.
func fade(share, seconds float64) float64 {
	if share < silent {
		return 0
	}
	return share * (1 - frameTime/seconds)
}

// coolant is the jet that splashes on the tool, and its pump.
type coolant struct {
	noise  random
	splash float64 // N r.m.s. at full flow

	running bool
	flow    float64 // as a share of full flow
	air     float64 // as a share of that in the hose at the start
}

func newCoolant(habits, noise random) coolant {
	return coolant{noise: noise, splash: habits.between(1.5, 4)}
}

func (c *coolant) start() {
	c.running = true
	c.air = 1
}

func (c *coolant) stop() { c.running = false }

// next advances by one frame, and returns the shaking.
func (c *coolant) next() load {
	const spluttering = 4 // times the steady splash
	if c.running {
		c.flow += (1 - c.flow) * (frameTime / flowTime)
	} else {
		c.flow = fade(c.flow, flowTime)
	}
	if c.flow == 0 {
		return load{}
	}
	c.air = fade(c.air, airTime)
	return rumble(c.noise, c.splash*c.flow*(1+spluttering*c.air))
}
