package table

import (
	"bytes"
	"errors"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"cutlab/app/i18n"
)

// workbookRows returns the rows of the first sheet that has known headings, or
// else of the first that has any rows.
func workbookRows(content []byte, options Options) (chosen []Row, err error) {
	unreadable := func() error {
		return i18n.Errorf("this workbook is damaged, or is not XLSX")
	}
	if tooHeavy(content) {
		return nil, i18n.Errorf("this workbook is too large: it may have at most %d cells and unpack to %d MB; copy the table into a new one, or save it as CSV", MaxCells, MaxUnpacked>>20)
	}
	defer func() { // excelize can panic on a damaged workbook
		if recover() != nil {
			chosen, err = nil, unreadable()
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked})
	if err != nil || book.SheetCount == 0 {
		return nil, unreadable()
	}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		rows, err := sheetRows(book, name)
		if err != nil {
			return nil, unreadable()
		}
		if len(rows) == 0 {
			continue
		}
		if at := headingRow(rows, options.Known); at >= 0 && options.Known != nil {
			for _, cell := range rows[at].Cells {
				if title, _ := SplitUnit(cell); options.Known(title) {
					return rows, nil
				}
			}
		}
		if chosen == nil {
			chosen = rows
		}
	}
	return chosen, nil
}

func sheetRows(book *excelize.File, name string) (rows []Row, err error) {
	iterator, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	for line := 1; len(rows) <= MaxRows && iterator.Next(); line++ {
		cells, err := iterator.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		for i, cell := range cells {
			// A stored number has a decimal point; a 0 after 1.125 says so.
			if _, err := strconv.ParseFloat(cell, 64); err == nil && strings.Contains(cell, ".") {
				if _, _, comma := readable(cell); comma {
					cells[i] += "0"
				}
			}
		}
		if cells = trim(cells); len(cells) > 0 {
			rows = append(rows, Row{Line: line, Cells: cells})
		}
		if len(cells) > MaxColumns {
			break
		}
	}
	if err := errors.Join(iterator.Error(), iterator.Close()); err != nil {
		return nil, err
	}
	return rows, fillMerged(book, name, rows)
}

// fillMerged repeats a number that is merged down a column in each of its rows.
func fillMerged(book *excelize.File, name string, rows []Row) error {
	merged, err := book.GetMergeCells(name, true)
	if err != nil {
		return err
	}
	byLine := map[int]Row{}
	for _, row := range rows {
		byLine[row.Line] = row
	}
	for _, m := range merged {
		column, top, err1 := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, err2 := excelize.CellNameToCoordinates(m.GetEndAxis())
		if err := errors.Join(err1, err2); err != nil {
			return err
		}
		value := byLine[top].Cell(column - 1)
		if _, numbers := byLine[top].count(); numbers == 0 {
			continue
		}
		for line := top + 1; line <= min(bottom, top+1000); line++ {
			if cells := byLine[line].Cells; column <= len(cells) {
				cells[column-1] = value
			}
		}
	}
	return nil
}
