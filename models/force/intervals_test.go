package force_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cutlab/models/force"
	check "cutlab/models/internal/testcheck"
)

// The expected figures were computed with NumPy and SciPy; t(0.975; 3) = 3.182446.
func TestIntervals(t *testing.T) {
	fit, err := force.FitLog(example)
	check.OK(t, err)
	b := fit.Intervals()
	printed(t, "C from", b[0].Low, 0, "2926")
	printed(t, "C to", b[0].High, 0, "8188")
	printed(t, "x from", b[1].Low, 4, "0.5011")
	printed(t, "x to", b[1].High, 4, "1.4228")
	printed(t, "y from", b[2].Low, 4, "0.4248")
	printed(t, "y to", b[2].High, 4, "1.0414")

	oneCut := fit.Prediction([]float64{4, 0.6}, example)
	printed(t, "a cut from", oneCut.Low, 0, "6630")
	printed(t, "a cut to", oneCut.High, 0, "24602")
}

func TestPredictionHolds95Percent(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	scatter := func() float64 { return 0.03 * rng.NormFloat64() }
	cut := func(depth, runError float64) float64 { return 900 * depth * math.Exp(runError+scatter()) }

	inside := 0
	for range 2000 {
		var runs []force.Run
		for i := range 30 {
			depth := 1 + float64(i)/10
			runError := scatter()
			cuts := []float64{cut(depth, runError), cut(depth, runError), cut(depth, runError)}
			runs = append(runs, force.Run{Levels: []float64{depth}, Cuts: cuts})
		}
		fit, err := force.FitLog(runs)
		check.OK(t, err)

		bounds := fit.Prediction([]float64{5}, runs)
		next := cut(5, scatter())
		if next > bounds.Low && next < bounds.High {
			inside++
		}
	}
	if inside < 1870 || inside > 1935 {
		t.Errorf("%d of 2000 new cuts fell inside", inside)
	}
}

func TestOutliers(t *testing.T) {
	got := force.Outliers([]float64{0.01, -0.02, 0.3, 0, 0.015, -0.01, 0.02, -0.015, 0.05})
	if !slices.Equal(got, []int{2}) {
		t.Errorf("got %v, want the third", got)
	}

	// The median is 0 and the MAD 1, so the limit is 3.5/0.6745 = 5.19.
	got = force.Outliers([]float64{-5.1, -1, -1, -1, 0, 1, 1, 1, 5.3})
	if !slices.Equal(got, []int{8}) {
		t.Errorf("at the limit: got %v, want the last", got)
	}
}

func TestQuantities(t *testing.T) {
	// 1700·b·a^0.75 at φ = 30°, where b = 2t and a = S/2.
	k, err := force.FitKienzle([]force.Run{single(1, 2, 3400), single(4, 0.125, 1700)}, 30)
	check.OK(t, err)
	printed(t, "kc1.1", k.Specific, 3, "1700.000")
	printed(t, "mc", k.Exponent, 3, "0.250")
	printed(t, "V", force.Speed(100, 318.31), 1, "100.0")
	printed(t, "M", force.Torque(1000, 80), 1, "40.0")
	printed(t, "P", force.Resultant(200, 300, 600), 1, "700.0")
	printed(t, "N", force.Power(1200, 100), 1, "2000.0")
	printed(t, "Pz from a wattmeter", force.FromPower(2500, 0.8, 100), 1, "1200.0")
	printed(t, "normal force", force.Normal(300, 2, 0.25, 4, 1.5), 1, "1200.0")
}
