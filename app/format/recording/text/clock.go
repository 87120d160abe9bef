package text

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
}

// newClock finds the rate from the first times of a file. It tells three cases
// apart: even steps with a few gaps, even steps written with too few decimals,
// and steps that are truly uneven.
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
	return int64(min(math.Round(step*c.rate), longestGap))
}
