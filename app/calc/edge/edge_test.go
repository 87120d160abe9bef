package edge

import (
	"math"
	"strings"
	"testing"

	"cutlab/app/acquire"
	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
	"cutlab/app/figure"
	"cutlab/app/study"
	"cutlab/device/lathe"
)

func TestThinRuns(t *testing.T) {
	d := study.New()
	d.Setup.Tool.EdgeRadius = new(160.0) // 0.3802·160 = 61 µm, and S = 0.08 at 45° cuts 57 µm
	if warning, thin := thinRuns(&d); len(thin) != 1 || !strings.Contains(warning, "run 6.") {
		t.Errorf("%v: %s", thin, warning)
	}

	d.Setup.Tool.EdgeRadius = new(140.0)
	if warning, _ := thinRuns(&d); warning != "" {
		t.Error(warning)
	}
}

func TestTheStoredRadiusIsInMicrons(t *testing.T) {
	d := study.New()
	d.Setup.Tool.EdgeRadius = new(50.0)
	k := calc.NewLab(&d, nil).Case(forces())
	calctest.Near(t, "ρ in mm", *k.Input("radius").Value, 0.05, 1e-12)
}

func TestTheLathesHiddenShearStressIsRecovered(t *testing.T) {
	t.Parallel()
	passes := []study.Inputs{
		{"rake": -5, "radius": 0.060, "feed": 1},
		{"rake": 0, "radius": 0.065, "feed": 2},
		{"rake": 5, "radius": 0.070, "feed": 1},
		{"rake": -5, "radius": 0.075, "feed": 2},
		{"rake": 0, "radius": 0.080, "feed": 1},
		{"rake": 5, "radius": 0.085, "feed": 2},
		{"rake": -5, "radius": 0.090, "feed": 1},
		{"rake": 0, "radius": 0.095, "feed": 2, "against": 1},
	}
	worst := 0.0
	for i, inputs := range passes {
		seed := uint64(i + 1)
		k := passOnTheLathe(t, seed, study.Model{Inputs: inputs})
		found := k.Quantity("shear_stress")
		hidden := lathe.TruthOfShear(seed)

		calctest.Near(t, "k", found, hidden, 0.05)
		if !k.Simulated || len(k.Warnings) > 0 {
			t.Errorf("seed %d: simulated %t, %q", seed, k.Simulated, k.Warnings)
		}
		worst = max(worst, math.Abs(found/hidden-1))
	}
	t.Logf("k is within %.2f %%", 100*worst)
}

// passOnTheLathe has the virtual lathe make the pass of some entries, and solves it.
func passOnTheLathe(t *testing.T, seed uint64, entries study.Model) *calc.Case {
	s := calctest.NewStudy(t)
	device := acquire.Usual(lathe.Address)
	device.Seed = seed
	device.Pace = 0

	planned := new(turningCase)
	declaration := calc.Calculator{Declare: func(k *calc.Case) {
		planned.Case = k
		planned.declare()
	}}
	declaration.Prepare(calc.NewLab(s.Data(), s), entries)
	pass, err := planned.plannedPass()
	calctest.OK(t, err)
	_, err = acquire.RecordPass(t.Context(), s, device, pass, planned.cut, func(float64) {})
	calctest.OK(t, err)

	k := turning(nil).Run(calc.NewLab(s.Data(), s), entries)
	calctest.OK(t, k.Err)
	return k
}

func TestToolsOnAnImage(t *testing.T) {
	t.Parallel()
	s := calctest.NewStudy(t)
	calctest.OK(t, setPicture(s, "edge.png", MadeUpPicture(), true))
	entries := s.Data().Models[RadiusKey].Clone()
	solve := func() *calc.Case { return radius(nil).Run(calc.NewLab(s.Data(), s), entries) }
	drag := func(name string, from, to figure.Point) *calc.Case {
		for _, tool := range solve().Views[0].Tools {
			if tool.Name == name {
				tool.Apply(&entries, from, to)
			}
		}
		return solve()
	}

	k := drag("Scale", onGraph(50, 100), onGraph(300, 101))
	calctest.Near(t, "scale, off any bar", *k.Input(scaleYKey).Value, 0.4, 1e-9)

	k = drag("Scale", onGraph(395, 440), onGraph(607, 441))
	calctest.Near(t, "scale, on the bar", *k.Input(scaleYKey).Value, 0.5, 1e-9)
	calctest.Near(t, "radius, with the caption left out", k.Quantity("radius"), 80, 0.05)

	k = drag("Crop", onGraph(100, 20), onGraph(260, 400))
	calctest.Near(t, "strips", k.Quantity("strips"), 10, 0)

	drag("Move the band", onGraph(0, 90), onGraph(0, 100))
	k = drag("Move the band", onGraph(0, 320), onGraph(0, 300))
	calctest.Near(t, "radius by hand", k.Quantity("radius"), 100/math.Sqrt2, 1e-9)

	usePoints(&entries)
	for angle := 0.5; angle < 2.6; angle += 0.3 {
		onCircle := onGraph(300+150*math.Cos(angle), 300-150*math.Sin(angle))
		k = drag("Mark points", onCircle, onCircle)
	}
	calctest.Near(t, "radius by points", k.Quantity("radius"), 75, 2e-3)
}
