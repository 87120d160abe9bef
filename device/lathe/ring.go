package lathe

import (
	"math"

	"cutlab/device"
	"cutlab/models/edge"
)

// The ring of tangential turning.
const (
	ringFriction = 0.72
	ringSteps    = 2000 // at which the model's forces are found
	ringRunOut   = 0.02 // mm
	ringApproach = 2    // revolutions before the tool touches
)

// The gap sensor and the contact signal.
const (
	restingGap   = 0.5   // mm
	gapNoise     = 0.001 // mm
	openLevel    = 5.0   // V
	closedLevel  = 0.01  // V
	contactNoise = 0.01  // V
)

// TruthOfShear reveals the shear yield stress in MPa that a seed hides in the
// ring. Like Truth, it is for marking a result, and must play no part in finding one.
func TruthOfShear(seed uint64) float64 { return newRandom(seed, shearStream).between(450, 600) }

// ring is a pass of tangential turning. Its forces come from the slip-line model.
type ring struct {
	edge.Pass
	start  float64 // of contact, s
	forces []edge.Forces
}

// Turn starts a pass of tangential turning, which touches the ring after two revolutions.
func (m *Machine) Turn(pass edge.Pass, tool edge.Cut) error {
	if err := pass.Check(); err != nil {
		return device.Faultf(device.BadConfig, "%v", err)
	}

	step := pass.Duration() / ringSteps
	samples := []edge.Sample{{Turn: pass.Turn(0)}}
	for i := 1; i <= ringSteps; i++ {
		at := float64(i) * step
		samples = append(samples, pass.Sample(samples[i-1], step, at, pass.Thickness(at)))
	}
	tool.ShearStress = m.shear
	tool.Friction = ringFriction
	forces, err := tool.Whole(samples, 1)
	if err != nil {
		return device.Faultf(device.BadConfig, "%v", err)
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	m.ring = &ring{Pass: pass, start: m.time + ringApproach*pass.Period(), forces: forces}
	m.weights.remove()
	return nil
}

// touching reports whether the tool is in the ring, which may be nil.
func (r *ring) touching(now float64) bool {
	return r != nil && now > r.start && now < r.start+r.Duration()
}

// load returns the forces along the dynamometer's axes.
func (r *ring) load(now float64) load {
	if !r.touching(now) {
		return load{}
	}
	whole, part := math.Modf((now - r.start) / r.Duration() * ringSteps)
	before := r.forces[int(whole)]
	after := r.forces[min(int(whole)+1, ringSteps)]
	pz := before.Pz + part*(after.Pz-before.Pz)
	py := before.Py + part*(after.Py-before.Py)

	sin, cos := math.Sincos(r.Turn(now-r.start) * math.Pi / 180)
	return load{axisPz: pz*cos - py*sin, axisPy: py*cos + pz*sin}
}

// recess returns how far in mm the surface under the gap sensor lies below the
// uncut ring, t seconds after the first contact.
func (r *ring) recess(t float64) float64 {
	// The spot was cut one lag ago, and the lag depends a little on when that was.
	const iterations = 4
	cutAt := t
	for range iterations {
		cutAt = t - r.Lag(min(max(cutAt, 0), r.Duration()))
	}
	// After the pass, the same spots come round again.
	cutAt -= r.Period() * max(0, math.Ceil((cutAt-r.Duration())/r.Period()))

	runOut := ringRunOut * math.Sin(2*math.Pi*t/r.Period())
	return runOut + max(0, r.Diameter/2-r.Radius(cutAt))
}

// sensors returns the gap in mm and the contact signal in V, at the last frame.
func (m *Machine) sensors() (gap, contact float64) {
	m.mu.Lock()
	defer m.mu.Unlock()

	gap = restingGap + gapNoise*m.noise.NormFloat64()
	if m.ring != nil {
		gap += m.ring.recess(m.time - m.ring.start)
	}
	contact = openLevel
	if m.ring.touching(m.time) {
		contact = closedLevel
	}
	return gap, contact + contactNoise*m.noise.NormFloat64()
}
