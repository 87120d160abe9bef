// Package testcheck holds the comparisons that the models' tests share.
package testcheck

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// Printed fails unless each value is within one unit of the last digit of its
// reference. The references are written as they were printed, apart by spaces.
func Printed(t *testing.T, name, references string, got ...float64) {
	t.Helper()
	texts := strings.Fields(references)
	if len(texts) != len(got) {
		t.Fatalf("%s: %d values for %d references", name, len(got), len(texts))
	}
	for i, text := range texts {
		want, err := strconv.ParseFloat(text, 64)
		OK(t, err)
		_, decimals, _ := strings.Cut(text, ".")
		if !(math.Abs(got[i]-want) <= math.Pow(10, -float64(len(decimals)))) {
			t.Errorf("%s, value %d: %.8g, want %s", name, i+1, got[i], text)
		}
	}
}

// Near fails unless a value is within a tolerance of another.
func Near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: %.12g, want %.12g", name, got, want)
	}
}

// OK stops the test on an error.
func OK(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Random returns a seeded source of numbers spread evenly over a range.
func Random(seed uint64) func(low, high float64) float64 {
	rng := rand.New(rand.NewPCG(seed, 0))
	return func(low, high float64) float64 { return low + (high-low)*rng.Float64() }
}
