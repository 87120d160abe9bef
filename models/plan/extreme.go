package plan

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Extremes returns the natural levels, within the Ranges, at which the surface
// is lowest and highest. A quadratic has its extremes over a box at a level
// point of one of the box's faces, edges or corners, or of its inside, and all
// of those are tried.
func (s *Surface) Extremes() (lowest, highest []float64) {
	k := len(s.Ranges)
	slope, curvature := make([]float64, k), mat.NewDense(k, k, nil)
	for _, c := range s.Coded {
		if i, j := c.I-1, c.J-1; j >= 0 {
			curvature.Set(i, j, curvature.At(i, j)+c.Value)
			curvature.Set(j, i, curvature.At(j, i)+c.Value)
		} else if i >= 0 {
			slope[i] = c.Value
		}
	}
	faces, _ := Factorial(k, 3) // 0 marks a free factor
	least, most := math.Inf(1), math.Inf(-1)
	for _, x := range faces {
		if !levelPoint(x, slope, curvature) {
			continue
		}
		for j, r := range s.Ranges {
			x[j] = r.Natural(x[j])
		}
		v := s.At(x...)
		if v < least {
			least, lowest = v, x
		}
		if v > most {
			most, highest = v, x
		}
	}
	return lowest, highest
}

// levelPoint moves the free factors of a face to where the gradient along them
// is 0, and reports whether there is one such point inside the box.
func levelPoint(x, slope []float64, curvature *mat.Dense) bool {
	var free []int
	for j, v := range x {
		if v == 0 {
			free = append(free, j)
		}
	}
	if len(free) == 0 {
		return true
	}
	a, b := mat.NewDense(len(free), len(free), nil), mat.NewVecDense(len(free), nil)
	for r, i := range free {
		b.SetVec(r, -slope[i]-mat.Dot(curvature.RowView(i), mat.NewVecDense(len(x), x)))
		for c, j := range free {
			a.Set(r, c, curvature.At(i, j))
		}
	}
	if b.SolveVec(a, b) != nil || !(mat.Norm(b, math.Inf(1)) < 1) {
		return false
	}
	for r, i := range free {
		x[i] = b.AtVec(r)
	}
	return true
}
