package table

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"cutlab/app/i18n"
)

func errDamagedWorkbook() error {
	return i18n.Errorf("this workbook is damaged, or is neither XLSX nor ODS")
}

func errLargeWorkbook() error {
	return i18n.Errorf("this workbook is too large: it may have at most %d cells and unpack to %d MB; "+
		"copy the table into a new one, or save it as CSV", MaxCells, MaxUnpacked>>20)
}

func errManyMerges() error {
	return i18n.Errorf("a sheet may have at most %d merged ranges; copy the table into a new workbook", MaxMerges)
}

// workbookPages reads the sheets of an XLSX or ODS workbook.
func workbookPages(content []byte) ([]*Page, error) {
	if exceedsLimits(content) {
		return nil, errLargeWorkbook()
	}
	if part := odsContent(content); part != nil {
		defer part.Close()
		return odsPages(part)
	}
	return xlsxPages(content)
}

func xlsxPages(content []byte) (pages []*Page, err error) {
	defer func() { // excelize can panic on a damaged workbook
		if recover() != nil {
			pages = nil
			err = errDamagedWorkbook()
		}
	}()
	limits := excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked}
	book, err := excelize.OpenReader(bytes.NewReader(content), limits)
	if err != nil || book.SheetCount == 0 {
		return nil, errDamagedWorkbook()
	}
	defer book.Close()

	for _, name := range book.GetSheetList() {
		sheet := xlsxSheet{book: book, page: &Page{Name: name}, formulas: map[place]string{}}
		merged, err := book.GetMergeCells(name, true)
		if err != nil && strings.Contains(err.Error(), "not a worksheet") { // a chart on a sheet of its own
			continue
		}
		if len(merged) > MaxMerges {
			return nil, errManyMerges()
		}
		if err != nil || sheet.readMerges(merged) != nil || sheet.readRows() != nil {
			return nil, errDamagedWorkbook()
		}
		visible, _ := book.GetSheetVisible(name) // the name is the workbook's own
		sheet.page.Hidden = !visible
		sheet.page.workOut(sheet.formulas)
		pages = append(pages, sheet.page)
	}
	return pages, nil
}

// xlsxSheet reads one sheet into a page.
type xlsxSheet struct {
	book     *excelize.File
	page     *Page
	formulas map[place]string // that have no stored value
}

func (s xlsxSheet) readMerges(merged []excelize.MergeCell) error {
	for _, m := range merged {
		left, top, badStart := excelize.CellNameToCoordinates(m.GetStartAxis())
		right, bottom, badEnd := excelize.CellNameToCoordinates(m.GetEndAxis())
		if err := errors.Join(badStart, badEnd); err != nil {
			return err
		}
		s.page.merges = append(s.page.merges, merge{place{top, left - 1}, place{bottom, right - 1}})
	}
	return nil
}

func (s xlsxSheet) readRows() error {
	iterator, err := s.book.Rows(s.page.Name)
	if err != nil {
		return err
	}
	for line := 1; len(s.page.Rows) <= MaxRows && iterator.Next(); line++ {
		cells, err := iterator.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return err
		}
		for i, cell := range cells {
			cells[i] = s.text(place{line, i}, cell)
		}
		cells = trim(cells)
		if len(cells) > 0 {
			s.page.Rows = append(s.page.Rows, Row{Line: line, Cells: cells})
		}
		if len(cells) > MaxColumns {
			break
		}
	}
	return errors.Join(iterator.Error(), iterator.Close())
}

// text returns what a cell means, given the value that is stored for it.
func (s xlsxSheet) text(at place, stored string) string {
	address := Letters(at.column) + strconv.Itoa(at.line)
	if stored == "" {
		formula, _ := s.book.GetCellFormula(s.page.Name, address) // the address is sound
		if formula == "" || s.page.covered(at) {
			return ""
		}
		kind, _ := s.book.GetCellType(s.page.Name, address)
		if kind == excelize.CellTypeFormula && strings.Contains(formula, `""`) { // its value is an empty text
			return ""
		}
		s.formulas[at] = formula
		return "=" + formula
	}

	number, notNumber := strconv.ParseFloat(stored, 64)
	mayBeDate := notNumber == nil && number >= earliestDate && number <= latestDate
	if notNumber == nil && !mayBeDate && !strings.Contains(stored, ".") {
		return stored
	}
	if notNumber != nil || s.isText(address) {
		return s.page.typedText(stored)
	}
	if mayBeDate {
		if layout := s.dateLayout(address); layout != "" {
			day, _ := excelize.ExcelDateToTime(number, false) // it fails only below 0
			return day.Format(layout)
		}
	}
	return unambiguous(stored)
}

func (s xlsxSheet) isText(address string) bool {
	kind, _ := s.book.GetCellType(s.page.Name, address) // the address is sound
	return kind == excelize.CellTypeSharedString || kind == excelize.CellTypeInlineString
}

// The days of 1950 and of 2064, as a spreadsheet counts them.
const (
	earliestDate = 18264
	latestDate   = 60000
)

// literalText is the part of a number format that is shown as it is, or names a colour or a country.
var literalText = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|\\.|general`)

// dateLayout returns how to write a cell that is formatted as a date, or "" for any other.
func (s xlsxSheet) dateLayout(address string) string {
	const (
		day   = "2006-01-02"
		month = "Jan 2006"
	)
	id, _ := s.book.GetCellStyle(s.page.Name, address) // the address is sound
	style, err := s.book.GetStyle(id)
	if err != nil {
		return ""
	}

	builtIn := map[int]string{14: "dmy", 15: "dmy", 16: "dm", 17: "my", 22: "dmy"} // by ECMA-376, 18.8.30
	format := builtIn[style.NumFmt]
	if style.CustomNumFmt != nil {
		format = literalText.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
	}
	switch {
	case strings.Contains(format, "d"):
		return day
	case strings.Contains(format, "y"):
		return month
	}
	return ""
}

// covered reports whether a cell lies under a merged one.
func (p *Page) covered(at place) bool {
	for _, m := range p.merges {
		inLines := at.line >= m.first.line && at.line <= m.last.line
		inColumns := at.column >= m.first.column && at.column <= m.last.column
		if inLines && inColumns && at != m.first {
			return true
		}
	}
	return false
}

// typedText returns a workbook's cell of text, and notes its decimal mark if it is a number.
func (p *Page) typedText(cell string) string {
	cell = strings.TrimSpace(Decode([]byte(cell)))
	p.typed.add(cell)
	return cell
}

// unambiguous returns a workbook's stored number so that it has one reading. It
// has a decimal point, and a 0 after 1.125 says so.
func unambiguous(number string) string {
	_, _, comma := readable(number)
	if comma && strings.Contains(number, ".") {
		return number + "0"
	}
	return number
}
