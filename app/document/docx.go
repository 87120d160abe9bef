package document

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"

	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/notation"
)

// docx writes a document's blocks as WordprocessingML.
type docx struct {
	body            strings.Builder
	pictures        []image.Image
	tables, figures int
}

func escape(s string) string {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, []byte(s)) // a buffer cannot fail
	return b.String()
}

// runs writes text in notation, with real subscripts and exponents.
func runs(text string, bold bool) (out string) {
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			out += "<w:r><w:br/></w:r>"
		}
		for _, span := range notation.Spans(line) {
			look := map[notation.Script]string{notation.Lower: `<w:vertAlign w:val="subscript"/>`, notation.Upper: `<w:vertAlign w:val="superscript"/>`}[span.Script]
			if bold {
				look = "<w:b/>" + look
			}
			out += `<w:r><w:rPr>` + look + `</w:rPr><w:t xml:space="preserve">` + escape(span.Text) + `</w:t></w:r>`
		}
	}
	return out
}

func (d *docx) paragraph(style, properties, content string) {
	fmt.Fprintf(&d.body, `<w:p><w:pPr><w:pStyle w:val="%s"/>%s</w:pPr>%s</w:p>`, style, properties, content)
}

const (
	keepNext  = `<w:keepNext/>`
	centre    = `<w:jc w:val="center"/>`
	alignEnd  = `<w:jc w:val="right"/>`
	pageBreak = `<w:r><w:br w:type="page"/></w:r>`
)

func (d *docx) picture(img image.Image, size vg.Point) string {
	d.pictures = append(d.pictures, img)
	const emu = 12700 // to the point
	return fmt.Sprintf(`<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent cx="%[2]d" cy="%[3]d"/><wp:docPr id="%[1]d" name="picture%[1]d"/><a:graphic>`+
		`<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr id="%[1]d" name="picture%[1]d"/><pic:cNvPicPr/></pic:nvPicPr>`+
		`<pic:blipFill><a:blip r:embed="picture%[1]d"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="%[2]d" cy="%[3]d"/></a:xfrm>`+
		`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`, len(d.pictures), int(size.X*emu), int(size.Y*emu))
}

func (d *docx) block(block Block) {
	switch b := block.(type) {
	case Heading:
		d.paragraph([]string{"Title", "Heading1", "Heading2"}[b.Level], "", runs(b.Text, false))
	case Paragraph:
		for line := range strings.SplitSeq(b.Text, "\n") {
			d.paragraph(map[bool]string{true: "Caption", false: "Normal"}[b.Tone == Aside], "", runs(line, b.Tone == Strong))
		}
	case Formula:
		d.paragraph("Normal", centre, runs(b.Text, b.Strong))
	case Table:
		d.table(b)
	case Figures:
		var pictures string
		for _, item := range b.Items {
			size := vg.Point{X: (width - 6) / vg.Length(len(b.Items)), Y: vg.Length(b.Height)}
			c, img := figure.Canvas(size, 3, paper)
			item.Draw(c, paper)
			pictures += d.picture(img, size)
		}
		if b.Caption == "" {
			d.paragraph("Normal", centre, pictures)
			return
		}
		d.figures++
		d.paragraph("Normal", keepNext+centre, pictures)
		d.paragraph("Caption", centre, runs(i18n.T("Figure %d. %s", d.figures, b.Caption), false))
	case Ruled:
		for range b.Lines {
			d.paragraph("Normal", `<w:tabs><w:tab w:val="right" w:leader="underscore" w:pos="9700"/></w:tabs>`, `<w:r><w:tab/></w:r>`)
		}
	case Signatures:
		d.paragraph("Normal", keepNext, runs(i18n.T("Date: %s", b.Date), false))
		for _, person := range b.People {
			d.paragraph("Normal", `<w:spacing w:before="300"/>`, runs(person.Role+"   "+strings.Repeat(BlankLine, 4)+"   "+person.Name, false))
		}
	case PageBreak:
		d.paragraph("Normal", "", pageBreak)
	case Cover:
		d.paragraph("Normal", centre, runs(strings.Join(b.Above, "\n"), false))
		if logo, size := b.picture(); logo != nil {
			d.paragraph("Normal", centre, d.picture(logo, size))
		}
		d.paragraph("Normal", `<w:spacing w:before="2800"/>`+centre, runs(b.Kind, false))
		d.paragraph("Title", centre, runs(b.Title, false))
		d.paragraph("Normal", `<w:spacing w:before="2800"/>`+alignEnd, runs(strings.Join(b.People, "\n"), false))
		d.paragraph("Normal", `<w:spacing w:before="2400"/>`+centre, runs(b.Date, false)+pageBreak)
	}
}

func (d *docx) table(t Table) {
	if len(t.Rows) == 0 {
		return
	}
	if t.Caption != "" {
		d.tables++
		d.paragraph("Caption", keepNext, runs(i18n.T("Table %d. %s", d.tables, t.Caption), false))
	}
	widths := t.ColumnWidths(float64(width), 9, func(s string, head bool) float64 { return float64(figure.Text(smallSize, head, nil).Width(s)) })
	d.body.WriteString(`<w:tbl><w:tblPr><w:tblStyle w:val="Grid"/><w:tblW w:w="9740" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>`)
	for _, w := range widths {
		fmt.Fprintf(&d.body, `<w:gridCol w:w="%.0f"/>`, 20*w)
	}
	d.body.WriteString(`</w:tblGrid>`)
	for r, row := range append([][]string{t.Head}, t.Rows...) {
		if len(row) == 0 {
			continue
		}
		header, shading, keep := "", "", ""
		if r == 0 {
			header, shading = `<w:tblHeader/>`, `<w:shd w:val="clear" w:color="auto" w:fill="E9EDF0"/>`
		}
		if r < len(t.Rows) && (len(t.Rows) <= 14 || r < 3) {
			keep = keepNext
		}
		d.body.WriteString(`<w:tr><w:trPr><w:cantSplit/>` + header + `</w:trPr>`)
		for i, w := range widths {
			text, align := "", ""
			if i < len(row) {
				text = row[i]
			}
			if i >= t.Words {
				align = alignEnd
			}
			fmt.Fprintf(&d.body, `<w:tc><w:tcPr><w:tcW w:w="%.0f" w:type="dxa"/>%s</w:tcPr>`, 20*w, shading)
			d.paragraph("Cell", keep+align, runs(text, r == 0 || t.Total && r == len(t.Rows)))
			d.body.WriteString(`</w:tc>`)
		}
		d.body.WriteString(`</w:tr>`)
	}
	d.body.WriteString(`</w:tbl>`)
	d.paragraph("Cell", "", "")
}

const (
	schemas    = "http://schemas.openxmlformats.org/"
	relation   = schemas + "officeDocument/2006/relationships"
	wordType   = "application/vnd.openxmlformats-officedocument.wordprocessingml."
	namespaces = ` xmlns:w="` + schemas + `wordprocessingml/2006/main" xmlns:r="` + relation + `" xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="` + schemas + `drawingml/2006/main" xmlns:pic="` + schemas + `drawingml/2006/picture"`
)

func docxStyles() string {
	styles := `<w:styles` + namespaces + `><w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/><w:lang w:val="` +
		map[i18n.Language]string{i18n.English: "en-GB", i18n.Ukrainian: "uk-UA"}[i18n.Current()] + `"/></w:rPr></w:rPrDefault></w:docDefaults>`
	for _, s := range []struct {
		id, name            string
		size, before, after int // half-points, and twentieths of a point
		level               int // of a heading, or −1
	}{
		{"Normal", "Normal", 23, 0, 100, -1}, {"Title", "Title", 38, 100, 160, 9}, {"Heading1", "heading 1", 28, 320, 120, 0},
		{"Heading2", "heading 2", 24, 220, 80, 1}, {"Caption", "caption", 20, 80, 80, -1}, {"Cell", "Table cell", 18, 20, 20, -1},
	} {
		keep, outline, bold := "", "", ""
		if s.level >= 0 {
			keep, outline, bold = keepNext, fmt.Sprintf(`<w:outlineLvl w:val="%d"/>`, s.level), "<w:b/>"
		}
		styles += fmt.Sprintf(`<w:style w:type="paragraph" w:styleId="%s"><w:name w:val="%s"/><w:qFormat/><w:pPr>%s<w:spacing w:before="%d" w:after="%d"/>%s</w:pPr><w:rPr>%s<w:sz w:val="%d"/></w:rPr></w:style>`,
			s.id, s.name, keep, s.before, s.after, outline, bold, s.size)
	}
	styles += `<w:style w:type="table" w:styleId="Grid"><w:name w:val="Table Grid"/><w:tblPr><w:tblBorders>`
	for _, side := range []string{"top", "left", "bottom", "right", "insideH", "insideV"} {
		styles += `<w:` + side + ` w:val="single" w:sz="4" w:color="B0B8C0"/>`
	}
	return styles + `</w:tblBorders><w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style></w:styles>`
}

// WriteDOCX writes the document for a word processor: A4, with real headings
// and tables, and the figures as pictures.
func (d Document) WriteDOCX(w io.Writer) error {
	var body, header, footer docx
	for _, block := range d.Blocks {
		body.block(block)
	}
	var warning string
	if d.Simulated {
		warning = i18n.T("Simulated data: these forces were not measured on a machine")
	}
	header.paragraph("Caption", alignEnd, runs(warning, true))
	footer.paragraph("Caption", alignEnd, `<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>`)

	archive := zip.NewWriter(w)
	var failure error
	add := func(name string, write func(io.Writer) error) {
		part, err := archive.Create(name)
		if err == nil {
			err = write(part)
		}
		failure = errors.Join(failure, err)
	}
	addXML := func(name, content string) {
		add(name, func(part io.Writer) error {
			_, err := io.WriteString(part, xml.Header+content)
			return err
		})
	}
	const relationships = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	types := `<Types xmlns="` + schemas + `package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="png" ContentType="image/png"/><Override PartName="/word/document.xml" ContentType="` + wordType + `document.main+xml"/>`
	links := relationships
	for _, name := range []string{"styles", "header", "footer"} {
		types += `<Override PartName="/word/` + name + `.xml" ContentType="` + wordType + name + `+xml"/>`
		links += `<Relationship Id="` + name + `" Type="` + relation + `/` + name + `" Target="` + name + `.xml"/>`
	}
	addXML("[Content_Types].xml", types+`</Types>`)
	addXML("_rels/.rels", relationships+`<Relationship Id="document" Type="`+relation+`/officeDocument" Target="word/document.xml"/></Relationships>`)
	for i, img := range body.pictures {
		links += fmt.Sprintf(`<Relationship Id="picture%[1]d" Type="%[2]s/image" Target="media/%[1]d.png"/>`, i+1, relation)
		add(fmt.Sprintf("word/media/%d.png", i+1), func(part io.Writer) error { return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(part, img) })
	}
	addXML("word/_rels/document.xml.rels", links+`</Relationships>`)
	addXML("word/styles.xml", docxStyles())
	addXML("word/header.xml", `<w:hdr`+namespaces+`>`+header.body.String()+`</w:hdr>`)
	addXML("word/footer.xml", `<w:ftr`+namespaces+`>`+footer.body.String()+`</w:ftr>`)
	addXML("word/document.xml", `<w:document`+namespaces+`><w:body>`+body.body.String()+
		`<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>`+
		`<w:pgMar w:top="1120" w:right="846" w:bottom="1160" w:left="1320" w:header="560" w:footer="560" w:gutter="0"/></w:sectPr></w:body></w:document>`)
	return errors.Join(failure, archive.Close())
}
