// Package lathe is a virtual lathe with a four-bridge dynamometer. Its forces
// come from a law that its seed hides, and reach the bridges with the faults of
// a real rig. Driver gives clean cuts; WorkshopDriver adds what else happens at
// a machine in an afternoon.
package lathe

import (
	"math"
	"sync"

	"cutlab/device"
	"cutlab/models/force"
)

// Rate is the number of frames that a Machine makes in a second.
const Rate = 7680

const frameTime = 1.0 / Rate // s

// The course of a clean cut, in seconds.
const (
	cutTime       = 2.4
	shortestEntry = 0.1
	longestEntry  = 0.45
	exitTime      = 0.08
)

// What makes one cut differ from the law, and from moment to moment.
const (
	hardnessScatter  = 0.028 // common to all components
	componentScatter = 0.012
	workRunOut       = 0.04  // mm
	mostRunOutShare  = 0.3   // of the force, however shallow the cut
	chipMemory       = 0.9   // the share of the chip's noise that lasts to the next frame
	chipNoise        = 0.007 // a frame, as a share of the force
)

// How a calibration load comes on.
const (
	settlingTime = 0.07  // s
	hysteresis   = 0.005 // the share of a small load that stays when unloading to it
)

// Numbers beyond these are mistakes, and would overflow the arithmetic.
const (
	largestSetting = 1e5
	largestLoad    = 1e7
)

// Machine is the lathe and its dynamometer. It is a device.Simulator, and its
// methods may be called from several goroutines.
type Machine struct {
	mu          sync.Mutex
	laws        [3]hiddenLaw
	shear       float64 // the ring's hidden k, MPa
	noise       random
	scatter     random
	time        float64 // s
	dynamometer dynamometer
	weights     weights
	cut         *cut
	chip        float64 // the coloured noise of chip formation, as a share of the force
	ring        *ring
}

// cut is one cut of longitudinal turning.
type cut struct {
	start   float64 // s
	entry   float64 // s until the edge is fully in
	forces  load    // of the steady part
	spindle float64 // Hz
	runOut  float64 // as a share of the force
}

// weights is the calibration load.
type weights struct {
	asked   load
	lag     load // hysteresis
	settled load
}

// remove takes the load off. It still needs its time to settle.
func (w *weights) remove() {
	w.asked = load{}
	w.lag = load{}
}

// settle advances by one frame, and returns the load now.
func (w *weights) settle() load {
	for axis := range w.settled {
		w.settled[axis] += (w.asked[axis] + w.lag[axis] - w.settled[axis]) * frameTime / settlingTime
	}
	return w.settled
}

// New returns a lathe whose hidden law is picked by the seed.
func New(seed uint64) *Machine {
	return &Machine{
		laws:    drawLaws(seed),
		shear:   TruthOfShear(seed),
		noise:   newRandom(seed, noiseStream),
		scatter: newRandom(seed, scatterStream),
	}
}

// Cut starts a cut of 2.4 s.
func (m *Machine) Cut(c device.Conditions) error {
	if err := checkConditions(c); err != nil {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cut == nil {
		m.cut = m.newCut(c)
		m.weights.remove()
	}
	return nil
}

func checkConditions(c device.Conditions) error {
	for _, setting := range []float64{c.Depth, c.Feed, c.Speed, c.PlanAngle, c.Diameter, c.Rake + 90} {
		if !(setting > 0 && setting < largestSetting) {
			return device.Faultf(device.BadConfig, "%+v", c)
		}
	}
	return nil
}

// spindleRate returns the spindle's revolutions a second.
func spindleRate(c device.Conditions) float64 { return c.Speed / force.Speed(c.Diameter, 60) }

// newCut draws the forces of a cut that starts now.
func (m *Machine) newCut(c device.Conditions) *cut {
	next := &cut{
		start:   m.time,
		spindle: spindleRate(c),
		runOut:  min(mostRunOutShare, workRunOut/c.Depth),
	}

	// The edge is fully in once the tool has advanced by t·cot φ.
	advance := c.Depth / math.Tan(c.PlanAngle*math.Pi/180)
	next.entry = min(longestEntry, max(shortestEntry, advance/(c.Feed*next.spindle)))

	hardness := m.scatter.nearOne(hardnessScatter)
	for axis, law := range m.laws {
		next.forces[axis] = law.at(c) * hardness * m.scatter.nearOne(componentScatter)
	}
	next.forces[axisM] = force.Torque(next.forces[axisPz], c.Diameter)
	return next
}

// Load sets the calibration load, which settles in about half a second.
func (m *Machine) Load(axis int, load float64) error {
	size := math.Abs(load)
	if axis < 0 || axis >= len(fullScale) || !(size < largestLoad) {
		return device.Faultf(device.BadConfig, "load %g on axis %d", load, axis)
	}
	m.mu.Lock()
	defer m.mu.Unlock()

	unloading := size < math.Abs(m.weights.asked[axis])
	m.weights.remove()
	m.weights.asked[axis] = load
	share := size / fullScale[axis]
	if unloading && share < 1 {
		m.weights.lag[axis] = hysteresis * load * (1 - share)
	}
	return nil
}

// Next advances by one frame and returns the bridges of Pz, Py, Px and M in mV.
func (m *Machine) Next() (bridges [4]float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.advance(load{})
}

// advance is Next with a further load on the tool. The caller holds the lock.
func (m *Machine) advance(further load) (bridges [4]float64) {
	m.time += frameTime
	applied := m.weights.settle().plus(m.ring.load(m.time)).plus(m.cutting()).plus(further)
	return m.dynamometer.read(applied, m.time, m.noise)
}

// cutting returns the load of the cut in progress, and ends it when its time is up.
func (m *Machine) cutting() load {
	if m.cut == nil {
		return load{}
	}
	t := m.time - m.cut.start
	if t >= cutTime {
		m.cut = nil
		return load{}
	}
	engaged := min(1, t/m.cut.entry, (cutTime-t)/exitTime)
	return m.cut.forces.times(engaged * m.shaking(m.cut, t))
}

// shaking returns a cut's force at t seconds as a share of its mean. The work's
// run-out and the forming chip move it.
func (m *Machine) shaking(c *cut, t float64) float64 {
	m.chip = chipMemory*m.chip + chipNoise*m.noise.NormFloat64()
	return 1 + c.runOut*math.Sin(2*math.Pi*c.spindle*t) + m.chip
}
