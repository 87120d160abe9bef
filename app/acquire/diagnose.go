package acquire

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"time"

	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/device"
	"cutlab/device/lathe"
	"cutlab/device/ltr"
)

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
