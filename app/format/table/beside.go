package table

import "slices"

// names is what the headings of some columns say.
type names struct{ input, output bool }

func (n *names) add(use Use) {
	n.input = n.input || use == Input
	n.output = n.output || use == Output
}

// enough reports whether the columns make a table of their own.
func (n names) enough() bool { return n.input && n.output }

// namesIn gathers what some rows name in a range of columns.
func (f *finder) namesIn(rows []Row, from, to int) (n names) {
	for _, row := range rows {
		for column := from; column < min(to, len(row.Cells)); column++ {
			n.add(f.use(row.Cells[column]))
		}
	}
	return n
}

// findBeside finds the tables on each side of a boundary between columns, if there is one.
func (f *finder) findBeside(rows []Row, boundary int) bool {
	if boundary <= 0 || len(f.tables) > MaxTables {
		return false
	}
	var left, right []Row
	for _, row := range rows {
		cut := min(boundary, len(row.Cells))
		if cells := trim(slices.Clip(row.Cells[:cut])); len(cells) > 0 {
			left = append(left, Row{Line: row.Line, Cells: cells, written: boundary})
		}
		if cut < len(row.Cells) { // the right side keeps its columns' places
			row.Cells = append(make([]string, cut), row.Cells[cut:]...)
			right = append(right, row)
		}
	}
	f.find(left)
	f.find(right)
	return true
}

// gapBetweenTables returns the first empty column that has a whole table on each side, or 0.
func (f *finder) gapBetweenTables(rows []Row) int {
	filled := make([]bool, widthOf(rows))
	for _, row := range rows {
		isLoneText := row.first() == len(row.Cells)-1 && row.values() == 0 // a title may stand anywhere
		for column, cell := range row.Cells {
			filled[column] = filled[column] || cell != "" && !isLoneText
		}
	}

	var left names
	from := 0
	for column := 1; column < len(filled); column++ {
		if filled[column] || !filled[column-1] {
			continue
		}
		block := f.namesIn(rows, from, column)
		left.input = left.input || block.input
		left.output = left.output || block.output
		from = column
		if !left.enough() {
			continue
		}
		if f.namesIn(rows, column, len(filled)).enough() && hasTableFrom(rows, column) {
			return column
		}
		break
	}
	return 0
}

// hasTableFrom reports whether the columns from one on have two numbers in a row, as a list of settings has not.
func hasTableFrom(rows []Row, column int) bool {
	return slices.ContainsFunc(rows, func(row Row) bool {
		return Row{Cells: row.Cells[min(column, len(row.Cells)):]}.values() >= 2
	})
}

// boundaryInHeading returns the column at which a band's heading starts over, as in t, Pz, S, Pz, or 0.
func (f *finder) boundaryInHeading(b band) int {
	if b.names < 0 || f.page.delimiter == Spaces {
		return 0
	}
	if gap := f.gapBetweenTables(slices.Concat(b.top[b.names:], b.body)); gap > 0 {
		return gap
	}

	heading := f.headingRows(b)
	var left names
	for column := range widthOf(heading) {
		starts := slices.ContainsFunc(heading, func(row Row) bool {
			use := f.use(row.Cell(column))
			return use == Input || use == Label
		})
		if starts && left.enough() {
			if f.namesIn(heading, column, MaxColumns).enough() && f.outputRecurs(heading, column) {
				return column
			}
			return 0
		}
		for _, row := range heading {
			left.add(f.use(row.Cell(column)))
		}
	}
	return 0
}

// outputRecurs reports whether something measured has the same heading on both sides of a column.
func (f *finder) outputRecurs(heading []Row, column int) bool {
	for _, row := range heading {
		cut := min(column, len(row.Cells))
		for _, cell := range row.Cells[:cut] {
			if f.use(cell) == Output && slices.Contains(row.Cells[cut:], cell) {
				return true
			}
		}
	}
	return false
}
