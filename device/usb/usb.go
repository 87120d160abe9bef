// Package usb is the little that CutLab's drivers need of USB. One file binds
// it to libusb; another library, or an emulator, can stand in.
package usb

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"cutlab/device"
)

// ErrTimeout says that no data came in time. The stream is still good.
var ErrTimeout = errors.New("usb: timeout")

// ID names a model of device.
type ID struct {
	Vendor, Product uint16
}

// Bus finds and opens devices. Its errors carry a device.Cause.
type Bus interface {
	Present(ID) (bool, error)
	// Open claims interface 0 of the first such device.
	Open(ID) (Device, error)
}

// Device is an open device with one bulk IN endpoint.
type Device interface {
	// In and Out make vendor requests to the device.
	In(request uint8, value uint16, data []byte) (int, error)
	Out(request uint8, value uint16, data []byte) error
	// Stream keeps a number of bulk transfers of a size queued.
	Stream(size, queued int) (Stream, error)
	ClearHalt() error
	Close() error
}

// Stream is the data of the bulk endpoint, in order.
type Stream interface {
	// Read returns the next transfer's bytes, which are good until the next call.
	Read(timeout time.Duration) ([]byte, error)
	Close() error
}

// Driver gives the driver of one model its Discover and Open. start gets the open
// device and a Config with its rate filled in. It returns its source even with an
// error, so that the device is stopped and released.
func Driver(bus Bus, id ID, d device.Driver, start func(Device, device.Config) (device.Source, error)) device.Driver {
	d.Discover = func(context.Context) ([]device.Found, error) {
		if present, err := bus.Present(id); !present {
			return nil, err
		}
		return []device.Found{{Address: d.Prefix, Name: d.Name}}, nil
	}
	d.Open = func(_ context.Context, config device.Config) (device.Source, error) {
		if err := d.Check(config); err != nil {
			return nil, err
		}
		handle, err := bus.Open(id)
		if err != nil {
			return nil, err
		}
		config.Rate = cmp.Or(config.Rate, d.Rates[0])
		if config.Log != nil {
			handle = logged{handle, config.Log}
		}
		source, err := start(handle, config)
		if err != nil {
			_ = source.Close() // the first error is the one that explains
			return nil, err
		}
		return source, nil
	}
	return d
}

// Drain drops what the endpoint still holds from an earlier run.
func Drain(d Device) error {
	const (
		transferBytes = 4096
		mostTransfers = 1000 // far more than any FIFO holds; a device that never stops must not hang the caller
		silence       = 30 * time.Millisecond
	)
	stream, err := d.Stream(transferBytes, 1)
	if err != nil {
		return err
	}
	for tries := 0; err == nil && tries < mostTransfers; tries++ {
		_, err = stream.Read(silence)
	}
	if errors.Is(err, ErrTimeout) {
		err = nil
	}
	return errors.Join(err, stream.Close())
}

const sampleBytes = 2

// Samples cuts a stream of little-endian 16-bit samples into whole frames,
// which may straddle transfers.
type Samples struct {
	Stream
	channels int
	rest     []byte
}

// OpenSamples queues about a second of transfers, each of about 50 ms.
func OpenSamples(d Device, channels int, rate float64) (*Samples, error) {
	const (
		packetBytes        = 64
		transfersPerSecond = 20
	)
	bytesPerSecond := rate * float64(sampleBytes*channels)
	packets := max(1, int(bytesPerSecond/transfersPerSecond/packetBytes))
	stream, err := d.Stream(packets*packetBytes, transfersPerSecond)
	return &Samples{Stream: stream, channels: channels}, err
}

// Frames waits for at least one frame, and gives up with ErrTimeout after frameTimeout.
func (s *Samples) Frames(ctx context.Context, frameTimeout time.Duration) (words []uint16, err error) {
	const slice = 100 * time.Millisecond // how soon a cancellation is seen
	frameBytes := sampleBytes * s.channels
	for waited := time.Duration(0); len(s.rest) < frameBytes; {
		data, err := s.Read(slice)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, ErrTimeout) && waited < frameTimeout:
			waited += slice
		case err != nil:
			return nil, err
		}
		s.rest = append(s.rest, data...)
	}

	whole := len(s.rest) - len(s.rest)%frameBytes
	for i := 0; i < whole; i += sampleBytes {
		words = append(words, binary.LittleEndian.Uint16(s.rest[i:]))
	}
	s.rest = append(s.rest[:0], s.rest[whole:]...)
	return words, nil
}

// logged is a device whose vendor requests are written to a log.
type logged struct {
	Device
	log io.Writer
}

// note writes a line. A log that fails must not fail the exchange.
func (l logged) note(direction string, request uint8, value uint16, data []byte, err error) {
	_, _ = fmt.Fprintf(l.log, "%s %02X %04X [% X] %v\n", direction, request, value, data, err)
}

func (l logged) In(request uint8, value uint16, data []byte) (int, error) {
	n, err := l.Device.In(request, value, data)
	l.note("in ", request, value, data[:n], err)
	return n, err
}

func (l logged) Out(request uint8, value uint16, data []byte) error {
	err := l.Device.Out(request, value, data)
	l.note("out", request, value, data, err)
	return err
}
