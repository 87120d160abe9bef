package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Wanted is a column of a calculator's measurements.
type Wanted struct {
	Key      study.InputKey
	Names    []string // its headings besides Key, in any letter case
	Unit     string   // in English; a column in another known unit of its kind is converted
	Optional bool
	Check    func(float64) error
}

// scale returns what turns a column's unit into the wanted one, if anything does.
func (w Wanted) scale(unit string) (float64, bool) {
	if unit == "" || w.Unit == "" || fold(unit) == fold(w.Unit) {
		return 1, true
	}
	kind, own, known := table.Unit(w.Unit)
	found, given, _ := table.Unit(unit)
	return given / own, known && found == kind
}

// heads reports whether a column's name is one of the wanted column's.
func (w Wanted) heads(name string) bool {
	same := func(own string) bool { return fold(own) == fold(name) }
	return fold(name) != "" && (same(string(w.Key)) || slices.ContainsFunc(w.Names, same))
}

// MaxMeasurements is the most rows that a calculator's table can have.
const MaxMeasurements = 5000

// ReadMeasurements reads a calculator's table. One with no headings must have
// just the columns that are not optional, in their order.
func ReadMeasurements(path string, decimal table.Mark, wanted []Wanted) ([]study.Inputs, error) {
	known := func(name string) bool { return wantedAs(wanted, name) >= 0 }
	s, err := table.Open(path, table.Options{Decimal: decimal, Known: known})
	if err != nil {
		return nil, err
	}
	if len(s.Rows) > MaxMeasurements {
		return nil, i18n.Errorf("%s is too long: a table may have at most %d rows", s.Name, MaxMeasurements)
	}
	if len(s.Rows) == 0 {
		return nil, i18n.Errorf("%s is empty", s.Name)
	}
	if err := refuseUnknownColumns(s, wanted); err != nil {
		return nil, err
	}

	rows := make([]study.Inputs, len(s.Rows))
	for i, w := range wanted {
		columns := columnsOf(s, wanted, i)
		if len(columns) == 0 && w.Optional {
			continue
		}
		if len(columns) != 1 {
			return nil, errNeedsOneColumn(s, string(w.Key))
		}
		if err := w.read(s, columns[0], rows); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// wantedAs returns the index of the wanted column that a name heads, or −1.
func wantedAs(wanted []Wanted, name string) int {
	return slices.IndexFunc(wanted, func(w Wanted) bool { return w.heads(name) })
}

// refuseUnknownColumns refuses a column of numbers that is not wanted, where it
// might be an optional one under another name.
func refuseUnknownColumns(s *table.Sheet, wanted []Wanted) error {
	if !s.Headed || !slices.ContainsFunc(wanted, func(w Wanted) bool { return w.Optional }) {
		return nil
	}
	var keys []string
	for _, w := range wanted {
		keys = append(keys, string(w.Key))
	}
	for i, c := range s.Columns {
		known := wantedAs(wanted, c.Name) >= 0 || meaningOf(c).role == RunRole || fold(c.Name) == ""
		if !known && table.IsNumber(s.Rows[0].Cell(i)) {
			return i18n.Errorf("%s, column %s: it is none of %s; rename it or remove it",
				s.Name, c.Title, strings.Join(keys, ", "))
		}
	}
	return nil
}

// columnsOf returns the sheet's columns that stand for the wanted one with an index.
func columnsOf(s *table.Sheet, wanted []Wanted, index int) []int {
	needed := matching(wanted, func(w Wanted) bool { return !w.Optional })
	if !s.Headed && len(s.Columns) == len(needed) {
		return matching(needed, func(i int) bool { return i == index })
	}
	return matching(s.Columns, func(c table.Column) bool { return wantedAs(wanted, c.Name) == index })
}

// read puts a column's numbers in the rows.
func (w Wanted) read(s *table.Sheet, column int, rows []study.Inputs) error {
	scale, fits := w.scale(s.Columns[column].Unit)
	if !fits {
		return errUnknownUnit(s, column, string(w.Key))
	}
	for i, row := range s.Rows {
		if row.Cell(column) == "" && w.Optional {
			continue
		}
		written, err := requiredNumber(s, row, column)
		if err != nil {
			return err
		}
		value := scale * written
		if err := w.Check(value); err != nil {
			return s.Errorf(row, column, err)
		}
		rows[i].Set(w.Key, &value)
	}
	return nil
}
