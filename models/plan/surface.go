package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"cutlab/models/regress"
)

// Data is the runs of an experiment and one response.
type Data struct {
	Ranges []Range     // of each factor
	Levels [][]float64 // of each run, in natural units
	Values []float64   // of each run
	Blocks []int       // of each run, from 0; nil if there is one block
}

func (d Data) check(terms []Term) error {
	k := len(d.Ranges)
	switch {
	case k == 0 || k > MaxFactors || slices.ContainsFunc(d.Ranges, func(r Range) bool { return !(r.Low < r.High) }):
		return fmt.Errorf("plan: a surface needs from 1 to %d factors, each with Low below High", MaxFactors)
	case len(d.Levels) == 0:
		return regress.ErrTooFew
	case len(d.Levels) != len(d.Values) || slices.ContainsFunc(d.Levels, func(l []float64) bool { return len(l) != k }),
		d.Blocks != nil && (len(d.Blocks) != len(d.Levels) || slices.Min(d.Blocks) < 0 || slices.Max(d.Blocks) >= len(d.Levels)):
		return regress.ErrShape
	case slices.ContainsFunc(terms, func(t Term) bool { return t.J < 0 || t.J > t.I || t.I > k }):
		return errors.New("plan: a term names a factor that the data lacks")
	}
	return nil
}

func (d Data) shifts() int {
	if d.Blocks == nil {
		return 0
	}
	return slices.Max(d.Blocks)
}

// row returns a run's terms in coded units, and then a 0 or 1 for each block but the first.
func (d Data) row(terms []Term, run int) []float64 {
	row := termsAt(d.Ranges, terms, d.Levels[run], d.shifts())
	if d.Blocks != nil && d.Blocks[run] > 0 {
		row[len(terms)+d.Blocks[run]-1] = 1
	}
	return row
}

func termsAt(ranges []Range, terms []Term, levels []float64, spare int) []float64 {
	x, row := make([]float64, len(ranges)), make([]float64, len(terms)+spare)
	for j, r := range ranges {
		x[j] = r.Coded(levels[j])
	}
	for j, t := range terms {
		row[j] = t.at(x)
	}
	return row
}

// groups returns the runs that repeat one another.
func (d Data) groups() (groups [][]int) {
	index := map[[MaxFactors + 1]float64]int{}
	for run, levels := range d.Levels {
		var key [MaxFactors + 1]float64
		if copy(key[1:], levels); d.Blocks != nil {
			key[0] = float64(d.Blocks[run])
		}
		if _, seen := index[key]; !seen {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], run)
	}
	return groups
}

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
	squares := floats.Dot(fit.Residuals, fit.Residuals)
	s := &Surface{Ranges: d.Ranges, Residuals: fit.Residuals, R2: fit.R2, Deviation: math.NaN(), Freedom: fit.Freedom, terms: slices.Clone(terms), fit: fit}
	if fit.Freedom > 0 {
		s.Deviation = math.Sqrt(squares / float64(fit.Freedom))
	}
	for j := range fit.Coefficients {
		weights := make([]float64, len(fit.Coefficients))
		if weights[j] = 1; j < len(terms) {
			s.Coded = append(s.Coded, s.combine(terms[j], weights))
		} else {
			s.Shifts = append(s.Shifts, s.combine(Term{}, weights))
		}
	}
	s.multiplyOut()
	s.LackOfFit = d.lackOfFit(squares, fit.Freedom)
	return s, nil
}

func (s *Surface) combine(t Term, weights []float64) Coefficient {
	return Coefficient{t, floats.Dot(weights, s.fit.Coefficients), s.fit.Band(weights)}
}

// multiplyOut puts x = slope·level + offset into each term.
func (s *Surface) multiplyOut() {
	slope, offset := []float64{0}, []float64{1}
	for _, r := range s.Ranges {
		slope, offset = append(slope, 2/(r.High-r.Low)), append(offset, r.Coded(0))
	}
	for _, natural := range Terms(len(s.Ranges), Quadratic) {
		weights := make([]float64, len(s.fit.Coefficients))
		for k, t := range s.terms {
			for _, part := range []Coefficient{{Term: t, Value: slope[t.I] * slope[t.J]}, {Term: Term{I: t.I}, Value: slope[t.I] * offset[t.J]},
				{Term: Term{I: t.J}, Value: offset[t.I] * slope[t.J]}, {Value: offset[t.I] * offset[t.J]}} {
				if part.Term == natural {
					weights[k] += part.Value
				}
			}
		}
		if floats.Norm(weights, 1) > 0 {
			s.Natural = append(s.Natural, s.combine(natural, weights))
		}
	}
}

func (d Data) lackOfFit(squares float64, freedom int) *LackOfFit {
	groups, pure := d.groups(), 0.0
	for _, group := range groups {
		var sum, sumOfSquares float64
		for _, run := range group {
			from := d.Values[run] - d.Values[group[0]]
			sum, sumOfSquares = sum+from, sumOfSquares+from*from
		}
		pure += sumOfSquares - sum*sum/float64(len(group))
	}
	test := &LackOfFit{Pure: len(d.Values) - len(groups)}
	if test.Miss = freedom - test.Pure; test.Miss < 1 || pure <= 0 {
		return nil
	}
	fisher := distuv.F{D1: float64(test.Miss), D2: float64(test.Pure)}
	test.F = max(0, squares-pure) / fisher.D1 / (pure / fisher.D2)
	test.Critical, test.P = fisher.Quantile(0.95), fisher.Survival(test.F)
	return test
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
