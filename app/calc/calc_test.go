package calc

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"cutlab/app/acquire"
	"cutlab/app/figure"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
)

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t *testing.T, name string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %g, want %g", name, got, want)
	}
}

func newStudy(t *testing.T, d study.Data) *store.Study {
	s, err := store.Create(filepath.Join(t.TempDir(), "a.cutlab"), d)
	ok(t, err)
	t.Cleanup(func() { ok(t, s.Close()) })
	return s
}

// withLaws returns a study whose cuts follow Pz = 2000·t·S^0.8, Py = 0.3·Pz and Px = 0.4·Pz.
func withLaws(t testing.TB) *study.Data {
	d := study.New()
	for _, run := range d.Plan.Runs() {
		for c, share := range (study.Values{study.Pz: 1, study.Py: 0.3, study.Px: 0.4}) {
			ok(t, d.Plan.SetForce(run.ID, 0, c, new(share*2000*run.Levels[study.Depth]*math.Pow(run.Levels[study.Feed], 0.8))))
		}
	}
	return &d
}

func TestCalculatorsTakeTheStudysOwnValues(t *testing.T) {
	d := withLaws(t)
	d.SetModel("chip", study.Model{Inputs: study.Inputs{"mass": 500}})
	d.SetModel("thermal milling", study.Model{Inputs: study.Inputs{"cut-width": 125, "feed": 0.1 * math.Pi, "depth": 2}}) // a mean feed of 0.2
	lab := NewLab(d, nil)
	mill, shaken := lab.Case(milling()), lab.Case(vibrationTurning())
	near(t, "Pz", *mill.Input("cutting-force").Value, 4000*math.Pow(0.2, 0.8), 1e-9)
	near(t, "Pn", *mill.Input("thrust-force").Value, 2000*math.Pow(0.2, 0.8), 1e-9)
	near(t, "k", *mill.Input("compression").Value, 2.2748, 1e-5)
	near(t, "plain force", shaken.Quantity("simulated.plain_force"), 3000*math.Pow(0.15, 0.8), 1e-9)
	near(t, "peak force", shaken.Quantity("simulated.peak_ratio"), math.Pow(1.25, 0.8), 1e-9)
	entries := d.Models["thermal milling"].Clone()
	entries.Rows = []study.Inputs{{"temperature": 20 + mill.Quantity("temperature")/1.1}, {"speed": 50}}
	near(t, "deviation", milling().Solve(lab, entries).Quantity("deviation"), 10, 1e-9)
}

func TestThePapersMethodForTheChip(t *testing.T) {
	truth := func(l study.Levels) float64 {
		return 3.2 - 0.003*l[study.Speed] - l[study.Feed] + 0.5*l[study.Feed]*l[study.Feed] - 0.008*l[study.Rake]/0.4 + 1e-5*l[study.Rake]*l[study.PlanAngle]/0.16
	}
	d := study.New()
	series, _, err := study.ChipExperimentDesign().Series()
	ok(t, err)
	d.Plan.AddExperiment(series)
	for _, run := range d.Plan.Runs() {
		ok(t, d.Plan.SetResponse(run.ID, study.Compression, new(truth(run.Levels))))
	}
	at := study.Levels{study.Speed: 30, study.Feed: 0.35, study.Rake: 7.5, study.PlanAngle: 50}
	model := study.Model{Inputs: study.Inputs{"speed": 30, "rake": 7.5, "plan-angle": 50}}
	for _, p := range [][2]float64{{10, 0.3}, {30, -0.4}, {50, 0.2}, {100, 0}} {
		at[study.Speed] = p[0]
		model.Rows = append(model.Rows, study.Inputs{"speed": p[0], "compression": truth(at) + p[1]})
	}
	coolant := study.Model{Inputs: study.Inputs{"dry": 2, "chlorine": 10}}
	for _, x := range [][4]float64{{0, 0, 0, 2}, {1, 0, 0, 1.9}, {0, 0.5, 0, 1.96}, {0, 0, 10, 1.8}} {
		coolant.Rows = append(coolant.Rows, study.Inputs{"active-sulphur": x[0], "bound-sulphur": x[1], "chlorine": x[2], "compression": x[3]})
	}
	d.SetModel(ChipModelKey, model)
	d.SetModel("chip coolant", coolant)
	lab := NewLab(&d, nil)
	at[study.Speed] = 30
	near(t, "ξ", lab.Case(chipModel()).Quantity("compression"), (truth(at)-0.4)*(1-0.025-0.01-0.1), 1e-9)
	near(t, "the coefficient of γ/ψ", lab.chipSurface().Natural[3].Value, -0.008, 1e-9)
	at[study.Speed] = 200
	near(t, "ξ for another model, far past the plan", lab.compression(study.Levels{study.Speed: 3000}), truth(at)*0.865, 1e-9)
	model.Inputs["speed"] = 150
	if k := chipModel().Solve(lab, model); k.Quantity("built_up_edge") != 0 || !strings.Contains(strings.Join(k.Warnings, ""), "never beyond") {
		t.Errorf("past the measured speeds: %+v", k.Result.Warnings)
	}
}

func TestThinRuns(t *testing.T) {
	d := study.New()
	d.Setup.Tool.EdgeRadius = new(160.0) // 0.3802·160 = 61 µm, and S = 0.08 at 45° cuts 57 µm
	if warning, thin := ThinRuns(&d); len(thin) != 1 || !strings.Contains(warning, "run 6.") {
		t.Errorf("%v: %s", thin, warning)
	}
	d.Setup.Tool.EdgeRadius = new(140.0)
	if warning, _ := ThinRuns(&d); warning != "" {
		t.Error(warning)
	}
}

func TestTheLathesHiddenShearStressIsRecovered(t *testing.T) {
	worst := 0.0
	for seed := range uint64(8) {
		s, choice := newStudy(t, study.New()), acquire.Usual(lathe.Address)
		choice.Seed, choice.Pace = seed+1, 0
		entries := study.Model{Inputs: study.Inputs{"rake": float64(seed%3)*5 - 5, "radius": 0.06 + 0.005*float64(seed), "feed": 1 + float64(seed%2), "against": float64(seed / 7)}}
		pass, tool, err := edgeTurning().Declare(NewLab(s.Data(), s), entries).Tangential()
		ok(t, err)
		_, err = acquire.RecordPass(t.Context(), s, choice, pass, tool, func(float64) {})
		ok(t, err)
		k := edgeTurning().Solve(NewLab(s.Data(), s), entries)
		ok(t, k.Err)
		near(t, "k", k.Quantity("shear_stress"), lathe.TruthOfShear(choice.Seed), 0.05)
		if worst = max(worst, math.Abs(k.Quantity("shear_stress")/lathe.TruthOfShear(choice.Seed)-1)); !k.Simulated || len(k.Warnings) > 0 {
			t.Errorf("seed %d: simulated %t, %q", choice.Seed, k.Simulated, k.Warnings)
		}
	}
	t.Logf("k is within %.2f %%", 100*worst)
}

func TestToolsOnAnImage(t *testing.T) {
	s := newStudy(t, study.New())
	ok(t, SetPicture(s, "edge.png", MadeUpPicture(), true))
	entries := s.Data().Models[RadiusKey].Clone()
	use := func(tool int, from, to figure.Point) *Case {
		edgeRadius().Solve(NewLab(s.Data(), s), entries).Views[0].Tools[tool].Apply(&entries, from, to)
		return edgeRadius().Solve(NewLab(s.Data(), s), entries)
	}
	near(t, "scale, off any bar", *use(0, pt(50, -100), pt(300, -101)).Input("scale-y").Value, 0.4, 1e-9)
	k := use(0, pt(395, -440), pt(607, -441))
	near(t, "scale, on the bar", *k.Input("scale-y").Value, 0.5, 1e-9)
	near(t, "radius, with the caption left out", k.Quantity("radius"), 80, 0.05)
	near(t, "strips", use(1, pt(100, -20), pt(260, -400)).Quantity("strips"), 10, 0)
	use(2, pt(0, -90), pt(0, -100))
	near(t, "radius by hand", use(2, pt(0, -320), pt(0, -300)).Quantity("radius"), 100/math.Sqrt2, 1e-9)
	UsePoints(&entries)
	for angle := 0.5; angle < 2.6; angle += 0.3 {
		k = use(1, pt(0, 0), pt(300+150*math.Cos(angle), -300+150*math.Sin(angle)))
	}
	near(t, "radius by points", k.Quantity("radius"), 75, 2e-3)
}

// Whatever a user types within the declared bounds, a calculator answers or refuses, and its graphs draw.
func TestAnyPossibleInputsCanBeDrawn(t *testing.T) {
	rng, lab, style := rand.New(rand.NewPCG(1, 1)), NewLab(withLaws(t), nil), figure.Style{Size: 10}
	for _, c := range slices.DeleteFunc(Fixed(), func(c Calculator) bool { return c.Key == RadiusKey || c.Key == TurningKey || c.Key == "chip coolant" }) {
		solved := 0
		for range 30 {
			var entries study.Model
			for _, in := range c.Declare(lab, entries).Inputs {
				if values := []float64{in.Low, in.High, in.Usual[0], in.Usual[1]}; rng.IntN(6) == 0 {
					entries.Inputs.Set(in.Key, &values[rng.IntN(len(values))])
				}
			}
			k := c.Solve(lab, entries)
			if k.Err == nil {
				solved++
			}
			if text := k.Verdict + strings.Join(k.Warnings, ""); strings.Contains(text, "NaN") || strings.Contains(text, "%!") {
				t.Errorf("%s at %v: %s", c.Key, entries.Inputs, text)
			}
			for _, view := range k.Views {
				for _, g := range view.Figures(false) {
					canvas, _ := figure.Canvas(vg.Point{X: 240, Y: 160}, 1, style)
					g.Draw(canvas, style)
				}
			}
		}
		if solved < 5 {
			t.Errorf("%s solved only %d", c.Key, solved)
		}
	}
}

// BenchmarkSweep solves the mill, sweeps 100 speeds and draws the graph, as a move of a slider does.
func BenchmarkSweep(b *testing.B) {
	lab, style := NewLab(withLaws(b), nil), figure.Style{Size: 11.5}
	for name, drawn := range map[string]int{"solve and four sweeps": 0, "and draw one": 1, "and draw all four": 4} {
		b.Run(name, func(b *testing.B) {
			const moves = 20
			for b.Loop() {
				for move := range moves {
					k := milling().Solve(lab, study.Model{Inputs: study.Inputs{"speed": float64(100 + move)}})
					for _, g := range k.Views[2].Figures(false)[:drawn] {
						canvas, _ := figure.Canvas(vg.Point{X: 305, Y: 240}, 1, style)
						g.Draw(canvas, style)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Milliseconds())/moves/float64(b.N), "ms/move")
		})
	}
}
