package table

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// Narrow returns a reader of the text in which digits and delimiters are single
// bytes: UTF-16 becomes UTF-8, and a byte-order mark is dropped. Other text is
// passed on as it is, for Decode.
func Narrow(r io.Reader) io.Reader {
	in := bufio.NewReader(r)
	head, _ := in.Peek(512) // a short file is a short head
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > len(head)/8 && zeros[0] == 0:
		return transform.NewReader(in, utf.UTF16(utf.LittleEndian, utf.UseBOM).NewDecoder())
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > len(head)/8 && zeros[1] == 0:
		return transform.NewReader(in, utf.UTF16(utf.BigEndian, utf.UseBOM).NewDecoder())
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		_, _ = in.Discard(3)
	}
	return in
}

// Decode reads text in UTF-8, Windows-1251 or Windows-1252, and gives it Unix
// line ends.
//
// The code pages differ only in names, never in numbers. Cyrillic letters stand
// together or alone, while accented ones stand among Latin letters.
func Decode(b []byte) string {
	if !utf8.Valid(b) {
		latin := func(i int) bool { return i >= 0 && i < len(b) && b[i] < 0x80 && unicode.IsLetter(rune(b[i])) }
		cyrillic := 0
		for i, c := range b {
			switch {
			case c < 0xC0:
			case latin(i-1) || latin(i+1) && c != 0xD0: // Cyrillic Р begins the look-alike “Рz”
				cyrillic--
			default:
				cyrillic++
			}
		}
		page := charmap.Windows1252
		if cyrillic > 0 {
			page = charmap.Windows1251
		}
		b, _ = page.NewDecoder().Bytes(b) // every byte has a character
	}
	return norm.NFC.String(strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\u200b", "", "\x1a", "").Replace(string(b)))
}

// IsBinary reports whether the start of a file, after Narrow, cannot be text.
func IsBinary(head []byte) bool { return bytes.IndexByte(bytes.TrimRight(head, "\x00"), 0) >= 0 }

// Spaces is the delimiter that stands for any run of white space.
const Spaces = ' '

// Split cuts one line into trimmed cells.
func Split(line string, delimiter byte) []string {
	var cells []string
	switch {
	case delimiter == Spaces && strings.HasPrefix(line, "# "):
		cells = []string{line}
	case delimiter == Spaces:
		reader := newReader(strings.TrimSpace(strings.ReplaceAll(line, "\t", " ")), delimiter)
		words, _ := reader.Read() // lenient quotes leave nothing to fail on
		for _, word := range words {
			if n := len(cells); n > 0 && word != "" && (word[0] == '(' || word[0] == '[') && !strings.ContainsAny(cells[n-1], "([") {
				cells[n-1] += " " + word // a unit belongs to the name before it
			} else {
				cells = append(cells, word)
			}
		}
	case strings.Contains(line, `"`):
		cells, _ = newReader(line, delimiter).Read()
	default:
		cells = strings.Split(line, string(delimiter))
	}
	return trim(cells)
}

func newReader(text string, delimiter byte) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = rune(delimiter), -1, true, delimiter != '\t'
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

// Delimiter finds what separates the cells of some lines: the one that a
// “sep=” line names, or else the one that leaves the greatest share of numbers.
func Delimiter(lines []string) byte {
	if d, ok := declared(lines[0]); ok {
		return d
	}
	best, bestShare := byte('\t'), -1.0
	for _, delimiter := range []byte{'\t', ';', '|', ',', Spaces} {
		var cells, numbers, split, filled int
		for _, line := range lines {
			row := Split(line, delimiter)
			if len(row) > 0 {
				filled++
			}
			if len(row) > 1 || delimiter != Spaces && strings.HasSuffix(line, string(delimiter)) {
				split++
			}
			for _, cell := range row {
				if cell != "" {
					cells++
				}
				if IsNumber(cell) {
					numbers++
				}
			}
		}
		share := float64(numbers) / float64(max(1, cells))
		if delimiter == Spaces && bestShare > 0.25 { // spaces also stand inside names and numbers
			break
		}
		if 3*split > filled && share > bestShare && !(delimiter == ',' && oneColumn(lines)) {
			best, bestShare = delimiter, share
		}
	}
	return best
}

// oneColumn reports whether the lines are one named column of numbers, whose
// commas are then decimal.
func oneColumn(lines []string) bool {
	for _, line := range lines[1:] {
		if line = strings.TrimSpace(line); line != "" && !IsNumber(line) {
			return false
		}
	}
	return !strings.Contains(lines[0], ",")
}

func declared(line string) (byte, bool) {
	rest, ok := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep=")
	if !ok || rest == "" || rest[0] >= utf8.RuneSelf || rest[0] == '"' || rest[0] == 0 {
		return 0, false
	}
	return rest[0], true
}

// IsComment reports whether a row is a # comment. A spreadsheet's #DIV/0! is not,
// nor is a heading whose first column is named #.
func IsComment(cells []string) bool {
	rest, marked := strings.CutPrefix(cells[0], "#")
	return marked && (strings.HasPrefix(rest, " ") || len(cells) == 1 && strings.ToUpper(rest) != rest || rest == "" && len(cells) == 1)
}

// splitRows cuts text into rows, leaving out empty ones and # comments.
func splitRows(text string, delimiter byte) (rows []Row, err error) {
	add := func(line int, cells []string) {
		if _, isSep := declared(text[:min(len(text), 7)]); len(cells) > 0 && !IsComment(cells) && (line > 1 || !isSep) {
			rows = append(rows, Row{Line: line, Cells: cells})
		}
	}
	past := func() bool { return len(rows) > MaxRows || len(rows) > 0 && len(rows[len(rows)-1].Cells) > MaxColumns }
	if delimiter == Spaces {
		line := 0
		for s := range strings.SplitSeq(text, "\n") {
			line++
			if add(line, Split(s, delimiter)); past() {
				break
			}
		}
		return rows, nil
	}
	for reader := newReader(text, delimiter); !past(); {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		add(line, trim(cells))
	}
	return rows, nil
}
