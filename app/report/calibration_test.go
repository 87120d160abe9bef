package report

import (
	"testing"

	"cutlab/app/study"
)

func TestAnAccuracyClassNeedsAllThreeErrors(t *testing.T) {
	for name, c := range map[string]struct {
		loads   []float64
		classed bool
	}{
		"three points": {loads: []float64{0, 100, 200}},
		"one cycle":    {loads: []float64{0, 100, 200, 100, 0}},
		"two cycles":   {loads: []float64{0, 100, 200, 100, 0, 100, 200, 100, 0}, classed: true},
	} {
		var points []study.Point
		for _, load := range c.loads {
			points = append(points, study.Point{Load: load, Readings: study.Values{study.Pz: load / 100}})
		}
		var calibration study.Calibration
		calibration.SetPoints(study.Pz, points)
		column, _ := calibrationColumn(&calibration, study.Pz)
		if class := column[len(column)-1]; (class != absent) != c.classed {
			t.Errorf("%s: the class is %q", name, class)
		}
	}
}
