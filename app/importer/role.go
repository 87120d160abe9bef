// Package importer brings users' tables and recordings into a study, and
// writes them out again. It is part of the CutLab program, not a library.
package importer

import (
	"regexp"
	"slices"
	"strings"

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
	RepeatRole   Role = "repeat"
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
	return append(roles, RunRole, RepeatRole, SeriesRole, ExcludedRole, ReasonRole, OriginRole)
}

func (r Role) factor() (study.Factor, bool) {
	ofTurning := slices.Contains(study.Factors, study.Factor(r))
	usersOwn := r != "" && !slices.Contains(Roles(), r)
	return study.Factor(r), ofTurning || usersOwn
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
	case RepeatRole:
		return i18n.T("repeat number")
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

// unitKinds are what the roles measure, of those whose units are converted.
var unitKinds = map[Role]table.Kind{
	Role(study.Depth):     table.Length,
	Role(study.Feed):      table.Feed,
	Role(study.Speed):     table.Speed,
	Role(study.Rake):      table.Angle,
	Role(study.PlanAngle): table.Angle,
	Role(study.Pz):        table.Force,
	Role(study.Py):        table.Force,
	Role(study.Px):        table.Force,
	Role(study.M):         table.Torque,
}

// scale returns the factor from a column's unit to the role's own, if the unit fits the role.
func (r Role) scale(unit string) (scale float64, fits bool) {
	want, converted := unitKinds[r]
	isSymbol := senses[fold(unit)] == sense(r) // as in “Depth (t)”
	if unit == "" || !converted || isSymbol {
		return 1, true
	}
	kind, scale, known := table.Unit(unit)
	feedAsLength := want == table.Feed && kind == table.Length // “per revolution” is often left out
	return scale, known && (kind == want || feedAsLength)
}

// ParseRole reads a role as --map names it.
func ParseRole(name string) (Role, error) {
	if role := lookUp(name); role != "" {
		return role, nil
	}
	name = strings.TrimSpace(name)
	if factorName.MatchString(name) && name != "C" { // C is the law's constant
		return Role(name), nil
	}
	return "", i18n.Errorf("“%s” is not Pz, Py, Px, M, run, series, or a factor's short name such as t, S, V or D",
		name)
}
