package document

import (
	"fmt"
	"image"
	"strings"

	"gonum.org/v1/plot/vg"
)

// The units of WordprocessingML, to the point.
const (
	twipsPerPoint = 20    // of text and tables
	emuPerPoint   = 12700 // of pictures
)

const (
	docxPixelsPerPoint = 3 // 216 dpi
	pictureRowSlack    = 6 // points; pictures that fill the line exactly would wrap
	docxCellPadding    = 9 // points, both sides together
)

// The properties of paragraphs and of text.
const (
	keepWithNext    = `<w:keepNext/>`
	alignCentre     = `<w:jc w:val="center"/>`
	alignRight      = `<w:jc w:val="right"/>`
	lineToMargin    = `<w:tabs><w:tab w:val="right" w:leader="underscore" w:pos="9640"/></w:tabs>`
	alignBoth       = `<w:jc w:val="both"/>`
	rightTab        = `<w:tabs><w:tab w:val="right" w:pos="9640"/></w:tabs>`
	formulaTabs     = `<w:tabs><w:tab w:val="center" w:pos="4820"/><w:tab w:val="right" w:pos="9640"/></w:tabs>`
	italicText      = `<w:i/>`
	boldText        = `<w:b/>`
	subscriptText   = `<w:vertAlign w:val="subscript"/>`
	superscriptText = `<w:vertAlign w:val="superscript"/>`
)

// The runs that hold no text.
const (
	lineBreakRun = `<w:r><w:br/></w:r>`
	pageBreakRun = `<w:r><w:br w:type="page"/></w:r>`
	tabRun       = `<w:r><w:tab/></w:r>`
)

// pictureRun takes the picture's number, its id, its width and its height.
const pictureRun = `<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">` +
	`<wp:extent cx="%[3]d" cy="%[4]d"/><wp:docPr id="%[1]d" name="%[2]s"/>` +
	`<a:graphic><a:graphicData uri="` + schemas + `drawingml/2006/picture"><pic:pic>` +
	`<pic:nvPicPr><pic:cNvPr id="%[1]d" name="%[2]s"/><pic:cNvPicPr/></pic:nvPicPr>` +
	`<pic:blipFill><a:blip r:embed="%[2]s"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
	`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="%[3]d" cy="%[4]d"/></a:xfrm>` +
	`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>` +
	`</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`

// docxBody writes a document's blocks as WordprocessingML.
type docxBody struct {
	layout
	xml       strings.Builder
	pictures  []image.Image
	bookmarks int
	keepAll   bool   // every paragraph stays with the next
	cellSize  string // the property of text in the table being written, if it is not its style's
}

func (b *docxBody) block(block Block) {
	switch block := block.(type) {
	case Heading:
		b.paragraph(headingStyleIDs[block.Level], "", b.textRuns(block.Text, false))
	case Paragraph:
		b.text(block)
	case Formula:
		b.equation(block)
	case citation:
		reference := block.label.field("REF " + block.label.bookmark() + ` \h`)
		b.keepAll = b.keepAll || block.lead
		b.paragraph("Text", "", b.withField(block.text, reference))
	case Table:
		b.table(block)
	case Figures:
		b.figures(block)
	case Ruled:
		for i := range block.Lines {
			properties := lineToMargin
			if i+1 < block.Lines { // the last line is not left alone on the next page
				properties = keepWithNext + properties
			}
			b.paragraph("Normal", properties, tabRun)
		}
	case Signatures:
		b.paragraph("Normal", keepWithNext, b.textRuns(block.dateLine(), false))
		for i, person := range block.People {
			b.keepAll = i+1 < len(block.People)
			b.paragraph("Normal", spaceAbove(15), b.textRuns(person.signatureLine(), false))
		}
	case Cover:
		b.cover(block)
	case PageBreak:
		b.paragraph("Normal", "", pageBreakRun)
	}
}

func (b *docxBody) paragraph(style, properties, runs string) {
	if b.keepAll && !strings.HasPrefix(properties, keepWithNext) {
		properties = keepWithNext + properties
	}
	b.xml.WriteString(docxParagraph(style, properties, runs))
}

func docxParagraph(style, properties, runs string) string {
	return `<w:p><w:pPr><w:pStyle w:val="` + style + `"/>` + properties + `</w:pPr>` + runs + `</w:p>`
}

func spaceAbove(points int) string {
	return fmt.Sprintf(`<w:spacing w:before="%d"/>`, points*twipsPerPoint)
}

func (b *docxBody) text(p Paragraph) {
	style := "Text"
	if p.Tone == Aside {
		style = "Note"
	}
	var properties string
	if p.Lead {
		properties = keepWithNext
	}
	for line := range strings.SplitSeq(p.Text, "\n") {
		b.paragraph(style, properties, b.textRuns(line, p.Tone == Strong))
	}
}

// addPicture keeps a picture for the archive, and returns the run that shows it at a size.
func (b *docxBody) addPicture(picture image.Image, size vg.Point) string {
	b.pictures = append(b.pictures, picture)
	number := len(b.pictures)
	return fmt.Sprintf(pictureRun, number, pictureID(number), int(size.X*emuPerPoint), int(size.Y*emuPerPoint))
}

func (b *docxBody) figures(f Figures) {
	size := f.itemSize(textWidth - pictureRowSlack)
	var runs string
	for _, item := range f.Items {
		runs += b.addPicture(rasterise(item, size, docxPixelsPerPoint), size)
	}

	if f.Caption == "" && !f.tied {
		b.paragraph("Cell", alignCentre, runs)
		return
	}
	b.paragraph("Cell", keepWithNext+alignCentre, runs)
	if f.Caption != "" {
		b.paragraph("Caption", alignCentre, b.captionRuns(f.label, f.Caption))
	}
}

func (b *docxBody) cover(c Cover) {
	b.paragraph("Normal", alignCentre, b.textRuns(strings.Join(c.Above, "\n"), false))
	if logo, size := c.logo(); logo != nil {
		b.paragraph("Normal", alignCentre, b.addPicture(logo, size))
	}
	b.paragraph("Normal", spaceAbove(140)+alignCentre, b.textRuns(c.Kind, false))
	b.paragraph("Title", alignCentre, b.textRuns(c.Title, false))
	b.paragraph("Normal", spaceAbove(140)+alignRight, b.textRuns(strings.Join(c.People, "\n"), false))
	b.paragraph("Normal", spaceAbove(120)+alignCentre, b.textRuns(c.Date, false)+pageBreakRun)
}

// docxRow is how one row of a table is set.
type docxRow struct {
	head, bold, keepWithNext bool
}

func (b *docxBody) table(t Table) {
	if t.Caption != "" {
		b.paragraph("Caption", keepWithNext+firstLineIndent(b.indent), b.captionRuns(t.label, t.Caption))
	}

	if t.continues && b.formal {
		b.paragraph("Caption", keepWithNext+firstLineIndent(b.indent), b.textRuns(t.label.continuation(), false))
	}

	size, widths := b.fitTable(t, docxCellPadding)
	if size != b.cells[0] {
		b.cellSize = textSize(size)
	}
	fmt.Fprintf(&b.xml, `<w:tbl><w:tblPr><w:tblStyle w:val="Grid"/><w:tblW w:w="%.0f" w:type="dxa"/>`+
		`<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>`, float64(twipsPerPoint*textWidth))
	for _, width := range widths {
		fmt.Fprintf(&b.xml, `<w:gridCol w:w="%.0f"/>`, twipsPerPoint*width)
	}
	b.xml.WriteString(`</w:tblGrid>`)

	b.row(t.Head, widths, t.Words, docxRow{head: true, bold: true, keepWithNext: true})
	for i, cells := range t.Rows {
		last := i == len(t.Rows)-1
		tied := len(t.Rows) <= mostUnbrokenRows || i+1 < leastRowsTied // the head is the first of those tied
		b.row(cells, widths, t.Words, docxRow{bold: t.isTotal(i), keepWithNext: tied && !last})
	}
	b.xml.WriteString(`</w:tbl>`)
	b.cellSize = ""
	b.paragraph("Cell", "", "") // or a table that follows would join this one
}

func (b *docxBody) row(cells []string, widths []float64, wordColumns int, row docxRow) {
	if len(cells) == 0 {
		return
	}

	var repeatOnEachPage, shading string
	if row.head {
		repeatOnEachPage = `<w:tblHeader/>`
	}
	if row.head && !b.formal {
		shading = `<w:shd w:val="clear" w:color="auto" w:fill="` + headFill + `"/>`
	}

	b.xml.WriteString(`<w:tr><w:trPr><w:cantSplit/>` + repeatOnEachPage + `</w:trPr>`)
	for i, width := range widths {
		var text, properties string
		if i < len(cells) {
			text = cells[i]
		}
		if row.keepWithNext {
			properties = keepWithNext
		}
		if i >= wordColumns {
			properties += alignRight
		}

		fmt.Fprintf(&b.xml, `<w:tc><w:tcPr><w:tcW w:w="%.0f" w:type="dxa"/>%s</w:tcPr>`, twipsPerPoint*width, shading)
		b.paragraph("Cell", properties, b.textRuns(text, row.bold))
		b.xml.WriteString(`</w:tc>`)
	}
	b.xml.WriteString(`</w:tr>`)
}
