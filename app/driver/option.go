package driver

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"cutlab/app/i18n"
)

// Option is one thing that the user may set. The row of the device dialog and the
// flag of record both come from it.
type Option struct {
	Label string // in the dialog; empty leaves it out
	Flag  string // of record, without its dashes; empty for none. Drivers may share one.
	Help  string // of the flag
	// Fresh makes record start from the usual value, and not from the one chosen in
	// the dialog, so that a script does the same on every computer.
	Fresh bool
	Field Field
}

// Field is an option's value: a Pick, Number, Whole, Switch, Text or File. Its
// methods are those of a command's flag.
type Field interface {
	String() string
	Set(text string) error
	Type() string
}

// Value is where a field is kept.
type Value[T any] struct {
	Get func() T
	Put func(T)
}

// At keeps a value in a field of the Settings.
func At[T any](field *T) Value[T] {
	return Value[T]{
		Get: func() T { return *field },
		Put: func(value T) { *field = value },
	}
}

// Own keeps a value of the driver's own in the settings, under a name.
func Own[T any](s *Settings, name string, usual T) Value[T] {
	get := func() T {
		var value T
		if json.Unmarshal(s.Own[name], &value) != nil {
			return usual
		}
		return value
	}
	put := func(value T) {
		own := map[string]json.RawMessage{} // copies of the settings share the old map
		maps.Copy(own, s.Own)
		own[name], _ = json.Marshal(value) // no Field holds what JSON cannot
		s.Own = own
	}
	return Value[T]{Get: get, Put: put}
}

// Number is a number from 0 up.
type Number struct {
	Value[float64]
}

// largestNumber keeps the arithmetic on an option finite.
const largestNumber = 1e12

func (n Number) Type() string   { return "float" }
func (n Number) String() string { return strconv.FormatFloat(n.Get(), 'g', -1, 64) }

func (n Number) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0 && value < largestNumber) {
		return i18n.Errorf("“%s” is not a number from 0 up", text)
	}
	n.Put(value)
	return nil
}

// Pick is one of a few numbers.
type Pick struct {
	Value[float64]
	Values []float64
	Name   func(value float64) string
	Open   bool // the flag takes other numbers too
}

func (p Pick) Type() string   { return "float" }
func (p Pick) String() string { return Number{p.Value}.String() }

func (p Pick) Set(text string) error {
	var value float64
	if err := (Number{At(&value)}).Set(text); err != nil {
		return err
	}
	if !p.Open && !slices.Contains(p.Values, value) {
		return i18n.Errorf("“%s” is not one of %s", text, i18n.List(p.Values))
	}
	p.Put(value)
	return nil
}

// Whole is a whole number from 0 up.
type Whole struct {
	Value[uint64]
}

func (w Whole) Type() string   { return "uint" }
func (w Whole) String() string { return strconv.FormatUint(w.Get(), 10) }

func (w Whole) Set(text string) error {
	value, err := strconv.ParseUint(text, 0, 64)
	if err != nil {
		return i18n.Errorf("“%s” is not a whole number from 0 up", text)
	}
	w.Put(value)
	return nil
}

// Switch is on or off.
type Switch struct {
	Value[bool]
}

func (s Switch) Type() string   { return "bool" }
func (s Switch) String() string { return strconv.FormatBool(s.Get()) }

func (s Switch) Set(text string) error {
	on, err := strconv.ParseBool(text)
	if err != nil {
		return i18n.Errorf("“%s” is neither true nor false", text)
	}
	s.Put(on)
	return nil
}

// Text is a line of text.
type Text struct {
	Value[string]
	Check func(text string) error // may be nil
}

func (t Text) Type() string   { return "string" }
func (t Text) String() string { return t.Get() }

func (t Text) Set(text string) error {
	if t.Check != nil {
		if err := t.Check(text); err != nil {
			return err
		}
	}
	t.Put(text)
	return nil
}

// File is the path of a file to read.
type File struct {
	Value[string]
	Title string // of the file browser
	Hint  string // shown while the path is empty
	// Made, if set, is a file that the program can write for the user.
	Made *MadeFile
}

// MadeFile is a file that a button of the dialog writes into the data folder.
type MadeFile struct {
	Button string
	Name   string
	Write  func(path string) error
}

func (f File) Type() string   { return "string" }
func (f File) String() string { return f.Get() }

func (f File) Set(path string) error {
	f.Put(path)
	return nil
}

// PaceOption is the speed of a signal that need not come in real time.
func PaceOption(s *Settings, offered ...float64) Option {
	name := func(pace float64) string {
		if pace == 0 {
			return i18n.T("as fast as it is read")
		}
		return i18n.Number(pace)
	}
	return Option{
		Label: i18n.T("Speed, times real time"),
		Flag:  "speed",
		Help:  i18n.T("times real time; 0 is as fast as it is read"),
		Fresh: true,
		Field: Pick{Value: At(&s.Pace), Values: offered, Name: name, Open: true},
	}
}
