// Package recording reads the recordings of other programs, as a stream, so that
// a file of any length needs little memory. It is part of the CutLab program,
// not a library.
package recording

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"

	"cutlab/app/files"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Limits of a recording.
const (
	MaxBytes = 16 << 30
	// MaxChannels is as many as a study can store.
	MaxChannels = 256
	maxRate     = 1e9
	// maxBins bounds length × channels, counted in the detector's 20 ms steps:
	// 11 hours of four channels.
	maxBins = 8 << 20
	// largest keeps squares of samples finite, and samples within a float32.
	largest = 1e30
)

// blockSamples is about how many samples a reader hands over at a time.
const blockSamples = 1 << 14

// Channel is a channel as its file names it.
type Channel struct {
	Name, Unit string
}

// Header describes a recording.
type Header struct {
	Format    string
	Rate      float64 // frames per second
	Coded     bool    // every sample is a whole number that fits an int32
	Simulated bool    // the file says so
	Uneven    bool    // the rows' times are uneven, and Rate is their mean
	Channels  []Channel
}

// Sink takes a recording: Begin once, and then its frames in order. A missing
// sample is NaN, and first jumps over missing frames. The slice is reused.
type Sink interface {
	Begin(Header) error
	Frames(first int64, frames []float64) error
}

// Options help to read a recording.
type Options struct {
	Rate     float64    // for a file that does not state its own
	Decimal  table.Mark // settles ambiguous numbers
	Progress func(share float64)
}

// NoRateError says that a file does not state its rate.
type NoRateError struct{ error }

// file is a recording being read.
type file struct {
	*os.File
	Options
	ctx      context.Context
	name     string
	size     int64
	sink     Sink
	header   Header
	frames   int64
	warnings []string
}

// Read streams a recording into a sink. Its format is told from its content.
func Read(ctx context.Context, path string, options Options, sink Sink) (warnings []string, err error) {
	head, err := files.Head(path, 64)
	if err != nil {
		return nil, err
	}
	opened, err := os.Open(path)
	if err != nil {
		return nil, files.Explain(path, err)
	}
	defer opened.Close()
	info, err := opened.Stat()
	if err != nil {
		return nil, files.Explain(path, err)
	}
	f := &file{File: opened, Options: options, ctx: ctx, name: filepath.Base(path), size: info.Size(), sink: sink}
	if f.size > MaxBytes {
		return nil, i18n.Errorf("%s is too large: a recording may have at most %d GB", f.name, MaxBytes>>30)
	}
	read := f.readText
	if binary := f.binaryReader(head); binary != nil {
		read = binary
	}
	if err = read(); errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		err = f.damaged(i18n.T("it ends too early"))
	}
	if err == nil && f.frames == 0 {
		err = i18n.Errorf("%s holds no samples", f.name)
	}
	return f.warnings, err
}

func (f *file) binaryReader(head []byte) func() error {
	switch {
	case bytes.HasPrefix(head, []byte("TDSm")):
		return f.readTDMS
	case len(head) >= 12 && string(head[:4]) == "RIFF" && string(head[8:12]) == "WAVE":
		return f.readWAV
	case isPar(head), f.Name() != Canonical(f.Name()):
		return f.readLGraph
	}
	return nil
}

// HasSignature reports whether a file says that it is a recording. Plain text does not.
func HasSignature(path string) bool {
	opened, err := os.Open(path)
	if err != nil {
		return false
	}
	defer opened.Close()
	head, _ := files.Head(path, 128)
	text, _ := io.ReadAll(table.Narrow(bytes.NewReader(head)))
	return (&file{File: opened}).binaryReader(head) != nil || dialectOf(string(text)) != plain
}

func (f *file) warn(sentence string) { f.warnings = append(f.warnings, f.name+": "+sentence) }

func (f *file) damaged(detail string) error {
	return i18n.Errorf("%s is damaged or of an unknown kind: %s", f.name, detail)
}

func (f *file) damagedf(format string, value int64) error {
	return f.damaged(fmt.Sprintf(format, value))
}

func (f *file) begin(h Header) error {
	if h.Rate == 0 {
		h.Rate = f.Rate
	} else if f.Rate > 0 && math.Abs(f.Rate/h.Rate-1) > 1e-3 {
		f.warn(i18n.T("the file states %s Hz; %s Hz is used, as asked.", i18n.Number(h.Rate), i18n.Number(f.Rate)))
		h.Rate = f.Rate
	}
	switch {
	case h.Rate == 0:
		return NoRateError{i18n.Errorf("%s has no time column and does not state its rate; give the rate in Hz (--rate)", f.name)}
	case !(h.Rate > 1e-6 && h.Rate <= maxRate):
		return f.damaged(i18n.T("its rate is %s Hz", i18n.Number(h.Rate)))
	case len(h.Channels) == 0:
		return i18n.Errorf("%s holds no samples", f.name)
	case len(h.Channels) > MaxChannels:
		return i18n.Errorf("%s has %d channels; at most %d can be read", f.name, len(h.Channels), MaxChannels)
	}
	h.Channels = slices.Clone(h.Channels)
	for i := range h.Channels { // a name must tell its channel from the others
		if slices.ContainsFunc(h.Channels[:i], func(c Channel) bool { return c.Name == h.Channels[i].Name }) {
			h.Channels[i].Name += fmt.Sprintf(" (%d)", i+1)
		}
	}
	f.header = h
	return f.sink.Begin(h)
}

// emit hands over frames; done is the share of the file read so far.
func (f *file) emit(first int64, frames []float64, done float64) error {
	if err := f.ctx.Err(); err != nil || len(frames) == 0 {
		return err
	}
	channels := len(f.header.Channels)
	count := int64(len(frames) / channels)
	if float64(first+count)/max(1, f.header.Rate/50)*float64(channels) > maxBins {
		return i18n.Errorf("%s is too long: at most %d hours of four channels can be read at once, gaps included", f.name, maxBins/4/50/3600)
	}
	for i, v := range frames {
		if v > largest || v < -largest {
			return f.damaged(i18n.T("sample %d of %s is %s", first+int64(i/channels)+1, f.header.Channels[i%channels].Name, fmt.Sprint(v)))
		}
	}
	if f.frames += count; f.Progress != nil {
		f.Progress(min(1, done))
	}
	return f.sink.Frames(first, frames)
}

// readInterleaved streams frames of fixed-size samples from part of a file.
func (f *file) readInterleaved(from io.ReaderAt, offset, length int64, size int, decode func([]byte) float64) error {
	channels := len(f.header.Channels)
	frame := int64(size * channels)
	total, step := length/frame, int64(max(1, blockSamples/channels))
	buffer, values := make([]byte, step*frame), make([]float64, 0, step*int64(channels))
	for first := int64(0); first < total; first += step {
		b := buffer[:min(step, total-first)*frame]
		if _, err := from.ReadAt(b, offset+first*frame); err != nil {
			return err
		}
		for values = values[:0]; len(b) > 0; b = b[size:] {
			values = append(values, decode(b))
		}
		if err := f.emit(first, values, float64(first+step)/float64(total)); err != nil {
			return err
		}
	}
	return nil
}

func (f *file) warnCutOff() {
	f.warn(i18n.T("the file is cut off; the samples before the break are read."))
}

// snap returns the whole number of hertz that a rate is within a relative
// tolerance of, or else the rate.
func snap(rate, tolerance float64) float64 {
	for _, unit := range []float64{1000, 100, 10, 1} {
		if whole := unit * math.Round(rate/unit); math.Abs(whole-rate) <= rate*(tolerance+1e-9) && whole > 0 {
			return whole
		}
	}
	return rate
}
