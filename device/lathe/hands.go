package lathe

import "math"

// The two ways to turn a screw of the tool post.
const (
	slacken = -1.0
	tighten = 1.0
)

// smoothStep rises from 0 to 1 as x does, on the path of least jerk, which is
// how an arm moves. It is level outside that range.
func smoothStep(x float64) float64 {
	x = min(max(x, 0), 1)
	return x * x * x * (10 - 15*x + 6*x*x)
}

// effort is the course of a pull: it builds up, is held, and is let go.
type effort struct {
	rise, hold, fall float64 // s
}

func (e effort) seconds() float64 { return e.rise + e.hold + e.fall }

// at returns the share of the full force at t seconds.
func (e effort) at(t float64) float64 {
	return smoothStep(t/e.rise) * smoothStep((e.seconds()-t)/e.fall)
}

// muscle returns a held force as a share of its mean, over time. It sways slowly,
// and has the tremor of 8 to 12 Hz that every muscle has.
func (w *workshop) muscle() func(t float64) float64 {
	type wave struct{ size, hertz, phase float64 }
	waves := []wave{
		{size: w.habits.between(0.02, 0.08), hertz: w.habits.between(0.3, 1.2)},
		{size: w.habits.between(0.005, 0.015), hertz: w.habits.between(8, 10)},
		{size: w.habits.between(0.005, 0.015), hertz: w.habits.between(10, 12)},
	}
	for i := range waves {
		waves[i].phase = w.habits.between(0, 2*math.Pi)
	}
	return func(t float64) float64 {
		share := 1.0
		for _, wave := range waves {
			share += wave.size * math.Sin(2*math.Pi*wave.hertz*t+wave.phase)
		}
		return share
	}
}

// anyDirection returns a force of some newtons that points anywhere, and acts a
// few centimetres off the dynamometer's axis.
func (w *workshop) anyDirection(newtons float64) load {
	z := w.habits.NormFloat64()
	y := w.habits.NormFloat64()
	x := w.habits.NormFloat64()
	length := math.Sqrt(z*z + y*y + x*x)
	lever := w.habits.eitherWay(0.01, 0.06) // m
	return load{z / length, y / length, x / length, lever}.times(newtons)
}

// hand pushes or pulls the tool.
func (w *workshop) hand() action {
	full := w.anyDirection(w.habits.between(15, 150))
	course := effort{
		rise: w.habits.between(0.25, 0.7),
		hold: w.habits.between(0.3, 2),
		fall: w.habits.between(0.2, 0.6),
	}
	muscle := w.muscle()
	return action{
		seconds: course.seconds(),
		load:    func(t float64) load { return full.times(course.at(t) * muscle(t)) },
	}
}

// wrench turns a screw of the tool post. The pull is across the upright screw,
// with some of the arm's weight on it, and is as large as a light cut's force.
// The strain that the screw leaves in the post changes as it turns.
func (w *workshop) wrench(way float64) action {
	pull := w.habits.between(150, 450)   // N
	handle := w.habits.between(0.1, 0.2) // m
	sin, cos := math.Sincos(w.habits.between(0, 2*math.Pi))
	full := load{
		axisPz: w.habits.between(-0.2, 0.6),
		axisPy: cos,
		axisPx: sin,
		axisM:  way * handle,
	}.times(pull)

	course := effort{
		rise: w.habits.between(0.4, 0.9),
		hold: w.habits.between(0.3, 1.6),
		fall: w.habits.between(0.2, 0.5),
	}
	var strain load
	if way == tighten {
		strain = w.anyDirection(w.habits.between(5, 40))
	} else {
		course.fall = w.habits.between(0.03, 0.1) // the screw gives way at once
		strain = w.anyDirection(w.habits.between(0, 10))
	}

	muscle := w.muscle()
	return action{
		seconds: course.seconds(),
		load: func(t float64) load {
			if t >= course.rise {
				w.clamp.strain = strain
			}
			return full.times(course.at(t) * muscle(t))
		},
	}
}

// knock is the new tool striking its seat, which rings the dynamometer.
func (w *workshop) knock() action {
	const contactTime = 0.001 // s, of steel on steel
	full := w.anyDirection(w.habits.between(100, 400))
	return action{
		seconds: contactTime,
		load:    func(t float64) load { return full.times(math.Sin(math.Pi * t / contactTime)) },
	}
}

// The zero follows the clamp's strain mostly at once. The rest is creep of the joint.
const (
	clampTime  = 0.1 // s
	creepTime  = 4.0 // s
	creepShare = 0.1
)

// clamp is the strain that the tool post's screws leave in the dynamometer. It
// reads as a load, and so moves the zero.
type clamp struct {
	strain load // once all has settled
	prompt load
	crept  load
}

// next advances by one frame, and returns the shift of the zero.
func (c *clamp) next() (shift load) {
	for axis, strain := range c.strain {
		c.prompt[axis] += (strain - c.prompt[axis]) * (frameTime / clampTime)
		c.crept[axis] += (strain - c.crept[axis]) * (frameTime / creepTime)
		shift[axis] = (1-creepShare)*c.prompt[axis] + creepShare*c.crept[axis]
	}
	return shift
}
