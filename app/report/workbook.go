package report

import (
	"bytes"
	"cmp"
	"image/png"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"cutlab/app/analysis"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/notation"
)

// look is a style of cell.
type look int

const (
	plainLook look = iota
	boldLook
	titleLook
	wrappedLook
	formulaLook
	headLook
	cellLook
	inputLook
	forceLook
	exactLook
)

// page writes one sheet. The first error sticks. Columns and rows count from 1.
type page struct {
	book   *excelize.File
	name   string
	styles []int
	row    int // the next free one
	err    error
}

func (p *page) check(err error) { p.err = cmp.Or(p.err, err) }

func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column, row) // a bad place fails the write that follows
	return name
}

func (p *page) style(column, row int, l look) string {
	name := cellName(column, row)
	p.check(p.book.SetCellStyle(p.name, name, name, p.styles[l]))
	return name
}

// text writes a string, which stays text whatever it starts with.
func (p *page) text(column, row int, s string, l look) {
	p.check(p.book.SetCellStr(p.name, p.style(column, row, l), notation.Plain(s)))
}

func (p *page) number(column, row int, v float64, l look) string {
	p.check(p.book.SetCellFloat(p.name, p.style(column, row, l), v, -1, 64))
	return cellName(column, row)
}

func (p *page) formula(column, row int, formula string, l look) string {
	p.check(p.book.SetCellFormula(p.name, p.style(column, row, l), formula))
	return cellName(column, row)
}

func newStyles(book *excelize.File) (ids []int, err error) {
	var box []excelize.Border
	for _, side := range []string{"left", "right", "top", "bottom"} {
		box = append(box, excelize.Border{Type: side, Color: "B0B8C0", Style: 1})
	}
	fill := func(colour string) excelize.Fill {
		return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
	}
	wrap, bold := &excelize.Alignment{WrapText: true, Vertical: "top"}, &excelize.Font{Family: "Calibri", Bold: true}
	for _, style := range []excelize.Style{
		plainLook: {}, boldLook: {Font: bold}, titleLook: {Font: &excelize.Font{Family: "Calibri", Bold: true, Size: 14}}, wrappedLook: {Alignment: wrap}, formulaLook: {Font: bold, Alignment: wrap},
		headLook: {Font: bold, Border: box, Fill: fill("E9EDF0"), Alignment: wrap}, cellLook: {Border: box, Alignment: wrap},
		inputLook: {Border: box, Fill: fill("FFF6D6"), CustomNumFmt: new("0.0##")}, forceLook: {Border: box, CustomNumFmt: new("0.0")}, exactLook: {Border: box, CustomNumFmt: new("0.0000")},
	} {
		id, err := book.NewStyle(&style)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	return ids, nil
}

// writeWorkbook writes a sheet of live formulas for each law, and then the document as it stands.
func writeWorkbook(w io.Writer, doc document.Document, source Source) error {
	book := excelize.NewFile()
	defer book.Close()
	styles, err := newStyles(book)
	add := func(name, orientation string, fill func(*page)) {
		p := &page{book: book, name: name, styles: styles, row: 1, err: err}
		if book.GetSheetName(0) == "Sheet1" {
			p.check(book.SetSheetName("Sheet1", name))
		}
		_, made := book.NewSheet(name)
		p.check(made)
		p.check(book.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
		p.check(book.SetPageLayout(name, &excelize.PageLayoutOptions{Size: new(9), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0)}))
		p.check(book.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
		if warning := i18n.T("Simulated data: these forces were not measured on a machine"); doc.Simulated {
			p.check(book.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddHeader: "&R" + warning}))
			p.text(1, 1, warning, boldLook)
			p.row++
		}
		fill(p)
		err = p.err
	}
	if err != nil {
		return err
	}
	for _, fit := range analysis.Analyse(source.Data, analysis.Options{}).Fits {
		if fit.HasLaw() && !source.Blank {
			add(string(fit.Component), "landscape", func(p *page) { (&liveLaw{page: p, fit: fit}).write() })
		}
	}
	add(i18n.T("Report"), "portrait", func(p *page) { p.document(doc) })
	return cmp.Or(err, book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}), book.Write(w))
}

// The document's sheet is so many columns, which together hold so many letters.
const documentColumns, documentLetters = 14, 125

func (p *page) line(text string, l look) {
	p.text(1, p.row, text, l)
	if l == wrappedLook || l == formulaLook {
		p.check(p.book.MergeCell(p.name, cellName(1, p.row), cellName(documentColumns, p.row)))
		p.height(strings.Count(text, "\n") + 1 + len([]rune(text))/documentLetters)
	}
	p.row++
}

func (p *page) height(lines int) {
	p.check(p.book.SetRowHeight(p.name, p.row, min(409, 15*float64(lines))))
}

func (p *page) document(doc document.Document) {
	p.line(i18n.T("This sheet is the report as it was exported. The sheets of the forces recalculate."), plainLook)
	for _, block := range doc.Blocks {
		switch b := block.(type) {
		case document.Cover:
			p.line(strings.Join(append(b.Above, b.Kind), "\n"), wrappedLook)
			p.line(b.Title, titleLook)
			p.line(strings.Join(append(b.People, b.Date), "\n"), wrappedLook)
		case document.Heading:
			p.row++
			p.line(b.Text, []look{titleLook, titleLook, boldLook}[b.Level])
		case document.Paragraph:
			p.line(b.Text, wrappedLook)
		case document.Formula:
			p.line(b.Text, formulaLook)
		case document.Ruled:
			p.row += b.Lines
		case document.Signatures:
			p.line(i18n.T("Date: %s", b.Date), plainLook)
			for _, person := range b.People {
				p.line(person.Role+"   "+strings.Repeat(document.BlankLine, 4)+"   "+person.Name, plainLook)
			}
		case document.Table:
			p.table(b)
		case document.Figures:
			p.figures(b)
		}
	}
}

func (p *page) table(t document.Table) {
	if t.Caption != "" && len(t.Rows) > 0 {
		p.line(t.Caption, wrappedLook)
	}
	for r, row := range append([][]string{t.Head}, t.Rows...) {
		if len(row) == 0 || len(t.Rows) == 0 {
			continue
		}
		columns := max(len(t.Head), len(row))
		each, column, lines := max(1, documentColumns/columns), 1, 1
		for i, text := range row {
			span := each
			if i == 0 {
				span = max(each, documentColumns-each*(columns-1))
			}
			for c := range span {
				p.style(column+c, p.row, cellLook)
			}
			if v, err := i18n.Parse(text); err == nil && r > 0 && i >= t.Words {
				p.number(column, p.row, v, cellLook)
			} else {
				p.text(column, p.row, text, map[bool]look{true: headLook, false: cellLook}[r == 0])
			}
			if span > 1 {
				p.check(p.book.MergeCell(p.name, cellName(column, p.row), cellName(column+span-1, p.row)))
			}
			column, lines = column+span, max(lines, strings.Count(text, "\n")+1, 1+len([]rune(notation.Plain(text)))/(span*9+1)*(1-min(1, strings.Count(text, "\n"))))
		}
		p.height(lines)
		p.row++
	}
	p.row++
}

func (p *page) figures(f document.Figures) {
	const scale, shown = 2.5, 1.7 // pixels to the point, as drawn and on the sheet
	for i, item := range f.Items {
		img := f.Image(item, scale)
		var file bytes.Buffer
		p.check(png.Encode(&file, img))
		p.check(p.book.AddPictureFromBytes(p.name, cellName(1+i*documentColumns/len(f.Items), p.row),
			&excelize.Picture{Extension: ".png", File: file.Bytes(), Format: &excelize.GraphicOptions{ScaleX: shown / scale, ScaleY: shown / scale, Positioning: "oneCell"}}))
	}
	for range int(f.Height*shown/20) + 2 {
		p.height(1)
		p.row++
	}
	p.line(f.Caption, wrappedLook)
}
