package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Lengths of plateaus, in seconds.
const (
	shortestSteady = 0.4 // from here on one tells more of an unsteady cut than its mean does
	shortestLead   = 1.0 // a briefer load before a cut is its touch-off
	longestDip     = 1.5 // a longer one, between two steps of one level, is a step itself
)

// pass is an excursion once it is measured: one event, or one for each step of stepped work.
type pass struct {
	excursion
	events []Event
	traits traits
}

// findPasses measures each excursion, in order. Knocks are left out.
func (p *profile) findPasses(options Options, known ends) []pass {
	var passes []pass
	for _, e := range p.findExcursions(known) {
		if found, ok := p.measurePass(e, options.Steps); ok {
			passes = append(passes, found)
		}
	}
	return passes
}

// measurePass chooses the windows of an excursion and measures them. It
// returns false for a knock or a vibration, which has no level to speak of.
func (p *profile) measurePass(e excursion, steps bool) (pass, bool) {
	s := p.shapeOf(e, steps)
	if p.isKnock(e, s) {
		return pass{}, false
	}
	plateaus := p.withoutDwells(e, s.plateaus(), steps)
	hasLead := p.hasLightLead(plateaus)
	if steps {
		plateaus = s.joinAcrossDips(plateaus, p.bins.in(longestDip))
	}
	isSteady := s.isSteady(plateaus)
	levels := p.workingLevels(plateaus, steps)

	found := pass{excursion: e}
	var whole, steady stretch
	switch {
	case !isSteady:
		// Pecks and tapers: the whole must hold even the lowest of them.
		whole = s.above(footShare * s.typical)
		steady = s.steadyPart(whole)
		isSmooth := !s.pulsing && s.band < roughBand
		if isSmooth && len(levels) > 0 && heaviest(levels).len() >= p.bins.in(shortestSteady) {
			steady = s.steadyPart(heaviest(levels).steady)
		}
		found.events = []Event{p.event(e, whole, steady, Unsteady)}
	case steps:
		whole = s.above(lowestOf(levels) / 2)
		steady = s.steadyPart(heaviest(levels).steady)
		for i, part := range divide(whole, levels) {
			found.events = append(found.events, p.event(e, part, s.steadyPart(levels[i].steady)))
		}
	default:
		whole = s.above(lowestOf(levels) / 2)
		steady = s.steadyPart(heaviest(levels).steady)
		var doubts []Doubt
		if hasLead || s.hasSeveral(levels) {
			doubts = append(doubts, Levels)
		}
		found.events = []Event{p.event(e, whole, steady, doubts...)}
	}
	if steps {
		for i := range found.events {
			found.events[i].Step = i + 1
			found.events[i].Steps = len(found.events)
		}
	}
	found.traits = p.traitsOf(e, whole.shifted(e.from), steady.shifted(e.from))
	if p.isVibration(e, whole.shifted(e.from)) {
		return pass{}, false
	}
	found.traits.unsteady = !isSteady
	found.traits.movedZero = slices.Contains(found.events[0].Doubts, ZeroMoved)
	return found, true
}

// isKnock reports whether the force is too brief, or too small beside the idle signal, to be listed.
func (p *profile) isKnock(e excursion, s shape) bool {
	const (
		knockSeconds  = 0.15 // smoothing widens any knock to 0.1 s
		knocksSeconds = 0.45 // several in a row; a slow cutter's teeth add up to more
	)
	half := min(slices.Max(s.level), 2*s.typical) / 2
	var longest, total int
	for _, r := range stretchesWhere(len(s.level), func(i int) bool { return s.level[i] > half }) {
		longest = max(longest, r.len())
		total += r.len()
	}
	isBrief := p.bins.seconds(longest) < knockSeconds && p.bins.seconds(total) < knocksSeconds

	before, after := e.zeros()
	wobble := min(p.wobbleOver(before), p.wobbleOver(after))
	return isBrief || !(s.typical > clearOf(wobble)/2)
}

// isVibration reports whether a stretch swings about the zero with next to no mean, in every channel.
func (p *profile) isVibration(e excursion, r stretch) bool {
	const meanShare = 0.1 // of the deviation; one tooth that cuts for 2 % of the time has more
	return !slices.ContainsFunc(p.tracks, func(t *track) bool {
		force := mean(within(e.lessZero(t, t.means), r.shifted(-e.from))) * t.floor
		return math.Abs(force) > meanShare*merged(within(t.bins, r)).Deviation()
	})
}

// standsOnStep reports whether the zero had just stepped the way of the force.
// What serves as the zero may then be a light and quiet part of the cut.
func (e excursion) standsOnStep(force []float64) bool {
	return e.stepBefore != nil && floats.Dot(e.stepBefore, force) > movedShare*floats.Dot(force, force)
}

// event measures a window whose places count from the excursion's start.
func (p *profile) event(e excursion, whole, steady stretch, doubts ...Doubt) Event {
	whole = stretch{min(whole.from, steady.from), max(whole.to, steady.to)}
	cut := Cut{
		Whole:  p.span(whole.shifted(e.from)),
		Steady: p.span(steady.shifted(e.from)),
		Before: p.span(e.before),
		After:  p.span(e.after),
	}
	event := p.assess(cut, doubts)
	if e.standsOnStep(p.forceOf(event.Readings)) && !slices.Contains(event.Doubts, ZeroMoved) {
		event.Doubts = slices.Insert(event.Doubts, 0, ZeroMoved)
	}
	return event
}
