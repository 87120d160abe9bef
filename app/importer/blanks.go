package importer

import (
	"math"
	"slices"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// blankFiller gives the empty cells of factors the level above them, where the table
// writes each level once. A cell that seems only forgotten stays empty, and is refused.
type blankFiller struct {
	*table.Sheet
	factors  []int // columns
	measured []int
}

// filled returns the sheet with such cells filled in, and with no unlabelled totals at its end.
// continues has the lines that state no level at all, and so are further cuts of the run above.
func (f blankFiller) filled() (s *table.Sheet, continues map[int]bool, inherited []int) {
	sheet := *f.Sheet
	f.Sheet = &sheet
	f.Rows = slices.Clone(f.Rows)
	f.dropTotals()

	repeatsDown := f.repeatsDown()
	continues = map[int]bool{}
	for i, row := range f.Rows {
		continues[row.Line] = i > 0 && repeatsDown && f.statesNothing(row)
	}

	for _, column := range f.factors {
		once := f.writtenOnce(column)
		above := ""
		for i, row := range f.Rows {
			cell := row.Cell(column)
			inherits := cell == "" && f.hasMeasure(row) && (continues[row.Line] || once && !f.statesNothing(row))
			if above == "" || !inherits && !table.IsDitto(cell) {
				if cell != "" {
					above = cell
				}
				continue
			}
			if cell == "" && !continues[row.Line] && !slices.Contains(inherited, column) {
				inherited = append(inherited, column)
			}
			cells := make([]string, max(len(row.Cells), column+1))
			copy(cells, row.Cells)
			cells[column] = above
			f.Rows[i].Cells = cells
		}
	}
	return f.Sheet, continues, inherited
}

func (f blankFiller) hasMeasure(row table.Row) bool {
	return slices.ContainsFunc(f.measured, func(i int) bool { return row.Cell(i) != "" })
}

// statesNothing reports whether a row has a measurement and no level.
func (f blankFiller) statesNothing(row table.Row) bool {
	hasLevel := slices.ContainsFunc(f.factors, func(i int) bool { return row.Cell(i) != "" })
	return len(f.factors) > 0 && !hasLevel && f.hasMeasure(row)
}

// repeatsDown reports whether rows with no level follow more than one run, each straight under it.
func (f blankFiller) repeatsDown() bool {
	runs := 0
	for i, row := range f.Rows {
		if i == 0 || !f.statesNothing(row) {
			continue
		}
		if row.Line > f.Rows[i-1].Line+1 && i == len(f.Rows)-1 {
			return false
		}
		if !f.statesNothing(f.Rows[i-1]) {
			runs++
		}
	}
	return runs > 1
}

// writtenOnce reports whether a column leaves out its levels by rule: in
// several rows, and never repeating one in the next row.
func (f blankFiller) writtenOnce(column int) bool {
	var blanks, written int
	for i, row := range f.Rows {
		cell := row.Cell(column)
		switch {
		case cell != "" && i > 0 && cell == f.Rows[i-1].Cell(column):
			return false
		case cell != "":
			written++
		case f.hasMeasure(row):
			blanks++
		}
	}
	return blanks > 1 || written == 1
}

// dropTotals skips the last rows if they have no level, and are the sum or the mean of the rows above.
func (f blankFiller) dropTotals() {
	const mostTotals = 2
	for count := mostTotals; count > 0; count-- {
		end := len(f.Rows) - count
		if end < 2 {
			continue
		}
		isOther := func(row table.Row) bool { return !f.statesNothing(row) || !f.sumsUp(row, end) }
		if slices.ContainsFunc(f.Rows[end:], isOther) {
			continue
		}
		f.Skipped = slices.Clone(f.Skipped)
		for _, row := range f.Rows[end:] {
			f.Skipped = append(f.Skipped, table.SkippedRow{Row: row, Why: table.Summary})
		}
		f.Rows = f.Rows[:end]
		return
	}
}

// sumsUp reports whether each measurement of a row is the sum or the mean of its column's first rows.
func (f blankFiller) sumsUp(total table.Row, rows int) bool {
	const rounding = 0.001
	for _, column := range f.measured {
		stated, filled, _ := f.Number(total, column)
		if !filled {
			continue
		}
		var sum, count float64
		for _, row := range f.Rows[:rows] {
			if v, filled, _ := f.Number(row, column); filled {
				sum += v
				count++
			}
		}
		near := func(v float64) bool { return math.Abs(v-stated) <= rounding*math.Abs(stated) }
		if !near(sum) && !near(sum/count) {
			return false
		}
	}
	return true
}

// inheritedNote says that a column's empty cells were filled in.
func inheritedNote(c table.Column) string {
	return i18n.T("the empty cells of column %s take the level above them.", c.Title)
}
