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

// Step returns a round step that cuts a length into about so many parts.
func Step(length, parts float64) float64 {
	rough := length / parts
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, m := range []float64{1, 2, 5} {
		if m*power*1.2 >= rough {
			return m * power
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
	return strings.Replace(i18n.Fixed(v, max(0, -int(math.Floor(math.Log10(step)+1e-9)))), "-", "−", 1)
}

// layOut returns the range that holds the values from low to high, and its
// ticks, of which about room get a label.
func (a Axis) layOut(low, high, room float64) (from, to float64, ticks []plot.Tick) {
	if a.Log {
		return logPaper(low, high, room)
	}
	if a.FromZero {
		low, high = min(low, 0), max(high, 0)
	}
	pad := 0.08 * (high - low)
	if pad < 1e-9*math.Abs(high) || pad == 0 {
		pad = max(0.1*math.Abs(high), 1e-3)
	} else if a.Tight {
		pad = 1e-9 * (high - low)
	}
	if from, to = low-pad, high+pad; a.FromZero && low == 0 {
		from = 0
	}
	if len(a.Ticks) > 0 && float64(len(a.Ticks)) <= 1.5*room {
		for _, v := range a.Ticks {
			ticks = append(ticks, plot.Tick{Value: v, Label: strings.Replace(i18n.Number(v), "-", "−", 1)})
		}
		return from, to, ticks
	}
	step := Step(to-from, room)
	for i := math.Ceil(from / step); i*step <= to; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: TickLabel(i*step, step)})
	}
	return from, to, ticks
}

// logPaper rules 1, 2 … 9 in each decade, and starts and ends on a rule.
func logPaper(low, high, room float64) (from, to float64, ticks []plot.Tick) {
	low, high = low/1.06, high*1.06
	decades := math.Log10(high/low) + 0.2
	labelled := []int{1}
	for _, set := range []struct {
		digits []int
		gap    float64 // the closest that two of them stand, in decades
	}{{[]int{1, 2, 5}, 0.3}, {[]int{1, 2, 3, 5}, 0.176}, {[]int{1, 2, 3, 4, 5, 7}, 0.097}, {[]int{1, 2, 3, 4, 5, 6, 7, 8, 9}, 0.046}} {
		if decades/set.gap <= 1.7*room {
			labelled = set.digits
		}
	}
	for power := math.Pow(10, math.Floor(math.Log10(low))); ; power *= 10 {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * power}
			if slices.Contains(labelled, digit) {
				tick.Label = TickLabel(tick.Value, power)
			}
			if tick.Value <= low {
				ticks = nil
			}
			if ticks = append(ticks, tick); tick.Value >= high {
				return ticks[0].Value, tick.Value, ticks
			}
		}
	}
}
