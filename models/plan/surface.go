package plan

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"cutlab/models/regress"
)

// Coefficient is a term's coefficient, and half the width of its 95 %
// confidence interval, which is NaN if no degree of freedom is left.
type Coefficient struct {
	Term
	Value, Interval float64
}

// Insignificant reports whether the interval holds 0.
func (c Coefficient) Insignificant() bool { return math.Abs(c.Value) < c.Interval }

// LackOfFit is Fisher's test of the surface's miss against the scatter of repeated runs.
type LackOfFit struct {
	F, Critical, P float64 // Critical is at the 5 % level
	Miss, Pure     int     // the degrees of freedom
}

// Surface is a polynomial fitted by least squares. With blocks, it is that of the first.
type Surface struct {
	Ranges    []Range
	Coded     []Coefficient
	Natural   []Coefficient // the same polynomial multiplied out, which may bring lower terms back
	Shifts    []Coefficient // of each block but the first
	Residuals []float64
	R2        float64
	Deviation float64    // of the residuals; NaN if Freedom is 0
	Freedom   int        // runs less coefficients
	LackOfFit *LackOfFit // nil without repeats that differ, or with as many terms as points

	terms []Term
	fit   regress.Fit
}

// Fit fits the terms, none of which may be Inestimable, by QR in coded units.
func (d Data) Fit(terms []Term) (*Surface, error) {
	if err := d.check(terms); err != nil {
		return nil, err
	}

	rows := make([][]float64, len(d.Levels))
	for i := range rows {
		rows[i] = d.row(terms, i)
	}
	fit, err := regress.Solve(rows, d.Values)
	if err != nil {
		return nil, err
	}

	s := &Surface{
		Ranges:    d.Ranges,
		Residuals: fit.Residuals,
		R2:        fit.R2,
		Deviation: math.NaN(),
		Freedom:   fit.Freedom,
		terms:     slices.Clone(terms),
		fit:       fit,
	}
	squares := floats.Dot(fit.Residuals, fit.Residuals)
	if fit.Freedom > 0 {
		s.Deviation = math.Sqrt(squares / float64(fit.Freedom))
	}

	for j := range fit.Coefficients {
		weights := make([]float64, len(fit.Coefficients))
		weights[j] = 1
		if j < len(terms) {
			s.Coded = append(s.Coded, s.combine(terms[j], weights))
		} else {
			s.Shifts = append(s.Shifts, s.combine(Term{}, weights))
		}
	}
	s.Natural = s.multipliedOut()
	s.LackOfFit = d.lackOfFit(squares, fit.Freedom)
	return s, nil
}

// combine returns a weighted sum of the fitted coefficients, with its interval.
func (s *Surface) combine(t Term, weights []float64) Coefficient {
	return Coefficient{
		Term:     t,
		Value:    floats.Dot(weights, s.fit.Coefficients),
		Interval: s.fit.Band(weights),
	}
}

// multipliedOut puts x = slope·level + offset into each term, and collects like terms.
func (s *Surface) multipliedOut() (coefficients []Coefficient) {
	// Factor 0 stands for no factor, and so is always 1.
	slope := []float64{0}
	offset := []float64{1}
	for _, r := range s.Ranges {
		slope = append(slope, 2/(r.High-r.Low))
		offset = append(offset, r.Coded(0))
	}

	for _, natural := range Terms(len(s.Ranges), Quadratic) {
		weights := make([]float64, len(s.fit.Coefficients))
		for k, t := range s.terms {
			parts := []Coefficient{
				{Term: t, Value: slope[t.I] * slope[t.J]},
				{Term: Term{I: t.I}, Value: slope[t.I] * offset[t.J]},
				{Term: Term{I: t.J}, Value: offset[t.I] * slope[t.J]},
				{Term: Term{}, Value: offset[t.I] * offset[t.J]},
			}
			for _, part := range parts {
				if part.Term == natural {
					weights[k] += part.Value
				}
			}
		}
		if floats.Norm(weights, 1) > 0 {
			coefficients = append(coefficients, s.combine(natural, weights))
		}
	}
	return coefficients
}

// lackOfFit divides the residuals' sum of squares and degrees of freedom between
// the scatter of repeats and the surface's miss.
func (d Data) lackOfFit(squares float64, freedom int) *LackOfFit {
	groups := d.groups()
	var pureSquares float64
	for _, group := range groups {
		pureSquares += d.squaresAboutMean(group)
	}

	test := &LackOfFit{Pure: len(d.Values) - len(groups)}
	test.Miss = freedom - test.Pure
	if test.Miss < 1 || pureSquares <= 0 {
		return nil
	}

	fisher := distuv.F{D1: float64(test.Miss), D2: float64(test.Pure)}
	missVariance := max(0, squares-pureSquares) / fisher.D1
	pureVariance := pureSquares / fisher.D2
	test.F = missVariance / pureVariance
	test.Critical = fisher.Quantile(0.95)
	test.P = fisher.Survival(test.F)
	return test
}

// squaresAboutMean returns Σ(value − mean)² over some runs. The values are
// counted from the first, so that equal ones give exactly 0.
func (d Data) squaresAboutMean(runs []int) float64 {
	var sum, squares float64
	for _, run := range runs {
		v := d.Values[run] - d.Values[runs[0]]
		sum += v
		squares += v * v
	}
	return squares - sum*sum/float64(len(runs))
}

// At returns the response at a natural level of each factor; NaN if their number is wrong.
func (s *Surface) At(levels ...float64) float64 {
	if len(levels) != len(s.Ranges) {
		return math.NaN()
	}
	return floats.Dot(termsAt(s.Ranges, s.terms, levels, len(s.Shifts)), s.fit.Coefficients)
}

// Band returns half the width of the 95 % confidence interval of At.
func (s *Surface) Band(levels ...float64) float64 {
	if len(levels) != len(s.Ranges) {
		return math.NaN()
	}
	return s.fit.Band(termsAt(s.Ranges, s.terms, levels, len(s.Shifts)))
}
