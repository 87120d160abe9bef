package signal

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// shortestSteady is the shortest plateau, in seconds, that tells more of an unsteady cut than its mean does.
const shortestSteady = 0.4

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
	plateaus := p.withoutDwells(e, s.plateaus())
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
			steady = s.steadyPart(heaviest(levels).stretch)
		}
		found.events = []Event{p.event(e, whole, steady, Unsteady)}
	case steps:
		whole = s.above(lowestOf(levels) / 2)
		steady = s.steadyPart(heaviest(levels).stretch)
		for i, part := range divide(whole, levels) {
			found.events = append(found.events, p.event(e, part, s.steadyPart(levels[i].stretch)))
		}
	default:
		whole = s.above(lowestOf(levels) / 2)
		steady = s.steadyPart(heaviest(levels).stretch)
		var doubts []Doubt
		if s.hasSeveral(levels) {
			doubts = append(doubts, Levels)
		}
		found.events = []Event{p.event(e, whole, steady, doubts...)}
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

// withoutDwells removes the plateaus in which the tool only leans on the work
// after a cut: far lower than the cut, or far quieter.
func (p *profile) withoutDwells(e excursion, plateaus []plateau) []plateau {
	const (
		dwellShare = 0.3 // of the cut's level
		quieter    = 5.0 // times, as a share of the level too
	)
	var kept []plateau
	for _, next := range plateaus {
		if len(kept) > 0 {
			cut := heaviest(kept)
			cutNoise := p.noiseOver(cut.shifted(e.from))
			noise := p.noiseOver(next.shifted(e.from))
			isLow := next.level < dwellShare*cut.level
			isQuiet := noise*quieter < cutNoise*min(1, next.level/cut.level) && cut.len() > p.bins.in(1)
			if isLow || isQuiet {
				continue
			}
		}
		kept = append(kept, next)
	}
	return kept
}

// workingLevels returns the heaviest plateau and those long and high enough to stand beside it.
func (p *profile) workingLevels(plateaus []plateau, steps bool) []plateau {
	const (
		levelShare  = 0.15 // of the heaviest one's level
		lengthShare = 0.1  // of its length
	)
	if len(plateaus) == 0 {
		return nil
	}
	main := heaviest(plateaus)
	return slices.DeleteFunc(plateaus, func(other plateau) bool {
		isShort := other.len() < p.bins.in(peakSeconds) || float64(other.len()) < lengthShare*float64(main.len())
		isLow := !steps && other.level < levelShare*main.level
		return other != main && (isShort || isLow)
	})
}

// isSteady reports whether the plateaus take up a fair part of the time under load.
func (s shape) isSteady(plateaus []plateau) bool {
	const steadyShare = 0.35
	if len(plateaus) == 0 || s.pulsing {
		return false
	}
	level := 0
	for _, one := range plateaus {
		level += one.len()
	}
	return float64(level) >= steadyShare*float64(s.above(s.typical/2).len())
}

// hasSeveral reports whether any plateau lies outside the band of the heaviest.
func (s shape) hasSeveral(levels []plateau) bool {
	main := heaviest(levels)
	return slices.ContainsFunc(levels, func(other plateau) bool {
		return math.Abs(other.level/main.level-1) > s.band
	})
}

// heaviest returns the plateau with the most force times time.
func heaviest(plateaus []plateau) plateau {
	return slices.MaxFunc(plateaus, func(a, b plateau) int {
		return cmp.Compare(a.level*float64(a.len()), b.level*float64(b.len()))
	})
}

func lowestOf(plateaus []plateau) float64 {
	return slices.MinFunc(plateaus, func(a, b plateau) int { return cmp.Compare(a.level, b.level) }).level
}

// divide shares a stretch out among its plateaus, half way between each two.
func divide(whole stretch, plateaus []plateau) []stretch {
	parts := make([]stretch, len(plateaus))
	for i := range plateaus {
		parts[i] = whole
		if i > 0 {
			border := (plateaus[i-1].to + plateaus[i].from) / 2
			parts[i-1].to = border
			parts[i].from = border
		}
	}
	return parts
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
