package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
)

// Lines gives a text line by line.
type Lines struct {
	Number int // of the last line given, from 1

	file    *reader.File
	in      *bufio.Reader
	lineEnd byte
}

// NewLines starts at a file's first line.
func NewLines(f *reader.File) (*Lines, error) {
	in, err := open(f, f.Content())
	if err != nil {
		return nil, err
	}
	return in.lines(f), nil
}

func (in *source) lines(f *reader.File) *Lines {
	return &Lines{file: f, in: in.Reader, lineEnd: in.lineEnd}
}

// Next returns a line without its end, and whether it had one. The error after the
// last line is io.EOF. The slice is reused.
func (l *Lines) Next() (line []byte, ended bool, err error) {
	const linesPerCheck = 4096

	line, err = l.in.ReadSlice(l.lineEnd)
	l.Number++
	switch {
	case errors.Is(err, bufio.ErrBufferFull), len(line) > table.MaxLine:
		return nil, false, lineTooLong(l.file, l.Number)
	case errors.Is(err, io.EOF) && len(line) > 0:
		return line, false, nil
	case err == nil && l.Number%linesPerCheck == 0:
		err = l.file.Cancelled()
	}
	return bytes.TrimRight(line, "\r\n"), true, err
}

// Generate returns a reader of the text that write appends to a buffer, piece by
// piece, until it returns an error. With io.EOF the text ends well.
func Generate(write func(buffer []byte) ([]byte, error)) io.Reader { return &generator{write: write} }

type generator struct {
	write  func([]byte) ([]byte, error)
	buffer []byte
	unread []byte
	err    error
}

func (g *generator) Read(into []byte) (int, error) {
	if len(g.unread) == 0 {
		g.buffer = g.buffer[:0]
		for g.err == nil && len(g.buffer) < len(into) {
			g.buffer, g.err = g.write(g.buffer)
		}
		g.unread = g.buffer
	}
	if len(g.unread) == 0 {
		return 0, g.err
	}
	n := copy(into, g.unread)
	g.unread = g.unread[n:]
	return n, nil
}
