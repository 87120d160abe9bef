package signal

import (
	"math"
	"slices"
)

// reach is the lowest and the highest level of each track over a stretch.
type reach struct{ low, high []float64 }

func (p *profile) reachOver(r stretch) reach {
	var found reach
	for _, t := range p.tracks {
		levels := within(t.level, r)
		found.low = append(found.low, slices.Min(levels))
		found.high = append(found.high, slices.Max(levels))
	}
	return found
}

func (r reach) widen(other reach) {
	for k := range r.low {
		r.low[k] = min(r.low[k], other.low[k])
		r.high[k] = max(r.high[k], other.high[k])
	}
}

// beyond returns how far the signal went outside the range of some levels.
func (r reach) beyond(levels ...[]float64) float64 {
	sum := 0.0
	for k := range r.low {
		above := math.Inf(1)
		below := math.Inf(1)
		for _, level := range levels {
			above = min(above, r.high[k]-level[k])
			below = min(below, level[k]-r.low[k])
		}
		over := max(above, below, 0)
		sum += over * over
	}
	return math.Sqrt(sum)
}

// height returns how far the signal went from the farther of the levels before and after it.
func (r reach) height(before, after []float64) float64 {
	sum := 0.0
	for k := range r.low {
		low := min(before[k], after[k])
		high := max(before[k], after[k])
		farthest := max(r.high[k]-low, high-r.low[k], high-low)
		sum += farthest * farthest
	}
	return math.Sqrt(sum)
}
