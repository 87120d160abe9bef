package calc

import (
	"math"
	"slices"
	"strings"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
	"cutlab/app/study"
)

// Case is a calculator with its inputs given values.
type Case struct {
	Calculator
	Lab     *Lab
	Entries study.Model // what the user has entered

	// Calculator.Declare sets these.
	Inputs       []*Input
	Columns      []*Input           // of the table of measurements, if it has one
	RowsHint     string             // what to enter in that table
	RowsImported func(*study.Model) // changes the entries once that table is imported; may be nil
	Buttons      []Button           // offered whatever the result is
	Solve        func() error       // fills in the Result, once every input has a possible value

	Result
	nextGroup string // the heading of the next quantity
}

// Input returns the input with a key, or nil.
func (k *Case) Input(key study.InputKey) *Input {
	for _, in := range k.Inputs {
		if in.Key == key {
			return in
		}
	}
	return nil
}

// Refuse returns an error that blames the input with a key.
func (k *Case) Refuse(key study.InputKey, err error) error {
	return InputError{error: err, Key: key}
}

// Quantity returns the value of the quantity with a key, or None.
func (k *Case) Quantity(key string) float64 {
	i := slices.IndexFunc(k.Quantities, func(q Quantity) bool { return q.Key == key })
	if i < 0 || k.Err != nil {
		return None
	}
	return k.Quantities[i].Value
}

// CompleteRows returns the complete rows of measurements, and warns of the others.
func (k *Case) CompleteRows() []study.Inputs {
	var complete []study.Inputs
	for _, row := range k.Entries.Rows {
		if k.isComplete(row) {
			complete = append(complete, row)
		}
	}

	if leftOut := len(k.Entries.Rows) - len(complete); leftOut > 0 {
		k.Warn(i18n.T("Rows of measurements that are not complete, and are left out: %d.", leftOut))
	}
	return complete
}

// isComplete reports whether a row has every required cell, and no impossible one.
func (k *Case) isComplete(row study.Inputs) bool {
	for _, column := range k.Columns {
		value, filled := row[column.Key]
		if !filled && column.Required {
			return false
		}
		if filled && column.Possible(value) != nil {
			return false
		}
	}
	return true
}

// Group puts a heading above the next quantity.
func (k *Case) Group(heading string) { k.nextGroup = heading }

// Add adds a number to the result. In its symbol, P_{z} is a subscript.
func (k *Case) Add(key, name, symbol string, value float64, unit string) {
	k.AddQuantity(Quantity{Key: key, Name: name, Symbol: Symbol(symbol), Value: value, Unit: unit})
}

// AddMicrons adds a length that is in mm in the JSON, and in µm for a person.
func (k *Case) AddMicrons(key, name, symbol string, millimetres float64) {
	k.AddQuantity(Quantity{Key: key, Name: name, Symbol: Symbol(symbol), Value: millimetres, Microns: true})
}

// AddQuantity adds any quantity to the result.
func (k *Case) AddQuantity(q Quantity) {
	q.Group = k.nextGroup
	k.nextGroup = ""
	k.Quantities = append(k.Quantities, q)
}

// Symbol sets the subscripts of a quantity's symbol, and keeps it on one line.
func Symbol(text string) string { return notation.Formula(Unbroken(text)) }

// Unbroken returns a text whose spaces do not break a line.
func Unbroken(text string) string { return strings.ReplaceAll(text, " ", noBreakSpace) }

// AddView adds a view that has only graphs.
func (k *Case) AddView(name string, graphs func() []figure.Graph) {
	k.Views = append(k.Views, View{Name: name, Graphs: graphs})
}

// Offer adds a button that edits the study.
func (k *Case) Offer(label string, edit func(*study.Data) error) {
	k.Offers = append(k.Offers, Button{
		Label: label,
		Press: func(w Window) { w.Edit(edit) },
	})
}

// Warn adds a warning.
func (k *Case) Warn(sentence string) { k.Warnings = append(k.Warnings, sentence) }

// roundingSlack is the share of a range by which a value at its end may miss it through rounding.
const roundingSlack = 1e-9

// WarnOutside warns if a value is not within the range that a fit rests on.
func (k *Case) WarnOutside(symbol string, value float64, r Range, fit string) {
	slack := roundingSlack * (r.High - r.Low)
	if value < r.Low-slack || value > r.High+slack {
		k.Warn(i18n.T("%s = %s is outside the range of %s, %s to %s.",
			notation.Formula(symbol), i18n.Short(value), fit, i18n.Short(r.Low), i18n.Short(r.High)))
	}
}

// WarnOutsideLaw warns of the levels at which the study's law of Pz was not measured.
// The study must have that law.
func (k *Case) WarnOutsideLaw(levels study.Levels) {
	fit := k.Lab.law(study.Pz)
	for _, f := range study.Order(levels) {
		if low, high, measured := fit.Range(f); measured {
			k.WarnOutside(f.Symbol(), levels[f], Between(low, high), i18n.T("the study's law"))
		}
	}
}

// None stands for a value that is not there. It is NaN, so test for it with Known.
var None = math.NaN()

// Known reports whether a value is a finite number.
func Known(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// OrNone returns an optional value, or None.
func OrNone(v *float64) float64 {
	if v == nil {
		return None
	}
	return *v
}

// ValueOr returns an entered value, or a fallback if there is none.
func ValueOr(entered study.Inputs, key study.InputKey, fallback float64) float64 {
	if v, filled := entered[key]; filled {
		return v
	}
	return fallback
}
