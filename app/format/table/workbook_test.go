package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// cellsOf returns a book's pages as text.
func cellsOf(book *Book) (text string) {
	for _, page := range book.Pages {
		text += fmt.Sprintf("%s %t:", page.Name, page.Hidden)
		for _, row := range page.Rows {
			text += fmt.Sprintf(" %d=%s", row.Line, strings.Join(row.Cells, "|"))
		}
	}
	return text
}

func TestXLSXCells(t *testing.T) {
	const sheet = "Sheet1"
	book := excelize.NewFile()
	may := time.Date(2026, time.May, 1, 0, 0, 0, 0, time.UTC)
	ok(t, book.SetCellValue(sheet, "A1", may))
	dayFormat, err := book.NewStyle(&excelize.Style{NumFmt: 16})
	ok(t, err)
	ok(t, book.SetCellStyle(sheet, "A1", "A1", dayFormat))
	ok(t, book.SetCellValue(sheet, "B1", 46000))
	ok(t, book.SetCellValue(sheet, "C1", 1.125))
	ok(t, book.SetCellValue(sheet, "D1", "1.125"))
	ok(t, book.MergeCell(sheet, "C1", "C2"))
	ok(t, book.SetCellFormula(sheet, "A2", "$B$1/1000"))
	ok(t, book.SetCellFormula(sheet, "B2", "NOW()"))
	_, err = book.NewSheet("Old")
	ok(t, err)
	ok(t, book.SetCellValue("Old", "A1", 7))
	ok(t, book.SetSheetVisible("Old", false))
	content, err := book.WriteToBuffer()
	ok(t, err)

	read, err := Load("a", content.Bytes())
	ok(t, err)
	if want := "Sheet1 false: 1=2026-05-01|46000|1.1250|1.125 2=46|=NOW()|1.1250Old true: 1=7"; cellsOf(read) != want {
		t.Errorf("got %s, want %s", cellsOf(read), want)
	}
}

// ods returns a spreadsheet with some XML in its content.
func ods(t *testing.T, xml string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	part, err := w.Create("content.xml")
	ok(t, err)
	_, err = part.Write([]byte("<document-content>" + xml + "</document-content>"))
	ok(t, err)
	ok(t, w.Close())
	return out.Bytes()
}

const sampleODS = `<style name="h"><table-properties display="false"/></style>
<table name="A" style-name="h"><table-row number-rows-repeated="2"><table-cell number-columns-repeated="1024"/>
</table-row><table-row><table-cell value-type="string"><annotation><p>no</p></annotation><p>P<span>z</span>,<s/>N</p>
</table-cell><table-cell value-type="float" value="2.5" number-columns-repeated="2"><p>2,50</p></table-cell>
<table-cell formula="of:=SUM([.B3:.C3])*2"/><table-cell value-type="date" date-value="2026-05-01T00:00:00"/>
</table-row><table-row number-rows-repeated="1048000"><table-cell/></table-row></table>`

func TestODSCells(t *testing.T) {
	read, err := Load("a", ods(t, sampleODS))
	ok(t, err)
	if want := "A true: 3=Pz, N|2.5|2.5|10|2026-05-01"; cellsOf(read) != want {
		t.Errorf("got %s, want %s", cellsOf(read), want)
	}
}

func TestODSLimits(t *testing.T) {
	for want, row := range map[string]string{
		"500000 cells": `<table-row number-rows-repeated="999999999"><table-cell value="1"/></table-row>`,
		"1000 columns": `<table-row><table-cell value="1" number-columns-repeated="999999999"/></table-row>`,
		"2000 merged":  strings.Repeat(`<table-row><table-cell number-columns-spanned="2"/></table-row>`, MaxMerges+1),
		"damaged":      `<table-row>`,
	} {
		_, err := Load("a", ods(t, "<table>"+row+"</table>"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

// workedOut returns what a formula gives in D1, after 2, 3 and a dash.
func workedOut(formula string) string {
	page := &Page{Rows: []Row{{Line: 1, Cells: []string{"2", "3", "-", "="}}}}
	page.workOut(map[place]string{{line: 1, column: 3}: formula})
	return page.Rows[0].Cells[3]
}

func TestFormulas(t *testing.T) {
	const unknown = "="
	for formula, want := range map[string]string{
		"A1+B1*2-1":      "7",
		"(A1+B1)/-2":     "-2.5",
		"-A1^2":          "4", // as spreadsheets have it
		"AVERAGE(A1:C1)": "2.5",
		"SUM(A1:B1;10)":  "15",
		"A1/0":           unknown,
		"D1+1":           unknown,
		"C1*2":           unknown,
		"Other!A1":       unknown,
		"LOG10(A1)":      unknown,
		"A1%":            unknown,
		strings.Repeat("(", 2*maxFormulaDepth) + "1" + strings.Repeat(")", 2*maxFormulaDepth): unknown,
	} {
		if got := workedOut(formula); got != want {
			t.Errorf("%.20s gives %s, want %s", formula, got, want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	f.Add("AVERAGE(A1:C1)*-2^(B1/3)")
	f.Fuzz(func(t *testing.T, formula string) {
		got := workedOut(formula)
		if _, err := strconv.ParseFloat(got, 64); got != "=" && (err != nil || !IsNumber(got)) {
			t.Errorf("gives %q", got)
		}
	})
}

func FuzzODS(f *testing.F) {
	f.Add(sampleODS)
	f.Fuzz(func(t *testing.T, xml string) { _, _ = Load("a", ods(t, xml)) })
}

func FuzzXLSXSheet(f *testing.F) {
	f.Add(`<sheetData><row r="1"><c r="A1" s="0"><v>45413</v></c><c r="B1"><f>A1*2</f></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="A1:A2"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, xml string) {
		const start = `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">`
		_, _ = Load("a", workbook(t, "xl/worksheets/sheet1.xml", start+xml+"</worksheet>"))
	})
}
