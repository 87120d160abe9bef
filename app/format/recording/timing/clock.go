package timing

import (
	"math"
	"slices"

	"cutlab/app/format/recording/reader"
)

const (
	// A step is a gap if it is nearer to two usual steps than to one.
	gapSteps = 1.5
	// A step is odd if it differs from the usual one by more than this share of it.
	oddStep = 0.25
	// Up to this many odd steps, or this percentage of all, are gaps in even
	// steps. More mean that the steps themselves differ.
	mostGaps       = 2
	mostGapPercent = 2
	// Rounding gives two sizes of step and none between them. A step lies between
	// if it is farther than this share of their difference from both.
	betweenShare = 0.01
	// Fewer steps than this cannot show that there are only two sizes.
	leastRoundedSteps = 50
	// A rate is never rounded by more than this share, however coarse the times.
	mostRateRounding = 0.01
	// longestGap keeps frame numbers within an int64.
	longestGap = 1 << 50
)

// clock turns the times of rows into frame numbers.
type clock struct {
	rate   float64 // 0 if time never advances
	gap    float64 // a longer step than this, in s, is a gap
	uneven bool
	tick   float64 // the step of a clock so coarse that several rows share a time; else 0
}

// newClock finds the rate from the first times of a file. It tells four cases
// apart: even steps with a few gaps, even steps written with too few decimals,
// steps that are truly uneven, and times that most rows share with a neighbour.
func newClock(times []float64) clock {
	var steps []float64
	for i := 1; i < len(times); i++ {
		if step := times[i] - times[i-1]; step >= 0 {
			steps = append(steps, step)
		}
	}
	slices.Sort(steps)
	if len(steps) == 0 || steps[len(steps)-1] == 0 {
		return clock{gap: math.Inf(1)}
	}

	if steps[(len(steps)-1)/2] == 0 {
		return coarseClock(times, steps[slices.IndexFunc(steps, func(step float64) bool { return step > 0 }):])
	}

	c := clock{gap: shortestGap(steps)}
	kept, _ := slices.BinarySearch(steps, c.gap)
	steps = steps[:kept]
	least := steps[0]
	most := steps[kept-1]

	sum := 0.0
	between := false
	for _, step := range steps {
		sum += step
		between = between || min(step-least, most-step) > betweenShare*(most-least)
	}
	mean := sum / float64(kept)

	c.rate = 1 / mean
	c.uneven = most-least > oddStep*mean && (between || kept < leastRoundedSteps)
	if !c.uneven {
		// The times at both ends are uncertain by one unit of their last digit.
		c.rate = reader.RoundRate(c.rate, min(mostRateRounding, (most-least)/sum))
	}
	return c
}

// coarseClock counts the rows from each tick of a clock to the next, given its
// sorted steps above 0. The rows before the first tick and after the last fill
// only a part of theirs, and are not counted.
func coarseClock(times, ticks []float64) clock {
	c := clock{gap: shortestGap(ticks), tick: ticks[(len(ticks)-1)/2]}
	var rows, seconds float64
	lastTick := 0
	for i := 1; i < len(times); i++ {
		step := times[i] - times[i-1]
		if step == 0 {
			continue
		}
		whole := step > 0 && step <= c.gap
		if whole && lastTick > 0 {
			rows += float64(i - lastTick)
			seconds += step
		}
		lastTick = i
		if !whole {
			lastTick = 0
		}
	}
	if rows > 0 { // the count is uncertain by a row at each end
		c.rate = reader.RoundRate(rows/seconds, min(mostRateRounding, 2/rows))
	}
	return c
}

// shortestGap returns the step above which there is a gap, given sorted steps that are not all 0.
func shortestGap(steps []float64) float64 {
	usual := steps[(len(steps)-1)/2]
	odd := 0
	for _, step := range steps {
		if math.Abs(step-usual) > oddStep*usual {
			odd++
		}
	}
	if usual > 0 && odd <= max(mostGaps, len(steps)*mostGapPercent/100) {
		return gapSteps * usual
	}

	if long := steps[len(steps)*(100-mostGapPercent)/100]; long > 0 {
		return gapSteps * long
	}
	return gapSteps * steps[len(steps)-1]
}

// frames returns how many frames a step in time advances by.
func (c clock) frames(step float64) int64 {
	if step <= c.gap {
		return 1
	}
	missed := step - c.tick/2 // a coarse clock hides where in its tick the gap begins
	return int64(max(1, min(math.Round(missed*c.rate), longestGap)))
}
