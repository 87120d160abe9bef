package report

import (
	"os"
	"path/filepath"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"cutlab/app/store"
)

// A line that runs past the sheet's columns shrinks every printed page to fit it.
func TestLongLinesOfTheWorkbookWrap(t *testing.T) {
	content, err := os.ReadFile(released)
	ok(t, err)
	s, err := store.Open(copyOf(t, content))
	ok(t, err)
	defer s.Close()
	path := filepath.Join(t.TempDir(), "report.xlsx")
	ok(t, Write(path, Source{Data: s.Data(), Study: s}))
	book, err := excelize.OpenFile(path)
	ok(t, err)
	defer book.Close()
	columns, err := book.GetCols("Report")
	ok(t, err)
	long := 0
	for row, text := range columns[0] {
		if utf8.RuneCountInString(text) <= documentLetters {
			continue
		}
		long++
		id, err := book.GetCellStyle("Report", cellName(1, row+1))
		ok(t, err)
		style, err := book.GetStyle(id)
		if ok(t, err); style.Alignment == nil || !style.Alignment.WrapText {
			t.Errorf("row %d does not wrap: %s", row+1, text)
		}
	}
	if long == 0 {
		t.Error("the report has no long line to try")
	}
}
