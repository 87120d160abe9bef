package plan

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"cutlab/models/internal/numeric"
)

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
		if term == (Term{}) {
			continue
		}

		var others basis
		for k := range rows[0] {
			isShift := k >= len(terms)
			if isShift || k != j && terms[k].Order() <= term.Order() {
				others.add(column(rows, k))
			}
		}
		if others.remainder(column(rows, j)) == nil {
			lost = append(lost, term)
		}
	}
	return lost
}

// condensed returns R of the rows' QR decomposition: its columns have the lengths
// and angles of theirs, in no more rows than there are columns.
func condensed(rows [][]float64) [][]float64 {
	n := len(rows[0])
	if len(rows) <= n {
		return rows
	}

	a := mat.NewDense(len(rows), n, slices.Concat(rows...))
	work := numeric.QRWork(n)
	lapack64.Geqrf(a.RawMatrix(), make([]float64, n), work, len(work))
	for i := range n {
		rows[i] = a.RawRowView(i)
		clear(rows[i][:i]) // LAPACK keeps Q under the diagonal
	}
	return rows[:n]
}

func column(rows [][]float64, j int) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = row[j]
	}
	return values
}

// basis is a set of unit vectors at right angles to one another.
type basis [][]float64

// add extends the basis so that it explains v, which it overwrites.
func (b *basis) add(v []float64) {
	if unit := b.remainder(v); unit != nil {
		*b = append(*b, unit)
	}
}

// remainder returns the direction of the part of v that the basis does not
// explain, or nil if there is none. It overwrites v.
func (b *basis) remainder(v []float64) []float64 {
	const (
		roundingShare = 1e-6 // of v: what is left by the rounding of its levels
		roundingFloor = 1e-9 // for a v that is itself no more than rounding
	)
	length := floats.Norm(v, 2)
	for _, unit := range *b {
		floats.AddScaled(v, -floats.Dot(v, unit), unit)
	}

	left := floats.Norm(v, 2)
	if left > roundingShare*length+roundingFloor {
		return floats.ScaleTo(v, 1/left, v)
	}
	return nil
}
