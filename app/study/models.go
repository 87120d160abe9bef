package study

import (
	"maps"
	"slices"
)

// ModelKey names a calculator of the Models tab.
type ModelKey string

// InputKey names an input of a calculator. It is also the input's flag.
type InputKey string

// Inputs holds the values of some inputs.
type Inputs map[InputKey]float64

// Model is what the user has entered in a calculator. An input that is absent
// takes the study's own value, or else the calculator's example.
type Model struct {
	Inputs  Inputs   `json:"inputs"`
	Rows    []Inputs `json:"rows,omitempty"` // measurements
	Picture Picture  `json:"picture,omitzero"`
}

// Picture is an image file that the study holds.
type Picture struct {
	Attachment string `json:"attachment"`
	Name       string `json:"name"`
	Simulated  bool   `json:"simulated,omitempty"`
}

// Set gives an input a value, or with nil takes it away.
func (i *Inputs) Set(key InputKey, value *float64) {
	if *i == nil {
		*i = Inputs{}
	}
	delete(*i, key)
	if value != nil {
		(*i)[key] = *value
	}
}

// Clone returns a copy that can be changed.
func (m Model) Clone() Model {
	m.Inputs = maps.Clone(m.Inputs)
	m.Rows = slices.Clone(m.Rows)
	for i, row := range m.Rows {
		m.Rows[i] = maps.Clone(row)
	}
	return m
}

// SetModel keeps a calculator's entries.
func (d *Data) SetModel(key ModelKey, m Model) {
	if d.Models == nil {
		d.Models = map[ModelKey]Model{}
	}
	m.Rows = slices.DeleteFunc(m.Rows, func(row Inputs) bool { return len(row) == 0 })
	d.Models[key] = m
}
