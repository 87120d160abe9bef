package signal

import (
	"math"
	"slices"
)

// withoutPadding returns the bins less those that a program filled with a
// constant. A clean or coarse signal is exactly constant too when it is idle,
// so a constant stretch is padding only if the signal's own idle is noisy.
func (b *Bins) withoutPadding(at []int, channels []int) []int {
	constants := b.constantStretches(at, channels)
	if len(constants) == 0 {
		return at
	}
	stoppedEarly := len(constants) == 1 && constants[0].from > 0 && constants[0].to == len(at)
	for _, r := range constants {
		if !stoppedEarly && !b.isPadding(at, channels, r) {
			return at
		}
	}
	for _, r := range slices.Backward(constants) {
		at = slices.Delete(at, r.from, r.to)
	}
	return at
}

// constantStretches returns the stretches of at, a window or longer, in which no channel changes.
func (b *Bins) constantStretches(at []int, channels []int) []stretch {
	repeats := func(i int) bool {
		return !slices.ContainsFunc(channels, func(c int) bool {
			this := &b.channels[c][at[i]]
			next := &b.channels[c][at[i+1]]
			return max(this.Max, next.Max) != min(this.Min, next.Min)
		})
	}
	var constants []stretch
	for _, r := range stretchesWhere(len(at)-1, repeats) {
		if r.len() >= max(b.in(windowSeconds), fewestInWindow) {
			constants = append(constants, stretch{r.from, r.to + 1})
		}
	}
	return constants
}

// isPadding reports whether a constant stretch is exact zeros with idle signal beside it.
func (b *Bins) isPadding(at []int, channels []int, constant stretch) bool {
	for _, c := range channels {
		if b.channels[c][at[constant.from]].Mean != 0 {
			return false
		}
	}
	second := b.in(1)
	sides := []stretch{
		stretch{0, constant.from}.tail(second),
		stretch{constant.to, len(at)}.head(second),
	}
	for _, side := range sides {
		looksIdle := func(c int) bool { return isLowAndFlat(b.pick(c, at), side) }
		if side.len() > 0 && !slices.ContainsFunc(channels, looksIdle) {
			return false
		}
	}
	return true
}

// isLowAndFlat reports whether a stretch has no trend, and stays far nearer to 0 than the channel's greatest value.
func isLowAndFlat(bins []bin, r stretch) bool {
	const lowShare = 0.5
	reach := func(s bin) float64 { return max(math.Abs(s.Min), math.Abs(s.Max)) }
	part := merged(within(bins, r))
	early := merged(within(bins, r.head(r.len()/2)))
	late := merged(within(bins, r.tail(r.len()/2)))
	flat := math.Abs(late.Mean-early.Mean) < part.Deviation()
	return flat && reach(part) < lowShare*reach(merged(bins))
}
