package document

import (
	"fmt"

	"cutlab/app/i18n"
)

// paragraphStyle is a named style of a DOCX file.
type paragraphStyle struct {
	id, name      string
	size          int // half-points
	before, after int // twentieths of a point
	heading       bool
	outlineLevel  int // of a heading
}

// outsideOutline is the level that keeps a heading out of the word processor's list of contents.
const outsideOutline = 9

var paragraphStyles = []paragraphStyle{
	{id: "Normal", name: "Normal", size: 23, after: 100},
	{id: "Title", name: "Title", size: 38, before: 100, after: 160, heading: true, outlineLevel: outsideOutline},
	{id: "Heading1", name: "heading 1", size: 28, before: 320, after: 120, heading: true, outlineLevel: 0},
	{id: "Heading2", name: "heading 2", size: 24, before: 220, after: 80, heading: true, outlineLevel: 1},
	{id: "Caption", name: "caption", size: 20, before: 80, after: 80},
	{id: "Cell", name: "Table cell", size: 18, before: 20, after: 20},
}

// headingStyleIDs is indexed by a heading's level.
var headingStyleIDs = []string{"Title", "Heading1", "Heading2"}

func docxStyles() string {
	styles := defaultStyle()
	for _, style := range paragraphStyles {
		styles += style.xml()
	}
	return styles + gridStyle()
}

// defaultStyle sets the typeface, and the language in which spelling is checked.
func defaultStyle() string {
	language := "en-GB"
	if i18n.Current() == i18n.Ukrainian {
		language = "uk-UA"
	}
	return `<w:docDefaults><w:rPrDefault><w:rPr>` +
		`<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>` +
		`<w:lang w:val="` + language + `"/>` +
		`</w:rPr></w:rPrDefault></w:docDefaults>`
}

func (s paragraphStyle) xml() string {
	paragraph := fmt.Sprintf(`<w:spacing w:before="%d" w:after="%d"/>`, s.before, s.after)
	text := fmt.Sprintf(`<w:sz w:val="%d"/>`, s.size)
	if s.heading {
		paragraph = keepWithNext + paragraph + fmt.Sprintf(`<w:outlineLvl w:val="%d"/>`, s.outlineLevel)
		text = boldText + text
	}

	return `<w:style w:type="paragraph" w:styleId="` + s.id + `">` +
		`<w:name w:val="` + s.name + `"/><w:qFormat/>` +
		`<w:pPr>` + paragraph + `</w:pPr>` +
		`<w:rPr>` + text + `</w:rPr>` +
		`</w:style>`
}

// gridStyle is the style of every table.
func gridStyle() string {
	var borders string
	for _, side := range []string{"top", "left", "bottom", "right", "insideH", "insideV"} {
		borders += `<w:` + side + ` w:val="single" w:sz="4" w:color="` + borderColour + `"/>`
	}

	return `<w:style w:type="table" w:styleId="Grid"><w:name w:val="Table Grid"/><w:tblPr>` +
		`<w:tblBorders>` + borders + `</w:tblBorders>` +
		`<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>` +
		`</w:tblPr></w:style>`
}
