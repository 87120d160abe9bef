package analysis

import (
	"math"

	"cutlab/app/study"
)

// Term is a column of the table of sums: lg of one quantity, or the product of
// the lg of two. The empty factor stands for the force.
type Term []study.Factor

// Sums is the table that students fill in for least squares on logarithms.
type Sums struct {
	Terms  []Term
	Rows   [][]float64 // [run of Used][term]
	Totals []float64
}

// Sums returns the logarithms, their squares and their products.
func (f *Fit) Sums() (s Sums) {
	const force = study.Factor("")
	for _, factor := range f.Factors {
		s.Terms = append(s.Terms, Term{factor})
	}
	s.Terms = append(s.Terms, Term{force})
	for i, a := range f.Factors {
		for _, b := range f.Factors[i:] {
			s.Terms = append(s.Terms, Term{a, b})
		}
	}
	for _, factor := range f.Factors {
		s.Terms = append(s.Terms, Term{factor, force})
	}
	s.Totals = make([]float64, len(s.Terms))
	for _, run := range f.Used {
		row := make([]float64, len(s.Terms))
		for i, term := range s.Terms {
			row[i] = 1
			for _, factor := range term {
				if factor == force {
					row[i] *= math.Log10(run.Mean())
				} else {
					row[i] *= math.Log10(run.Levels[factor])
				}
			}
			s.Totals[i] += row[i]
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}
