package signal

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Reading is one channel over a cut's steady part, with zero and drift removed.
type Reading struct {
	Stats
	Zero     float64 // what was subtracted, at the middle of the steady part
	Trend    float64 // the mean of the last third less that of the first
	Complete bool    // no sample of the cut is missing
	// Lowest and Highest are the extremes over the whole cut, as they were read.
	Lowest, Highest float64
}

// Measure returns each channel over the cut's steady part, less the straight
// line through the zeros before and after it. With one zero the line is level;
// with none the readings are plain means.
func (b *Bins) Measure(cut Cut) []Reading {
	steady := b.stretch(cut.Steady)
	readings := make([]Reading, len(b.channels))
	for c, bins := range b.channels {
		zero := b.zeroLine(c, cut)
		var thirds [3]Stats
		for i := steady.from; i < steady.to; i++ {
			bin, z := bins[i], zero(float64(i)+0.5)
			bin.Mean, bin.Min, bin.Max = bin.Mean-z, bin.Min-z, bin.Max-z
			third := 3 * (i - steady.from) / steady.len()
			thirds[third] = thirds[third].Merge(bin)
		}
		r := Reading{Stats: merged(thirds[:]), Zero: zero(float64(steady.from+steady.to) / 2)}
		if thirds[0].N > 0 && thirds[2].N > 0 {
			r.Trend = thirds[2].Mean - thirds[0].Mean
		}
		whole := b.span(b.stretch(cut.Whole))
		all := b.Stats(c, whole)
		r.Complete, r.Lowest, r.Highest = all.N == whole.Len(), all.Min, all.Max
		readings[c] = r
	}
	return readings
}

// zeroLine returns a channel's zero as a function of the position in bins.
func (b *Bins) zeroLine(channel int, cut Cut) func(float64) float64 {
	var at, zero []float64
	for _, side := range []Span{cut.Before, cut.After} {
		if x, z, ok := b.zero(channel, b.stretch(side)); ok {
			at, zero = append(at, x), append(zero, z)
		}
	}
	return func(x float64) float64 {
		switch {
		case len(zero) == 0:
			return 0
		case len(zero) == 1 || at[0] == at[1]:
			return zero[0]
		}
		return zero[0] + (zero[1]-zero[0])*(x-at[0])/(at[1]-at[0])
	}
}

// zero returns the mean of an idle stretch and its middle. It averages whole
// periods of the mains, and leaves out those that hold a knock.
func (b *Bins) zero(channel int, r stretch) (at, zero float64, ok bool) {
	width := min(b.in(smoothSeconds), r.len())
	var places, means []float64
	for i := r.from; width > 0 && i+width <= r.to; i++ {
		if s := merged(b.channels[channel][i : i+width]); s.N > 0 {
			places, means = append(places, float64(i)+float64(width)/2), append(means, s.Mean)
		}
	}
	if len(means) == 0 {
		return 0, 0, false
	}
	centre := median(means)
	limit := 4 * spread(means, centre)
	weights := make([]float64, len(means))
	for i, m := range means {
		if math.Abs(m-centre) <= limit {
			weights[i] = 1
		}
	}
	return stat.Mean(places, weights), stat.Mean(means, weights), true
}
