package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Stage 3 of finding cuts begins here: cut what is not idle into excursions.

const (
	zeroSeconds      = 1.0 // the length of a zero stretch
	zeroReachSeconds = 2.0 // it lies within this much idle signal of its excursion
	returnSeconds    = 0.6 // the longest pause between two pecks
)

// excursion is a stay of the signal away from its zero.
type excursion struct {
	stretch
	idleBefore, idleAfter stretch // all the idle signal on each side; empty at an end of the signal
	before, after         stretch // the parts of it that serve as zeros
	// stepBefore is how far each track's zero had just stepped for no reason seen, or nil.
	stepBefore []float64
}

// findExcursions returns the excursions from the zero, in order.
func (p *profile) findExcursions(known ends) []excursion {
	rests := p.findRests()
	idles := p.findIdle(rests, known)
	if len(idles) == 0 {
		return nil
	}

	var found []excursion
	var step []float64
	for i := 0; i <= len(idles); i++ {
		e := excursion{stretch: stretch{0, p.len()}, stepBefore: step}
		if i > 0 {
			e.idleBefore = idles[i-1]
			e.from = e.idleBefore.to - p.guard(e.idleBefore)
			e.before = p.zeroBefore(e.idleBefore)
		}
		if i < len(idles) {
			e.idleAfter = idles[i]
			e.to = e.idleAfter.from + p.guard(e.idleAfter)
			e.after = p.zeroAfter(e.idleAfter)
		}
		if p.leavesZero(e) {
			found = append(found, p.splitAtPauses(e, rests)...)
			step = nil
		} else {
			step = p.recentStep(e)
		}
	}
	return p.joinPecks(found)
}

// recentStep returns how far the zero stepped between two idle stretches with
// nothing between them, or nil if it has held for long since.
func (p *profile) recentStep(e excursion) []float64 {
	const holdSeconds = 10
	if e.idleAfter.len() > p.bins.in(holdSeconds) {
		return nil
	}
	before, after := e.zeros()
	return difference(p.levelOver(after), p.levelOver(before))
}

// joinPecks joins brief excursions to neighbours of like height that they
// closely follow or lead, so that a row of pecks is one excursion.
func (p *profile) joinPecks(excursions []excursion) []excursion {
	const (
		peckSeconds = 3.0 // a longer excursion is a cut by itself
		alike       = 3.0 // times by which their heights may differ
	)
	var joined []excursion
	for i, next := range excursions {
		if i > 0 {
			last := excursions[i-1]
			isClose := p.bins.seconds(next.from-last.to) < returnSeconds
			isBrief := p.bins.seconds(min(last.len(), next.len())) < peckSeconds
			if isClose && isBrief && p.heightRatio(last, next) < alike {
				row := &joined[len(joined)-1]
				row.to = next.to
				row.idleAfter = next.idleAfter
				row.after = next.after
				continue
			}
		}
		joined = append(joined, next)
	}
	return joined
}

// heightRatio returns the height of the higher of two excursions over that of the lower.
func (p *profile) heightRatio(a, b excursion) float64 {
	ratio := slices.Max(p.sizes(a)) / slices.Max(p.sizes(b))
	return max(ratio, 1/ratio)
}

// findIdle returns the stretches of idle signal: the rests of the zero, joined
// where the level between them neither jumps nor leaves it.
func (p *profile) findIdle(rests []rest, known ends) []stretch {
	const roughShare = 0.01 // of the signal's height; a zero that wobbles more has not settled
	roughestIdle := roughShare * p.height()
	chain := p.chooseZero(rests, known)
	var idles []stretch
	for i, r := range chain {
		if i > 0 {
			last := chain[i-1]
			height := p.reachOver(stretch{last.to - 1, r.from + 1}).height(last.end, r.start)
			if height < clearOf(min(last.wobble, r.wobble, roughestIdle)) {
				idles[len(idles)-1].to = r.to
				continue
			}
		}
		idles = append(idles, r.stretch)
	}
	return p.withoutUnsettled(idles)
}

// withoutUnsettled removes the brief and noisy pauses, as between pecks, in which the signal has not settled.
func (p *profile) withoutUnsettled(idles []stretch) []stretch {
	const louder = 3 // times the quietest idle
	quietest := math.Inf(1)
	for _, idle := range idles {
		quietest = min(quietest, p.noiseOver(idle))
	}
	return slices.DeleteFunc(idles, func(idle stretch) bool {
		isInside := idle.from > p.window && idle.to < p.len()-p.window
		return isInside && p.bins.seconds(idle.len()) < returnSeconds && p.noiseOver(idle) > louder*quietest
	})
}

// clearOf returns the least height that stands clear of an idle signal's wobble.
func clearOf(wobble float64) float64 {
	const clearance = 8 // even noise does not reach it in hours
	return clearance * max(wobble, 1)
}

// leavesZero tells an excursion from a mere step of the zero, from noise, and from a zero that wanders.
func (p *profile) leavesZero(e excursion) bool {
	const (
		edgeNoise = 6 // an entry, an exit or shaking exceeds it, and idle signal does not
		// A random walk strays by about 4.5·√t of its wobbles in t seconds. This is three times that.
		walkWobbles = 14
	)
	if e.len() == 0 {
		return false
	}
	before, after := e.zeros()
	beyond := p.reachOver(e.stretch).beyond(p.levelOver(before), p.levelOver(after))
	wobble := min(p.wobbleOver(before), p.wobbleOver(after))
	hasEdge := slices.Max(within(p.noise, p.windowsIn(e.stretch))) > edgeNoise
	walk := walkWobbles * wobble * math.Sqrt(p.bins.seconds(e.len()))
	return beyond >= clearOf(wobble) && (hasEdge || beyond > walk)
}

// zeros returns the zero stretches. Where one is lacking, the other stands in for it.
func (e excursion) zeros() (before, after stretch) {
	switch {
	case e.before.len() == 0:
		return e.after, e.after
	case e.after.len() == 0:
		return e.before, e.before
	}
	return e.before, e.after
}

// zeroBefore returns the stretch near the end of an idle signal that serves best as a zero.
func (p *profile) zeroBefore(idle stretch) stretch {
	idle.to -= p.guard(idle)
	candidates := p.zeroCandidates(idle.tail(p.bins.in(zeroReachSeconds)))
	slices.Reverse(candidates)
	return p.firstQuiet(candidates)
}

// zeroAfter returns the stretch near the start of an idle signal that serves best as a zero.
func (p *profile) zeroAfter(idle stretch) stretch {
	idle.from += p.guard(idle)
	return p.firstQuiet(p.zeroCandidates(idle.head(p.bins.in(zeroReachSeconds))))
}

// guard returns how much idle signal next to an excursion may still hold its foot.
func (p *profile) guard(idle stretch) int {
	return min(p.bins.in(levelSeconds), idle.len()/4)
}

// zeroCandidates returns the stretches of a zero's length in some idle signal, in order.
func (p *profile) zeroCandidates(idle stretch) []stretch {
	var candidates []stretch
	for r := idle.head(p.bins.in(zeroSeconds)); r.to <= idle.to; r = r.shifted(p.bins.in(levelSeconds)) {
		candidates = append(candidates, r)
	}
	return candidates
}

// firstQuiet returns the first of the stretches that is about as quiet and as settled as the best.
func (p *profile) firstQuiet(candidates []stretch) stretch {
	const alike = 1.3
	noises := make([]float64, len(candidates))
	for i, r := range candidates {
		unrest := 0.0
		for _, t := range p.tracks {
			unrest = math.Hypot(unrest, deviation(within(t.level, r)))
		}
		noises[i] = p.noiseOver(r) + unrest
	}
	limit := alike * slices.Min(noises)
	return candidates[slices.IndexFunc(noises, func(noise float64) bool { return noise <= limit })]
}

// splitAtPauses splits an excursion where the force all but vanishes for a
// while, as when the tool rubs between two cuts. The parts share its zeros.
func (p *profile) splitAtPauses(e excursion, rests []rest) []excursion {
	const (
		pauseShare  = 0.1  // of the lower of the forces on its two sides
		wobbleShare = 0.02 // of the same; a rough cut may drop as low, but not calmly
	)
	sizes := p.sizes(e)
	var parts []excursion
	remaining := e
	for _, r := range rests {
		if r.from <= remaining.from || r.to >= e.to {
			continue
		}
		earlier := slices.Max(sizes[remaining.from-e.from : r.from-e.from])
		later := slices.Max(sizes[r.to-e.from:])
		lower := min(earlier, later)
		pause := mean(within(sizes, r.shifted(-e.from)))
		if pause < pauseShare*lower && r.wobble < wobbleShare*lower {
			part := remaining
			part.to = r.from
			parts = append(parts, part)
			remaining.from = r.to
		}
	}
	return append(parts, remaining)
}

// lessZero returns a series of a track over an excursion, less the straight line through the zeros.
func (e excursion) lessZero(t *track, series []float64) []float64 {
	before, after := e.zeros()
	start := mean(within(t.level, before))
	slope := 0.0
	if before != after {
		slope = (mean(within(t.level, after)) - start) / (after.middle() - before.middle())
	}
	forces := slices.Clone(within(series, e.stretch))
	for i := range forces {
		forces[i] -= start + slope*(float64(e.from+i)-before.middle())
	}
	return forces
}

// sizes returns the distance from the zero at each point of an excursion.
func (p *profile) sizes(e excursion) []float64 {
	sizes := make([]float64, e.len())
	for _, t := range p.tracks {
		for i, force := range e.lessZero(t, t.level) {
			sizes[i] += force * force
		}
	}
	for i, square := range sizes {
		sizes[i] = math.Sqrt(square)
	}
	return sizes
}

// forceAlong returns the force along the excursion's own direction at each of its points, unsmoothed.
func (p *profile) forceAlong(e excursion) []float64 {
	direction := make([]float64, len(p.tracks))
	forces := make([][]float64, len(p.tracks))
	for k, t := range p.tracks {
		forces[k] = e.lessZero(t, t.means)
		direction[k] = mean(forces[k])
	}
	along := make([]float64, e.len())
	if size := length(direction); size > 0 {
		for k := range forces {
			floats.AddScaled(along, direction[k]/size, forces[k])
		}
	}
	return along
}
