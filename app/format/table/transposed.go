package table

import "slices"

// labelOf returns the use that the words before a row's numbers state.
func (f *finder) labelOf(row Row) (use Use) {
	for _, cell := range row.Cells {
		if isValue(cell) {
			break
		}
		use = max(use, f.use(cell))
	}
	return use
}

// nextTransposed returns the first stretch of rows that is a table with its headings
// at the left and a run in each column. With none, both ends are past the rows.
func (f *finder) nextTransposed(rows []Row) (start, end int) {
	for start < len(rows) {
		row := rows[start]
		if f.labelOf(row) < Label || row.values() < 2 || f.hasNames(row) || f.isStatement(row) || f.known(row) > 2 {
			start++
			continue
		}

		var seen names
		for end = start; end < len(rows) && end-start < MaxColumns; end++ {
			row := rows[end]
			use := f.labelOf(row)
			startsOver := seen.enough() && (use == Input || use == Label) && f.comesAgain(rows[end:])
			// Among spaces an empty cell vanishes, and a row that lacks one cannot be matched with the runs.
			if f.page.delimiter == Spaces && row.values() > 0 && row.values() != rows[start].values() {
				seen = names{}
				break
			}
			if row.values() == 0 || f.isStatement(row) || startsOver {
				break
			}
			seen.add(use)
		}
		if seen.enough() && start > 0 && f.headsTotals(rows[start-1], rows[start]) {
			start--
		}
		if seen.enough() {
			return start, end
		}
		start = max(end, start+1)
	}
	return len(rows), len(rows)
}

// headsTotals reports whether a row, just above a transposed table's first, labels one of its columns as totals.
func (f *finder) headsTotals(row, first Row) bool {
	if row.Line+1 != first.Line || f.isStatement(row) {
		return false
	}
	for column, cell := range row.Cells {
		if cell != "" && column > first.first() && !isValue(cell) && f.IsSummary(cell) {
			return true
		}
	}
	return false
}

// comesAgain reports whether rows go on, with no row of text between, to one of something measured.
func (f *finder) comesAgain(rows []Row) bool {
	const mostInputs = 10
	for _, row := range rows[:min(len(rows), mostInputs)] {
		if row.values() == 0 {
			return false
		}
		if f.labelOf(row) == Output {
			return true
		}
	}
	return false
}

// addTransposed adds a table whose rows are its columns.
func (f *finder) addTransposed(title, rows []Row) {
	s := &Sheet{Headed: true, Transposed: true, Title: title}
	if f.page.delimiter != 0 {
		s.Delimiter = '\t' // its cells are text, and it has no line of headings to be out of step with
	}
	if f.page.delimiter == ';' {
		s.Delimiter = ';'
	}

	// The headings end where the numbers of the first thing that was set begin.
	input := slices.IndexFunc(rows, func(row Row) bool { return f.labelOf(row) == Input })
	firstRun := slices.IndexFunc(rows[input].Cells, isValue)
	if f.page.delimiter == Spaces {
		rows = alignRight(rows, len(rows[input].Cells))
	}

	turned := make([]Row, widthOf(rows))
	for i, row := range rows {
		s.lines = append(s.lines, row.Line)
		for column, cell := range row.Cells {
			turned[column].Line = column + 1
			if cell != "" {
				turned[column].set(i, cell)
			}
		}
	}

	isEmpty := func(row Row) bool { return len(row.Cells) == 0 }
	heading := slices.DeleteFunc(slices.Clone(turned[:firstRun]), isEmpty)
	body := slices.DeleteFunc(turned[firstRun:], isEmpty)
	f.fillBody(s, body)
	s.Columns = f.joinHeadings(heading, s.Rows, nil)
	f.tables = append(f.tables, s)
}

// alignRight puts the last cells of rows under one another. Among spaces an empty
// label takes no cell, and a label with its unit takes two.
func alignRight(rows []Row, width int) (aligned []Row) {
	for _, row := range rows {
		spare := len(row.Cells) - width
		if spare > 0 {
			label := Row{Cells: row.Cells[:spare+1]}.Text()
			row.Cells = append([]string{label}, row.Cells[spare+1:]...)
		} else {
			labelled := slices.IndexFunc(row.Cells, isValue)
			row.Cells = slices.Concat(row.Cells[:labelled], make([]string, -spare), row.Cells[labelled:])
		}
		aligned = append(aligned, row)
	}
	return aligned
}
