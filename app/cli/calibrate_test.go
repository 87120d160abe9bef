package cli

import (
	"math"
	"os"
	"strings"
	"testing"
)

func TestCalibrateMatchesNIST(t *testing.T) {
	for _, c := range []struct {
		file, degree string
		certified    []float64
	}{
		{"nist/Norris.dat", "1", []float64{-0.262323073774029, 1.00211681802045}},
		{"nist/Pontius.dat", "2", []float64{6.73565789473684e-4, 7.32059160401003e-7, -3.16081871345029e-15}},
	} {
		text, err := os.ReadFile(public(t, c.file))
		ok(t, err)
		table := "reading load\n" + strings.Join(strings.Split(string(text), "\n")[60:], "\n")
		got := ask(t, "calibrate", write(t, "nist.txt", table), "--degree", c.degree).Coefficients
		for i, want := range c.certified {
			t.Logf("%s, coefficient %d: relative error %.1e", c.file, i, math.Abs(got[i]/want-1))
			near(t, c.file, got[i], want, 1e-10*math.Abs(want))
		}
	}
}

func TestCalibrate(t *testing.T) {
	a := ask(t, "calibrate", write(t, "c.csv", "Load (kgf);Reading\n0;1,5\n100;11,30665\n200;21,1133\n"))
	near(t, "zero", a.Coefficients[0], 1.5, 1e-9)
	near(t, "sensitivity", a.Coefficients[1], 0.01, 1e-12)

	oneLevel := write(t, "c.csv", "load,reading\n5,1\n5,2\n")
	refused(t, 1, []string{"too few levels"}, "calibrate", oneLevel)
	emptyCell := write(t, "c.csv", "load,reading\n0,1\n5,\n9,3\n")
	refused(t, 1, []string{"row 3", "column reading", "empty"}, "calibrate", emptyCell)
}
