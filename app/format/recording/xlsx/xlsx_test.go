package xlsx

import (
	"archive/zip"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
)

func TestWorkbookOfAnotherWriter(t *testing.T) {
	const second = 1.0 / 86400 // of a day

	book := excelize.NewFile()
	_, err := book.NewSheet("data")
	must(t, err)
	must(t, book.SetCellValue("Sheet1", "A1", "a cover sheet"))
	must(t, book.SetSheetRow("data", "B2", &[]any{"Unit:", "kN"}))
	must(t, book.SetSheetRow("data", "B4", &[]any{"when", "Fz"}))
	must(t, book.SetSheetRow("data", "B5", &[]any{45357 - second/2, 1.125}))
	must(t, book.SetSheetRow("data", "B6", &[]any{45357, -2}))
	must(t, book.SetSheetRow("data", "B7", &[]any{45357 + second/2, "3,5"}))
	style, err := book.NewStyle(&excelize.Style{NumFmt: 22})
	must(t, err)
	must(t, book.SetCellStyle("data", "B5", "B7", style))
	content, err := book.WriteToBuffer()
	must(t, err)

	readertest.Check(t, Format, []readertest.Case{
		{Name: "dates past midnight", Content: content.String(), Want: "2 [{Fz kN}] [0] [1.125 -2 3.5]"},
		{Name: "cut off", Content: content.String()[:500], Refusal: "damaged"},
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withSheet returns a workbook around a sheet, which may claim another size than it has.
func withSheet(sheet string, size uint64) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="a" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Target="a.xml"/></Relationships>`,
		"xl/a.xml":                   sheet,
	} {
		part, _ := archive.Create(name) // a builder takes everything
		_, _ = part.Write([]byte(content))
	}
	if size > 0 {
		_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/a.xml", UncompressedSize64: size})
	}
	_ = archive.Close()
	return out.String()
}

func TestLimits(t *testing.T) {
	readertest.Check(t, Format, []readertest.Case{
		{Name: "huge sheet", Content: withSheet("", MaxSheet+1), Refusal: "at most 512 MB"},
		{Name: "far cell", Content: withSheet(`<row><c r="ZZZZ1"><v>1</v></c></row>`, 0), Refusal: "damaged"},
	})
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c t="inlineStr"><is><t>time</t></is></c><c r="C2" t="s"><v>0</v></c></row>` +
		`<row><c><v>0</v></c><c r="C3" s="1"><v>1.125</v></c></row><row><c><v>0.5</v></c><c r="C4"><v>2</v></c></row>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		var got readertest.Collected
		_, err := Format.Stream(t.Context(), readertest.Write(t, "a", withSheet(sheet, 0)), reader.Options{}, &got)
		if err == nil && (len(got.Values) == 0 || !(got.Rate > 0)) {
			t.Errorf("accepted as %s", &got)
		}
	})
}
