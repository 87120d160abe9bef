package calc

import (
	"cmp"
	"math"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// Origin is where an input's value came from.
type Origin int

// The origins.
const (
	Example Origin = iota // the declaration's default
	Typed
	Own // the study's own measurement or set-up
)

// Option is one of the values of an input that is chosen from a list.
type Option struct {
	Flag  string // on the command line
	Label string
	Value float64 // stored in studies
}

// The bounds of an input that declares none: far past any cut, and safe to square.
const (
	tiny = 1e-6
	huge = 1e6
)

// Input declares an input. Its flag, its field and its row in the report all come from here.
type Input struct {
	Key                study.InputKey
	Name, Symbol, Unit string
	Group              string     // a heading in the form, above this input
	Low, High          float64    // what is possible, both included
	Usual              [2]float64 // the slider's range; there is no slider if it is empty
	Default            float64    // NaN if there is none
	Options            []Option
	Check              bool // a tick box: 0 or 1
	Whole              bool
	Required           bool // a command needs its flag, unless it is given a study
	Aside              bool // it only arranges the view, and stays out of the report
	Hidden             bool // it is set by a tool, and has no field or flag
	Verbatim           bool // its name is the user's, and keeps its letter case
	Micro              bool // it is kept in mm, and shown in µm

	Value    *float64 // where the calculator reads it
	Origin   Origin
	OwnLabel string // says where an Own value comes from

	own     func() float64 // NaN if the study has none
	aliases []string       // of a column's heading
	english string         // a column's unit
}

var none = math.NaN()

func number(value *float64, key study.InputKey, name, symbol, unit string, example float64) *Input {
	return &Input{Key: key, Name: name, Symbol: notation.Formula(symbol), Unit: unit, Low: tiny, High: huge, Default: example, Value: value}
}

func choice(value *float64, key study.InputKey, name string, options ...Option) *Input {
	return &Input{Key: key, Name: name, Options: options, Default: options[0].Value, Value: value}
}

func tick(value *float64, key study.InputKey, name string, example float64) *Input {
	return &Input{Key: key, Name: name, Check: true, Whole: true, High: 1, Default: example, Value: value}
}

func (in *Input) with(change func(*Input)) *Input {
	change(in)
	return in
}

func (in *Input) within(low, high float64) *Input {
	return in.with(func(in *Input) { in.Low, in.High = low, high })
}

func (in *Input) usual(low, high float64) *Input {
	return in.with(func(in *Input) { in.Usual = [2]float64{low, high} })
}

func (in *Input) orZero() *Input            { return in.within(0, in.High) }
func (in *Input) required() *Input          { return in.with(func(in *Input) { in.Required = true }) }
func (in *Input) aside() *Input             { return in.with(func(in *Input) { in.Aside = true }) }
func (in *Input) hidden() *Input            { return in.aside().with(func(in *Input) { in.Hidden = true }) }
func (in *Input) micro() *Input             { return in.with(func(in *Input) { in.Micro = true }) }
func (in *Input) whole() *Input             { return in.with(func(in *Input) { in.Whole = true }) }
func (in *Input) under(group string) *Input { return in.with(func(in *Input) { in.Group = group }) }

// from names the study's own value, which may depend on the inputs declared before.
func (in *Input) from(own func() float64) *Input {
	return in.with(func(in *Input) { in.own, in.OwnLabel = own, i18n.T("from the study") })
}

// headed gives a column its unit in English, and the other headings it goes by.
func (in *Input) headed(unit string, aliases ...string) *Input {
	return in.with(func(in *Input) { in.english, in.aliases = unit, aliases })
}

// Scale returns what a value is multiplied by for a person to see.
func (in *Input) Scale() float64 {
	if in.Micro {
		return 1000
	}
	return 1
}

// ShownUnit returns the unit that a person sees.
func (in *Input) ShownUnit() string {
	if in.Micro {
		return i18n.T("µm")
	}
	return in.Unit
}

// Label returns the name, the symbol and the unit that a person sees.
func (in *Input) Label() string { return labelled(in.heading(), in.ShownUnit()) }

func (in *Input) heading() string {
	if in.Verbatim {
		return in.title()
	}
	return i18n.Sentence(in.title())
}

// Short returns the symbol and the unit, for a column or an axis.
func (in *Input) Short() string { return labelled(cmp.Or(in.Symbol, in.Name), in.ShownUnit()) }

func (in *Input) title() string { return strings.TrimSuffix(in.Name+"\u00a0"+in.Symbol, "\u00a0") }

// Text writes the value in use, without its unit.
func (in *Input) Text() string {
	for _, o := range in.Options {
		if o.Value == *in.Value {
			return o.Label
		}
	}
	switch {
	case math.IsNaN(*in.Value):
		return ""
	case in.Check:
		return map[bool]string{true: i18n.T("yes"), false: i18n.T("no")}[*in.Value != 0]
	case in.Origin == Own:
		return i18n.Short(in.Scale() * *in.Value)
	}
	return i18n.Number(in.Scale() * *in.Value)
}

// Possible returns an error that names the input unless it can have a value.
func (in *Input) Possible(v float64) error {
	amount := func(v float64) string { return withUnit(i18n.Number(v*in.Scale()), in.ShownUnit()) }
	switch {
	case in.Whole && v != math.Round(v):
		return in.refuse(i18n.Errorf("%s is %s; it must be a whole number", in.title(), amount(v)))
	case v >= in.Low && v <= in.High && (v == 0 || math.Abs(v) >= tiny*tiny):
		return nil
	case in.Low == tiny && v <= 0:
		return in.refuse(i18n.Errorf("%s is %s; it must be above 0", in.title(), amount(v)))
	case in.Low == 0 && v < 0:
		return in.refuse(i18n.Errorf("%s is %s; it cannot be negative", in.title(), amount(v)))
	case v > in.High && in.High == huge, v > 0 && v < tiny:
		return in.refuse(i18n.Errorf("%s is %s, which no cut can have", in.title(), amount(v)))
	}
	return in.refuse(i18n.Errorf("%s is %s; it must be from %s to %s", in.title(), amount(v), i18n.Number(math.Round(in.Low*1e4)/1e4*in.Scale()), amount(in.High)))
}

// InputError is a refusal that one input is to blame for.
type InputError struct {
	error
	Key study.InputKey
}

func (in *Input) refuse(err error) error { return InputError{err, in.Key} }

// resolve gives the input its typed value, or else the study's own, or else its example.
func (in *Input) resolve(typed study.Inputs) error {
	v, ok := typed[in.Key]
	if *in.Value, in.Origin = in.Default, Example; in.Options != nil {
		for _, o := range in.Options {
			if ok && o.Value == v {
				*in.Value, in.Origin = v, Typed
			}
		}
		return nil
	}
	if ok {
		*in.Value, in.Origin = v, Typed
		return in.Possible(v)
	}
	if v := in.OwnValue(); !math.IsNaN(v) {
		*in.Value, in.Origin = v, Own
	}
	return nil
}

// OwnValue returns the study's own value of the input, or NaN if it has none that is possible.
func (in *Input) OwnValue() float64 {
	if in.own != nil {
		if v := in.own(); in.Possible(v) == nil {
			return v
		}
	}
	return none
}

// Wanted returns the columns of a table as the importer takes them.
func Wanted(columns []*Input) (wanted []importer.Wanted) {
	for _, c := range columns {
		wanted = append(wanted, importer.Wanted{Key: c.Key, Names: append([]string{c.Name, notation.Plain(c.Symbol)}, c.aliases...), Unit: c.english, Optional: !c.Required, Check: c.Possible})
	}
	return wanted
}
