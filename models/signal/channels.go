package signal

import (
	"math"
	"slices"
)

// usableChannels returns the channels that are not ignored and that have
// samples for most of the time that any has.
func (b *Bins) usableChannels(r stretch, ignore []int) []int {
	const leastFilled = 0.8
	filled := make([]int, len(b.channels))
	for c, bins := range b.channels {
		for _, one := range within(bins, r) {
			if one.N > 0 && !slices.Contains(ignore, c) {
				filled[c]++
			}
		}
	}
	var usable []int
	for c, count := range filled {
		if count > 0 && float64(count) >= leastFilled*float64(slices.Max(filled)) {
			usable = append(usable, c)
		}
	}
	return usable
}

// filledBins returns the bins in which each of the channels has finite samples.
func (b *Bins) filledBins(r stretch, channels []int) []int {
	filled := make([]int, 0, r.len())
	for i := r.from; i < r.to; i++ {
		lacking := slices.ContainsFunc(channels, func(c int) bool {
			one := &b.channels[c][i]
			return one.N == 0 || !(one.Max-one.Min < math.Inf(1))
		})
		if !lacking {
			filled = append(filled, i)
		}
	}
	return filled
}

// pick returns a channel's bins at places in ascending order. The caller must not change them.
func (b *Bins) pick(channel int, at []int) []bin {
	if n := len(at); n > 0 && at[n-1]-at[0] == n-1 {
		return b.channels[channel][at[0] : at[0]+n]
	}
	picked := make([]bin, len(at))
	for i, place := range at {
		picked[i] = b.channels[channel][place]
	}
	return picked
}

// dropPulseTrains removes the tracks of tachometers and the like, unless there is nothing else.
func (p *profile) dropPulseTrains() {
	others := slices.DeleteFunc(slices.Clone(p.tracks), p.isPulseTrain)
	if len(others) > 0 {
		p.tracks = others
	}
}

// isPulseTrain reports whether a track switches quickly between two values and takes no others.
func (p *profile) isPulseTrain(t *track) bool {
	const (
		nearShare     = 0.05 // of the range, within which a sample has one of the two values
		strayShare    = 0.02 // of the bins, which may catch an edge half way
		edgesInSecond = 4    // two pulses a second; no one cuts that often
	)
	all := t.bins[0].Stats
	for _, one := range t.bins {
		all.Min = min(all.Min, one.Min)
		all.Max = max(all.Max, one.Max)
	}
	height := all.Max - all.Min
	isStray := func(value float64) bool {
		return min(value-all.Min, all.Max-value) > nearShare*height
	}
	strays := 0
	jitter := make([]float64, len(t.bins))
	for i, one := range t.bins {
		if isStray(one.Min) || isStray(one.Max) {
			strays++
		}
		jitter[i] = one.jitter
	}
	if float64(strays) > strayShare*float64(len(t.bins)) {
		return false
	}
	second := min(p.bins.in(1), len(jitter))
	busiest := slices.Max(windowMeans(jitter, second)) * float64(second)
	return busiest >= edgesInSecond*math.Pow((1-2*nearShare)*height, 2)
}

// dropPositions removes the tracks that end far from where they began while
// most return. Such a channel is a position and not a force.
func (p *profile) dropPositions() {
	const (
		livelySpan  = 20  // floors; a smaller span may be noise alone
		farShare    = 0.8 // of the span
		returnShare = 0.6 // a force's zero may shift, but by less than this
	)
	travel := func(t *track) float64 {
		all := stretch{0, p.len()}
		start := median(within(t.level, all.head(p.window)))
		end := median(within(t.level, all.tail(p.window)))
		return math.Abs(end-start) / t.span
	}
	isPosition := func(t *track) bool {
		return t.span > livelySpan && travel(t) > farShare && p.movesOneWay(t)
	}

	var positions, returning int
	for _, t := range p.tracks {
		if isPosition(t) {
			positions++
		} else if t.span > livelySpan && travel(t) < returnShare {
			returning++
		}
	}
	if returning >= positions {
		p.tracks = slices.DeleteFunc(p.tracks, isPosition)
	}
}

// movesOneWay reports whether a track takes its time to cross its span, and
// never turns back far. A force in a cut that has not ended does not.
func (p *profile) movesOneWay(t *track) bool {
	const (
		turnShare      = 0.2  // of the span
		outerShare     = 0.25 // of the span, at each end
		slowestSeconds = 0.5  // for crossing the rest
	)
	bottom := slices.Min(t.level)
	lowest := t.level[0]
	highest := t.level[0]
	var rise, fall float64
	crossing := 0
	for _, level := range t.level {
		lowest = min(lowest, level)
		highest = max(highest, level)
		rise = max(rise, level-lowest)
		fall = max(fall, highest-level)
		share := (level - bottom) / t.span
		if share > outerShare && share < 1-outerShare {
			crossing++
		}
	}
	return min(rise, fall) < turnShare*t.span && p.bins.seconds(crossing) > slowestSeconds
}
