package usb

/*
#cgo pkg-config: libusb-1.0
#include <stdlib.h>
#include <libusb.h>

static void LIBUSB_CALL mark_done(struct libusb_transfer *t) { *(int *)t->user_data = 1; }

// A transfer's buffer and its "done" flag are C memory, so libusb holds no Go pointer.
static struct libusb_transfer *new_transfer(libusb_device_handle *h, unsigned char endpoint, int size) {
	struct libusb_transfer *t = libusb_alloc_transfer(0);
	int *done = malloc(sizeof(int));
	*done = 1;
	libusb_fill_bulk_transfer(t, h, endpoint, malloc(size), size, mark_done, done, 0);
	return t;
}

static int submit(struct libusb_transfer *t) {
	*(int *)t->user_data = 0;
	int status = libusb_submit_transfer(t);
	if (status < 0) *(int *)t->user_data = 1;
	return status;
}

static int await(libusb_context *c, struct libusb_transfer *t, int microseconds) {
	struct timeval limit = {0, microseconds};
	if (!*(int *)t->user_data) libusb_handle_events_timeout_completed(c, &limit, t->user_data);
	return *(int *)t->user_data;
}

static void free_transfer(struct libusb_transfer *t) {
	free(t->buffer);
	free(t->user_data);
	libusb_free_transfer(t);
}
*/
import "C"

import (
	"runtime"
	"time"
	"unsafe"

	"cutlab/device"
)

const (
	controlMilliseconds = 2000   // that a vendor request may take
	pollMicroseconds    = 10_000 // between looks at a transfer's deadline
)

// The bmRequestType of a vendor request to the device.
const (
	vendorIn  = 0xC0
	vendorOut = 0x40
)

// Libusb returns the system's bus.
func Libusb() Bus { return libusb{} }

type libusb struct{}

// fault returns the error for the status of a call to libusb, or nil if it succeeded.
func fault(call string, status C.int) error {
	cause := device.Disconnected
	switch {
	case status >= 0:
		return nil
	case status == C.LIBUSB_ERROR_ACCESS && runtime.GOOS != "windows":
		cause = device.NoPermission
	case status == C.LIBUSB_ERROR_BUSY, status == C.LIBUSB_ERROR_ACCESS: // WinUSB opens a device once
		cause = device.Busy
	case status == C.LIBUSB_ERROR_NOT_SUPPORTED, status == C.LIBUSB_ERROR_NOT_FOUND && runtime.GOOS == "windows":
		cause = device.NoDriver
	case status == C.LIBUSB_ERROR_PIPE:
		cause = device.Protocol
	}
	return device.Faultf(cause, "%s: %s", call, C.GoString(C.libusb_error_name(status)))
}

// find calls use with the first device of a model, and reports whether there was one.
func find(context *C.libusb_context, id ID, use func(*C.libusb_device)) bool {
	var list **C.libusb_device
	n := C.libusb_get_device_list(context, &list)
	if n < 0 {
		return false
	}
	defer C.libusb_free_device_list(list, 1)
	for _, d := range unsafe.Slice(list, n) {
		var about C.struct_libusb_device_descriptor
		if C.libusb_get_device_descriptor(d, &about) != 0 {
			continue
		}
		if uint16(about.idVendor) == id.Vendor && uint16(about.idProduct) == id.Product {
			use(d)
			return true
		}
	}
	return false
}

func (libusb) Present(id ID) (bool, error) {
	var context *C.libusb_context
	if C.libusb_init(&context) < 0 {
		return false, nil // a machine with no USB has no USB devices
	}
	defer C.libusb_exit(context)
	return find(context, id, func(*C.libusb_device) {}), nil
}

type handle struct {
	context  *C.libusb_context
	device   *C.libusb_device_handle
	endpoint C.uchar
}

func (libusb) Open(id ID) (Device, error) {
	h := new(handle)
	err := device.Faultf(device.NotFound, "USB %04X:%04X", id.Vendor, id.Product)
	if C.libusb_init(&h.context) < 0 {
		return nil, err
	}
	find(h.context, id, func(d *C.libusb_device) {
		h.endpoint = bulkIn(d)
		err = fault("open", C.libusb_open(d, &h.device))
	})
	if err == nil {
		status := C.libusb_claim_interface(h.device, 0)
		if status == C.LIBUSB_ERROR_BUSY { // the vendor's kernel module may hold it
			C.libusb_set_auto_detach_kernel_driver(h.device, 1)
			status = C.libusb_claim_interface(h.device, 0)
		}
		err = fault("claim", status)
	}
	if err == nil && h.endpoint == 0 {
		err = device.Faultf(device.Protocol, "no bulk IN endpoint")
	}
	if err != nil {
		_ = h.Close()
		return nil, err
	}
	return h, nil
}

// bulkIn returns the first bulk IN endpoint of interface 0, or 0.
func bulkIn(d *C.libusb_device) C.uchar {
	var config *C.struct_libusb_config_descriptor
	if C.libusb_get_config_descriptor(d, 0, &config) < 0 {
		return 0
	}
	defer C.libusb_free_config_descriptor(config)
	if config.bNumInterfaces == 0 {
		return 0
	}
	setting := config._interface.altsetting
	for _, e := range unsafe.Slice(setting.endpoint, setting.bNumEndpoints) {
		isIn := e.bEndpointAddress&C.LIBUSB_ENDPOINT_IN != 0
		isBulk := e.bmAttributes&C.LIBUSB_TRANSFER_TYPE_MASK == C.LIBUSB_TRANSFER_TYPE_BULK
		if isIn && isBulk {
			return e.bEndpointAddress
		}
	}
	return 0
}

func (h *handle) control(kind, request uint8, value uint16, data []byte) (int, error) {
	n := C.libusb_control_transfer(h.device, C.uint8_t(kind), C.uint8_t(request), C.uint16_t(value), 0,
		(*C.uchar)(unsafe.SliceData(data)), C.uint16_t(len(data)), controlMilliseconds)
	return max(0, int(n)), fault("control", n)
}

func (h *handle) In(request uint8, value uint16, data []byte) (int, error) {
	return h.control(vendorIn, request, value, data)
}

func (h *handle) Out(request uint8, value uint16, data []byte) error {
	_, err := h.control(vendorOut, request, value, data)
	return err
}

func (h *handle) ClearHalt() error {
	return fault("clear halt", C.libusb_clear_halt(h.device, h.endpoint))
}

func (h *handle) Close() error {
	if h.device != nil {
		C.libusb_release_interface(h.device, 0)
		C.libusb_close(h.device)
	}
	C.libusb_exit(h.context)
	return nil
}

// ring is transfers that complete in the order they were submitted.
type ring struct {
	*handle
	transfers []*C.struct_libusb_transfer
	next      int
}

func (h *handle) Stream(size, queued int) (Stream, error) {
	r := &ring{handle: h}
	for range queued {
		t := C.new_transfer(h.device, h.endpoint, C.int(size))
		r.transfers = append(r.transfers, t)
		if err := fault("submit", C.submit(t)); err != nil {
			_ = r.Close()
			return nil, err
		}
	}
	return r, nil
}

func (r *ring) await(t *C.struct_libusb_transfer, timeout time.Duration) bool {
	for deadline := time.Now().Add(timeout); C.await(r.context, t, pollMicroseconds) == 0; {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

func (r *ring) Read(timeout time.Duration) ([]byte, error) {
	t := r.transfers[r.next]
	if !r.await(t, timeout) {
		return nil, ErrTimeout
	}
	if t.status != C.LIBUSB_TRANSFER_COMPLETED {
		return nil, device.Faultf(device.Disconnected, "bulk transfer status %d", t.status)
	}
	data := C.GoBytes(unsafe.Pointer(t.buffer), t.actual_length)
	r.next = (r.next + 1) % len(r.transfers)
	status := C.submit(t)
	if status < 0 {
		t.status = C.LIBUSB_TRANSFER_ERROR // reported in its turn, after the data that came before it
	}
	return data, nil
}

func (r *ring) Close() error {
	for _, t := range r.transfers {
		C.libusb_cancel_transfer(t)
	}
	for _, t := range r.transfers {
		if r.await(t, time.Second) { // one that libusb still holds must leak rather than be freed
			C.free_transfer(t)
		}
	}
	r.transfers = nil
	return nil
}
