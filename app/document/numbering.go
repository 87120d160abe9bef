package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/notation"
)

// Number stands in an Intro for the number of its table or figure.
const Number = "\ue010"

// labelKind is what is counted. Its value names the sequence in a DOCX file.
type labelKind string

const (
	tableLabel    labelKind = "Table"
	figureLabel   labelKind = "Figure"
	equationLabel labelKind = "Equation"
)

// label is the number of a table, a figure or a formula. The zero label is none.
type label struct {
	kind   labelKind
	number int
}

// citation is a paragraph that has a label's number in the place of Number.
type citation struct {
	text  string
	label label
	lead  bool // it follows a heading, so it stays on the page of its table
}

// fill puts the label's number into a text.
func (l label) fill(text string) string {
	return strings.Replace(text, Number, strconv.Itoa(l.number), 1)
}

// continuation is the line over a later part of a table.
func (l label) continuation() string { return i18n.T("Table %d, continued", l.number) }

// captionOf returns a caption with Number in it.
func (l layout) captionOf(kind labelKind, title string) string {
	name := i18n.T("Figure %s", Number)
	if kind == tableLabel {
		name = i18n.T("Table %s", Number)
	}
	if l.formal {
		return name + " – " + title
	}
	return name + ". " + title
}

// numberer prepares blocks for a format with pages.
type numberer struct {
	blocks []Block
	counts map[labelKind]int
}

// numbered returns the blocks with their labels, a citation before each table
// and figure that has a caption, and each set of formulas tied together.
func (d Document) numbered() []Block {
	n := numberer{counts: map[labelKind]int{}}
	for _, block := range d.Blocks {
		switch b := block.(type) {
		case Paragraph:
			b.Text = notation.TrueMinus(b.Text)
			b.Lead = b.Lead || strings.HasSuffix(b.Text, ":")
			n.blocks = append(n.blocks, b)
		case Formula:
			n.addFormula(b, d.Style == DSTU)
		case Table:
			n.addTable(b)
		case Figures:
			n.addFigures(b)
		default:
			n.blocks = append(n.blocks, b)
		}
	}
	return n.blocks
}

func (n *numberer) next(kind labelKind) label {
	n.counts[kind]++
	return label{kind: kind, number: n.counts[kind]}
}

func (n *numberer) addFormula(f Formula, numbered bool) {
	if last := len(n.blocks) - 1; last >= 0 {
		switch previous := n.blocks[last].(type) {
		case Formula:
			previous.tied = true
			n.blocks[last] = previous
		case Paragraph:
			previous.Lead = true
			n.blocks[last] = previous
		}
	}

	f.Text = notation.TrueMinus(f.Text)
	if numbered {
		f.label = n.next(equationLabel)
	}
	n.blocks = append(n.blocks, f)
}

func (n *numberer) addTable(t Table) {
	if len(t.Rows) == 0 {
		return
	}

	t.Caption = notation.TrueMinus(t.Caption)
	t.Head = withTrueMinus(t.Head)
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = withTrueMinus(row)
	}

	if t.continues {
		t.label = label{kind: tableLabel, number: n.counts[tableLabel]}
	}
	if t.Caption != "" {
		t.label = n.next(tableLabel)
		intro := cmp.Or(t.Intro, i18n.T("The values are in table %s.", Number))
		n.blocks = append(n.blocks, citation{text: notation.TrueMinus(intro), label: t.label, lead: n.afterHeading()})
	}
	n.blocks = append(n.blocks, t)
}

func (n *numberer) afterHeading() bool {
	if len(n.blocks) == 0 {
		return false
	}
	_, isHeading := n.blocks[len(n.blocks)-1].(Heading)
	return isHeading
}

func withTrueMinus(cells []string) (changed []string) {
	for _, cell := range cells {
		changed = append(changed, notation.TrueMinus(cell))
	}
	return changed
}

// addFigures puts the citation above all the rows that share the caption.
func (n *numberer) addFigures(f Figures) {
	if f.Caption != "" {
		f.Caption = notation.TrueMinus(f.Caption)
		f.label = n.next(figureLabel)
		first := len(n.blocks)
		for first > 0 && isRowWithoutCaption(n.blocks[first-1]) {
			first--
			row, _ := n.blocks[first].(Figures)
			row.tied = true
			n.blocks[first] = row
		}

		intro := cmp.Or(f.Intro, i18n.T("The graph is in figure %s.", Number))
		n.blocks = slices.Insert(n.blocks, first, Block(citation{text: intro, label: f.label}))
	}
	n.blocks = append(n.blocks, f)
}

func isRowWithoutCaption(block Block) bool {
	row, isFigures := block.(Figures)
	return isFigures && row.Caption == ""
}
