// Package xlsx reads a recording that has been saved as a workbook. It is part of
// the CutLab program, not a library.
//
// The longest sheet is put as lines of text while it is unpacked, so that it may be
// much longer than a table, and is then read as any text is.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"path"
	"regexp"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/text"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Format is XLSX.
var Format = reader.Format{
	Name:       "XLSX",
	Title:      func() string { return "XLSX" },
	Extensions: []string{".xlsx"},
	Signature:  table.IsWorkbook,
	Text:       lines,
	Read:       read,
}

// Limits of a workbook's parts, in unpacked bytes.
const (
	// MaxSheet holds a full sheet of a time and four channels.
	MaxSheet = 512 << 20
	// MaxPart is for any other part that is needed, such as the texts.
	MaxPart = 16 << 20
)

// longSheet is the bytes of some hundreds of rows. A shorter sheet holds no recording of its own.
const longSheet = 40 << 10

func read(f *reader.File) error {
	content, err := lines(f)
	if err != nil {
		return err
	}
	return text.ReadPlain(f, content)
}

// workbook is an open file.
type workbook struct {
	file  *reader.File
	parts map[string]*zip.File
}

func (w *workbook) damaged() error { return w.file.Damaged("XLSX") }

func (w *workbook) tooLarge() error {
	return i18n.Errorf("%s is too large: a sheet of samples may unpack to at most %d MB, and its texts to %d MB; "+
		"save it as CSV", w.file.Name, MaxSheet>>20, MaxPart>>20)
}

func lines(f *reader.File) (io.Reader, error) {
	w := &workbook{file: f, parts: map[string]*zip.File{}}
	archive, err := zip.NewReader(f, f.Size)
	if err != nil {
		return nil, w.damaged()
	}
	for _, part := range archive.File {
		w.parts[part.Name] = part
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, reader.ErrOtherFormat
	}

	part, err := w.longestSheet()
	if err != nil {
		return nil, err
	}
	s := &sheet{workbook: w}
	s.texts, err = w.sharedTexts()
	if err != nil {
		return nil, err
	}
	s.isTime, err = w.timeStyles()
	if err != nil {
		return nil, err
	}
	content, err := part.Open() // it holds nothing but memory, and stops at the stated size
	if err != nil {
		return nil, w.damaged()
	}
	s.decoder = xml.NewDecoder(content)
	return text.Generate(s.appendRow), nil
}

// decode reads a small part, if the workbook has it.
func decode[T any](w *workbook, name string, into *T) error {
	part := w.parts[name]
	if part == nil {
		return nil
	}
	if part.UncompressedSize64 > MaxPart {
		return w.tooLarge()
	}
	content, err := part.Open()
	if err != nil || xml.NewDecoder(content).Decode(into) != nil {
		return w.damaged()
	}
	return nil
}

// longestSheet returns the longest sheet that is not hidden, and warns of other long ones.
func (w *workbook) longestSheet() (*zip.File, error) {
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := decode(w, "xl/workbook.xml", &book); err != nil {
		return nil, err
	}
	if err := decode(w, "xl/_rels/workbook.xml.rels", &links); err != nil {
		return nil, err
	}
	byID := map[string]*zip.File{}
	for _, link := range links.Links {
		name, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		byID[link.ID] = w.parts[name]
	}

	var longest *zip.File
	var name string
	long := 0
	for _, s := range book.Sheets {
		part := byID[s.ID]
		if part == nil || s.State != "" && s.State != "visible" {
			continue
		}
		if part.UncompressedSize64 > longSheet {
			long++
		}
		if longest == nil || part.UncompressedSize64 > longest.UncompressedSize64 {
			longest = part
			name = s.Name
		}
	}

	switch {
	case longest == nil:
		return nil, w.damaged()
	case longest.UncompressedSize64 > MaxSheet:
		return nil, w.tooLarge()
	case long > 1:
		w.file.Warn(i18n.T("only the longest sheet, “%s”, is read; save each other one as a file of its own.", name))
	}
	return longest, nil
}

func (w *workbook) sharedTexts() (texts []string, err error) {
	var shared struct {
		Items []struct {
			Text string   `xml:"t"`
			Runs []string `xml:"r>t"`
		} `xml:"si"`
	}
	err = decode(w, "xl/sharedStrings.xml", &shared)
	for _, item := range shared.Items {
		texts = append(texts, item.Text+strings.Join(item.Runs, ""))
	}
	return texts, err
}

// timeCode is a part of a number format that shows minutes with hours or seconds.
var timeCode = regexp.MustCompile(`(?i)h\]?\\?:m|m\]?\\?:s`)

// timeStyles reports for each style whether it shows a number of days as a time.
func (w *workbook) timeStyles() (isTime []bool, err error) {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Styles []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err = decode(w, "xl/styles.xml", &styles)

	times := map[int]bool{18: true, 19: true, 20: true, 21: true, 22: true, 45: true, 46: true, 47: true} // built in
	for _, format := range styles.Formats {
		times[format.ID] = timeCode.MatchString(format.Code)
	}
	for _, style := range styles.Styles {
		isTime = append(isTime, times[style.Format])
	}
	return isTime, err
}
