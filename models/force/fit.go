package force

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cutlab/models/regress"
)

// LogFit is a law found by least squares on logarithms, with the working that
// a student writes out. Its coefficients are lg C and then the exponents.
type LogFit struct {
	Law
	StdErrors []float64   // of the coefficients; NaN with no run to spare
	R2        float64     // on the logarithms
	Normal    [][]float64 // the normal equations; the last column is the right side

	regression regress.Fit
}

// FitLog fits lg P = lg C + Σ exponent·lg level by least squares.
//
// The normal equations are returned to be shown. The solution comes from QR,
// which does not square the condition number as they do.
func FitLog(runs []Run) (LogFit, error) {
	if err := validate(runs); err != nil {
		return LogFit{}, err
	}
	rows := logRows(runs)
	if len(rows) < len(rows[0]) {
		return LogFit{}, ErrTooFewRuns
	}
	if factor, found := confounded(rows); found {
		return LogFit{}, &ConfoundedError{Factor: factor}
	}

	y := make([]float64, len(runs))
	for i, r := range runs {
		y[i] = math.Log10(r.Mean())
	}
	fit, err := regress.Solve(rows, y)
	if err != nil {
		return LogFit{}, ErrDiverged
	}
	law := lawOf(fit.Coefficients)
	if !positive(law.C) {
		return LogFit{}, ErrDiverged
	}

	return LogFit{
		Law:        law,
		StdErrors:  fit.StdErrors,
		R2:         fit.R2,
		Normal:     normalEquations(rows, y),
		regression: fit,
	}, nil
}

// normalEquations returns XᵀX with Xᵀy as a last column, for the rows X.
func normalEquations(rows [][]float64, y []float64) [][]float64 {
	terms := len(rows[0])
	equations := make([][]float64, terms)
	for j := range equations {
		equations[j] = make([]float64, terms+1)
		for i, row := range rows {
			withY := append(slices.Clone(row), y[i])
			floats.AddScaled(equations[j], row[j], withY)
		}
	}
	return equations
}

const (
	// confoundedR2 is the R² over which one factor follows from the others, to
	// within the rounding of a typed table.
	confoundedR2 = 0.9999
	// constantSpread is the spread of logarithms under which a factor's levels differ by rounding alone.
	constantSpread = 1e-9
)

// confounded returns the first factor that is constant, or whose logarithm the earlier factors explain.
func confounded(rows [][]float64) (factor int, found bool) {
	for j := 1; j < len(rows[0]); j++ { // column 0 is the constant term
		earlier := make([][]float64, len(rows))
		column := make([]float64, len(rows))
		for i, row := range rows {
			earlier[i] = row[:j]
			column[i] = row[j]
		}

		constant := floats.Max(column)-floats.Min(column) < constantSpread
		fit, err := regress.Solve(earlier, column)
		if constant || err != nil || fit.R2 > confoundedR2 {
			return j - 1, true
		}
	}
	return 0, false
}

// logRow returns the terms of the fit at some levels: 1, and the logarithm of each.
func logRow(levels []float64) []float64 {
	row := []float64{1}
	for _, level := range levels {
		row = append(row, math.Log10(level))
	}
	return row
}

func logRows(runs []Run) [][]float64 {
	rows := make([][]float64, len(runs))
	for i, r := range runs {
		rows[i] = logRow(r.Levels)
	}
	return rows
}

// lawOf returns the law whose coefficients are lg C and then the exponents.
func lawOf(coefficients []float64) Law {
	return Law{C: math.Pow(10, coefficients[0]), Exponents: slices.Clone(coefficients[1:])}
}

const (
	// mostSteps is far more Gauss–Newton steps than runs near a power law need.
	mostSteps = 500
	// shortestStep changes no coefficient in a digit that matters: the fit has converged.
	shortestStep = 1e-12
)

// FitForces minimises Σ(law − run mean)² on the forces themselves, as a
// spreadsheet's solver does. It takes Gauss–Newton steps from FitLog's law,
// halving a step that does not lower the sum.
func FitForces(runs []Run) (Law, error) {
	start, err := FitLog(runs)
	if err != nil {
		return Law{}, err
	}

	coefficients := append([]float64{math.Log10(start.C)}, start.Exponents...)
	for range mostSteps {
		law := lawOf(coefficients)
		step, err := gaussNewtonStep(law, runs)
		if err != nil {
			return Law{}, ErrDiverged
		}
		next, improved := descend(coefficients, step, runs)
		if !improved {
			return law, nil
		}
		coefficients = next
	}
	return Law{}, ErrDiverged
}

// gaussNewtonStep returns the change of the coefficients that would be best if the law were linear in them.
func gaussNewtonStep(law Law, runs []Run) ([]float64, error) {
	jacobian := logRows(runs)
	residuals := make([]float64, len(runs))
	for i, r := range runs {
		p := law.At(r.Levels)
		floats.Scale(p*math.Ln10, jacobian[i])
		residuals[i] = r.Mean() - p
	}
	fit, err := regress.Solve(jacobian, residuals)
	return fit.Coefficients, err
}

// descend halves a step until it lowers the sum of squares, and returns where it leads.
func descend(from, step []float64, runs []Run) (to []float64, improved bool) {
	before := sumOfSquares(lawOf(from), runs)
	to = make([]float64, len(from))
	for floats.Norm(step, 2) >= shortestStep {
		floats.AddTo(to, from, step)
		if sumOfSquares(lawOf(to), runs) < before {
			return to, true
		}
		floats.Scale(0.5, step)
	}
	return nil, false
}

func sumOfSquares(law Law, runs []Run) (sum float64) {
	for _, r := range runs {
		miss := law.At(r.Levels) - r.Mean()
		sum += miss * miss
	}
	return sum
}
