package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
)

// MaxCells is the most cells of a workbook, with the empty ones to the left of a cell counted.
const MaxCells = 500_000

// maxTags is the most tags of a workbook's XML: a cell and its value each open and close.
const maxTags = 4 * MaxCells

// exceedsLimits reports whether a workbook is too large to open. excelize holds a few
// hundred bytes for each tag and for each cell, written or skipped, so a file of
// a few kilobytes can ask it for gigabytes; the unpacked size alone does not show that.
func exceedsLimits(content []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return false // excelize will say that it is damaged
	}

	var size uint64
	var tags, cells int
	for _, file := range archive.File {
		size += min(file.UncompressedSize64, MaxUnpacked+1)
		if size > MaxUnpacked {
			return true
		}
		part, err := file.Open()
		if err != nil || strings.Contains(file.Name, "/media/") {
			continue
		}
		text, _ := io.ReadAll(part) // archive/zip stops at the stated size

		tags += bytes.Count(text, []byte("<"))
		if tags > maxTags {
			return true
		}
		cells += spannedCells(text)
		if cells > MaxCells {
			return true
		}
	}
	return false
}

// spannedCells sums the column of the last cell of each row of a worksheet.
func spannedCells(text []byte) int {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }

	var cells, column int
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return cells + column
		}
		tag, _ := token.(xml.StartElement)
		switch tag.Name.Local {
		case "row":
			cells += column
			column = 0
		case "c":
			column = max(column+1, statedColumn(tag))
		}
	}
}

// statedColumn returns the column that a cell's tag names, from 1, or less if it names none.
func statedColumn(cell xml.StartElement) (column int) {
	for _, attribute := range cell.Attr {
		if attribute.Name.Local == "r" {
			at, _, _ := excelize.CellNameToCoordinates(attribute.Value) // a bad name is refused later
			column = max(column, at)
		}
	}
	return column
}
