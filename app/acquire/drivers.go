package acquire

import (
	"cutlab/app/driver"
	"cutlab/app/driver/ltr212"
	"cutlab/app/driver/playback"
	"cutlab/app/driver/usbadc"
	"cutlab/app/driver/virtual"
	"cutlab/device"
)

// Registered is the devices that the program can use, in the order in which it
// offers them. A new driver takes one line here.
var Registered = []func() driver.Driver{
	virtual.Driver,
	ltr212.Driver,
	usbadc.E140,
	usbadc.MCC1608,
	playback.Driver,
}

// Drivers returns the registered drivers, in the user's language.
func Drivers() []driver.Driver {
	var drivers []driver.Driver
	for _, declare := range Registered {
		drivers = append(drivers, declare())
	}
	return drivers
}

// Driver returns the driver that serves the choice's address.
func (c Choice) Driver() (driver.Driver, error) {
	for _, d := range Drivers() {
		if d.Serves(c.Address) {
			return d, nil
		}
	}
	return driver.Driver{}, Explain(device.Faultf(device.BadAddress, "%s", c.Address))
}
