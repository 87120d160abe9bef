// Package document is a document free of any file format, and its writers.
// It is part of the CutLab program, not a library.
package document

import "cutlab/app/figure"

// Document is a report, free of any file format. Its strings are in notation.
type Document struct {
	Title     string
	Simulated bool // every page must say so
	Blocks    []Block
}

// Block is a Heading, Paragraph, Formula, Table, Figures, Ruled, Signatures,
// Cover or PageBreak.
type Block interface{ layOut(*typesetter) }

// Heading starts a part. Level 0 is the title.
type Heading struct {
	Level int
	Text  string
}

// Tone is the weight of a paragraph.
type Tone int

// The tones.
const (
	Normal Tone = iota
	Strong
	Aside
)

// Paragraph is running text.
type Paragraph struct {
	Text string
	Tone Tone
	Lead bool // it stays on the page of what follows
}

// Formula is a line set apart.
type Formula struct {
	Text   string
	Strong bool
}

// Table is rows of cells. Without Head it is a list of names and values.
type Table struct {
	Caption string
	Head    []string
	Rows    [][]string
	Words   int  // the number of columns, from the left, that hold words and not numbers
	Total   bool // the last row is sums
	Form    bool // the cells are boxes to write in
}

// Figures is figures side by side.
type Figures struct {
	Caption string
	Items   []figure.Figure
	Height  float64 // points
}

// Cover is a title page.
type Cover struct {
	Above       []string // the institution and the department
	Logo        []byte   // PNG; may be empty
	Kind, Title string
	People      []string
	Date        string
}

// PageBreak starts a new page.
type PageBreak struct{}

// Ruled is empty lines to write on.
type Ruled struct{ Lines int }

// Signatures is the date and the places to sign.
type Signatures struct {
	Date   string
	People []Person
}

// BlankLine is a short stretch of line to write on.
const BlankLine = "______"

// Person is someone who signs.
type Person struct{ Role, Name string }
