package table

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// Spaces is the delimiter that stands for any run of white space.
const Spaces = ' '

// Split cuts one line into trimmed cells.
func Split(line string, delimiter byte) []string {
	var cells []string
	switch {
	case delimiter == Spaces && strings.HasPrefix(line, "# "):
		cells = []string{line}
	case delimiter == Spaces:
		cells = splitAtSpaces(line)
	case strings.Contains(line, `"`):
		cells, _ = newCSVReader(line, delimiter).Read() // lenient quotes leave nothing to fail on
	default:
		cells = strings.Split(line, string(delimiter))
	}
	return trim(cells)
}

// splitAtSpaces cuts a line into words, and leaves a unit in brackets with the name before it.
func splitAtSpaces(line string) (cells []string) {
	line = strings.TrimSpace(strings.ReplaceAll(line, "\t", " "))
	words, _ := newCSVReader(line, Spaces).Read() // lenient quotes leave nothing to fail on
	for _, word := range words {
		last := len(cells) - 1
		isUnit := strings.HasPrefix(word, "(") || strings.HasPrefix(word, "[")
		if isUnit && last >= 0 && !strings.ContainsAny(cells[last], "([") {
			cells[last] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}

func newCSVReader(text string, delimiter byte) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = rune(delimiter)
	r.FieldsPerRecord = -1 // any number
	r.LazyQuotes = true
	r.TrimLeadingSpace = delimiter != '\t' // it would take an empty cell for space
	return r
}

// trim drops the space around each cell, and the empty cells at the end.
func trim(cells []string) []string {
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// findDelimiter finds what separates the cells of some lines: the one that a
// “sep=” line names, or else the one that leaves the greatest share of numbers.
func findDelimiter(lines []string) byte {
	// Spaces also stand inside names and numbers, so they are tried only if no
	// other delimiter leaves this share of numbers.
	const goodShare = 0.25

	if delimiter, ok := declaredDelimiter(lines[0]); ok {
		return delimiter
	}
	best := byte('\t')
	bestShare := -1.0
	for _, delimiter := range []byte{'\t', ';', '|', ',', Spaces} {
		if delimiter == Spaces && bestShare > goodShare || delimiter == ',' && isOneColumn(lines) {
			continue
		}
		share, splits := tryDelimiter(lines, delimiter)
		if splits && share > bestShare {
			best = delimiter
			bestShare = share
		}
	}
	return best
}

// tryDelimiter returns the share of numbers among the cells that a delimiter
// leaves, and whether it splits more than a third of the lines.
func tryDelimiter(lines []string, delimiter byte) (share float64, splits bool) {
	var cells, numbers, filledLines, splitLines int
	for _, line := range lines {
		row := Row{Cells: Split(line, delimiter)}
		if len(row.Cells) > 0 {
			filledLines++
		}
		if len(row.Cells) > 1 || delimiter != Spaces && strings.HasSuffix(line, string(delimiter)) {
			splitLines++
		}
		filled, _ := row.count()
		cells += filled
		numbers += row.values()
	}
	return float64(numbers) / float64(max(1, cells)), 3*splitLines > filledLines
}

// isOneColumn reports whether the lines are one named column of numbers, whose
// commas are then decimal.
func isOneColumn(lines []string) bool {
	for _, line := range lines[1:] {
		cell := strings.TrimSpace(line)
		if cell != "" && !IsNumber(cell) {
			return false
		}
	}
	return !strings.Contains(lines[0], ",")
}

// declaredDelimiter reads the “sep=” with which Excel lets a text begin.
func declaredDelimiter(text string) (byte, bool) {
	start := text[:min(len(text), len(`"sep=;"`))]
	rest, ok := strings.CutPrefix(strings.ToLower(strings.Trim(start, `"`)), "sep=")
	if !ok || rest == "" {
		return 0, false
	}
	delimiter := rest[0]
	return delimiter, delimiter < utf8.RuneSelf && delimiter != '"' && delimiter != 0
}

// IsComment reports whether a row is a # comment. A spreadsheet's #DIV/0! is not,
// nor is a heading whose first column is named #.
func IsComment(cells []string) bool {
	rest, marked := strings.CutPrefix(cells[0], "#")
	if !marked {
		return false
	}
	if strings.HasPrefix(rest, " ") {
		return true
	}
	inCapitals := rest != "" && strings.ToUpper(rest) == rest
	return len(cells) == 1 && !inCapitals
}

// splitRows cuts text into rows, leaving out empty ones. It stops
// once the rows are past the limits.
func splitRows(text string, delimiter byte) ([]Row, error) {
	var rows []Row
	_, declared := declaredDelimiter(text)
	add := func(line int, cells []string) {
		isDeclaration := declared && line == 1
		filled := trim(cells)
		if len(filled) > 0 && !isDeclaration {
			rows = append(rows, Row{Line: line, Cells: filled, written: len(cells)})
		}
	}
	pastLimits := func() bool {
		return len(rows) > MaxRows || len(rows) > 0 && len(rows[len(rows)-1].Cells) > MaxColumns
	}

	if delimiter == Spaces {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			number++
			add(number, Split(line, delimiter))
			if pastLimits() {
				break
			}
		}
		return rows, nil
	}

	reader := newCSVReader(text, delimiter) // a quoted cell may span lines
	for !pastLimits() {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		add(line, cells)
	}
	return rows, nil
}
