package importer

import (
	"fmt"
	"slices"
	"strings"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
)

// SheetOptions returns the options with which a table of forces is read.
func SheetOptions(decimal table.Mark) table.Options {
	return table.Options{Decimal: decimal, Known: func(name string) bool { return lookUp(name) != "" }}
}

// Table is a table of forces, read into series.
type Table struct {
	Series   []study.Series
	Warnings []string
	place    string // the file and its rows, for a message about the whole
}

// UnassignedError says that a table lacks a column of forces or of a factor.
type UnassignedError struct{ error }

// ReadTable reads a sheet whose columns have the given roles. A row is a run
// and its force columns are the cuts; with a run column, rows of one run join.
func ReadTable(s *table.Sheet, roles []Role) (*Table, error) {
	r, err := newForcesReader(s, roles)
	if err != nil {
		return nil, err
	}
	runs, err := r.runs()
	if err != nil {
		return nil, err
	}
	if len(runs) == 0 {
		return nil, i18n.Errorf("%s has headings but no rows of numbers", s.Name)
	}
	if len(runs) > study.MaxRuns {
		return nil, i18n.Errorf("a study can hold at most %d runs", study.MaxRuns)
	}

	t := &Table{place: i18n.T("%s, rows %d–%d", s.Name, runs[0].line, s.Rows[len(s.Rows)-1].Line)}
	if r.has(SeriesRole) {
		t.Series = namedSeries(runs)
	} else {
		t.Series = inferSeries(runs)
	}
	return t, nil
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

// Unused returns a warning that names the columns of numbers that have no role.
func Unused(s *table.Sheet, roles []Role) (warnings []string) {
	var titles []string
	for i, role := range roles {
		if role == "" && anyNumber(s.Rows, i) {
			titles = append(titles, s.Columns[i].Title)
		}
	}
	if len(titles) == 0 {
		return nil
	}
	return []string{i18n.T("%s: these columns are not recognised and not used: %s. "+
		"Assign them with --map if they matter.", s.Name, strings.Join(titles, ", "))}
}

// AddTables merges tables into a study's data. They are refused if they
// complete a plan from which no law can be had.
func AddTables(d *study.Data, tables ...*Table) error {
	for _, t := range tables {
		if err := d.Plan.Merge(t.Series); err != nil {
			return err
		}
	}
	_, next := d.Tally().Next(0)
	if next != nil || len(tables) == 0 {
		return nil
	}
	result := analysis.Analyse(d, analysis.Options{Method: analysis.Log})
	return tables[len(tables)-1].Locate(wording.NoLaw(result))
}

// Locate adds the table's name and rows to an error about it as a whole.
func (t *Table) Locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", t.place, err)
}
