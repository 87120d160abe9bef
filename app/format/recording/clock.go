package recording

import (
	"math"
	"slices"
)

// clock turns the times of rows into frame numbers.
type clock struct {
	step   float64 // s between frames
	rate   float64
	gap    float64 // a longer step than this is a gap
	uneven bool
}

// newClock finds the rate from the first times of a file. It tells three cases
// apart: even steps with a few gaps, even steps written with too few decimals,
// and steps that are truly uneven. It is not ok if time never advances.
func newClock(times []float64) (c clock, ok bool) {
	var steps []float64
	for i := 1; i < len(times); i++ {
		if d := times[i] - times[i-1]; d >= 0 {
			steps = append(steps, d)
		}
	}
	slices.Sort(steps)
	if len(steps) == 0 || steps[len(steps)-1] == 0 {
		return c, false
	}
	usual, odd := steps[(len(steps)-1)/2], 0
	for _, d := range steps {
		if math.Abs(d-usual) > usual/4 {
			odd++
		}
	}
	if c.gap = 1.5 * usual; odd > max(2, len(steps)/50) || usual == 0 {
		if c.gap = 1.5 * steps[len(steps)*98/100]; c.gap == 0 {
			c.gap = 1.5 * steps[len(steps)-1]
		}
	}
	kept, _ := slices.BinarySearch(steps, c.gap)
	steps = steps[:kept]
	least, most, sum := steps[0], steps[kept-1], 0.0
	var between bool // rounding gives two sizes of step, and nothing between them
	for _, d := range steps {
		sum += d
		between = between || min(d-least, most-d) > (most-least)/100
	}
	c.step = sum / float64(kept)
	c.uneven = most-least > c.step/4 && (between || kept < 50)
	if c.rate = 1 / c.step; !c.uneven {
		c.rate = snap(c.rate, min(0.01, (most-least)/sum))
	}
	return c, true
}

// frames returns how many frames a step in time advances by.
func (c clock) frames(d float64) int64 {
	if d <= c.gap {
		return 1
	}
	return int64(min(math.Round(d*c.rate), 1<<50))
}
