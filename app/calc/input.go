package calc

import (
	"cmp"
	"math"

	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// Input declares an input, or a column of measurements. Its flag, its field
// and its row in the report all come from here. It is a number, unless it has
// Options or is a Tick.
type Input struct {
	Group  string // a heading in the form, above this input
	Key    study.InputKey
	Name   string
	Symbol string // in which P_{z} is a subscript
	Unit   string
	Value  *float64 // where the calculator reads it; a column needs none

	Default  float64 // None if there is none
	Limits   Range   // what is possible; if it is not set, any number above 0
	Usual    Range   // the slider's range; if it is not set, there is no slider
	Options  []Option
	Tick     bool // a tick box: 0 or 1
	Whole    bool
	Required bool // a command needs its flag, unless it is given a study; a row needs its cell

	// Own returns the study's own value, or None. It may read the inputs declared before this one.
	Own      func() float64
	OwnLabel string // says where that value comes from, if not just "from the study"

	Unreported bool   // it only arranges the view, and stays out of the report
	Hidden     bool   // it is set by a tool, and has no field, flag or row in the report
	Verbatim   bool   // its name is the user's, and keeps its letter case
	Microns    bool   // it is kept in mm, and shown in µm
	Materials  bool   // the lists of materials stand above it in the form
	HelpPrefix string // goes before its name in the command's help, which has no headings

	// An imported table may head a column by its key, name or symbol, or by these.
	Aliases     []string
	EnglishUnit string // a column in another unit of the same kind is converted to this

	Origin Origin // of Value; the frame sets it
}

// Option is one of the values of an input that is chosen from a list.
type Option struct {
	Flag  string // on the command line
	Label string
	Value float64 // stored in studies
}

// Origin is where an input's value came from.
type Origin int

// The origins.
const (
	Example Origin = iota // the declaration's default
	Typed
	Own // the study's own measurement or set-up
)

// Range is the numbers from Low to High, both included.
type Range struct{ Low, High float64 }

// Between returns a range.
func Between(low, high float64) Range { return Range{Low: low, High: high} }

// Clamp returns the number of the range that is nearest to v.
func (r Range) Clamp(v float64) float64 { return min(max(v, r.Low), r.High) }

// The bounds of a positive input: far past any cut, and safe to square.
const (
	Tiny = 1e-6
	Huge = 1e6
)

// Negligible is the size under which a number is only the rounding of a zero.
const Negligible = Tiny * Tiny

// The limits of inputs that have only a sign, or not even that.
var (
	NotNegative = Between(0, Huge)
	AnyNumber   = Between(-Huge, Huge)
)

// complete fills in what follows from the declaration.
func (in *Input) complete() {
	in.Symbol = notation.Formula(in.Symbol)
	in.Unreported = in.Unreported || in.Hidden
	if in.Own != nil && in.OwnLabel == "" {
		in.OwnLabel = i18n.T("from the study")
	}
}

// Bounds returns the range of the possible values.
func (in *Input) Bounds() Range {
	if in.Tick {
		return Between(0, 1)
	}
	return cmp.Or(in.Limits, Between(Tiny, Huge))
}

// Possible returns an error that names the input unless it can have a value.
func (in *Input) Possible(v float64) error {
	bounds := in.Bounds()
	notWhole := (in.Whole || in.Tick) && v != math.Round(v)
	within := v >= bounds.Low && v <= bounds.High
	negligible := v != 0 && math.Abs(v) < Negligible
	if within && !notWhole && !negligible {
		return nil
	}

	name := in.title()
	value := in.amount(v)
	var err error
	switch {
	case notWhole:
		err = i18n.Errorf("%s is %s; it must be a whole number", name, value)
	case bounds.Low == Tiny && v <= 0:
		err = i18n.Errorf("%s is %s; it must be above 0", name, value)
	case bounds.Low == 0 && v < 0:
		err = i18n.Errorf("%s is %s; it cannot be negative", name, value)
	case bounds.High == Huge && v > Huge, v > 0 && v < Tiny:
		err = i18n.Errorf("%s is %s, which no cut can have", name, value)
	default:
		low := math.Round(bounds.Low*1e4) / 1e4 // so that Tiny reads as 0
		err = i18n.Errorf("%s is %s; it must be from %s to %s",
			name, value, i18n.Number(low*in.Scale()), in.amount(bounds.High))
	}
	return InputError{error: err, Key: in.Key}
}

// resolve gives the input its typed value, or else the study's own, or else its default.
func (in *Input) resolve(entered study.Inputs) error {
	in.set(in.Default, Example)
	value, typed := entered[in.Key]

	if in.Options != nil {
		if _, listed := in.option(value); typed && listed {
			in.set(value, Typed)
		}
		return nil
	}
	if typed {
		in.set(value, Typed)
		return in.Possible(value)
	}
	if own := in.OwnValue(); Known(own) {
		in.set(own, Own)
	}
	return nil
}

// Chosen returns the option that some entries choose, or else the default. It
// is for a declaration whose later inputs depend on the choice.
func (in *Input) Chosen(entered study.Inputs) float64 {
	value, typed := entered[in.Key]
	if _, listed := in.option(value); typed && listed {
		return value
	}
	return in.Default
}

func (in *Input) set(value float64, origin Origin) {
	*in.Value = value
	in.Origin = origin
}

func (in *Input) option(value float64) (o Option, listed bool) {
	for _, o := range in.Options {
		if o.Value == value {
			return o, true
		}
	}
	return Option{}, false
}

// OwnValue returns the study's own value of the input, or None if it has none that is possible.
func (in *Input) OwnValue() float64 {
	if in.Own == nil {
		return None
	}
	value := in.Own()
	if in.Possible(value) != nil {
		return None
	}
	return value
}

// Scale returns what a value is multiplied by for a person to see.
func (in *Input) Scale() float64 {
	if in.Microns {
		return unit.MicronsPerMM
	}
	return 1
}
