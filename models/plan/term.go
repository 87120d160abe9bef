package plan

import "slices"

// Term is the product of two factors, counted from 1 with I ≥ J, in which 0
// stands for no factor: {0, 0} is the constant, {2, 0} is x₂, {2, 1} is x₁·x₂.
type Term struct{ I, J int }

// Order is how far a polynomial goes.
type Order int

// The orders. Each has the terms of those before it.
const (
	Linear Order = iota
	Interaction
	Quadratic
)

// Order returns the lowest order that has the term.
func (t Term) Order() Order {
	switch t.J {
	case 0:
		return Linear
	case t.I:
		return Quadratic
	}
	return Interaction
}

func (t Term) at(x []float64) float64 {
	product := 1.0
	for _, i := range [2]int{t.I, t.J} {
		if i > 0 {
			product *= x[i-1]
		}
	}
	return product
}

// Terms returns the terms of a polynomial: the constant, the factors, their
// pairs and their squares.
func Terms(factors int, order Order) []Term {
	terms := []Term{{}}
	for j := 0; j <= factors; j++ {
		for i := j + 1; i <= factors; i++ {
			terms = append(terms, Term{i, j})
		}
	}
	for i := 1; i <= factors; i++ {
		terms = append(terms, Term{i, i})
	}
	return slices.DeleteFunc(terms, func(t Term) bool { return t.Order() > order })
}
