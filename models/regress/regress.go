// Package regress solves linear least-squares problems by QR decomposition.
package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"cutlab/models/internal/numeric"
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
	if err := validate(rows, y); err != nil {
		return Fit{}, err
	}
	coefficients, r, err := solveByQR(rows, y)
	if err != nil {
		return Fit{}, err
	}

	fit := Fit{
		Coefficients: coefficients,
		Residuals:    make([]float64, len(rows)),
		Freedom:      len(rows) - len(coefficients),
	}
	for i, row := range rows {
		fit.Residuals[i] = y[i] - floats.Dot(row, coefficients)
	}
	squares := floats.Dot(fit.Residuals, fit.Residuals)
	fit.R2 = explained(y, squares)

	variance := math.NaN()
	if fit.Freedom > 0 {
		variance = squares / float64(fit.Freedom)
	}
	fit.covariance = covariance(r, variance)
	for j := range coefficients {
		fit.StdErrors = append(fit.StdErrors, math.Sqrt(fit.covariance.At(j, j)))
	}
	return fit, nil
}

func validate(rows [][]float64, y []float64) error {
	if len(rows) != len(y) {
		return ErrShape
	}
	if len(rows) == 0 || len(rows[0]) == 0 || len(rows) < len(rows[0]) {
		return ErrTooFew
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return ErrShape
		}
		squares := floats.Dot(row, row) + y[i]*y[i]
		if math.IsNaN(squares) || math.IsInf(squares, 0) {
			return ErrNotFinite
		}
	}
	return nil
}

// solveByQR returns the solution of R·b = Qᵀ·y, and R, for rows = Q·R.
func solveByQR(rows [][]float64, y []float64) (b []float64, r *mat.TriDense, err error) {
	a, lengths, err := unitColumns(rows)
	if err != nil {
		return nil, nil, err
	}
	n, terms := a.Dims()

	// mat.QR would form the whole n×n matrix Q; LAPACK applies it unformed.
	tau := make([]float64, terms)
	work := numeric.QRWork(terms)
	lapack64.Geqrf(a.RawMatrix(), tau, work, len(work))

	r = mat.NewTriDense(terms, mat.Upper, nil)
	for j := range terms {
		if math.Abs(a.At(j, j)) < dependent {
			return nil, nil, &DependentError{Term: j}
		}
		for i := 0; i <= j; i++ {
			r.SetTri(i, j, a.At(i, j)*lengths[j])
		}
	}

	right := mat.NewDense(n, 1, slices.Clone(y))
	lapack64.Ormqr(blas.Left, blas.Trans, a.RawMatrix(), tau, right.RawMatrix(), work, len(work))
	top := right.Slice(0, terms, 0, 1).(*mat.Dense)
	lapack64.Trtrs(blas.NoTrans, r.RawTriangular(), top.RawMatrix())
	return mat.Col(nil, 0, top), r, nil
}

// unitColumns returns the rows as a matrix whose columns are scaled to length 1,
// and the lengths that they had.
func unitColumns(rows [][]float64) (a *mat.Dense, lengths []float64, err error) {
	a = mat.NewDense(len(rows), len(rows[0]), slices.Concat(rows...))
	lengths = make([]float64, len(rows[0]))
	for j := range lengths {
		column := mat.Col(nil, j, a)
		lengths[j] = floats.Norm(column, 2)
		if lengths[j] == 0 {
			return nil, nil, &DependentError{Term: j}
		}
		floats.Scale(1/lengths[j], column)
		a.SetCol(j, column)
	}
	return a, lengths, nil
}

// explained returns R² = 1 − Σresidual²/Σ(y − mean)², or 1 if y is constant.
func explained(y []float64, residualSquares float64) float64 {
	mean := stat.Mean(y, nil)
	var total float64
	for _, v := range y {
		total += (v - mean) * (v - mean)
	}
	if total > 0 {
		return 1 - residualSquares/total
	}
	return 1
}

// covariance returns that of the coefficients, variance·R⁻¹·R⁻ᵀ. It overwrites r with its inverse.
func covariance(r *mat.TriDense, variance float64) *mat.Dense {
	lapack64.Trtri(r.RawTriangular())
	c := new(mat.Dense)
	c.Mul(r, r.T())
	c.Scale(variance, c)
	return c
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
	variance := max(0, mat.Inner(v, f.covariance, v)) // rounding may take it below 0
	student := distuv.StudentsT{Sigma: 1, Nu: float64(f.Freedom)}
	return student.Quantile(0.975) * math.Sqrt(variance)
}
