package catalogue

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"cutlab/app/calc"
	"cutlab/app/calc/calctest"
	"cutlab/app/figure"
	"cutlab/app/study"
)

// releasedKeys are the inputs and columns that studies of 0.1.0 may hold. Add to them, but never take one away.
var releasedKeys = map[study.ModelKey]string{
	"chip":           "mass length density depth feed rake section",
	"chip thickness": "chip-thickness notch thickness rake",
	"chip model":     "source speed feed rake plan-angle reduction coolant compression",
	"chip coolant":   "dry model active-sulphur bound-sulphur chlorine compression",
	"vibration": "diameter rpm feed depth chip-length compression roughness asymmetry margin " +
		"try-frequency try-amplitude",
	"thermal milling": "diameter plan-angle cut-width depth feed speed rake wedge wear compression " +
		"cutting-force thrust-force flank-friction work-conductivity work-diffusivity " +
		"tool-conductivity tool-diffusivity ambient limit temperature",
	"thermal steady": "thickness width speed rake wedge wear compression cutting-force thrust-force " +
		"flank-friction work-conductivity work-diffusivity tool-conductivity",
	"thermal cycle": "cut-time idle-time aspect fourier-rate",
	"edge radius": "method wedge tilt turned bar bar-across bar-down bar-column bar-row scale-x scale-y " +
		"band-from band-to crop-left crop-top crop-right crop-bottom column row",
	"edge forces": "radius rake friction width thickness shear-stress path kept entry-slope roughness speed",
	"edge turning": "diameter width allowance feed rpm against radius rake friction kept " +
		"sensor-angle gap-scale smoothing",
}

func TestReleasedKeysStay(t *testing.T) {
	for model, keys := range releasedKeys {
		k := Find(model).Prepare(calc.NewLab(new(study.Data), nil), study.Model{})
		declared := map[study.InputKey]bool{}
		for _, in := range slices.Concat(k.Inputs, k.Columns) {
			declared[in.Key] = true
		}
		for key := range strings.FieldsSeq(keys) {
			if !declared[study.InputKey(key)] {
				t.Errorf("%s has lost %s", model, key)
			}
		}
	}
}

// TestDeclarationsAreWhole catches the slips that a new calculator's declaration may have.
func TestDeclarationsAreWhole(t *testing.T) {
	seen := map[study.ModelKey]bool{}
	for _, c := range Fixed() {
		if seen[c.Key] || c.Title == "" || c.Caveat == "" {
			t.Errorf("%s needs a key of its own, a title and a caveat", c.Key)
		}
		seen[c.Key] = true

		k := c.Run(calc.NewLab(new(study.Data), nil), study.Model{})
		for _, in := range k.Inputs {
			if k.Input(in.Key) != in {
				t.Errorf("%s has %s twice", c.Key, in.Key)
			}
			if in.Options == nil && calc.Known(in.Default) && in.Possible(in.Default) != nil {
				t.Errorf("%s: the default of %s is impossible", c.Key, in.Key)
			}
		}
		if c.ExportHelp != "" && k.Err == nil && k.Export == nil {
			t.Errorf("%s has --out, and nothing to write", c.Key)
		}
	}
}

// Whatever a user types within the declared bounds, a calculator answers or refuses, and its graphs draw.
func TestAnyPossibleInputsCanBeDrawn(t *testing.T) {
	const (
		tries       = 30
		leastSolved = 5
	)
	for i, c := range Fixed() {
		lab := calc.NewLab(calctest.WithLaws(t), nil)
		if _, needsData := lab.Case(c).Err.(calc.NeedsError); needsData {
			continue
		}
		t.Run(string(c.Key), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(1, uint64(i)))
			solved := 0
			for range tries {
				k := c.Run(lab, extremeEntries(lab.Case(c), random))
				checkShown(t, k)
				if k.Err == nil {
					solved++
				}
			}
			if solved < leastSolved {
				t.Errorf("only %d are solved", solved)
			}
		})
	}
}

// extremeEntries puts about a sixth of a case's inputs at an end of their possible or their usual range.
func extremeEntries(k *calc.Case, random *rand.Rand) study.Model {
	var entries study.Model
	for _, in := range k.Inputs {
		if random.IntN(6) == 0 {
			ends := []float64{in.Bounds().Low, in.Bounds().High, in.Usual.Low, in.Usual.High}
			entries.Inputs.Set(in.Key, &ends[random.IntN(len(ends))])
		}
	}
	return entries
}

// checkShown reads a case's sentences, and draws its graphs.
func checkShown(t *testing.T, k *calc.Case) {
	text := k.Verdict + strings.Join(k.Warnings, "")
	if strings.Contains(text, "NaN") || strings.Contains(text, "%!") {
		t.Errorf("at %v: %s", k.Entries.Inputs, text)
	}

	style := figure.Style{Size: 10}
	for _, view := range k.Views {
		for _, g := range view.Figures(false) {
			canvas, _ := figure.Canvas(vg.Point{X: 240, Y: 160}, 1, style)
			g.Draw(canvas, style)
		}
	}
}

func TestATopicsWarningReachesThePlan(t *testing.T) {
	d := study.New()
	if warning := CheckPlan(&d); warning.Text != "" || len(warning.Runs) > 0 {
		t.Errorf("a new study has the warning %+v", warning)
	}

	d.Setup.Tool.EdgeRadius = new(160.0) // µm; too blunt for the least feed
	warning := CheckPlan(&d)
	if !strings.Contains(warning.Text, "run 6.") || len(warning.Runs) != 1 || warning.Why != "edge forces" {
		t.Errorf("a blunt edge has the warning %+v", warning)
	}
}
