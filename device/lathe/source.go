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
	blockFrames = 256
	halfCodes   = 1 << 23 // a 24-bit converter, offset binary
)

var units = [...]string{"mV", "mV", "mV", "mV", "mm", "V"}

// Driver returns the virtual lathe as a driver. Its inputs are Pz, Py, Px and M,
// and then the gap sensor and the contact signal of tangential turning.
func Driver() device.Driver {
	return device.Driver{
		Prefix: Address, Name: name, Inputs: len(units), Ranges: []string{"±10 mV", "±20 mV"}, Rates: []float64{Rate},
		Discover: func(context.Context) ([]device.Found, error) {
			return []device.Found{{Address: Address, Name: name, Simulated: true}}, nil
		},
		Open: open,
	}
}

type source struct {
	machine *Machine
	config  device.Config
	info    device.Info
	started time.Time
	next    int64
}

func open(_ context.Context, config device.Config) (device.Source, error) {
	if err := Driver().Check(config); err != nil {
		return nil, err
	}
	s := &source{machine: New(config.Seed), config: config}
	s.info = device.Info{Name: name, Rate: Rate, Simulator: s.machine}
	for _, in := range config.Inputs {
		limit := float64(int(10) << in.Range)
		s.info.Channels = append(s.info.Channels,
			device.Channel{Unit: units[in.Number], Scale: limit / halfCodes, Offset: -limit, Max: 2*halfCodes - 1})
	}
	return s, nil
}

func (s *source) Info() device.Info { return s.info }

func (s *source) Close() error { return nil }

func (s *source) Read(ctx context.Context) (device.Block, error) {
	if s.started.IsZero() {
		s.started = time.Now()
	}
	if s.config.Pace > 0 {
		due := time.Duration(float64(s.next+blockFrames) / Rate / s.config.Pace * float64(time.Second))
		select {
		case <-time.After(time.Until(s.started.Add(due))):
		case <-ctx.Done():
		}
	}
	if err := ctx.Err(); err != nil {
		return device.Block{}, err
	}
	block := device.Block{First: s.next, Codes: make([]int32, 0, blockFrames*len(s.config.Inputs))}
	sensing := slices.ContainsFunc(s.config.Inputs, func(in device.Input) bool { return in.Number >= 4 })
	for range blockFrames {
		var readings [len(units)]float64
		if *(*[4]float64)(readings[:]) = s.machine.Next(); sensing {
			*(*[2]float64)(readings[4:]) = s.machine.sensors()
		}
		for i, in := range s.config.Inputs {
			c := s.info.Channels[i]
			block.Codes = append(block.Codes, int32(min(max(math.Round((readings[in.Number]-c.Offset)/c.Scale), 0), float64(c.Max))))
		}
	}
	s.next += blockFrames
	return block, nil
}
