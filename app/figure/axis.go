package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"

	"cutlab/app/i18n"
)

// Axis describes one axis of a graph. Its range comes from the data.
type Axis struct {
	Label    string
	Log      bool
	FromZero bool
	Tight    bool      // the range is that of the data, with no margin
	Ticks    []float64 // if set, these values alone are labelled
}

// rounding is a relative difference that only the arithmetic can have made.
const rounding = 1e-9

// The margins that keep the data off a graph's border.
const (
	linearMargin   = 0.08 // of the data's range
	constantMargin = 0.1  // of the value, if all values are equal
	leastMargin    = 1e-3 // if they are all 0
	logMargin      = 1.06 // as a ratio
)

// How many more labels than an axis has room for it may get.
const (
	stepCrowding      = 1.2 // rather than take the next round step, which is at least twice as long
	givenTickCrowding = 1.5 // rather than lose the ticks that were asked for
	logCrowding       = 1.7 // where they stand closest; elsewhere on log paper they stand wider
)

// Step returns a round step that cuts a length into about so many parts.
func Step(length, parts float64) float64 {
	rough := length / parts
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power*stepCrowding >= rough {
			return digit * power
		}
	}
	return 10 * power
}

// Round returns the multiple of a round step that is nearest to a value, as it would be typed.
func Round(v, step float64) float64 {
	if step >= 1 {
		return step * math.Round(v/step)
	}
	parts := math.Round(1 / step)
	return math.Round(v*parts) / parts
}

// TickLabel writes a multiple of a step with the decimals that the step needs.
func TickLabel(v, step float64) string {
	decimals := -int(math.Floor(math.Log10(step) + rounding))
	return trueMinus(i18n.Fixed(v, max(0, decimals)))
}

func trueMinus(number string) string { return strings.Replace(number, "-", "−", 1) }

// layOut returns the range that holds the values from low to high, and its
// ticks. room is about how many labels fit.
func (a Axis) layOut(low, high, room float64) (from, to float64, ticks []plot.Tick) {
	if a.Log {
		return logPaper(low, high, room)
	}

	from, to = a.linearRange(low, high)
	if len(a.Ticks) == 0 || float64(len(a.Ticks)) > givenTickCrowding*room {
		return from, to, roundTicks(from, to, room)
	}
	for _, v := range a.Ticks {
		ticks = append(ticks, plot.Tick{Value: v, Label: trueMinus(i18n.Number(v))})
	}
	return from, to, ticks
}

func (a Axis) linearRange(low, high float64) (from, to float64) {
	if a.FromZero {
		low = min(low, 0)
		high = max(high, 0)
	}

	margin := linearMargin * (high - low)
	switch {
	case margin == 0 || margin < rounding*math.Abs(high):
		margin = max(constantMargin*math.Abs(high), leastMargin)
	case a.Tight:
		margin = rounding * (high - low)
	}

	if a.FromZero && low == 0 {
		return 0, high + margin
	}
	return low - margin, high + margin
}

func roundTicks(from, to, room float64) (ticks []plot.Tick) {
	step := Step(to-from, room)
	for i := math.Ceil(from / step); i*step <= to; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: TickLabel(i*step, step)})
	}
	return ticks
}

// logLabelSets are the rules of a decade that may be labelled, from the fewest to all.
var logLabelSets = []struct {
	digits []int
	gap    float64 // the closest that two of them stand, in decades
}{
	{digits: []int{1, 2, 5}, gap: 0.3},
	{digits: []int{1, 2, 3, 5}, gap: 0.176},
	{digits: []int{1, 2, 3, 4, 5, 7}, gap: 0.097},
	{digits: []int{1, 2, 3, 4, 5, 6, 7, 8, 9}, gap: 0.046},
}

// labelledDigits returns the fullest set of labels that fits on so many decades.
func labelledDigits(decades, room float64) []int {
	digits := []int{1}
	for _, set := range logLabelSets {
		if decades/set.gap <= logCrowding*room {
			digits = set.digits
		}
	}
	return digits
}

// logPaper rules 1, 2 … 9 in each decade, and starts and ends on a rule.
func logPaper(low, high, room float64) (from, to float64, ticks []plot.Tick) {
	const outToTheRules = 0.2 // decades, about, at both ends together
	low /= logMargin
	high *= logMargin
	labelled := labelledDigits(math.Log10(high/low)+outToTheRules, room)

	for power := math.Pow(10, math.Floor(math.Log10(low))); ; power *= 10 {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * power}
			if slices.Contains(labelled, digit) {
				tick.Label = TickLabel(tick.Value, power)
			}

			if tick.Value <= low { // only the last rule below the data is kept
				ticks = nil
			}
			ticks = append(ticks, tick)
			if tick.Value >= high {
				return ticks[0].Value, tick.Value, ticks
			}
		}
	}
}
