package lathe

import (
	"math"
	"math/rand/v2"

	"cutlab/device"
	"cutlab/models/edge"
)

// The ring of tangential turning, and its sensors.
const (
	ringFriction = 0.72
	ringSteps    = 2000  // at which the model's forces are found
	restingGap   = 0.5   // mm
	ringRunOut   = 0.02  // mm
	gapNoise     = 0.001 // mm
	openLevel    = 5.0   // V
)

// TruthOfShear reveals the shear yield stress in MPa that a seed hides in the
// ring. Like Truth, it is for marking a result, and must play no part in finding one.
func TruthOfShear(seed uint64) float64 { return 450 + 150*rand.New(rand.NewPCG(seed, 3)).Float64() }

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
	samples, step := []edge.Sample{{Turn: pass.Turn(0)}}, pass.Duration()/ringSteps
	for i := 1; i <= ringSteps; i++ {
		at := float64(i) * step
		samples = append(samples, pass.Sample(samples[i-1], step, at, pass.Thickness(at)))
	}
	tool.ShearStress, tool.Friction = m.shear, ringFriction
	forces, err := tool.Whole(samples, 1)
	if err != nil {
		return device.Faultf(device.BadConfig, "%v", err)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.ring, m.target, m.lag = &ring{pass, m.time + 2*pass.Period(), forces}, [4]float64{}, [4]float64{}
	return nil
}

func (r *ring) touching(now float64) bool {
	return r != nil && now > r.start && now < r.start+r.Duration()
}

// load returns the forces along the dynamometer's axes.
func (r *ring) load(now float64) (load [4]float64) {
	if !r.touching(now) {
		return load
	}
	whole, part := math.Modf((now - r.start) / r.Duration() * ringSteps)
	a, b := r.forces[int(whole)], r.forces[min(int(whole)+1, ringSteps)]
	pz, py := a.Pz+part*(b.Pz-a.Pz), a.Py+part*(b.Py-a.Py)
	sin, cos := math.Sincos(r.Turn(now-r.start) * math.Pi / 180)
	return [4]float64{pz*cos - py*sin, py*cos + pz*sin}
}

// sensors returns the gap in mm and the contact signal in V, at the last frame.
func (m *Machine) sensors() [2]float64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	gap, contact := restingGap+gapNoise*m.noise.NormFloat64(), openLevel
	if r := m.ring; r != nil {
		now := m.time - r.start
		cut := now // when the spot under the sensor was last cut
		for range 4 {
			cut = now - r.Lag(min(max(cut, 0), r.Duration()))
		}
		cut -= r.Period() * max(0, math.Ceil((cut-r.Duration())/r.Period()))
		gap += ringRunOut*math.Sin(2*math.Pi*now/r.Period()) + max(0, r.Diameter/2-r.Radius(cut))
	}
	if m.ring.touching(m.time) {
		contact = 0.01
	}
	return [2]float64{gap, contact + 0.01*m.noise.NormFloat64()}
}
