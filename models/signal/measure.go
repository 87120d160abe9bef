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
	readings := make([]Reading, len(b.channels))
	for channel := range readings {
		readings[channel] = b.measureChannel(channel, cut)
	}
	return readings
}

func (b *Bins) measureChannel(channel int, cut Cut) Reading {
	steady := b.stretch(cut.Steady)
	zeroAt := b.zeroLine(channel, cut)
	var thirds [3]Stats
	for i := steady.from; i < steady.to; i++ {
		third := 3 * (i - steady.from) / steady.len()
		force := b.channels[channel][i].less(zeroAt(float64(i) + 0.5))
		thirds[third] = thirds[third].Merge(force)
	}

	whole := b.span(b.stretch(cut.Whole))
	all := b.Stats(channel, whole)
	reading := Reading{
		Stats:    thirds[0].Merge(thirds[1]).Merge(thirds[2]),
		Zero:     zeroAt(steady.middle()),
		Complete: all.N == whole.Len(),
		Lowest:   all.Min,
		Highest:  all.Max,
	}
	if thirds[0].N > 0 && thirds[2].N > 0 {
		reading.Trend = thirds[2].Mean - thirds[0].Mean
	}
	return reading
}

// zeroPoint is a channel's zero at a position in bins.
type zeroPoint struct{ at, level float64 }

// zeroLine returns a channel's zero as a function of the position in bins.
func (b *Bins) zeroLine(channel int, cut Cut) func(float64) float64 {
	var points []zeroPoint
	for _, side := range []Span{cut.Before, cut.After} {
		if point, ok := b.zero(channel, b.stretch(side)); ok {
			points = append(points, point)
		}
	}
	if len(points) == 0 {
		return func(float64) float64 { return 0 }
	}
	first := points[0]
	last := points[len(points)-1]
	slope := 0.0
	if last.at != first.at {
		slope = (last.level - first.level) / (last.at - first.at)
	}
	return func(at float64) float64 { return first.level + slope*(at-first.at) }
}

// zero returns the mean of an idle stretch, at its middle. It averages whole
// periods of the mains, and leaves out those that hold a knock.
func (b *Bins) zero(channel int, r stretch) (zeroPoint, bool) {
	const knockSpreads = 4 // 2.7 standard deviations
	width := min(b.in(levelSeconds), r.len())
	var places, means []float64
	for i := r.from; width > 0 && i+width <= r.to; i++ {
		if period := merged(b.channels[channel][i : i+width]); period.N > 0 {
			places = append(places, float64(i)+float64(width)/2)
			means = append(means, period.Mean)
		}
	}
	if len(means) == 0 {
		return zeroPoint{}, false
	}

	centre := median(means)
	limit := knockSpreads * spread(means, centre)
	weights := make([]float64, len(means))
	for i, level := range means {
		if math.Abs(level-centre) <= limit {
			weights[i] = 1
		}
	}
	return zeroPoint{at: stat.Mean(places, weights), level: stat.Mean(means, weights)}, true
}
