package force

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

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
	rows, y := logRows(runs), make([]float64, len(runs))
	for i, r := range runs {
		y[i] = math.Log10(r.Mean())
	}
	if len(rows) < len(rows[0]) {
		return LogFit{}, ErrTooFewRuns
	}
	if j := confounded(rows); j >= 0 {
		return LogFit{}, &ConfoundedError{Factor: j}
	}
	fit, err := regress.Solve(rows, y)
	if err != nil {
		return LogFit{}, ErrDiverged
	}
	normal := make([][]float64, len(rows[0]))
	for j := range normal {
		normal[j] = make([]float64, len(normal)+1)
		for i, row := range rows {
			floats.AddScaled(normal[j], row[j], append(slices.Clone(row), y[i]))
		}
	}
	law := lawOf(fit.Coefficients)
	if !positive(law.C) {
		return LogFit{}, ErrDiverged
	}
	return LogFit{Law: law, StdErrors: fit.StdErrors, R2: fit.R2, Normal: normal, regression: fit}, nil
}

// confounded returns the first factor whose logarithm the earlier factors
// explain to within the rounding of a typed table (R² over 0.9999), or −1.
func confounded(rows [][]float64) int {
	for j := 1; j < len(rows[0]); j++ {
		earlier, column := make([][]float64, len(rows)), make([]float64, len(rows))
		for i, row := range rows {
			earlier[i], column[i] = row[:j], row[j]
		}
		fit, err := regress.Solve(earlier, column)
		if err != nil || fit.R2 > 0.9999 || floats.Max(column)-floats.Min(column) < 1e-9 {
			return j - 1
		}
	}
	return -1
}

func logRows(runs []Run) [][]float64 {
	rows := make([][]float64, len(runs))
	for i, r := range runs {
		rows[i] = []float64{1}
		for _, level := range r.Levels {
			rows[i] = append(rows[i], math.Log10(level))
		}
	}
	return rows
}

func lawOf(coefficients []float64) Law {
	return Law{C: math.Pow(10, coefficients[0]), Exponents: slices.Clone(coefficients[1:])}
}

// FitForces minimises Σ(law − run mean)² on the forces themselves, as a
// spreadsheet's solver does. It takes Gauss–Newton steps from FitLog's law,
// halving a step that does not lower the sum.
func FitForces(runs []Run) (Law, error) {
	start, err := FitLog(runs)
	if err != nil {
		return Law{}, err
	}
	rows := logRows(runs)
	b := append([]float64{math.Log10(start.C)}, start.Exponents...)
	for range 500 {
		law := lawOf(b)
		jacobian, residuals := make([][]float64, len(runs)), make([]float64, len(runs))
		for i, r := range runs {
			p := law.At(r.Levels)
			jacobian[i] = floats.ScaleTo(make([]float64, len(b)), p*math.Ln10, rows[i])
			residuals[i] = r.Mean() - p
		}
		fit, err := regress.Solve(jacobian, residuals)
		if err != nil {
			return Law{}, ErrDiverged
		}
		step, before := fit.Coefficients, squares(law, runs)
		for ; ; floats.Scale(0.5, step) {
			if floats.Norm(step, 2) < 1e-12 {
				return law, nil
			}
			if next := floats.AddTo(make([]float64, len(b)), b, step); squares(lawOf(next), runs) < before {
				b = next
				break
			}
		}
	}
	return Law{}, ErrDiverged
}

func squares(law Law, runs []Run) (sum float64) {
	for _, r := range runs {
		d := law.At(r.Levels) - r.Mean()
		sum += d * d
	}
	return sum
}

// Series is a set of runs in which one factor alone changes.
type Series struct {
	Factor int
	Runs   []Run
}

// Line is a straight line on log-log paper: P = Intercept·level^Slope.
type Line struct {
	Intercept, Slope float64
}

// Turned returns the line turned about its point at one level, so that it passes
// through a force at another. It is not ok if that gives no finite line.
func (l Line) Turned(pivot, level, force float64) (Line, bool) {
	slope := math.Log(force/(l.Intercept*math.Pow(pivot, l.Slope))) / math.Log(level/pivot)
	turned := Line{Intercept: force / math.Pow(level, slope), Slope: slope}
	return turned, positive(turned.Intercept, 1+math.Abs(slope))
}

// Line returns the least-squares line through the series' run means.
func (s Series) Line() (Line, error) {
	single := make([]Run, len(s.Runs))
	for i, r := range s.Runs {
		if s.Factor < 0 || s.Factor >= len(r.Levels) {
			return Line{}, ErrNotPositive
		}
		single[i] = Run{Levels: r.Levels[s.Factor : s.Factor+1], Cuts: r.Cuts}
	}
	fit, err := FitLog(single)
	if _, ok := errors.AsType[*ConfoundedError](err); ok {
		err = &ConfoundedError{Factor: s.Factor}
	}
	if err != nil {
		return Line{}, err
	}
	return Line{Intercept: fit.C, Slope: fit.Exponents[0]}, nil
}

// GraphicalFit is a law put together from one line for each series.
type GraphicalFit struct {
	Law
	Constants []float64 // C as each series gives it: C1, C2, …
}

// FitGraphical joins the lines P = C′·t^x and P = C″·S^y, one for each series:
//
//	C1 = C′/S0^y,  C2 = C″/t0^x,  C = (C1 + C2)/2,
//
// where S0 and t0 are the levels held fixed. Further factors and series enter
// in the same way; several series of one factor give their mean slope.
func FitGraphical(series []Series, lines []Line) (GraphicalFit, error) {
	if len(series) == 0 || len(lines) != len(series) {
		return GraphicalFit{}, &NoSeriesError{}
	}
	var firsts []Run
	for _, s := range series {
		if len(s.Runs) == 0 {
			return GraphicalFit{}, ErrTooFewRuns
		}
		firsts = append(firsts, s.Runs[0])
	}
	if err := validate(firsts); err != nil {
		return GraphicalFit{}, err
	}
	var fit GraphicalFit
	for factor := range firsts[0].Levels {
		var slopes []float64
		for i, s := range series {
			if s.Factor == factor {
				slopes = append(slopes, lines[i].Slope)
			}
		}
		if len(slopes) == 0 {
			return GraphicalFit{}, &NoSeriesError{Factor: factor}
		}
		fit.Exponents = append(fit.Exponents, stat.Mean(slopes, nil))
	}
	for i, s := range series {
		c := lines[i].Intercept
		for factor, fixed := range firsts[i].Levels {
			if factor != s.Factor {
				c /= math.Pow(fixed, fit.Exponents[factor])
			}
		}
		fit.Constants = append(fit.Constants, c)
	}
	fit.C = stat.Mean(fit.Constants, nil)
	return fit, nil
}
