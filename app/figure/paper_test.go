package figure

import (
	"bytes"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"cutlab/app/analysis"
	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

func exampleGraph(method analysis.Method, factor study.Factor) Graph {
	g, _ := ByFactor(analysis.Analyse(sample.WorkedExample(), analysis.Options{Method: method}).Fit(study.Pz), factor)
	return g
}

func drawing(g Graph, size vg.Point) []recorder.Action {
	var canvas recorder.Canvas
	g.Draw(draw.NewCanvas(&canvas, size.X, size.Y), Style{Size: 10})
	return canvas.Actions
}

// The ruler is laid on the strokes that are drawn, and knows nothing of the axes.
func TestARulerReadsTheExponent(t *testing.T) {
	slopes := map[study.Factor]float64{study.Depth: 0.979424, study.Feed: 0.716828} // NumPy's
	for factor, want := range slopes {
		for _, size := range []vg.Point{{X: 240, Y: 270}, {X: 1300, Y: 500}, {X: 300, Y: 900}} {
			actions := drawing(exampleGraph(analysis.Log, factor), size)
			i := slices.IndexFunc(actions, func(action recorder.Action) bool {
				stroke, isStroke := action.(*recorder.Stroke)
				return isStroke && len(stroke.Path) == curveSteps+1
			})

			line := actions[i].(*recorder.Stroke).Path
			legs := line[curveSteps].Pos.Sub(line[0].Pos)
			if got := float64(legs.Y / legs.X); math.Abs(got-want) > 1e-4 {
				t.Errorf("%s on %v: the ruler gives %.6f, want %g", factor, size, got, want)
			}
		}
	}
}

func TestEveryMethodShowsTheConstruction(t *testing.T) {
	for _, method := range analysis.Methods {
		g := exampleGraph(method, study.Feed)
		var texts []string
		for _, action := range drawing(g, vg.Point{X: 400, Y: 400}) {
			if writing, isText := action.(*recorder.FillString); isText {
				texts = append(texts, writing.String)
			}
		}

		for _, want := range []string{"C″ = 8977", "y = tan ψ = 0.72", "1"} {
			if !slices.Contains(texts, want) {
				t.Errorf("%s: %q is not among %q", method, want, texts)
			}
		}
	}
}

func TestASavedGraphTakesItsSizeAndLook(t *testing.T) {
	g := exampleGraph(analysis.Log, study.Depth)
	var file bytes.Buffer
	ok(t, Export(&file, g, ".png", Print{Width: 76.2, Height: 50.8, DPI: 100, FontSize: 7, Mono: true}))
	if !bytes.Contains(file.Bytes(), []byte("pHYs\x00\x00\x0f\x61")) { // 3937 to the metre
		t.Error("the file does not state its resolution")
	}

	picture, err := png.Decode(&file)
	ok(t, err)
	size := picture.Bounds().Size()
	if size.X != 300 || size.Y != 200 {
		t.Errorf("3 by 2 inches are %v", size)
	}
	for i := range size.X * size.Y {
		if r, g, b, _ := picture.At(i%size.X, i/size.X).RGBA(); r != g || g != b {
			t.Fatalf("pixel %d has colour", i)
		}
	}

	for _, p := range []Print{{Width: 30, Height: 30, DPI: 72, FontSize: 40}, {1000, 1000, 1200, 10, false}} {
		if Export(&file, g, ".png", p) == nil {
			t.Errorf("%+v is accepted", p)
		}
	}
}

func TestAGraphsDataSavesAsCSV(t *testing.T) {
	var file strings.Builder
	ok(t, exampleGraph(analysis.Log, study.Depth).WriteCSV(&file))
	for _, want := range []string{`layer,"t, mm","Pz, N"`, "cut,3,6230\n", "run mean,1,2100\n"} {
		if !strings.Contains(file.String(), want) {
			t.Errorf("%q is not in %s", want, &file)
		}
	}
}
