package plan

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Extremes returns the natural levels, within the Ranges, at which the surface
// is lowest and highest. A quadratic has its extremes over a box at a stationary
// point of one of the box's faces, edges or corners, or of its inside, and all
// of those are tried.
func (s *Surface) Extremes() (lowest, highest []float64) {
	slope, curvature := s.derivatives()
	faces, _ := Factorial(len(s.Ranges), 3) // ±1 holds a factor at an end, and 0 leaves it free

	least := math.Inf(1)
	most := math.Inf(-1)
	for _, x := range faces {
		if !moveToStationaryPoint(x, slope, curvature) {
			continue
		}
		for j, r := range s.Ranges {
			x[j] = r.Natural(x[j])
		}

		value := s.At(x...)
		if value < least {
			least = value
			lowest = x
		}
		if value > most {
			most = value
			highest = x
		}
	}
	return lowest, highest
}

// derivatives returns the surface's first and second derivatives at the centre, in coded units.
func (s *Surface) derivatives() (slope []float64, curvature *mat.Dense) {
	factors := len(s.Ranges)
	slope = make([]float64, factors)
	curvature = mat.NewDense(factors, factors, nil)
	for _, c := range s.Coded {
		i := c.I - 1
		j := c.J - 1
		switch {
		case j >= 0: // a square adds to one element twice
			curvature.Set(i, j, curvature.At(i, j)+c.Value)
			curvature.Set(j, i, curvature.At(j, i)+c.Value)
		case i >= 0:
			slope[i] = c.Value
		}
	}
	return slope, curvature
}

// moveToStationaryPoint moves the free factors of a face to where the gradient
// along them is 0, and reports whether there is one such point inside the box.
func moveToStationaryPoint(x, slope []float64, curvature *mat.Dense) bool {
	var free []int
	for j, v := range x {
		if v == 0 {
			free = append(free, j)
		}
	}
	if len(free) == 0 {
		return true
	}

	// a·levels = b sets the gradient along the free factors to 0.
	a := mat.NewDense(len(free), len(free), nil)
	b := mat.NewVecDense(len(free), nil)
	fixed := mat.NewVecDense(len(x), x)
	for row, i := range free {
		b.SetVec(row, -slope[i]-mat.Dot(curvature.RowView(i), fixed))
		for column, j := range free {
			a.Set(row, column, curvature.At(i, j))
		}
	}

	var levels mat.VecDense
	if err := levels.SolveVec(a, b); err != nil {
		return false
	}
	inside := mat.Norm(&levels, math.Inf(1)) < 1
	if !inside {
		return false
	}
	for row, i := range free {
		x[i] = levels.AtVec(row)
	}
	return true
}
