package analysis

import (
	"math"

	"cutlab/app/study"
)

// TheForce stands for the force among the factors of a Term.
const TheForce study.Factor = ""

// Term is a column of the table of sums: lg of one quantity, or the product of the lg of two.
type Term []study.Factor

// Sums is the table that students fill in for least squares on logarithms.
type Sums struct {
	Terms  []Term
	Rows   [][]float64 // [run of Used][term]
	Totals []float64
}

// Sums returns the logarithms, their squares and their products.
func (f *Fit) Sums() Sums {
	terms := sumTerms(f.Factors)
	sums := Sums{Terms: terms, Totals: make([]float64, len(terms))}
	for _, run := range f.Used {
		row := make([]float64, len(terms))
		for i, term := range terms {
			row[i] = term.at(run)
			sums.Totals[i] += row[i]
		}
		sums.Rows = append(sums.Rows, row)
	}
	return sums
}

// sumTerms returns the columns for some factors: each factor, the force, each
// pair of factors, and each factor with the force.
func sumTerms(factors []study.Factor) (terms []Term) {
	for _, factor := range factors {
		terms = append(terms, Term{factor})
	}
	terms = append(terms, Term{TheForce})

	for i, first := range factors {
		for _, second := range factors[i:] {
			terms = append(terms, Term{first, second})
		}
	}
	for _, factor := range factors {
		terms = append(terms, Term{factor, TheForce})
	}
	return terms
}

func (t Term) at(run Run) float64 {
	product := 1.0
	for _, factor := range t {
		value := run.Levels[factor]
		if factor == TheForce {
			value = run.Mean()
		}
		product *= math.Log10(value)
	}
	return product
}
