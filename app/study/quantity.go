package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/notation"
)

// Component is something that the dynamometer measures.
type Component string

// The components.
const (
	Pz Component = "Pz" // tangential force, N
	Py Component = "Py" // radial force, N
	Px Component = "Px" // axial force, N
	M  Component = "M"  // torque, N·m
)

// The signals that tangential turning records beside the forces. They have
// inputs as components do, but are never a cut's values.
const (
	Gap     Component = "g" // from the thickness sensor to the work
	Contact Component = "U" // high while the tool is clear of the work
)

// Components lists the components in the order they are shown.
var Components = []Component{Pz, Py, Px, M}

// Values holds a number for some of the components.
type Values map[Component]float64

// Get returns a component's value, or nil.
func (v Values) Get(c Component) *float64 {
	if value, ok := v[c]; ok {
		return &value
	}
	return nil
}

// Set gives a component a value, or with nil takes it away.
func (v *Values) Set(c Component, value *float64) {
	if *v == nil {
		*v = Values{}
	}
	delete(*v, c)
	if value != nil {
		(*v)[c] = *value
	}
}

// Symbol returns the component in notation.
func (c Component) Symbol() string {
	if len(c) == 2 {
		return notation.Sub(string(c[:1]), string(c[1:]))
	}
	return string(c)
}

// Unit returns the component's unit.
func (c Component) Unit() string {
	if c == M {
		return i18n.T("N·m")
	}
	return i18n.T("N")
}

// Label returns the symbol and the unit, for an axis or a column.
func (c Component) Label() string { return c.Symbol() + ", " + c.Unit() }

// Name returns the component in words.
func (c Component) Name() string {
	switch c {
	case Pz:
		return i18n.T("tangential force")
	case Py:
		return i18n.T("radial force")
	case Px:
		return i18n.T("axial force")
	}
	return i18n.T("torque")
}

// largest bounds every number that a person enters, so that sums of squares stay finite.
const largest = 1e9

// Check returns an error unless v can be a value of the component.
func (c Component) Check(v float64) error { return checkPositive(c.Name(), v) }

func checkPositive(name string, v float64) error {
	if !(v > 0) {
		return i18n.Errorf("%s is %s; a power law needs a value above 0", name, i18n.Number(v))
	}
	if v > largest || v < 1/largest {
		return i18n.Errorf("%s is %s, which no cut can have", name, i18n.Number(v))
	}
	return nil
}

// Factor is a setting that a plan varies.
type Factor string

// The factors.
const (
	Depth     Factor = "t"     // mm
	Feed      Factor = "S"     // mm/rev
	Speed     Factor = "V"     // m/min
	Rake      Factor = "gamma" // degrees
	PlanAngle Factor = "phi"   // degrees
)

// Factors lists the factors of turning. Any other name is a factor of the law
// too, such as a drill's diameter D, a width of cut B, or a spindle speed n.
var Factors = []Factor{Depth, Feed, Speed, Rake, PlanAngle}

// Levels holds the value of some of the factors.
type Levels map[Factor]float64

// ranks puts the factors of turning in order. Any other has rank 0.
var ranks = map[Factor]int{Depth: -3, Feed: -2, Speed: -1, Rake: 1, PlanAngle: 2}

// Order returns the factors that any of the levels set, as they are shown: t, S
// and V, then other names, then the angles.
func Order(all ...Levels) (factors []Factor) {
	for _, levels := range all {
		for f := range levels {
			if !slices.Contains(factors, f) {
				factors = append(factors, f)
			}
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return cmp.Or(ranks[a]-ranks[b], cmp.Compare(a, b)) })
	return factors
}

// Angle reports whether the factor belongs to the tool. An angle gives a
// correction K; the other factors give exponents.
func (f Factor) Angle() bool { return f == Rake || f == PlanAngle }

// Symbol returns the factor's letter.
func (f Factor) Symbol() string {
	switch f {
	case Rake:
		return "γ"
	case PlanAngle:
		return "φ"
	}
	return string(f)
}

// Exponent returns the letter of the factor's exponent.
func (f Factor) Exponent() string {
	switch f {
	case Depth:
		return "x"
	case Feed:
		return "y"
	case Speed:
		return "n"
	case "D":
		return "q"
	case "B":
		return "u"
	}
	return notation.Sub("k", string(f))
}

// Unit returns the factor's unit.
func (f Factor) Unit() string {
	switch f {
	case Depth, "D", "B":
		return i18n.T("mm")
	case "n", "N":
		return i18n.T("rev/min")
	case Rake, PlanAngle:
		return "°"
	case Feed:
		return i18n.T("mm/rev")
	case Speed:
		return i18n.T("m/min")
	}
	return ""
}

// Label returns the symbol and the unit, for an axis or a column.
func (f Factor) Label() string { return strings.TrimSuffix(f.Symbol()+", "+f.Unit(), ", ") }

// Name returns the factor in words.
func (f Factor) Name() string {
	switch f {
	case Depth:
		return i18n.T("depth of cut")
	case Feed:
		return i18n.T("feed")
	case Speed:
		return i18n.T("cutting speed")
	case Rake:
		return i18n.T("rake angle")
	case PlanAngle:
		return i18n.T("cutting edge angle")
	case "D":
		return i18n.T("tool diameter")
	case "B":
		return i18n.T("width of cut")
	case "n", "N":
		return i18n.T("spindle speed")
	}
	return i18n.T("factor")
}

// Amount writes a value with the factor's unit: 0.2 mm/rev.
func (f Factor) Amount(v float64) string {
	const longestTyped = 8 // characters; a longer number was computed, and is rounded
	number := i18n.Number(v)
	if len(number) > longestTyped {
		number = i18n.Digits(v, 3)
	}
	if f.Angle() || f.Unit() == "" {
		return number + f.Unit()
	}
	return number + "\u00a0" + f.Unit()
}

// Setting writes a value of the factor in full: S = 0.2 mm/rev.
func (f Factor) Setting(v float64) string { return f.Symbol() + "\u00a0=\u00a0" + f.Amount(v) }

// Check returns an error unless v can be a level of the factor.
func (f Factor) Check(v float64) error {
	switch {
	case f == Rake && !(math.Abs(v) < 90):
		return i18n.Errorf("%s is %s; it must lie between −90° and 90°", f.Name(), i18n.Number(v))
	case f == PlanAngle && !(v > 0 && v < 180):
		return i18n.Errorf("%s is %s; it must lie between 0° and 180°", f.Name(), i18n.Number(v))
	case f.Angle():
		return nil
	}
	return checkPositive(f.Name(), v)
}
