package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

const (
	// styleRows is how many rows are looked at to learn how a whole row ends.
	styleRows = 200
	// leastStyleRows is how many rows must agree before a shorter number counts as cut off.
	leastStyleRows = 5
)

// LabVIEW may put a block of other data between these two lines.
const (
	specialStart = "***Start_Special***"
	specialEnd   = "***End_Special***"
)

// rowReader turns the lines of a text recording into values.
type rowReader struct {
	*Layout
	file   *reader.File
	frames *framer

	line   int       // the number of the line in hand
	values []float64 // of the row in hand: the channels, and then the time

	headerKeys []string // the first cells of the header's lines, which may come again between blocks
	inSpecial  bool

	firstRow []byte
	decimals int // of the last cell, if they are the same in every row so far; else −1
}

func newRowReader(f *reader.File, layout *Layout, headLines []string) *rowReader {
	r := &rowReader{
		Layout: layout,
		file:   f,
		frames: &framer{file: f, header: layout.Header},
		values: make([]float64, len(layout.Channels)+1),
	}
	for _, line := range headLines {
		cells := table.Split(line, layout.Delimiter)
		if len(cells) > 0 && !table.IsNumber(cells[0]) {
			r.headerKeys = append(r.headerKeys, cells[0])
		}
	}
	return r
}

func (r *rowReader) readAll(in *bufio.Reader, lineEnd byte) error {
	for {
		line, err := in.ReadSlice(lineEnd)
		r.line++
		r.frames.bytesRead += int64(len(line))
		if len(line) > table.MaxLine {
			return lineTooLong(r.file, r.line)
		}
		last := errors.Is(err, io.EOF)
		if err != nil && !last {
			return err
		}

		if r.line > r.HeadLines {
			if last && r.isCutOff(line) {
				r.file.WarnCutOff()
			} else if err := r.readLine(line); err != nil {
				return err
			}
		}
		if last {
			return r.frames.finish()
		}
	}
}

// readLine passes on a line's frame, if it is a row.
func (r *rowReader) readLine(line []byte) error {
	if r.line-r.HeadLines <= styleRows {
		r.noteStyle(line)
	}
	if r.inSpecial || !r.parseFast(line) {
		isRow, err := r.parse(line)
		if err != nil || !isRow {
			return err
		}
	}
	channels := len(r.Channels)
	return r.frames.add(r.values[:channels], r.values[channels]*r.timeScale, r.line)
}

// lastDecimals returns the number of digits after the last cell's decimal mark.
func (r *rowReader) lastDecimals(line []byte) int {
	line = bytes.TrimSpace(line)
	cell := line[bytes.LastIndexByte(line, r.Delimiter)+1:]
	if mark := bytes.LastIndexAny(cell, ".,"); mark >= 0 {
		return len(cell) - mark - 1
	}
	return 0
}

// noteStyle learns what a whole row looks like, for isCutOff.
func (r *rowReader) noteStyle(line []byte) {
	switch {
	case len(bytes.TrimSpace(line)) == 0:
	case r.firstRow == nil:
		r.firstRow = slices.Clone(line)
		r.decimals = r.lastDecimals(line)
	case r.lastDecimals(line) != r.decimals:
		r.decimals = -1
	}
}

// isCutOff reports whether a last line with no line end was cut short: it cannot
// be read, lacks cells, or has fewer decimals than every other row.
func (r *rowReader) isCutOff(line []byte) bool {
	line = bytes.Trim(line, "\x00\x1a \t\r")
	if len(line) == 0 || r.firstRow == nil {
		return false
	}
	isRow, err := r.parse(line)
	if err != nil || !isRow {
		return err != nil
	}

	cells := len(table.Split(table.Decode(line), r.Delimiter))
	usualCells := len(table.Split(strings.TrimSpace(table.Decode(r.firstRow)), r.Delimiter))
	lastChannel := slices.IndexFunc(r.columns, func(c column) bool { return c.use == len(r.Channels)-1 })
	if cells < min(usualCells, lastChannel+1) {
		return true
	}
	return r.line-r.HeadLines > leastStyleRows && r.lastDecimals(line) < r.decimals
}

func isMissing(cell string) bool { return cell == "" || strings.EqualFold(cell, "nan") }

// parse reads any line into values, if it is a row.
func (r *rowReader) parse(line []byte) (isRow bool, err error) {
	row := table.Row{Cells: table.Split(strings.Trim(table.Decode(line), "\n\x00"), r.Delimiter)}
	first := row.Cell(0)
	tooMany := r.strict && len(row.Cells) > len(r.columns)
	tooFew := r.Delimiter == table.Spaces && len(row.Cells) < len(r.columns)

	switch {
	case len(row.Cells) == 0, table.IsComment(row.Cells):
		return false, nil
	case first == specialStart, r.inSpecial:
		r.inSpecial = first != specialEnd
		return false, nil
	case slices.Contains(r.headerKeys, first):
		r.frames.mayRestart = true
		return false, nil
	case tooMany, tooFew:
		return false, table.Misaligned(r.file.Name, r.line, len(row.Cells), len(r.columns))
	}

	for i, c := range r.columns {
		cell := row.Cell(i)
		switch {
		case c.use == unused:
		case c.use == timeColumn:
			r.values[len(r.Channels)], err = parseTime(cell, c.mark)
		case isMissing(cell):
			r.values[c.use] = math.NaN()
		default:
			r.values[c.use], err = c.mark.Number(cell)
		}
		if err != nil {
			return false, i18n.Errorf("%s, row %d, column %s: %w", r.file.Name, r.line, c.title, err)
		}
	}
	return true, nil
}

// clockLayouts are the ways of writing a time of day that are read.
var clockLayouts = []string{time.TimeOnly, time.DateTime, "2006-01-02T15:04:05", time.RFC3339, "02.01.2006 15:04:05"}

// parseTime reads seconds, or a time of day with or without its date.
func parseTime(cell string, mark table.Mark) (float64, error) {
	// Dates are taken modulo about a year, which leaves a float64 the digits for microseconds.
	const period = 1 << 25 // s

	seconds, notNumber := mark.Number(cell)
	if notNumber == nil {
		return seconds, nil
	}
	for _, layout := range clockLayouts {
		if t, err := time.Parse(layout, cell); err == nil {
			return float64(t.Unix()%period) + float64(t.Nanosecond())/1e9, nil
		}
	}
	return 0, notNumber
}
