package table

import (
	"slices"
	"strconv"
	"strings"
)

// count returns the numbers of filled cells and of numbers in a row.
func (r Row) count() (filled, numbers int) {
	for _, cell := range r.Cells {
		if cell != "" {
			filled++
		}
		if IsNumber(cell) {
			numbers++
		}
	}
	return filled, numbers
}

// knownNames returns how many of a row's cells are known names, with or without a unit.
func (r Row) knownNames(known func(string) bool) (names int) {
	for _, cell := range r.Cells {
		name, _ := SplitUnit(cell)
		if known != nil && known(name) {
			names++
		}
	}
	return names
}

// holdsUnits reports whether the row holds the columns' units: no numbers, and
// units in at least two cells of three.
func (r Row) holdsUnits() bool {
	units := 0
	for _, cell := range r.Cells {
		_, _, known := Unit(cell)
		inBrackets := strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, "(")
		if known || inBrackets || cell == "-" {
			units++
		}
	}
	filled, numbers := r.count()
	return numbers == 0 && 3*units >= 2*filled
}

// isRule reports whether the row is only a line drawn across the table.
func (r Row) isRule() bool { return strings.Trim(strings.Join(r.Cells, ""), "-=: ") == "" }

// headingRow returns the index of the row that names the columns, or −1: the
// one with the most known names, or else the last text row above the numbers.
func headingRow(rows []Row, known func(string) bool) int {
	const enoughNames = 2 // one alone may be a word of a title
	rows = rows[:min(len(rows), sampleRows)]

	var widths []int // of the rows that hold numbers
	var best, most int
	for i, row := range rows {
		filled, numbers := row.count()
		if numbers > 0 {
			widths = append(widths, filled)
			continue
		}
		names := row.knownNames(known)
		if names > most && (i == 0 || !row.holdsUnits()) {
			best = i
			most = names
		}
	}
	if most >= enoughNames || len(widths) == 0 {
		return best
	}
	slices.Sort(widths)
	return lastTextRow(rows, widths[len(widths)/2])
}

// lastTextRow returns the last row of text above the body of a table, or −1. A
// title is much narrower than the body's usual width.
func lastTextRow(rows []Row, usualWidth int) int {
	heading := -1
	for i, row := range rows {
		filled, numbers := row.count()
		if numbers == 0 {
			wide := 2*filled >= usualWidth
			if wide && (heading < 0 || !row.holdsUnits()) {
				heading = i
			}
			continue
		}
		nearlyFull := 3*filled > 2*usualWidth
		mostlyNumbers := 2*numbers > filled
		if nearlyFull && (mostlyNumbers || heading >= 0) {
			break
		}
	}
	return heading
}

// findHeading gives the sheet its columns, and leaves it only the rows of its body.
func (s *Sheet) findHeading(known func(string) bool) {
	var heading, units Row
	if at := headingRow(s.Rows, known); at >= 0 {
		s.Headed = true
		heading = s.Rows[at]
		s.Rows = s.Rows[at+1:]
		if len(s.Rows) > 0 && s.Rows[0].holdsUnits() {
			units = s.Rows[0]
		}
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(r Row) bool {
		return r.isRule() || slices.Equal(r.Cells, heading.Cells) || slices.Equal(r.Cells, units.Cells)
	})

	width := len(heading.Cells)
	for _, row := range s.Rows {
		width = max(width, len(row.Cells))
	}
	for i := range width {
		c := Column{Title: strings.Join(strings.Fields(heading.Cell(i)), " ")}
		c.Name, c.Unit = SplitUnit(c.Title)
		if c.Unit == "" {
			c.Unit = strings.Trim(units.Cell(i), "()[]-– ")
		}
		if c.Title == "" {
			c.Title = strconv.Itoa(i + 1)
		}
		s.Columns = append(s.Columns, c)
	}
}
