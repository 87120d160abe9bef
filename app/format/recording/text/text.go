// Package text reads recordings that have a line to each frame. It reads plain
// CSV and TXT itself, and the rows of the formats that put a header of their own
// above them. It is part of the CutLab program, not a library.
package text

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Format is plain text: a table with a time column, or with its rate given.
var Format = reader.Format{
	Name:       "text",
	Title:      func() string { return i18n.T("CSV or TXT") },
	Extensions: []string{".csv", ".txt"},
	Read:       func(f *reader.File) error { return Read(f, TableLayout) },
}

// layoutBytes is how much of a file is read ahead to find its layout.
const layoutBytes = 64 << 10

// StartsWith reports whether the head of a file is text, in any encoding, that starts with a signature.
func StartsWith(head []byte, signature string) bool {
	narrow, _ := io.ReadAll(table.Narrow(bytes.NewReader(head))) // a character cut in half is only left off
	return strings.HasPrefix(strings.TrimLeft(table.Decode(narrow), "\" \n"), signature)
}

// Read reads a text file by the layout that findLayout sees in its first lines.
func Read(f *reader.File, findLayout func(f *reader.File, lines []string) (*Layout, error)) error {
	in := bufio.NewReaderSize(table.Narrow(f.Content()), 4*table.MaxLine)
	head, _ := in.Peek(layoutBytes) // a short file is a short head
	if table.IsBinary(head) || table.IsWorkbook(head) {
		return reader.ErrOtherFormat
	}

	lineEnd := byte('\n')
	if !bytes.ContainsRune(head, '\n') && bytes.ContainsRune(head, '\r') {
		lineEnd = '\r'
	}
	if len(head) == layoutBytes { // its last line is not whole
		head = head[:bytes.LastIndexByte(head, lineEnd)+1]
	}
	if len(head) == 0 && f.Size >= layoutBytes {
		return lineTooLong(f, 1)
	}

	lines := strings.Split(table.Decode(bytes.TrimRight(head, "\x00")), "\n")
	layout, err := findLayout(f, lines)
	if err != nil {
		return err
	}
	if len(layout.Channels) == 0 {
		return f.NoSamples()
	}
	return newRowReader(f, layout, lines[:layout.HeadLines]).readAll(in, lineEnd)
}

func lineTooLong(f *reader.File, line int) error {
	return i18n.Errorf("%s: line %d is longer than %d bytes", f.Name, line, table.MaxLine)
}
