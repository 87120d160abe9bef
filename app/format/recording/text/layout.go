package text

import (
	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
)

// Layout is how the rows of a text recording are read. Its columns are added from left to right.
type Layout struct {
	reader.Header
	Delimiter byte
	HeadLines int  // before the first row
	InBlocks  bool // time may start again in any row

	columns   []column
	timeScale float64  // to seconds; 0 with no time column
	strict    bool     // a cell past the last column means that the columns have shifted
	names     []string // the cells of the row that names the columns, if there is one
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
