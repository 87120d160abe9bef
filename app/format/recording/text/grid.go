package text

import (
	"slices"
	"strconv"
	"strings"

	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
)

const (
	// gridLines is how many lines are looked at to find a layout. The samples must start within them.
	gridLines = 1000
	// delimiterLines is how many of the last of those show the delimiter.
	delimiterLines = 50
)

// row is a line that is not empty, cut into cells.
type row struct {
	line  int // from 0
	text  string
	cells []string
	kinds string // a letter for each cell
}

// The kinds of cell.
const (
	emptyCell = ' '
	valueCell = 'v' // a number or a time of day
	wordCell  = 'w'
)

func newRow(line int, text string, delimiter byte) row {
	r := row{line: line, text: text, cells: table.Split(text, delimiter)}
	kinds := make([]byte, len(r.cells))
	for i, cell := range r.cells {
		kinds[i] = kindOf(cell)
	}
	r.kinds = string(kinds)
	return r
}

func kindOf(cell string) byte {
	if isMissing(cell) {
		return emptyCell
	}
	if _, end, ok := anyDecimal([]byte(cell), 0, '.'); ok && end == len(cell) || table.IsNumber(cell) {
		return valueCell
	}
	if _, ok := parseStamp(cell); ok {
		return valueCell
	}
	return wordCell
}

// isMissing reports whether a cell stands for a sample that was not taken.
func isMissing(cell string) bool {
	switch cell {
	case "", "nan", "NaN", "NAN", "-nan", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "ovf", "-", "--", "---", "—":
		return true
	}
	return false
}

func cellAt(cells []string, column int) string {
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

func (r row) cell(column int) string { return cellAt(r.cells, column) }

func (r row) kind(column int) byte {
	if column < len(r.kinds) {
		return r.kinds[column]
	}
	return emptyCell
}

func (r row) count(kind byte) int { return strings.Count(r.kinds, string(kind)) }

// countIn returns how many of some columns hold a kind of cell.
func (r row) countIn(columns []int, kind byte) (n int) {
	for _, column := range columns {
		if r.kind(column) == kind {
			n++
		}
	}
	return n
}

// grid is the first lines of a text, parted into the rows of samples and what stands above them.
type grid struct {
	delimiter byte
	above     []row
	body      []row
	valued    []int // the columns in which a usual row has values
	start     int   // the line of the first row, which may be spoilt
	width     int   // the cells of a usual row
}

// newGrid finds the samples in some lines. The body is empty if there are none.
func newGrid(lines []string) *grid {
	lines = lines[:min(len(lines), gridLines)]
	g := split(lines, findDelimiter(lines))
	if g.isOneColumn() {
		return split(lines, '\t')
	}
	return g
}

func split(lines []string, delimiter byte) *grid {
	g := &grid{delimiter: delimiter}
	var rows []row
	for i, line := range lines {
		if r := newRow(i, line, delimiter); len(r.cells) > 0 {
			rows = append(rows, r)
		}
	}

	usual := usualKinds(rows)
	g.width = len(usual)
	for column, kind := range []byte(usual) {
		if kind == valueCell {
			g.valued = append(g.valued, column)
		}
	}
	if len(g.valued) == 0 {
		return g
	}

	start := g.bodyStart(rows)
	if start > 0 && g.countsSamples(rows[start:]) {
		rows = slices.Delete(rows, start, start+1)
	}
	g.above = rows[:start]
	g.start = rows[start].line
	for _, r := range rows[start:] {
		if r.kind(g.valued[0]) != wordCell && r.count(valueCell) > 0 {
			g.body = append(g.body, r)
		}
	}
	return g
}

// findDelimiter returns the delimiter that leaves the greatest share of values in the last lines.
func findDelimiter(lines []string) byte {
	best := byte('\t')
	bestShare := 0.0
	for _, delimiter := range []byte{'\t', ';', '|', ',', table.Spaces} {
		var looked, parted, values, words int
		for i := len(lines) - 1; i >= 0 && looked < delimiterLines; i-- {
			r := newRow(i, lines[i], delimiter)
			if r.count(valueCell) == 0 {
				continue
			}
			looked++
			values += r.count(valueCell)
			words += r.count(wordCell)
			if len(r.cells) > 1 || delimiter != table.Spaces && strings.HasSuffix(r.text, string(delimiter)) {
				parted++
			}
		}
		if delimiter == table.Spaces && bestShare > 0 {
			words += looked // spaces also stand inside dates, remarks and numbers, so they must do clearly better
		}
		share := float64(values) / float64(max(1, values+words))
		if 2*parted > looked && share*float64(looked) > bestShare {
			best = delimiter
			bestShare = share * float64(looked)
		}
	}
	return best
}

// isOneColumn reports whether commas have split one named column of numbers at their decimal marks.
func (g *grid) isOneColumn() bool {
	if g.delimiter != ',' || g.width != 2 || len(g.above) == 0 {
		return false
	}
	name := g.above[len(g.above)-1].text
	if _, unit := table.SplitUnit(name); strings.Contains(name, ",") && !strings.HasSuffix(name, ", "+unit) {
		return false
	}
	if first, _ := g.values(0, table.Point); len(first) >= leastRisingRows && timing.Rises(first) {
		return false
	}
	isPair := func(r row) bool { return !table.IsNumber(r.text) || strings.Contains(r.text, ".") }
	return !slices.ContainsFunc(g.body, isPair)
}

// usualKinds returns the kinds of cell in a usual row of samples. A row counts by
// its values and by their share, so that a long list of settings does not win.
func usualKinds(rows []row) (usual string) {
	scores := map[string]float64{}
	for _, r := range rows {
		values := float64(r.count(valueCell))
		if values == 0 || table.IsComment(r.cells) {
			continue
		}
		scores[r.kinds] += values * values / (values + float64(r.count(wordCell)))
		if scores[r.kinds] > scores[usual] {
			usual = r.kinds
		}
	}
	return usual
}

// bodyStart returns the index of the first row of samples.
func (g *grid) bodyStart(rows []row) int {
	const strayRows = 3 // of numbers, that a heading may have above it

	isFull := func(r row) bool { return r.countIn(g.valued, valueCell) == len(g.valued) }
	isHeading := func(r row) bool {
		return r.count(valueCell) == 0 && r.countIn(g.valued, wordCell) == len(g.valued) && !table.IsComment(r.cells)
	}
	start := slices.IndexFunc(rows, isFull)
	for at := start + 1; at < len(rows) && at <= start+strayRows; at++ {
		repeated := slices.ContainsFunc(rows[:start], func(r row) bool { return r.text == rows[at].text })
		next := slices.IndexFunc(rows[at:], isFull)
		if isHeading(rows[at]) && !repeated && next > 0 && len(rows)-at > 2*strayRows {
			start = at + next
			at = start
		}
	}

	// The first rows may have empty or spoilt cells.
	for start > 0 {
		r := rows[start-1]
		wide := len(r.cells) >= g.width || strings.Count(r.text, string(g.delimiter)) >= g.width-1
		mayBeRow := r.kind(g.valued[0]) == valueCell || r.count(wordCell) == 0 && start > 1
		if len(g.valued) > 1 && r.countIn(g.valued[1:], valueCell) == len(g.valued)-1 && start > 1 {
			names := rows[start-2]
			mayBeRow = mayBeRow || isHeading(names) && names.line == r.line-1 && !numbersColumns(r.cells[1:])
		}
		if !wide || !mayBeRow || r.line != rows[start].line-1 {
			break
		}
		start--
	}
	return start
}

// countsSamples reports whether the first of some rows gives each column's number of
// samples: it has one whole number throughout, and under it the time starts from 0.
func (g *grid) countsSamples(rows []row) bool {
	if len(g.valued) < 2 || len(rows) < leastRisingRows {
		return false
	}
	first := rows[0].cell(g.valued[0])
	count, err := strconv.Atoi(first)
	differs := func(column int) bool { return rows[0].cell(column) != first }
	if err != nil || count < leastRisingRows || slices.ContainsFunc(g.valued, differs) {
		return false
	}
	below := grid{body: rows[1:leastRisingRows]}
	times, _ := below.values(g.valued[0], table.Unsettled)
	return timing.Rises(times) && times[0] == 0
}

// tally returns how many of a column's cells in the body are values, and how many words.
func (g *grid) tally(column int) (values, words int) {
	for _, r := range g.body {
		switch r.kind(column) {
		case valueCell:
			values++
		case wordCell:
			words++
		}
	}
	return values, words
}

// label returns the word that a column has in nearly every row, if there is one.
func (g *grid) label(column int) string {
	const leastRows = 3
	middle := g.body[len(g.body)/2]
	if column < 0 || len(g.body) < leastRows || middle.kind(column) != wordCell {
		return ""
	}
	for _, r := range g.body[:len(g.body)-1] { // the last may be cut off
		if r.cell(column) != middle.cell(column) {
			return ""
		}
	}
	return strings.TrimRight(middle.cell(column), ":= ")
}

// marks returns each column's decimal mark: the one that was chosen, or else the
// one that its own cells show, or else that of the whole file.
func (g *grid) marks(width int, chosen table.Mark) []table.Mark {
	const enoughRows = 20 // after which a column that has shown its mark is not looked at

	marks := slices.Repeat([]table.Mark{chosen}, width)
	if chosen != table.Unsettled {
		return marks
	}
	own := make([]table.Evidence, width)
	var all table.Evidence
	commas := false
	for i, r := range g.body {
		for column, cell := range r.cells[:min(width, len(r.cells))] {
			settled := i > enoughRows && own[column] != table.Evidence{}
			if settled || r.kind(column) != valueCell || !strings.ContainsAny(cell, ".,") {
				continue
			}
			own[column].Add(cell)
			if own[column] != (table.Evidence{}) {
				all.Add(cell)
			}
			commas = commas || strings.Contains(cell, ",") && table.IsNumber(cell)
		}
	}

	// 1.250 with no comma anywhere is a decimal, unless semicolons hint at a
	// country that groups thousands with points.
	usual := table.Point
	if commas || g.delimiter == ';' {
		usual = table.Unsettled
	}
	for column := range marks {
		marks[column] = own[column].Mark(all.Mark(usual))
	}
	return marks
}

// values returns a column's numbers or times of day, and whether they are the latter.
func (g *grid) values(column int, mark table.Mark) (values []float64, stamps bool) {
	rows := g.body
	if len(rows) > 3 {
		rows = rows[:len(rows)-1] // the last may be cut off
	}
	var clock dial
	for _, r := range rows {
		if r.kind(column) != valueCell {
			continue
		}
		if v, err := number(r.cell(column), mark); err == nil {
			values = append(values, v)
		} else if v, ok := parseStamp(r.cell(column)); ok {
			values = append(values, clock.unwind(v))
			stamps = true
		}
	}
	return values, stamps
}
