package table

import (
	"bytes"
	"errors"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"cutlab/app/i18n"
)

// longestMerge is the most rows over which a merged cell is spread.
const longestMerge = 1000

func errDamagedWorkbook() error { return i18n.Errorf("this workbook is damaged, or is not XLSX") }

// workbookRows returns the rows of the first sheet that has known headings, or
// else of the first that has any rows.
func workbookRows(content []byte, options Options) (chosen []Row, err error) {
	if exceedsLimits(content) {
		return nil, i18n.Errorf("this workbook is too large: it may have at most %d cells and unpack to %d MB; "+
			"copy the table into a new one, or save it as CSV", MaxCells, MaxUnpacked>>20)
	}
	defer func() { // excelize can panic on a damaged workbook
		if recover() != nil {
			chosen = nil
			err = errDamagedWorkbook()
		}
	}()
	limits := excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked}
	book, err := excelize.OpenReader(bytes.NewReader(content), limits)
	if err != nil || book.SheetCount == 0 {
		return nil, errDamagedWorkbook()
	}
	defer book.Close()

	for _, name := range book.GetSheetList() {
		rows, err := sheetRows(book, name)
		if err != nil {
			return nil, errDamagedWorkbook()
		}
		if len(rows) == 0 {
			continue
		}
		heading := headingRow(rows, options.Known)
		if heading >= 0 && rows[heading].knownNames(options.Known) > 0 {
			return rows, nil
		}
		if chosen == nil {
			chosen = rows
		}
	}
	return chosen, nil
}

// unambiguous returns a workbook's cell so that it has one reading. A stored
// number has a decimal point, and a 0 after 1.125 says so.
func unambiguous(cell string) string {
	_, err := strconv.ParseFloat(cell, 64)
	if err != nil || !strings.Contains(cell, ".") {
		return cell
	}
	if _, _, comma := readable(cell); comma {
		return cell + "0"
	}
	return cell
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
			cells[i] = unambiguous(cell)
		}
		cells = trim(cells)
		if len(cells) > 0 {
			rows = append(rows, Row{Line: line, Cells: cells})
		}
		if len(cells) > MaxColumns {
			break
		}
	}
	err = errors.Join(iterator.Error(), iterator.Close())
	if err != nil {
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
		column, top, badStart := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, badEnd := excelize.CellNameToCoordinates(m.GetEndAxis())
		if err := errors.Join(badStart, badEnd); err != nil {
			return err
		}
		value := byLine[top].Cell(column - 1)
		if _, numbers := byLine[top].count(); numbers == 0 {
			continue
		}
		for line := top + 1; line <= min(bottom, top+longestMerge); line++ {
			if cells := byLine[line].Cells; column <= len(cells) {
				cells[column-1] = value
			}
		}
	}
	return nil
}
