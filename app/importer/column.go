package importer

import (
	"slices"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// numbers reads a column that must have a number in every row.
func numbers(s *table.Sheet, rows []table.Row, column int) ([]float64, error) {
	values := make([]float64, len(rows))
	for i, row := range rows {
		v, err := requiredNumber(s, row, column)
		if err != nil {
			return nil, err
		}
		values[i] = v
	}
	return values, nil
}

// requiredNumber reads a cell that must hold a number of a size that a study can keep.
func requiredNumber(s *table.Sheet, row table.Row, column int) (float64, error) {
	v, err := filledNumber(s, row, column)
	if err != nil {
		return 0, err
	}
	if err := study.CheckResponse(s.Columns[column].Title, v); err != nil {
		return 0, s.Errorf(row, column, err)
	}
	return v, nil
}

// filledNumber reads a cell that must hold a number.
func filledNumber(s *table.Sheet, row table.Row, column int) (float64, error) {
	if err := s.Aligned(row); err != nil {
		return 0, err
	}
	v, filled, err := s.Number(row, column)
	if err == nil && !filled {
		err = s.Errorf(row, column, i18n.Errorf("the cell is empty"))
	}
	return v, err
}

// anyFilled reports whether any of the rows has something in a column.
func anyFilled(rows []table.Row, column int) bool {
	return slices.ContainsFunc(rows, func(row table.Row) bool { return row.Cell(column) != "" })
}

// anyNumber reports whether any of the rows has a number in a column.
func anyNumber(rows []table.Row, column int) bool {
	return slices.ContainsFunc(rows, func(row table.Row) bool { return table.IsNumber(row.Cell(column)) })
}

// matching returns the indices of the items that match.
func matching[T any](items []T, match func(T) bool) (indices []int) {
	for i, item := range items {
		if match(item) {
			indices = append(indices, i)
		}
	}
	return indices
}

func errNeedsOneColumn(s *table.Sheet, name string) error {
	return i18n.Errorf("%s needs one column “%s”; its columns are %s", s.Name, name, s.Titles())
}

func errUnknownUnit(s *table.Sheet, column int, quantity string) error {
	c := s.Columns[column]
	return i18n.Errorf("%s, column %s: “%s” is not a known unit of %s", s.Name, c.Title, c.Unit, quantity)
}
