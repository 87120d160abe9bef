package signal

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// ErrCutoff says that a filter cannot have the cut-off asked for.
var ErrCutoff = errors.New("signal: the cut-off must be above 0 and below half the rate")

// LowPass filters the samples in place with a second-order Butterworth filter,
// run forwards and then backwards, so that nothing is shifted in time. The gain
// at frequency f is 1/(1 + (tan(πf/rate)/tan(π·cutoff/rate))⁴): one half at the
// cut-off. Stretches between missing samples are filtered separately.
func LowPass(samples []float64, rate, cutoff float64) error {
	if !(cutoff > 0 && cutoff < rate/2) {
		return ErrCutoff
	}
	for _, part := range unbroken(samples) {
		for range 2 {
			butterworth(part, rate, cutoff)
			slices.Reverse(part)
		}
	}
	return nil
}

// butterworth runs the filter forwards:
//
//	y[i] = b0·(x[i] + 2·x[i−1] + x[i−2]) − a1·y[i−1] − a2·y[i−2]
func butterworth(samples []float64, rate, cutoff float64) {
	k := math.Tan(math.Pi * cutoff / rate)
	norm := 1 / (1 + math.Sqrt2*k + k*k)
	b0 := k * k * norm
	a1 := 2 * (k*k - 1) * norm
	a2 := (1 - math.Sqrt2*k + k*k) * norm

	// Starting from the local mean, not from 0, leaves no step at the ends.
	quarterPeriod := int(rate/cutoff/4) + 1
	start := stat.Mean(samples[:min(len(samples), quarterPeriod)], nil)
	x := [2]float64{start, start}
	y := [2]float64{start, start}
	for i, sample := range samples {
		samples[i] = b0*(sample+2*x[0]+x[1]) - a1*y[0] - a2*y[1]
		x = [2]float64{sample, x[0]}
		y = [2]float64{samples[i], y[0]}
	}
}

// unbroken returns the stretches between NaNs.
func unbroken(samples []float64) [][]float64 {
	var parts [][]float64
	for _, r := range stretchesWhere(len(samples), func(i int) bool { return !math.IsNaN(samples[i]) }) {
		parts = append(parts, within(samples, r))
	}
	return parts
}
