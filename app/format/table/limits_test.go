package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workbook returns a sound workbook with one of its parts replaced.
func workbook(t *testing.T, part, text string) []byte {
	sound, err := excelize.NewFile().WriteToBuffer()
	ok(t, err)
	in, err := zip.NewReader(bytes.NewReader(sound.Bytes()), int64(sound.Len()))
	ok(t, err)

	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, file := range in.File {
		if file.Name != part {
			ok(t, w.Copy(file))
		}
	}
	replaced, err := w.Create(part)
	ok(t, err)
	_, err = replaced.Write([]byte(text))
	ok(t, err)
	ok(t, w.Close())
	return out.Bytes()
}

func TestLimits(t *testing.T) {
	sheet := func(rows string) []byte {
		const start = `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`
		return workbook(t, "xl/worksheets/sheet1.xml", start+rows+"</sheetData></worksheet>")
	}
	var far strings.Builder
	for row := 1; row <= 40; row++ {
		fmt.Fprintf(&far, `<row r="%d"><c r="XFD%d"/></row>`, row, row)
	}
	for i, c := range []struct {
		content []byte
		want    string
	}{
		{sheet(far.String()), "500000 cells"},
		{sheet(strings.Repeat("<row>"+strings.Repeat("<c/>", 900)+"</row>", 600)), "500000 cells"},
		{workbook(t, "xl/sharedStrings.xml", "<sst>"+strings.Repeat("<si/>", 4*MaxCells)+"</sst>"), "500000 cells"},
		{[]byte(strings.Repeat("1,1\n", MaxRows+1)), "100000 rows"},
		{[]byte(strings.Repeat("1,", MaxColumns) + "1\n"), "1000 columns"},
		{bytes.Repeat([]byte("1"), MaxLine+1), "65536 bytes"},
		{make([]byte, MaxBytes+1), "32 MB"},
	} {
		if _, err := Parse("a", c.content, Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: %v, want %q", i, err, c.want)
		}
	}

	s, err := Parse("a", sheet(`<row r="1"><c r="B1"><v>7</v></c></row>`), Options{})
	if err != nil || s.Rows[0].Cell(1) != "7" {
		t.Errorf("a small workbook: %+v, %v", s, err)
	}
}
