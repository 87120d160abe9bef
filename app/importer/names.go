package importer

import (
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/study"
)

// certainty ranks the columns that may have a role. Only those of the best rank get it.
type certainty int

const (
	firm        certainty = iota
	loose                 // the name has words that are not known
	meansOnly             // a mean serves where the cuts themselves are not given
	foreignUnit           // the unit does not fit, and the table will be refused for it
)

// meaning is what a column's heading says.
type meaning struct {
	role      Role
	certainty certainty
	aside     sense    // what the column is, if it is no cut or level
	unknown   []string // the words that are not known, with those of the headings above
	numbered  bool
}

// lookUp returns the role that a name such as “Pz”, “Pz2” or “Feed S” surely has.
func lookUp(name string) Role {
	if m := meaningOf(table.Column{Name: name}); m.certainty == firm {
		return m.role
	}
	return ""
}

// meaningOf reads a column's name, in the light of the headings above it.
func meaningOf(c table.Column) meaning {
	own := readPhrase(c.Name)
	above := readPhrase(strings.Join(c.Above, " ; "))
	m := meaning{unknown: slices.Concat(above.unknown, own.unknown), numbered: own.numbered || above.numbered}

	forces := own.roles(Role.IsComponent)
	factors := own.roles(Role.IsFactor)
	namesForce := len(forces) > 0 || own.has(senseCuttingForce, senseForce)
	underForce := len(above.roles(Role.IsComponent)) > 0 || above.has(senseCuttingForce)
	switch {
	case strings.Contains(c.Name, "="), len(forces)+len(factors) > 1, len(factors) > 0 && namesForce:
	case len(factors) == 1:
		m.readFactor(factors[0], own, above)
	case namesForce, underForce && !own.has(senseResponse, senseMaterial):
		m.readForce(c, own, above)
	case !own.numbered:
		m.readLabel(own)
	}

	for _, s := range []sense{
		senseLogarithm, senseSpread, senseCalculated, senseTotal, senseMean, senseReading, senseResponse, senseMaterial,
	} {
		if m.aside == "" && (own.has(s) || above.has(s) && s != senseMaterial) {
			m.aside = s
		}
	}
	if m.role == "" && m.aside == "" && (namesForce || own.only(senseAmbiguous)) {
		m.aside = senseAmbiguous
	}
	return m
}

// derived are the senses of a column that is worked out from others.
var derived = []sense{senseLogarithm, senseSpread, senseCalculated, senseTotal}

func (m *meaning) readFactor(role Role, own, above phrase) {
	if own.has(derived...) || own.has(senseResponse, senseReading) || own.numbered ||
		above.has(senseLogarithm, senseCalculated) {
		return
	}

	// A name in words may come with any symbol, and with other words if it has its usual symbol too.
	const longestSymbol = 3
	isWord := func(word string) bool { return len([]rune(word)) > longestSymbol }
	namedTwice := len(matching(own.senses, func(s sense) bool { return s == sense(role) })) > 1
	switch {
	case own.only(sense(role)):
		m.role = role
	case own.spelt && (namedTwice || len(own.unknown) <= 1 && !slices.ContainsFunc(own.unknown, isWord)):
		m.role = role
		m.certainty = loose
	}
}

func (m *meaning) readForce(c table.Column, own, above phrase) {
	kind, _, _ := table.Unit(c.Unit)
	isReading := own.has(senseReading) || above.has(senseReading)
	hasUnitInName := slices.ContainsFunc(own.unknown, func(word string) bool {
		_, _, isUnit := table.Unit(word)
		return isUnit
	})
	if own.has(derived...) || above.has(derived...) || isReading && kind != table.Force || hasUnitInName {
		return
	}

	plain := len(own.unknown) == 0 && !own.has(senseAmbiguous, senseResponse, senseLoad)
	named := own.roles(Role.IsComponent)
	switch {
	case len(named) == 1:
		if !plain && !own.spelt {
			return
		}
	case own.has(senseForce): // such as Fx
		return
	case own.has(senseCuttingForce) && plain:
		named = []Role{Role(study.Pz)}
	default:
		named = above.roles(Role.IsComponent)
		if len(named) == 0 && above.has(senseCuttingForce) && plain {
			named = []Role{Role(study.Pz)}
		}
	}
	if len(named) != 1 {
		return
	}

	m.role = named[0]
	switch {
	case own.has(senseMean), above.has(senseMean):
		m.certainty = meansOnly
	case !plain, isReading:
		m.certainty = loose
	}
}

func (m *meaning) readLabel(own phrase) {
	for _, role := range []Role{SeriesRole, RepeatRole, RunRole, ExcludedRole, ReasonRole, OriginRole} {
		if own.has(sense(role)) && own.only(sense(role), senseNumber) {
			m.role = role
			return
		}
	}
	if own.only(senseNumber) {
		m.role = RunRole
		m.certainty = loose
	}
}

// unusualCase are symbols in the letter case in which they may mean something
// else: a temperature, a force, a distance, a velocity.
var unusualCase = []string{"T", "F", "s", "v"}

// Recognise gives each column the role that its heading states, and no other.
func Recognise(s *table.Sheet) []Role {
	heading := ""
	for _, c := range s.Columns {
		heading += c.Name
	}

	meanings := make([]meaning, len(s.Columns))
	best := map[Role]certainty{}
	for i, c := range s.Columns {
		m := meaningIn(c, heading)
		if !anyFilled(s.Rows, i) && len(s.Rows) > 0 && m.certainty == firm {
			m.certainty = meansOnly // a form's empty column does not hide a filled one
		}
		meanings[i] = m
		if earlier, seen := best[m.role]; !seen || m.certainty < earlier {
			best[m.role] = m.certainty
		}
	}

	roles := make([]Role, len(s.Columns))
	for i, m := range meanings {
		isSecondLabel := (m.role == RunRole || m.role == RepeatRole) && slices.Contains(roles, m.role)
		isGuess := s.Columns[i].Unnamed && !m.role.IsComponent()
		if m.certainty == best[m.role] && !isSecondLabel && !isGuess {
			roles[i] = m.role
		}
	}

	// Of t and T, or f and F, the one in the usual case is meant.
	for i, c := range s.Columns {
		if !slices.Contains(unusualCase, c.Name) {
			continue
		}
		for j, other := range s.Columns {
			if roles[j] == roles[i] && other.Name != c.Name {
				roles[i] = ""
			}
		}
	}
	dropFalseRepeats(s, roles)
	return roles
}

// meaningIn returns what a column's heading says, given its unit and all the names of its table.
func meaningIn(c table.Column, heading string) meaning {
	m := meaningOf(c)
	if c.Unit == factorMark {
		return meaning{role: OwnFactor(c)}
	}

	// F may be a force and m an exponent; they are feed and torque only if the
	// unit or a heading all in one case says so.
	symbol := strings.TrimSpace(withoutNumber(c.Name))
	mayBeForce := symbol == "F" && heading != strings.ToUpper(heading)
	mayBeExponent := symbol == "m" && heading != strings.ToLower(heading)
	_, unitFits := m.role.columnScale(c)
	switch {
	case c.Unit == "" && (mayBeForce || mayBeExponent):
		return meaning{aside: senseAmbiguous}
	case unitFits:
		return m
	case symbol == "m", slices.Contains(unusualCase, c.Name), m.certainty == loose:
		return meaning{aside: m.aside}
	}
	m.certainty = foreignUnit
	return m
}

// columnScale returns the factor from a column's unit to the role's own, if the unit fits the role.
// A factor's column is not bound by the unit of a heading that only seems to reach over it.
func (r Role) columnScale(c table.Column) (scale float64, fits bool) {
	scale, fits = r.scale(c.Unit)
	if !fits && c.BorrowedUnit && r.IsFactor() {
		return 1, true
	}
	return scale, fits
}

// bracketsIntoNames moves words in brackets that are no unit, as in “Pz (mean)” or “Pz, kN (2)”, to the names.
func bracketsIntoNames(s *table.Sheet) {
	for i := range s.Columns {
		c := &s.Columns[i]
		p := readPhrase(c.Unit)
		_, _, isUnit := table.Unit(c.Unit)
		qualifies := p.only(senseMean, senseSpread, senseCalculated,
			senseRepeat, senseNumber, senseFiller, senseDirection)
		if isUnit || !qualifies && (c.Unit == "" || withoutNumber(c.Unit) != "") {
			continue
		}
		words := c.Unit
		c.Name, c.Unit = table.SplitUnit(c.Name)
		c.Name += " " + words
	}
}

// forceVocabulary is the words of a table of forces, with the columns that --map names.
func forceVocabulary(pairs []Assignment) table.Vocabulary {
	use := func(heading string) table.Use {
		name, unit := table.SplitUnit(heading)
		m := meaningOf(table.Column{Name: name, Unit: unit})
		for _, pair := range pairs {
			if pair.names(heading) {
				m = meaning{role: pair.Role}
			}
		}
		p := readPhrase(name)
		switch {
		case m.role.IsFactor():
			return table.Input
		case m.role.IsComponent() && (m.certainty != loose || len(p.unknown) <= 2):
			return table.Output
		case m.role != "":
			return table.Label
		case m.aside != "" && len(p.unknown) <= 1:
			return table.Aside
		}
		return table.Unknown
	}
	return table.Vocabulary{Use: use, IsSummary: isSummary}
}
