package acquire

import (
	"maps"
	"time"

	"cutlab/app/study"
	"cutlab/device"
)

// The work of the virtual lathe, where the set-up does not give it.
const (
	usualDiameter = 60.0  // mm
	usualRPM      = 500.0 // rev/min
)

// How long the operator of a simulated machine waits, in seconds of signal.
const (
	pauseAtStart   = 1.0  // for the first cut's zero
	pauseAfterCut  = 0.5  // after a cut is on the screen, which is a second after it ended
	pauseAfterLoss = 4.0  // for a cut that went on while the link was down, and a zero after it
	cutTimeout     = 8.0  // for a cut to show; by then one too light to be seen is over
	longestEvent   = 60.0 // for the detector to end an event, with the machine at rest
)

// realCutTimeout is the same as cutTimeout, by the clock. An emulator that runs
// faster than real time may have sent much that has not arrived yet.
const realCutTimeout = 3 * time.Second

// operator works a simulated machine as a person would: he reads the next run
// off the screen, sets the machine, cuts, and waits to see the cut taken. He
// tells the guide nothing.
type operator struct {
	machine device.Simulator
	rate    float64
	remote  bool // the machine runs by itself, whether its signal is read or not

	readyAt  int64     // the frame before which he does nothing
	awaiting bool      // he has made a cut that is not on the screen yet
	cutAt    time.Time // when he made it

	setFor *study.Run // the run that he is setting the machine up for, or nil
	seen   GuideState // when he last read the screen
}

func (o *operator) frames(seconds float64) int64 { return int64(seconds * o.rate) }

// sawCut tells the operator that a cut came on the screen at a frame.
func (o *operator) sawCut(now int64) {
	o.awaiting = false
	o.readyAt = now + o.frames(pauseAfterCut)
}

// wait makes the operator do nothing for some seconds from a frame.
func (o *operator) wait(now int64, seconds float64) {
	o.readyAt = max(o.readyAt, now+o.frames(seconds))
}

// free reports whether the operator can go on to the next cut.
func (o *operator) free(now int64, eventInProgress bool) bool {
	machinist, ok := o.machine.(device.Machinist)
	if ok && machinist.Busy() {
		o.wait(now, 0)
		if o.awaiting {
			o.wait(now, cutTimeout)
		}
		return false
	}
	if eventInProgress && now < o.readyAt+o.frames(longestEvent) {
		return false
	}
	if o.awaiting && o.remote && time.Since(o.cutAt) < realCutTimeout {
		return false
	}
	return now >= o.readyAt
}

// chooseRun returns the run to cut next, given what is on the screen. He follows
// the screen, unless it has moved on for a "cut" that came while he was only
// setting up: that was his touch-off.
func (o *operator) chooseRun(shown *study.Run, now GuideState) *study.Run {
	detected := now.Taken != o.seen.Taken || now.Doubtful != o.seen.Doubtful
	touchOffEntered := o.setFor != nil && detected && now.LastCut != o.seen.LastCut
	if !touchOffEntered {
		o.setFor = shown
		o.seen = now
	}
	return o.setFor
}

// work takes the next step towards a cut. The cut begins at the machine's own
// time, newest, which is ahead of the frames taken in when the computer is busy.
func (o *operator) work(conditions device.Conditions, newest func() int64) error {
	if machinist, ok := o.machine.(device.Machinist); ok {
		err := machinist.SetUp(conditions)
		if err != nil || machinist.Busy() { // he will look at the screen again before he cuts
			o.awaiting = false
			return err
		}
	}
	err := o.machine.Cut(conditions)
	o.setFor = nil
	o.awaiting = true
	o.cutAt = time.Now()
	o.wait(newest(), cutTimeout)
	return err
}

// CutOnce has a simulated machine make a cut at the settings of the run shown.
func (g *Guide) CutOnce(machine device.Simulator) error {
	_, run := g.Next()
	if run == nil {
		return nil
	}
	return Explain(machine.Cut(Conditions(g.study.Data().Setup, run.Levels)))
}

// Conditions returns what a simulated machine is set to for a run.
func Conditions(setup study.Setup, levels study.Levels) device.Conditions {
	if setup.Diameter == nil {
		setup.Diameter = new(usualDiameter)
	}
	if setup.RPM == nil {
		setup.RPM = new(usualRPM)
	}
	all := study.UsualLevels()
	all[study.Speed], _ = setup.Speed()
	maps.Copy(all, levels)
	return device.Conditions{
		Depth:     all[study.Depth],
		Feed:      all[study.Feed],
		Speed:     all[study.Speed],
		Rake:      all[study.Rake],
		PlanAngle: all[study.PlanAngle],
		Diameter:  *setup.Diameter,
	}
}
