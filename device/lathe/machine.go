// Package lathe is a virtual lathe with a four-bridge dynamometer. Its forces
// come from a law that its seed hides, and reach the bridges with the faults of
// a real rig.
package lathe

import (
	"math"
	"math/rand/v2"
	"sync"

	"cutlab/device"
	"cutlab/models/force"
)

// Rate is the number of frames that a Machine makes in a second.
const Rate = 7680

const (
	step       = 1.0 / Rate
	cutSeconds = 2.4
	exitRamp   = 0.08 // s
	mains      = 50   // Hz
)

// The dynamometer is the same for every seed, so one calibration serves all.
var (
	sensitivity = [4]float64{1.41e-3, 2.78e-3, 2.93e-3, 3.6e-2} // mV/N, and mV/(N·m)
	fullScale   = [4]float64{6000, 3000, 3000, 200}
	imbalance   = [4]float64{0.21, -0.34, 0.12, -0.08} // mV
	natural     = [4]float64{820, 640, 700, 910}       // Hz
	// crossTalk[channel][axis] is the share of an axis's own signal that shows on a channel.
	crossTalk = [4][4]float64{
		{1, 0.021, -0.014, 0.008},
		{0.05, 1, 0.018, -0.011},
		{-0.037, 0.026, 1, 0.009},
		{0.012, -0.008, 0.015, 1},
	}
)

// Machine is the lathe and its dynamometer. It is a device.Simulator, and its
// methods may be called from several goroutines.
type Machine struct {
	mu      sync.Mutex
	laws    [3]hidden
	noise   *rand.Rand
	scatter *rand.Rand // apart from the noise, so that a cut's force does not depend on its timing
	time    float64    // s
	cut     *cut
	ring    *ring
	shear   float64    // the ring's hidden k, MPa
	target  [4]float64 // the calibration load asked for
	load    [4]float64 // and as it has settled so far
	lag     [4]float64 // hysteresis, in units of load
	chip    float64    // coloured noise of chip formation
	wander  [4]float64 // mV
	x, v    [4]float64 // deflection of each spring in units of load, and its speed
}

type cut struct {
	start, entry float64 // s
	forces       [4]float64
	spindle      float64 // Hz
	runOut       float64 // share of the force
}

// New returns a lathe whose hidden law is picked by the seed.
func New(seed uint64) *Machine {
	return &Machine{laws: draw(seed), shear: TruthOfShear(seed), noise: rand.New(rand.NewPCG(seed, 1)), scatter: rand.New(rand.NewPCG(seed, 2))}
}

// Cut starts a cut of 2.4 s.
func (m *Machine) Cut(c device.Conditions) error {
	for _, v := range []float64{c.Depth, c.Feed, c.Speed, c.PlanAngle, c.Diameter, c.Rake + 90} {
		if !(v > 0 && v < 1e5) {
			return device.Faultf(device.BadConfig, "%+v", c)
		}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cut != nil {
		return nil
	}
	within := func(share float64) float64 { return 1 + share*(2*m.scatter.Float64()-1) }
	next := &cut{start: m.time, spindle: c.Speed / force.Speed(c.Diameter, 60), runOut: min(0.3, 0.04/c.Depth)}
	// The edge is fully in once the tool has advanced by t·cot φ.
	next.entry = min(0.45, max(0.1, c.Depth/math.Tan(c.PlanAngle*math.Pi/180)/(c.Feed*next.spindle)))
	hardness := within(0.028)
	for i, law := range m.laws {
		next.forces[i] = law.at(c) * hardness * within(0.012)
	}
	next.forces[3] = force.Torque(next.forces[0], c.Diameter)
	m.cut, m.target, m.lag = next, [4]float64{}, [4]float64{}
	return nil
}

// Load sets the calibration load, which settles in about half a second.
func (m *Machine) Load(axis int, load float64) error {
	if axis < 0 || axis >= len(m.target) || !(math.Abs(load) < 1e7) {
		return device.Faultf(device.BadConfig, "load %g on axis %d", load, axis)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	unloading := math.Abs(load) < math.Abs(m.target[axis])
	m.target, m.lag = [4]float64{}, [4]float64{}
	m.target[axis] = load
	if share := math.Abs(load) / fullScale[axis]; unloading && share < 1 {
		m.lag[axis] = 0.005 * load * (1 - share)
	}
	return nil
}

// Next advances by one frame and returns the bridges of Pz, Py, Px and M in mV.
func (m *Machine) Next() (bridges [4]float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.time += step
	share, turning := m.engagement(), m.ring.load(m.time)
	var own [4]float64
	for i := range own {
		m.load[i] += (m.target[i] + m.lag[i] - m.load[i]) * step / 0.07
		applied := m.load[i] + turning[i]
		if m.cut != nil {
			applied += share * m.cut.forces[i]
		}
		// Each spring rings at its natural frequency, with 8 % damping.
		w := 2 * math.Pi * natural[i]
		m.v[i] += (w*w*(applied-m.x[i]) - 2*0.08*w*m.v[i]) * step
		m.x[i] += m.v[i] * step
		own[i] = sensitivity[i] * m.x[i] * (1 - 0.004*min(2, math.Abs(m.x[i])/fullScale[i]))
	}
	warm, hum := 1-math.Exp(-m.time/300), 0.003*math.Sin(2*math.Pi*mains*m.time)
	for c := range bridges {
		m.wander[c] += 4e-7 * m.noise.NormFloat64()
		bridges[c] = imbalance[c]*(1+0.15*warm) + m.wander[c] + hum + 0.0012*m.noise.NormFloat64()
		for axis, signal := range own {
			bridges[c] += crossTalk[c][axis] * signal
		}
	}
	return bridges
}

// engagement returns the force now as a share of the cut's mean.
func (m *Machine) engagement() float64 {
	if m.cut == nil {
		return 0
	}
	t := m.time - m.cut.start
	if t >= cutSeconds {
		m.cut = nil
		return 0
	}
	m.chip = 0.9*m.chip + 0.007*m.noise.NormFloat64()
	ramp := min(1, t/m.cut.entry, (cutSeconds-t)/exitRamp)
	return ramp * (1 + m.cut.runOut*math.Sin(2*math.Pi*m.cut.spindle*t) + m.chip)
}
