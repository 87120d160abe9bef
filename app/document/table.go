package document

import "strings"

// Table is rows of cells. Without Head it is a list of names and values. A table
// with no rows is not shown.
type Table struct {
	Intro   string // the sentence that cites it by Number; empty gives a plain one
	Caption string
	Head    []string
	Rows    [][]string
	Words   int  // the number of columns, from the left, that hold words and not numbers
	Total   bool // the last row is sums
	Form    bool // the cells are boxes to write in

	label     label
	continues bool // it is more columns of the last table with a caption
}

// The shares of the width in a list of names and values. They are fixed, so that all such lists line up.
const (
	nameShare  = 0.42
	valueShare = 0.58
)

// How a table is kept together across pages.
const (
	mostUnbrokenRows = 14 // in a word processor, a table this short stays on one page
	leastRowsTied    = 3  // a longer one has at least so many rows tied to the next at its start
)

// Split cuts a wide table into several, each with the first column and at most so many others.
func (t Table) Split(most int) (parts []Block) {
	for from := 1; from < len(t.Head); from += most {
		part := t
		part.Head = firstAndRange(t.Head, from, from+most)
		part.Rows = nil
		for _, row := range t.Rows {
			part.Rows = append(part.Rows, firstAndRange(row, from, from+most))
		}
		if len(parts) > 0 {
			part.Caption = ""
			part.continues = t.Caption != ""
		}
		parts = append(parts, part)
	}
	return parts
}

// firstAndRange returns a row's first cell, and those that it has from one index up to another.
func firstAndRange(row []string, from, to int) []string {
	from = min(from, len(row))
	to = min(to, len(row))
	return append([]string{row[0]}, row[from:to]...)
}

// isTotal reports whether the i-th of Rows is the row of sums.
func (t Table) isTotal(i int) bool { return t.Total && i == len(t.Rows)-1 }

// ColumnWidths shares a width among a table's columns. Each gets its longest
// word, then its longest cell as far as there is room, then a share of the rest.
func (t Table) ColumnWidths(total, padding float64, measure func(text string, head bool) float64) []float64 {
	words, cells := t.longestTexts(total, padding, measure)
	if len(t.Head) == 0 && len(words) == 2 {
		return []float64{nameShare * total, valueShare * total}
	}

	var allWords, allCells float64
	for i := range words {
		allWords += words[i]
		allCells += cells[i]
	}

	widths := make([]float64, len(words))
	for i := range widths {
		switch {
		case allCells <= total:
			widths[i] = cells[i] + (total-allCells)/float64(len(widths))
		case allWords < total:
			widths[i] = words[i] + (cells[i]-words[i])*(total-allWords)/(allCells-allWords)
		default:
			widths[i] = words[i] * (total / allWords)
		}
	}
	return widths
}

// longestTexts returns the width that each column needs for its longest word, and for its longest cell.
func (t Table) longestTexts(
	total, padding float64, measure func(text string, head bool) float64,
) (words, cells []float64) {
	widestWord := total / 3 // a longer word is broken, so that it cannot squeeze the other columns
	for r, row := range append([][]string{t.Head}, t.Rows...) {
		head := r == 0
		for i, cell := range row {
			if i == len(words) {
				words = append(words, padding)
				cells = append(cells, padding)
			}

			cells[i] = max(cells[i], padding+measure(cell, head))
			for word := range strings.SplitSeq(cell, " ") {
				words[i] = max(words[i], min(widestWord, padding+measure(word, head)))
			}
		}
	}
	return words, cells
}
