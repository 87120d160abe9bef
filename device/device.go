// Package device says what CutLab needs of an ADC. Each folder below it is a
// driver; the virtual lathe is one of them.
package device

import (
	"context"
	"io"
	"strings"

	"cutlab/models/edge"
)

// Source is a running ADC. Read is for one goroutine at a time, and Close must
// not overlap it: cancel the Read first.
type Source interface {
	Info() Info
	// Read waits for the next samples. After an error the source is dead.
	Read(ctx context.Context) (Block, error)
	Close() error
}

// Reopener is a Source that must remember something to go on after a lost
// connection, such as the zero of its bridges.
type Reopener interface {
	// Reopen opens the device again, once this source has been closed. The device
	// may be under load by then, so it is given its old zero and is not zeroed anew.
	// The new source counts its frames from its own start.
	Reopen(ctx context.Context) (Source, error)
}

// Block is consecutive frames, a frame being one raw code of every channel.
// When samples are lost, First jumps over them.
type Block struct {
	First int64 // the number of the first frame, counted from the start
	Codes []int32
}

// Info describes a running source.
type Info struct {
	Name     string
	Serial   string  // with Name, tells one instrument from another
	Rate     float64 // frames per second
	Channels []Channel
	// Simulator works the machine behind a simulated source. It is nil for real hardware.
	Simulator Simulator
}

// Channel says what a channel's codes mean: reading = code·Scale + Offset.
type Channel struct {
	Unit          string
	Scale, Offset float64
	Min, Max      int32 // a code at or past either is an overload
}

// Simulator does to a simulated machine what a person does to a real one.
type Simulator interface {
	// Cut makes one cut. It does nothing while another is in progress.
	Cut(Conditions) error
	// Load puts a calibration load on one axis (0 Pz, 1 Py, 2 Px in N; 3 M in N·m)
	// and takes any other load off.
	Load(axis int, load float64) error
}

// Turner is a Simulator that can also make a pass of tangential turning. The
// metal is its own, so the tool's ShearStress and Friction are ignored.
type Turner interface {
	Turn(pass edge.Pass, tool edge.Cut) error
}

// Machinist is a Simulator at which the work between cuts takes time and shows
// in the signal.
type Machinist interface {
	// SetUp starts what must precede a cut at these conditions: changing the tool,
	// starting the spindle, touching off. It does nothing while the machinist is busy.
	SetUp(Conditions) error
	// Busy reports whether a set-up or a cut is in progress.
	Busy() bool
}

// Conditions are the settings of one cut.
type Conditions struct {
	Depth     float64 // t, mm
	Feed      float64 // S, mm/rev
	Speed     float64 // V, m/min
	Rake      float64 // γ, degrees
	PlanAngle float64 // φ, degrees
	Diameter  float64 // of the work, mm
}

// Config says how to open a device.
type Config struct {
	Address  string
	Inputs   []Input   // the channels of the source, in this order
	Rate     float64   // one of the driver's Rates; 0 is the first
	Supply   float64   // bridge supply in V, one of the driver's Supplies; 0 is the first
	Balance  bool      // zero the unloaded bridges in the ADC before starting
	Firmware string    // path of the firmware file; empty searches the usual places
	Seed     uint64    // of the virtual lathe
	Pace     float64   // of the virtual lathe, in times real time; 0 is as fast as it is read
	Log      io.Writer // if set, receives the exchange with the device
}

// Input is one input of an ADC.
type Input struct {
	Number int // from 0
	Range  int // index into the driver's Ranges
}

// Found is a device that is connected.
type Found struct {
	Address   string
	Name      string
	Simulated bool
}

// Driver opens one kind of device.
type Driver struct {
	Prefix   string // of the addresses it serves
	Name     string
	Inputs   int
	Ranges   []string  // such as "±10 mV"
	Rates    []float64 // frames per second
	Supplies []float64 // V; none if the device feeds no bridges
	Firmware bool      // the device needs a firmware file
	Discover func(ctx context.Context) ([]Found, error)
	Open     func(ctx context.Context, config Config) (Source, error)
}

// Check reports an error unless the driver can do what a Config asks.
func (d Driver) Check(config Config) error {
	if len(config.Inputs) == 0 {
		return Faultf(BadConfig, "no inputs")
	}
	used := map[int]bool{}
	for _, in := range config.Inputs {
		hasInput := in.Number >= 0 && in.Number < d.Inputs
		hasRange := in.Range >= 0 && in.Range < len(d.Ranges)
		if !hasInput || !hasRange || used[in.Number] {
			return Faultf(BadConfig, "input %d, range %d", in.Number+1, in.Range)
		}
		used[in.Number] = true
	}
	return nil
}

// Registry is the drivers that a program offers.
type Registry []Driver

// Driver returns the driver that serves an address.
func (r Registry) Driver(address string) (Driver, error) {
	for _, d := range r {
		takesPath := strings.HasSuffix(d.Prefix, "/")
		if address == d.Prefix || takesPath && strings.HasPrefix(address, d.Prefix) {
			return d, nil
		}
	}
	return Driver{}, Faultf(BadAddress, "%s", address)
}

// Open starts the device at config.Address.
func (r Registry) Open(ctx context.Context, config Config) (Source, error) {
	d, err := r.Driver(config.Address)
	if err != nil {
		return nil, err
	}
	if err := d.Check(config); err != nil {
		return nil, err
	}
	return d.Open(ctx, config)
}
