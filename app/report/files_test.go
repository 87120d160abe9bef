package report

import (
	"bytes"
	"compress/zlib"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"cutlab/app/analysis/sample"
	"cutlab/app/document"
	"cutlab/app/study"
)

// withoutFigures returns a study's report less its figures, which take most of the time to write.
func withoutFigures(d *study.Data) document.Document {
	doc := Build(Source{Data: d}, time.Time{})
	doc.Blocks = slices.DeleteFunc(doc.Blocks, func(block document.Block) bool {
		_, isFigures := block.(document.Figures)
		return isFigures
	})
	return doc
}

var (
	pdfStream  = regexp.MustCompile(`(?s)>>\nstream\n(.*?)\nendstream`)
	pdfWriting = regexp.MustCompile(`(?s) Td \((.*?)\) Tj`)
	pdfEscapes = strings.NewReplacer(`\\`, `\`, `\(`, `(`, `\)`, `)`, `\r`, "\r")
)

// pdfText returns the pieces of text in a PDF file, with a bar between them.
func pdfText(t *testing.T, file []byte) string {
	decoder := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	var pieces []string
	for _, stream := range pdfStream.FindAllSubmatch(file, -1) {
		reader, err := zlib.NewReader(bytes.NewReader(stream[1]))
		if err != nil {
			continue // it is not compressed, so it is not a page
		}
		content, err := io.ReadAll(reader)
		ok(t, err)

		for _, writing := range pdfWriting.FindAllSubmatch(content, -1) {
			piece, err := decoder.String(pdfEscapes.Replace(string(writing[1])))
			ok(t, err)
			pieces = append(pieces, piece)
		}
	}
	return strings.Join(pieces, "|")
}

func TestThePDFHoldsTheLaw(t *testing.T) {
	var file bytes.Buffer
	ok(t, withoutFigures(sample.WorkedExample()).WritePDF(&file))

	text := pdfText(t, file.Bytes())
	if want := "P|z| = 4895·t|0.962|·S|0.733|,  N"; !strings.Contains(text, want) {
		t.Errorf("%q is not in %s", want, text)
	}
}

func openWorkbook(t *testing.T, d *study.Data) *excelize.File {
	var file bytes.Buffer
	ok(t, workbook(Source{Data: d}, withoutFigures(d)).WriteXLSX(&file))
	book, err := excelize.OpenReader(&file)
	ok(t, err)
	t.Cleanup(func() { ok(t, book.Close()) })
	return book
}

// rowOf returns the number of the one row of a sheet that has a text.
func rowOf(t *testing.T, book *excelize.File, sheet, text string) int {
	t.Helper()
	cells, err := book.SearchSheet(sheet, text)
	if err != nil || len(cells) != 1 {
		t.Fatalf("%q is in %v of the sheet %s: %v", text, cells, sheet, err)
	}
	_, row, err := excelize.CellNameToCoordinates(cells[0])
	ok(t, err)
	return row
}

// expectComputed computes a cell of the sheet Pz, and compares it as it is shown.
func expectComputed(t *testing.T, book *excelize.File, column, row int, want string) {
	t.Helper()
	got, err := book.CalcCellValue("Pz", cell(column, row))
	if err != nil || got != want {
		t.Errorf("%s is %q, %v; want %s", cell(column, row), got, err, want)
	}
}

func TestTheWorkbookComputesTheGraphicalLaw(t *testing.T) {
	book := openWorkbook(t, sample.WorkedExample())
	rowOf(t, book, "Report", "Pz = 4895·t^0.962·S^0.733,  N")

	row := rowOf(t, book, "Pz", "Graphical method")
	expectComputed(t, book, firstExponentColumn, row, "0.9794")
	expectComputed(t, book, firstExponentColumn+1, row, "0.7168")
}

// LINEST returns the slope of the last column first, and the constant last.
func TestTheWorkbookTakesLINESTBackwards(t *testing.T) {
	book := openWorkbook(t, sample.WorkedExample())
	row := rowOf(t, book, "Pz", "Least squares on logarithms")

	for i, place := range []string{"3", "2", "1"} {
		formula, err := book.GetCellFormula("Pz", cell(constantColumn+i, row))
		ok(t, err)
		if want := "INDEX(LINEST(J19:J24,H19:I24),1," + place + ")"; !strings.HasSuffix(formula, want) {
			t.Errorf("coefficient %d is %s, want %s", i, formula, want)
		}
	}
}

func TestTheWorkbookComputesK(t *testing.T) {
	book := openWorkbook(t, sample.Lab(sample.Exactly))
	row := rowOf(t, book, "Pz", "Run 14: γ\u00a0=\u00a020°; φ\u00a0=\u00a045°")

	const columnOfK = 8 // after the name, two levels, three cuts and their mean
	expectComputed(t, book, columnOfK, row, "0.8000")
}
