// Package table reads tables as people save them: text in any usual encoding
// and with any usual delimiter, and XLSX workbooks. It is part of the CutLab
// program, not a library.
package table

import (
	"bytes"
	"fmt"
	"io"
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
	MaxUnpacked = 128 << 20 // of an XLSX workbook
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
}

// Sheet is a table with its heading found.
type Sheet struct {
	Name      string // of the file, for messages
	Columns   []Column
	Headed    bool // the columns have names
	Rows      []Row
	Delimiter byte // 0 in a workbook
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

// IsWorkbook reports whether a file starts as an XLSX workbook does.
func IsWorkbook(head []byte) bool { return bytes.HasPrefix(head, []byte("PK\x03\x04")) }

// Parse reads a table from the content of a file.
func Parse(name string, content []byte, options Options) (*Sheet, error) {
	if len(content) > MaxBytes {
		return nil, i18n.Errorf("%s is too large: a table may have at most %d MB", name, MaxBytes>>20)
	}
	s := &Sheet{Name: name}
	var err error
	if IsWorkbook(content) {
		s.Rows, err = workbookRows(content, options)
	} else {
		err = s.readText(content)
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case len(s.Rows) == 0:
		return nil, i18n.Errorf("%s is empty", name)
	case len(s.Rows) > MaxRows:
		return nil, i18n.Errorf("%s is too long: a table may have at most %d rows", name, MaxRows)
	case slices.ContainsFunc(s.Rows, func(r Row) bool { return len(r.Cells) > MaxColumns }):
		return nil, i18n.Errorf("%s is too wide: a table may have at most %d columns", name, MaxColumns)
	}
	s.findHeading(options.Known)
	s.settleMarks(options.Decimal)
	return s, nil
}

func (s *Sheet) readText(content []byte) error {
	content, err := io.ReadAll(Narrow(bytes.NewReader(content)))
	if err != nil || IsBinary(content) {
		return i18n.Errorf("this is not a text table or an XLSX workbook; save it as CSV or XLSX")
	}
	text := Decode(bytes.TrimRight(content, "\x00"))

	var sample []string // the first line, which may declare the delimiter, and some that are not empty
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		if len(line) > MaxLine {
			return i18n.Errorf("line %d is longer than %d bytes", number, MaxLine)
		}
		if len(sample) < sampleRows && (line != "" || number == 1) {
			sample = append(sample, line)
		}
	}
	s.Delimiter = findDelimiter(sample)
	s.Rows, err = splitRows(text, s.Delimiter)
	return err
}

// Errorf returns an error that names the file, the row and the column.
func (s *Sheet) Errorf(row Row, column int, cause error) error {
	return i18n.Errorf("%s, row %d, column %s: %w", s.Name, row.Line, s.Columns[column].Title, cause)
}

// Number reads a cell. It is not ok if the cell is empty.
func (s *Sheet) Number(row Row, column int) (v float64, ok bool, err error) {
	cell := row.Cell(column)
	if cell == "" {
		return 0, false, nil
	}
	v, err = s.Columns[column].Mark.Number(cell)
	if err != nil {
		return 0, false, s.Errorf(row, column, err)
	}
	return v, true, nil
}

// Aligned returns an error if a row's cells cannot be matched with the heading:
// decimal commas add cells among commas, and an empty cell vanishes among spaces.
func (s *Sheet) Aligned(row Row) error {
	named := len(s.Columns)
	for named > 0 && s.Columns[named-1].Name == "" {
		named--
	}
	tooMany := s.Delimiter == ',' && len(row.Cells) > named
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
