package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Stage 4 of finding cuts: judge each pass beside those before it.

const (
	// remembered is how many passes tell what a cut is usually like: about a series of a lab.
	remembered = 16

	// Durations, in seconds.
	briefestCut  = 0.25 // anything briefer has no steady part
	longestTouch = 2.5  // no one takes longer to touch off, or to pull a wrench
	longestScrap = 1.0  // a longer cut can be measured, however brief beside the others

	// Shares of the usual cut's size.
	heavyShare      = 1.5   // a cut at a higher feed is both heavier and briefer
	smallShare      = 0.15  // the lightest run of a series is seldom lighter
	tinyShare       = 0.02  // too small for a cut of the same study, however long
	negligibleShare = 0.005 // not worth listing

	// Shares of the usual cut's duration.
	shortShare = 0.75 // repeats of a cut differ by less
	scrapShare = 0.25 // the cuts of a series seldom differ by more

	// Cosines of the angle to the usual cut's direction.
	repeatCosine    = 0.98 // 11°: another depth or feed stays within it
	otherToolCosine = 0.9  // 26°: another tool does too
	unlikeCosine    = 0.5  // 60°: beyond it the force is not of this kind of cutting

	// faintWobbles is the size, in wobbles of the idle signal, under which a brief pass is a touch by itself.
	faintWobbles = 25
)

// judge remembers the latest passes and what it said of them.
type judge struct {
	passes []pass
}

// take judges a pass and returns its events. Before them come the events of
// earlier cuts that this one shows to be none, marked as revised.
func (j *judge) take(next pass) []Event {
	j.passes = append(j.passes, next)
	scale := j.scale()
	usual := j.usual(scale)
	earlier := j.passes[:len(j.passes)-1]
	if next.traits.on(scale).size < negligibleShare*usual.size {
		j.passes = earlier
		return nil
	}

	reason := next.traits.reasonBeside(usual, scale)
	var events []Event
	if reason == "" {
		events = revise(earlier, usual, scale)
	}
	next.setAside(reason)
	j.passes = j.passes[max(0, len(j.passes)-remembered):]
	return append(events, next.events...)
}

// revise sets aside the latest cuts that are unlike the usual one, back to the first that is like it.
func revise(passes []pass, usual likeness, scale []float64) []Event {
	var revised []Event
	for _, earlier := range slices.Backward(passes) {
		if earlier.events[0].Aside != "" {
			continue
		}
		reason := earlier.traits.reasonBeside(usual, scale)
		if reason == "" {
			break
		}
		earlier.setAside(reason)
		revised = slices.Concat(earlier.events, revised)
	}
	for i := range revised {
		revised[i].Revised = true
	}
	return revised
}

func (p pass) setAside(reason Reason) {
	for i := range p.events {
		p.events[i].Aside = reason
	}
}

// scale returns a unit for each channel: its idle noise. Channels of one rig
// have like noise in newtons whatever their gains, so directions keep their sense.
func (j *judge) scale() []float64 {
	const cleanest = 1e-4 // of the force, for a signal with no noise
	scale := make([]float64, len(j.passes[0].traits.force))
	for c := range scale {
		var noises []float64
		for _, one := range j.passes {
			if force := math.Abs(one.traits.force[c]); force > 0 {
				noises = append(noises, one.traits.quiet[c])
				scale[c] = max(scale[c], cleanest*force)
			}
		}
		scale[c] = max(scale[c], median(noises))
		if scale[c] == 0 {
			scale[c] = 1
		}
	}
	return scale
}

// usual returns what a cut is usually like. Long, large and shaking passes
// weigh most, but no one of them outweighs several others.
func (j *judge) usual(scale []float64) likeness {
	const (
		fullSeconds  = 5   // a longer pass weighs no more
		smoothWeight = 0.2 // of a pass that does not shake, which may be a hand
		asideWeight  = 0.2 // of one that was set aside
	)
	usual := likeness{direction: make([]float64, len(scale))}
	var weights, sizes, roughnesses, durations []float64
	for _, one := range j.passes {
		l := one.traits.on(scale)
		weight := min(l.seconds, fullSeconds) * math.Sqrt(l.size)
		if l.roughness < l.hidden {
			weight *= smoothWeight
		}
		if one.events[0].Aside != "" {
			weight *= asideWeight
		}
		if one.traits.unsteady {
			l.roughness = 0 // its jitter is that of its slopes
		}
		weights = append(weights, weight)
		sizes = append(sizes, l.size)
		roughnesses = append(roughnesses, l.roughness)
		durations = append(durations, l.seconds)
		floats.AddScaled(usual.direction, weight, l.direction)
	}
	usual.size = weightedMedian(sizes, weights)
	usual.roughness = weightedMedian(roughnesses, weights)
	usual.seconds = weightedMedian(durations, weights)
	if size := length(usual.direction); size > 0 {
		floats.Scale(1/size, usual.direction)
	}
	return usual
}

// isSlight reports whether a pass is too small to be a cut beside those remembered.
func (j *judge) isSlight(t traits) bool {
	if len(j.passes) == 0 {
		return t.faint
	}
	scale := j.scale()
	return t.faint || t.on(scale).size < tinyShare*j.usual(scale).size
}

// reasonBeside says why a pass is not a cut, or returns nothing for a cut.
func (t traits) reasonBeside(usual likeness, scale []float64) Reason {
	l := t.on(scale)
	alignment := floats.Dot(l.direction, usual.direction)
	isShort := l.seconds < shortShare*usual.seconds
	isSmall := l.size < smallShare*usual.size
	isBrief := l.seconds < longestTouch
	isHeavy := l.size > heavyShare*usual.size

	isFleeting := isShort && (isBrief || alignment < unlikeCosine)
	isFragment := l.seconds < min(longestScrap, scrapShare*usual.seconds)

	switch {
	case l.size < tinyShare*usual.size, t.faint && isBrief:
		return Touch
	case isSmall && (isFleeting || t.unsteady):
		return Touch
	case t.stuck, t.isPushBeside(usual, l):
		return Push
	case l.seconds < briefestCut:
		return Scrap
	case isFragment && !t.unsteady && !isHeavy:
		return Scrap
	}
	return ""
}

// isPushBeside reports whether a pass looks like a hand or a wrench. Some rigs
// filter the shaking away and some cuts chatter, so no one sign is enough
// unless it is very clear.
func (t traits) isPushBeside(usual, l likeness) bool {
	const (
		visible     = 1.5 // times the idle jitter, from which a cut's shaking would show
		smoothness  = 0.3 // of the usual roughness
		plainly     = 5.0 // times the idle jitter, which a cut's shaking would reach
		stillness   = 0.5 // of the idle jitter: it adds next to nothing
		slightShare = 0.3 // of the usual size
	)
	alignment := floats.Dot(l.direction, usual.direction)
	isShort := l.seconds < shortShare*usual.seconds
	isSmooth := usual.roughness > visible*l.hidden && l.roughness < smoothness*usual.roughness

	switch {
	case usual.roughness > plainly*l.hidden && l.roughness < stillness*l.hidden:
		return true
	case isSmooth:
		return isShort || t.unsteady || alignment < otherToolCosine
	case isShort && l.seconds < longestTouch:
		if t.movedZero { // as a wrench does
			return alignment < repeatCosine
		}
		return alignment < otherToolCosine
	}
	return isShort && alignment < unlikeCosine && (l.size < slightShare*usual.size || t.unsteady)
}
