package importer

import (
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/assets"
)

func pastedRows(text string) (rows [][]string) {
	for line := range strings.SplitSeq(strings.TrimRight(table.Decode([]byte(text)), "\n"), "\n") {
		rows = append(rows, table.Split(line, '\t'))
	}
	return rows
}

// HasHeading reports whether pasted cells are a table with its own headings.
func HasHeading(text string) bool {
	rows := pastedRows(text)
	for _, cell := range rows[0] {
		if table.IsNumber(cell) {
			return false
		}
	}
	return len(rows) > 1 && len(rows[0]) > 0
}

// Paste reads cells copied from a spreadsheet, and passes each number to put
// with its row and column, counted from 0. Empty cells are passed over.
func Paste(text string, put func(row, column int, value float64) error) error {
	if len(text) > 1<<20 {
		return i18n.Errorf("that is too much to paste; import it as a file")
	}
	rows, mark := pastedRows(text), table.Point
	var evidence table.Evidence
	for _, row := range rows {
		for _, cell := range row {
			evidence.Add(cell)
		}
	}
	if strings.Contains(text, ",") {
		mark = table.Unsettled
	}
	for r, row := range rows {
		for c, cell := range row {
			if cell == "" {
				continue
			}
			v, err := evidence.Mark(mark).Number(cell)
			if err == nil {
				err = put(r, c, v)
			}
			if err != nil {
				return i18n.Errorf("Nothing was pasted. Row %d, column %d of the copied cells: %w", r+1, c+1, err)
			}
		}
	}
	return nil
}

// WorkedExample returns a study of the lab manual's example.
func WorkedExample() (d study.Data, err error) {
	s, err := table.Parse("", assets.WorkedExample, SheetOptions(table.Point))
	if err != nil {
		return d, err
	}
	table, err := ReadTable(s, Recognise(s))
	if err != nil {
		return d, err
	}
	d.Setup.Title = i18n.T("Worked example")
	return d, AddTables(&d, table)
}
