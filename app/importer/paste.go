package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// longestPaste is far more bytes than any grid of the window has room for.
const longestPaste = 1 << 20

func pastedRows(text string) (rows [][]string) {
	for line := range strings.SplitSeq(strings.TrimRight(table.Decode([]byte(text)), "\n"), "\n") {
		rows = append(rows, table.Split(line, '\t'))
	}
	return rows
}

// HasHeading reports whether pasted cells are a table with its own headings.
func HasHeading(text string) bool {
	rows := pastedRows(text)
	return len(rows) > 1 && len(rows[0]) > 0 && !slices.ContainsFunc(rows[0], table.IsNumber)
}

// Paste reads cells copied from a spreadsheet, and passes each number to put
// with its row and column, counted from 0. Empty cells are passed over.
func Paste(text string, put func(row, column int, value float64) error) error {
	if len(text) > longestPaste {
		return i18n.Errorf("that is too much to paste; import it as a file")
	}
	rows := pastedRows(text)

	var evidence table.Evidence
	for _, cell := range slices.Concat(rows...) {
		evidence.Add(cell)
	}
	usual := table.Point
	if strings.Contains(text, ",") {
		usual = table.Unsettled
	}
	mark := evidence.Mark(usual)

	for r, row := range rows {
		for c, cell := range row {
			if cell == "" {
				continue
			}
			v, err := mark.Number(cell)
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
