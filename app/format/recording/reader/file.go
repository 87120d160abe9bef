package reader

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"

	"cutlab/app/files"
	"cutlab/app/i18n"
)

// Limits of a recording.
const (
	MaxBytes = 16 << 30
	// MaxChannels is as many as a study can store.
	MaxChannels = 256

	// No recorder works outside these rates, in Hz.
	minRate = 1e-6
	maxRate = 1e9

	// maxBins bounds length × channels, counted in the detector's steps: 11 hours of four channels.
	maxBins       = 8 << 20
	binsPerSecond = 50

	// mostWarnings is more than one for each channel.
	mostWarnings = 2 * MaxChannels

	// largestSample keeps squares of samples finite, and samples within a float32.
	largestSample = 1e30
)

// BlockSamples is about how many samples a format hands over at a time.
const BlockSamples = 1 << 14

// SameRate is the relative difference under which two statements of a rate agree.
const SameRate = 1e-3

// File is a recording being read.
type File struct {
	io.ReaderAt
	Options
	Path string
	Name string // without the folder, for messages
	Size int64  // bytes

	ctx      context.Context
	sink     Sink
	header   Header
	frames   int64 // handed over so far
	warnings []string
}

// Stream reads a file of the format into a sink.
func (format Format) Stream(ctx context.Context, path string, options Options, sink Sink) ([]string, error) {
	var warnings []string
	err := Open(ctx, path, func(f *File) error {
		f.Options = options
		f.sink = sink
		f.header.Format = format.Name

		err := format.Read(f)
		warnings = f.warnings
		if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
			return f.Damaged(i18n.T("it ends too early"))
		}
		if err == nil && f.frames == 0 {
			return f.NoSamples()
		}
		return err
	})
	return warnings, err
}

// Open lends a file to a function that looks into it, and hands over no samples.
func Open(ctx context.Context, path string, use func(*File) error) error {
	if _, err := files.Head(path, 1); err != nil { // a folder opens, and fails only when it is read
		return err
	}
	opened, err := os.Open(path)
	if err != nil {
		return files.Explain(path, err)
	}
	defer opened.Close()
	info, err := opened.Stat()
	if err != nil {
		return files.Explain(path, err)
	}

	f := &File{
		ReaderAt: opened,
		Path:     path,
		Name:     filepath.Base(path),
		Size:     info.Size(),
		ctx:      ctx,
	}
	if f.Size > MaxBytes {
		return i18n.Errorf("%s is too large: a recording may have at most %d GB", f.Name, MaxBytes>>30)
	}
	return use(f)
}

// Content returns a reader of the whole file, from its start.
func (f *File) Content() io.Reader { return io.NewSectionReader(f, 0, f.Size) }

// Cancelled returns an error once the reading is no longer wanted. Emit asks it too.
func (f *File) Cancelled() error { return f.ctx.Err() }

// Warn tells the user something about the file, which is read all the same.
func (f *File) Warn(sentence string) {
	warning := f.Name + ": " + sentence
	if len(f.warnings) < mostWarnings && !slices.Contains(f.warnings, warning) {
		f.warnings = append(f.warnings, warning)
	}
}

// WarnOtherRate tells the user of a channel that cannot be read with the others.
func (f *File) WarnOtherRate(channel string) {
	f.Warn(i18n.T("channel %s has another rate and is left out.", channel))
}

// WarnCutOff tells the user that the file's end is missing.
func (f *File) WarnCutOff() {
	f.Warn(i18n.T("the file is cut off; the samples before the break are read."))
}

// Damaged returns the error for a file that breaks the rules of its format.
func (f *File) Damaged(detail string) error {
	return i18n.Errorf("%s is damaged or of an unknown kind: %s", f.Name, detail)
}

// NoSamples returns the error for a file that has nothing to read.
func (f *File) NoSamples() error { return i18n.Errorf("%s holds no samples", f.Name) }

// Begin checks a header and hands it over.
func (f *File) Begin(h Header) error {
	h.Format = f.header.Format
	if h.Rate == 0 {
		h.Rate = f.Rate
	} else if f.Rate > 0 && math.Abs(f.Rate/h.Rate-1) > SameRate {
		f.Warn(i18n.T("the file states %s Hz; %s Hz is used, as asked.", i18n.Number(h.Rate), i18n.Number(f.Rate)))
		h.Rate = f.Rate
	}

	switch {
	case h.Rate == 0:
		return NoRateError{i18n.Errorf(
			"%s has no time column and does not state its rate; give the rate in Hz (--rate)", f.Name)}
	case !(h.Rate > minRate && h.Rate <= maxRate):
		return f.Damaged(i18n.T("its rate is %s Hz", i18n.Number(h.Rate)))
	case len(h.Channels) == 0:
		return f.NoSamples()
	case len(h.Channels) > MaxChannels:
		return i18n.Errorf("%s has %d channels; at most %d can be read", f.Name, len(h.Channels), MaxChannels)
	}

	h.Channels = distinct(h.Channels)
	f.header = h
	return f.sink.Begin(h)
}

// distinct adds its number to each channel that has the name of an earlier one.
func distinct(channels []Channel) []Channel {
	channels = slices.Clone(channels)
	for i, channel := range channels {
		if slices.ContainsFunc(channels[:i], func(earlier Channel) bool { return earlier.Name == channel.Name }) {
			channels[i].Name = fmt.Sprintf("%s (%d)", channel.Name, i+1)
		}
	}
	return channels
}

// Emit checks frames and hands them over; done is the share of the file read so far.
func (f *File) Emit(first int64, frames []float64, done float64) error {
	if err := f.Cancelled(); err != nil || len(frames) == 0 {
		return err
	}
	channels := len(f.header.Channels)
	count := int64(len(frames) / channels)

	framesPerBin := max(1, f.header.Rate/binsPerSecond)
	if float64(first+count)/framesPerBin*float64(channels) > maxBins {
		const hours = maxBins / 4 / binsPerSecond / 3600
		return i18n.Errorf("%s is too long: at most %d hours of four channels can be read at once, gaps included",
			f.Name, hours)
	}
	for i, v := range frames {
		if math.Abs(v) > largestSample {
			number := first + int64(i/channels) + 1
			name := f.header.Channels[i%channels].Name
			return f.Damaged(i18n.T("sample %d of %s is %s", number, name, fmt.Sprint(v)))
		}
	}

	f.frames += count
	if f.Progress != nil {
		f.Progress(min(1, done))
	}
	return f.sink.Frames(first, frames)
}

// ReadInterleaved emits all the whole frames of data that holds one frame after
// another. Each sample takes size bytes, from the start of which decode reads it.
func (f *File) ReadInterleaved(data *io.SectionReader, size int, decode func([]byte) float64) error {
	channels := int64(len(f.header.Channels))
	frameBytes := int64(size) * channels
	total := data.Size() / frameBytes
	perBlock := max(1, BlockSamples/channels)

	buffer := make([]byte, perBlock*frameBytes)
	values := make([]float64, 0, perBlock*channels)
	for first := int64(0); first < total; first += perBlock {
		block := buffer[:min(perBlock, total-first)*frameBytes]
		if _, err := io.ReadFull(data, block); err != nil {
			return err
		}
		values = values[:0]
		for sample := range slices.Chunk(block, size) {
			values = append(values, decode(sample))
		}
		if err := f.Emit(first, values, float64(first+perBlock)/float64(total)); err != nil {
			return err
		}
	}
	return nil
}
