package lathe

import (
	"context"
	"math"
	"slices"
	"time"

	"cutlab/device"
)

// Address is the virtual lathe's device address.
const Address = "lathe"

const (
	name        = "Virtual lathe"
	blockFrames = 256     // of the Machine
	slowRate    = 480     // Hz, at which each frame is the mean of 16
	halfCodes   = 1 << 23 // a 24-bit converter, offset binary
)

// The inputs that follow the four bridges.
const (
	gapInput     = 4
	contactInput = 5
)

var (
	units  = [...]string{"mV", "mV", "mV", "mV", "mm", "V"}
	limits = [...]float64{10, 20} // of each range
)

// Driver returns the virtual lathe as a driver. Its inputs are Pz, Py, Px and M,
// and then the gap sensor and the contact signal of tangential turning.
func Driver() device.Driver {
	return device.Driver{
		Prefix: Address,
		Name:   name,
		Inputs: len(units),
		Ranges: []string{"±10 mV", "±20 mV"},
		Rates:  []float64{Rate, slowRate},
		Discover: func(context.Context) ([]device.Found, error) {
			return []device.Found{{Address: Address, Name: name, Simulated: true}}, nil
		},
		Open: func(_ context.Context, config device.Config) (device.Source, error) {
			return open(config, New(config.Seed), nil)
		},
	}
}

// WorkshopDriver is Driver with the disturbances of a real afternoon: hands and
// wrenches on the tool, a zero that steps, touch-offs, a shaking machine and
// cuts of uneven shape. A seed hides the same law in both. The Simulator is a
// device.Machinist.
//
// With dropLinks, samples are lost and the connection breaks now and then, from
// the first set-up on. The source is a device.Reopener.
func WorkshopDriver(dropLinks bool) device.Driver {
	d := Driver()
	d.Open = func(_ context.Context, config device.Config) (device.Source, error) {
		shop := newWorkshop(config.Seed)
		if dropLinks {
			return open(config, shop, newFaultyLink(config.Seed, shop))
		}
		return open(config, shop, nil)
	}
	return d
}

// simulation is a Machine, alone or in a workshop.
type simulation interface {
	device.Simulator
	Next() (bridges [4]float64)
	sensors() (gap, contact float64)
}

// source is the ADC that reads a simulation.
type source struct {
	lathe   simulation
	link    *faultyLink // nil if no sample is ever lost
	config  device.Config
	info    device.Info
	started time.Time
	merged  int   // the Machine's frames in one of the source's
	next    int64 // the number of the next frame
	outage  int64 // the frames for which the connection is down; 0 while it is up
}

func open(config device.Config, lathe simulation, link *faultyLink) (device.Source, error) {
	if err := Driver().Check(config); err != nil {
		return nil, err
	}
	info := device.Info{Name: name, Rate: Rate, Simulator: lathe}
	if config.Rate == slowRate {
		info.Rate = slowRate
	}
	for _, in := range config.Inputs {
		limit := limits[in.Range]
		info.Channels = append(info.Channels, device.Channel{
			Unit:   units[in.Number],
			Scale:  limit / halfCodes,
			Offset: -limit,
			Max:    2*halfCodes - 1,
		})
	}
	return &source{lathe: lathe, link: link, config: config, info: info, merged: int(Rate / info.Rate)}, nil
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Close() error { return nil }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	if s.link != nil && s.outage == 0 {
		seconds, broken := s.link.next()
		lost := int64(seconds * s.info.Rate)
		if broken {
			s.outage = lost
		} else {
			s.skip(lost)
		}
	}
	if s.outage > 0 {
		return device.Block{}, device.Faultf(device.Disconnected, "simulated")
	}
	frames := blockFrames / s.merged
	if err := s.waitFor(ctx, s.next+int64(frames)); err != nil {
		return device.Block{}, err
	}

	block := device.Block{First: s.next, Codes: s.convert(frames)}
	s.next += int64(frames)
	return block, nil
}

// Reopen returns when the connection is back. The lathe has worked on meanwhile,
// and the new source starts with a gap of that length.
func (s *source) Reopen(ctx context.Context) (device.Source, error) {
	again := &source{lathe: s.lathe, link: s.link, config: s.config, info: s.info, merged: s.merged}
	if err := again.waitFor(ctx, s.outage); err != nil {
		return nil, err
	}
	again.skip(s.outage)
	return again, nil
}

// skip lets frames go by unread.
func (s *source) skip(frames int64) {
	for range frames {
		s.bridges()
	}
	s.next += frames
}

// bridges advances the lathe by one of the source's frames, and returns its mean.
func (s *source) bridges() (mean [4]float64) {
	for range s.merged {
		for i, bridge := range s.lathe.Next() {
			mean[i] += bridge / float64(s.merged)
		}
	}
	return mean
}

// waitFor returns when a frame is due at the source's pace.
func (s *source) waitFor(ctx context.Context, frame int64) error {
	if s.started.IsZero() {
		s.started = time.Now()
	}
	if s.config.Pace > 0 {
		seconds := float64(frame) / s.info.Rate / s.config.Pace
		due := s.started.Add(time.Duration(seconds * float64(time.Second)))
		select {
		case <-time.After(time.Until(due)):
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// convert advances the lathe by some frames, and returns their codes.
func (s *source) convert(frames int) []int32 {
	inputs := s.config.Inputs
	readsSensors := slices.ContainsFunc(inputs, func(in device.Input) bool { return in.Number >= gapInput })

	codes := make([]int32, 0, frames*len(inputs))
	for range frames {
		var readings [len(units)]float64
		bridges := s.bridges()
		copy(readings[:], bridges[:])
		if readsSensors {
			readings[gapInput], readings[contactInput] = s.lathe.sensors()
		}
		for i, in := range inputs {
			channel := s.info.Channels[i]
			code := math.Round((readings[in.Number] - channel.Offset) / channel.Scale)
			codes = append(codes, int32(min(max(code, 0), float64(channel.Max))))
		}
	}
	return codes
}
