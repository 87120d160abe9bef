package table

import (
	"slices"
	"strconv"
	"strings"
)

// headingRows returns the rows of a band's top that head its columns: the row of names, and
// those about it that name groups of columns, give units, or number repeats.
func (f *finder) headingRows(b band) []Row {
	if b.names < 0 {
		return nil
	}
	names := b.top[b.names]
	left := names.first()
	if len(b.body) > 0 {
		left = min(left, b.body[0].first())
	}
	belongs := func(row Row) bool {
		if f.page.delimiter == Spaces {
			return len(row.Cells) == len(names.Cells) && f.holdsUnits(row)
		}
		isCaption := row.first() <= left && row.first() == len(row.Cells)-1 // one cell, at the table's edge
		return !row.isRule() && !isRemark(row) && (!isCaption || f.holdsUnits(row))
	}

	first := b.names
	for first > 0 && b.names-first < mostHeadingRows {
		above := b.top[first-1]
		touches := above.Line+1 == b.top[first].Line || f.hasNames(above)
		if !touches || !belongs(above) || above.values() > 0 || strings.Contains(above.Text(), "=") {
			break
		}
		first--
	}

	heading := slices.Clone(b.top[first : b.names+1])
	for _, row := range b.top[b.names+1:] {
		isLevel := f.isStatement(row) && row.first() <= left
		if belongs(row) && !isLevel && len(heading) < 2*mostHeadingRows {
			heading = append(heading, row)
		}
	}
	return heading
}

// part is one row's cell of a column's heading.
type part struct {
	text   string
	shared bool // it is written over a column to the left
	sure   bool // and the cells are merged
}

// joinHeadings joins each column's headings into one name and unit.
func (f *finder) joinHeadings(heading, body []Row, merges []merge) []Column {
	width := max(widthOf(heading), widthOf(body))
	filled := make([]bool, width)
	for _, row := range body {
		for i, cell := range row.Cells {
			filled[i] = filled[i] || cell != ""
		}
	}

	parts := make([][]part, width)
	for i := range parts {
		parts[i] = make([]part, len(heading))
	}
	for level, row := range heading {
		for source, text := range row.Cells {
			if text == "" {
				continue
			}
			text = strings.Join(strings.Fields(fullWidthSigns.Replace(text)), " ")
			parts[source][level] = part{text: text}
			end, merged := mergeEnd(merges, place{row.Line, source})
			if !merged {
				end = likelyEnd(heading, level, source, filled)
			}
			for i := source + 1; i <= min(end, width-1) && row.Cell(i) == ""; i++ {
				parts[i][level] = part{text: text, shared: true, sure: merged}
			}
		}
	}

	isUnits := make([]bool, len(heading))
	for level, row := range heading {
		isUnits[level] = len(heading) > 1 && f.holdsUnits(row)
	}
	columns := make([]Column, width)
	for i := range columns {
		columns[i] = joinParts(parts[i], isUnits)
		if columns[i].Title == "" {
			columns[i].Title = strconv.Itoa(i + 1)
		}
	}
	return columns
}

// fullWidthSigns are the brackets and stops of Chinese text.
var fullWidthSigns = strings.NewReplacer("（", "(", "）", ")", "，", ",", "／", "/", "【", "[", "】", "]")

// mergeEnd returns the last column of the merged range that starts at a place.
func mergeEnd(merges []merge, at place) (column int, merged bool) {
	for _, m := range merges {
		if m.first == at {
			return m.last.column, true
		}
	}
	return 0, false
}

// likelyEnd returns the last column that a heading's cell stands over, where the file cannot say
// that it was merged: it goes on over filled columns until another heading starts.
func likelyEnd(heading []Row, level, source int, filled []bool) int {
	hasText := func(rows []Row, column int) bool {
		return slices.ContainsFunc(rows, func(row Row) bool { return row.Cell(column) != "" })
	}
	below := heading[level+1:]
	isGroup := hasText(below, source)

	end := source
	for next := end + 1; next < len(filled) && filled[next]; next++ {
		if hasText(heading[:level+1], next) || hasText(below, next) && !isGroup {
			break
		}
		end = next
	}
	return end
}

// joinParts makes a column of its headings, from the top down. isUnits tells the rows of units.
func joinParts(parts []part, isUnits []bool) Column {
	c := Column{Unnamed: true}
	var names, titles []string
	for level, p := range parts {
		if p.text == "" || IsBlank(p.text) && !strings.ContainsAny(p.text, "xXхХ") {
			continue
		}
		c.Unnamed = c.Unnamed && p.shared && !p.sure
		if _, err := strconv.Atoi(p.text); err == nil && len(names) > 0 {
			c.Repeat = true
			names[len(names)-1] += " " + p.text
			titles = append(titles, p.text)
			continue
		}

		text, power, onName := splitMultiplier(p.text)
		if power != 0 {
			c.Power = power
			c.PowerOnName = onName
		}
		name, unit := SplitUnit(text)
		if isUnits[level] && (len(names) > 0 || level < len(parts)-1) || len(names) > 0 && isUnit(text) {
			name = ""
			unit = strings.Trim(text, "()[] ")
		}
		if unit != "" {
			c.Unit = unit
			c.BorrowedUnit = p.shared
		}
		if name != "" {
			names = append(names, name)
			titles = append(titles, p.text)
		}
	}

	c.Title = strings.Join(titles, " ")
	c.Unnamed = c.Unnamed && len(names) > 0
	if len(names) > 0 {
		c.Name = names[len(names)-1]
		c.Above = names[:len(names)-1]
	}
	return c
}

// isUnit reports whether a cell among other headings is only a unit. A lone letter may be
// a symbol, as S and V are, unless it is the newton.
func isUnit(text string) bool {
	_, _, known := Unit(text)
	return known && (len(text) > 1 || text == "N" || text == "H" || text == "%")
}
