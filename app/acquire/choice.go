// Package acquire runs a device: it watches its levels, calibrates it, and
// records it into a study, entering each cut as it is made. It is part of the
// CutLab program, not a library.
package acquire

import (
	"context"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/device"
	"cutlab/device/e140"
	"cutlab/device/lathe"
	"cutlab/device/ltr"
	"cutlab/device/mcc1608"
	"cutlab/device/usb"
)

// Drivers returns the devices that the program can use.
func Drivers() device.Registry {
	return device.Registry{lathe.Driver(), ltr.Driver(), e140.Driver(usb.Libusb()), mcc1608.Driver(usb.Libusb())}
}

// Choice is a device and its wiring. Its JSON is kept in the user's settings.
type Choice struct {
	Address  string  `json:"address"`
	Inputs   []Input `json:"inputs"`
	Rate     float64 `json:"rate"`
	Supply   float64 `json:"supply"`
	Balance  bool    `json:"balance"`
	Firmware string  `json:"firmware"`
	Seed     uint64  `json:"seed"`
	Pace     float64 `json:"pace"`
	Sensors  []Input `json:"sensors,omitempty"` // of tangential turning

	tangential bool // Pz, Py and the Sensors are read, in place of Inputs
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

// Usual returns a device with Pz, Py, Px and M on its first four inputs.
func Usual(address string) Choice {
	c := Choice{Address: address, Seed: 1, Pace: 1}
	for i, component := range study.Components {
		c.Inputs = append(c.Inputs, Input{Component: component, Number: i})
	}
	return c
}

// Paces are the speeds of the virtual lathe that the window offers.
var Paces = []float64{1, 2, 5, 20}

// Input returns a component's input, and whether it has one.
func (c Choice) Input(component study.Component) (Input, bool) {
	if i := slices.IndexFunc(c.Inputs, func(in Input) bool { return in.Component == component }); i >= 0 {
		return c.Inputs[i], true
	}
	return Input{Component: component}, false
}

// SetInput gives a component its input, or takes it away.
func (c *Choice) SetInput(changed Input, used bool) {
	var inputs []Input
	for _, component := range study.Components {
		if in, has := c.Input(component); component != changed.Component && has {
			inputs = append(inputs, in)
		} else if component == changed.Component && used {
			inputs = append(inputs, changed)
		}
	}
	c.Inputs = inputs
}

// Equal reports whether two choices are the same in every setting.
func (c Choice) Equal(other Choice) bool { return reflect.DeepEqual(c, other) }

// Check says what is wrong with the address or the wiring, without opening the device.
func (c Choice) Check() error {
	d, err := Drivers().Driver(c.Address)
	if err == nil {
		err = d.Check(c.config(nil))
	}
	return Explain(err)
}

// Lathe reports whether the choice is the virtual lathe.
func (c Choice) Lathe() bool { return c.Address == lathe.Address }

// Name returns the kind of device, for a person.
func (c Choice) Name() string {
	if d, err := Drivers().Driver(c.Address); err == nil && !c.Lathe() {
		return d.Name
	} else if err != nil {
		return c.Address
	}
	return i18n.T("Virtual lathe")
}

func (c Choice) open(ctx context.Context, log io.Writer) (device.Source, error) {
	return Drivers().Open(ctx, c.config(log))
}

func (c Choice) config(log io.Writer) device.Config {
	config := device.Config{Address: c.Address, Rate: c.Rate, Supply: c.Supply, Balance: c.Balance, Firmware: c.Firmware, Seed: c.Seed, Pace: c.Pace, Log: log}
	for _, in := range c.wired() {
		config.Inputs = append(config.Inputs, device.Input{Number: in.Number, Range: in.Range})
	}
	return config
}

// describe returns how a recording of the source will be stored. Other wiring
// makes another instrument, since no calibration carries over to it.
func (c Choice) describe(info device.Info) study.RecordingInfo {
	r := study.RecordingInfo{Rate: info.Rate, Instrument: strings.TrimSpace(info.Name + " " + info.Serial), Origin: study.Measured, Coded: true}
	if r.Name = r.Instrument; info.Simulator != nil {
		r.Origin = study.Simulated
	}
	for _, in := range c.Inputs {
		if in.Inverted || in.Number != slices.Index(study.Components, in.Component) {
			r.Instrument += fmt.Sprintf(", %s=%g", in.Component, in.sign()*float64(in.Number+1))
		}
	}
	for i, in := range c.wired() {
		from, sign := info.Channels[i], in.sign()
		to := study.Channel{Name: string(in.Component), Component: in.Component, Unit: from.Unit, Scale: sign * from.Scale, Offset: sign * from.Offset}
		if slices.Contains(Sensors, in.Component) {
			to.Component = ""
		}
		// Half a code inside the ends, so that rounding cannot hide an overload.
		a, b := (float64(from.Min)+0.5)*to.Scale+to.Offset, (float64(from.Max)-0.5)*to.Scale+to.Offset
		to.Low, to.High = min(a, b), max(a, b)
		r.Channels = append(r.Channels, to)
	}
	return r
}
