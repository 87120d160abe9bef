// Package ltr212 declares L-Card's LTR212 bridge module.
package ltr212

import (
	"bytes"
	"io"

	"cutlab/app/driver"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/device"
	"cutlab/device/ltr"
)

// Driver returns the declaration.
func Driver() driver.Driver {
	d := driver.ADC(ltr.Driver())
	d.Form = "ltr://HOST[:PORT]/SLOT"
	d.Help = i18n.T("Four bridges in an LTR crate. It needs L-Card's ltrd service and firmware file.")
	d.Options = options
	d.Remedies = map[device.Cause]string{
		device.NoService: i18n.T("L-Card's ltrd service does not answer, so no LTR crate can be reached. " +
			"Install ltrd from L-Card and start it."),
		device.NoFirmware: i18n.T("The LTR212 needs L-Card's firmware file ltr212.bio, which comes with " +
			"their software. Choose it in the device dialog, or give --firmware."),
		device.BadFirmware: i18n.T("That file is not firmware for this LTR212. " +
			"Choose ltr212.bio from L-Card's software."),
		device.Unbalanced: i18n.T("A bridge is too far out of balance to zero. " +
			"Unload the dynamometer and check the wiring."),
	}
	return d
}

func options(s *driver.Settings) []driver.Option {
	firmware := driver.Option{
		Label: i18n.T("Firmware"),
		Flag:  "firmware",
		Help:  i18n.T("L-Card's ltr212.bio"),
		Field: driver.File{
			Value: driver.At(&s.Firmware),
			Title: i18n.T("L-Card's ltr212.bio"),
			Hint:  i18n.T("ltr212.bio; leave empty to search L-Card's folders"),
			Made: &driver.MadeFile{
				Button: i18n.T("For the emulator"),
				Name:   "made-up-firmware.bio",
				Write:  WriteMadeUpFirmware,
			},
		},
	}
	balance := driver.Option{
		Label: i18n.T("Balance the unloaded bridges on connecting"),
		Field: driver.Switch{Value: driver.At(&s.Balance)},
	}
	return append(driver.ADCOptions(ltr.Driver(), s), firmware, balance)
}

// WriteMadeUpFirmware writes a firmware file that only the emulator is ever
// sent. It does not replace another file, which might be the vendor's.
func WriteMadeUpFirmware(path string) error {
	content := ltr.MadeUpFirmware()
	old, err := files.Head(path, len(content)+1)
	if err == nil && len(old) > 0 && !bytes.Equal(old, content) {
		return i18n.Errorf("%s already exists and is never overwritten; choose another name", path)
	}
	return files.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
