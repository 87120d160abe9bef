package document

import (
	"strings"
	"unicode/utf8"

	"cutlab/app/i18n"
	"cutlab/app/notation"
)

// A document on a sheet is so many columns of the usual width, which hold so many letters.
const (
	documentColumns = 14
	documentLetters = 125
	columnLetters   = 9
)

const (
	sheetLineHeight = 15  // points
	sheetLinePixels = 20  // the same, on the screen
	tallestRow      = 409 // points; a spreadsheet allows no more
)

// The pixels to a point of a figure on a sheet. It is drawn finer than it is shown, to print well.
const (
	drawnPixelsPerPoint = 2.5
	shownPixelsPerPoint = 1.7
)

// headingCellStyles is indexed by a heading's level.
var headingCellStyles = []CellStyle{TitleCell, TitleCell, BoldCell}

// AddBlocks sets a document's blocks down the sheet, from NextRow.
func (s *Sheet) AddBlocks(blocks []Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case Heading:
			s.NextRow++
			s.AddLine(b.Text, headingCellStyles[b.Level])
		case Paragraph:
			s.addWrapped(b.Text, WrappedCell)
		case Formula:
			s.addWrapped(b.Text, WrappedBoldCell)
		case Table:
			s.addTable(b)
		case Figures:
			s.addFigures(b)
		case Ruled:
			s.NextRow += b.Lines
		case Signatures:
			s.AddLine(b.dateLine(), PlainCell)
			for _, person := range b.People {
				s.AddLine(person.signatureLine(), PlainCell)
			}
		case Cover:
			s.addWrapped(strings.Join(append(b.Above, b.Kind), "\n"), WrappedCell)
			s.AddLine(b.Title, TitleCell)
			s.addWrapped(strings.Join(append(b.People, b.Date), "\n"), WrappedCell)
		}
	}
}

// finishRow makes the next row so many lines high, and moves on. A spreadsheet
// does not fit the height of merged cells by itself.
func (s *Sheet) finishRow(lines int) {
	s.SetRowHeight(s.NextRow, min(tallestRow, sheetLineHeight*float64(lines)))
	s.NextRow++
}

func (s *Sheet) mergeInRow(from, to int) {
	s.merged = append(s.merged, cellRange{Address{from, s.NextRow}, Address{to, s.NextRow}})
}

// addWrapped writes a text across the document's columns. A line that ran past
// them would shrink every printed page to fit it.
func (s *Sheet) addWrapped(text string, style CellStyle) {
	s.SetText(1, s.NextRow, text, style)
	s.mergeInRow(1, documentColumns)
	s.finishRow(1 + strings.Count(text, "\n") + utf8.RuneCountInString(text)/documentLetters)
}

func (s *Sheet) addTable(t Table) {
	if len(t.Rows) > 0 {
		if t.Caption != "" {
			s.addWrapped(t.Caption, WrappedCell)
		}
		s.addTableRow(t, t.Head, true)
		for _, row := range t.Rows {
			s.addTableRow(t, row, false)
		}
	}
	s.NextRow++
}

// addTableRow gives each cell an equal span of the document's columns, and the first what is left over.
func (s *Sheet) addTableRow(t Table, texts []string, head bool) {
	if len(texts) == 0 {
		return
	}

	count := max(len(t.Head), len(texts))
	usualSpan := max(1, documentColumns/count)
	column := 1
	lines := 1
	for i, text := range texts {
		span := usualSpan
		if i == 0 {
			span = max(usualSpan, documentColumns-usualSpan*(count-1))
		}
		for offset := range span { // each of the merged cells draws its own border
			s.SetEmpty(column+offset, s.NextRow, BodyCell)
		}
		if span > 1 {
			s.mergeInRow(column, column+span-1)
		}

		number, err := i18n.Parse(text)
		switch {
		case head:
			s.SetText(column, s.NextRow, text, HeadCell)
		case err == nil && i >= t.Words:
			s.SetNumber(column, s.NextRow, number, BodyCell)
		default:
			s.SetText(column, s.NextRow, text, BodyCell)
		}

		column += span
		lines = max(lines, linesOfCell(text, span))
	}
	s.finishRow(lines)
}

// linesOfCell estimates how many lines a text takes in a span of columns.
func linesOfCell(text string, span int) int {
	if breaks := strings.Count(text, "\n"); breaks > 0 {
		return 1 + breaks
	}
	return 1 + utf8.RuneCountInString(notation.Plain(text))/(span*columnLetters+1)
}

func (s *Sheet) addFigures(f Figures) {
	for i, item := range f.Items {
		at := Address{Column: 1 + i*documentColumns/len(f.Items), Row: s.NextRow}
		s.pictures = append(s.pictures, sheetPicture{at: at, figure: item, size: f.itemSize(textWidth)})
	}

	const spareRows = 2 // one for the rounding down, and one of space
	for range int(f.Height*shownPixelsPerPoint/sheetLinePixels) + spareRows {
		s.finishRow(1)
	}
	s.addWrapped(f.Caption, WrappedCell)
}
