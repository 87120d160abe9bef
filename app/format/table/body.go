package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Skip is why a row between a table's heading and its end is not in its body.
type Skip int

// The reasons.
const (
	Summary       Skip = iota // totals, means or deviations
	ColumnNumbers             // 1, 2, 3 under the headings
	Comment                   // it starts with #
	Remark                    // it has only words
)

// SkippedRow is a row that is left out of a table's body.
type SkippedRow struct {
	Row
	Why      Skip
	Doubtful bool // it may be a measurement after all
}

// isRemark reports whether a row is a # comment.
func isRemark(row Row) bool { return row.Cells[0] != "" && IsComment(row.Cells) }

// endBody moves the notes at the end of a band's body to its footer. If another heading
// follows, at a line, it returns those of them that are that table's title.
func (f *finder) endBody(b *band, nextLine int) (title []Row) {
	end := len(b.body)
	for end > 1 && f.isNote(b.body[end-1], b.body[0]) {
		end--
	}
	notes := b.body[end:]
	b.body = b.body[:end]
	if nextLine == 0 || len(notes) == 0 {
		b.footer = notes
		return nil
	}

	// What touches the body, and is parted from the next table by an empty line, is its footer.
	line := b.body[end-1].Line
	touching := 0
	for touching < len(notes) && notes[touching].Line == line+1 {
		line++
		touching++
	}
	if line+1 == nextLine {
		touching = 0
	}
	b.footer = notes[:touching]
	return slices.Clone(notes[touching:])
}

// isNote reports whether a row under a body, whose rows are like sample, is no part of it.
func (f *finder) isNote(row, sample Row) bool {
	if row.values() == 0 || f.isStatement(row) {
		return true
	}
	first := row.first()
	letter, _ := utf8.DecodeRuneInString(row.Cell(first))
	isWord := unicode.IsLetter(letter) && !IsDate(row.Cell(first))
	outOfPlace := isValue(sample.Cell(first)) || first < sample.first()
	fewer := row.values() < sample.values()-1 || row.values() == 1
	isTitle := f.page.delimiter == Spaces && len(row.Cells) != len(sample.Cells)
	return isWord && outOfPlace && (fewer || isTitle) && !f.isSummary(row)
}

// isSummary reports whether a word such as “total” stands before a row's last number.
func (f *finder) isSummary(row Row) bool {
	for i, cell := range row.Cells {
		if cell != "" && !isValue(cell) && f.IsSummary(cell) {
			return slices.ContainsFunc(row.Cells[i:], isValue)
		}
	}
	return false
}

// addBand adds a band's table. A line such as S = 0.3 inside its body starts another, under the same heading.
func (f *finder) addBand(b band) {
	heading := f.headingRows(b)
	var title, captions []Row
	for _, row := range b.top {
		switch {
		case row.isRule(), slices.ContainsFunc(heading, func(h Row) bool { return h.Line == row.Line }):
		case len(heading) > 0 && row.Line > heading[0].Line:
			captions = append(captions, row)
		default:
			title = append(title, row)
		}
	}
	columns := f.joinHeadings(heading, b.body, f.page.merges)

	body := b.body
	for more := true; more && len(f.tables) <= MaxTables; more = len(body) > 0 {
		end := slices.IndexFunc(body, f.isStatement)
		if end < 0 {
			end = len(body)
		}
		s := &Sheet{
			Columns:   slices.Clone(columns),
			Headed:    len(heading) > 0,
			Delimiter: f.page.delimiter,
			Title:     slices.Concat(title, captions),
		}
		for _, row := range heading {
			s.width = max(s.width, row.written)
		}
		f.fillBody(s, body[:end])
		f.tables = append(f.tables, s)

		captions = nil
		for body = body[end:]; len(body) > 0 && f.isStatement(body[0]); body = body[1:] {
			captions = append(captions, body[0])
		}
		if len(body) == 0 {
			s.Footer = slices.Concat(captions, b.footer)
		}
	}
}

// fillBody gives a table those of some rows that are measurements, and says why it skips the others.
func (f *finder) fillBody(s *Sheet, rows []Row) {
	startsWithHash := func(row Row) bool { return strings.HasPrefix(row.Cell(0), "#") }
	hashes := 0
	for _, row := range rows {
		if startsWithHash(row) && row.values() > 0 {
			hashes++
		}
	}
	hashesAreLabels := 2*hashes > len(rows) // as in #1, #2

	for i, row := range rows {
		skip := func(why Skip) { s.Skipped = append(s.Skipped, SkippedRow{Row: row, Why: why}) }
		isError := len(row.Cell(0)) > 1 && row.Cells[0][0] == '#' && unicode.IsUpper([]rune(row.Cells[0])[1])
		switch {
		case row.isRule(), row.values() == 0 && f.holdsUnits(row):
		case startsWithHash(row) && !isError && (!hashesAreLabels || row.values() == 0):
			skip(Comment)
		case row.values() == 0 && s.Headed:
			skip(Remark)
		case f.isSummary(row):
			skip(Summary)
		case i == 0 && s.Headed && numbersColumns(row, rows[1:]):
			s.Skipped = append(s.Skipped, SkippedRow{Row: row, Why: ColumnNumbers, Doubtful: isLike(row, rows[1:])})
		default:
			s.Rows = append(s.Rows, row)
		}
	}
	f.skipLastSummaries(s)
}

// numbersRepeats reports whether a row has 1, 2, 3 under some headings, and no number before them.
func (r Row) numbersRepeats() bool {
	first := slices.IndexFunc(r.Cells, isValue)
	if first <= 0 {
		return false
	}
	var previous, longest int
	for _, cell := range r.Cells[first:] {
		n, err := strconv.Atoi(cell)
		switch {
		case !isValue(cell):
			previous = 0
		case err != nil, n != 1 && n != previous+1:
			return false
		default:
			previous = n
			longest = max(longest, n)
		}
	}
	return longest >= 2
}

// numbersColumns reports whether a row is 1, 2, 3 across the table. In two columns
// that may be a measurement, and is taken for one if it lies in line with those below it.
func numbersColumns(row Row, below []Row) bool {
	var columns []int
	for i, cell := range row.Cells {
		if cell == "" {
			continue
		}
		if cell != strconv.Itoa(len(columns)+1) {
			return false
		}
		columns = append(columns, i)
	}
	if len(columns) < 2 || len(below) < 2 {
		return false
	}
	return len(columns) > 2 || !onLine(row, below[0], below[1], columns)
}

// isLike reports whether each number of a row is within some times of another row's in its column.
func isLike(row Row, others []Row) bool {
	const times = 10
	for column, cell := range row.Cells {
		isNear := func(other Row) bool {
			v := roughly(other.Cell(column))
			return v <= times*roughly(cell) && roughly(cell) <= times*v
		}
		if cell != "" && !slices.ContainsFunc(others, isNear) {
			return false
		}
	}
	return true
}

// onLine reports whether a point lies near the line through two others. Each is two columns of a row.
func onLine(point, a, b Row, columns []int) bool {
	const near = 0.05 // of the point's own height
	x := func(r Row) float64 { return roughly(r.Cell(columns[0])) }
	y := func(r Row) float64 { return roughly(r.Cell(columns[1])) }
	onIt := y(a) + (y(b)-y(a))*(x(point)-x(a))/(x(b)-x(a))
	return math.Abs(onIt-y(point)) <= near*y(point)
}

// roughly reads a number before its decimal mark is settled. What is no number is NaN.
func roughly(cell string) float64 {
	v, err := strconv.ParseFloat(strings.NewReplacer(",", ".", " ", "").Replace(cell), 64)
	if err != nil {
		return math.NaN()
	}
	return v
}
