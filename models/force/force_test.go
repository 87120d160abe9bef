package force_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"cutlab/models/force"
	check "cutlab/models/internal/testcheck"
)

// example is the lab manual's worked example; the levels are t and S. The
// expected figures were computed with NumPy and SciPy.
var example = []force.Run{
	{Levels: []float64{1, 0.3}, Cuts: []float64{2500, 1900, 1900}},
	{Levels: []float64{2, 0.3}, Cuts: []float64{4000, 4100, 3900}},
	{Levels: []float64{3, 0.3}, Cuts: []float64{6200, 6230, 6170}},
	{Levels: []float64{2, 0.1}, Cuts: []float64{1920, 1810, 1670}},
	{Levels: []float64{2, 0.3}, Cuts: []float64{4200, 2800, 2900}},
	{Levels: []float64{2, 0.5}, Cuts: []float64{6000, 5810, 6190}},
}

// printed checks that got rounds to the digits of want.
func printed(t *testing.T, name string, got float64, decimals int, want string) {
	t.Helper()
	if s := fmt.Sprintf("%.*f", decimals, got); s != want {
		t.Errorf("%s = %s, want %s", name, s, want)
	}
}

// single returns a run of one cut at a depth and a feed.
func single(depth, feed, cut float64) force.Run {
	return force.Run{Levels: []float64{depth, feed}, Cuts: []float64{cut}}
}

func TestWorkedExampleLaws(t *testing.T) {
	logs, err := force.FitLog(example)
	check.OK(t, err)
	forces, err := force.FitForces(example)
	check.OK(t, err)
	series := []force.Series{{Factor: 0, Runs: example[:3]}, {Factor: 1, Runs: example[3:]}}
	lines := make([]force.Line, 2)
	for i, s := range series {
		lines[i], err = s.Line()
		check.OK(t, err)
	}
	graphical, err := force.FitGraphical(series, lines)
	check.OK(t, err)
	given := force.Law{C: 5170, Exponents: []float64{0.96, 0.75}}

	laws := []struct {
		name                 string
		law                  force.Law
		c, x, y, residual, f string
	}{
		{"graphical", graphical.Law, "4742.256", "0.979424", "0.716828", "", ""},
		{"logarithms", logs.Law, "4895.043", "0.961938", "0.733131", "211589.3", "1.6015"},
		{"forces", forces, "4858.787", "1.079422", "0.799826", "168998.2", "1.2792"},
		{"given", given, "5170.000", "0.960000", "0.750000", "214476.5", "1.6234"},
	}
	for _, c := range laws {
		printed(t, c.name+" C", c.law.C, 3, c.c)
		printed(t, c.name+" x", c.law.Exponents[0], 6, c.x)
		printed(t, c.name+" y", c.law.Exponents[1], 6, c.y)
		if c.f != "" {
			a, err := c.law.Adequacy(example)
			check.OK(t, err)
			printed(t, c.name+" s²ad", a.Residual, 1, c.residual)
			printed(t, c.name+" F", a.Manual.F, 4, c.f)
		}
	}
	for i, want := range []string{"0.070212", "0.144818", "0.096873"} {
		printed(t, "standard error", logs.StdErrors[i], 6, want)
	}
	printed(t, "R²", logs.R2, 6, "0.970438")

	// The law must satisfy the normal equations that are shown beside it.
	for _, row := range logs.Normal {
		left := row[0]*math.Log10(4895.043) + row[1]*0.961938 + row[2]*0.733131
		if math.Abs(left-row[3]) > 1e-5 {
			t.Errorf("normal equation %v gives %g", row, left)
		}
	}
	printed(t, "Σ lg t", logs.Normal[0][1], 6, fmt.Sprintf("%.6f", math.Log10(48)))

	drawn := []force.Line{{Intercept: 2100, Slope: 0.95}, {Intercept: 9700, Slope: 0.73}}
	byEye, err := force.FitGraphical(series, drawn)
	check.OK(t, err)
	printed(t, "C from the manual's lines, in tens", byEye.C/10, 0, "504")
}

func TestWorkedExampleTests(t *testing.T) {
	fit, err := force.FitLog(example)
	check.OK(t, err)
	a, err := fit.Adequacy(example)
	check.OK(t, err)
	printed(t, "s²exp", a.Pure, 1, "132116.7")
	printed(t, "critical F", a.Manual.Critical, 4, "3.4903")
	printed(t, "strict F", a.Strict.F, 4, "4.8046")
	printed(t, "p", a.Strict.P, 4, "0.0201")
	if !a.Manual.Passed() || a.Strict.Passed() {
		t.Errorf("want the manual's test to pass and the strict one to fail: %+v", a)
	}

	v, err := force.MeanInterval(example)
	check.OK(t, err)
	printed(t, "mean", v.Mean, 1, "3650.0")
	printed(t, "s", v.Deviation, 2, "628.49")
	printed(t, "one-sided t", v.ManualT, 3, "2.015")
	printed(t, "two-sided t", v.StrictT, 3, "2.571")
	printed(t, "manual interval", v.Manual, 1, "517.0")
	printed(t, "strict interval", v.Strict, 1, "659.6")

	c, err := force.CochranTest(example)
	check.OK(t, err)
	printed(t, "G", c.G, 4, "0.7695")
	printed(t, "critical G", c.Critical, 4, "0.6161")
	if c.Equal() || c.Run != 4 || c.Approximate {
		t.Errorf("want run 5 to scatter too much: %+v", c)
	}
}

func TestUnequalCuts(t *testing.T) {
	// Against P = 10·t the misses are 1, 0 and 2; the squares within runs are 2, 8 and 0.
	runs := []force.Run{
		{Levels: []float64{1}, Cuts: []float64{10, 12}},
		{Levels: []float64{2}, Cuts: []float64{18, 20, 22}},
		{Levels: []float64{3}, Cuts: []float64{32}},
	}
	law := force.Law{C: 10, Exponents: []float64{1}}
	a, err := law.Adequacy(runs)
	check.OK(t, err)
	printed(t, "manual F", a.Manual.F, 6, "1.500000") // 5/(10/3)
	printed(t, "strict F", a.Strict.F, 6, "1.800000") // (2·1 + 1·4)/(10/3)

	var rows []force.Run // the same cuts, each as a run of its own
	for _, r := range runs {
		for _, cut := range r.Cuts {
			rows = append(rows, force.Run{Levels: r.Levels, Cuts: []float64{cut}})
		}
	}
	if pooled, err := law.Adequacy(rows); err != nil || pooled != a {
		t.Errorf("equal conditions as repeats: %+v, %v; want %+v", pooled, err, a)
	}
	if _, err := law.Adequacy([]force.Run{rows[0], rows[2], rows[5]}); !errors.Is(err, force.ErrNoRepeats) {
		t.Errorf("no repeats: %v", err)
	}
}

func TestRunsThatAreNamed(t *testing.T) {
	// The first two runs share their levels, and so do the last two.
	runs := []force.Run{
		{Levels: []float64{1}, Cuts: []float64{10}},
		{Levels: []float64{1}, Cuts: []float64{12}},
		{Levels: []float64{2}, Cuts: []float64{18}},
		{Levels: []float64{2}, Cuts: []float64{20}},
		{Levels: []float64{2}, Cuts: []float64{22}},
	}
	interval, err := force.MeanInterval(runs)
	check.OK(t, err)
	if interval.Run != 2 || interval.Cuts != 3 || interval.Mean != 20 {
		t.Errorf("want the interval of the three cuts from the third run on: %+v", interval)
	}

	cochran, err := force.CochranTest(runs)
	check.OK(t, err)
	printed(t, "G", cochran.G, 4, "0.6667") // variances of 2 and 4
	printed(t, "critical G", cochran.Critical, 4, "0.9900")
	if cochran.Run != 2 || !cochran.Approximate {
		t.Errorf("want the third run, by an approximate test: %+v", cochran)
	}
}

func TestAnExactLawIsRecovered(t *testing.T) {
	in := check.Random(1)
	for range 100 {
		c := in(10, 5010)
		x := in(0, 2)
		y := in(0, 1)
		n := in(-1, 0)
		var runs []force.Run
		for range 8 {
			depth := in(0.1, 4.1)
			feed := in(0.05, 1.05)
			speed := in(20, 320)
			cut := c * math.Pow(depth, x) * math.Pow(feed, y) * math.Pow(speed, n)
			runs = append(runs, force.Run{Levels: []float64{depth, feed, speed}, Cuts: []float64{cut}})
		}

		logs, err := force.FitLog(runs)
		check.OK(t, err)
		forces, err := force.FitForces(runs)
		check.OK(t, err)
		for _, law := range []force.Law{logs.Law, forces} {
			e := law.Exponents
			if math.Abs(law.C/c-1)+math.Abs(e[0]-x)+math.Abs(e[1]-y)+math.Abs(e[2]-n) > 1e-8 {
				t.Fatalf("got %+v, want %g %g %g %g", law, c, x, y, n)
			}
		}
	}
}

func TestTwoSeriesOfOneFactorGiveTheirMeanSlope(t *testing.T) {
	series := []force.Series{
		{Factor: 0, Runs: []force.Run{single(1, 0.25, 500)}},
		{Factor: 0, Runs: []force.Run{single(1, 1, 1000)}},
		{Factor: 1, Runs: []force.Run{single(2, 1, 2000)}},
	}
	lines := []force.Line{
		{Intercept: 500, Slope: 0.9},
		{Intercept: 1000, Slope: 1.1},
		{Intercept: 2000, Slope: 0.5},
	}
	fit, err := force.FitGraphical(series, lines)
	check.OK(t, err)
	check.Printed(t, "P = 1000·t·√S", "1000.000 1.000 0.500", fit.C, fit.Exponents[0], fit.Exponents[1])
}

func TestATurnedLineKeepsItsPivot(t *testing.T) {
	// 100·t is 400 at t = 4. The line through that and 800 at t = 16 is 200·√t.
	line := force.Line{Intercept: 100, Slope: 1}
	turned, ok := line.Turned(4, 16, 800)
	if !ok {
		t.Fatal("no line")
	}
	check.Printed(t, "the line", "200.000 0.500", turned.Intercept, turned.Slope)

	if upright, ok := line.Turned(4, 4, 800); ok {
		t.Errorf("two forces at one level gave %+v", upright)
	}
}

func TestRefusals(t *testing.T) {
	cases := map[string]struct {
		runs []force.Run
		want error
	}{
		"none": {
			want: force.ErrTooFewRuns,
		},
		"two": {
			runs: []force.Run{single(1, 0.1, 5), single(2, 0.3, 9)},
			want: force.ErrTooFewRuns,
		},
		"zero": {
			runs: []force.Run{single(1, 0, 5), single(2, 0.3, 9), single(3, 0.2, 9)},
			want: force.ErrNotPositive,
		},
		"NaN": {
			runs: []force.Run{single(1, 0.1, math.NaN()), single(2, 0.3, 9), single(3, 0.2, 9)},
			want: force.ErrNotPositive,
		},
		"together": {
			runs: []force.Run{single(1, 0.1, 5), single(2, 0.2, 9), single(3, 0.3, 14)},
			want: &force.ConfoundedError{Factor: 1},
		},
		"rounded": {
			runs: []force.Run{single(1, 0.333, 5), single(2, 0.667, 9), single(3, 1, 14)},
			want: &force.ConfoundedError{Factor: 1},
		},
		"constant": {
			runs: []force.Run{single(2, 0.1, 5), single(2, 0.2, 9), single(2, 0.3, 14)},
			want: &force.ConfoundedError{Factor: 0},
		},
	}
	for name, c := range cases {
		if _, err := force.FitLog(c.runs); err == nil || err.Error() != c.want.Error() {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestCorrection(t *testing.T) {
	law := force.Law{C: 1000, Exponents: []float64{1, 1}}
	k, measured := law.Correction(example, single(2, 0.3, 3285))
	if !measured || math.Abs(k-0.9) > 1e-12 {
		t.Errorf("beside the base tool's 3650 N: K = %g, %v", k, measured)
	}
	k, measured = law.Correction(example, single(4, 0.5, 2300))
	if measured || math.Abs(k-1.15) > 1e-12 {
		t.Errorf("beside the law's 2000 N: K = %g, %v", k, measured)
	}
}

func ExampleFitLog() {
	fit, _ := force.FitLog([]force.Run{
		{Levels: []float64{1, 0.25}, Cuts: []float64{490, 510}},
		{Levels: []float64{2, 0.25}, Cuts: []float64{1000}},
		{Levels: []float64{2, 1}, Cuts: []float64{2000}},
	})
	fmt.Printf("P = %.0f·t^%.2f·S^%.2f\n", fit.C, fit.Exponents[0], fit.Exponents[1])
	// Output: P = 1000·t^1.00·S^0.50
}
