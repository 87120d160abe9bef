package trace_test

import (
	"context"
	"math"
	"testing"

	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// constant is a recording whose readings never change.
type constant struct {
	readings, zero []float64
}

func (c constant) Info() study.RecordingInfo {
	channels := []study.Channel{{Component: study.Pz}, {Component: study.Py}}
	return study.RecordingInfo{Rate: 1, Instrument: "rig", Channels: channels}
}

func (c constant) Extent() study.Extent { return study.Extent{End: 1, Zero: c.zero} }

func (c constant) Scan(_ context.Context, _ signal.Span, visit func(int64, []float64) error) error {
	return visit(0, c.readings)
}

func (c constant) Envelope(span signal.Span, ranges []trace.Range) error {
	samples := func(span signal.Span, visit func(int64, []float64) error) error {
		return c.Scan(context.Background(), span, visit)
	}
	return trace.NewPyramid(len(c.readings), 1, nil).Envelope(span, ranges, samples)
}

func TestAViewShowsForcesFromTheZeroAndTheirResultant(t *testing.T) {
	var d study.Data
	d.SetCalibration(study.Calibration{Instrument: "rig", Certified: study.Values{study.Pz: 0.01, study.Py: -0.02}})
	view := trace.NewView(&d, constant{readings: []float64{5, -8}, zero: []float64{1, -2}}, true)
	span := signal.Span{To: 1}
	stats, err := view.Stats(t.Context(), span)
	if err != nil {
		t.Fatal(err)
	}
	ranges, err := view.Envelope(span, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	for lane, want := range []float64{400, 300, 500} {
		if math.Abs(stats[lane].Mean-want) > 1e-9 || math.Abs(float64(ranges[lane].High)-want) > 1e-3 {
			t.Errorf("%s is %g, drawn at %v; want %g", view.Lanes[lane].Name, stats[lane].Mean, ranges[lane], want)
		}
	}
}
