package document

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"strings"
)

// A DOCX file is a zip archive of XML parts, which name their kinds by these addresses.
const (
	schemas       = "http://schemas.openxmlformats.org/"
	relationKinds = schemas + "officeDocument/2006/relationships"
	wordPartType  = "application/vnd.openxmlformats-officedocument.wordprocessingml."

	wordNamespaces = ` xmlns:w="` + schemas + `wordprocessingml/2006/main"` +
		` xmlns:m="` + schemas + `officeDocument/2006/math"` +
		` xmlns:r="` + relationKinds + `"` +
		` xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="` + schemas + `drawingml/2006/main"` +
		` xmlns:pic="` + schemas + `drawingml/2006/picture"`
)

// pageSetup is A4 with the PDF's margins, in twentieths of a point.
const pageSetup = `<w:sectPr>` +
	`<w:headerReference w:type="default" r:id="header"/>` +
	`<w:footerReference w:type="default" r:id="footer"/>` +
	`<w:headerReference w:type="first" r:id="header1"/>` +
	`<w:footerReference w:type="first" r:id="footer1"/>` +
	`<w:pgSz w:w="11906" w:h="16838"/>` +
	`<w:pgMar w:top="1138" w:right="846" w:bottom="1160" w:left="1420" w:header="560" w:footer="560" w:gutter="0"/>` +
	`<w:titlePg/></w:sectPr>`

const pageNumberField = `<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>`

// sideParts are the parts that the document's own refers to.
var sideParts = []string{"styles", "settings", "header", "footer", "header1", "footer1"}

// kindOfPart drops the 1 that marks the first page's parts.
func kindOfPart(name string) string { return strings.TrimSuffix(name, "1") }

// WriteDOCX writes the document for a word processor: A4, with real headings
// and tables, and the figures as pictures.
func (d Document) WriteDOCX(w io.Writer) error {
	body := docxBody{layout: d.Style.layout()}
	blocks := d.numbered()
	for i, block := range blocks {
		body.keepAll = nearSignatures(blocks[i+1:])
		body.block(block)
	}

	notice := body.textRuns(d.Notice, true) // it alone heads the first page, which DSTU does not number
	header := notice
	footer := pageNumberField
	if body.formal {
		header += tabRun + pageNumberField
		footer = ""
	}

	archive := docxArchive{zip: zip.NewWriter(w)}
	archive.addXML("[Content_Types].xml", contentTypes())
	archive.addXML("_rels/.rels", relations(relation("document", "officeDocument", "word/document.xml")+coreRelation))
	archive.addXML("docProps/core.xml", d.coreProperties())
	archive.addXML("word/settings.xml", wordPart("settings", wordSettings))
	for i, picture := range body.pictures {
		archive.addPNG("word/"+pictureFile(i+1), picture)
	}
	archive.addXML("word/_rels/document.xml.rels", documentRelations(len(body.pictures)))
	archive.addXML("word/styles.xml", wordPart("styles", body.docxStyles()))
	archive.addXML("word/header.xml", wordPart("hdr", docxParagraph("Margin", rightTab, header)))
	archive.addXML("word/footer.xml", wordPart("ftr", docxParagraph("Margin", alignRight, footer)))
	archive.addXML("word/header1.xml", wordPart("hdr", docxParagraph("Margin", "", notice)))
	archive.addXML("word/footer1.xml", wordPart("ftr", docxParagraph("Margin", alignRight, footer)))
	archive.addXML("word/document.xml", wordPart("document", `<w:body>`+body.xml.String()+pageSetup+`</w:body>`))
	return errors.Join(archive.err, archive.zip.Close())
}

// blocksAboveSignatures go to the page of the signatures: their heading, and the end of the text.
const blocksAboveSignatures = 2

// nearSignatures reports whether the signatures follow soon. Lines to write on are no text, and do not count.
func nearSignatures(following []Block) bool {
	between := 0
	for _, block := range following {
		switch block.(type) {
		case Signatures:
			return true
		case Ruled:
		default:
			between++
		}
		if between == blocksAboveSignatures {
			break
		}
	}
	return false
}

// wordSettings names Word 2013's rules. Without them Word opens the file in compatibility mode.
const wordSettings = `<w:compat><w:compatSetting w:name="compatibilityMode" ` +
	`w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>` +
	`<m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr>`

const (
	coreType     = "application/vnd.openxmlformats-package.core-properties+xml"
	coreRelation = `<Relationship Id="core" Target="docProps/core.xml" ` +
		`Type="` + schemas + `package/2006/relationships/metadata/core-properties"/>`
)

func (d Document) coreProperties() string {
	return `<cp:coreProperties xmlns:cp="` + schemas + `package/2006/metadata/core-properties" ` +
		`xmlns:dc="http://purl.org/dc/elements/1.1/">` +
		`<dc:title>` + escaped(d.Title) + `</dc:title><dc:creator>` + escaped(d.Author) + `</dc:creator>` +
		`</cp:coreProperties>`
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
		`<Override PartName="/docProps/core.xml" ContentType="` + coreType + `"/>` +
		`<Default Extension="png" ContentType="image/png"/>` +
		`<Override PartName="/word/document.xml" ContentType="` + wordPartType + `document.main+xml"/>`
	for _, name := range sideParts {
		kind := wordPartType + kindOfPart(name) + "+xml"
		types += `<Override PartName="/word/` + name + `.xml" ContentType="` + kind + `"/>`
	}
	return `<Types xmlns="` + schemas + `package/2006/content-types">` + types + `</Types>`
}

func pictureID(number int) string   { return fmt.Sprintf("picture%d", number) }
func pictureFile(number int) string { return fmt.Sprintf("media/%d.png", number) }

func documentRelations(pictures int) string {
	var list string
	for _, name := range sideParts {
		list += relation(name, kindOfPart(name), name+".xml")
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
