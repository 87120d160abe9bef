package document

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"cutlab/app/figure"
	"cutlab/app/notation"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// writings returns each piece of text that a page draws, in order.
func writings(page figure.Figure) (all []*recorder.FillString) {
	var canvas recorder.Canvas
	page.Draw(draw.NewCanvas(&canvas, PageSize.X, PageSize.Y), figure.Style{})
	for _, action := range canvas.Actions {
		if writing, isText := action.(*recorder.FillString); isText {
			all = append(all, writing)
		}
	}
	return all
}

func TestALongTableKeepsEveryRowUnderItsHead(t *testing.T) {
	table := Table{Head: []string{"head"}}
	var want []string
	for i := range 150 {
		want = append(want, "row "+strconv.Itoa(i))
		table.Rows = append(table.Rows, []string{want[i]})
	}
	pages := Document{Notice: "a notice", Blocks: []Block{table}}.Pages()

	var rows []string
	for number, page := range pages {
		var texts []string
		for _, writing := range writings(page) {
			texts = append(texts, writing.String)
			if strings.HasPrefix(writing.String, "row") && writing.Point.Y >= textBottom {
				rows = append(rows, writing.String)
			}
		}
		if texts[0] != "head" || !slices.Contains(texts, "a notice") {
			t.Errorf("page %d has %q", number+1, texts)
		}
	}
	if len(pages) < 2 || !slices.Equal(rows, want) {
		t.Errorf("%d pages hold %q", len(pages), rows)
	}
}

var (
	lawText = notation.Formula("P_{z} = 317·S^{0.706}")
	law     = Document{Blocks: []Block{Formula{Text: lawText}}}
)

func TestAPageRaisesExponentsAndLowersSubscripts(t *testing.T) {
	height := map[string]float64{}
	for _, writing := range writings(law.Pages()[0]) {
		height[writing.String] = float64(writing.Point.Y)
	}

	baseline := height[" = 317·S"]
	if height["P"] != baseline || height["z"] >= baseline || height["0.706"] <= baseline {
		t.Errorf("the heights are %v", height)
	}
}

func TestDOCXRaisesExponentsAndLowersSubscripts(t *testing.T) {
	text := Document{Blocks: []Block{Paragraph{Text: lawText}}}
	body := []byte(docxPart(t, text, "word/document.xml"))

	for script, text := range map[string]string{"subscript": "z", "superscript": "0.706"} {
		want := `<w:vertAlign w:val="` + script + `"/></w:rPr><w:t xml:space="preserve">` + text + `<`
		if !bytes.Contains(body, []byte(want)) {
			t.Errorf("%s is not a %s in %s", text, script, body)
		}
	}
}

func TestASheetKeepsNumbersWordsAndFormulasApart(t *testing.T) {
	var book Workbook
	sheet := book.AddSheet("Forces", Portrait, "a notice")
	sheet.AddBlocks([]Block{Table{Words: 1, Rows: [][]string{{"007", "12.5"}}}}) // in A2 and H2
	sheet.SetFormula(1, 9, "2*H2", 25, BodyCell)
	sheet.SetText(2, 9, "=2*H2", BodyCell)

	var file bytes.Buffer
	ok(t, book.WriteXLSX(&file))
	opened, err := excelize.OpenReader(&file)
	ok(t, err)
	defer opened.Close()

	for address, want := range map[string]string{"A1": "a notice", "A2": "007", "A9": "25", "B9": "=2*H2"} {
		got, err := opened.CalcCellValue("Forces", address)
		if err != nil || got != want {
			t.Errorf("%s is %q, %v; want %q", address, got, err, want)
		}
	}
}

func TestAddress(t *testing.T) {
	for column, want := range map[int]string{1: "A7", 26: "Z7", 27: "AA7", 52: "AZ7", 702: "ZZ7", 703: "AAA7"} {
		if got := (Address{Column: column, Row: 7}).String(); got != want {
			t.Errorf("column %d is %s, want %s", column, got, want)
		}
	}
}

func TestSplit(t *testing.T) {
	wide := Table{
		Caption: "Sums",
		Head:    []string{"run", "a", "b", "c"},
		Rows:    [][]string{{"1", "10", "20", "30"}, {"…"}},
	}
	want := []Block{
		Table{Caption: "Sums", Head: []string{"run", "a", "b"}, Rows: [][]string{{"1", "10", "20"}, {"…"}}},
		Table{Head: []string{"run", "c"}, Rows: [][]string{{"1", "30"}, {"…"}}, continues: true},
	}
	if got := wide.Split(2); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestColumnsFillTheWidth(t *testing.T) {
	table := Table{Head: []string{"a", "b", "c"}, Rows: [][]string{{"one two three four", "12345", "1"}}}
	letters := func(text string, _ bool) float64 { return float64(len(text)) }

	for _, total := range []float64{6, 20, 100} { // too narrow for the words, for the cells, and for neither
		widths := table.ColumnWidths(total, 1, letters)
		sum := widths[0] + widths[1] + widths[2]
		if math.Abs(sum-total) > 1e-9 || slices.Min(widths) <= 0 {
			t.Errorf("%g is shared as %v", total, widths)
		}
	}
}
