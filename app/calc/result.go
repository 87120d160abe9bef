package calc

import (
	"io"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/study"
)

// Result is what a calculator found. After an error, it holds what can still be shown.
type Result struct {
	Err        error
	Verdict    string // what it means, in a sentence or two
	Adverse    bool   // the verdict is bad news
	Quantities []Quantity
	Warnings   []string
	Views      []View
	Offers     []Button // what can be done with this result
	Simulated  bool     // it rests on simulated data

	// Export writes the file of the command's --out. See Calculator.ExportHelp.
	Export func(io.Writer) error

	// These are for other calculators to build on. Each may be nil.
	Surface *analysis.Surface          // the response surface that was fitted
	Predict func(study.Levels) float64 // the main quantity, with some levels changed
}

// NeedsError says what a calculator is waiting for. Nothing is wrong with what it has.
type NeedsError struct{ error }

// Needs marks an error as a request for more data.
func Needs(request error) error { return NeedsError{request} }

// InputError is a refusal that one input is to blame for.
type InputError struct {
	error
	Key study.InputKey
}

// Quantity is a result or a step towards one.
type Quantity struct {
	Key     string // in JSON, where a dot nests it; empty keeps it out
	Name    string
	Symbol  string
	Unit    string
	Value   float64
	Series  []float64 // in place of Value, if it is a list
	Words   string    // in place of Value, if it is not one number
	Group   string    // a heading, above this quantity
	Microns bool      // it is in mm, and shown in µm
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
	Name        string
	Graphs      func() []figure.Graph // at most four, drawn only when they are looked at; may be nil
	Formulas    []string
	Tables      []Table
	Sheet       bool // the table of measurements is edited here
	Tools       []Tool
	Independent bool // it uses none of the study's data, so it is never labelled as simulated
}

// Figures returns the view's graphs, labelled if their data is simulated.
func (v View) Figures(simulated bool) []figure.Graph {
	if v.Graphs == nil {
		return nil
	}
	graphs := v.Graphs()
	for i := range graphs {
		graphs[i].Simulated = simulated && !v.Independent
	}
	return graphs
}

// Tool turns a drag on a view's first graph into entries. A click is a drag that ends where it began.
type Tool struct {
	Name  string
	Hint  string
	Box   bool // the drag spans a rectangle, not a line
	Apply func(entries *study.Model, from, to figure.Point)
}
