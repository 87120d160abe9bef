// Package calctest is the studies and checks that the calculators' tests share.
// It is part of the CutLab program, not a library.
package calctest

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/calc"
	"cutlab/app/store"
	"cutlab/app/study"
)

// OK ends a test at an error.
func OK(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Near checks that a value is within a share of the wanted one.
func Near(t testing.TB, name string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %g, want %g", name, got, want)
	}
}

// Warns reports whether one of a case's warnings has some words.
func Warns(k *calc.Case, words string) bool {
	return strings.Contains(strings.Join(k.Warnings, " "), words)
}

// NewStudy returns a new study in a file that goes with the test.
func NewStudy(t testing.TB) *store.Study {
	s, err := store.Create(filepath.Join(t.TempDir(), "a.cutlab"), study.New())
	OK(t, err)
	t.Cleanup(func() { OK(t, s.Close()) })
	return s
}

// WithLaws returns a study whose cuts follow Pz = 2000·t·S^0.8, Py = 0.3·Pz and Px = 0.4·Pz.
func WithLaws(t testing.TB) *study.Data {
	d := study.New()
	shares := study.Values{study.Pz: 1, study.Py: 0.3, study.Px: 0.4}
	for _, run := range d.Plan.Runs() {
		pz := 2000 * run.Levels[study.Depth] * math.Pow(run.Levels[study.Feed], 0.8)
		for component, share := range shares {
			OK(t, d.Plan.SetForce(run.ID, 0, component, new(share*pz)))
		}
	}
	return &d
}

// WithCompressions returns a study with the B4 experiment on chip compression, measured by a function.
func WithCompressions(t testing.TB, compression func(study.Levels) float64) *study.Data {
	d := study.New()
	series, _, err := study.ChipExperimentDesign().Series()
	OK(t, err)
	d.Plan.AddExperiment(series)
	for _, run := range d.Plan.Runs() {
		OK(t, d.Plan.SetResponse(run.ID, study.Compression, new(compression(run.Levels))))
	}
	return &d
}
