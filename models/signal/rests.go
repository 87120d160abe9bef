package signal

import (
	"math"
	"slices"
)

// Stage 2 of finding cuts begins here: find the rests, among which the zero is chosen.

// rest is a stretch of even noise and flat level. The idle signal is a rest;
// so may be a dwell, or a smooth cut.
type rest struct {
	stretch
	noise      float64
	wobble     float64
	start, end []float64 // the level at each of its ends
}

// findRests returns the rests in order. Each grows from the quietest window
// that is still free, so the idle signal is taken first and whole, and idle
// with the coolant running becomes a rest of its own.
func (p *profile) findRests() []rest {
	if len(p.tracks) == 0 {
		return nil
	}
	var rests []rest
	taken := make([]bool, p.len())
	for _, seed := range ascending(p.noise) {
		if taken[seed] || taken[seed+p.window-1] {
			continue
		}
		found, ok := p.flatPart(p.grow(seed, taken), seed)
		for i := found.from; i < found.to; i++ {
			taken[i] = true
		}
		if ok {
			rests = append(rests, found)
		}
	}
	slices.SortFunc(rests, func(a, b rest) int { return a.from - b.from })
	return p.joinAcrossKnocks(rests)
}

// joinAcrossKnocks joins rests that are alike, and parted only by a knock or a burst of noise.
func (p *profile) joinAcrossKnocks(rests []rest) []rest {
	const (
		alike      = 2   // times by which their noise may differ
		nearFloors = 2   // their levels may always differ by this much,
		wobbles    = 10  // and by this many wobbles, as a wandering zero does,
		idleWobble = 1.5 // as far as the wobble is that of idle signal
	)
	var joined []rest
	for _, next := range rests {
		if len(joined) > 0 {
			last := &joined[len(joined)-1]
			wobble := min(max(last.wobble, next.wobble), idleWobble)
			isClose := next.from-last.to <= p.window
			isAlike := max(last.noise, next.noise) < alike*min(last.noise, next.noise)
			isLevel := length(difference(last.end, next.start)) < nearFloors+wobbles*wobble
			if isClose && isAlike && isLevel && !p.mayHoldPeck(*last, next) {
				last.to = next.to
				last.end = next.end
				continue
			}
		}
		joined = append(joined, next)
	}
	return joined
}

// grow widens a window to both sides, for as long as the noise and the level stay like its own.
func (p *profile) grow(seed int, taken []bool) stretch {
	const (
		noiseRise   = 2.5    // more than even noise varies by from window to window
		luckiest    = 2.0    // times by which a noisy seed may be quieter than its rest
		bandWobbles = 6      // the level stays this near the seed's,
		bandShare   = 0.0025 // and this share of the signal's height more
	)
	r := stretch{seed, seed + p.window}
	level := p.levelOver(r)
	band := bandWobbles*max(1, p.wobbleOver(r)) + bandShare*p.height()
	// Without a ceiling, the usual noise would creep up a slow ramp.
	ceiling := 1 + luckiest*(p.noise[seed]-1)
	sum := p.noise[seed]

	// admits reports whether the rest may take in a point, with the window that ends in it.
	admits := func(point, window int) bool {
		if point < 0 || point >= p.len() || taken[point] {
			return false
		}
		usual := min(sum/float64(p.windowsIn(r).len()), ceiling)
		return p.noise[window] <= noiseRise*usual && p.distance(point, level) <= band
	}
	for admits(r.from-1, r.from-1) {
		r.from--
		sum += p.noise[r.from]
	}
	for admits(r.to, r.to+1-p.window) {
		r.to++
		sum += p.noise[r.to-p.window]
	}
	return r
}

// distance returns how far the signal at a point is from a level.
func (p *profile) distance(point int, level []float64) float64 {
	sum := 0.0
	for k, t := range p.tracks {
		away := t.level[point] - level[k]
		sum += away * away
	}
	return math.Sqrt(sum)
}

// mayHoldPeck reports whether the force rose between two rests that are too noisy to be plainly idle.
func (p *profile) mayHoldPeck(a, b rest) bool {
	const (
		idleNoise   = 4 // the quietest idle signal stays under it
		peckWobbles = 4
	)
	beyond := p.reachOver(stretch{a.to - 1, b.from + 1}).beyond(a.end, b.start)
	return max(a.noise, b.noise) > idleNoise && beyond > peckWobbles*max(a.wobble, b.wobble)
}

// flatPart shortens a stretch towards its seed until it is flat, as the end of
// a slow exit is. It returns false if even the seed's window is not.
func (p *profile) flatPart(r stretch, seed int) (rest, bool) {
	const endSeconds = 0.5 // short enough to follow a drifting zero
	for {
		found := rest{
			stretch: r,
			noise:   p.noiseOver(r),
			wobble:  p.wobbleOver(r),
			start:   p.levelOver(r.head(p.bins.in(endSeconds))),
			end:     p.levelOver(r.tail(p.bins.in(endSeconds))),
		}
		flat := p.isFlat(found)
		if flat || r.len() == p.window {
			return found, flat
		}
		r.from = seed - (seed-r.from)*2/3
		r.to = seed + p.window + (r.to-seed-p.window)*2/3
	}
}

// isFlat tells a rest from a ramp or a rough part of a cut.
func (p *profile) isFlat(r rest) bool {
	const (
		quietNoise   = 1.5  // the quietest signal is a rest however it drifts
		roughShare   = 0.05 // of the signal's height; no zero wobbles by more
		trendWobbles = 2    // a ramp's ends differ by 2.3 of its wobbles or more
		driftShare   = 0.01 // of the signal's height
	)
	if r.noise < quietNoise {
		return true
	}
	third := max(1, r.len()/3)
	trend := length(difference(p.levelOver(r.tail(third)), p.levelOver(r.head(third))))
	return r.wobble < roughShare*p.height() && trend < trendWobbles*r.wobble+driftShare*p.height()
}
