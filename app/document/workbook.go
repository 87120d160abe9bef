package document

import (
	"strconv"

	"gonum.org/v1/plot/vg"

	"cutlab/app/figure"
)

// Workbook is sheets of cells, free of any file format.
type Workbook struct {
	Title, Author string
	Sheets        []*Sheet
}

// Orientation is how a sheet is printed.
type Orientation int

// The orientations.
const (
	Portrait Orientation = iota
	Landscape
)

// CellStyle is the look of a cell.
type CellStyle int

// The styles. HeadCell and those after it have a border.
const (
	PlainCell       CellStyle = iota
	BoldCell                  // a small heading
	TitleCell                 // a large one
	WrappedCell               // running text
	WrappedBoldCell           // an equation
	HeadCell                  // in a table's head
	BodyCell                  // in a table's body
	InputCell                 // a number that the user may change; yellow
	OneDecimalCell
	FourDecimalsCell
)

// Address is a cell's place. Columns and rows count from 1.
type Address struct{ Column, Row int }

// String returns the address as formulas write it: B7.
func (a Address) String() string { return columnName(a.Column) + strconv.Itoa(a.Row) }

// columnName returns a column's letters: A to Z, then AA.
func columnName(column int) (name string) {
	const letters = 26
	for ; column > 0; column = (column - 1) / letters {
		name = string(rune('A'+(column-1)%letters)) + name
	}
	return name
}

// cellRange is a rectangle of cells.
type cellRange struct{ from, to Address }

// Sheet is one sheet of a workbook. Its Set methods return the cell's address, for use in formulas.
type Sheet struct {
	NextRow int // where the Add methods write

	name        string
	orientation Orientation
	notice      string
	cells       []cell // a later one replaces an earlier one at its address
	merged      []cellRange
	widths      []columnWidth
	heights     map[int]float64 // by row, in points
	pictures    []sheetPicture
}

type cellKind int

const (
	emptyCell cellKind = iota
	textCell
	numberCell
	formulaCell
)

type cell struct {
	at     Address
	style  CellStyle
	kind   cellKind
	text   string // or the formula
	number float64
	result string // of a formula that gives text; that of any other is the number
}

type columnWidth struct {
	from, to int
	letters  float64
}

type sheetPicture struct {
	at     Address
	figure figure.Figure
	size   vg.Point
}

// AddSheet adds an empty sheet. A notice, unless it is empty, stands in the
// sheet's first row and at the head of each printed page.
func (w *Workbook) AddSheet(name string, orientation Orientation, notice string) *Sheet {
	s := &Sheet{NextRow: 1, name: name, orientation: orientation, notice: notice, heights: map[int]float64{}}
	if notice != "" {
		s.AddLine(notice, BoldCell)
	}
	w.Sheets = append(w.Sheets, s)
	return s
}

func (s *Sheet) set(c cell) Address {
	s.cells = append(s.cells, c)
	return c.at
}

// SetEmpty gives a style to a cell that has no value.
func (s *Sheet) SetEmpty(column, row int, style CellStyle) Address {
	return s.set(cell{at: Address{column, row}, style: style})
}

// SetText writes a string in notation. It stays text, whatever it starts with.
func (s *Sheet) SetText(column, row int, text string, style CellStyle) Address {
	return s.set(cell{at: Address{column, row}, style: style, kind: textCell, text: text})
}

// SetNumber writes a number with its full precision.
func (s *Sheet) SetNumber(column, row int, number float64, style CellStyle) Address {
	return s.set(cell{at: Address{column, row}, style: style, kind: numberCell, number: number})
}

// SetFormula writes a formula, with English names and no leading equals sign. Its
// value is stored with it, for previews and scripts, which do not recalculate.
func (s *Sheet) SetFormula(column, row int, formula string, value float64, style CellStyle) Address {
	return s.set(cell{at: Address{column, row}, style: style, kind: formulaCell, text: formula, number: value})
}

// SetTextFormula is SetFormula for a formula that gives text.
func (s *Sheet) SetTextFormula(column, row int, formula, value string, style CellStyle) Address {
	return s.set(cell{at: Address{column, row}, style: style, kind: formulaCell, text: formula, result: value})
}

// SetColumnWidth makes some columns wide enough for so many letters.
func (s *Sheet) SetColumnWidth(from, to int, letters float64) {
	s.widths = append(s.widths, columnWidth{from: from, to: to, letters: letters})
}

// SetRowHeight sets a row's height in points.
func (s *Sheet) SetRowHeight(row int, points float64) { s.heights[row] = points }

// AddLine writes a text in the first column of the next row.
func (s *Sheet) AddLine(text string, style CellStyle) {
	s.SetText(1, s.NextRow, text, style)
	s.NextRow++
}
