package force_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cutlab/models/force"
)

func TestIntervals(t *testing.T) {
	fit, err := force.FitLog(example)
	ok(t, err)
	b := fit.Intervals() // t(0.975; 3) = 3.182446
	printed(t, "C from", b[0].Low, 0, "2926")
	printed(t, "x to", b[1].High, 4, "1.4228")
}

func TestPredictionHolds95Percent(t *testing.T) {
	rng, inside := rand.New(rand.NewPCG(3, 3)), 0
	cut := func(depth, run float64) float64 { return 900 * depth * math.Exp(run+0.03*rng.NormFloat64()) }
	for range 2000 {
		var runs []force.Run
		for i := range 30 {
			depth, run := 1+float64(i)/10, 0.03*rng.NormFloat64()
			runs = append(runs, force.Run{Levels: []float64{depth}, Cuts: []float64{cut(depth, run), cut(depth, run), cut(depth, run)}})
		}
		fit, err := force.FitLog(runs)
		ok(t, err)
		if b, p := fit.Prediction([]float64{5}, runs), cut(5, 0.03*rng.NormFloat64()); p > b.Low && p < b.High {
			inside++
		}
	}
	if inside < 1870 || inside > 1935 {
		t.Errorf("%d of 2000 new cuts fell inside", inside)
	}
}

func TestOutliers(t *testing.T) {
	if got := force.Outliers([]float64{0.01, -0.02, 0.3, 0, 0.015, -0.01, 0.02, -0.015, 0.05}); !slices.Equal(got, []int{2}) {
		t.Errorf("got %v, want the third", got)
	}
}

func TestQuantities(t *testing.T) {
	// 1700·b·a^0.75 at φ = 30°, where b = 2t and a = S/2.
	k, err := force.FitKienzle([]force.Run{{Levels: []float64{1, 2}, Cuts: []float64{3400}}, {Levels: []float64{4, 0.125}, Cuts: []float64{1700}}}, 30)
	ok(t, err)
	printed(t, "kc1.1", k.Specific, 3, "1700.000")
	printed(t, "mc", k.Exponent, 3, "0.250")
	printed(t, "V", force.Speed(100, 318.31), 1, "100.0")
	printed(t, "M", force.Torque(1000, 80), 1, "40.0")
	printed(t, "P", force.Resultant(200, 300, 600), 1, "700.0")
	printed(t, "N", force.Power(1200, 100), 1, "2000.0")
	printed(t, "Pz from a wattmeter", force.FromPower(2500, 0.8, 100), 1, "1200.0")
	printed(t, "normal force", force.Normal(300, 2, 0.25, 4, 1.5), 1, "1200.0")
}
