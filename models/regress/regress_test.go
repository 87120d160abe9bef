package regress_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	check "cutlab/models/internal/testcheck"
	"cutlab/models/regress"
)

// NIST's Wampler1 is y = 1 + x + … + x⁵ at x = 0…20, chosen to be ill-conditioned.
func TestWampler1(t *testing.T) {
	var xs, ys []float64
	for i := range 21 {
		x := float64(i)
		xs = append(xs, x)
		ys = append(ys, 1+x*(1+x*(1+x*(1+x*(1+x)))))
	}
	fit, err := regress.Polynomial(xs, ys, 5)
	check.OK(t, err)
	for i, b := range fit.Coefficients {
		if math.Abs(b-1) > 1e-8 {
			t.Errorf("b%d = %.12f, want 1", i, b)
		}
	}
}

func TestLineByHand(t *testing.T) {
	// Sxx = 5 and Sxy = 4.5, so the slope is 0.9; the residual variance is 0.35.
	fit, err := regress.Polynomial([]float64{0, 1, 2, 3}, []float64{1, 2, 2, 4}, 1)
	check.OK(t, err)
	check.Near(t, "intercept", fit.Coefficients[0], 0.9, 1e-6)
	check.Near(t, "slope", fit.Coefficients[1], 0.9, 1e-6)
	check.Near(t, "slope's error", fit.StdErrors[1], math.Sqrt(0.35/5), 1e-6)
	check.Near(t, "R²", fit.R2, 1-0.7/4.75, 1e-6)
	check.Near(t, "band at the mean", fit.Band([]float64{1, 1.5}), 4.302653*math.Sqrt(0.35/4), 1e-6)
}

func TestDependentTermIsNamed(t *testing.T) {
	_, err := regress.Solve([][]float64{{1, 1, 3}, {1, 2, 5}, {1, 3, 7}, {1, 4, 9}}, []float64{1, 2, 3, 5})
	if d, ok := errors.AsType[*regress.DependentError](err); !ok || d.Term != 2 {
		t.Errorf("got %v, want term 2", err)
	}
}

func ExamplePolynomial() {
	fit, _ := regress.Polynomial([]float64{0, 1, 2}, []float64{5, 7, 9}, 1)
	fmt.Printf("%.1f\n", fit.Coefficients)
	// Output: [5.0 2.0]
}
