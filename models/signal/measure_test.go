package signal_test

import (
	"math"
	"testing"

	"cutlab/models/signal"
)

// The signal is small enough to be worked by hand. At 1 Hz each bin is one
// sample, and the zero rises from 10 by 1 a sample.
func TestMeasureByHand(t *testing.T) {
	forces := []float64{0, 0, 0, 150, 98, 100, 105, -20, 0, 0, 0}
	samples := make([]float64, len(forces))
	for i, force := range forces {
		samples[i] = 10 + float64(i) + force
	}
	bins := signal.NewBins(1, 1)
	bins.Add(0, samples)
	reading := bins.Measure(signal.Cut{
		Whole:  signal.Span{From: 3, To: 8},
		Steady: signal.Span{From: 4, To: 7},
		Before: signal.Span{From: 0, To: 3},
		After:  signal.Span{From: 8, To: 11},
	})[0]

	for _, c := range []struct {
		name      string
		got, want float64
	}{
		{"count", float64(reading.N), 3},
		{"mean", reading.Mean, 101},
		{"deviation", reading.Deviation(), math.Sqrt((9 + 1 + 16) / 2.0)},
		{"least", reading.Min, 98},
		{"greatest", reading.Max, 105},
		{"zero", reading.Zero, 15},
		{"trend", reading.Trend, 7},
		{"lowest as read", reading.Lowest, -3},
		{"highest as read", reading.Highest, 163},
	} {
		if math.Abs(c.got-c.want) > 1e-9 {
			t.Errorf("%s: got %g, want %g", c.name, c.got, c.want)
		}
	}
}
