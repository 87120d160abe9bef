package thermal

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// wedgeExponent is the paper's: a shape factor falls with the wedge angle to this power.
const wedgeExponent = 0.85

// ownShape returns M = 10·(4.88 + 2.64·√η·lg η)·β^−0.85 for a contact η times as
// wide as it is long. The paper has no 10, as it would with lengths in mm and the
// rest in cm; the exact solution for a 90° corner confirms the factor.
func ownShape(eta, wedge float64) float64 {
	return 10 * (4.88 + 2.64*math.Sqrt(eta)*math.Log10(eta)) * math.Pow(wedge, -wedgeExponent)
}

// mutualShape returns N for a flank contact h long and b wide, in units of the
// rake contact: the mean over the flank of ∬dA/(2π·r) over the source mirrored
// in a 90° corner, times (90/β)^0.85. The integrals across the width are closed,
// and so is the radial one over what is left.
func mutualShape(h, b, wedge float64) float64 {
	c := 2 * b
	sum := overRectangle(1, h, func(r float64) float64 {
		d := math.Hypot(r, c)
		excess := r * r / (d + c) // d − c
		return c/2*(r*r*math.Asinh(c/r)+c*excess) - excess*(d*d+d*c+c*c)/3 + r*r*r/3
	})
	return sum / (math.Pi * h * b) * math.Pow(90/wedge, wedgeExponent)
}

// nodes and weights are those of Gauss–Legendre quadrature from 0 to 1.
var nodes, weights = func() (x, w [16]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return x, w
}()

// overRectangle integrates over a p × q rectangle in polar coordinates about a
// corner, given the integral along a ray of length r. A ray that meets a far side
// at p·sinh t is p·cosh t long, which keeps the integrand smooth in a thin rectangle.
func overRectangle(p, q float64, radial func(r float64) float64) (sum float64) {
	for _, side := range [2][2]float64{{p, q}, {q, p}} {
		end := math.Asinh(side[1] / side[0])
		for i, x := range nodes {
			cosh := math.Cosh(x * end)
			sum += weights[i] * end * radial(side[0]*cosh) / cosh
		}
	}
	return sum
}
