// Package importer brings users' tables and recordings into a study, and
// writes them out again. It is part of the CutLab program, not a library.
package importer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// Role is what a column holds: a factor, a component, or one of the constants
// here. The empty role is a column that is not used.
type Role string

// The roles that are neither factors nor components.
const (
	RunRole      Role = "run"
	SeriesRole   Role = "series"
	ExcludedRole Role = "excluded"
	ReasonRole   Role = "reason"
	OriginRole   Role = "origin"
)

// Roles lists what a user can assign to a column.
func Roles() (roles []Role) {
	for _, f := range study.Factors {
		roles = append(roles, Role(f))
	}
	for _, c := range study.Components {
		roles = append(roles, Role(c))
	}
	return append(roles, RunRole, SeriesRole, ExcludedRole, ReasonRole, OriginRole)
}

func (r Role) factor() (study.Factor, bool) {
	return study.Factor(r), r != "" && (slices.Contains(study.Factors, study.Factor(r)) || !slices.Contains(Roles(), r))
}

// IsFactor reports whether the role is a factor: one of turning, or any other name.
func (r Role) IsFactor() bool {
	_, ok := r.factor()
	return ok
}

// factorName is what a factor of the user's own may be called.
var factorName = regexp.MustCompile(`^\pL[\pL\d]{0,11}$`)

// factorMark stands for the unit in the heading of such a factor, in an export.
const factorMark = "factor"

// OwnFactor returns the role of a factor named after a column's first word, if that can be a name.
func OwnFactor(c table.Column) Role {
	if word, _, _ := strings.Cut(c.Name, " "); lookUp(word) == "" {
		role, _ := ParseRole(word)
		return role
	}
	return ""
}

func (r Role) component() (study.Component, bool) {
	return study.Component(r), slices.Contains(study.Components, study.Component(r))
}

// IsComponent reports whether the role is a force or the torque.
func (r Role) IsComponent() bool {
	_, ok := r.component()
	return ok
}

// Label returns the role in words.
func (r Role) Label() string {
	if f, ok := r.factor(); ok {
		return f.Symbol() + ": " + f.Name()
	}
	if c, ok := r.component(); ok {
		return string(c) + ": " + c.Name()
	}
	switch r {
	case RunRole:
		return i18n.T("run number")
	case SeriesRole:
		return i18n.T("series name")
	case ExcludedRole:
		return i18n.T("excluded")
	case ReasonRole:
		return i18n.T("reason")
	case OriginRole:
		return i18n.T("origin")
	}
	return i18n.T("not used")
}

// scale returns the factor from a column's unit to the role's own.
func (r Role) scale(unit string) (float64, bool) {
	want, measured := map[Role]table.Kind{
		"t": table.Length, "S": table.Feed, "V": table.Speed, "gamma": table.Angle, "phi": table.Angle,
		"Pz": table.Force, "Py": table.Force, "Px": table.Force, "M": table.Torque,
	}[r]
	if unit == "" || !measured || names[fold(unit)] == r { // “Depth (t)” has a symbol, not a unit
		return 1, true
	}
	kind, scale, known := table.Unit(unit)
	return scale, known && (kind == want || want == table.Feed && kind == table.Length)
}

// lookAlikes are the Cyrillic letters that pass for Latin ones.
var lookAlikes = strings.NewReplacer("р", "p", "х", "x", "у", "y", "м", "m", "с", "c", "а", "a", "т", "t", "ѕ", "s", "ϕ", "φ")

// fold reduces a name to what matters in comparing it.
func fold(name string) string {
	return lookAlikes.Replace(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name))
}

var names = func() map[string]Role {
	m := map[string]Role{}
	for role, list := range map[Role]string{
		"t":          "t|ap|depth|depth of cut|cutting depth|doc|глибина|глибина різання|глубина|глубина резания",
		"S":          "S|f|fn|feed|feed rate|подача",
		"V":          "V|vc|speed|cutting speed|швидкість|швидкість різання|скорость|скорость резания",
		"gamma":      "gamma|γ|rake|rake angle|гамма|гама|передній кут|передний угол",
		"phi":        "phi|φ|kappa|κ|κr|kr|plan angle|approach angle|фі|фи|кут у плані|кут в плані|головний кут у плані|угол в плане|главный угол в плане",
		"Pz":         "Pz|Fc|cutting force|main force|tangential force|тангенціальна сила|головна сила|тангенциальная сила|главная сила|Schnittkraft",
		"Py":         "Py|Fp|radial force|passive force|радіальна сила|радиальная сила|Passivkraft",
		"Px":         "Px|Ff|axial force|feed force|осьова сила|осевая сила|сила подачі|сила подачи|Vorschubkraft",
		"M":          "M|Mz|Mкр|torque|момент|крутний момент|крутящий момент",
		RunRole:      "run|run no|run number|дослід|номер досліду|опыт|номер опыта",
		SeriesRole:   "series|серія|серия",
		ExcludedRole: "excluded|виключено|исключено",
		ReasonRole:   "reason|причина",
		OriginRole:   "origin|походження",
	} {
		for name := range strings.SplitSeq(list, "|") {
			m[fold(name)] = role
		}
	}
	return m
}()

// lookUp returns the role of a name such as “Pz”, “Pz2” or “Feed S”.
func lookUp(name string) Role {
	if role := names[fold(name)]; role != "" {
		return role
	}
	role := names[strings.TrimRight(fold(name), "0123456789")]
	if _, repeated := role.component(); repeated {
		return role
	}
	if i := strings.LastIndexAny(name, " ,"); i > 0 {
		if role := names[fold(name[:i])]; role != "" && role == lookUp(name[i+1:]) {
			return role
		}
	}
	return ""
}

// ParseRole reads a role as --map names it.
func ParseRole(name string) (Role, error) {
	if role := lookUp(name); role != "" {
		return role, nil
	}
	if name = strings.TrimSpace(name); factorName.MatchString(name) && name != "C" {
		return Role(name), nil
	}
	return "", i18n.Errorf("“%s” is not Pz, Py, Px, M, run, series, or a factor's short name such as t, S, V or D", name)
}

// Recognise gives each column the role that its name states, and no other.
func Recognise(s *table.Sheet) []Role {
	var all strings.Builder
	for _, c := range s.Columns {
		all.WriteString(c.Name)
	}
	upper, lower := strings.ToUpper(all.String()) == all.String(), strings.ToLower(all.String()) == all.String()
	roles := make([]Role, len(s.Columns))
	for i, c := range s.Columns {
		role := lookUp(c.Name)
		if c.Unit == factorMark {
			role = OwnFactor(c)
		}
		_, fits := role.scale(c.Unit)
		// F may be a force and m an exponent; they are feed and torque only if the
		// unit or a heading all in one case says so.
		doubtful := c.Name == "F" && !upper || c.Name == "m" && !lower
		if c.Unit == "" && doubtful || !fits && slices.Contains([]string{"F", "m", "T", "s", "v"}, c.Name) {
			continue
		}
		roles[i] = role
	}
	// Of t and T, or f and F, the one in the usual case is meant.
	for i, c := range s.Columns {
		if !slices.Contains([]string{"T", "F", "s", "v"}, c.Name) {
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

// Assignment is one pair of --map: a role and the column that has it.
type Assignment struct {
	Role   Role
	Column string
}

// ParseMap reads “t=ap,S=f,Pz=Fz”. A comma inside a column's name is kept.
func ParseMap(text string) (pairs []Assignment, err error) {
	for part := range strings.SplitSeq(text, ",") {
		name, column, ok := strings.Cut(part, "=")
		if !ok && len(pairs) > 0 {
			pairs[len(pairs)-1].Column += "," + part
			continue
		}
		if !ok {
			return nil, i18n.Errorf("“%s” should look like t=COLUMN,S=COLUMN,Pz=COLUMN", text)
		}
		role, err := ParseRole(name)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, Assignment{role, column})
	}
	return pairs, nil
}

// Assign gives roles to the columns named, and to no others. A force's name
// also stands for its numbered repeats: Pz=F takes F1, F2 and F3.
func Assign(s *table.Sheet, pairs []Assignment) ([]Role, error) {
	roles := make([]Role, len(s.Columns))
	for _, pair := range pairs {
		var columns []int
		column, err := s.Find(pair.Column)
		if _, force := pair.Role.component(); err == nil {
			columns = []int{column}
		} else if force {
			for i, c := range s.Columns {
				if stem := strings.TrimRight(c.Name, "0123456789"); stem != c.Name && fold(stem) == fold(pair.Column) {
					columns = append(columns, i)
				}
			}
		}
		if len(columns) == 0 {
			return nil, err
		}
		for _, i := range columns {
			if roles[i] != "" {
				return nil, i18n.Errorf("%s: column %s is assigned twice", s.Name, s.Columns[i].Title)
			}
			roles[i] = pair.Role
		}
	}
	return roles, nil
}
