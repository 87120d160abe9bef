package thermal

import (
	"math"
	"testing"

	"gonum.org/v1/plot/vg"

	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
	"cutlab/app/figure"
	"cutlab/app/study"
)

// slot is a cut as wide as the cutter, whose mean feed is 2/π of the feed per tooth: 0.2 mm.
func slot() study.Model {
	return study.Model{Inputs: study.Inputs{"cut-width": 125, "feed": 0.1 * math.Pi, "depth": 2}}
}

func TestTheMillTakesTheStudysOwnValues(t *testing.T) {
	d := calctest.WithLaws(t)
	d.SetModel("chip", study.Model{Inputs: study.Inputs{"mass": 500}})
	k := milling().Run(calc.NewLab(d, nil), slot())

	pz := 2000 * 2 * math.Pow(0.2, 0.8)
	calctest.Near(t, "Pz", *k.Input(cuttingForceKey).Value, pz, 1e-9)
	calctest.Near(t, "Pn", *k.Input(thrustForceKey).Value, math.Hypot(0.3, 0.4)*pz, 1e-9)
	calctest.Near(t, "k", *k.Input(compressionKey).Value, 2.2748, 1e-5)
}

func TestTheDeviationIsAShareOfTheMeasuredRise(t *testing.T) {
	const ambient = 20
	lab := calc.NewLab(calctest.WithLaws(t), nil)
	entries := slot()
	rise := milling().Run(lab, entries).Quantity("temperature")

	entries.Rows = []study.Inputs{
		{"temperature": ambient + rise/1.1},
		{"speed": 50}, // not complete
	}
	calctest.Near(t, "deviation", milling().Run(lab, entries).Quantity("deviation"), 10, 1e-9)
}

// A measurement at another feed is compared with the mill as it would be at that
// feed: with the study's laws, or with typed forces grown by the handbook's power.
func TestForcesFollowAChangedFeed(t *testing.T) {
	const ambient = 20
	growth := math.Pow(2, 0.75)
	cases := map[string]struct {
		data    *study.Data
		doubled study.Inputs
	}{
		"by the laws": {
			data:    calctest.WithLaws(t),
			doubled: study.Inputs{"feed": 0.5},
		},
		"by the handbook": {
			data:    new(study.Data),
			doubled: study.Inputs{"feed": 0.5, "cutting-force": 1100 * growth, "thrust-force": 500 * growth},
		},
	}
	for name, c := range cases {
		lab := calc.NewLab(c.data, nil)
		rise := milling().Run(lab, study.Model{Inputs: c.doubled}).Quantity("temperature")
		measured := study.Model{Rows: []study.Inputs{{"feed": 0.5, "temperature": ambient + rise/1.1}}}
		calctest.Near(t, name, milling().Run(lab, measured).Quantity("deviation"), 10, 1e-9)
	}
}

func TestFlankFrictionFollowsAChangedWear(t *testing.T) {
	const ambient = 20
	lab := calc.NewLab(new(study.Data), nil)
	twiceTheDefaults := study.Inputs{"wear": 0.6, "flank-friction": 200}
	rise := milling().Run(lab, study.Model{Inputs: twiceTheDefaults}).Quantity("temperature")

	measured := study.Model{Rows: []study.Inputs{{"wear": 0.6, "temperature": ambient + rise/1.1}}}
	calctest.Near(t, "deviation", milling().Run(lab, measured).Quantity("deviation"), 10, 1e-9)
}

// BenchmarkSweep solves the mill, sweeps four inputs and draws graphs, as a move of a slider does.
func BenchmarkSweep(b *testing.B) {
	const (
		moves      = 20
		sweepsView = 2
	)
	lab := calc.NewLab(calctest.WithLaws(b), nil)
	style := figure.Style{Size: 11.5}
	move := func(speed float64, drawn int) {
		k := milling().Run(lab, study.Model{Inputs: study.Inputs{"speed": speed}})
		for _, g := range k.Views[sweepsView].Figures(false)[:drawn] {
			canvas, _ := figure.Canvas(vg.Point{X: 305, Y: 240}, 1, style)
			g.Draw(canvas, style)
		}
	}

	graphsDrawn := map[string]int{"solve and four sweeps": 0, "and draw one": 1, "and draw all four": 4}
	for name, drawn := range graphsDrawn {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for i := range moves {
					move(float64(100+i), drawn)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Milliseconds())/moves/float64(b.N), "ms/move")
		})
	}
}
