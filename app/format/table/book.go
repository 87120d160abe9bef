package table

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/i18n"
)

// MaxMerges is the most merged ranges of a workbook's sheet.
const MaxMerges = 2000

// longestMerge is the most rows over which a merged cell is spread.
const longestMerge = 1000

// Book is the cells of a file, before any table is looked for in them.
type Book struct {
	Name  string  // of the file, for messages
	Pages []*Page // those that are not empty; a text has one
}

// Page is a sheet of a workbook, or a whole text.
type Page struct {
	Name   string // empty for a text
	Hidden bool
	Rows   []Row

	delimiter byte // 0 in a workbook
	merges    []merge
	typed     markEvidence // of a workbook's numbers that are stored as text
}

// place is a cell of a page: its line from 1, and its column from 0.
type place struct{ line, column int }

// merge is a range of cells that are shown as one.
type merge struct{ first, last place }

// OpenBook reads a text or a workbook, whatever the file's extension.
func OpenBook(path string) (*Book, error) {
	content, err := files.Head(path, MaxBytes+1)
	if err != nil {
		return nil, err
	}
	return Load(filepath.Base(path), content)
}

// Load reads the cells from the content of a file.
func Load(name string, content []byte) (*Book, error) {
	if len(content) > MaxBytes {
		return nil, i18n.Errorf("%s is too large: a table may have at most %d MB", name, MaxBytes>>20)
	}
	read := textPages
	if IsWorkbook(content) {
		read = workbookPages
	}
	pages, err := read(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}

	pages = slices.DeleteFunc(pages, func(p *Page) bool { return len(p.Rows) == 0 })
	if len(pages) == 0 {
		return nil, i18n.Errorf("%s is empty", name)
	}
	for _, page := range pages {
		if len(page.Rows) > MaxRows {
			return nil, i18n.Errorf("%s is too long: a table may have at most %d rows", name, MaxRows)
		}
		if widthOf(page.Rows) > MaxColumns {
			return nil, i18n.Errorf("%s is too wide: a table may have at most %d columns", name, MaxColumns)
		}
		page.fillMerged()
	}
	return &Book{Name: name, Pages: pages}, nil
}

func textPages(content []byte) ([]*Page, error) {
	content, err := io.ReadAll(Narrow(bytes.NewReader(content)))
	if err != nil || IsBinary(content) {
		return nil, i18n.Errorf("this is not a text table, nor an XLSX or ODS workbook; save it as one of them")
	}
	text := Decode(bytes.TrimRight(content, "\x00"))

	var sample []string // the first line, which may declare the delimiter, and some that are not empty
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		if len(line) > MaxLine {
			return nil, i18n.Errorf("line %d is longer than %d bytes", number, MaxLine)
		}
		if len(sample) < sampleRows && (line != "" || number == 1) {
			sample = append(sample, line)
		}
	}
	page := &Page{delimiter: findDelimiter(sample)}
	page.Rows, err = splitRows(text, page.delimiter)
	return []*Page{page}, err
}

// plainPage returns the first shown page that has known headings, or else the first shown one.
func (b *Book) plainPage(known func(string) bool) *Page {
	var first *Page
	for _, page := range b.Pages {
		if page.Hidden || len(b.Pages) == 1 {
			continue
		}
		heading := headingRow(page.Rows, known)
		if heading >= 0 && page.Rows[heading].knownNames(known) > 0 {
			return page
		}
		first = cmp.Or(first, page)
	}
	return cmp.Or(first, b.Pages[0])
}

// from returns the page's rows from a line on.
func (p *Page) from(line int) []Row {
	at, _ := slices.BinarySearchFunc(p.Rows, line, func(r Row, line int) int { return r.Line - line })
	return p.Rows[at:]
}

// cell returns the text at a place.
func (p *Page) cell(at place) string {
	rows := p.from(at.line)
	if len(rows) == 0 || rows[0].Line != at.line {
		return ""
	}
	return rows[0].Cell(at.column)
}

// fillMerged repeats a cell that is merged down a column of numbers in each of its rows.
func (p *Page) fillMerged() {
	for _, m := range p.merges {
		value := p.cell(m.first)
		if value == "" || m.first.line == m.last.line {
			continue
		}
		rows := p.from(m.first.line)
		if _, numbers := rows[0].count(); numbers == 0 {
			continue
		}
		for i := 1; i < min(len(rows), longestMerge) && rows[i].Line <= m.last.line; i++ {
			rows[i].set(m.first.column, value)
		}
	}
}

// set puts a text in a cell, past the end of the row if need be.
func (r *Row) set(column int, text string) {
	if lacking := column + 1 - len(r.Cells); lacking > 0 {
		r.Cells = append(r.Cells, make([]string, lacking)...)
	}
	r.Cells[column] = text
}

// widthOf returns the length of the longest row.
func widthOf(rows []Row) (width int) {
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	return width
}
