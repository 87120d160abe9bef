package document

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
)

// formulaXML is a formula's cell as excelize writes it: as text, and with no value.
var formulaXML = regexp.MustCompile(`<c r="([A-Z]+\d+)"( s="\d+")? t="str">(<f>[^<]*</f>)</c>`)

// copyWithValues copies a workbook's file and stores each formula's value, which excelize has no call for.
func (w Workbook) copyWithValues(out io.Writer, file []byte) error {
	source, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return err
	}
	sheets := map[string]*Sheet{}
	for i, sheet := range w.Sheets {
		sheets[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = sheet
	}

	archive := zip.NewWriter(out)
	for _, part := range source.File {
		if sheet := sheets[part.Name]; sheet != nil {
			err = sheet.copyWithValues(archive, part)
		} else {
			err = archive.Copy(part)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

func (s *Sheet) copyWithValues(archive *zip.Writer, part *zip.File) error {
	reader, err := part.Open()
	if err != nil {
		return err
	}
	content, err := io.ReadAll(reader)
	if err := errors.Join(err, reader.Close()); err != nil {
		return err
	}

	cells := map[string]cell{}
	for _, c := range s.cells {
		cells[c.at.String()] = c
	}
	content = formulaXML.ReplaceAllFunc(content, func(found []byte) []byte {
		match := formulaXML.FindSubmatch(found)
		kind, value := cells[string(match[1])].storedValue()
		return fmt.Appendf(nil, `<c r="%s"%s t="%s">%s<v>%s</v></c>`, match[1], match[2], kind, match[3], value)
	})

	writer, err := archive.Create(part.Name)
	if err == nil {
		_, err = writer.Write(content)
	}
	return err
}

// storedValue returns a formula's value, and the format's letter for its type.
func (c cell) storedValue() (kind, value string) {
	switch {
	case c.result != "":
		return "str", escaped(c.result)
	case math.IsNaN(c.number) || math.IsInf(c.number, 0):
		return "e", "#NUM!"
	}
	return "n", strconv.FormatFloat(c.number, 'G', -1, 64)
}
