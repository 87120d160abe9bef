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
	err := errors.Join(
		numeric.Within("the number of factors", float64(factors), 1, MaxFactors),
		numeric.Within("the number of levels", float64(levels), 2, 5),
	)
	if err != nil {
		return nil, err
	}

	count := int(math.Pow(float64(levels), float64(factors)))
	points := make([][]float64, count)
	for i := range points {
		// Each factor's level is a digit of i, written with the number of levels as the base.
		points[i] = make([]float64, factors)
		digits := i
		for j := range factors {
			level := digits % levels
			points[i][j] = 2*float64(level)/float64(levels-1) - 1
			digits /= levels
		}
	}
	return points, nil
}

// Composite returns the corners of the cube and then two points on each axis,
// at ±axial. Box's B4 is Composite(4, 1). Centre points are the caller's to add.
func Composite(factors int, axial float64) ([][]float64, error) {
	points, err := Factorial(factors, 2)
	err = errors.Join(err, numeric.Positive("the axial distance", axial))
	if err != nil {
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
