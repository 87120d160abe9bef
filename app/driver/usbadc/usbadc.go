// Package usbadc declares the voltage ADCs that are reached through libusb.
package usbadc

import (
	"cutlab/app/driver"
	"cutlab/app/i18n"
	"cutlab/device"
	"cutlab/device/e140"
	"cutlab/device/mcc1608"
	"cutlab/device/usb"
)

// E140 returns the declaration of L-Card's E14-140.
func E140() driver.Driver { return Declare(e140.Driver(usb.Libusb())) }

// MCC1608 returns the declaration of the MCC USB-1608FS-Plus.
func MCC1608() driver.Driver { return Declare(mcc1608.Driver(usb.Libusb())) }

// Declare is driver.ADC with the help and the remedies that all USB ADCs share. The
// remedy for Linux holds only if assets/packaging/70-cutlab.rules has the device's usb.ID.
func Declare(adc device.Driver) driver.Driver {
	d := driver.ADC(adc)
	d.Help = i18n.T("A voltage ADC on USB. It needs a bridge amplifier.")
	d.Remedies = map[device.Cause]string{
		device.NoPermission: i18n.T("This user may not use the USB device. Have the udev rule 70-cutlab.rules " +
			"installed (see “Connecting a rig” in the manual), then plug the device in again."),
		device.NoDriver: i18n.T("Windows has no WinUSB driver for the device. " +
			"Have an administrator bind WinUSB to it, for example with Zadig."),
	}
	return d
}
