package study

import (
	"math"
	"time"
)

// What tells the planned cut from other events. The limits are wide: a cut at a
// wrong feed or depth is still a cut, and is entered with a flag.
const (
	// An event is too light when it has under a fifth of the force expected, and
	// under half that of the lightest cut so far.
	lightOfExpected = 0.2
	lightOfLightest = 0.5
	// An event is brief when it lasts under a third of the most similar cut.
	briefShare = 1.0 / 3
	// An event is weak when it has under half the force expected. A weak one
	// must not be brief too, nor turned as far as a wrong depth never turns it.
	weakOfExpected = 0.5
	weakDirection  = 25.0 // degrees
	// Feed, rake and plan angle together turn the force by up to about 30°.
	otherDirection = 40.0 // degrees
	// One earlier cut may itself be a stray event, so it rules out only forces
	// that have nothing of its direction.
	oppositeDirection = 90.0 // degrees
	// Another tool changes the force by under a half.
	toolChangeRatio = 1.5
)

// usualExponents are the handbook's for steel. They carry a force from one run to another.
var usualExponents = Levels{Depth: 0.95, Feed: 0.75, Speed: -0.15}

// Judge says why a recorded event is probably not the cut that a run is waiting
// for, or returns "" if it probably is. It compares the event with the cuts
// that count so far: their force, its direction, and how long they lasted.
// It changes nothing.
func (d *Data) Judge(runID int, event Cut) Reason {
	_, run := d.Plan.Run(runID)
	if run == nil {
		return NoRun
	}
	tally := d.Tally()
	if !tally.Counts(event) {
		return NoForce
	}
	earlier := tally.compare(event, run.Levels)
	if len(earlier) == 0 {
		return ""
	}

	nearest := earlier.nearest()
	brief := nearest.duration < briefShare
	light := nearest.ofExpected < lightOfExpected && earlier.ofLightest() < lightOfLightest
	weak := nearest.ofExpected < weakOfExpected
	switch {
	case light, weak && brief:
		return Touch
	case earlier.pointElsewhere(weak):
		return Push
	case brief && event.Flagged(Short):
		return Scrap
	}

	toolDue := !earlier.latest().sameTool
	unexpected := brief || nearest.ofExpected > toolChangeRatio || nearest.ofExpected < 1/toolChangeRatio
	if toolDue && unexpected && event.Flagged(Short, Unsteady, ZeroMoved, SeveralLevels) {
		return ToolChange
	}
	return ""
}

// What shows the first "cuts" of a study to have been touch-offs. Size alone is
// not enough: the later cut may be the wrong one, made far too deep.
const (
	outweighingRatio    = 10   // the later cut's force over what they would give
	outweighingDuration = 1.33 // its duration over theirs
	outweighingAngle    = 25.0 // degrees between its force and theirs
)

// EarlierTouchOffs returns the IDs of all the cuts that count, if an event of the same
// recording shows every one of them to be a touch, and otherwise none. The first
// events of a study have nothing to be judged by until its first real cut comes.
func (d *Data) EarlierTouchOffs(runID int, event Cut) (ids []int) {
	_, run := d.Plan.Run(runID)
	var levels Levels // with the plan done, sizes are compared as they are
	if run != nil {
		levels = run.Levels
	}
	tally := d.Tally()
	if !tally.Counts(event) || event.Flagged(Short, Overloaded) {
		return nil
	}
	for _, c := range tally.compare(event, levels) {
		unlike := c.flagged || c.duration > outweighingDuration || c.angle > outweighingAngle
		if !c.sameRecording || c.ofExpected < outweighingRatio || !unlike {
			return nil
		}
		ids = append(ids, c.id)
	}
	return ids
}

// comparison is an event set beside one earlier cut.
type comparison struct {
	id            int     // of the cut
	ofCut         float64 // the event's force over the cut's
	ofExpected    float64 // the event's force over what the cut would give at the event's levels
	angle         float64 // between the two forces, degrees
	duration      float64 // the event's over the cut's; 1 if unknown
	distance      float64 // between the two runs' settings; 0 if they are the same
	sameTool      bool
	sameRecording bool
	flagged       bool
	made          time.Time
}

type comparisons []comparison

// compare sets an event beside each cut that counts and is in the same units.
func (t Tally) compare(event Cut, levels Levels) (all comparisons) {
	for _, run := range t.data.Plan.Runs() {
		for _, cut := range run.Cuts {
			if !t.Counts(cut) {
				continue
			}
			ratio, angle, comparable := compareVectors(t.inSameUnits(event, cut))
			if !comparable {
				continue
			}
			factor, distance := expectedRatio(run.Levels, levels)
			all = append(all, comparison{
				id:            cut.ID,
				ofCut:         ratio,
				ofExpected:    ratio / factor,
				angle:         angle,
				duration:      durationRatio(event, cut),
				distance:      distance,
				sameTool:      SameTool(run.Levels, levels),
				sameRecording: sameRecording(event, cut),
				flagged:       len(cut.Flags) > 0,
				made:          cut.Made,
			})
		}
	}
	return all
}

// inSameUnits returns two cuts' forces, or their readings if one uncalibrated instrument gave both.
func (t Tally) inSameUnits(a, b Cut) (Values, Values) {
	if t.Standing(a) == Uncalibrated && a.Instrument == b.Instrument {
		return a.Values, b.Values
	}
	return t.Forces(a), t.Forces(b)
}

// compareVectors returns |a|/|b| and the angle in degrees between a and b, over
// the components that both have. A torque is in another unit, and takes part
// only if there is no force.
func compareVectors(a, b Values) (ratio, angle float64, ok bool) {
	var aa, ab, bb float64
	for _, c := range a.Components() {
		_, shared := b[c]
		if !shared || c == M && bb > 0 {
			continue
		}
		aa += a[c] * a[c]
		ab += a[c] * b[c]
		bb += b[c] * b[c]
	}
	if aa == 0 || bb == 0 {
		return 0, 0, false
	}
	cosine := max(-1, min(1, ab/math.Sqrt(aa*bb)))
	return math.Sqrt(aa / bb), math.Acos(cosine) * 180 / math.Pi, true
}

// expectedRatio returns the factor by which the force usually changes from one setting
// to another, and how far apart the settings are.
func expectedRatio(from, to Levels) (factor, distance float64) {
	const perDegree = 0.02 // the force changes by a per cent or two for each degree of a tool's angle
	factor = 1
	for _, f := range Order(to) {
		before, set := from[f]
		switch {
		case !set:
		case f.Angle():
			distance += perDegree * math.Abs(to[f]-before)
		case before > 0 && to[f] > 0:
			factor *= math.Pow(to[f]/before, usualExponents[f])
			distance += math.Abs(math.Log(to[f] / before))
		}
	}
	return factor, distance
}

func sameRecording(a, b Cut) bool {
	return a.Window != nil && b.Window != nil && a.Window.Recording == b.Window.Recording
}

// durationRatio compares the lengths of two cuts. Frames are comparable only within one recording.
func durationRatio(event, cut Cut) float64 {
	if !sameRecording(event, cut) {
		return 1
	}
	return float64(event.Window.Whole.Len()) / float64(max(1, cut.Window.Whole.Len()))
}

// nearest returns the comparison with the cut whose settings are the most similar.
// A cut with no flag goes before any that has one.
func (all comparisons) nearest() comparison {
	best := all[0]
	for _, c := range all[1:] {
		sounder := best.flagged && !c.flagged
		nearer := c.flagged == best.flagged && c.distance <= best.distance
		if sounder || nearer {
			best = c
		}
	}
	return best
}

// latest returns the comparison with the cut made last.
func (all comparisons) latest() comparison {
	last := all[0]
	for _, c := range all[1:] {
		if !c.made.Before(last.made) {
			last = c
		}
	}
	return last
}

// ofLightest returns the event's force over that of the lightest cut.
func (all comparisons) ofLightest() (ratio float64) {
	for _, c := range all {
		ratio = max(ratio, c.ofCut)
	}
	return ratio
}

// pointElsewhere reports whether no earlier cut has the event's direction.
func (all comparisons) pointElsewhere(weak bool) bool {
	limit := otherDirection
	if weak {
		limit = weakDirection
	} else if len(all) == 1 {
		limit = oppositeDirection
	}
	for _, c := range all {
		if c.angle <= limit {
			return false
		}
	}
	return true
}
