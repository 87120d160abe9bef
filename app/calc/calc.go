// Package calc is the calculators of the Models tab. Each declares its inputs
// once, and its command, its form and its section of the report come from that.
// It is part of the CutLab program, not a library.
//
// The keys of calculators, inputs and options are stored in studies, and those
// of inputs and quantities are flags and JSON names: never change one.
package calc

import (
	"cmp"
	"io"
	"math"
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/edge"
)

// Topic is a group of calculators.
type Topic int

// The topics, in the order of the Models tab.
const (
	Surfaces Topic = iota
	Chip
	Vibration
	Temperature
	RoundedEdge
)

// Topics returns the topics' names.
func Topics() []string {
	return []string{i18n.T("Response surfaces"), i18n.T("Chip compression"), i18n.T("Vibration turning"), i18n.T("Milling temperature"), i18n.T("Rounded edge")}
}

// Page returns the name of the topic's page in the manual.
func (t Topic) Page() string {
	return [...]string{"experiments", "chip", "vibration", "temperature", "rounded-edge"}[t]
}

// Calculator is one model.
type Calculator struct {
	Key        study.ModelKey // also its command
	Topic      Topic
	Name       string // short, within its topic
	Title      string
	Caveat     string // the source, what is rebuilt, and what is not claimed
	Experiment int    // the ID of a surface's experiment

	declare func(*Case)
}

// Fixed returns the calculators that every study has.
func Fixed() []Calculator {
	return []Calculator{chipByWeight(), chipByThickness(), chipModel(), chipCoolant(), vibrationTurning(), milling(), steadyCut(), interruptedCut(), edgeRadius(), edgeForces(), edgeTurning()}
}

// Find returns the one of the Fixed calculators that has a key.
func Find(key study.ModelKey) Calculator {
	all := Fixed()
	return all[slices.IndexFunc(all, func(c Calculator) bool { return c.Key == key })]
}

// All returns a calculator for each response of the study's experiments, and then the Fixed ones.
func All(d *study.Data) []Calculator { return append(surfaces(d), Fixed()...) }

// Case is a calculator with its inputs given values.
type Case struct {
	Calculator
	Lab      *Lab
	Entries  study.Model
	Inputs   []*Input
	Columns  []*Input // of the table of measurements, if it has one
	RowsHint string   // what to enter in that table
	// Tangential returns the pass that the calculator of TurningKey describes, for a rig to make.
	Tangential func() (edge.Pass, edge.Cut, error)
	Result

	solve         func() error
	compressionAt func(study.Levels) float64 // of the chip model, when it is the study's own
}

// Result is what a calculator found. After an error, it holds what can still be shown.
type Result struct {
	Err        error
	Verdict    string // what it means, in a sentence or two
	Adverse    bool   // the verdict is bad news
	Quantities []Quantity
	Warnings   []string
	Views      []View
	Actions    []Action
	Simulated  bool
	Surface    *analysis.Surface // of a calculator of the topic Surfaces
}

// NeedsError says what a calculator is waiting for. Nothing is wrong with what it has.
type NeedsError struct{ error }

// Quantity is a result or a step towards one.
type Quantity struct {
	Key                string // in JSON, where a dot nests it; empty keeps it out
	Name, Symbol, Unit string
	Value              float64
	Series             []float64 // in place of Value, if it is a list
	Words              string    // in place of Value, if it is not one number
	Group              string    // a heading, above this quantity
	Micro              bool      // it is in mm, and shown in µm
}

// Table is rows of text.
type Table struct {
	Caption string
	Head    []string
	Rows    [][]string
	Words   int // the columns, from the left, that are not numbers
}

// View is what is shown at one time beside the numbers.
type View struct {
	Name     string
	Graphs   func() []figure.Graph // drawn only when they are looked at; may be nil
	Formulas []string
	Tables   []Table
	Sheet    bool // the table of measurements is edited here
	Tools    []Tool
	Apart    bool // it owes nothing to the study's data, simulated or not
}

// Figures returns the view's graphs, labelled if their data is simulated.
func (v View) Figures(simulated bool) (graphs []figure.Graph) {
	if v.Graphs != nil {
		graphs = v.Graphs()
	}
	for i := range graphs {
		graphs[i].Simulated = simulated && !v.Apart
	}
	return graphs
}

// Tool turns a drag on a view's first graph into entries. A click is a drag that goes nowhere.
type Tool struct {
	Name, Hint string
	Box        bool // the drag spans a rectangle, not a line
	Apply      func(m *study.Model, from, to figure.Point)
}

// Action is a button: an edit of the study, or else an export as CSV.
type Action struct {
	Label  string
	Edit   func(*study.Data) error
	Export func(io.Writer) error
}

// Declare returns the calculator's inputs, with the values that some entries give them.
func (c Calculator) Declare(lab *Lab, entries study.Model) *Case {
	k := &Case{Calculator: c, Lab: lab, Entries: entries}
	c.declare(k)
	for _, in := range k.Inputs {
		k.Err = cmp.Or(k.Err, in.resolve(entries.Inputs))
	}
	return k
}

// Solve is Declare with the result.
func (c Calculator) Solve(lab *Lab, entries study.Model) *Case {
	k := c.Declare(lab, entries)
	if k.Err == nil {
		k.Err = k.solve()
	}
	return k
}

// Input returns the input with a key, or nil.
func (k *Case) Input(key study.InputKey) *Input {
	if i := slices.IndexFunc(k.Inputs, func(in *Input) bool { return in.Key == key }); i >= 0 {
		return k.Inputs[i]
	}
	return nil
}

// Quantity returns the value of the quantity with a key, or NaN.
func (k *Case) Quantity(key string) float64 {
	if i := slices.IndexFunc(k.Quantities, func(q Quantity) bool { return q.Key == key }); i >= 0 && k.Err == nil {
		return k.Quantities[i].Value
	}
	return none
}

// Reported reports whether the report has the calculator unless the user says
// otherwise: a surface always, and the others once something is entered in them.
func (c Calculator) Reported(d *study.Data) bool {
	m := d.Models[c.Key]
	return c.Topic == Surfaces || len(m.Inputs) > 0 || len(m.Rows) > 0 || m.Picture != study.Picture{}
}

// changing returns an action that changes the calculator's own entries.
func (k *Case) changing(label string, change func(*study.Model)) Action {
	return Action{Label: label, Edit: func(d *study.Data) error {
		m := d.Models[k.Key]
		change(&m)
		d.SetModel(k.Key, m)
		return nil
	}}
}

// rows returns the complete rows of measurements, and warns of the others.
func (k *Case) rows() (complete []study.Inputs) {
	for _, row := range k.Entries.Rows {
		if !slices.ContainsFunc(k.Columns, func(c *Input) bool {
			v, filled := row[c.Key]
			return c.Required && !filled || filled && c.Possible(v) != nil
		}) {
			complete = append(complete, row)
		}
	}
	if left := len(k.Entries.Rows) - len(complete); left > 0 {
		k.warn(i18n.T("Rows of measurements that are not complete, and are left out: %d.", left))
	}
	return complete
}

func (k *Case) warn(sentence string) { k.Warnings = append(k.Warnings, sentence) }

func (k *Case) view(name string, graphs func() []figure.Graph) {
	k.Views = append(k.Views, View{Name: name, Graphs: graphs})
}

// cell returns a row's value in a column, or a fallback if the cell is empty.
func cell(row study.Inputs, key study.InputKey, otherwise float64) float64 {
	if v, filled := row[key]; filled {
		return v
	}
	return otherwise
}

func known(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func given(v *float64) float64 { return *cmp.Or(v, &none) }
