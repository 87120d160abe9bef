package document

import (
	"bytes"
	"cmp"
	"errors"
	"image/png"
	"io"
	"time"

	"github.com/xuri/excelize/v2"

	"cutlab/app/notation"
)

const (
	paperA4   = 9 // the format's code
	inputFill = "FFF6D6"
)

// WriteXLSX writes the workbook.
func (w Workbook) WriteXLSX(out io.Writer) error {
	file := excelize.NewFile()
	defer file.Close()

	styles, err := addCellStyles(file)
	if err != nil {
		return err
	}
	for i, sheet := range w.Sheets {
		writer := sheetWriter{file: file, styles: styles, sheet: sheet}
		if i == 0 { // a new file has one sheet already
			writer.check(file.SetSheetName(file.GetSheetName(0), sheet.name))
		}
		writer.write()
		if writer.err != nil {
			return writer.err
		}
	}

	now := time.Now().UTC().Format(time.RFC3339)
	author := cmp.Or(w.Author, program) // left empty, it would name the library's author
	err = errors.Join(
		file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}),
		file.SetAppProps(&excelize.AppProperties{Application: program}),
		file.SetDocProps(&excelize.DocProperties{Title: w.Title, Creator: author, Created: now, Modified: now}))
	if err != nil {
		return err
	}

	written, err := file.WriteToBuffer()
	if err != nil {
		return err
	}
	return w.copyWithValues(out, written.Bytes())
}

// addCellStyles returns the file's id of each CellStyle.
func addCellStyles(file *excelize.File) (ids []int, err error) {
	var box []excelize.Border
	for _, side := range []string{"left", "right", "top", "bottom"} {
		box = append(box, excelize.Border{Type: side, Color: borderColour, Style: 1})
	}
	wrap := &excelize.Alignment{WrapText: true, Vertical: "top"}
	bold := &excelize.Font{Family: "Calibri", Bold: true}
	large := &excelize.Font{Family: "Calibri", Bold: true, Size: 14}

	styles := []excelize.Style{
		PlainCell:        {},
		BoldCell:         {Font: bold},
		TitleCell:        {Font: large},
		WrappedCell:      {Alignment: wrap},
		WrappedBoldCell:  {Font: bold, Alignment: wrap},
		HeadCell:         {Font: bold, Border: box, Fill: solidFill(headFill), Alignment: wrap},
		BodyCell:         {Border: box, Alignment: wrap},
		InputCell:        {Border: box, Fill: solidFill(inputFill), CustomNumFmt: new("0.0##")},
		OneDecimalCell:   {Border: box, CustomNumFmt: new("0.0")},
		FourDecimalsCell: {Border: box, CustomNumFmt: new("0.0000")},
	}
	for _, style := range styles {
		id, err := file.NewStyle(&style)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	return ids, nil
}

func solidFill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

// sheetWriter writes one sheet, and keeps the first error.
type sheetWriter struct {
	file   *excelize.File
	styles []int
	sheet  *Sheet
	err    error
}

func (w *sheetWriter) check(err error) { w.err = cmp.Or(w.err, err) }

func (w *sheetWriter) write() {
	name := w.sheet.name
	_, err := w.file.NewSheet(name)
	w.check(err)
	w.writePageSetup()

	for _, width := range w.sheet.widths {
		w.check(w.file.SetColWidth(name, columnName(width.from), columnName(width.to), width.letters))
	}
	for _, cell := range w.sheet.cells {
		w.writeCell(cell)
	}
	for row, height := range w.sheet.heights {
		w.check(w.file.SetRowHeight(name, row, height))
	}
	for _, merged := range w.sheet.merged {
		w.check(w.file.MergeCell(name, merged.from.String(), merged.to.String()))
	}
	for _, picture := range w.sheet.pictures {
		w.writePicture(picture)
	}
}

// writePageSetup makes the sheet print one page wide, on as many pages as it takes.
func (w *sheetWriter) writePageSetup() {
	name := w.sheet.name
	orientation := "portrait"
	if w.sheet.orientation == Landscape {
		orientation = "landscape"
	}

	w.check(w.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.check(w.file.SetPageLayout(name, &excelize.PageLayoutOptions{
		Size:        new(paperA4),
		Orientation: &orientation,
		FitToWidth:  new(1),
		FitToHeight: new(0),
	}))
	w.check(w.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))

	if w.sheet.notice != "" {
		const atTheRight = "&R"
		w.check(w.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddHeader: atTheRight + w.sheet.notice}))
	}
}

func (w *sheetWriter) writeCell(c cell) {
	name := w.sheet.name
	address := c.at.String()
	w.check(w.file.SetCellStyle(name, address, address, w.styles[c.style]))

	switch c.kind {
	case textCell:
		w.check(w.file.SetCellStr(name, address, notation.Plain(c.text)))
	case numberCell:
		w.check(w.file.SetCellFloat(name, address, c.number, -1, 64))
	case formulaCell:
		w.check(w.file.SetCellFormula(name, address, c.text))
	}
}

func (w *sheetWriter) writePicture(p sheetPicture) {
	var encoded bytes.Buffer
	w.check(png.Encode(&encoded, rasterise(p.figure, p.size, drawnPixelsPerPoint)))

	const scale = shownPixelsPerPoint / drawnPixelsPerPoint
	w.check(w.file.AddPictureFromBytes(w.sheet.name, p.at.String(), &excelize.Picture{
		Extension: ".png",
		File:      encoded.Bytes(),
		Format:    &excelize.GraphicOptions{ScaleX: scale, ScaleY: scale, Positioning: "oneCell"},
	}))
}
