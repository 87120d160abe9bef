package driver

import (
	"encoding/json"
	"slices"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/app/importer"
	"cutlab/app/study"
)

// Settings is a device and its wiring. Its JSON is kept in the user's settings:
// add to the names, but never change one.
//
// Some fields serve a single driver, as Firmware and Seed do. They stay here
// because stored settings have them under these names. A new driver adds no
// field: it keeps its options with the function Own.
type Settings struct {
	Address   string  `json:"address"`
	Inputs    []Input `json:"inputs"`
	Rate      float64 `json:"rate"`   // Hz; 0 is the device's first
	Supply    float64 `json:"supply"` // V; 0 is the device's first
	Balance   bool    `json:"balance"`
	Firmware  string  `json:"firmware"`
	Seed      uint64  `json:"seed"`
	Pace      float64 `json:"pace"`              // times real time; 0 is as fast as it is read
	Sensors   []Input `json:"sensors,omitempty"` // of tangential turning
	Workshop  bool    `json:"workshop,omitempty"`
	DropLinks bool    `json:"drop_links,omitempty"`

	// Channels is what the user has said of a recording's channels, if anything.
	Channels *importer.ChannelMap `json:"channels,omitempty"`
	// Decimal settles the ambiguous numbers of a recording.
	Decimal table.Mark `json:"decimal,omitempty"`
	// Own holds the options that no field above serves. The function Own reads and writes it.
	Own map[string]json.RawMessage `json:"own,omitempty"`

	// Reading, if set, is the inputs that are read in place of Inputs.
	Reading []Input `json:"-"`
}

// Input says which input of the ADC carries a component.
type Input struct {
	Component study.Component `json:"component"`
	Number    int             `json:"number"` // from 0
	Range     int             `json:"range"`
	Inverted  bool            `json:"inverted"`
}

func (in Input) sign() float64 {
	if in.Inverted {
		return -1
	}
	return 1
}

// Input returns a component's input, and whether it has one.
func (s Settings) Input(component study.Component) (Input, bool) {
	for _, in := range s.Inputs {
		if in.Component == component {
			return in, true
		}
	}
	return Input{Component: component}, false
}

// SetInput gives a component its input, or takes it away.
func (s *Settings) SetInput(changed Input, used bool) {
	var inputs []Input
	for _, component := range study.Components {
		in, has := s.Input(component)
		if component == changed.Component {
			in = changed
			has = used
		}
		if has {
			inputs = append(inputs, in)
		}
	}
	s.Inputs = inputs
}

// SetSensor gives a signal of tangential turning its input.
func (s *Settings) SetSensor(changed Input) {
	same := func(in Input) bool { return in.Component == changed.Component }
	others := slices.DeleteFunc(slices.Clone(s.Sensors), same)
	s.Sensors = append(others, changed)
}

// AssignsChannelsOf reports whether Channels is about a recording's channels. It
// holds for any recording whose channels have the same names.
func (s Settings) AssignsChannelsOf(trace *importer.Trace) bool {
	sameName := func(use importer.Use, channel recording.Channel) bool { return use.Channel == channel.Name }
	return s.Channels != nil && slices.EqualFunc(s.Channels.Uses, trace.Channels, sameName)
}

// read returns the inputs that are read.
func (s Settings) read() []Input {
	if s.Reading != nil {
		return s.Reading
	}
	return s.Inputs
}
