package study_test

import (
	"math"
	"slices"
	"testing"

	"cutlab/app/study"
)

// Cuts follow Pz = 2000·t·S^exponent through the usual plan, but for those that are wrong by a factor.
func TestFarIsDerivedFromAllTheCuts(t *testing.T) {
	for name, c := range map[string]struct {
		cuts     int
		exponent float64
		wrong    map[int]float64
		far      []int
	}{
		"all sound":               {cuts: 48, exponent: 0.75},
		"an unusual metal":        {cuts: 48, exponent: 0.3},
		"one cut alone":           {cuts: 1, exponent: 0.75, wrong: map[int]float64{0: 3}},
		"two that disagree":       {cuts: 2, exponent: 0.75, wrong: map[int]float64{0: 2}, far: []int{0, 1}},
		"a wrong first cut":       {cuts: 3, exponent: 0.75, wrong: map[int]float64{0: 2}, far: []int{0}},
		"the depth left as it is": {cuts: 4, exponent: 0.75, wrong: map[int]float64{3: 0.5}, far: []int{3}},
		"within the scatter":      {cuts: 48, exponent: 0.75, wrong: map[int]float64{7: 1.15}},
		"a repeat of another tool": {
			cuts: 48, exponent: 0.75, wrong: map[int]float64{47: 1.3}, far: []int{47},
		},
		"a whole run": {
			cuts: 48, exponent: 0.75, wrong: map[int]float64{3: 1.5, 4: 1.5, 5: 1.5}, far: []int{3, 4, 5},
		},
	} {
		d := study.New()
		var cuts []*study.Cut
		for _, run := range d.Plan.Runs() {
			run.Cuts = make([]study.Cut, min(3, c.cuts-len(cuts)))
			for i := range run.Cuts {
				pz := 2000 * run.Levels[study.Depth] * math.Pow(run.Levels[study.Feed], c.exponent)
				if factor, wrong := c.wrong[len(cuts)]; wrong {
					pz *= factor
				}
				// A flag of an earlier day must not stay.
				run.Cuts[i] = study.Cut{Values: study.Values{study.Pz: pz}, Flags: []study.Flag{study.Far}}
				cuts = append(cuts, &run.Cuts[i])
			}
		}

		d.MarkFar()
		var far []int
		for i, cut := range cuts {
			if cut.Flagged(study.Far) {
				far = append(far, i)
			}
		}
		if !slices.Equal(far, c.far) {
			t.Errorf("%s: cuts %v are far, want %v", name, far, c.far)
		}
	}
}
