package figure

import (
	"bytes"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"cutlab/app/analysis"
	"cutlab/app/analysis/sample"
	"cutlab/app/notation"
	"cutlab/app/study"
)

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestLogPaper(t *testing.T) {
	from, to, ticks := logPaper(0.08, 0.5, 4)
	if math.Abs(from-0.07)+math.Abs(to-0.6) > 1e-12 || len(ticks) != 9 {
		t.Errorf("%d rules from %g to %g", len(ticks), from, to)
	}

	var labels []string
	for _, tick := range ticks {
		if tick.Label != "" {
			labels = append(labels, tick.Label)
		}
	}
	if !slices.Equal(labels, []string{"0.1", "0.2", "0.3", "0.5"}) {
		t.Errorf("the labels are %q", labels)
	}
}

func TestExport(t *testing.T) {
	awkward := Graph{
		Title:  "Сила <γ> & 😀",
		X:      Axis{Log: true},
		Layers: []Layer{{Points: []Point{{X: 1, Y: 2}, {X: 0, Y: math.NaN()}}}},
	}
	export := func(extension string) *bytes.Buffer {
		var file bytes.Buffer
		ok(t, Export(&file, awkward, extension, Print{Width: 127, Height: 100, DPI: 300, FontSize: 9}))
		return &file
	}

	for extension, want := range map[string]string{".svg": "Сила &lt;γ&gt; &amp;", ".pdf": "%PDF"} {
		if !strings.Contains(export(extension).String(), want) {
			t.Errorf("%s lacks %q", extension, want)
		}
	}
	size, err := png.DecodeConfig(export(".png"))
	if err != nil || size.Width != 1500 {
		t.Errorf("PNG: %+v, %v", size, err)
	}
}

func pointsMarked(g Graph, mark Mark) (points []Point) {
	for _, layer := range g.Layers {
		if layer.Mark == mark {
			points = append(points, layer.Points...)
		}
	}
	return points
}

func TestASeriesShowsItsMeansAndItsLine(t *testing.T) {
	d := sample.WorkedExample()
	first := &d.Plan.Series[0].Runs[0]
	first.Cuts = append(first.Cuts, study.Cut{ID: 99, Values: study.Values{study.Pz: 9000}, Excluded: true})
	g, _ := ByFactor(analysis.Analyse(d, analysis.Options{}).Fit(study.Pz), study.Depth)

	if got := pointsMarked(g, Rings); !slices.Equal(got, []Point{{X: 1, Y: 2100}, {X: 2, Y: 4000}, {X: 3, Y: 6200}}) {
		t.Errorf("the means are %v", got)
	}
	if got := pointsMarked(g, Crosses); !slices.Equal(got, []Point{{X: 1, Y: 9000, Cut: 99}}) {
		t.Errorf("the excluded cuts are %v", got)
	}
	if got := notation.Plain(g.Layers[0].Name); !strings.HasSuffix(got, "·t^0.979") { // NumPy's slope is 0.979424
		t.Errorf("the line is named %s", got)
	}
}

func TestAClickFindsTheNearestCut(t *testing.T) {
	cuts := []Point{{X: 1, Y: 100, Cut: 1}, {X: 2, Y: 200, Cut: 2}, {X: 2, Y: 202, Cut: 3}}
	g := Graph{X: Axis{Log: true}, Y: Axis{Log: true}, Layers: []Layer{{Points: cuts}}}
	style := Style{Size: 12}
	c, _ := Canvas(vg.Point{X: 400, Y: 300}, 1, style)
	frame := g.Plot(c, style)

	click := frame.At(cuts[2])
	if got := g.CutsNear(frame, click, 10); !slices.Equal(got, []int{3, 2}) {
		t.Errorf("the click finds %v", got)
	}
	if back := frame.Value(click); math.Abs(back.X-2)+math.Abs(back.Y-202) > 1e-9 {
		t.Errorf("the click is at %v", back)
	}
}

func TestContoursLieAtTheirLevels(t *testing.T) {
	g := Contours(Point{}, Point{X: 4, Y: 2}, func(x, y float64) float64 { return x + 2*y }) // from 0 to 8

	points := pointsMarked(g, Segments)
	for _, p := range points {
		if level := p.X + 2*p.Y; math.Abs(level-math.Round(level)) > 1e-9 {
			t.Fatalf("%v is on no line of a whole value", p)
		}
	}
	if len(points) == 0 {
		t.Error("there are no lines")
	}
}
