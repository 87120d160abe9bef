package recording

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

const (
	headBytes = 64 << 10 // read ahead to find the layout
	clockRows = 1 << 15  // and to find the rate
)

// textReader turns the rows of a text recording into frames.
type textReader struct {
	*file
	*layout
	line     int
	read     int64    // bytes
	repeated []string // the header's lines, which may come again between blocks
	special  bool     // inside an LVM special block
	restart  bool     // a repeated header has passed, so time may start again
	decimals int      // of the last cell, if they are the same in every row so far; else −1
	previous []byte   // the last row, while it is short enough to keep

	clock        clock
	begun        bool
	times        []float64 // of the rows in block, until the clock is set
	block        []float64
	first, next  int64 // the frame numbers of block's first row and of the next row
	last         float64
	gaps, missed int64
}

func (f *file) readText() error {
	in := bufio.NewReaderSize(table.Narrow(f.File), 4*table.MaxLine)
	head, _ := in.Peek(headBytes) // a short file is a short head
	if table.IsBinary(head) || table.IsWorkbook(head) {
		return i18n.Errorf("%s is not a recording that CutLab knows: DynoWare text, LVM, TDMS, LGraph par/dat, WAV, CSV or TXT", f.name)
	}
	end := byte('\n')
	if !bytes.Contains(head, []byte{end}) && bytes.Contains(head, []byte{'\r'}) {
		end = '\r'
	}
	if len(head) == headBytes {
		head = head[:bytes.LastIndexByte(head, end)+1]
	}
	if len(head) == 0 && f.size >= headBytes {
		return i18n.Errorf("%s: line %d is longer than %d bytes", f.name, 1, table.MaxLine)
	}
	lines := strings.Split(table.Decode(bytes.TrimRight(head, "\x00")), "\n")
	r := &textReader{file: f}
	var err error
	if d := dialectOf(strings.Join(lines[:min(len(lines), 3)], "")); d == lvm {
		r.layout, err = f.lvmLayout(lines)
	} else {
		r.layout, err = f.plainLayout(lines, d)
	}
	if err != nil {
		return err
	}
	for _, line := range lines[:r.headLines] {
		if cells := table.Split(line, r.delimiter); len(cells) > 0 && !table.IsNumber(cells[0]) {
			r.repeated = append(r.repeated, cells[0])
		}
	}
	if len(r.Channels) == 0 {
		return i18n.Errorf("%s holds no samples", f.name)
	}
	return r.rows(in, end)
}

func (r *textReader) rows(in *bufio.Reader, end byte) error {
	values := make([]float64, len(r.Channels)+1) // the time comes last
	for last := false; !last; {
		line, err := in.ReadSlice(end)
		if r.line++; len(line) > table.MaxLine {
			return i18n.Errorf("%s: line %d is longer than %d bytes", r.name, r.line, table.MaxLine)
		}
		if last = errors.Is(err, io.EOF); err != nil && !last {
			return err
		}
		if r.read += int64(len(line)); r.line <= r.headLines {
			continue
		}
		if last && r.broken(line, values) {
			r.warnCutOff()
			break
		}
		if r.line-r.headLines <= 200 {
			r.noteDecimals(line)
		}
		if r.special || !r.parseFast(line, values) {
			if row, err := r.parse(line, values); err != nil {
				return err
			} else if !row {
				continue
			}
		}
		if err := r.take(values); err != nil {
			return err
		}
	}
	if err := r.flush(); err != nil {
		return err
	}
	if r.gaps > 0 {
		r.warn(i18n.T("time jumps forward, and the gaps are kept. Gaps: %d; samples missing: %d.", r.gaps, r.missed))
	}
	return nil
}

// lastDecimals returns the number of digits after the last cell's decimal mark.
func (r *textReader) lastDecimals(line []byte) int {
	line = bytes.TrimSpace(line)
	cell := line[bytes.LastIndexByte(line, r.delimiter)+1:]
	if mark := bytes.LastIndexAny(cell, ".,"); mark >= 0 {
		return len(cell) - mark - 1
	}
	return 0
}

func (r *textReader) noteDecimals(line []byte) {
	switch n := r.lastDecimals(line); {
	case len(bytes.TrimSpace(line)) == 0:
	case r.previous == nil:
		r.decimals, r.previous = n, slices.Clone(line)
	case n != r.decimals:
		r.decimals = -1
	}
}

// broken reports whether a last line with no line end was cut short: it lacks
// cells, cannot be read, or has fewer decimals than every other row.
func (r *textReader) broken(line []byte, values []float64) bool {
	if line = bytes.Trim(line, "\x00\x1a \t\r"); len(line) == 0 || r.previous == nil {
		return false
	}
	row, err := r.parse(line, values)
	cells := len(table.Split(table.Decode(line), r.delimiter))
	wanted := min(len(table.Split(strings.TrimSpace(table.Decode(r.previous)), r.delimiter)), slices.Index(r.uses, len(r.Channels)-1)+1)
	return err != nil || row && (cells < wanted || r.line-r.headLines > 5 && r.lastDecimals(line) < r.decimals)
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseFast reads a row of plain decimals of up to 15 digits, for which one
// division gives the correctly rounded value. Anything else is left to parse.
func (r *textReader) parseFast(line []byte, values []float64) bool {
	at := 0
	for column, use := range r.uses {
		for at < len(line) && line[at] == ' ' {
			at++
		}
		if use == skipped {
			if column == 0 && at < len(line) && line[at] > '9' { // perhaps a line of a repeated header
				return false
			}
			for at < len(line) && line[at] != r.delimiter && line[at] != '"' && line[at] >= ' ' {
				at++
			}
		} else {
			negative := at < len(line) && line[at] == '-'
			if negative {
				at++
			}
			var digits uint64
			start, decimals := at, 0
			for ; at < len(line) && line[at]-'0' <= 9; at++ {
				digits = 10*digits + uint64(line[at]-'0')
			}
			count := at - start
			if at < len(line) && line[at] == byte(r.marks[column]) && line[at] != r.delimiter {
				for at++; at < len(line) && line[at]-'0' <= 9; at++ {
					digits, decimals = 10*digits+uint64(line[at]-'0'), decimals+1
				}
			}
			if count == 0 || count+decimals >= len(powersOfTen) {
				return false
			}
			v := float64(digits) / powersOfTen[decimals]
			if negative {
				v = -v
			}
			if use == timed {
				use = len(values) - 1
			}
			values[use] = v
		}
		if at < len(line) && line[at] == r.delimiter {
			at++
		} else if at < len(line) && line[at] != '\r' && line[at] != '\n' {
			return false
		}
	}
	return at == len(line) || line[at] == '\r' || line[at] == '\n'
}

func isMissing(cell string) bool { return cell == "" || strings.EqualFold(cell, "nan") }

// parse reads any row. It returns false for a line that is not a row.
func (r *textReader) parse(line []byte, values []float64) (bool, error) {
	row := table.Row{Cells: table.Split(strings.Trim(table.Decode(line), "\n\x00"), r.delimiter)}
	switch first := row.Cell(0); {
	case len(row.Cells) == 0, table.IsComment(row.Cells):
		return false, nil
	case first == "***Start_Special***", r.special:
		r.special = first != "***End_Special***"
		return false, nil
	case slices.Contains(r.repeated, first):
		r.restart = true
		return false, nil
	case r.strict && len(row.Cells) > len(r.uses), r.delimiter == table.Spaces && len(row.Cells) < len(r.uses):
		return false, i18n.Errorf("%s, row %d: %d cells under %d headings, so the columns are ambiguous; save the file with semicolons or tabs between cells", r.name, r.line, len(row.Cells), len(r.uses))
	}
	for column, use := range r.uses {
		var err error
		switch cell := row.Cell(column); {
		case use == skipped:
		case use == timed:
			values[len(values)-1], err = parseTime(cell, r.marks[column])
		case isMissing(cell):
			values[use] = math.NaN()
		default:
			values[use], err = r.marks[column].Number(cell)
		}
		if err != nil {
			return false, i18n.Errorf("%s, row %d, column %s: %w", r.name, r.line, r.titles[column], err)
		}
	}
	return true, nil
}

// parseTime reads seconds, or a time of day with or without its date.
func parseTime(cell string, mark table.Mark) (float64, error) {
	v, err := mark.Number(cell)
	if err == nil {
		return v, nil
	}
	for _, layout := range []string{time.TimeOnly, time.DateTime, "2006-01-02T15:04:05", time.RFC3339, "02.01.2006 15:04:05"} {
		if t, err := time.Parse(layout, cell); err == nil {
			return float64(t.Unix()%(1<<25)) + float64(t.Nanosecond())/1e9, nil
		}
	}
	return 0, err
}

// take adds a row. The first rows wait until they have shown the rate.
func (r *textReader) take(values []float64) error {
	frame, t := values[:len(values)-1], values[len(values)-1]*r.timeScale
	if r.timeScale != 0 && r.next+int64(len(r.times)) > 0 && t < r.last && !r.restart {
		return i18n.Errorf("%s, row %d: time goes back from %s to %s s", r.name, r.line, i18n.Number(r.last), i18n.Number(t))
	}
	d := t - r.last
	r.last, r.restart = t, false
	if r.begun {
		return r.place(frame, d)
	}
	if r.block, r.times = append(r.block, frame...), append(r.times, t); len(r.times) < clockRows {
		return nil
	}
	return r.start()
}

func (r *textReader) start() error {
	header := r.Header
	var timed bool
	if r.clock, timed = newClock(r.times); !timed {
		r.clock.gap = math.Inf(1)
	} else if !(math.Abs(r.clock.rate/header.Rate-1) < 1e-3) || header.Rate != math.Round(header.Rate) {
		header.Rate = r.clock.rate // the times overrule the header
	}
	if header.Uneven = r.clock.uneven; header.Uneven {
		r.warn(i18n.T("the rows are unevenly spaced in time; they are taken at their mean rate, %s Hz.", i18n.Digits(header.Rate, 4)))
	}
	if err := r.begin(header); err != nil {
		return err
	}
	waiting, n := r.block, len(r.Channels)
	r.begun, r.block = true, nil
	for i, t := range r.times {
		if err := r.place(waiting[i*n:][:n], t-r.times[max(0, i-1)]); err != nil {
			return err
		}
	}
	r.times = nil
	return nil
}

// place numbers a frame that comes d seconds after the one before.
func (r *textReader) place(frame []float64, d float64) error {
	if skip := r.clock.frames(d) - 1; skip > 0 || len(r.block) >= blockSamples {
		if err := r.flush(); err != nil {
			return err
		}
		if skip > 0 {
			r.gaps, r.missed, r.next = r.gaps+1, r.missed+skip, r.next+skip
		}
		r.first = r.next
	}
	r.block, r.next = append(r.block, frame...), r.next+1
	return nil
}

func (r *textReader) flush() error {
	if !r.begun && len(r.times) > 0 {
		if err := r.start(); err != nil {
			return err
		}
	}
	err := r.emit(r.first, r.block, float64(r.read)/float64(r.size))
	r.block = r.block[:0]
	return err
}
