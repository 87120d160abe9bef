// Package trace shows a recording: zeroed, in forces, and at any zoom. It is
// part of the CutLab program, not a library.
package trace

import (
	"cmp"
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
	converter := d.RecordingConverter(info, info.Components())
	for i, channel := range info.Channels {
		lane := Lane{
			Name:      cmp.Or(string(channel.Component), channel.Name),
			Component: channel.Component,
			Unit:      channel.Unit,
			weights:   make([]float64, len(info.Channels)),
		}
		lane.weights[i] = 1
		if weights, calibrated := converter[channel.Component]; calibrated {
			lane.Unit = "N"
			if channel.Component == study.M {
				lane.Unit = "N·m"
			}
			for j, other := range info.Channels {
				lane.weights[j] = weights[other.Component]
			}
		}
		lane.Width = math.Abs(lane.weights[i]) * channel.Width()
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

// Rezero takes up the recording's present zero.
func (v *View) Rezero() { v.zero = v.Recording.Extent().Zero }
