package text

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Layout is how the rows of a text recording are read. Its columns are added from left to right.
type Layout struct {
	reader.Header
	Delimiter byte
	HeadLines int // before the first row

	columns   []column
	timeScale float64 // to seconds; 0 with no time column
	strict    bool    // a cell past the last column means that the columns have shifted
}

type column struct {
	title string
	mark  table.Mark
	use   int // the number of its channel, from 0, or one of the constants below
}

// The uses of a column that is not a channel.
const (
	unused     = -1
	timeColumn = -2
)

// AddChannel adds a column of samples.
func (l *Layout) AddChannel(title string, mark table.Mark, channel reader.Channel) {
	l.columns = append(l.columns, column{title, mark, len(l.Channels)})
	l.Channels = append(l.Channels, channel)
}

// AddTime adds the column of time, whose unit is so many seconds.
func (l *Layout) AddTime(title string, mark table.Mark, seconds float64) {
	l.columns = append(l.columns, column{title, mark, timeColumn})
	l.timeScale = seconds
}

// AddUnused adds a column that is passed over.
func (l *Layout) AddUnused(title string) {
	l.columns = append(l.columns, column{title: title, use: unused})
}

var timeName = regexp.MustCompile(
	`(?i)^(t|t[_ ]s|((elapsed|relative)[_ ])?time|timestamp|seconds|sec|x_value|час|время|zeit|tempo|tiempo)$`)

// IsTimeName reports whether a column's name says that it holds time.
func IsTimeName(name string) bool { return timeName.MatchString(name) }

// counterNames head a column that only numbers the rows.
var counterNames = []string{"#", "№", "no", "index", "sample", "samples"}

// TableLayout finds the columns of lines that are a plain table.
func TableLayout(f *reader.File, lines []string) (*Layout, error) {
	sheet, err := table.Parse(f.Name, []byte(strings.Join(lines, "\n")), table.Options{Decimal: f.Decimal})
	if err != nil {
		return nil, err
	}
	if len(sheet.Rows) == 0 {
		return nil, f.NoSamples()
	}
	for _, row := range sheet.Rows[:len(sheet.Rows)-1] { // the last may be cut off
		if err := sheet.Aligned(row); err != nil {
			return nil, err
		}
	}

	l := &Layout{
		Header:    reader.Header{Simulated: saysSimulated(lines)},
		Delimiter: sheet.Delimiter,
		HeadLines: sheet.Rows[0].Line - 1,
		strict:    sheet.Delimiter == ',' || sheet.Delimiter == table.Spaces,
	}
	for i, c := range sheet.Columns {
		filled, numbers := countCells(sheet, i)
		mostlyWords := 2*numbers < filled
		blank := filled == 0 && c.Name == ""
		mayCount := slices.Contains(counterNames, strings.ToLower(c.Name)) || sheet.Headed && c.Name == ""

		switch {
		case l.timeScale == 0 && filled > 0 && holdsTime(sheet, i, f.Rate > 0):
			_, seconds, _ := table.Unit(c.Unit)
			l.AddTime(c.Title, c.Mark, cmp.Or(seconds, 1))
		case mostlyWords, blank, mayCount && rises(sheet, i):
			l.AddUnused(c.Title)
		default:
			name := cmp.Or(c.Name, reader.ChannelName(len(l.Channels)+1))
			l.AddChannel(c.Title, c.Mark, reader.Channel{Name: name, Unit: c.Unit})
		}
	}
	return l, nil
}

// saysSimulated looks for the comment that CutLab puts above simulated samples.
func saysSimulated(lines []string) bool {
	const searched = 40 // lines
	return slices.ContainsFunc(lines[:min(len(lines), searched)], func(line string) bool {
		mentions := strings.Contains(line, "Simulated") || strings.Contains(line, i18n.T("Simulated data"))
		return mentions && strings.HasPrefix(line, "#")
	})
}

// countCells returns how many cells of a column hold anything, and how many hold numbers.
func countCells(sheet *table.Sheet, column int) (filled, numbers int) {
	for _, row := range sheet.Rows {
		cell := row.Cell(column)
		if !isMissing(cell) {
			filled++
		}
		if table.IsNumber(cell) {
			numbers++
		}
	}
	return filled, numbers
}

// holdsTime reports whether a column is time: by its name or its unit or, in a
// table with no headings and no rate given, by standing first and rising.
func holdsTime(sheet *table.Sheet, column int, rateGiven bool) bool {
	c := sheet.Columns[column]
	kind, _, _ := table.Unit(c.Unit)
	if IsTimeName(c.Name) && (kind == table.Time || c.Unit == "") {
		return true
	}
	if column > 0 {
		return false
	}
	return kind == table.Time || !sheet.Headed && !rateGiven && rises(sheet, column)
}

// rises reports whether a column beside others grows from each row to the next.
func rises(sheet *table.Sheet, column int) bool {
	if len(sheet.Columns) < 2 || len(sheet.Rows) < 3 {
		return false
	}
	last := math.Inf(-1)
	for _, row := range sheet.Rows[:len(sheet.Rows)-1] { // the last may be cut off
		v, ok, _ := sheet.Number(row, column)
		if !ok || v <= last {
			return false
		}
		last = v
	}
	return true
}
