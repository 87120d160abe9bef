package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

func isLoadName(name string) bool {
	return slices.Contains([]string{"load", "force", "навантаження", "сила", "нагрузка"}, strings.ToLower(name))
}

func isReadingName(name string) bool {
	names := []string{"reading", "readings", "показ", "покази", "показання", "показание", "показания"}
	return slices.Contains(names, strings.ToLower(name))
}

// ReadLoads reads a calibration table with the columns load and reading.
// Loads in kN or kgf become newtons.
func ReadLoads(path string, decimal table.Mark) (loads, readings []float64, err error) {
	known := func(name string) bool { return isLoadName(name) || isReadingName(name) }
	s, err := table.Open(path, table.Options{Decimal: decimal, Known: known})
	if err != nil {
		return nil, nil, err
	}

	loadColumns := matching(s.Columns, func(c table.Column) bool { return isLoadName(c.Name) })
	readingColumns := matching(s.Columns, func(c table.Column) bool { return isReadingName(c.Name) })
	if len(loadColumns) != 1 || len(readingColumns) != 1 {
		return nil, nil, i18n.Errorf("%s needs one column “load” and one column “reading”; its columns are %s",
			s.Name, s.Titles())
	}
	loadColumn := loadColumns[0]
	readingColumn := readingColumns[0]
	scale, err := loadScale(s, loadColumn)
	if err != nil {
		return nil, nil, err
	}

	for _, row := range s.Rows {
		if err := s.Aligned(row); err != nil {
			return nil, nil, err
		}
		if row.Cell(loadColumn) == "" && row.Cell(readingColumn) == "" {
			continue
		}
		load, err := filledNumber(s, row, loadColumn)
		if err != nil {
			return nil, nil, err
		}
		reading, err := filledNumber(s, row, readingColumn)
		if err != nil {
			return nil, nil, err
		}
		loads = append(loads, scale*load)
		readings = append(readings, reading)
	}
	return loads, readings, nil
}

// loadScale returns the N or N·m in the unit of a column of loads.
func loadScale(s *table.Sheet, column int) (float64, error) {
	c := s.Columns[column]
	if c.Unit == "" {
		return 1, nil
	}
	kind, scale, _ := table.Unit(c.Unit)
	if kind != table.Force && kind != table.Torque {
		return 0, errUnknownUnit(s, column, c.Name)
	}
	return scale, nil
}
