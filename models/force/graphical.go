package force

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat"
)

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
	atPivot := l.Intercept * math.Pow(pivot, l.Slope)
	slope := math.Log(force/atPivot) / math.Log(level/pivot)
	turned := Line{Intercept: force / math.Pow(level, slope), Slope: slope}
	return turned, positive(turned.Intercept) && finite(slope)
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
