// Package trace shows a recording: zeroed, in forces, and at any zoom. It is
// part of the CutLab program, not a library.
package trace

import (
	"context"
	"math"
	"slices"

	"cutlab/app/study"
	"cutlab/models/signal"
)

// Recording is what a view needs of a stored recording.
type Recording interface {
	Info() study.RecordingInfo
	Extent() study.Extent
	// Scan calls visit with the readings in a span, in order.
	Scan(ctx context.Context, span signal.Span, visit func(first int64, readings []float64) error) error
	// Envelope fills ranges, laid out as [column][channel], with the extremes of the readings.
	Envelope(span signal.Span, ranges []Range) error
}

// Lane is one trace of a view.
type Lane struct {
	Name      string
	Component study.Component // empty for other channels and for the resultant
	Unit      string          // not translated; see UnitName
	Width     float64         // of the input's range, in the lane's unit; 0 if unknown
	weights   []float64       // of each channel's reading less its zero; nil for the resultant
}

// View is a recording as it is shown: zeroed, and in forces where a
// calibration allows. Without one a lane stays in readings.
type View struct {
	Recording Recording
	Lanes     []Lane
	zero      []float64
	resultant []int // the lanes that the last one is the resultant of
}

// NewView returns the view of a recording. If resultant is set and at least two
// forces are calibrated, a last lane holds √(Pz² + Py² + Px²).
func NewView(d *study.Data, r Recording, resultant bool) View {
	v := View{Recording: r, Lanes: Lanes(d, r.Info()), zero: r.Extent().Zero}
	for i, lane := range v.Lanes {
		if resultant && lane.Component != "" && lane.Unit == "N" {
			v.resultant = append(v.resultant, i)
		}
	}
	if len(v.resultant) < 2 {
		v.resultant = nil
	} else {
		v.Lanes = append(v.Lanes, Lane{Name: "P", Unit: "N"})
	}
	return v
}

// Lanes returns a lane for each channel.
func Lanes(d *study.Data, info study.RecordingInfo) (lanes []Lane) {
	converter := d.Converter(info.Instrument, info.Components())
	for i, channel := range info.Channels {
		lane := Lane{Name: channel.Name, Component: channel.Component, Unit: channel.Unit, weights: make([]float64, len(info.Channels))}
		if lane.weights[i] = 1; channel.Component != "" {
			lane.Name = string(channel.Component)
		}
		if weights, ok := converter[channel.Component]; ok {
			if lane.Unit = "N"; channel.Component == study.M {
				lane.Unit = "N·m"
			}
			for j, other := range info.Channels {
				lane.weights[j] = weights[other.Component]
			}
		}
		lane.Width = math.Abs(lane.weights[i]) * (channel.High - channel.Low)
		lanes = append(lanes, lane)
	}
	return lanes
}

// value returns the lane's value for one reading of each channel.
func (l Lane) value(readings, zero []float64) (sum float64) {
	for c, w := range l.weights {
		if w != 0 {
			sum += w * (readings[c] - zero[c])
		}
	}
	return sum
}

// Symbol returns the lane's name in notation.
func (l Lane) Symbol() string {
	if l.Component != "" {
		return l.Component.Symbol()
	}
	return l.Name
}

// At returns every lane's value for one reading of each channel.
func (v View) At(readings, zero []float64) []float64 { return v.appendFrame(nil, readings, zero) }

// OfCut returns every lane's steady mean in a cut of the recording; NaN for one that is not a force.
func (v View) OfCut(cut study.Cut) []float64 {
	readings := slices.Repeat([]float64{math.NaN()}, len(v.zero))
	for c, channel := range v.Recording.Info().Channels {
		if value, ok := cut.Values[channel.Component]; ok {
			readings[c] = value
		}
	}
	return v.At(readings, make([]float64, len(readings)))
}

func (v View) appendFrame(frames, readings, zero []float64) []float64 {
	start := len(frames)
	for _, lane := range v.Lanes[:len(zero)] {
		frames = append(frames, lane.value(readings, zero))
	}
	if v.resultant == nil {
		return frames
	}
	var squares float64
	for _, i := range v.resultant {
		squares += frames[start+i] * frames[start+i]
	}
	return append(frames, math.Sqrt(squares))
}

// Scan is Recording.Scan with a value for each lane in each frame.
func (v View) Scan(ctx context.Context, span signal.Span, visit func(first int64, frames []float64) error) error {
	var frames []float64
	return v.Recording.Scan(ctx, span, func(first int64, readings []float64) error {
		frames = frames[:0]
		for frame := range slices.Chunk(readings, len(v.zero)) {
			frames = v.appendFrame(frames, frame, v.zero)
		}
		return visit(first, frames)
	})
}

// Stats summarises each lane over a span.
func (v View) Stats(ctx context.Context, span signal.Span) ([]signal.Stats, error) {
	stats := make([]signal.Stats, len(v.Lanes))
	err := v.Scan(ctx, span, func(_ int64, frames []float64) error {
		for i := range stats {
			stats[i] = stats[i].Merge(signal.Summarise(frames, i, len(stats)))
		}
		return nil
	})
	return stats, err
}

// Samples returns each lane over a span, with NaN where there is no sample.
func (v View) Samples(ctx context.Context, span signal.Span) ([][]float64, error) {
	lanes := make([][]float64, len(v.Lanes))
	for i := range lanes {
		lanes[i] = slices.Repeat([]float64{math.NaN()}, int(span.Len()))
	}
	err := v.Scan(ctx, span, func(first int64, frames []float64) error {
		for i, value := range frames {
			lanes[i%len(lanes)][int(first-span.From)+i/len(lanes)] = value
		}
		return nil
	})
	return lanes, err
}

// Envelope is Recording.Envelope for lanes: [column][lane]. It reuses into.
//
// The overview keeps extremes, not samples, so within a column cross-talk is
// taken at the middle of the other channels' ranges, and the resultant at the
// lanes' extremes. Both are exact once a column holds one sample.
func (v View) Envelope(span signal.Span, columns int, into []Range) ([]Range, error) {
	channels, lanes := len(v.zero), len(v.Lanes)
	into = slices.Grow(into[:0], columns*(lanes+channels))[:columns*(lanes+channels)]
	out, raw := into[:columns*lanes], into[columns*lanes:]
	if err := v.Recording.Envelope(span, raw); err != nil {
		return nil, err
	}
	middle := make([]float64, channels)
	for column := range columns {
		in, to := raw[column*channels:][:channels], out[column*lanes:][:lanes]
		for c, r := range in {
			middle[c] = (float64(r.Low) + float64(r.High)) / 2
		}
		for c, r := range in {
			if to[c] = NoRange; !r.Empty() {
				centre, half := v.Lanes[c].value(middle, v.zero), math.Abs(v.Lanes[c].weights[c])*float64(r.High-r.Low)/2
				to[c] = Range{float32(centre - half), float32(centre + half)}
			}
		}
		if v.resultant != nil {
			to[channels] = resultantRange(to, v.resultant)
		}
	}
	return out, nil
}

func resultantRange(lanes []Range, of []int) Range {
	var least, most float64
	for _, i := range of {
		r := lanes[i]
		if r.Empty() {
			return NoRange
		}
		near, far := float64(max(r.Low, -r.High, 0)), float64(max(-r.Low, r.High))
		least, most = least+near*near, most+far*far
	}
	return Range{float32(math.Sqrt(least)), float32(math.Sqrt(most))}
}

// filteredFrames is the longest span that is filtered sample by sample.
const filteredFrames = 1 << 19

// CanFilter reports whether Filtered works on a span.
func CanFilter(span signal.Span) bool { return span.Len() <= filteredFrames }

// Filtered is Envelope after a zero-phase low-pass filter. The recording stays as it is.
func (v View) Filtered(span signal.Span, columns int, cutoff float64) ([]Range, error) {
	margin := min(int64(2*v.Recording.Info().Rate/cutoff), filteredFrames/4)
	lanes, err := v.Samples(context.Background(), signal.Span{From: span.From - margin, To: span.To + margin})
	if err != nil {
		return nil, err
	}
	out := slices.Repeat([]Range{NoRange}, columns*len(lanes))
	for i, samples := range lanes {
		if err := signal.LowPass(samples, v.Recording.Info().Rate, cutoff); err != nil {
			return nil, err
		}
		for at, value := range samples[margin:][:span.Len()] {
			out[int(int64(at)*int64(columns)/span.Len())*len(lanes)+i].Join(Range{float32(value), float32(value)})
		}
	}
	return out, nil
}

// Rezero takes up the recording's present zero.
func (v *View) Rezero() { v.zero = v.Recording.Extent().Zero }
