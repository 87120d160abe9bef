package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

var (
	loadNames    = []string{"load", "force", "навантаження", "сила", "нагрузка"}
	readingNames = []string{"reading", "readings", "показ", "покази", "показання", "показание", "показания"}
)

// ReadLoads reads a calibration table with the columns load and reading.
// Loads in kN or kgf become newtons.
func ReadLoads(path string, decimal table.Mark) (loads, readings []float64, err error) {
	among := func(names []string, name string) bool { return slices.Contains(names, strings.ToLower(name)) }
	s, err := table.Open(path, table.Options{Decimal: decimal, Known: func(name string) bool {
		return among(loadNames, name) || among(readingNames, name)
	}})
	if err != nil {
		return nil, nil, err
	}
	var columns [2]int
	for i, names := range [][]string{loadNames, readingNames} {
		named := func(c table.Column) bool { return among(names, c.Name) }
		if columns[i] = slices.IndexFunc(s.Columns, named); columns[i] < 0 || slices.ContainsFunc(s.Columns[columns[i]+1:], named) {
			return nil, nil, i18n.Errorf("%s needs one column “load” and one column “reading”; its columns are %s", s.Name, s.Titles())
		}
	}
	scale := 1.0
	if c := s.Columns[columns[0]]; c.Unit != "" {
		kind, factor, _ := table.Unit(c.Unit)
		if kind != table.Force && kind != table.Torque {
			return nil, nil, i18n.Errorf("%s, column %s: “%s” is not a known unit of %s", s.Name, c.Title, c.Unit, c.Name)
		}
		scale = factor
	}
	for _, row := range s.Rows {
		if err := s.Aligned(row); err != nil {
			return nil, nil, err
		}
		if row.Cell(columns[0]) == "" && row.Cell(columns[1]) == "" {
			continue
		}
		var pair [2]float64
		for i, column := range columns {
			var ok bool
			if pair[i], ok, err = s.Number(row, column); err != nil {
				return nil, nil, err
			} else if !ok {
				return nil, nil, s.Errorf(row, column, i18n.Errorf("the cell is empty"))
			}
		}
		loads, readings = append(loads, scale*pair[0]), append(readings, pair[1])
	}
	return loads, readings, nil
}
