package calibration_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"cutlab/models/calibration"
	check "cutlab/models/internal/testcheck"
)

// points returns the points for a load, its reading, the next load, and so on.
func points(pairs ...float64) (p []calibration.Point) {
	for i := 0; i < len(pairs); i += 2 {
		p = append(p, calibration.Point{Load: pairs[i], Reading: pairs[i+1]})
	}
	return p
}

// twoCycles lies on reading = load/10, with a full scale of 100. The middle reads
// 49 and 49.4 going up and 51 and 50.6 coming down, so its mean is on the line.
func twoCycles() []calibration.Point {
	return points(0, 0, 500, 49, 1000, 100, 500, 51, 0, 0, 500, 49.4, 1000, 100, 500, 50.6, 0, 0)
}

// The errors are shares of full scale, whatever the zero, the sign of the channel and the least load.
func TestErrors(t *testing.T) {
	cases := []struct {
		name                string
		preload, zero, sign float64
	}{
		{name: "plain", sign: 1},
		{name: "with a zero", zero: 7, sign: 1},
		{name: "inverted", zero: 7, sign: -1},
		{name: "with a preload", preload: 200, sign: 1},
	}
	for _, c := range cases {
		taken := twoCycles()
		for i, p := range taken {
			taken[i] = calibration.Point{Load: p.Load + c.preload, Reading: c.zero + c.sign*p.Reading}
		}
		curve, err := calibration.FitCurve(taken)
		check.OK(t, err)

		check.Near(t, c.name+": sensitivity", curve.Sensitivity, c.sign*0.1, 1e-12)
		check.Near(t, c.name+": non-linearity", curve.NonLinearity, 0, 1e-12)
		check.Near(t, c.name+": hysteresis", curve.Hysteresis, 0.016, 1e-12)
		check.Near(t, c.name+": repeatability", curve.Repeatability, 0.004, 1e-12)
		check.Near(t, c.name+": uncertainty", curve.Uncertainty(), math.Hypot(0.016, 0.004), 1e-12)
		check.Near(t, c.name+": the load at 30 from the zero", curve.Load(c.zero+c.sign*30), c.preload+300, 1e-9)
	}
}

func TestOneLoadingShowsOnlyNonLinearity(t *testing.T) {
	// A bow of 3 over three points leaves the middle 2 from the line.
	bowed, err := calibration.FitCurve(points(0, 0, 500, 53, 1000, 100))
	check.OK(t, err)
	check.Near(t, "non-linearity", bowed.NonLinearity, 0.02, 1e-12)
	if !math.IsNaN(bowed.Hysteresis) || !math.IsNaN(bowed.Repeatability) {
		t.Errorf("one loading cannot show hysteresis or repeatability: %+v", bowed)
	}
}

func TestSlopeOfAnUnloadedChannel(t *testing.T) {
	slope, ok := calibration.Slope([]float64{0, 1000, 2000}, []float64{5, 4.7, 4.4})
	if !ok {
		t.Fatal("three loads give no slope")
	}
	check.Near(t, "slope", slope, -0.0003, 1e-15)

	if _, ok := calibration.Slope([]float64{100, 100}, []float64{1, 2}); ok {
		t.Error("one load gave a slope")
	}
}

func TestRefusals(t *testing.T) {
	_, err := calibration.FitCurve(points(5, 1, 5, 2))
	if !errors.Is(err, calibration.ErrTooFewLoads) {
		t.Errorf("one load: %v", err)
	}
	_, err = calibration.FitCurve(points(0, 1, 100, 1.01, 200, 0.99, 300, 1.005))
	if !errors.Is(err, calibration.ErrNoResponse) {
		t.Errorf("a dead channel: %v", err)
	}
	_, err = calibration.Compensation([][]float64{{1, 2}, {2, 4}})
	if !errors.Is(err, calibration.ErrSingular) {
		t.Errorf("equal channels: %v", err)
	}
}

func ExampleCompensation() {
	// A load on the first axis shows on the second channel at 5 %.
	m, _ := calibration.Compensation([][]float64{{2, 0}, {0.1, 2}})
	readings := []float64{2000, 100 + 600}
	fmt.Printf("%.0f\n", m[1][0]*readings[0]+m[1][1]*readings[1])
	// Output: 300
}
