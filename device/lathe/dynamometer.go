package lathe

import "math"

// The dynamometer's axes, which are also its bridges.
const (
	axisPz = iota
	axisPy
	axisPx
	axisM
)

// load is Pz, Py and Px in N, and M in N·m.
type load [4]float64

func (l load) times(factor float64) load {
	for axis := range l {
		l[axis] *= factor
	}
	return l
}

func (l load) plus(other load) load {
	for axis := range l {
		l[axis] += other[axis]
	}
	return l
}

// The dynamometer is the same for every seed, so one calibration serves all.
var (
	sensitivity = [4]float64{1.41e-3, 2.78e-3, 2.93e-3, 3.6e-2} // mV/N, and mV/(N·m)
	fullScale   = load{6000, 3000, 3000, 200}
	imbalance   = [4]float64{0.21, -0.34, 0.12, -0.08} // mV
	natural     = [4]float64{820, 640, 700, 910}       // Hz
	// crossTalk[bridge][axis] is the share of an axis's own signal that shows on a bridge.
	crossTalk = [4][4]float64{
		{1, 0.021, -0.014, 0.008},
		{0.05, 1, 0.018, -0.011},
		{-0.037, 0.026, 1, 0.009},
		{0.012, -0.008, 0.015, 1},
	}
)

// The faults of the springs and the bridges.
const (
	damping      = 0.08   // of critical
	nonlinearity = 0.004  // the share of signal lost at full scale
	warmUpTime   = 300    // s
	warmUpDrift  = 0.15   // as a share of the imbalance
	mains        = 50     // Hz
	mainsHum     = 0.003  // mV
	wanderStep   = 4e-7   // mV a frame, of the zero's random walk
	bridgeNoise  = 0.0012 // mV
)

// dynamometer is four damped springs with a strain bridge on each.
type dynamometer struct {
	deflection load // of each spring, in units of its load
	velocity   load
	wander     [4]float64 // mV
}

// bend advances the springs by one frame, and returns each axis's own signal in mV.
func (d *dynamometer) bend(applied load) (signals [4]float64) {
	for axis := range signals {
		w := 2 * math.Pi * natural[axis]
		acceleration := w*w*(applied[axis]-d.deflection[axis]) - 2*damping*w*d.velocity[axis]
		d.velocity[axis] += acceleration * frameTime
		d.deflection[axis] += d.velocity[axis] * frameTime

		used := min(2, math.Abs(d.deflection[axis])/fullScale[axis])
		signals[axis] = sensitivity[axis] * d.deflection[axis] * (1 - nonlinearity*used)
	}
	return signals
}

// read advances by one frame, and returns the bridges in mV.
func (d *dynamometer) read(applied load, now float64, noise random) (bridges [4]float64) {
	signals := d.bend(applied)
	warmth := 1 - math.Exp(-now/warmUpTime)
	hum := mainsHum * math.Sin(2*math.Pi*mains*now)

	for bridge := range bridges {
		d.wander[bridge] += wanderStep * noise.NormFloat64()
		zero := imbalance[bridge]*(1+warmUpDrift*warmth) + d.wander[bridge]
		bridges[bridge] = zero + hum + bridgeNoise*noise.NormFloat64()
		for axis, signal := range signals {
			bridges[bridge] += crossTalk[bridge][axis] * signal
		}
	}
	return bridges
}
