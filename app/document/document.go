// Package document describes a document and a workbook in no file format, and
// writes them as PDF, DOCX and XLSX. It knows nothing of what they say.
// It is part of the CutLab program, not a library.
package document

import (
	"strings"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// program is the name by which a file says what made it.
const program = "CutLab"

// Document is a report, free of any file format. Its strings are in notation.
type Document struct {
	Title, Author string
	Style         Style
	Notice        string // a warning that stands at the head of every page; may be empty
	Blocks        []Block
}

// Block is a Heading, Paragraph, Formula, Table, Figures, Ruled, Signatures,
// Cover or PageBreak.
type Block interface{ isBlock() }

func (Heading) isBlock()    {}
func (Paragraph) isBlock()  {}
func (Formula) isBlock()    {}
func (Table) isBlock()      {}
func (Figures) isBlock()    {}
func (Ruled) isBlock()      {}
func (Signatures) isBlock() {}
func (Cover) isBlock()      {}
func (PageBreak) isBlock()  {}
func (citation) isBlock()   {}

// Heading starts a part. Level 0 is the title, 1 a section and 2 a part of one.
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
	// Stacked asks for built-up fractions and radicals where the format has them. Every / must then
	// divide all that stands before it by all that follows, as far as a space outside brackets.
	Stacked bool

	label label
	tied  bool // it stays on the page of what follows
}

// Figures is figures side by side.
type Figures struct {
	Intro   string // the sentence that cites it by Number; empty gives a plain one
	Caption string
	Items   []figure.Figure
	Height  float64 // points

	label label
	tied  bool // it stays on the page of the next row, whose caption it shares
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

// Person is someone who signs.
type Person struct{ Role, Name string }

// BlankLine is a short stretch of line to write on.
const BlankLine = "______"

func (s Signatures) dateLine() string { return i18n.T("Date: %s", s.Date) }

// signatureLine is a person's place to sign, for a format that draws no lines.
func (p Person) signatureLine() string {
	return p.Role + "   " + strings.Repeat(BlankLine, 4) + "   " + p.Name
}
