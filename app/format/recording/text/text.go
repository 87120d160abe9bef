// Package text reads recordings that have a line to each frame. It reads plain
// CSV and TXT itself, with instruments' exports and serial monitors' logs among
// them, and the rows of the formats that can be put as such lines. It is part of
// the CutLab program, not a library.
package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Format is plain text: a table with a time column, or with its rate stated or given.
var Format = reader.Format{
	Name:       "text",
	Title:      func() string { return i18n.T("CSV or TXT") },
	Extensions: []string{".csv", ".txt"},
	Text:       func(f *reader.File) (io.Reader, error) { return f.Content(), nil },
	Read:       func(f *reader.File) error { return ReadPlain(f, f.Content()) },
}

// layoutBytes is how much of a file is read ahead to find its layout.
const layoutBytes = 64 << 10

// StartsWith reports whether the head of a file is text, in any encoding, that starts with a signature.
func StartsWith(head []byte, signature string) bool {
	narrow, _ := io.ReadAll(table.Narrow(bytes.NewReader(head))) // a character cut in half is only left off
	return strings.HasPrefix(strings.TrimLeft(table.Decode(narrow), "\" \n"), signature)
}

// source is text whose first lines have been looked at.
type source struct {
	*bufio.Reader
	head    []string
	lineEnd byte
}

func open(f *reader.File, content io.Reader) (*source, error) {
	in := &source{Reader: bufio.NewReaderSize(table.Narrow(content), layoutBytes), lineEnd: '\n'}
	head, err := in.Peek(layoutBytes)
	if err != nil && !errors.Is(err, io.EOF) { // a short file is a short head
		return nil, err
	}
	if isBinary(head) {
		return nil, reader.ErrOtherFormat
	}

	if !bytes.ContainsRune(head, '\n') && bytes.ContainsRune(head, '\r') {
		in.lineEnd = '\r'
	}
	if len(head) == layoutBytes { // its last line is not whole
		head = head[:bytes.LastIndexByte(head, in.lineEnd)+1]
		if len(head) == 0 {
			return nil, lineTooLong(f, 1)
		}
	}

	// A stray carriage return does not end a line.
	lines := bytes.SplitN(head, []byte{in.lineEnd}, gridLines+1)
	lines = lines[:min(len(lines), gridLines)]
	for i, line := range lines {
		lines[i] = bytes.ReplaceAll(bytes.Trim(line, "\x00\r"), []byte("\r"), nil)
	}
	in.head = strings.Split(table.Decode(bytes.Join(lines, []byte("\n"))), "\n")
	return in, nil
}

// isBinary reports whether a file cannot be text. A board may send a few zeros as it starts.
func isBinary(head []byte) bool {
	const startBytes, leastText = 256, 1024
	if len(head) > leastText {
		return table.IsBinary(head[startBytes:])
	}
	return table.IsBinary(head)
}

// openPlain opens plain text. A serial monitor's log is turned into a table on the way.
func openPlain(f *reader.File, content io.Reader) (*source, error) {
	in, err := open(f, content)
	if err != nil {
		return nil, err
	}
	if log := findLog(f, in.head); log != nil {
		return open(f, log.table(in))
	}
	return in, nil
}

// ReadPlain reads text whose layout only its own lines show.
func ReadPlain(f *reader.File, content io.Reader) error {
	in, err := openPlain(f, content)
	if err != nil {
		return err
	}
	return in.read(f, TableLayout)
}

// Read reads text by the layout that findLayout sees in its first lines.
func Read(f *reader.File, content io.Reader, findLayout func(*reader.File, []string) (*Layout, error)) error {
	in, err := open(f, content)
	if err != nil {
		return err
	}
	return in.read(f, findLayout)
}

func (in *source) read(f *reader.File, findLayout func(*reader.File, []string) (*Layout, error)) error {
	layout, err := findLayout(f, in.head)
	if err != nil {
		return err
	}
	if len(layout.Channels) == 0 {
		return f.NoSamples()
	}
	return newRowReader(f, layout, in.head[:layout.HeadLines]).readAll(in)
}

func lineTooLong(f *reader.File, line int) error {
	return i18n.Errorf("%s: line %d is longer than %d bytes", f.Name, line, table.MaxLine)
}
