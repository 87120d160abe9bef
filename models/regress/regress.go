// Package regress solves linear least-squares problems by QR decomposition.
package regress

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Errors for data that cannot be fitted.
var (
	ErrTooFew    = errors.New("regress: fewer observations than coefficients")
	ErrNotFinite = errors.New("regress: a value is not finite")
	ErrShape     = errors.New("regress: the rows and the observations differ in length")
)

// DependentError names a term that is a linear combination of those before it,
// so that the data cannot tell their effects apart.
type DependentError struct {
	Term int // index of the column
}

func (e *DependentError) Error() string {
	return fmt.Sprintf("regress: term %d depends on the terms before it", e.Term)
}

// dependent is the length below which the part of a unit column that the
// earlier columns do not explain counts as rounding error.
const dependent = 1e-10

// Fit is a least-squares solution.
type Fit struct {
	Coefficients []float64
	StdErrors    []float64 // of the coefficients; NaN when Freedom is 0
	Residuals    []float64 // observed less fitted
	R2           float64   // share of the variance about the mean that is explained
	Freedom      int       // observations less coefficients

	covariance *mat.Dense
}

// Solve returns the b that minimises Σ(y[i] − rows[i]·b)². For a constant
// term, give every row a 1.
//
// Columns are scaled to unit length first, so that terms as unlike as a load
// and its square keep their digits.
func Solve(rows [][]float64, y []float64) (Fit, error) {
	a, scale, err := design(rows, y)
	if err != nil {
		return Fit{}, err
	}
	n, terms := a.Dims()
	// mat.QR would form the whole n×n matrix Q; LAPACK applies it unformed.
	tau, work := make([]float64, terms), make([]float64, 64*(terms+64))
	lapack64.Geqrf(a.RawMatrix(), tau, work, len(work))
	r := mat.NewTriDense(terms, mat.Upper, nil)
	for j := range terms {
		if math.Abs(a.At(j, j)) < dependent {
			return Fit{}, &DependentError{Term: j}
		}
		for i := 0; i <= j; i++ {
			r.SetTri(i, j, a.At(i, j)*scale[j])
		}
	}
	b := mat.NewDense(n, 1, append([]float64(nil), y...))
	lapack64.Ormqr(blas.Left, blas.Trans, a.RawMatrix(), tau, b.RawMatrix(), work, len(work))
	top := b.Slice(0, terms, 0, 1).(*mat.Dense)
	lapack64.Trtrs(blas.NoTrans, r.RawTriangular(), top.RawMatrix())

	fit := Fit{Coefficients: mat.Col(nil, 0, top), Residuals: make([]float64, n), Freedom: n - terms, R2: 1}
	mean, total := stat.Mean(y, nil), 0.0
	for i, row := range rows {
		fit.Residuals[i] = y[i] - floats.Dot(row, fit.Coefficients)
		total += (y[i] - mean) * (y[i] - mean)
	}
	squares := floats.Dot(fit.Residuals, fit.Residuals)
	if total > 0 {
		fit.R2 = 1 - squares/total
	}
	variance := math.NaN()
	if fit.Freedom > 0 {
		variance = squares / float64(fit.Freedom)
	}
	lapack64.Trtri(r.RawTriangular())
	fit.covariance = new(mat.Dense)
	fit.covariance.Mul(r, r.T())
	fit.covariance.Scale(variance, fit.covariance)
	for j := range terms {
		fit.StdErrors = append(fit.StdErrors, math.Sqrt(fit.covariance.At(j, j)))
	}
	return fit, nil
}

// design returns the rows as a matrix with unit columns, and the columns' lengths.
func design(rows [][]float64, y []float64) (*mat.Dense, []float64, error) {
	if len(rows) != len(y) {
		return nil, nil, ErrShape
	}
	if len(rows) == 0 || len(rows[0]) == 0 || len(rows) < len(rows[0]) {
		return nil, nil, ErrTooFew
	}
	a := mat.NewDense(len(rows), len(rows[0]), nil)
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, nil, ErrShape
		}
		if size := floats.Dot(row, row) + y[i]*y[i]; math.IsNaN(size) || math.IsInf(size, 0) {
			return nil, nil, ErrNotFinite
		}
		a.SetRow(i, row)
	}
	scale := make([]float64, len(rows[0]))
	for j := range scale {
		column := mat.Col(nil, j, a)
		if scale[j] = floats.Norm(column, 2); scale[j] == 0 {
			return nil, nil, &DependentError{Term: j}
		}
		floats.Scale(1/scale[j], column)
		a.SetCol(j, column)
	}
	return a, scale, nil
}

// Polynomial fits y = b0 + b1·x + … + b[degree]·x^degree.
func Polynomial(x, y []float64, degree int) (Fit, error) {
	if degree < 0 || degree >= len(x) {
		return Fit{}, ErrTooFew
	}
	rows := make([][]float64, len(x))
	for i := range x {
		rows[i] = make([]float64, degree+1)
		for j := range rows[i] {
			rows[i][j] = math.Pow(x[i], float64(j))
		}
	}
	return Solve(rows, y)
}

// Band returns half the width of the 95 % confidence interval of the fitted
// value at a row of terms,
//
//	t(0.975; Freedom)·√(row·Cov·rowᵀ).
//
// It is NaN when Freedom is 0 or the row has the wrong length.
func (f Fit) Band(row []float64) float64 {
	if f.Freedom == 0 || len(row) != len(f.Coefficients) {
		return math.NaN()
	}
	v := mat.NewVecDense(len(row), row)
	t := distuv.StudentsT{Sigma: 1, Nu: float64(f.Freedom)}.Quantile(0.975)
	return t * math.Sqrt(max(0, mat.Inner(v, f.covariance, v)))
}
