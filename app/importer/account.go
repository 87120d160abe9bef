package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Reading says what was read of one table of a file, and what was not.
type Reading struct {
	File       string          `json:"file"`
	Sheet      string          `json:"sheet"`
	Table      int             `json:"table"` // its number in the file, from 1
	Used       bool            `json:"used"`
	Why        string          `json:"why,omitempty"` // it is not used
	Rows       [2]int          `json:"rows"`          // the first and the last of its body
	Transposed bool            `json:"transposed"`
	Columns    []ColumnReading `json:"columns"`
	Levels     study.Levels    `json:"levels"` // that hold for all its rows, and are in no column
	LeftOut    []LeftOut       `json:"left_out"`
}

// ColumnReading says what a column was taken for.
type ColumnReading struct {
	Column  string  `json:"column"` // its letters or, in a transposed table, its row
	Heading string  `json:"heading"`
	Role    Role    `json:"role"` // empty if it is not used
	Unit    string  `json:"unit"`
	Scale   float64 `json:"scale,omitempty"` // by which its numbers were multiplied
	Why     string  `json:"why,omitempty"`   // it is not used
}

// LeftOut is a row or a cell of a table that was not used.
type LeftOut struct {
	Row  int    `json:"row"`
	Cell string `json:"cell,omitempty"` // such as C7; empty for a whole row
	Text string `json:"text"`
	Why  string `json:"why"`
}

// account gathers what is to be said about the reading of a table.
type account struct {
	Reading
	name     string // of the file and the sheet
	warnings []string
}

// newAccount starts with what the table's layout tells.
func newAccount(s *table.Sheet) *account {
	a := &account{name: s.Name}
	a.Reading = Reading{
		Sheet:      s.Page,
		Used:       true,
		Transposed: s.Transposed,
		Columns:    []ColumnReading{},
		Levels:     study.Levels{},
		LeftOut:    []LeftOut{},
	}
	first, last := s.Lines()
	a.Rows = [2]int{first, last}

	for _, row := range s.Skipped {
		a.leaveRow(row.Row, SkipReason(row.Why))
		hasNumbers := slices.ContainsFunc(row.Cells, table.IsNumber)
		isDoubtful := row.Doubtful || row.Why == table.Comment && hasNumbers || row.Why == table.Remark
		if isDoubtful {
			a.warn(i18n.T("row %d (%s) is left out: %s.", row.Line, i18n.Excerpt(row.Text()), SkipReason(row.Why)))
		}
	}
	for _, row := range s.Title {
		a.leaveText(row, i18n.T("a title"))
	}
	for _, row := range s.Footer {
		a.leaveText(row, i18n.T("a note under the table"))
		if len(matching(row.Cells, table.IsNumber)) > 1 {
			a.warn(i18n.T("row %d (%s) is left out: %s.",
				row.Line, i18n.Excerpt(row.Text()), i18n.T("a note under the table")))
		}
	}
	return a
}

// of returns the reading as that of a table of a file.
func (a *account) of(file string, p *Part) Reading {
	a.File = file
	a.Table = p.Number
	return a.Reading
}

// warn adds a warning about the table, once.
func (a *account) warn(sentence string) {
	const mostWarnings = 20 // the rest are in LeftOut
	warning := a.name + ": " + sentence
	if len(a.warnings) < mostWarnings && !slices.Contains(a.warnings, warning) {
		a.warnings = append(a.warnings, warning)
	}
}

func (a *account) leaveRow(row table.Row, why string) {
	a.LeftOut = append(a.LeftOut, LeftOut{Row: row.Line, Text: i18n.Excerpt(row.Text()), Why: why})
}

// leaveText accounts for a row outside the body, if it has a number.
func (a *account) leaveText(row table.Row, why string) {
	if slices.ContainsFunc(row.Cells, table.IsNumber) {
		a.leaveRow(row, why)
	}
}

func (a *account) leaveCell(s *table.Sheet, row table.Row, column int, why string) {
	cell := LeftOut{Row: row.Line, Cell: s.Address(row, column), Text: row.Cell(column), Why: why}
	a.LeftOut = append(a.LeftOut, cell)
}

// addColumn says what a column is used for, or with no role why it is not used.
func (a *account) addColumn(s *table.Sheet, column int, role Role, scale float64, why string) {
	c := s.Columns[column]
	if role == "" && !anyFilled(s.Rows, column) {
		return
	}
	reading := ColumnReading{Column: s.Position(column), Heading: c.Title, Role: role, Unit: c.Unit, Why: why}
	one, _ := c.Number("1") // the multiplier
	if role != "" {
		reading.Scale = scale * one
		reading.Why = ""
	}
	a.Columns = append(a.Columns, reading)
	if role != "" && c.Power != 0 {
		a.warn(i18n.T("by its heading, the numbers of column %s are multiplied by %s.", c.Title, i18n.Number(one)))
	}
}

// SkipReason says why a row is not in a table's body.
func SkipReason(why table.Skip) string {
	switch why {
	case table.Summary:
		return i18n.T("totals, means or deviations")
	case table.ColumnNumbers:
		return i18n.T("the numbers of the columns")
	case table.Comment:
		return i18n.T("a comment")
	}
	return i18n.T("it has no numbers")
}

// UnusedReason says why a column has no role, and whether that is known rather than not understood.
func UnusedReason(s *table.Sheet, column int, roles []Role) (why string, understood bool) {
	m := meaningOf(s.Columns[column])
	switch {
	case !anyNumber(s.Rows, column):
		return i18n.T("text"), true
	case m.aside == senseMean, m.role.IsComponent() && isMeanColumn(s, column, roles, m.role):
		return i18n.T("means"), true
	case m.aside == senseSpread:
		return i18n.T("deviations"), true
	case m.aside == senseLogarithm:
		return i18n.T("logarithms"), true
	case m.aside == senseCalculated, m.aside == senseTotal:
		return i18n.T("calculated values"), true
	case m.aside == senseReading, m.role.IsComponent() && isSignalUnit(s.Columns[column].Unit):
		return i18n.T("raw readings"), true
	case m.aside == senseAmbiguous:
		return i18n.T("an ambiguous name"), false
	case m.role == RunRole, m.role == RepeatRole:
		return i18n.T("numbers of rows"), true
	}
	return i18n.T("not recognised"), false
}

// isMeanColumn reports whether a column is the mean of those that have a role.
func isMeanColumn(s *table.Sheet, column int, roles []Role, role Role) bool {
	var cuts [][]float64
	for _, i := range matching(roles, func(r Role) bool { return r == role }) {
		cuts = append(cuts, valuesOf(s, i, role))
	}
	return isMeanOf(valuesOf(s, column, role), cuts)
}

// Place names the table for a person.
func (r Reading) Place() string {
	if r.Sheet == "" {
		return i18n.T("rows %d–%d", r.Rows[0], r.Rows[1])
	}
	return i18n.T("sheet “%s”, rows %d–%d", r.Sheet, r.Rows[0], r.Rows[1])
}

// Lines says what was read, for a person.
func (r Reading) Lines() []string {
	if !r.Used {
		return []string{i18n.T("Not read: %s, %s: %s", r.File, r.Place(), r.Why)}
	}

	var used, unused []string
	for _, c := range r.Columns {
		switch {
		case c.Role == "":
			unused = append(unused, c.Heading+" ("+c.Why+")")
		case c.Unit == "":
			used = append(used, c.Column+": "+string(c.Role))
		default:
			used = append(used, c.Column+": "+string(c.Role)+", "+c.Unit)
		}
	}
	if len(r.Levels) > 0 {
		used = append(used, r.Levels.String())
	}
	const mostListed = 10
	for _, left := range r.LeftOut[:min(len(r.LeftOut), mostListed)] {
		where := left.Cell
		if left.Row == 0 {
			where = left.Text
		} else if where == "" {
			where = i18n.T("row %d", left.Row)
		}
		unused = append(unused, where+" ("+left.Why+")")
	}
	if len(r.LeftOut) > mostListed {
		unused = append(unused, "…")
	}

	lines := []string{i18n.T("Read: %s, %s", r.File, r.Place()), "  " + strings.Join(used, "; ")}
	if len(unused) > 0 {
		lines = append(lines, "  "+i18n.T("Left out: %s", strings.Join(unused, "; ")))
	}
	return lines
}
