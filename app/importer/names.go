package importer

import (
	"slices"
	"strings"
	"unicode"

	"cutlab/app/format/table"
)

// usualNames are what labs call each role.
var usualNames = map[Role][]string{
	"t": {
		"t", "ap", "depth", "depth of cut", "cutting depth", "doc",
		"глибина", "глибина різання", "глубина", "глубина резания",
	},
	"S": {"S", "f", "fn", "feed", "feed rate", "подача"},
	"V": {
		"V", "vc", "speed", "cutting speed",
		"швидкість", "швидкість різання", "скорость", "скорость резания",
	},
	"gamma": {"gamma", "γ", "rake", "rake angle", "гамма", "гама", "передній кут", "передний угол"},
	"phi": {
		"phi", "φ", "kappa", "κ", "κr", "kr", "plan angle", "approach angle",
		"фі", "кут у плані", "кут в плані", "головний кут у плані",
		"фи", "угол в плане", "главный угол в плане",
	},
	"Pz": {
		"Pz", "Fc", "cutting force", "main force", "tangential force", "Schnittkraft",
		"тангенціальна сила", "головна сила", "тангенциальная сила", "главная сила",
	},
	"Py": {"Py", "Fp", "radial force", "passive force", "Passivkraft", "радіальна сила", "радиальная сила"},
	"Px": {
		"Px", "Ff", "axial force", "feed force", "Vorschubkraft",
		"осьова сила", "сила подачі", "осевая сила", "сила подачи",
	},
	"M":          {"M", "Mz", "Mкр", "torque", "момент", "крутний момент", "крутящий момент"},
	RunRole:      {"run", "run no", "run number", "дослід", "номер досліду", "опыт", "номер опыта"},
	SeriesRole:   {"series", "серія", "серия"},
	ExcludedRole: {"excluded", "виключено", "исключено"},
	ReasonRole:   {"reason", "причина"},
	OriginRole:   {"origin", "походження"},
}

// rolesByName has the usual names, folded.
var rolesByName = func() map[string]Role {
	roles := map[string]Role{}
	for role, names := range usualNames {
		for _, name := range names {
			roles[fold(name)] = role
		}
	}
	return roles
}()

// lookAlikes are the Cyrillic letters that pass for Latin ones, and the other form of φ.
var lookAlikes = strings.NewReplacer(
	"р", "p", "х", "x", "у", "y", "м", "m", "с", "c", "а", "a", "т", "t", "ѕ", "s", "ϕ", "φ",
)

// fold reduces a name to what matters in comparing it: its letters and digits, in lower case.
func fold(name string) string {
	kept := func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}
	return lookAlikes.Replace(strings.Map(kept, name))
}

// withoutNumber returns a name without the number of its repeat.
func withoutNumber(name string) string { return strings.TrimRight(name, "0123456789") }

// lookUp returns the role of a name such as “Pz”, “Pz2” or “Feed S”.
func lookUp(name string) Role {
	if role := rolesByName[fold(name)]; role != "" {
		return role
	}
	if role := rolesByName[withoutNumber(fold(name))]; role.IsComponent() {
		return role
	}
	// A name in words may be followed by its symbol.
	if i := strings.LastIndexAny(name, " ,"); i > 0 {
		if role := rolesByName[fold(name[:i])]; role != "" && role == lookUp(name[i+1:]) {
			return role
		}
	}
	return ""
}

// unusualCase are symbols in the letter case in which they may mean something
// else: a temperature, a force, a distance, a velocity.
var unusualCase = []string{"T", "F", "s", "v"}

// Recognise gives each column the role that its name states, and no other.
func Recognise(s *table.Sheet) []Role {
	heading := ""
	for _, c := range s.Columns {
		heading += c.Name
	}

	roles := make([]Role, len(s.Columns))
	for i, c := range s.Columns {
		roles[i] = roleOf(c, heading)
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
	return roles
}

// roleOf returns the role that a column states, given all the names of its heading.
func roleOf(c table.Column, heading string) Role {
	role := lookUp(c.Name)
	if c.Unit == factorMark {
		role = OwnFactor(c)
	}

	// F may be a force and m an exponent; they are feed and torque only if the
	// unit or a heading all in one case says so.
	if c.Unit == "" && c.Name == "F" && heading != strings.ToUpper(heading) {
		return ""
	}
	if c.Unit == "" && c.Name == "m" && heading != strings.ToLower(heading) {
		return ""
	}
	_, unitFits := role.scale(c.Unit)
	if !unitFits && (c.Name == "m" || slices.Contains(unusualCase, c.Name)) {
		return ""
	}
	return role
}
