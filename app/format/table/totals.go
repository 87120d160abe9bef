package table

import (
	"math"
	"slices"
	"strings"
)

// skipLastSummaries leaves out the totals and means that end a body with no label before them.
func (f *finder) skipLastSummaries(s *Sheet) {
	const (
		mostSummaries = 3
		leastAbove    = 3
	)
	// A sum may be followed by a mean, so the earliest candidate is tried first.
	for end := max(leastAbove, len(s.Rows)-mostSummaries); end < len(s.Rows); end++ {
		above := s.Rows[:end]
		isMeasurement := func(row Row) bool {
			return !isSumOf(row, above) && !isMeanOf(row, above) && !f.labelledAtRight(s, row, above)
		}
		if slices.ContainsFunc(s.Rows[end:], isMeasurement) {
			continue
		}
		for _, row := range s.Rows[end:] {
			s.Skipped = append(s.Skipped, SkippedRow{Row: row, Why: Summary, Doubtful: true})
		}
		s.Rows = above
	}
}

// labelledAtRight reports whether a row ends in a word such as “mean”, in a column that is empty above it.
func (f *finder) labelledAtRight(s *Sheet, row Row, above []Row) bool {
	last := len(row.Cells) - 1
	label := row.Cells[last]
	isReason := last < len(s.Columns) && f.use(s.Columns[last].Title) == Label
	if isReason || isValue(label) || len(strings.Fields(label)) > 2 || !f.IsSummary(label) {
		return false
	}
	return !slices.ContainsFunc(above, func(other Row) bool { return other.Cell(last) != "" })
}

// columnTotal is what a row of totals may say of a column.
type columnTotal struct {
	sum, low, high float64
	count, nonZero int
}

func totalOf(rows []Row, column int) columnTotal {
	t := columnTotal{low: math.Inf(1), high: math.Inf(-1)}
	for _, row := range rows {
		v := roughly(row.Cell(column))
		if math.IsNaN(v) {
			continue
		}
		t.sum += v
		t.low = min(t.low, v)
		t.high = max(t.high, v)
		t.count++
		if v != 0 {
			t.nonZero++
		}
	}
	return t
}

// roundsTo reports whether a cell is a value, rounded to the digits that the cell has.
func roundsTo(v float64, cell string) bool {
	const (
		finest   = 1e-4 // of the value; the numbers above are rounded too
		coarsest = 0.02
	)
	_, decimals, _ := strings.Cut(strings.Replace(cell, ",", ".", 1), ".")
	halfDigit := math.Pow10(-len(decimals)) / 2
	tolerance := min(max(halfDigit, finest*math.Abs(v)), coarsest*math.Abs(v))
	return math.Abs(roughly(cell)-v) <= tolerance
}

// isSumOf reports whether a row's numbers, but for its own number in the first column, are the sums of others.
func isSumOf(row Row, above []Row) bool {
	const leastTerms = 3 // 100 and 200 are often followed by 300
	sums := 0
	for column, cell := range row.Cells {
		if !IsNumber(cell) {
			continue
		}
		total := totalOf(above, column)
		switch {
		case total.nonZero >= leastTerms && roundsTo(total.sum, cell):
			sums++
		case column > 0:
			return false
		}
	}
	return sums >= 2
}

// isMeanOf reports whether a row's numbers are the means of others. The centre of a symmetric plan is no such row.
func isMeanOf(row Row, above []Row) bool {
	offCentre := 0
	for column, cell := range row.Cells {
		if !IsNumber(cell) {
			continue
		}
		total := totalOf(above, column)
		if !roundsTo(total.sum/float64(total.count), cell) {
			return false
		}
		isLevel := slices.ContainsFunc(above, func(other Row) bool { return other.Cell(column) == cell })
		if !isLevel && !roundsTo((total.low+total.high)/2, cell) {
			offCentre++
		}
	}
	return offCentre >= 2
}
