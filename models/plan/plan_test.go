package plan_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	check "cutlab/models/internal/testcheck"
	"cutlab/models/plan"
)

func Example() {
	data := plan.Data{
		Ranges: []plan.Range{{Low: 60, High: 200}},
		Levels: [][]float64{{60}, {130}, {200}},
		Values: []float64{3, 2, 2.5},
	}
	surface, _ := data.Fit(plan.Terms(1, plan.Quadratic))
	lowest, _ := surface.Extremes()
	fmt.Printf("%.1f\n", lowest)
	// Output: [141.7]
}

func measure(points [][]float64, ranges []plan.Range, response func(levels []float64) float64) plan.Data {
	data := plan.Data{Ranges: ranges}
	for _, point := range points {
		levels := make([]float64, len(point))
		for j, x := range point {
			levels[j] = ranges[j].Natural(x)
		}
		data.Levels = append(data.Levels, levels)
		data.Values = append(data.Values, response(levels))
	}
	return data
}

var ranges = []plan.Range{
	{Low: 60, High: 200},
	{Low: 0.1, High: 0.6},
	{Low: -25, High: 62.5},
	{Low: 25, High: 225},
}

// The paper's intervals are 0.0095, 0.0101 and 0.0254.
func TestIntervalsOfB4(t *testing.T) {
	points, err := plan.Composite(4, 1)
	check.OK(t, err)
	in := check.Random(1)
	data := measure(points, ranges, func([]float64) float64 { return in(1, 2) })
	s, err := data.Fit(plan.Terms(4, plan.Quadratic))
	check.OK(t, err)
	check.Printed(t, "runs and terms", "24.0 15.0", float64(len(points)), float64(len(s.Coded)))

	linear := s.Coded[1].Interval
	constant := s.Coded[0].Interval / linear
	pair := s.Coded[5].Interval / linear
	square := s.Coded[14].Interval / linear
	check.Printed(t, "ratios to a linear term's", "2.031 1.0607 2.669", constant, pair, square)
	check.Printed(t, "the paper's", "0.0193 0.0101 0.0254", 0.0095*constant, 0.0095*pair, 0.0095*square)
}

func TestRandomQuadraticsComeBackWithTheirExtremes(t *testing.T) {
	in := check.Random(2)
	for trial := range 40 {
		k := 1 + trial%4
		terms := plan.Terms(k, plan.Quadratic)
		truth := map[plan.Term]float64{}
		for _, term := range terms {
			truth[term] = in(-1, 1)
		}
		response := func(levels []float64) (sum float64) {
			x := append([]float64{1}, levels...)
			for term, b := range truth {
				sum += b * x[term.I] * x[term.J]
			}
			return sum
		}

		box := make([]plan.Range, k)
		for j := range box {
			box[j] = plan.Range{Low: in(-3, 0), High: in(0.5, 3)}
		}
		points, err := plan.Composite(k, plan.Rotatable(k))
		check.OK(t, err)
		s, err := measure(append(points, make([]float64, k)), box, response).Fit(terms)
		check.OK(t, err)
		for _, c := range s.Natural {
			check.Near(t, fmt.Sprint(c.Term), c.Value, truth[c.Term], 1e-11)
		}

		grid, err := plan.Factorial(k, 5)
		check.OK(t, err)
		lowest, highest := s.Extremes()
		values := measure(grid, box, response).Values
		if response(lowest) > slices.Min(values)+1e-9 || response(highest) < slices.Max(values)-1e-9 {
			t.Errorf("trial %d: a grid point beats the extremes %v and %v", trial, lowest, highest)
		}
		for j, r := range box {
			check.Near(t, "coded extreme", r.Coded(lowest[j]), 0, 1+1e-12)
		}
	}
}

func TestTermsThatAPlanCannotEstimate(t *testing.T) {
	corners, _ := plan.Factorial(2, 2)
	faces, _ := plan.Composite(2, 1)
	plans := map[string]struct {
		points [][]float64
		want   []plan.Term
	}{
		"two levels":     {corners, []plan.Term{{1, 1}, {2, 2}}},
		"and the centre": {append(slices.Clone(corners), []float64{0, 0}), []plan.Term{{1, 1}, {2, 2}}},
		"axes only":      {append(slices.Clone(faces[4:]), []float64{0, 0}), []plan.Term{{2, 1}}},
		"composite":      {faces, nil},
	}
	for name, c := range plans {
		data := measure(c.points, ranges[:2], func([]float64) float64 { return 1 })
		got := data.Inestimable(plan.Terms(2, plan.Quadratic))
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

// The means 1, 3, 2 miss their line by −0.5, 1, −0.5, so the miss is 2·1.5 on one
// degree of freedom; the repeats scatter by 6 on three. The slope's error is
// √(9/4/4), and Student's t at four degrees is 2.7764.
func TestLackOfFitAndInterval(t *testing.T) {
	data := plan.Data{
		Ranges: []plan.Range{{Low: 0, High: 4}},
		Levels: [][]float64{{0}, {0}, {2}, {2}, {4}, {4}},
		Values: []float64{0, 2, 2, 4, 1, 3},
	}
	s, err := data.Fit(plan.Terms(1, plan.Linear))
	check.OK(t, err)
	check.Printed(t, "F and its table value", "1.5000 10.128", s.LackOfFit.F, s.LackOfFit.Critical)
	check.Near(t, "coded interval", s.Coded[1].Interval, 2.7764*0.75, 1e-4)
	check.Near(t, "natural interval", s.Natural[1].Interval, 2.7764*0.75/2, 1e-4)
	if !s.Coded[1].Insignificant() || s.Coded[0].Insignificant() || !math.IsNaN(s.At(1, 2)) {
		t.Errorf("coefficients %+v", s.Coded)
	}
}
