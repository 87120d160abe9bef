package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
)

// MaxCells is the most cells of a workbook, with the empty ones to the left of a
// cell counted. Its XML may have four tags for each.
const MaxCells = 500_000

// tooHeavy reports whether a workbook is past the limits. excelize holds a few
// hundred bytes for each tag and for each cell, written or skipped, so a file of
// a few kilobytes can ask it for gigabytes; the unpacked size alone does not show that.
func tooHeavy(content []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return false // excelize will say that it is damaged
	}
	size, tags, cells := uint64(0), 0, 0
	for _, file := range archive.File {
		if size += min(file.UncompressedSize64, MaxUnpacked+1); size > MaxUnpacked {
			return true
		}
		part, err := file.Open()
		if err != nil {
			continue
		}
		text, _ := io.ReadAll(part) // archive/zip stops at the stated size
		if strings.Contains(file.Name, "/media/") {
			continue
		}
		if tags += bytes.Count(text, []byte("<")); tags > 4*MaxCells {
			return true
		}
		if cells += spannedCells(text); cells > MaxCells {
			return true
		}
	}
	return false
}

// spannedCells sums the column of the last cell of each row of a worksheet.
func spannedCells(text []byte) (cells int) {
	decoder, column := xml.NewDecoder(bytes.NewReader(text)), 0
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return cells + column
		}
		switch tag, _ := token.(xml.StartElement); tag.Name.Local {
		case "row":
			cells, column = cells+column, 0
		case "c":
			column++
			for _, attribute := range tag.Attr {
				if attribute.Name.Local == "r" {
					at, _, _ := excelize.CellNameToCoordinates(attribute.Value) // a bad name is refused later
					column = max(column, at)
				}
			}
		}
	}
}
