// Package plan builds planned experiments and fits response surfaces to them.
//
// A design is a list of points in coded units, in which each factor's range
// runs from −1 to +1.
package plan

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// MaxFactors is the most factors that a design or a surface can have.
const MaxFactors = 8

// Range is the natural levels of a factor that are coded −1 and +1.
type Range struct{ Low, High float64 }

// Coded returns x = (2·level − High − Low)/(High − Low).
func (r Range) Coded(level float64) float64 { return (2*level - r.High - r.Low) / (r.High - r.Low) }

// Natural is the inverse of Coded. It is exact at −1 and +1.
func (r Range) Natural(x float64) float64 { return r.Low*(1-x)/2 + r.High*(1+x)/2 }

// Factorial returns every combination of 2 to 5 evenly spaced levels, the first
// factor changing fastest.
func Factorial(factors, levels int) ([][]float64, error) {
	if err := errors.Join(numeric.Within("the number of factors", float64(factors), 1, MaxFactors), numeric.Within("the number of levels", float64(levels), 2, 5)); err != nil {
		return nil, err
	}
	points := make([][]float64, int(math.Pow(float64(levels), float64(factors))))
	for i := range points {
		points[i] = make([]float64, factors)
		for j, rest := 0, i; j < factors; j, rest = j+1, rest/levels {
			points[i][j] = 2*float64(rest%levels)/float64(levels-1) - 1
		}
	}
	return points, nil
}

// Composite returns the corners of the cube and then two points on each axis,
// at ±axial. Box's B4 is Composite(4, 1). Centre points are the caller's to add.
func Composite(factors int, axial float64) ([][]float64, error) {
	points, err := Factorial(factors, 2)
	if err = errors.Join(err, numeric.Positive("the axial distance", axial)); err != nil {
		return nil, err
	}
	for j := range factors {
		for _, x := range []float64{-axial, axial} {
			point := make([]float64, factors)
			point[j] = x
			points = append(points, point)
		}
	}
	return points, nil
}

// Rotatable returns the axial distance 2^(factors/4), at which a composite
// design predicts equally well in every direction.
func Rotatable(factors int) float64 { return math.Pow(2, float64(factors)/4) }
