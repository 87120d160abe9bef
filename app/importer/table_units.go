package importer

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

var (
	// unitWord heads a column of units, or starts a line that gives one.
	unitWord = regexp.MustCompile(`(?i)` + start(`units?\b|одиниц|единиц|jednostk|einheit|unidade|单位`))
	// unitClause is a part of a title such as “Depth in inches”.
	unitClause = regexp.MustCompile(`^(.+?) (?:is |are )?(?:in|в|у|w|em) (\S+?)\.?$`)
)

// statedUnit is a unit of force that is given outside a column's heading.
type statedUnit struct {
	name  string
	power int // of ten
}

// forceUnitIn returns the unit of force other than the plain newton that a text names, as in “Forces, kN”.
func forceUnitIn(text string) statedUnit {
	// A multiplier counts only in a text about nothing else: “Force sensor, 1000 N” gives a range.
	rest, power := table.SplitMultiplier(text)
	if readPhrase(rest).only(senseForce, senseCuttingForce, senseLoad, senseAmbiguous) {
		text = rest
		power = max(power, -power) // no tool cuts with thousandths of a newton
	} else {
		power = 0
	}

	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;:()[]：，；（）", r) })
	for i, word := range words {
		word = strings.TrimRight(word, ".")
		kind, scale, _ := table.Unit(word)
		afterNumber := i > 0 && table.IsNumber(words[i-1]) // such as a dynamometer's range
		if kind == table.Force && (scale != 1 || power != 0) && !afterNumber {
			return statedUnit{word, power}
		}
	}
	return statedUnit{}
}

// titleUnit returns the unit of force that a table's title, footer, sheet's name or cover sheet gives.
func titleUnit(s *table.Sheet) (unit statedUnit) {
	for _, row := range slices.Concat(s.Title, s.Footer) {
		unit = cmp.Or(unit, forceUnitIn(row.Text()))
	}
	unit = cmp.Or(unit, forceUnitIn(s.Page))
	for _, row := range s.Cover {
		text := row.Text()
		isAboutForces := unitWord.MatchString(text) || readPhrase(text).has(senseForce, senseCuttingForce, senseLoad)
		if isAboutForces && !slices.ContainsFunc(row.Cells, table.IsNumber) {
			unit = cmp.Or(unit, forceUnitIn(text))
		}
	}
	return unit
}

// takeTitleUnit gives a column of forces that has no unit the one that the text by its table states.
func takeTitleUnit(s *table.Sheet, column int, a *account) {
	c := &s.Columns[column]
	unit := titleUnit(s)
	if c.Unit != "" || unit.name == "" {
		return
	}
	c.Unit = unit.name
	c.Power = cmp.Or(c.Power, unit.power)
	a.warn(i18n.T("the forces are taken in %s, as the text by the table says.", unit.name))
}

// settleFactorUnit gives a factor with no unit the one that the text by its table states.
func (r *forcesReader) settleFactorUnit(column int, role Role) {
	c := &r.Columns[column]
	for _, row := range slices.Concat(r.Title, r.Footer) {
		for clause := range strings.FieldsFuncSeq(row.Text(), func(r rune) bool { return r == ',' || r == ';' }) {
			m := unitClause.FindStringSubmatch(strings.TrimSpace(clause))
			if c.Unit != "" || m == nil || lookUp(m[1]) != role {
				continue
			}
			if scale, fits := role.scale(m[2]); fits && scale != 1 {
				c.Unit = m[2]
				r.account.warn(i18n.T("column %s is taken in %s, as the text by the table says.", c.Title, c.Unit))
			}
		}
	}
}

// takeUnitColumn gives a force with no unit the one in a column of units beside it, which must not vary.
func (r *forcesReader) takeUnitColumn(column int) error {
	c := &r.Columns[column]
	for i := column + 1; i < len(r.Columns) && c.Unit == ""; i++ {
		units := Values(r.Sheet, i)
		isOther := func(cell string) bool {
			kind, _, _ := table.Unit(cell)
			return kind != table.Force
		}
		if len(units) == 0 || slices.ContainsFunc(units, isOther) {
			continue
		}
		if i > column+1 && !unitWord.MatchString(r.Columns[i].Title) {
			continue
		}
		if len(units) > 1 {
			return i18n.Errorf("%s, column %s: the rows have different units (%s); write each after its number",
				r.Name, r.Columns[i].Title, strings.Join(units, ", "))
		}
		c.Unit = units[0]
		r.warnOfUnitTaken(column, r.Columns[i])
	}
	return nil
}

// takePeerUnit gives a force with no unit that of another column of the file, if their numbers are of one size.
func (r *forcesReader) takePeerUnit(column int, role Role) {
	const (
		kilo  = 1000 // a smaller factor may be the true ratio of two components
		alike = 10   // the most times that forces in one unit differ by
	)
	c := &r.Columns[column]
	if c.Unit != "" || c.Power != 0 {
		return
	}
	own := writtenSize(r.Sheet, column)
	for _, p := range r.peers {
		title := titleUnit(p.Sheet)
		for i, other := range p.Columns {
			otherRole := cmp.Or(p.Roles[i], meaningOf(other).role)
			unit := cmp.Or(other.Unit, title.name)
			kind, scale, _ := table.Unit(unit)
			power := other.Power
			if other.Unit == "" {
				power = cmp.Or(power, title.power)
			}
			scale *= math.Pow10(power)
			if !otherRole.IsComponent() || kind != table.Force || scale <= 1 || otherRole != role && scale < kilo {
				continue
			}
			if own/writtenSize(p.Sheet, i) < min(alike, math.Sqrt(scale)) {
				c.Unit = unit
				c.Power = power
				r.warnOfUnitTaken(column, other)
				return
			}
		}
	}
}

func (r *forcesReader) warnOfUnitTaken(column int, from table.Column) {
	c := r.Columns[column]
	r.account.warn(i18n.T("column %s has no unit, and takes %s from column %s.", c.Title, c.Unit, from.Title))
}

// writtenSize returns the mean size of a column's numbers as they are written, or NaN if it has none.
func writtenSize(s *table.Sheet, column int) float64 {
	var sum, count float64
	for _, row := range s.Rows {
		if v, err := s.Columns[column].Mark.Number(row.Cell(column)); err == nil {
			sum += math.Abs(v)
			count++
		}
	}
	return sum / count
}

// checkUnknownUnit refuses a force whose heading has, in the place of a unit, something short that is not known.
func (r *forcesReader) checkUnknownUnit(column int, role Role) error {
	const longestUnit = 4 // letters
	c := &r.Columns[column]
	comma := strings.LastIndex(c.Name, ",")
	if c.Unit != "" || comma < 0 || r.assigned {
		return nil
	}
	tail := strings.TrimSpace(c.Name[comma+1:])
	isShort := func(word string) bool { return len([]rune(word)) <= longestUnit }
	if !slices.ContainsFunc(readPhrase(tail).unknown, isShort) {
		return nil
	}
	c.Unit = tail
	return errUnknownUnit(r.Sheet, column, string(role))
}

// The bounds of what turning gives, from plastics to hardened steel at the finest feeds.
const (
	deepestCut         = 50     // mm
	coarsestFeed       = 10     // mm/rev
	leastSpecificForce = 20     // N/mm²
	mostSpecificForce  = 50_000 // N/mm²
)

// warnOfImplausible warns of levels and forces that suggest a wrong unit or a spoilt cell.
func (r *forcesReader) warnOfImplausible(runs []tableRun) {
	var specific []float64
	for _, run := range runs {
		depth := run.Levels[study.Depth]
		feed := run.Levels[study.Feed]
		if depth > deepestCut {
			r.account.warn(i18n.T("row %d: a depth of %s mm is implausible; check its unit, and that it is no date.",
				run.row.Line, i18n.Number(depth)))
		}
		if feed > coarsestFeed {
			r.account.warn(i18n.T("row %d: a feed of %s mm/rev is implausible; check its unit.",
				run.row.Line, i18n.Number(feed)))
		}
		for _, cut := range run.Cuts {
			if force := cut.Values[study.Pz]; force > 0 && depth*feed > 0 && !cut.Excluded {
				specific = append(specific, force/(depth*feed))
			}
		}
	}
	if len(specific) == 0 {
		return
	}

	slices.Sort(specific)
	usual := specific[len(specific)/2]
	if usual < leastSpecificForce || usual > mostSpecificForce {
		r.account.warn(i18n.T("the specific force Pz/(t·S) is about %s N/mm², which is implausible; "+
			"check the units of the force, the depth and the feed.", i18n.Digits(usual, 2)))
	}
}
