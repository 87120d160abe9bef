package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

// odsContent opens the part of an OpenDocument spreadsheet that has its cells. It is nil for any other file.
func odsContent(content []byte) io.ReadCloser {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil
	}
	part, err := archive.Open("content.xml")
	if err != nil {
		return nil
	}
	return part
}

// odsReader reads the XML of an OpenDocument spreadsheet.
type odsReader struct {
	decoder      *xml.Decoder
	pages        []*Page
	style        string          // the name of the style that is being read
	hiddenStyles map[string]bool // of sheets
	cells        int             // in the whole workbook so far

	page     *Page // nil between sheets
	formulas map[place]string
	at       place // of the next cell
	row      Row
	repeats  int // of the row
}

func odsPages(content io.Reader) ([]*Page, error) {
	r := &odsReader{decoder: xml.NewDecoder(content), hiddenStyles: map[string]bool{}}
	for {
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) && len(r.pages) > 0 {
			return r.pages, nil
		}
		if err != nil {
			return nil, errDamagedWorkbook()
		}

		switch tag := token.(type) {
		case xml.StartElement:
			err = r.start(tag)
		case xml.EndElement:
			err = r.end(tag)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *odsReader) start(tag xml.StartElement) error {
	switch name := tag.Name.Local; {
	case name == "style":
		r.style = attribute(tag, "name")
	case name == "table-properties":
		r.hiddenStyles[r.style] = attribute(tag, "display") == "false"
	case name == "table":
		r.page = &Page{Name: attribute(tag, "name"), Hidden: r.hiddenStyles[attribute(tag, "style-name")]}
		r.formulas = map[place]string{}
		r.at = place{line: 1}
	case r.page == nil:
	case name == "table-row":
		r.row = Row{}
		r.at.column = 0
		r.repeats = countIn(tag, "number-rows-repeated")
	case name == "table-cell", name == "covered-table-cell":
		return r.cell(tag)
	}
	return nil
}

func (r *odsReader) end(tag xml.EndElement) error {
	switch {
	case r.page == nil:
	case tag.Name.Local == "table":
		r.page.workOut(r.formulas)
		r.pages = append(r.pages, r.page)
		r.page = nil
	case tag.Name.Local == "table-row":
		r.cells += len(r.row.Cells) * r.repeats
		if r.cells > MaxCells {
			return errLargeWorkbook()
		}
		for i := 0; i < r.repeats && len(r.row.Cells) > 0; i++ {
			r.page.Rows = append(r.page.Rows, Row{Line: r.at.line + i, Cells: slices.Clone(r.row.Cells)})
		}
		r.at.line += r.repeats
	}
	return nil
}

func (r *odsReader) cell(tag xml.StartElement) error {
	shown, err := r.shownText()
	if err != nil {
		return errDamagedWorkbook()
	}
	text := ""
	if tag.Name.Local == "table-cell" {
		text = r.meaning(tag, shown)
	}

	last := place{
		line:   r.at.line + countIn(tag, "number-rows-spanned") - 1,
		column: r.at.column + countIn(tag, "number-columns-spanned") - 1,
	}
	if last != r.at {
		r.page.merges = append(r.page.merges, merge{r.at, last})
	}
	if len(r.page.merges) > MaxMerges {
		return errManyMerges()
	}

	// One cell past the limit is enough for the page to be refused as too wide.
	end := r.at.column + countIn(tag, "number-columns-repeated")
	for column := min(r.at.column, MaxColumns); text != "" && column < min(end, MaxColumns+1); column++ {
		r.row.set(column, text)
	}
	r.at.column = end
	return nil
}

// meaning returns a cell's stored value, or else what it shows.
func (r *odsReader) meaning(tag xml.StartElement, shown string) string {
	kind := attribute(tag, "value-type")
	value := attribute(tag, "value")
	formula := attribute(tag, "formula")
	switch {
	case kind == "date":
		day, _, _ := strings.Cut(attribute(tag, "date-value"), "T")
		return day
	case kind != "string" && value != "":
		return unambiguous(value)
	case formula != "" && kind != "string" && shown == "":
		_, formula, _ = strings.Cut(formula, "=") // after the name of its dialect
		formula = strings.NewReplacer("[.", "", ":.", ":", "]", "").Replace(formula)
		r.formulas[r.at] = formula
		return "=" + formula
	}
	return r.page.typedText(shown)
}

// shownText reads to the end of a cell, and returns its text without any comment or drawing on it.
func (r *odsReader) shownText() (string, error) {
	var text strings.Builder
	for depth := 1; depth > 0; {
		token, err := r.decoder.Token()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			depth--
		case xml.StartElement:
			name := token.Name.Local
			if name != "p" && depth == 1 {
				if err := r.decoder.Skip(); err != nil {
					return "", err
				}
				continue
			}
			if name != "span" && name != "a" { // a paragraph, a space, a tab or a line break
				text.WriteByte(' ')
			}
			depth++
		}
	}
	return strings.TrimSpace(text.String()), nil
}

// attribute returns the first of a tag's attributes with a name.
func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// countIn reads an attribute that counts rows or columns, and is 1 if absent.
func countIn(tag xml.StartElement, name string) int {
	const most = 1 << 20                       // the rows of a sheet
	n, _ := strconv.Atoi(attribute(tag, name)) // what is no number counts as 1
	return min(max(n, 1), most)
}
