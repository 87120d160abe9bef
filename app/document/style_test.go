package document

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"cutlab/app/figure"
)

func docxPart(t *testing.T, d Document, name string) string {
	var file bytes.Buffer
	ok(t, d.WriteDOCX(&file))
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	ok(t, err)
	part, err := archive.Open(name)
	ok(t, err)
	content, err := io.ReadAll(part)
	ok(t, err)
	return string(content)
}

func TestDOCXHasWordsOwnEquationsFieldsAndSettings(t *testing.T) {
	table := Table{Intro: "See table " + Number + ".", Caption: "Forces", Rows: [][]string{{"-1"}}}
	d := Document{Style: DSTU, Author: "A & B", Blocks: []Block{table, table, Formula{Text: lawText}}}

	wanted := map[string][]string{
		"word/document.xml": {
			`<m:sSub><m:e><m:r><m:t xml:space="preserve">P</m:t></m:r></m:e><m:sub>`,
			`<m:sSup><m:e><m:r><m:t xml:space="preserve">S</m:t></m:r></m:e><m:sup>`,
			`w:name="_RefTable2"/><w:fldSimple w:instr=" SEQ Table \* ARABIC "><w:r><w:t>2<`,
			`REF _RefTable2 \h "><w:r><w:t>2<`,
			"SEQ Equation", " – Forces", "−1",
		},
		"word/styles.xml":   {`w:line="360" w:lineRule="auto"/><w:ind w:firstLine="709"/><w:jc w:val="both"/>`},
		"word/settings.xml": {`w:name="compatibilityMode"`, `w:val="15"`},
		"docProps/core.xml": {"<dc:creator>A &amp; B<"},
	}
	for name, texts := range wanted {
		part := docxPart(t, d, name)
		for _, text := range texts {
			if !strings.Contains(part, text) {
				t.Errorf("%s lacks %s", name, text)
			}
		}
	}
}

func pageText(page figure.Figure) (text string) {
	for _, writing := range writings(page) {
		text += writing.String
	}
	return text
}

func TestEquationsAndSignaturesStayWholeAndAreNotAlone(t *testing.T) {
	ending := []Block{
		Paragraph{Text: "lead"}, Formula{Text: "first"}, Formula{Text: "second"}, Formula{Text: "third"},
		Ruled{Lines: 9}, Paragraph{Text: "closing"},
		Heading{Level: 1, Text: "Signed"}, Signatures{People: []Person{{Role: "one"}, {Role: "other"}}},
	}
	together := [][]string{{"lead", "first", "second", "third"}, {"closing", "Date", "one", "other"}}

	for _, style := range Styles {
		for filler := 15; filler < 36; filler++ { // the page's foot passes through all of the ending
			blocks := append([]Block{Ruled{Lines: filler}}, ending...)
			for _, page := range (Document{Style: style, Blocks: blocks}).Pages() {
				text := pageText(page)
				has := func(word string) bool { return strings.Contains(text, word) }
				lacks := func(word string) bool { return !has(word) }
				for _, words := range together {
					if slices.ContainsFunc(words, has) && slices.ContainsFunc(words, lacks) {
						t.Errorf("%s, after %d lines: a page has %q", style, filler, text)
					}
				}
			}
		}
	}
}
