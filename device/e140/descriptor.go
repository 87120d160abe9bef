package e140

import (
	"fmt"
	"math"

	"cutlab/device"
	"cutlab/device/usb"
)

// The layout of the descriptor. It has two parts, each ending in a checksum.
const (
	descriptorBytes = 128
	secondPartAt    = 32
	revisionAt      = 16
	clockAt         = 27
	offsetsAt       = 33 // a float32 for each range
	scalesAt        = 49
)

// A descriptor that states a clock outside these limits means the usual one. All are in Hz.
const (
	slowestClock = 1e6
	fastestClock = 24e6
	usualClock   = 16e6
)

// descriptor is the device's identity and factory calibration.
type descriptor []byte

func readDescriptor(handle usb.Device) (descriptor, error) {
	d := make(descriptor, descriptorBytes)
	if _, err := handle.In(requestRead, descriptorAt, d); err != nil {
		return nil, err
	}
	if !isIntact(d[:secondPartAt]) || !isIntact(d[secondPartAt:]) {
		return nil, device.Faultf(device.Protocol, "descriptor checksum")
	}
	return d, nil
}

// isIntact reports whether a part's last byte is 0x55 plus the sum of the others.
func isIntact(part []byte) bool {
	last := len(part) - 1
	sum := byte(0x55)
	for _, b := range part[:last] {
		sum += b
	}
	return sum == part[last]
}

// serial is a digit, a letter and a 24-bit number.
func (d descriptor) serial() string {
	return fmt.Sprintf("%d%c%d", d[0], d[1], le.Uint32(d[2:])&0xFFFFFF)
}

func (d descriptor) clock() float64 {
	clock := float64(le.Uint32(d[clockAt:]))
	if clock < slowestClock || clock > fastestClock {
		return usualClock
	}
	return clock
}

// leastDivider limits the rate of conversions. Revision A is half as fast as the later ones.
func (d descriptor) leastDivider() float64 {
	if d[revisionAt] == 'A' {
		return 80
	}
	return 40
}

// channel describes the codes of a range: volts = (code + A)·B·range/8000.
func (d descriptor) channel(inputRange int) (device.Channel, error) {
	a := d.float(offsetsAt + 4*inputRange)
	b := d.float(scalesAt + 4*inputRange)
	scale := b * volts[inputRange] / fullScale

	plausible := scale > 0 && scale < 1 && math.Abs(a) < fullScale
	if !plausible {
		return device.Channel{}, device.Faultf(device.Protocol, "calibration of range %d", inputRange)
	}
	return device.Channel{Unit: "V", Scale: scale, Offset: a * scale, Min: -fullScale - 1, Max: fullScale + 1}, nil
}

func (d descriptor) float(at int) float64 { return float64(math.Float32frombits(le.Uint32(d[at:]))) }
