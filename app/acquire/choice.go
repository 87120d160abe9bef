// Package acquire runs a device: it watches its levels, calibrates it, and
// records it into a study, entering each cut as it is made. It is part of the
// CutLab program, not a library.
package acquire

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"cutlab/app/files"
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
}

// Input says which input of the ADC carries a component.
type Input struct {
	Component study.Component `json:"component"`
	Number    int             `json:"number"` // from 0
	Range     int             `json:"range"`
	Inverted  bool            `json:"inverted"`
}

// Usual returns a device with Pz, Py, Px and M on its first four inputs.
func Usual(address string) Choice {
	c := Choice{Address: address, Seed: 1, Pace: 1}
	for i, component := range study.Components {
		c.Inputs = append(c.Inputs, Input{Component: component, Number: i})
	}
	return c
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
	config := device.Config{Address: c.Address, Rate: c.Rate, Supply: c.Supply, Balance: c.Balance, Firmware: c.Firmware, Seed: c.Seed, Pace: c.Pace, Log: log}
	for _, in := range c.Inputs {
		config.Inputs = append(config.Inputs, device.Input{Number: in.Number, Range: in.Range})
	}
	return Drivers().Open(ctx, config)
}

// describe returns how a recording of the source will be stored. Other wiring
// makes another instrument, since no calibration carries over to it.
func (c Choice) describe(info device.Info) study.RecordingInfo {
	r := study.RecordingInfo{Rate: info.Rate, Instrument: strings.TrimSpace(info.Name + " " + info.Serial), Origin: study.Measured, Coded: true}
	if r.Name = r.Instrument; info.Simulator != nil {
		r.Origin = study.Simulated
	}
	for i, in := range c.Inputs {
		from, sign := info.Channels[i], 1.0
		if in.Inverted {
			sign = -1
		}
		if in.Inverted || in.Number != slices.Index(study.Components, in.Component) {
			r.Instrument += fmt.Sprintf(", %s=%g", in.Component, sign*float64(in.Number+1))
		}
		to := study.Channel{Name: string(in.Component), Component: in.Component, Unit: from.Unit, Scale: sign * from.Scale, Offset: sign * from.Offset}
		// Half a code inside the ends, so that rounding cannot hide an overload.
		a, b := (float64(from.Min)+0.5)*to.Scale+to.Offset, (float64(from.Max)-0.5)*to.Scale+to.Offset
		to.Low, to.High = min(a, b), max(a, b)
		r.Channels = append(r.Channels, to)
	}
	return r
}

// Discover lists what is connected, with advice on what could not be asked.
func Discover(ctx context.Context) (found []device.Found, advice []string) {
	for _, d := range Drivers() {
		some, err := d.Discover(ctx)
		if found = append(found, some...); err != nil {
			advice = append(advice, Explain(err).Error())
		}
	}
	found[0].Name = Usual(lathe.Address).Name()
	return found, advice
}

// Explain turns a device's error into a message that says what to do.
func Explain(err error) error {
	cause, ok := errors.AsType[device.Cause](err)
	if !ok {
		return err
	}
	var text string
	switch cause {
	case device.BadAddress:
		text = i18n.T("That is not a device address. Use lathe, ltr://HOST[:PORT]/SLOT, usb:e140 or usb:mcc1608.")
	case device.BadConfig:
		text = i18n.T("The device cannot be set up so. Assign at least one component, each to an input of its own.")
	case device.NoService:
		text = i18n.T("L-Card's ltrd service does not answer, so no LTR crate can be reached. Install ltrd from L-Card and start it.")
	case device.NotFound:
		text = i18n.T("The device is not there. Check its cable and power, and for a crate the slot number.")
	case device.NoPermission:
		text = i18n.T("This user may not use the USB device. Have the udev rule 70-cutlab.rules installed (see “Connecting a rig” in the manual), then plug the device in again.")
	case device.NoDriver:
		text = i18n.T("Windows has no WinUSB driver for the device. Have an administrator bind WinUSB to it, for example with Zadig.")
	case device.Busy:
		text = i18n.T("Another program is using the device. Close that program and try again.")
	case device.NoFirmware:
		text = i18n.T("The LTR212 needs L-Card's firmware file ltr212.bio, which comes with their software. Choose it in the device dialog, or give --firmware.")
	case device.BadFirmware:
		text = i18n.T("That file is not firmware for this LTR212. Choose ltr212.bio from L-Card's software.")
	case device.Unbalanced:
		text = i18n.T("A bridge is too far out of balance to zero. Unload the dynamometer and check the wiring.")
	case device.Disconnected:
		text = i18n.T("The device stopped answering. Check its cable and power.")
	default:
		text = i18n.T("The device gave an unexpected reply. Use “Test connection” in the device dialog, and attach its log to a bug report.")
	}
	if fault, ok := errors.AsType[*device.Fault](err); ok {
		text += " (" + fault.Detail + ")"
	}
	return errors.New(text)
}

// Test opens the device, reads a second of signal, and writes the whole
// exchange to a log for a bug report.
func Test(ctx context.Context, c Choice, log io.Writer) (err error) {
	note := func(format string, args ...any) { _, _ = fmt.Fprintf(log, format+"\n", args...) }
	note("CutLab connection test, %s, %s/%s\n%+v", time.Now().Format(time.RFC3339), runtime.GOOS, runtime.GOARCH, c)
	defer func() {
		note("result: %v", err)
		err = Explain(err)
	}()
	source, err := c.open(ctx, log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, source.Close()) }()
	info := source.Info()
	note("%s %s, %g Hz, %+v", info.Name, info.Serial, info.Rate, info.Channels)
	for next := int64(0); float64(next) < info.Rate; {
		block, err := source.Read(ctx)
		if err != nil {
			return err
		}
		note("frame %d: %d codes, first %v, %d frames lost", block.First, len(block.Codes), block.Codes[:len(info.Channels)], block.First-next)
		next = block.First + int64(len(block.Codes)/len(info.Channels))
	}
	return nil
}

// WriteMadeUpFirmware writes a firmware file that only the emulator is ever
// sent. It does not replace another file, which might be the vendor's.
func WriteMadeUpFirmware(path string) error {
	content := ltr.MadeUpFirmware()
	if old, err := files.Head(path, len(content)+1); err == nil && len(old) > 0 && !bytes.Equal(old, content) {
		return i18n.Errorf("%s already exists and is never overwritten; choose another name", path)
	}
	return files.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
