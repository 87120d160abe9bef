package importer

import (
	"fmt"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// SheetOptions returns the options with which a table of forces is read.
func SheetOptions(decimal table.Mark) table.Options {
	return table.Options{Decimal: decimal, Known: func(name string) bool { return lookUp(name) != "" }}
}

// Table is the tables of forces of one file, read into series.
type Table struct {
	Series   []study.Series
	Warnings []string
	Read     []Reading
	Again    bool // its cuts are to be added even to a study that has them

	name  string // of the file
	place string // the file and its rows, for a message about the whole
}

// UnassignedError says that a table lacks a column of forces or of a factor.
type UnassignedError struct{ error }

// ReadTable reads one sheet whose columns have the given roles. A row is a run
// and its force columns are the cuts; with a run column, rows of one run join.
func ReadTable(s *table.Sheet, roles []Role) (*Table, error) {
	source := Source{Name: s.Name, Parts: []*Part{{Sheet: s, Roles: roles, Number: 1}}}
	return source.Read()
}

// Notes returns what a preview says beside one of the file's tables: the levels that
// it takes from outside its columns, and the warnings, without the file's name.
func (t *Table) Notes(number int) (notes []string) {
	if levels := t.Read[number-1].Levels; len(levels) > 0 {
		notes = append(notes, i18n.T("For all its rows: %s.", levels))
	}
	for _, warning := range t.Warnings {
		if rest, named := strings.CutPrefix(warning, t.name); named && strings.IndexAny(rest, ":,") == 0 {
			letters := []rune(strings.TrimLeft(rest, ":, "))
			warning = strings.ToUpper(string(letters[:1])) + string(letters[1:])
		}
		notes = append(notes, warning)
	}
	return notes
}

// Where returns the sheet with only the rows that have a value in a column, as text or as a number.
func Where(s *table.Sheet, column int, value string) (*table.Sheet, error) {
	wanted, notNumber := i18n.Parse(value)
	part := *s
	part.Rows = nil
	for _, row := range s.Rows {
		v, isNumber, _ := s.Number(row, column)
		sameNumber := isNumber && notNumber == nil && v == wanted
		if sameNumber || strings.EqualFold(row.Cell(column), strings.TrimSpace(value)) {
			part.Rows = append(part.Rows, row)
		}
	}
	if len(part.Rows) == 0 {
		return nil, i18n.Errorf("%s, column %s: no row has “%s”; the values are %s",
			s.Name, s.Columns[column].Title, value, strings.Join(Values(s, column), ", "))
	}
	return &part, nil
}

// Values returns the first different values of a column, as many as a list can show.
func Values(s *table.Sheet, column int) (values []string) {
	const mostListed = 30
	for _, row := range s.Rows {
		cell := row.Cell(column)
		if cell != "" && len(values) < mostListed && !slices.Contains(values, cell) {
			values = append(values, cell)
		}
	}
	return values
}

// Locate adds the table's name and rows to an error about it as a whole.
func (t *Table) Locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", t.place, err)
}
