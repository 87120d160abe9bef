package figure

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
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

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestLogPaper(t *testing.T) {
	from, to, ticks := logPaper(0.08, 0.5, 4)
	var labels []string
	for _, tick := range ticks {
		if tick.Label != "" {
			labels = append(labels, tick.Label)
		}
	}
	if got := strings.Join(labels, " "); math.Abs(from-0.07)+math.Abs(to-0.6) > 1e-12 || len(ticks) != 9 || got != "0.1 0.2 0.3 0.5" {
		t.Errorf("%g to %g, %d rules, labels %s", from, to, len(ticks), got)
	}
}

func TestExport(t *testing.T) {
	g := Graph{Title: "Сила <γ> & 😀", X: Axis{Log: true}, Layers: []Layer{{Points: []Point{{X: 1, Y: 2}, {X: 0, Y: math.NaN()}}}}}
	var out bytes.Buffer
	for extension, want := range map[string]string{".svg": "Сила &lt;γ&gt; &amp;", ".pdf": "%PDF"} {
		out.Reset()
		if ok(t, Export(&out, g, extension)); !strings.Contains(out.String(), want) {
			t.Errorf("%s lacks %q", extension, want)
		}
	}
	out.Reset()
	ok(t, Export(&out, g, ".png"))
	if size, err := png.DecodeConfig(&out); err != nil || size.Width != 1680 {
		t.Errorf("PNG: %+v, %v", size, err)
	}
}

// recorded returns the view of a reopened study with four channels at 7680 Hz.
func recorded(t testing.TB, seconds int, sample func(frame int) float64) trace.View {
	s, err := store.Create(filepath.Join(t.TempDir(), "s.cutlab"), study.New())
	ok(t, err)
	info := study.RecordingInfo{Rate: 7680, Coded: true}
	for _, c := range study.Components {
		info.Channels = append(info.Channels, study.Channel{Component: c, Scale: 1})
	}
	r, err := s.NewRecording(info)
	ok(t, err)
	block := make([]float64, 4*7680)
	for second := range seconds {
		for i := range block {
			block[i] = sample(7680*second + i/4)
		}
		if r.Append(int64(7680*second), block); r.Backlog() {
			ok(t, r.Flush())
		}
	}
	ok(t, r.Flush())
	ok(t, s.Close())
	s, err = store.Read(s.Path())
	ok(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return trace.NewView(s.Data(), s.Recordings()[0], false)
}

func TestSpikeShowsAtEveryZoom(t *testing.T) {
	const spike = 123_457
	trace := Trace{Style: Style{Size: 13}, View: recorded(t, 40, func(frame int) float64 {
		if frame == spike {
			return 1000
		}
		return float64(frame % 3)
	})}
	img := image.NewRGBA(image.Rect(0, 0, 900, 400))
	for half := int64(8); half < 1e6; half *= 2 {
		trace.Span = signal.Span{From: spike - half, To: spike + half}
		ok(t, trace.Draw(img))
		panel, seen := trace.Panels[0], false
		for x := 448; x <= 451; x++ {
			seen = seen || img.RGBAAt(x, panel.Y(1000)) == trace.Style.Colour(study.Pz)
		}
		if !seen || panel.High < 1000 {
			t.Errorf("no spike in a view of %d frames", 2*half)
		}
	}
}

// BenchmarkFrame draws whole recordings at 1200×600, and the shorter one with gonum/plot too.
func BenchmarkFrame(b *testing.B) {
	rng, img := rand.New(rand.NewPCG(1, 1)), image.NewRGBA(image.Rect(0, 0, 1200, 600))
	noise := func(frame int) float64 { return math.Round(float64(frame/19200%2)*1000 + 15*rng.NormFloat64()) } // a cut every 5 s
	var traces [2]Trace
	for i, seconds := range []int{10, 3600} {
		traces[i] = Trace{View: recorded(b, seconds, noise), Span: signal.Span{To: int64(7680 * seconds)}, Style: Style{Size: 13}}
	}
	var took [2]time.Duration
	for range 300 { // in turns, so that both meet the same load on the machine
		for i := range traces {
			start := time.Now()
			ok(b, traces[i].Draw(img))
			took[i] += time.Since(start) / 300
		}
	}
	lanes, err := traces[0].View.Samples(b.Context(), traces[0].Span)
	ok(b, err)
	start, p := time.Now(), plot.New()
	for _, samples := range lanes {
		points := make(plotter.XYs, len(samples))
		for i, v := range samples {
			points[i] = plotter.XY{X: float64(i), Y: v}
		}
		p.Add(&plotter.Line{XYs: points, LineStyle: plotter.DefaultLineStyle})
	}
	c, _ := Canvas(vg.Point{X: 1200, Y: 600}, 1, Style{})
	p.Draw(c)
	b.ReportMetric(float64(took[1])/float64(took[0]), "hour/ten-seconds")
	b.ReportMetric(float64(time.Since(start))/float64(took[1]), "gonum/hour")
}
