package analysis

import (
	"testing"

	"cutlab/app/analysis/sample"
	"cutlab/app/study"
)

func TestFar(t *testing.T) {
	d := sample.Study(sample.Series(study.Depth, sample.Run(sample.At(1, 0.2), 500, 9000)))
	sample.Cut(d, 1, 2).Flags = []study.Flag{study.Overloaded} // so it is no guide

	cases := []struct {
		depth, pz float64
		far       bool
	}{
		{depth: 1, pz: 590, far: false},
		{depth: 1, pz: 610, far: true},
		{depth: 1, pz: -500, far: true},
		{depth: 2, pz: 1000, far: false},
		{depth: 2, pz: 500, far: true}, // the depth was not changed
	}
	for _, c := range cases {
		if got := Far(d, sample.At(c.depth, 0.2), c.pz); got != c.far {
			t.Errorf("%g N at t = %g mm: far is %t", c.pz, c.depth, got)
		}
	}

	if Far(sample.Study(), sample.At(1, 0.2), 500) {
		t.Error("the first cut is far from nothing")
	}
}
