// Package table reads tables as people save them: text in any usual encoding
// and with any usual delimiter, and XLSX and ODS workbooks. It is part of the
// CutLab program, not a library.
package table

import (
	"bytes"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/files"
	"cutlab/app/i18n"
)

// Limits of a table.
const (
	MaxBytes    = 32 << 20
	MaxUnpacked = 128 << 20 // of a workbook
	MaxRows     = 100_000
	MaxColumns  = 1000
	MaxLine     = 1 << 16 // bytes
)

// sampleRows is how many rows are looked at to find a table's delimiter and its heading.
const sampleRows = 200

// Row is a row that is not empty.
type Row struct {
	Line  int // in the file, from 1
	Cells []string

	written int // how many cells a line of text has, with the empty ones at its end
}

// Cell returns a cell, which is empty past the end of the row.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Column is a column's heading.
type Column struct {
	Title string // as written; the column's number if it has none
	Name  string // the title less its unit
	Unit  string
	Mark  Mark

	// Book.Tables also finds these.
	Above        []string // the names over Name in a heading of several rows, from the top
	Repeat       bool     // it is numbered 1, 2, 3 under its name
	Unnamed      bool     // it has no heading, and only perhaps shares that of the column before it
	BorrowedUnit bool     // the unit is that of a heading over several columns
	Power        int      // its numbers are to be multiplied by ten to this power
	PowerOnName  bool     // the multiplier is written on the quantity, as in Pz·10⁻³, not on the unit
}

// Sheet is a table with its heading found.
type Sheet struct {
	Name      string // of the file, for messages
	Columns   []Column
	Headed    bool // the columns have names
	Rows      []Row
	Delimiter byte // 0 in a workbook

	// Book.Tables also finds these.
	Page       string // the name of a workbook's sheet
	Hidden     bool   // that sheet is hidden
	Title      []Row  // what stands above the heading
	Footer     []Row  // what stands under the body
	Cover      []Row  // the text of the workbook's sheets that have no table
	Skipped    []SkippedRow
	Transposed bool // its runs are the file's columns; a Row's Line is then such a column's number

	lines []int // of each column of a transposed table
	width int   // the most cells written in a heading's line
}

// Options help to read a table.
type Options struct {
	Decimal Mark                   // settles ambiguous numbers
	Known   func(name string) bool // tells the heading from titles above it; may be nil
}

// Open reads a text table or a workbook, whatever the file's extension.
func Open(path string, options Options) (*Sheet, error) {
	content, err := files.Head(path, MaxBytes+1)
	if err != nil {
		return nil, err
	}
	return Parse(filepath.Base(path), content, options)
}

// IsWorkbook reports whether a file starts as an XLSX or ODS workbook does.
func IsWorkbook(head []byte) bool { return bytes.HasPrefix(head, []byte("PK\x03\x04")) }

// Parse reads a file as one plain table: a row of headings, perhaps a row of
// units, and the rest. Book.Tables reads freer layouts.
func Parse(name string, content []byte, options Options) (*Sheet, error) {
	book, err := Load(name, content)
	if err != nil {
		return nil, err
	}

	page := book.plainPage(options.Known)
	s := &Sheet{Name: name, Page: page.Name, Delimiter: page.delimiter, Rows: page.Rows}
	if s.Delimiter != 0 {
		s.Rows = slices.DeleteFunc(s.Rows, func(r Row) bool { return IsComment(r.Cells) })
	}
	if len(s.Rows) == 0 {
		return nil, i18n.Errorf("%s is empty", name)
	}
	s.findHeading(options.Known)
	s.settleMarks(options.Decimal, page)
	return s, nil
}

// Errorf returns an error that names the file, the row and the column.
func (s *Sheet) Errorf(row Row, column int, cause error) error {
	if s.Transposed {
		return i18n.Errorf("%s, cell %s (%s): %w", s.Name, s.Address(row, column), s.Columns[column].Title, cause)
	}
	return i18n.Errorf("%s, row %d, column %s: %w", s.Name, row.Line, s.Columns[column].Title, cause)
}

// Address returns a cell's name in a spreadsheet, such as C7.
func (s *Sheet) Address(row Row, column int) string {
	if s.Transposed {
		return Letters(row.Line-1) + s.Position(column)
	}
	return s.Position(column) + strconv.Itoa(row.Line)
}

// Position returns a column's letters in the file or, in a transposed table, its row's number.
func (s *Sheet) Position(column int) string {
	if s.Transposed && column < len(s.lines) {
		return strconv.Itoa(s.lines[column])
	}
	return Letters(column)
}

// Lines returns the first and the last line of the file that the body takes.
func (s *Sheet) Lines() (first, last int) {
	switch {
	case s.Transposed:
		return s.lines[0], s.lines[len(s.lines)-1]
	case len(s.Rows) == 0:
		return 0, 0
	}
	return s.Rows[0].Line, s.Rows[len(s.Rows)-1].Line
}

// Letters returns the letters of a spreadsheet's column, counted from 0.
func Letters(column int) string {
	const alphabet = 26
	last := string(rune('A' + column%alphabet))
	if column < alphabet {
		return last
	}
	return Letters(column/alphabet-1) + last
}

// Number reads a cell. It is not ok if the cell is empty.
func (s *Sheet) Number(row Row, column int) (v float64, ok bool, err error) {
	cell := row.Cell(column)
	if cell == "" {
		return 0, false, nil
	}
	v, err = s.Columns[column].Number(cell)
	if err != nil {
		return 0, false, s.Errorf(row, column, err)
	}
	return v, true, nil
}

// Number reads a cell of the column, with the column's multiplier.
func (c Column) Number(cell string) (float64, error) {
	v, err := c.Mark.Number(cell)
	switch {
	case err != nil && isFormula(cell):
		return 0, i18n.Errorf("the formula “%s” has no stored value and cannot be worked out here; "+
			"open the file in a spreadsheet and save it again", i18n.Excerpt(cell))
	case err != nil && IsDate(cell):
		return 0, i18n.Errorf("“%s” is a date, perhaps made by a spreadsheet from a number with a point; "+
			"type the number again", i18n.Excerpt(cell))
	case err != nil:
		return 0, err
	case c.Power < 0:
		return v / math.Pow10(-c.Power), nil // dividing keeps 30·10⁻² exactly 0.3
	}
	product := v * math.Pow10(c.Power)
	if math.IsInf(product, 0) {
		return 0, i18n.Errorf("“%s” is not a number", i18n.Excerpt(cell))
	}
	return product, nil
}

// Aligned returns an error if a row's cells cannot be matched with the heading:
// decimal commas add cells among commas, and an empty cell vanishes among spaces.
func (s *Sheet) Aligned(row Row) error {
	named := len(s.Columns)
	for named > 0 && (s.Columns[named-1].Name == "" || s.Columns[named-1].Unnamed) {
		named--
	}
	tooMany := s.Delimiter == ',' && len(row.Cells) > max(named, s.width)
	unequal := s.Delimiter == Spaces && len(row.Cells) != named
	if s.Headed && (tooMany || unequal) {
		return Misaligned(s.Name, row.Line, len(row.Cells), named)
	}
	return nil
}

// Misaligned returns the error for a row of a file that has more or fewer cells than there are headings.
func Misaligned(name string, line, cells, headings int) error {
	return i18n.Errorf("%s, row %d: %d cells under %d headings, so the columns are ambiguous; "+
		"save the file with semicolons or tabs between cells", name, line, cells, headings)
}

// Find returns the column with a title, a name, or a number counted from 1.
func (s *Sheet) Find(name string) (int, error) {
	name = Decode([]byte(strings.TrimSpace(name)))
	strictestFirst := []func(Column) bool{
		func(c Column) bool { return c.Title == name },
		func(c Column) bool { return c.Name == name },
		func(c Column) bool { return strings.EqualFold(c.Title, name) || strings.EqualFold(c.Name, name) },
		func(c Column) bool { return strings.HasSuffix(c.Name, " "+name) && !IsNumber(name) }, // by its symbol
	}
	for _, match := range strictestFirst {
		i := slices.IndexFunc(s.Columns, match)
		if i < 0 {
			continue
		}
		if slices.ContainsFunc(s.Columns[i+1:], match) {
			return 0, i18n.Errorf("%s has more than one column “%s”; give the column's number instead", s.Name, name)
		}
		return i, nil
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(s.Columns) {
		return n - 1, nil
	}
	return 0, i18n.Errorf("%s has no column “%s”; its columns are %s", s.Name, name, s.Titles())
}

// Titles lists the columns, for a message.
func (s *Sheet) Titles() string {
	const mostListed = 30
	var titles []string
	for _, c := range s.Columns[:min(len(s.Columns), mostListed)] {
		titles = append(titles, i18n.Excerpt(c.Title))
	}
	return strings.Join(titles, ", ")
}
