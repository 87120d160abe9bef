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

// MaxMeasurements is the most rows that a calculator's table can have.
const MaxMeasurements = 5000

// ReadMeasurements reads a calculator's table. One with no headings must have
// just the columns that are not optional, in their order.
func ReadMeasurements(path string, decimal table.Mark, wanted []Wanted) (rows []study.Inputs, err error) {
	role := func(name string) int {
		return slices.IndexFunc(wanted, func(w Wanted) bool {
			return fold(name) != "" && slices.ContainsFunc(append(w.Names, string(w.Key)), func(n string) bool { return fold(n) == fold(name) })
		})
	}
	s, err := table.Open(path, table.Options{Decimal: decimal, Known: func(name string) bool { return role(name) >= 0 }})
	if err != nil {
		return nil, err
	}
	if len(s.Rows) > MaxMeasurements {
		return nil, i18n.Errorf("%s is too long: a table may have at most %d rows", s.Name, MaxMeasurements)
	}
	if len(s.Rows) == 0 {
		return nil, i18n.Errorf("%s is empty", s.Name)
	}
	// A column that is passed over might be an optional one under another name.
	var keys []string
	for _, w := range wanted {
		keys = append(keys, string(w.Key))
	}
	for i, c := range s.Columns {
		if s.Headed && role(c.Name) < 0 && lookUp(c.Name) != RunRole && fold(c.Name) != "" && table.IsNumber(s.Rows[0].Cell(i)) && slices.ContainsFunc(wanted, func(w Wanted) bool { return w.Optional }) {
			return nil, i18n.Errorf("%s, column %s: it is none of %s; rename it or remove it", s.Name, c.Title, strings.Join(keys, ", "))
		}
	}
	rows = make([]study.Inputs, len(s.Rows))
	needed := slices.DeleteFunc(slices.Clone(wanted), func(w Wanted) bool { return w.Optional })
	for i, w := range wanted {
		named := func(c table.Column) bool { return role(c.Name) == i }
		column := slices.IndexFunc(s.Columns, named)
		if !s.Headed && len(s.Columns) == len(needed) {
			column = slices.IndexFunc(needed, func(n Wanted) bool { return n.Key == w.Key })
		}
		if column < 0 && w.Optional {
			continue
		} else if column < 0 || slices.ContainsFunc(s.Columns[column+1:], named) {
			return nil, i18n.Errorf("%s needs one column “%s”; its columns are %s", s.Name, string(w.Key), s.Titles())
		}
		scale, fits := w.scale(s.Columns[column].Unit)
		if !fits {
			return nil, i18n.Errorf("%s, column %s: “%s” is not a known unit of %s", s.Name, s.Columns[column].Title, s.Columns[column].Unit, string(w.Key))
		}
		for r, row := range s.Rows {
			if row.Cell(column) == "" && w.Optional {
				continue
			}
			values, err := numbers(s, s.Rows[r:r+1], column)
			if err != nil {
				return nil, err
			}
			if rows[r].Set(w.Key, new(scale*values[0])); w.Check(rows[r][w.Key]) != nil {
				return nil, s.Errorf(row, column, w.Check(rows[r][w.Key]))
			}
		}
	}
	return rows, nil
}
