// Package reader is what every format of recordings is written with: its
// declaration, and the open file, which checks the samples and hands them on.
// It is part of the CutLab program, not a library.
package reader

import (
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"

	"cutlab/app/format/table"
)

// HeadBytes is how much of a file's start a signature is looked for in.
const HeadBytes = 512

// Format declares a format of recordings.
type Format struct {
	// Name is the same in every language. It is in the JSON of trace, and in the
	// name of the instrument that a study keeps a calibration for.
	Name string
	// Title names the format in help and in messages.
	Title func() string
	// Extensions are the usual ones, in lower case and with the dot.
	Extensions []string
	// Signature reports whether a file starts as this format does. The head may be
	// shorter than HeadBytes. A format with no Signature is known by its Extensions.
	Signature func(head []byte) bool
	// Text is set for a format in which tables are kept too, so that its signature does
	// not show a recording. It returns a file's rows as lines with tabs between the cells.
	Text func(*File) (io.Reader, error)
	// MainFile, if set, returns the file to read in place of one that only goes with it.
	MainFile func(path string) (main string, ok bool)
	// Read calls the file's Begin once, and then Emit or ReadInterleaved.
	Read func(*File) error
}

// Channel is a channel as its file names it.
type Channel struct {
	Name, Unit string
}

// forceName is a force's symbol, or a name with the word for one.
var forceName = regexp.MustCompile(
	`(?i)(^|\PL)([fpр][xyzху]|f[cfpnrt]?|m[xyz])($|\PL)|force|kraft|thrust|torque|load|сила|siła`)

// LooksLikeForce reports whether a channel's unit or name is that of a force. It
// settles which part of a file is read when not all of it can be.
func (c Channel) LooksLikeForce() bool {
	kind, _, _ := table.Unit(c.Unit)
	return kind == table.Force || kind == table.Torque || forceName.MatchString(c.Name)
}

// CodeUnit is the unit of a channel that holds an ADC's codes.
const CodeUnit = "code"

// ChannelName names a channel that its file does not name. Numbers count from 1.
func ChannelName(number int) string { return "ch" + strconv.Itoa(number) }

// Header describes a recording.
type Header struct {
	Format    string  // the format's Name, which Begin fills in
	Rate      float64 // frames per second; 0 to Begin if the file does not state it
	Coded     bool    // every sample is a whole number that fits an int32
	Simulated bool    // the file says so
	Uneven    bool    // the rows' times are uneven, and Rate is their mean
	Guessed   bool    // Rate rests on a guess, which a warning tells of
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

// ErrOtherFormat is what a format's Read returns for a file that is not of that format at all.
var ErrOtherFormat = errors.New("the file is of another format")

// RoundRate returns the roundest whole number of hertz that a rate is within a
// relative tolerance of, or else the rate.
func RoundRate(rate, tolerance float64) float64 {
	const arithmetic = 1e-9 // the error of a rate that was computed from a time step
	for _, unit := range []float64{1000, 100, 10, 1} {
		whole := unit * math.Round(rate/unit)
		if whole > 0 && math.Abs(whole-rate) <= rate*(tolerance+arithmetic) {
			return whole
		}
	}
	return rate
}

// Agree reports whether two rates, or two time steps, differ only by rounding.
func Agree(a, b float64) bool { return math.Abs(a-b) <= SameRate*max(a, b) }
