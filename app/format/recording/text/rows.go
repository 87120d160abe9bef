package text

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

const (
	// styleRows is how many rows are looked at to learn how a whole row ends.
	styleRows = 200
	// leastStyleRows is how many rows must agree before a shorter number counts as cut off.
	leastStyleRows = 5
	// longestFooter is the most lines after the samples that need no warning.
	longestFooter = 20
)

// errOtherColumns ends the reading at a block that has other columns than the first.
var errOtherColumns = errors.New("other columns")

// rowReader turns the lines of a text recording into values.
type rowReader struct {
	*Layout
	file   *reader.File
	frames *timing.Framer

	line      int // the number of the line in hand
	bytesRead int64
	frame     []float64 // of the row in hand
	time      float64
	clock     dial

	headerKeys []string // the first cells of the header's lines, which may come again between blocks

	// Lines of text are a footer unless rows follow them. One that has numbers is then a spoilt row.
	footer  skippedLines
	spoilt  error
	skipped skippedLines

	firstRow []byte
	decimals int // of the last cell, if they are the same in every row so far; else −1
}

func newRowReader(f *reader.File, layout *Layout, headLines []string) *rowReader {
	r := &rowReader{
		Layout: layout,
		file:   f,
		frames: timing.NewFramer(f, layout.Header, cmp.Or(layout.timeScale, 1)),
		frame:  make([]float64, len(layout.Channels)),
	}
	r.frames.InBlocks = layout.InBlocks
	for _, line := range headLines {
		cells := table.Split(line, layout.Delimiter)
		if len(cells) > 0 && kindOf(cells[0]) == wordCell {
			r.headerKeys = append(r.headerKeys, cells[0])
		}
	}
	return r
}

func (r *rowReader) readAll(in *source) error {
	for ; r.line < r.HeadLines; r.line++ {
		if _, err := in.ReadSlice(in.lineEnd); err != nil {
			return r.file.NoSamples()
		}
	}
	for _, line := range in.head[r.HeadLines:max(r.HeadLines, min(len(in.head)-1, r.HeadLines+styleRows))] {
		r.noteStyle([]byte(line))
	}

	err := eachChunk(in, newFastRows(r.Layout, in.lineEnd), r.readChunk)
	if err != nil && !errors.Is(err, errOtherColumns) {
		return err
	}
	if r.footer.count > longestFooter {
		r.footer.warn(r.file)
	}
	r.skipped.warn(r.file)
	return r.frames.Finish()
}

func (r *rowReader) readChunk(c *chunk) error {
	if err := r.file.Cancelled(); err != nil {
		return err
	}
	r.bytesRead += int64(c.size)
	r.frames.Done = float64(r.bytesRead) / float64(r.file.Size)

	channels := len(r.Channels)
	from := 0
	for _, other := range c.others {
		if err := r.addRows(c.frames[from*channels:other.rows*channels], c.times[from:other.rows]); err != nil {
			return err
		}
		from = other.rows
		if err := r.readLine(other.text); err != nil {
			return err
		}
	}
	if err := r.addRows(c.frames[from*channels:], c.times[from:]); err != nil {
		return err
	}

	switch {
	case c.rest > table.MaxLine:
		return lineTooLong(r.file, r.line+1)
	case !errors.Is(c.err, io.EOF):
		return c.err
	case r.isCutOff(c.unfinished()):
		r.file.WarnCutOff()
		return nil
	}
	return r.readLine(c.unfinished())
}

// addRows passes on the rows of the next lines.
func (r *rowReader) addRows(frames, times []float64) error {
	if len(times) == 0 {
		return nil
	}
	if r.spoilt != nil {
		return r.spoilt
	}
	if r.footer.count > 0 {
		r.skipped.first = cmp.Or(r.skipped.first, r.footer.first)
		r.skipped.count += r.footer.count
		r.footer = skippedLines{}
	}
	first := r.line + 1
	r.line += len(times)
	return r.frames.Add(frames, times, first)
}

// readLine takes the next line, whatever it holds.
func (r *rowReader) readLine(line []byte) error {
	if len(line) > table.MaxLine {
		return lineTooLong(r.file, r.line+1)
	}
	cells := r.split(line)
	if len(cells) == 0 || table.IsComment(cells) {
		r.line++
		return nil
	}
	if r.isText(cells) {
		r.line++
		return r.readText(cells)
	}
	if err := r.parse(cells, r.line+1); err != nil {
		return err
	}
	return r.addRows(r.frame, []float64{r.time})
}

func (r *rowReader) split(line []byte) []string {
	return table.Split(strings.Trim(table.Decode(line), "\n\x00"), r.Delimiter)
}

// isText reports whether cells are no row: the first one that is used is a word, or all of those are empty.
func (r *rowReader) isText(cells []string) bool {
	if slices.Contains(r.headerKeys, cells[0]) {
		return true
	}
	hasWord := kindOf(cells[0]) == wordCell
	for i, c := range r.columns {
		if cell := cellAt(cells, i); c.use != unused && cell != "" {
			return kindOf(cell) == wordCell
		}
	}
	return hasWord
}

// readText takes a line of a repeated header, of a footer, or a message.
func (r *rowReader) readText(cells []string) error {
	startsAsNames := len(r.names) > 1 && len(cells) > 1 && (cells[0] == r.names[0] || isTimeTitle(cells[0]))
	if startsAsNames && !slices.Equal(cells, r.names) && !slices.ContainsFunc(cells, table.IsNumber) &&
		!slices.ContainsFunc(cells[1:], isUnit) && kindOf(cells[1]) == wordCell {
		r.file.Warn(i18n.T("from row %d on the columns are others (%s), and are left out.",
			r.line, i18n.Excerpt(strings.Join(cells, ", "))))
		return errOtherColumns
	}
	if slices.Contains(r.headerKeys, cells[0]) {
		r.frames.Restart()
		return nil
	}

	r.footer.add(r.line)
	hasNumbers := len(cells) > 1 && len(cells) >= len(r.Channels) && table.IsNumber(cells[len(cells)-1])
	if hasNumbers && r.spoilt == nil && r.Delimiter != table.Spaces {
		r.spoilt = r.parse(cells, r.line)
	}
	return nil
}

// parse reads the cells of a line into the frame and its time.
func (r *rowReader) parse(cells []string, line int) (err error) {
	tooMany := r.strict && len(cells) > len(r.columns)
	tooFew := r.Delimiter == table.Spaces && len(cells) < len(r.columns)
	if tooMany || tooFew {
		return table.Misaligned(r.file.Name, line, len(cells), len(r.columns))
	}

	for i, c := range r.columns {
		cell := cellAt(cells, i)
		switch {
		case c.use == unused:
		case c.use == timeColumn:
			r.time, err = r.parseTime(cell, c.mark)
		case isMissing(cell):
			r.frame[c.use] = math.NaN()
		default:
			r.frame[c.use], err = number(cell, c.mark)
		}
		if err != nil {
			return i18n.Errorf("%s, row %d, column %s: %w", r.file.Name, line, c.title, err)
		}
	}
	return nil
}

// parseTime reads a number, or a time of day with or without its date.
func (r *rowReader) parseTime(cell string, mark table.Mark) (float64, error) {
	if seconds, ok := parseStamp(cell); ok {
		return r.clock.unwind(seconds), nil
	}
	return number(cell, mark)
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
		r.firstRow = line
		r.decimals = r.lastDecimals(line)
	case r.lastDecimals(line) != r.decimals:
		r.decimals = -1
	}
}

// isCutOff reports whether a last line with no line end was cut short: it cannot
// be read, lacks cells, or has fewer decimals than every other row.
func (r *rowReader) isCutOff(line []byte) bool {
	line = bytes.Trim(line, "\x00\x1a \t\r")
	cells := r.split(line)
	if len(cells) == 0 || r.firstRow == nil || table.IsComment(cells) || r.isText(cells) {
		return false
	}
	clock := r.clock
	err := r.parse(cells, r.line+1)
	r.clock = clock
	if err != nil {
		return true
	}

	usualCells := len(r.split(bytes.TrimSpace(r.firstRow)))
	lastChannel := slices.IndexFunc(r.columns, func(c column) bool { return c.use == len(r.Channels)-1 })
	if len(cells) < min(usualCells, lastChannel+1) {
		return true
	}
	return r.line-r.HeadLines >= leastStyleRows && r.lastDecimals(line) < r.decimals
}
