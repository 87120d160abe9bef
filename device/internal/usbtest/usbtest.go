// Package usbtest is the bus and the bulk endpoint that the emulators of USB
// devices share.
package usbtest

import (
	"fmt"
	"strings"
	"time"

	"cutlab/device"
	"cutlab/device/usb"
)

// Wire is a usb.Bus with one emulated device on it.
type Wire struct {
	ID usb.ID
	// Request answers a vendor request, or returns false to stall it.
	Request func(in bool, request uint8, value uint16, data []byte) bool
	// Data returns what the bulk endpoint has ready, which may be nothing.
	Data      func() []byte
	Unplugged bool

	Trace  []string // the requests so far
	Queued int      // transfers in the last stream
}

// Present is for usb.Bus.
func (w *Wire) Present(id usb.ID) (bool, error) { return id == w.ID && !w.Unplugged, nil }

// Open is for usb.Bus.
func (w *Wire) Open(id usb.ID) (usb.Device, error) {
	if present, _ := w.Present(id); !present {
		return nil, device.NotFound
	}
	return handle{w}, nil
}

type handle struct{ *Wire }

func (h handle) request(in bool, request uint8, value uint16, data []byte) error {
	line := fmt.Sprintf("%02X@%04X", request, value)
	if !in && len(data) > 0 {
		line += fmt.Sprintf("=%X", data)
	}
	h.Trace = append(h.Trace, strings.Replace(line, "@0000", "", 1))
	if h.Unplugged {
		return device.Disconnected
	}
	if !h.Request(in, request, value, data) {
		return device.Protocol
	}
	return nil
}

func (h handle) In(request uint8, value uint16, data []byte) (int, error) {
	return len(data), h.request(true, request, value, data)
}

func (h handle) Out(request uint8, value uint16, data []byte) error {
	return h.request(false, request, value, data)
}

func (h handle) Stream(size, queued int) (usb.Stream, error) {
	h.Queued = queued
	if size%64 != 0 {
		return nil, device.Protocol
	}
	return h, nil
}

func (h handle) Read(time.Duration) ([]byte, error) {
	if h.Unplugged {
		return nil, device.Disconnected
	}
	if data := h.Data(); len(data) > 0 {
		return data, nil
	}
	return nil, usb.ErrTimeout
}

func (handle) ClearHalt() error { return nil }
func (handle) Close() error     { return nil }

// Counter returns the next 64-byte packet of an endless count in 16 bits.
func Counter(next *uint16) (packet []byte) {
	for range 32 {
		packet = append(packet, byte(*next), byte(*next>>8))
		*next++
	}
	return packet
}
