// Package dynoware reads the text export of Kistler's DynoWare. It is part of the
// CutLab program, not a library.
//
// The header describes the whole measurement and not the part that was exported,
// so only its rate is used.
package dynoware

import (
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/text"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Format is DynoWare's text.
var Format = reader.Format{
	Name:       "DynoWare",
	Title:      func() string { return i18n.T("DynoWare text") },
	Extensions: []string{".csv", ".txt"},
	Signature: func(head []byte) bool {
		return text.StartsWith(head, "DynoWare") || text.StartsWith(head, "Cycle No:")
	},
	Read: func(f *reader.File) error { return text.Read(f, f.Content(), layout) },
}

// longestHeader is twice the lines of the headers that are known.
const longestHeader = 40

// layout takes out the header's “Key: value” lines, and reads the rest as a plain table.
func layout(f *reader.File, lines []string) (*text.Layout, error) {
	lines = slices.Clone(lines)
	var rate float64
	for i, line := range lines[:min(len(lines), longestHeader)] {
		key, value, hasColon := strings.Cut(line, ":")
		isHeading := strings.HasPrefix(key, "Time") && key != "Time" // “Time:” is a key, and “Time” a column
		if isHeading || !hasColon && i > 0 {
			continue
		}
		stated, err := table.Point.Number(strings.Trim(value, ",;\t \""))
		if err == nil && strings.HasPrefix(key, "Sampling rate") {
			rate = stated
		}
		lines[i] = ""
	}

	l, err := text.TableLayout(f, lines)
	if err != nil {
		return nil, err
	}
	l.Rate = rate
	return l, nil
}
