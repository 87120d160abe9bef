package device

import "fmt"

// Cause is a kind of failure that has a remedy of its own. It is an error, so
// errors.Is and errors.As find it in whatever a driver returns.
type Cause string

// The causes.
const (
	BadAddress   Cause = "unknown device address"
	BadConfig    Cause = "the device has no such setting"
	NoService    Cause = "the ltrd service does not answer"
	NotFound     Cause = "device not found"
	NoPermission Cause = "no permission to use the device"
	NoDriver     Cause = "WinUSB is not bound to the device"
	Busy         Cause = "the device is in use"
	NoFirmware   Cause = "firmware file not found"
	BadFirmware  Cause = "not a firmware file for this device"
	Unbalanced   Cause = "a bridge is too far out of balance"
	Disconnected Cause = "the device stopped answering"
	Protocol     Cause = "unexpected reply from the device"
)

func (c Cause) Error() string { return string(c) }

// Fault is a Cause with the technical detail for a bug report.
type Fault struct {
	Cause  Cause
	Detail string
}

func (f *Fault) Error() string { return string(f.Cause) + ": " + f.Detail }

// Unwrap returns the cause.
func (f *Fault) Unwrap() error { return f.Cause }

// Faultf returns a Fault with a formatted detail.
func Faultf(cause Cause, format string, args ...any) error {
	return &Fault{Cause: cause, Detail: fmt.Sprintf(format, args...)}
}
