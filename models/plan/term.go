package plan

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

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

// condensed returns R of the rows' QR decomposition: its columns have the lengths
// and angles of theirs, in no more rows than there are columns.
func condensed(rows [][]float64) [][]float64 {
	n := len(rows[0])
	if len(rows) <= n {
		return rows
	}
	a, work := mat.NewDense(len(rows), n, slices.Concat(rows...)), make([]float64, 64*(n+64))
	lapack64.Geqrf(a.RawMatrix(), make([]float64, n), work, len(work))
	for i := range n {
		rows[i] = a.RawRowView(i)
		clear(rows[i][:i])
	}
	return rows[:n]
}

// Inestimable returns the terms whose effect the data cannot tell from that of
// other terms of the same or a lower order. The rest can be fitted.
func (d Data) Inestimable(terms []Term) (lost []Term) {
	if d.check(terms) != nil {
		return nil
	}
	var rows [][]float64
	for _, group := range d.groups() {
		rows = append(rows, d.row(terms, group[0]))
	}
	rows = condensed(rows)
	for j, term := range terms {
		var basis [][]float64
		// remainder returns the part of a column that the basis does not explain, if there is one.
		remainder := func(column int) []float64 {
			v := make([]float64, len(rows))
			for i, row := range rows {
				v[i] = row[column]
			}
			length := floats.Norm(v, 2)
			for _, b := range basis {
				floats.AddScaled(v, -floats.Dot(v, b), b)
			}
			if left := floats.Norm(v, 2); left > 1e-6*length+1e-9 {
				return floats.ScaleTo(v, 1/left, v)
			}
			return nil
		}
		for k := range rows[0] {
			if k >= len(terms) || k != j && terms[k].Order() <= term.Order() {
				if v := remainder(k); v != nil {
					basis = append(basis, v)
				}
			}
		}
		if term != (Term{}) && remainder(j) == nil {
			lost = append(lost, term)
		}
	}
	return lost
}
