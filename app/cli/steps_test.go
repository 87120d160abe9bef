package cli

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
)

// The default plan's first series has five depths. Its first pass stops after
// three levels, and its second has one level too many.
func TestAMiscountedPassShiftsNoOther(t *testing.T) {
	levels := []float64{250, 480, 700, 910, 1120, 1350}
	var loads []loadedStretch
	for pass, count := range []int{3, 6, 5} {
		for i, level := range levels[:count] {
			from := float64(4 + 22*pass + 3*i)
			loads = append(loads, loadedStretch{from, from + 3, level})
		}
	}
	file := playable(t, "passes.csv", 100, loads...)
	imported := filepath.Join(t.TempDir(), "imported.cutlab")
	ask(t, "import", imported, file, "--newtons", "--steps")
	played := filepath.Join(t.TempDir(), "played.cutlab")
	play(t, played, file, "--cuts", "--newtons", "--steps")

	for _, path := range []string{imported, played} {
		s, err := store.Read(path)
		ok(t, err)
		d := s.Data()
		ok(t, s.Close())
		if !slices.ContainsFunc(d.Aside, func(a study.Aside) bool { return a.Why == study.NoRun }) {
			t.Errorf("%s: the sixth level is not set aside", filepath.Base(path))
		}
		var flagged, sound int
		for i, run := range d.Plan.Series[0].Runs {
			for _, cut := range run.Cuts {
				if pz := cut.Values[study.Pz]; math.Abs(pz/levels[i]-1) > 0.01 {
					t.Errorf("%s: run %d has %.0f N, want %g", filepath.Base(path), i+1, pz, levels[i])
				}
				if cut.Flagged(study.Miscounted) {
					flagged++
				} else {
					sound++
				}
			}
		}
		if flagged != 3+5 || sound != 5 || d.Plan.Cuts() != 13 {
			t.Errorf("%s: %d flagged and %d sound cuts of %d", filepath.Base(path), flagged, sound, d.Plan.Cuts())
		}
	}
}
