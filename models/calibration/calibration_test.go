package calibration_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"cutlab/models/calibration"
)

func points(pairs ...float64) (p []calibration.Point) {
	for i := 0; i < len(pairs); i += 2 {
		p = append(p, calibration.Point{Load: pairs[i], Reading: pairs[i+1]})
	}
	return p
}

func TestErrors(t *testing.T) {
	// Two cycles on reading = load/10, full scale 100. The middle reads 49 and
	// 49.4 going up and 51 and 50.6 coming down, so its mean is on the line.
	c, err := calibration.FitCurve(points(0, 0, 500, 49, 1000, 100, 500, 51, 0, 0, 500, 49.4, 1000, 100, 500, 50.6, 0, 0))
	if err != nil {
		t.Fatal(err)
	}
	// A bow of 3 over three points leaves the middle 2 from the line.
	bowed, err := calibration.FitCurve(points(0, 0, 500, 53, 1000, 100))
	if err != nil {
		t.Fatal(err)
	}
	for name, v := range map[string][2]float64{
		"sensitivity": {c.Sensitivity, 0.1}, "non-linearity": {c.NonLinearity, 0}, "hysteresis": {c.Hysteresis, 0.016},
		"repeatability": {c.Repeatability, 0.004}, "uncertainty": {c.Uncertainty(), math.Hypot(0.016, 0.004)},
		"bow": {bowed.NonLinearity, 0.02},
	} {
		if !(math.Abs(v[0]-v[1]) < 1e-12) {
			t.Errorf("%s = %g, want %g", name, v[0], v[1])
		}
	}
	if !math.IsNaN(bowed.Hysteresis) || !math.IsNaN(bowed.Repeatability) {
		t.Errorf("one loading cannot show hysteresis or repeatability: %+v", bowed)
	}
}

func TestRefusals(t *testing.T) {
	if _, err := calibration.FitCurve(points(5, 1, 5, 2)); !errors.Is(err, calibration.ErrTooFewLoads) {
		t.Errorf("one load: %v", err)
	}
	if _, err := calibration.FitCurve(points(0, 1, 100, 1.01, 200, 0.99, 300, 1.005)); !errors.Is(err, calibration.ErrNoResponse) {
		t.Errorf("a dead channel: %v", err)
	}
	if _, err := calibration.Compensation([][]float64{{1, 2}, {2, 4}}); !errors.Is(err, calibration.ErrSingular) {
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
