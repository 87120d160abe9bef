// Package driver says what a device must declare for the commands and the window
// to offer it: its address, options, remedies and help. Each folder below it
// declares one kind of device, and acquire.Drivers lists them. It is part of the
// CutLab program, not a library.
package driver

import (
	"context"
	"errors"
	"io"
	"strings"

	"cutlab/app/study"
	"cutlab/device"
)

// Driver is one kind of device. Its texts are in the user's language. ADC fills
// in all that follows from a device.Driver.
type Driver struct {
	// Prefix is the device's address or, if it ends in ":" or "/", how its addresses begin.
	Prefix string
	Form   string // how an address is written, such as "ltr://HOST[:PORT]/SLOT"
	Name   string
	Help   string // a sentence for the device dialog and the help of record

	// Discover lists the devices that are connected. If it is nil, the device
	// dialog always offers the driver.
	Discover func(ctx context.Context) ([]device.Found, error)
	// Check says what is wrong with the settings, without opening the device.
	Check func(Settings) error
	// Open starts the device. The log may be nil.
	Open func(ctx context.Context, settings Settings, log io.Writer) (Stream, error)
	// Options returns what the user may set, bound to the settings.
	Options func(*Settings) []Option
	// Prefer, if set, changes the usual settings to those that the window starts from.
	Prefer func(*Settings)
	// Remedies say what to do about a fault, where the general advice is not enough.
	Remedies map[device.Cause]string

	Inputs      int
	Ranges      []string // such as "±10 mV"
	FirstSensor int      // the usual input of tangential turning's gap sensor; the contact signal's is next

	// Virtual says that the program computes the signal itself, as it is read.
	Virtual bool
	// Playback is set if the signal is a finished recording. It has named channels
	// in place of Inputs, and it ends.
	Playback *Playback
}

// Playback is what a driver of finished recordings declares besides.
type Playback struct {
	// Path returns the recording's file, whose channels the device dialog has assigned.
	Path func(Settings) string
	// Next looks whether a study holds the recording already. If so, it returns the
	// settings to offer instead and a sentence that says why.
	Next func(settings Settings, held []study.RecordingInfo) (next Settings, why string)
}

// Serves reports whether an address is one of the driver's.
func (d Driver) Serves(address string) bool {
	if strings.HasSuffix(d.Prefix, ":") || strings.HasSuffix(d.Prefix, "/") {
		return strings.HasPrefix(address, d.Prefix)
	}
	return address == d.Prefix
}

// Explain turns a fault that the driver has a remedy for into that remedy. Any
// other error comes back as it is.
func (d Driver) Explain(err error) error {
	cause, _ := errors.AsType[device.Cause](err)
	remedy, known := d.Remedies[cause]
	if !known {
		return err
	}
	return Advise(remedy, err)
}

// Advise returns advice as an error, followed by a fault's technical detail.
func Advise(advice string, err error) error {
	if fault, ok := errors.AsType[*device.Fault](err); ok {
		advice += " (" + fault.Detail + ")"
	}
	return errors.New(advice)
}

// Stream is an open device. Read, Reconnect and Close are for one goroutine at a time.
type Stream interface {
	// Info says how a recording of the stream is stored.
	Info() study.RecordingInfo
	// Notes returns what the user should know of how the signal is taken.
	Notes() []string
	// Simulator works the machine behind a simulated device. It is nil for any other.
	Simulator() device.Simulator
	// Read waits for the next samples. It returns io.EOF at the end of a recording.
	Read(ctx context.Context) (Block, error)
	// Received returns the frame after the newest that has arrived, read or not. Any
	// goroutine may call it.
	Received() int64
	// Reconnect makes one attempt, after a pause, to go on after Read has failed. The
	// device keeps its zero, and the time that it was away becomes a gap.
	Reconnect(ctx context.Context) error
	Close() error
}

// Block is consecutive frames of raw samples. When samples are lost, First jumps
// over them.
type Block struct {
	First   int64
	Samples []float64 // the receiver's to keep; NaN where a recording lacks one
}
