package recording

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/format/recording/dynoware"
	"cutlab/app/format/recording/lgraph"
	"cutlab/app/format/recording/lvm"
	"cutlab/app/format/recording/mat"
	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/tdms"
	"cutlab/app/format/recording/text"
	"cutlab/app/format/recording/wav"
	"cutlab/app/format/recording/xlsx"
)

// Formats are the formats that a file can declare itself to be, a line to each.
// A file that is none of them is read as plain text.
var Formats = []reader.Format{
	dynoware.Format,
	lvm.Format,
	tdms.Format,
	lgraph.Format,
	wav.Format,
	mat.Format,
	xlsx.Format,
}

func allFormats() []reader.Format { return append(slices.Clip(Formats), text.Format) }

// Titles lists the formats in words.
func Titles() string {
	var titles []string
	for _, format := range allFormats() {
		titles = append(titles, format.Title())
	}
	return strings.Join(titles, ", ")
}

// Extensions lists the formats' usual extensions.
func Extensions() []string {
	var extensions []string
	for _, format := range allFormats() {
		for _, extension := range format.Extensions {
			if !slices.Contains(extensions, extension) {
				extensions = append(extensions, extension)
			}
		}
	}
	return extensions
}

// Canonical returns the main file of a recording that is kept in several, and any
// other path as it is, so that a recording is read once.
func Canonical(path string) string {
	for _, format := range Formats {
		if format.MainFile == nil {
			continue
		}
		if main, ok := format.MainFile(path); ok {
			return main
		}
	}
	return path
}

// HasSignature reports whether a file says that it is a recording. Plain text and workbooks do not.
func HasSignature(path string) bool {
	format, declared := identify(Canonical(path))
	return declared && format.Text == nil
}

// Outline describes the first rows of a file that may be a recording or a table.
func Outline(ctx context.Context, path string) (outline text.Outline, err error) {
	format, _ := identify(path)
	if format.Text == nil {
		return outline, reader.ErrOtherFormat
	}
	err = reader.Open(ctx, path, func(f *reader.File) error {
		lines, err := format.Text(f)
		if err == nil {
			outline, err = text.OutlineOf(f, lines)
		}
		return err
	})
	return outline, err
}

// identify returns the format that a main file declares, or else plain text.
// What a file starts with counts for more than what it is called.
func identify(path string) (format reader.Format, declared bool) {
	head, err := files.Head(path, reader.HeadBytes)
	if err != nil {
		return text.Format, false
	}
	for _, format := range Formats {
		if format.Signature != nil && format.Signature(head) {
			return format, true
		}
	}
	extension := strings.ToLower(filepath.Ext(path))
	for _, format := range Formats {
		if format.Signature == nil && slices.Contains(format.Extensions, extension) {
			return format, true
		}
	}
	return text.Format, false
}
