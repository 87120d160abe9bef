package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"cutlab/app/format/table"
)

// lastRow and lastColumn are the size of a sheet.
const (
	lastRow    = 1 << 20
	lastColumn = 1 << 14
)

// sheet is a worksheet that is being read.
type sheet struct {
	*workbook
	decoder *xml.Decoder
	texts   []string
	isTime  []bool // by style

	rows int // written so far
}

// cell is the cell in hand.
type cell struct {
	column  int // from 0
	kind    string
	style   int
	value   []byte
	inValue bool
}

// oneLine keeps a cell's text from being taken for several cells or lines.
var oneLine = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ", `"`, "")

// appendRow writes the next row as a line, after an empty line for each row that the sheet skips.
func (s *sheet) appendRow(out []byte) ([]byte, error) {
	c := cell{column: -1}
	tabs := 0
	start := len(out)
	for {
		token, err := s.decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return out, io.EOF
		}
		if err != nil || s.rows > lastRow || c.column >= lastColumn {
			return out[:start], s.damaged()
		}
		if len(c.value) > table.MaxLine || len(out)-start > lastRow+table.MaxLine {
			return out[:start], s.tooLarge()
		}

		switch t := token.(type) {
		case xml.StartElement:
			if t.Name.Local == "row" {
				out = s.skipTo(out, attribute(t, "r"))
			}
			c.open(t)
		case xml.CharData:
			if c.inValue {
				c.value = append(c.value, t...)
			}
		case xml.EndElement:
			c.inValue = false
			if t.Name.Local == "c" && len(c.value) > 0 {
				for ; tabs < c.column; tabs++ {
					out = append(out, '\t')
				}
				out = append(out, s.text(c)...)
			}
			if t.Name.Local == "row" {
				s.rows++
				return append(out, "\t\n"...), s.file.Cancelled()
			}
		}
	}
}

func (s *sheet) skipTo(out []byte, row string) []byte {
	number, _ := strconv.Atoi(row) // a row with no number follows the one before
	for ; s.rows < min(number, lastRow)-1; s.rows++ {
		out = append(out, '\n')
	}
	return out
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (c *cell) open(tag xml.StartElement) {
	c.inValue = tag.Name.Local == "v" || tag.Name.Local == "t"
	if tag.Name.Local != "c" {
		return
	}
	stated := 0
	for _, letter := range attribute(tag, "r") {
		if letter >= 'A' && letter <= 'Z' && stated <= lastColumn {
			stated = 26*stated + int(letter-'A') + 1
		}
	}
	c.column = max(c.column+1, stated-1)
	c.kind = attribute(tag, "t")
	c.style, _ = strconv.Atoi(attribute(tag, "s")) // none is the first
	c.value = c.value[:0]
}

// text returns a cell as the text reader takes it.
func (s *sheet) text(c cell) string {
	value := string(c.value)
	if c.kind == "s" {
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(s.texts) {
			return "#REF!"
		}
		value = s.texts[i]
	}
	if c.kind != "" && c.kind != "n" {
		return oneLine.Replace(value)
	}

	days, err := strconv.ParseFloat(value, 64)
	if err == nil && c.style >= 0 && c.style < len(s.isTime) && s.isTime[c.style] {
		const precision = 10 * time.Microsecond // a float64 of days holds little more
		sinceMidnight := time.Duration((days - math.Floor(days)) * float64(24*time.Hour))
		return time.Time{}.Add(sinceMidnight.Round(precision)).Format("15:04:05.00000")
	}
	// A stored number has a decimal point, and a 0 after 1.125 says so.
	if point := strings.IndexByte(value, '.'); point == len(value)-4 && point > 0 && !strings.ContainsAny(value, "eE") {
		return value + "0"
	}
	return oneLine.Replace(value)
}
