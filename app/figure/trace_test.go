package figure

import (
	"image"
	"math"
	"math/rand/v2"
	"path/filepath"
	"testing"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// rigRate is the LTR212's, in frames a second.
const rigRate = 7680

// recorded returns the view of a reopened study with four channels.
func recorded(t testing.TB, seconds int, sample func(frame int) float64) trace.View {
	s, err := store.Create(filepath.Join(t.TempDir(), "s.cutlab"), study.New())
	ok(t, err)
	info := study.RecordingInfo{Rate: rigRate, Coded: true}
	for _, c := range study.Components {
		info.Channels = append(info.Channels, study.Channel{Component: c, Scale: 1})
	}
	recording, err := s.NewRecording(info)
	ok(t, err)

	channels := len(info.Channels)
	block := make([]float64, channels*rigRate)
	for second := range seconds {
		for i := range block {
			block[i] = sample(rigRate*second + i/channels)
		}
		recording.Append(int64(rigRate*second), block)
		if recording.Backlog() {
			ok(t, recording.Flush())
		}
	}
	ok(t, recording.Flush())
	ok(t, s.Close())

	reopened, err := store.Read(s.Path())
	ok(t, err)
	t.Cleanup(func() { _ = reopened.Close() })
	return trace.NewView(reopened.Data(), reopened.Recordings()[0], false)
}

func TestSpikeShowsAtEveryZoom(t *testing.T) {
	const spikeFrame, spikeHeight = 123_457, 1000
	view := recorded(t, 40, func(frame int) float64 {
		if frame == spikeFrame {
			return spikeHeight
		}
		return float64(frame % 3)
	})
	drawing := Trace{Style: Style{Size: 13}, View: view}
	picture := image.NewRGBA(image.Rect(0, 0, 900, 400))
	middle := picture.Rect.Dx() / 2

	for half := int64(8); half < 1e6; half *= 2 {
		drawing.Span = signal.Span{From: spikeFrame - half, To: spikeFrame + half}
		ok(t, drawing.Draw(picture))

		panel := drawing.Panels[0]
		seen := false
		for x := middle - 2; x < middle+2; x++ {
			seen = seen || picture.RGBAAt(x, panel.Y(spikeHeight)) == drawing.Style.Colour(study.Pz)
		}
		if !seen || panel.High < spikeHeight {
			t.Errorf("no spike in a view of %d frames", 2*half)
		}
	}
}

// BenchmarkFrame draws whole recordings at 1200×600, and the shorter one with gonum/plot too.
func BenchmarkFrame(b *testing.B) {
	const draws = 300
	rng := rand.New(rand.NewPCG(1, 1))
	cutEveryFiveSeconds := func(frame int) float64 {
		cutting := frame / (rigRate * 5 / 2) % 2
		return math.Round(1000*float64(cutting) + 15*rng.NormFloat64())
	}
	whole := func(seconds int) *Trace {
		view := recorded(b, seconds, cutEveryFiveSeconds)
		return &Trace{View: view, Span: signal.Span{To: int64(rigRate * seconds)}, Style: Style{Size: 13}}
	}
	tenSeconds := whole(10)
	hour := whole(3600)

	picture := image.NewRGBA(image.Rect(0, 0, 1200, 600))
	timeToDraw := func(drawing *Trace) float64 {
		start := time.Now()
		ok(b, drawing.Draw(picture))
		return time.Since(start).Seconds()
	}
	var ofTenSeconds, ofHour float64
	for range draws { // in turns, so that both meet the same load on the machine
		ofTenSeconds += timeToDraw(tenSeconds) / draws
		ofHour += timeToDraw(hour) / draws
	}

	b.ReportMetric(ofHour/ofTenSeconds, "hour/ten-seconds")
	b.ReportMetric(timeToPlotEverySample(b, tenSeconds)/ofHour, "gonum/hour")
}

func timeToPlotEverySample(b *testing.B, drawing *Trace) (seconds float64) {
	lanes, err := drawing.View.Samples(b.Context(), drawing.Span)
	ok(b, err)

	start := time.Now()
	p := plot.New()
	for _, samples := range lanes {
		points := make(plotter.XYs, len(samples))
		for i, v := range samples {
			points[i] = plotter.XY{X: float64(i), Y: v}
		}
		p.Add(&plotter.Line{XYs: points, LineStyle: plotter.DefaultLineStyle})
	}
	c, _ := Canvas(vg.Point{X: 1200, Y: 600}, 1, Style{})
	p.Draw(c)
	return time.Since(start).Seconds()
}
