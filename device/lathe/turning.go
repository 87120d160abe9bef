package lathe

import "math"

// How often a workshop's cut departs from the clean shape, as probabilities.
const (
	slowEntryChance = 0.15 // the tool is fed in by hand, or meets a taper
	dipChance       = 0.12 // the feed hesitates
	shoulderChance  = 0.15 // the tool runs into the shoulder of the cut before
	dwellChance     = 0.15 // the feed stops with the tool still on the work
	slowExitChance  = 0.15 // the tool is wound out by hand
)

// What an edge does when it is not cutting its planned chip, for each axis.
var (
	// rubbingShares is the force of an edge that rubs, over that of its cut. A
	// flank pushes the tool away more than it drags it down.
	rubbingShares = load{0.08, 0.25, 0.1, 0.08}
	// shoulderShares is how the further force at a shoulder is shared: mostly against the feed.
	shoulderShares = load{1, 0.7, 1.8, 1}
	// touchDirection is that of the force on a tip that skims the work.
	touchDirection = load{0.6, 1, 0.15, 0.018}
)

// profile is the course of one cut. Times are in seconds.
type profile struct {
	entry, steady, dwell, exit float64

	dipAt, dipTime float64
	dipDepth       float64 // as a share of the force; 0 for none
	shoulderTime   float64
	shoulderRise   float64 // as a share of the force; 0 for none
	springBack     float64 // the time constant of the force once the feed has stopped
}

// drawProfile picks the course of a cut.
func (w *workshop) drawProfile(c *cut) profile {
	p := profile{
		entry:  c.entry,
		steady: w.habits.between(2.2, 3.4),
		exit:   exitTime,
		// The bent tool and work spring back, cutting an ever thinner chip for a revolution or two.
		springBack: min(0.3, 1/c.spindle),
	}
	if w.habits.chance(slowEntryChance) {
		p.entry = w.habits.between(0.8, 1.8)
	}
	if w.habits.chance(dipChance) {
		p.dipAt = p.entry + p.steady*w.habits.between(0.2, 0.7)
		p.dipTime = w.habits.between(0.15, 0.4)
		p.dipDepth = w.habits.between(0.25, 0.7)
	}
	if w.habits.chance(shoulderChance) {
		p.shoulderTime = w.habits.between(0.15, 0.35)
		p.shoulderRise = w.habits.between(0.25, 0.7)
		p.steady += p.shoulderTime
	}
	if w.habits.chance(dwellChance) {
		p.dwell = w.habits.between(0.7, 2)
	} else if w.habits.chance(slowExitChance) {
		p.exit = w.habits.between(0.6, 1.5)
	}
	return p
}

func (p profile) seconds() float64 { return p.entry + p.steady + p.dwell + p.exit }

// at returns each axis's force at t seconds, as a share of the steady one.
func (p profile) at(t float64) (shares load) {
	engaged := min(1, t/p.entry, (p.seconds()-t)/p.exit)
	if t > p.dipAt && t < p.dipAt+p.dipTime {
		engaged *= 1 - p.dipDepth*math.Sin(math.Pi*(t-p.dipAt)/p.dipTime)
	}

	sinceFeedEnd := t - p.entry - p.steady
	shoulder := 0.0
	if p.shoulderRise > 0 {
		shoulder = p.shoulderRise * smoothStep(1+sinceFeedEnd/p.shoulderTime)
	}
	chip := 1.0
	if p.dwell > 0 && sinceFeedEnd > 0 {
		chip = math.Exp(-sinceFeedEnd / p.springBack)
	}

	for axis := range shares {
		cutting := 1 + shoulder*shoulderShares[axis]
		shares[axis] = engaged * (chip*cutting + (1-chip)*rubbingShares[axis])
	}
	return shares
}

// turning makes a cut.
func (w *workshop) turning(c *cut) action {
	course := w.drawProfile(c)
	return action{
		seconds: course.seconds(),
		load: func(t float64) load {
			now := course.at(t).times(w.shaking(c, t))
			for axis := range now {
				now[axis] *= c.forces[axis]
			}
			return now
		},
	}
}

// touch skims the turning work with the tool's tip. The work runs out by more
// than the tip goes in, so it touches for a part of each revolution.
func (w *workshop) touch(spindleRate float64) action {
	const roughness = 0.15 // of so thin a chip, as a share of its force
	full := touchDirection.times(w.habits.between(8, 60))
	course := effort{
		rise: w.habits.between(0.1, 0.3),
		hold: w.habits.between(0.1, 0.8),
		fall: w.habits.between(0.05, 0.15),
	}
	return action{
		seconds: course.seconds(),
		load: func(t float64) load {
			runOut := 0.6 * (1 - math.Cos(2*math.Pi*spindleRate*t))
			depth := max(0, course.at(t)-runOut)
			return full.times(depth * (1 + roughness*w.noise.NormFloat64()))
		},
	}
}
