package lvm

import (
	"cmp"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/text"
	"cutlab/app/format/table"
)

// timeTitle heads a column of time, and so begins the line that names the columns.
const timeTitle = "X_Value"

// LabVIEW may put a block of other data between these two lines.
const (
	specialStart = "***Start_Special***"
	specialEnd   = "***End_Special***"
)

// segmentKeys may begin the header of a segment.
var segmentKeys = []string{
	"Channels", "Notes", "Samples", "Date", "Time", "Test_Name", "Test_Numbers", "Test_Series",
	"UUT_M/N", "UUT_Name", "UUT_S/N", "Y_Unit_Label", "X_Dimension", "X0", "Delta_X", timeTitle,
}

// usedKeys are the lines of a header that are kept.
var usedKeys = []string{"Decimal_Separator", "X_Columns", "Samples", "Y_Unit_Label", "Delta_X"}

// key tells a channel from the others, in every segment.
type key struct {
	reader.Channel
	nth int // of the segment's channels with this name and unit
}

// column is a channel in one segment.
type column struct {
	key
	step           string // Delta_X, as it is written
	cell, timeCell int
}

// walker goes through a file's lines, and knows the segment that it is in.
type walker struct {
	lines     *text.Lines
	delimiter byte
	header    map[string][]string // the latest lines, by their first cells
	columns   []column

	inHeader, inSpecial bool
	channelsChange      bool
}

type walkedLine struct {
	text          []byte
	ended         bool // it has a line end
	isRow         bool
	beginsSegment bool // it names the columns of the rows that follow
}

func newWalker(f *reader.File) (*walker, error) {
	lines, err := text.NewLines(f)
	return &walker{lines: lines, delimiter: '\t', header: map[string][]string{}, inHeader: true}, err
}

func (w *walker) timed() bool { return cell(w.header["X_Columns"], 1) != "No" }

func cell(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

func (w *walker) next() (line walkedLine, err error) {
	line.text, line.ended, err = w.lines.Next()
	if err != nil || len(line.text) == 0 {
		return line, err
	}
	first := line.text[0]
	if !w.inHeader && !w.inSpecial && first <= '9' && first != '*' && first != '"' {
		line.isRow = true
		return line, nil
	}

	decoded := table.Decode(line.text)
	if strings.HasPrefix(decoded, "Separator,Comma") {
		w.delimiter = ','
	}
	cells := table.Split(decoded, w.delimiter)
	name := cell(cells, 0)
	switch {
	case name == specialStart, w.inSpecial:
		w.inSpecial = name != specialEnd
	case name == timeTitle:
		w.begin(cells)
		line.beginsSegment = true
	case w.inHeader, slices.Contains(segmentKeys, name):
		w.inHeader = true
		if slices.Contains(usedKeys, name) {
			w.header[name] = cells
		}
	default:
		line.isRow = true // a spoilt one, which its reader reports
	}
	return line, nil
}

// begin starts a segment, given the line that names its columns.
func (w *walker) begin(titles []string) {
	titles = titles[:min(len(titles), 4*reader.MaxChannels)]
	var columns []column
	timeCell := 0
	for i, title := range titles {
		if title == timeTitle {
			timeCell = i
			continue
		}
		if title == "Comment" && i == len(titles)-1 {
			continue
		}

		steps := w.header["Delta_X"]
		c := column{cell: i, timeCell: timeCell, step: cmp.Or(cell(steps, i), cell(steps, 1))}
		if cell(w.header["Samples"], i) == "0" && i > 1 { // the step of an empty channel means nothing
			c.step = cell(steps, 1)
		}
		c.Channel = reader.Channel{Name: title, Unit: cell(w.header["Y_Unit_Label"], i)}
		for _, earlier := range columns {
			if earlier.Channel == c.Channel {
				c.nth++
			}
		}
		columns = append(columns, c)
	}

	sameKey := func(a, b column) bool { return a.key == b.key }
	w.channelsChange = w.channelsChange || w.columns != nil && !slices.EqualFunc(columns, w.columns, sameKey)
	w.columns = columns
	w.inHeader = false
}
