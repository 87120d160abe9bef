package document

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
)

// A DOCX file is a zip archive of XML parts, which name their kinds by these addresses.
const (
	schemas       = "http://schemas.openxmlformats.org/"
	relationKinds = schemas + "officeDocument/2006/relationships"
	wordPartType  = "application/vnd.openxmlformats-officedocument.wordprocessingml."

	wordNamespaces = ` xmlns:w="` + schemas + `wordprocessingml/2006/main"` +
		` xmlns:r="` + relationKinds + `"` +
		` xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="` + schemas + `drawingml/2006/main"` +
		` xmlns:pic="` + schemas + `drawingml/2006/picture"`
)

// pageSetup is A4 with the PDF's margins, in twentieths of a point.
const pageSetup = `<w:sectPr>` +
	`<w:headerReference w:type="default" r:id="header"/>` +
	`<w:footerReference w:type="default" r:id="footer"/>` +
	`<w:pgSz w:w="11906" w:h="16838"/>` +
	`<w:pgMar w:top="1120" w:right="846" w:bottom="1160" w:left="1320" w:header="560" w:footer="560" w:gutter="0"/>` +
	`</w:sectPr>`

const pageNumberField = `<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>`

// sideParts are the parts that the document's own refers to.
var sideParts = []string{"styles", "header", "footer"}

// WriteDOCX writes the document for a word processor: A4, with real headings
// and tables, and the figures as pictures.
func (d Document) WriteDOCX(w io.Writer) error {
	var body docxBody
	for _, block := range d.Blocks {
		body.block(block)
	}
	header := docxParagraph("Caption", alignRight, textRuns(d.Notice, true))
	footer := docxParagraph("Caption", alignRight, pageNumberField)

	archive := docxArchive{zip: zip.NewWriter(w)}
	archive.addXML("[Content_Types].xml", contentTypes())
	archive.addXML("_rels/.rels", relations(relation("document", "officeDocument", "word/document.xml")))
	for i, picture := range body.pictures {
		archive.addPNG("word/"+pictureFile(i+1), picture)
	}
	archive.addXML("word/_rels/document.xml.rels", documentRelations(len(body.pictures)))
	archive.addXML("word/styles.xml", wordPart("styles", docxStyles()))
	archive.addXML("word/header.xml", wordPart("hdr", header))
	archive.addXML("word/footer.xml", wordPart("ftr", footer))
	archive.addXML("word/document.xml", wordPart("document", `<w:body>`+body.xml.String()+pageSetup+`</w:body>`))
	return errors.Join(archive.err, archive.zip.Close())
}

// docxArchive adds parts to the file, and collects the errors.
type docxArchive struct {
	zip *zip.Writer
	err error
}

func (a *docxArchive) addXML(name, content string) {
	part, err := a.zip.Create(name)
	if err == nil {
		_, err = io.WriteString(part, xml.Header+content)
	}
	a.err = errors.Join(a.err, err)
}

func (a *docxArchive) addPNG(name string, picture image.Image) {
	part, err := a.zip.Create(name)
	if err == nil {
		encoder := png.Encoder{CompressionLevel: png.BestSpeed} // the archive compresses it again
		err = encoder.Encode(part, picture)
	}
	a.err = errors.Join(a.err, err)
}

// wordPart wraps content in a part's root element.
func wordPart(root, content string) string {
	return `<w:` + root + wordNamespaces + `>` + content + `</w:` + root + `>`
}

func contentTypes() string {
	types := `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="png" ContentType="image/png"/>` +
		`<Override PartName="/word/document.xml" ContentType="` + wordPartType + `document.main+xml"/>`
	for _, name := range sideParts {
		types += `<Override PartName="/word/` + name + `.xml" ContentType="` + wordPartType + name + `+xml"/>`
	}
	return `<Types xmlns="` + schemas + `package/2006/content-types">` + types + `</Types>`
}

func pictureID(number int) string   { return fmt.Sprintf("picture%d", number) }
func pictureFile(number int) string { return fmt.Sprintf("media/%d.png", number) }

func documentRelations(pictures int) string {
	var list string
	for _, name := range sideParts {
		list += relation(name, name, name+".xml")
	}
	for number := 1; number <= pictures; number++ {
		list += relation(pictureID(number), "image", pictureFile(number))
	}
	return relations(list)
}

func relation(id, kind, target string) string {
	return `<Relationship Id="` + id + `" Type="` + relationKinds + `/` + kind + `" Target="` + target + `"/>`
}

func relations(list string) string {
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + list + `</Relationships>`
}
