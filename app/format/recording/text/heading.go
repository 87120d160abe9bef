package text

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
)

// heading is what the rows above the samples say of the columns.
type heading struct {
	names []string // as written, a cell to a column; nil if the columns have no names
	units []string
	named row // the row of the names
}

var (
	// wideSpace parts names that have spaces of their own.
	wideSpace = regexp.MustCompile(`\s{2,}|\t`)
	// paddedNumber is a name such as “Ch  1”.
	paddedNumber = regexp.MustCompile(`(\pL) +(\d)`)
	// counterName heads a column that only numbers the rows.
	counterName = regexp.MustCompile(`(?i)^(#|№|n|i|no\.?|nr\.?|id|idx|index|count(er)?|frame|points?|row|scan|` +
		`seq(uence)?|samples?([ _]?(no\.?|nr\.?|#|number|index))?|номер|відлік|отсч[её]т)$`)
	// inputName is how instruments name their inputs.
	inputName = regexp.MustCompile(`(?i)^(ch|chan|channel|ai|канал)[ _]*[\dA-D]`)
	// unitKey begins a row of units, in the place of the time's own.
	unitKey = regexp.MustCompile(`(?i)^(` + unitWord + `|sequence):?$`)
)

// findHeading chooses the rows of names and of units among those above the samples.
func (g *grid) findHeading() heading {
	var h heading
	best := 0
	for _, r := range g.above {
		cells := g.aligned(r)
		if r.kind(0) == valueCell && len(r.cells) > 1 && g.nameScore(cells) == 0 && r.count(wordCell) > 0 {
			h = heading{} // what stands above belongs to another table, such as a list of events
			best = 0
			continue
		}
		if g.holdsUnits(cells) && (h.names != nil || !g.namesTime(cells)) {
			h.units = cells
			continue
		}
		if score := g.nameScore(cells); score > 0 && score >= best {
			best = score
			h.names = cells
			h.named = r
		}
	}
	return h
}

// aligned returns a row's cells so that each stands over its column, or nil if they cannot be matched.
func (g *grid) aligned(r row) []string {
	cells := r.cells
	if rest, ok := strings.CutPrefix(r.text, "#"); ok && cells[0] != "#" || ok && len(cells) > g.width {
		r = newRow(r.line, rest, g.delimiter) // a heading that is written as a comment
		cells = r.cells
	}
	if len(cells) == 0 {
		return nil
	}
	if g.delimiter == table.Spaces && len(cells) != g.width {
		if len(cells) == g.width-1 && g.body[0].kind(0) == wordCell && isTimeTitle(cells[0]) {
			return slices.Insert(slices.Clone(cells), 0, "") // one name for the date and the time
		}
		cells = wideSpace.Split(paddedNumber.ReplaceAllString(strings.TrimSpace(r.text), "$1 $2"), -1)
		if len(cells) != g.width && len(cells) != g.width-1 {
			return nil
		}
	}

	// Some programs write no name over the time or the rows' numbers.
	if len(cells) == g.width-1 && g.delimiter != ',' && !isTimeTitle(cells[0]) && !counterName.MatchString(cells[0]) {
		if first, _ := g.values(0, table.Comma); timing.Advances(first) && cells[0] != "" {
			return slices.Insert(slices.Clone(cells), 0, "")
		}
		if g.delimiter == table.Spaces {
			return nil
		}
	}
	return cells
}

// plainBrackets replaces the wide brackets of Chinese text.
var plainBrackets = strings.NewReplacer("（", "(", "）", ")", "【", "[", "】", "]")

func channelOf(title string) reader.Channel {
	name, unit := table.SplitUnit(strings.Join(strings.Fields(plainBrackets.Replace(title)), " "))
	return reader.Channel{Name: name, Unit: unit}
}

// multipliedSeconds returns the seconds in the unit of a time such as “t (1/100 s)” or “Time ×10³, s”, or 0.
// Whichever sign the power has, it means a fraction: no force is recorded in thousands of seconds.
func multipliedSeconds(title string) float64 {
	rest, power := table.SplitMultiplier(title)
	if power == 0 {
		return 0
	}
	seconds, _ := timing.Named(channelOf(rest))
	return seconds * math.Pow10(min(power, -power))
}

func isTimeTitle(title string) bool {
	_, isTime := timing.Named(channelOf(title))
	return isTime
}

// namesTime reports whether cells such as “ms, F” are names, although they could be units.
func (g *grid) namesTime(cells []string) bool {
	return slices.ContainsFunc(g.valued, func(column int) bool {
		cell := cellAt(cells, column)
		return cell != "" && !isUnit(cell) && channelOf(cell).LooksLikeForce()
	})
}

func isUnit(cell string) bool {
	_, _, known := table.Unit(cell)
	return known || timing.Seconds(cell) > 0
}

// holdsUnits reports whether cells are the columns' units: in at least two of three, or under a word that says so.
func (g *grid) holdsUnits(cells []string) bool {
	var filled, units int
	for _, column := range g.valued {
		cell := cellAt(cells, column)
		if cell == "" || cell == "-" {
			continue
		}
		if kindOf(cell) == valueCell {
			return false
		}
		filled++
		inBrackets := strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, "(")
		if isUnit(cell) || inBrackets {
			units++
		}
	}
	if len(cells) > 0 && unitKey.MatchString(cells[0]) {
		return len(cells) >= g.width && len(cells) > 2 && filled > 1
	}
	return units > 0 && 3*units >= 2*filled && 2*len(cells) > g.width
}

// nameScore says how much cells look like the columns' names; 0 if they cannot be.
func (g *grid) nameScore(cells []string) int {
	const (
		forBeingNames = 1
		forAllColumns = 2
		forInputs     = 2
		forForces     = 3
		forTime       = 6
	)
	var names []string
	var hasTime, hasForce, hasInput bool
	for _, column := range g.valued {
		cell := cellAt(cells, column)
		if cell == "" {
			continue
		}
		names = append(names, cell)
		hasTime = hasTime || isTimeTitle(cell) && g.mayBeTime(column)
		hasForce = hasForce || channelOf(cell).LooksLikeForce()
		hasInput = hasInput || inputName.MatchString(cell)
	}
	if len(names) == 0 {
		return 0
	}

	isSetting := strings.Contains(strings.Join(names, " ")+" ", ": ") && !(hasTime && hasForce) ||
		strings.Contains(names[0], "=")
	// Where the numbers have points, no decimal comma explains that a greeting has too few cells.
	isGreeting := g.delimiter == ',' && len(cells) < g.width && !hasTime && !hasForce && !hasInput &&
		strings.Contains(g.body[0].text, ".")
	tooFew := 2*len(names) < len(g.valued) || len(names) == 1 && len(g.valued) > 1 && cells[0] != ""
	numbered := kindOf(names[len(names)-1]) == valueCell
	isRule := strings.Trim(strings.Join(names, ""), "-=_*: ") == ""
	if isSetting || isGreeting || tooFew || isRule || numbered && !hasTime && !numbersColumns(names[1:]) {
		return 0
	}

	score := forBeingNames
	for _, sign := range []struct {
		seen  bool
		worth int
	}{
		{len(cells) >= g.width, forAllColumns},
		{hasInput, forInputs},
		{hasForce, forForces},
		{hasTime && (!numbered || numbersColumns(names[1:])), forTime},
	} {
		if sign.seen {
			score += sign.worth
		}
	}
	return score
}

// mayBeTime reports whether a column's first values do not keep going back.
func (g *grid) mayBeTime(column int) bool {
	const lookedAt = 30 // rows
	start := grid{body: g.body[:min(len(g.body), lookedAt)]}
	values, _ := start.values(column, table.Comma)
	return len(values) < lookedAt/2 || timing.Advances(values) || timing.Step(values) == 0
}

// numbersColumns reports whether names are 1, 2, 3 and so on.
func numbersColumns(names []string) bool {
	for i, name := range names {
		if name != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(names) > 0
}

// channel returns a column's name and unit.
func (h heading) channel(column int) reader.Channel {
	c := channelOf(cellAt(h.names, column))
	unit := strings.Trim(cellAt(h.units, column), "()[]-– ")
	if !unitKey.MatchString(unit) {
		c.Unit = cmp.Or(c.Unit, unit)
	}
	return c
}

// title names a column in messages.
func (h heading) title(column int) string {
	return cmp.Or(strings.Join(strings.Fields(cellAt(h.names, column)), " "), strconv.Itoa(column+1))
}
