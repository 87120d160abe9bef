// Package acquire runs a device: it watches its levels, calibrates it, and
// records it into a study, entering each cut as it is made. It is part of the
// CutLab program, not a library.
package acquire

import (
	"context"
	"io"
	"reflect"

	"cutlab/app/driver"
	"cutlab/app/study"
)

// Choice is a device and its wiring. Its JSON is kept in the user's settings.
type Choice struct {
	driver.Settings
}

// Usual returns a device with Pz, Py, Px and M on its first four inputs, or on as
// many as it has.
func Usual(address string) Choice {
	c := Choice{driver.Settings{Address: address, Seed: 1, Pace: 1}}
	inputs := c.declared().Inputs
	for i, component := range study.Components {
		if inputs == 0 || i < inputs {
			c.Inputs = append(c.Inputs, driver.Input{Component: component, Number: i})
		}
	}
	return c
}

// Preferred returns the choice that the window starts from, for a device that
// was never set up.
func Preferred(address string) Choice {
	c := Usual(address)
	if prefer := c.declared().Prefer; prefer != nil {
		prefer(&c.Settings)
	}
	return c
}

// declared returns the choice's driver, which is blank if none serves the address.
func (c Choice) declared() driver.Driver {
	d, _ := c.Driver()
	return d
}

// Equal reports whether two choices are the same in every setting.
func (c Choice) Equal(other Choice) bool { return reflect.DeepEqual(c, other) }

// Check says what is wrong with the address or the wiring, without opening the device.
func (c Choice) Check() error {
	d, err := c.Driver()
	if err != nil {
		return err
	}
	return explainFor(d, d.Check(c.Settings))
}

// IsLathe reports whether the choice is a virtual machine, which the program can
// work and calibrate by itself.
func (c Choice) IsLathe() bool { return c.declared().Virtual }

// Ends reports whether the signal is a finished recording, which ends by itself.
func (c Choice) Ends() bool { return c.declared().Playback != nil }

// OnDemand reports whether the signal is made or read only when it is asked for,
// so that nothing is gained by staying connected.
func (c Choice) OnDemand() bool { return c.IsLathe() || c.Ends() }

// Name returns the kind of device, for a person.
func (c Choice) Name() string {
	d, err := c.Driver()
	if err != nil {
		return c.Address
	}
	return d.Name
}

// open starts the device. The errors of its stream say what to do about them.
func (c Choice) open(ctx context.Context, log io.Writer) (driver.Stream, error) {
	d, err := c.Driver()
	if err != nil {
		return nil, err
	}
	stream, err := d.Open(ctx, c.Settings, log)
	if err != nil {
		return nil, explainFor(d, err)
	}
	return explainedStream{Stream: stream, driver: d}, nil
}

// explainedStream is a stream whose faults come with its driver's remedies.
type explainedStream struct {
	driver.Stream
	driver driver.Driver
}

func (s explainedStream) Read(ctx context.Context) (driver.Block, error) {
	block, err := s.Stream.Read(ctx)
	return block, explainFor(s.driver, err)
}

func (s explainedStream) Reconnect(ctx context.Context) error {
	return explainFor(s.driver, s.Stream.Reconnect(ctx))
}
