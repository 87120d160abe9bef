package table

import (
	"slices"
	"strings"

	"cutlab/app/i18n"
)

// MaxTables is the most tables of one file.
const MaxTables = 200

// mostHeadingRows is more rows than any heading has, with its units and its numbers of columns.
const mostHeadingRows = 5

// Use is what a heading says that its column is for.
type Use int

// The uses. A table of its own has an Input and an Output.
const (
	Unknown Use = iota
	Aside       // a known name of something else, such as a mean
	Label       // a run's number or a series' name
	Input       // what was set: a factor, a load
	Output      // what was measured: a force, a reading
)

// Vocabulary is what the reader of a kind of table knows of its words.
type Vocabulary struct {
	Use       func(heading string) Use
	IsSummary func(cell string) bool // whether it labels a row of totals, means or deviations
}

// finder finds the tables of one page.
type finder struct {
	Vocabulary
	page   *Page
	uses   map[string]Use // by heading, as it is asked for many times
	tables []*Sheet
}

// Tables finds the tables of every page, in stages: those that stand side by side are parted,
// then those under one another, and each is taken apart into its title, heading, body and footer.
func (b *Book) Tables(words Vocabulary, decimal Mark) ([]*Sheet, error) {
	f := &finder{Vocabulary: words, uses: map[string]Use{}}
	for _, page := range b.Pages {
		f.page = page
		first := len(f.tables)
		f.find(page.Rows)
		if len(f.tables) > MaxTables {
			return nil, i18n.Errorf("%s has more than %d tables; copy those that you need into a new file",
				b.Name, MaxTables)
		}

		for _, s := range f.tables[first:] {
			s.Name = b.Name
			if len(b.Pages) > 1 {
				s.Name = i18n.T("%s, sheet “%s”", b.Name, page.Name)
			}
			s.Page = page.Name
			s.Hidden = page.Hidden
			s.settleMarks(decimal, page)
		}
	}

	cover := f.cover(b)
	for _, s := range f.tables {
		s.Cover = cover
	}
	return f.tables, nil
}

// cover returns the first rows of a workbook's visible sheets that have only text.
func (f *finder) cover(b *Book) (rows []Row) {
	const mostRows = 50
	for _, page := range b.Pages {
		f.page = page
		isOfTable := func(row Row) bool { return !f.isText(row) }
		if len(b.Pages) > 1 && !page.Hidden && !slices.ContainsFunc(page.Rows, isOfTable) {
			rows = append(rows, page.Rows...)
		}
	}
	return rows[:min(len(rows), mostRows)]
}

func (f *finder) use(cell string) Use {
	const longestName = 200 // bytes; more is a sentence
	if cell == "" || len(cell) > longestName {
		return Unknown
	}
	use, asked := f.uses[cell]
	if !asked && !isValue(cell) {
		heading, _, _ := splitMultiplier(cell)
		use = f.Use(heading)
		f.uses[cell] = use
	}
	return use
}

// find adds the tables that some rows hold.
func (f *finder) find(rows []Row) {
	if f.findBeside(rows, f.gapBetweenTables(rows)) {
		return
	}
	for len(rows) > 0 && len(f.tables) <= MaxTables {
		start, end := f.nextTransposed(rows)
		title := start
		for start < end && title > 0 && f.isText(rows[title-1]) {
			title--
		}
		f.findStacked(rows[:title])
		if start < end {
			f.addTransposed(rows[title:start], rows[start:end])
		}
		rows = rows[end:]
	}
}

// band is the rows of one table.
type band struct {
	top    []Row // its title and its heading
	names  int   // the index in top of the row with the most names, or −1
	body   []Row
	footer []Row
}

// findStacked adds the tables that stand under one another.
func (f *finder) findStacked(rows []Row) {
	for _, b := range f.bands(rows) {
		if len(f.tables) > MaxTables {
			return
		}
		if !f.findBeside(slices.Concat(b.top, b.body, b.footer), f.boundaryInHeading(b)) {
			f.addBand(b)
		}
	}
}

// bands cuts rows at each heading.
func (f *finder) bands(rows []Row) (bands []band) {
	if len(rows) == 0 {
		return nil
	}
	start := slices.IndexFunc(rows, f.hasNames)
	if start < 0 {
		start = headingRow(rows, func(name string) bool { return f.use(name) != Unknown })
	}

	current := band{names: -1, top: slices.Clone(rows[:max(start, 0)])}
	for i := max(start, 0); i < len(rows); i++ {
		row := rows[i]
		begins := len(current.body) > 0 && f.isHeading(rows[i:], current.body[0])
		if begins {
			title := f.endBody(&current, row.Line)
			bands = append(bands, current)
			current = band{names: -1, top: title}
		}

		isTop := i == start || begins || start >= 0 && f.staysInTop(rows[i:])
		if len(current.body) > 0 || !isTop {
			current.body = append(current.body, row)
			continue
		}
		if current.names < 0 || f.namesBetter(row, current.top[current.names]) {
			current.names = len(current.top)
		}
		current.top = append(current.top, row)
	}
	f.endBody(&current, 0)
	return append(bands, current)
}

// staysInTop reports whether the first of some rows under a heading is not yet the body.
func (f *finder) staysInTop(rows []Row) bool {
	row := rows[0]
	if row.values() == 0 || f.hasNames(row) || f.isStatement(row) {
		return true
	}
	// Numbers of repeats leave the first column of numbers free.
	first := slices.IndexFunc(row.Cells, isValue)
	startsEarlier := func(below Row) bool {
		return slices.ContainsFunc(below.Cells[:min(first, len(below.Cells))], isValue)
	}
	return row.numbersRepeats() && slices.ContainsFunc(rows[1:min(len(rows), mostHeadingRows)], startsEarlier)
}

// namesBetter reports whether a row names the columns better than one above it.
func (f *finder) namesBetter(row, above Row) bool {
	if f.holdsUnits(row) {
		return false
	}
	if f.page.delimiter == Spaces { // a title falls into words, some of which are names
		return f.hasNames(row)
	}
	return f.hasNames(row) && f.known(row) >= f.known(above)
}

// holdsUnits reports whether a row has units, and not names that look like them, as in S, V, Pz.
func (f *finder) holdsUnits(row Row) bool {
	isName := func(cell string) bool {
		_, _, isUnit := Unit(cell)
		inBrackets := strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, "(")
		return cell == "S" || !isUnit && !inBrackets && f.use(cell) >= Label
	}
	return row.holdsUnits() && !slices.ContainsFunc(row.Cells, isName)
}

// known counts a row's known names.
func (f *finder) known(row Row) (names int) {
	for _, cell := range row.Cells {
		if f.use(cell) != Unknown {
			names++
		}
	}
	return names
}

// hasNames reports whether a row has enough known names to be a heading.
func (f *finder) hasNames(row Row) bool {
	const enough = 2 // one alone may be a word of a title
	known := f.known(row)
	return known >= enough && known > row.values() && !f.isStatement(row) && !f.holdsUnits(row)
}

// isHeading reports whether the first of some rows heads a new table, under one whose rows are like sample.
func (f *finder) isHeading(rows []Row, sample Row) bool {
	row := rows[0]
	if !f.hasNames(row) && !f.coversWithText(row, sample) {
		return false
	}
	below := rows[1:min(len(rows), 1+mostHeadingRows)]
	return slices.ContainsFunc(below, func(r Row) bool { return r.values() > 0 })
}

// coversWithText reports whether a row has only words, and has them in most columns where another has numbers.
func (f *finder) coversWithText(row, sample Row) bool {
	if row.values() > 0 || f.holdsUnits(row) || f.page.delimiter == Spaces || f.isStatement(row) || isRemark(row) {
		return false
	}
	words := 0
	for i, cell := range row.Cells {
		if !IsBlank(cell) && !IsDitto(cell) && isValue(sample.Cell(i)) {
			words++
		}
	}
	return words >= 2 && 2*words > sample.values()
}

// isStatement reports whether a row says something such as S = 0.3, rather than being a row of a table.
func (f *finder) isStatement(row Row) bool {
	if isValue(row.Cell(row.first())) {
		return false
	}
	for _, cell := range row.Cells {
		if !strings.Contains(cell, "=") || isFormula(cell) {
			continue
		}
		isAlone := row.values() < 2 && f.known(row) < 2
		if isAlone || strings.HasSuffix(cell, "=") || f.page.delimiter == Spaces {
			return true
		}
	}
	return false
}

// isText reports whether a row may be part of a title: it has at most one number, after a word.
func (f *finder) isText(row Row) bool {
	values := row.values()
	return values == 0 || f.isStatement(row) || values == 1 && !isValue(row.Cell(row.first()))
}

// isValue reports whether a cell is a number, perhaps with its unit, or a formula that should give one.
func isValue(cell string) bool {
	if cell == "" {
		return false
	}
	if strings.Trim(cell, "0123456789") == "" { // the commonest kind, told quickly
		return true
	}
	_, _, isQuantity := SplitQuantity(cell)
	return isQuantity || isFormula(cell) || IsNumber(cell)
}

// values counts a row's numbers and formulas.
func (r Row) values() (n int) {
	for _, cell := range r.Cells {
		if isValue(cell) {
			n++
		}
	}
	return n
}

// first returns the column of a row's first filled cell.
func (r Row) first() int {
	return max(0, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
}

// Text returns a row's filled cells as one line.
func (r Row) Text() string { return strings.Join(strings.Fields(strings.Join(r.Cells, " ")), " ") }
