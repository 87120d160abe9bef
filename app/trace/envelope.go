package trace

import (
	"context"
	"math"
	"slices"

	"cutlab/models/signal"
)

// Envelope is Recording.Envelope for lanes: [column][lane]. It reuses into.
//
// The pyramid keeps extremes, not samples, so within a column cross-talk is
// taken at the middle of the other channels' ranges, and the resultant at the
// lanes' extremes. Both are exact once a column holds one sample.
func (v View) Envelope(span signal.Span, columns int, into []Range) ([]Range, error) {
	channels := len(v.zero)
	lanes := len(v.Lanes)
	needed := columns * (lanes + channels)
	into = slices.Grow(into[:0], needed)[:needed]
	ofLanes := into[:columns*lanes]
	ofChannels := into[columns*lanes:]
	if err := v.Recording.Envelope(span, ofChannels); err != nil {
		return nil, err
	}

	middles := make([]float64, channels)
	for column := range columns {
		v.convertColumn(ofChannels[column*channels:][:channels], ofLanes[column*lanes:][:lanes], middles)
	}
	return ofLanes, nil
}

// convertColumn fills the lanes' ranges from the channels'. It overwrites middles.
func (v View) convertColumn(channels, lanes []Range, middles []float64) {
	for c, r := range channels {
		middles[c] = (float64(r.Low) + float64(r.High)) / 2
	}
	for c, r := range channels {
		if r.Empty() {
			lanes[c] = NoRange
			continue
		}
		centre := v.Lanes[c].value(middles, v.zero)
		half := math.Abs(v.Lanes[c].weights[c]) * float64(r.High-r.Low) / 2
		lanes[c] = Range{float32(centre - half), float32(centre + half)}
	}
	if v.resultant != nil {
		lanes[len(channels)] = resultantRange(lanes, v.resultant)
	}
}

// resultantRange returns the least and the greatest resultant that some of the lanes' ranges allow.
func resultantRange(lanes []Range, of []int) Range {
	var least, most float64
	for _, i := range of {
		r := lanes[i]
		if r.Empty() {
			return NoRange
		}
		nearest := float64(max(r.Low, -r.High, 0))
		farthest := float64(max(-r.Low, r.High))
		least += nearest * nearest
		most += farthest * farthest
	}
	return Range{float32(math.Sqrt(least)), float32(math.Sqrt(most))}
}

const (
	// filteredFrames is the longest span that is filtered sample by sample while the user waits.
	filteredFrames = 1 << 19
	// settlingPeriods of the cut-off are read on each side, so that the filter has settled in the view.
	settlingPeriods = 2
)

// CanFilter reports whether Filtered works on a span.
func CanFilter(span signal.Span) bool { return span.Len() <= filteredFrames }

// Filtered is Envelope after a zero-phase low-pass filter. The recording stays as it is.
func (v View) Filtered(span signal.Span, columns int, cutoff float64) ([]Range, error) {
	rate := v.Recording.Info().Rate
	margin := min(int64(settlingPeriods*rate/cutoff), filteredFrames/4)
	lanes, err := v.Samples(context.Background(), signal.Span{From: span.From - margin, To: span.To + margin})
	if err != nil {
		return nil, err
	}

	ranges := slices.Repeat([]Range{NoRange}, columns*len(lanes))
	for lane, samples := range lanes {
		if err := signal.LowPass(samples, rate, cutoff); err != nil {
			return nil, err
		}
		for at, value := range samples[margin:][:span.Len()] {
			column := int(int64(at) * int64(columns) / span.Len())
			ranges[column*len(lanes)+lane].Include(value)
		}
	}
	return ranges, nil
}
