package document

import (
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"

	"cutlab/app/i18n"
)

// paragraphStyle is a named style of a DOCX file.
type paragraphStyle struct {
	id, name      string
	size          vg.Length
	before, after vg.Length
	spacing       vg.Length // between lines, in single spacings; 0 is 1
	indent        vg.Length
	align         string
	heading       bool
	capitals      bool
	outlineLevel  int // of a heading
}

// outsideOutline is the level that keeps a heading out of the word processor's list of contents.
const outsideOutline = 9

var compactStyles = []paragraphStyle{
	{id: "Normal", name: "Normal", size: 11.5, after: 5},
	{id: "Text", name: "Body Text", size: 11.5, after: 5},
	{id: "Note", name: "Note", size: 10, before: 4, after: 4},
	{id: "Title", name: "Title", size: 19, before: 5, after: 8, heading: true, outlineLevel: outsideOutline},
	{id: "Heading1", name: "heading 1", size: 14, before: 16, after: 6, heading: true, outlineLevel: 0},
	{id: "Heading2", name: "heading 2", size: 12, before: 11, after: 4, heading: true, outlineLevel: 1},
	{id: "Caption", name: "caption", size: 10, before: 4, after: 4},
	{id: "Cell", name: "Table cell", size: 9, before: 1, after: 1},
	{id: "Margin", name: "header", size: 10},
}

func (l layout) formalStyles() []paragraphStyle {
	spacing := l.lineSpacing / timesLine
	styles := []paragraphStyle{
		{id: "Normal", name: "Normal", size: l.body, spacing: spacing},
		{id: "Text", name: "Body Text", size: l.body, spacing: spacing, indent: l.indent, align: alignBoth},
		{id: "Note", name: "Note", size: l.aside, spacing: spacing, indent: l.indent, align: alignBoth},
		{id: "Caption", name: "caption", size: l.caption, spacing: spacing},
		{id: "Cell", name: "Table cell", size: l.cells[0], before: 1, after: 1},
		{id: "Margin", name: "header", size: l.aside},
	}

	names := []string{"Title", "heading 1", "heading 2"}
	outlineLevels := []int{outsideOutline, 0, 1}
	for level, form := range l.headings {
		style := paragraphStyle{
			id:           headingStyleIDs[level],
			name:         names[level],
			size:         form.size,
			before:       form.spaceBefore,
			spacing:      spacing,
			heading:      true,
			outlineLevel: outlineLevels[level],
		}
		if level < 2 {
			style.capitals = true
			style.align = alignCentre
		} else {
			style.indent = l.indent
		}
		styles = append(styles, style)
	}
	return styles
}

// headingStyleIDs is indexed by a heading's level.
var headingStyleIDs = []string{"Title", "Heading1", "Heading2"}

func (l layout) docxStyles() string {
	paragraphs := compactStyles
	border := borderColour
	if l.formal {
		paragraphs = l.formalStyles()
		border = "000000"
	}

	styles := defaultStyle()
	for _, style := range paragraphs {
		styles += style.xml()
	}
	return styles + gridStyle(border)
}

func twips(length vg.Length) int { return int(math.Round(float64(length) * twipsPerPoint)) }

func firstLineIndent(indent vg.Length) string {
	return fmt.Sprintf(`<w:ind w:firstLine="%d"/>`, twips(indent))
}

func textSize(size vg.Length) string { return fmt.Sprintf(`<w:sz w:val="%.0f"/>`, float64(2*size)) }

const timesFont = `<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>`

// defaultStyle sets the typeface, and the language in which spelling is checked.
func defaultStyle() string {
	language := "en-GB"
	if i18n.Current() == i18n.Ukrainian {
		language = "uk-UA"
	}
	return `<w:docDefaults><w:rPrDefault><w:rPr>` +
		timesFont +
		`<w:lang w:val="` + language + `"/>` +
		`</w:rPr></w:rPrDefault></w:docDefaults>`
}

func (s paragraphStyle) xml() string {
	const singleSpacing = 240
	paragraph := `<w:widowControl/>` + fmt.Sprintf(`<w:spacing w:before="%d" w:after="%d" w:line="%.0f" `+
		`w:lineRule="auto"/>`, twips(s.before), twips(s.after), float64(singleSpacing*max(1, s.spacing)))
	paragraph += firstLineIndent(s.indent) + s.align

	text := textSize(s.size)
	if s.capitals {
		text = `<w:caps/>` + text
	}
	if s.heading {
		paragraph = keepWithNext + paragraph + fmt.Sprintf(`<w:outlineLvl w:val="%d"/>`, s.outlineLevel)
		text = timesFont + boldText + text // unless a heading names it, LibreOffice sets it in its own typeface
	}

	return `<w:style w:type="paragraph" w:styleId="` + s.id + `">` +
		`<w:name w:val="` + s.name + `"/><w:qFormat/>` +
		`<w:pPr>` + paragraph + `</w:pPr>` +
		`<w:rPr>` + text + `</w:rPr>` +
		`</w:style>`
}

// gridStyle is the style of every table.
func gridStyle(colour string) string {
	var borders string
	for _, side := range []string{"top", "left", "bottom", "right", "insideH", "insideV"} {
		borders += `<w:` + side + ` w:val="single" w:sz="4" w:color="` + colour + `"/>`
	}

	return `<w:style w:type="table" w:styleId="Grid"><w:name w:val="Table Grid"/><w:tblPr>` +
		`<w:tblBorders>` + borders + `</w:tblBorders>` +
		`<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>` +
		`</w:tblPr></w:style>`
}
