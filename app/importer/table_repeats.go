package importer

import (
	"math"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// How far apart two columns may be, in every row and the same way, and still be repeats of one force.
const (
	numberedRatio = 2.0  // they are headed as repeats
	doubtfulRatio = 1.08 // their headings do not say so
)

// valuesOf returns a column's numbers in its role's own unit, with NaN for any other cell.
func valuesOf(s *table.Sheet, column int, role Role) []float64 {
	scale, _ := role.columnScale(s.Columns[column])
	values := make([]float64, len(s.Rows))
	for i, row := range s.Rows {
		v, err := s.Columns[column].Mark.Number(row.Cell(column))
		values[i] = v * scale * math.Pow10(s.Columns[column].Power)
		if err != nil {
			values[i] = math.NaN()
		}
	}
	return values
}

// apart reports whether one column is over a ratio times the other in every row that has both.
func apart(a, b []float64, ratio float64) bool {
	var both, above, below int
	for i := range a {
		if math.IsNaN(a[i] + b[i]) {
			continue
		}
		both++
		if a[i] > ratio*b[i] {
			above++
		} else if b[i] > ratio*a[i] {
			below++
		}
	}
	return both >= 2 && max(above, below) == both
}

// isMeanOf reports whether a column is, in every row, the mean of others, as rounded for a table.
func isMeanOf(column []float64, others [][]float64) bool {
	const rounding = 0.001
	compared := 0
	for i, v := range column {
		var sum, count float64
		for _, other := range others {
			if !math.IsNaN(other[i]) {
				sum += other[i]
				count++
			}
		}
		if math.IsNaN(v) || count == 0 {
			continue
		}
		tolerance := rounding * math.Abs(v)
		if v == math.Round(v) {
			tolerance = max(tolerance, min(0.5, 10*tolerance))
		}
		if math.Abs(v-sum/count) > tolerance {
			return false
		}
		compared++
	}
	return compared >= 2
}

// dropFalseRepeats takes a force's role from the columns whose numbers show that they are no cuts:
// the mean of the others, and one with no heading whose numbers are unlike the force's.
func dropFalseRepeats(s *table.Sheet, roles []Role) {
	for _, component := range study.Components {
		role := Role(component)
		columns := matching(roles, func(r Role) bool { return r == role })
		if len(columns) < 2 || len(columns) > study.MaxRepeats {
			continue
		}

		first := valuesOf(s, columns[0], role)
		var kept []int
		var values [][]float64
		for _, i := range columns {
			own := valuesOf(s, i, role)
			if s.Columns[i].Unnamed && (apart(first, own, doubtfulRatio) || !anyNumber(s.Rows, i)) {
				roles[i] = ""
				continue
			}
			kept = append(kept, i)
			values = append(values, own)
		}

		plain := matching(kept, func(i int) bool { return !meaningOf(s.Columns[i]).numbered })
		suspect := len(kept) - 1
		switch {
		case len(plain) == 1 && len(kept) > 2:
			suspect = plain[0]
		case len(plain) != len(kept) || len(kept) <= usualRepeats:
			continue
		}
		if isMeanOf(values[suspect], slices.Delete(slices.Clone(values), suspect, suspect+1)) {
			roles[kept[suspect]] = ""
		}
	}
}

// checkRepeats refuses columns of one force that cannot be its repeats, and notes those that are only taken to be.
func (r *forcesReader) checkRepeats(force Role) error {
	columns := r.columns[force]
	if len(columns) < 2 {
		return nil
	}
	numbered := func(column int) bool { return meaningOf(r.Columns[column]).numbered }
	anyNumbered := slices.ContainsFunc(columns, numbered)
	first := r.Columns[columns[0]]
	firstValues := valuesOf(r.Sheet, columns[0], force)

	var titles []string
	doubtful := false
	for _, column := range columns {
		c := r.Columns[column]
		if anyNumbered && !numbered(column) && lookUp(c.Name) == force {
			return i18n.Errorf("%s, column %s: beside numbered cuts this may be a cut or their mean; "+
				"number it, or leave it out with --map", r.Name, c.Title)
		}

		ratio := numberedRatio
		if !r.assigned && (c.Unnamed || !slices.Equal(meaningOf(c).unknown, meaningOf(first).unknown)) {
			doubtful = true
			ratio = doubtfulRatio
		}
		if apart(firstValues, valuesOf(r.Sheet, column, force), ratio) {
			return i18n.Errorf("%s: columns %s (%s) and %s (%s) both stand for %s, but differ too much to be its "+
				"repeats; check their units, or choose one with --map",
				r.Name, r.Position(columns[0]), first.Title, r.Position(column), c.Title, force)
		}
		titles = append(titles, r.Position(column))
	}
	if doubtful {
		r.account.warn(i18n.T("columns %s are taken as repeated cuts of %s.", strings.Join(titles, ", "), force))
	}
	return nil
}
