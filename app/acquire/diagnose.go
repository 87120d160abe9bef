package acquire

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"cutlab/app/driver"
	"cutlab/app/i18n"
	"cutlab/device"
)

// Discover lists what is connected, with advice on what could not be asked.
func Discover(ctx context.Context) (found []device.Found, advice []string) {
	for _, d := range Drivers() {
		if d.Discover == nil {
			continue
		}
		devices, err := d.Discover(ctx)
		found = append(found, devices...)
		if err != nil {
			advice = append(advice, explainFor(d, err).Error())
		}
	}
	return found, advice
}

// AddressForms lists how each driver's addresses are written.
func AddressForms() string {
	var forms []string
	for _, d := range Drivers() {
		forms = append(forms, d.Form)
	}
	last := len(forms) - 1
	return i18n.T("%s or %s", strings.Join(forms[:last], ", "), forms[last])
}

// explainFor is Explain with a driver's own remedies first.
func explainFor(d driver.Driver, err error) error { return Explain(d.Explain(err)) }

// Explain turns a device's error into a message that says what to do.
func Explain(err error) error {
	cause, ok := errors.AsType[device.Cause](err)
	if !ok {
		return err
	}
	return driver.Advise(generalRemedy(cause), err)
}

func generalRemedy(cause device.Cause) string {
	switch cause {
	case device.BadAddress:
		return i18n.T("That is not a device address. Use %s.", AddressForms())
	case device.BadConfig:
		return i18n.T("The device cannot be set up so. Assign at least one component, each to an input of its own.")
	case device.NotFound:
		return i18n.T("The device is not there. Check its cable and power, and for a crate the slot number.")
	case device.Busy:
		return i18n.T("Another program is using the device. Close that program and try again.")
	case device.Disconnected, device.NoService:
		return i18n.T("The device stopped answering. Check its cable and power.")
	}
	return i18n.T("The device gave an unexpected reply. " +
		"Use “Test connection” in the device dialog, and attach its log to a bug report.")
}

// TestConnection opens the device, reads a second of signal, and writes the whole
// exchange to a log for a bug report.
func TestConnection(ctx context.Context, c Choice, log io.Writer) error {
	logf(log, "CutLab connection test, %s, %s/%s", time.Now().Format(time.RFC3339), runtime.GOOS, runtime.GOARCH)
	logf(log, "%+v", c.Settings)

	// The driver may write to the log from a goroutine of its own until it is closed.
	var received strings.Builder
	stream, err := c.open(ctx, log)
	if err == nil {
		err = readOneSecond(ctx, stream, &received)
		err = errors.Join(err, Explain(stream.Close()))
	}
	logf(log, "%sresult: %v", received.String(), err)
	return err
}

func readOneSecond(ctx context.Context, stream driver.Stream, log io.Writer) error {
	info := stream.Info()
	channels := len(info.Channels)
	logf(log, "%s, %g Hz, %+v", info.Name, info.Rate, info.Channels)

	for next := int64(0); float64(next) < info.Rate; {
		block, err := stream.Read(ctx)
		if errors.Is(err, io.EOF) {
			return nil // a recording of under a second
		}
		if err != nil {
			return err
		}
		logf(log, "frame %d: %d codes, first %.9g, %d frames lost",
			block.First, len(block.Samples), block.Samples[:channels], block.First-next)
		next = block.First + int64(len(block.Samples)/channels)
	}
	return nil
}

// logf writes a line. A log that fails must not fail the test.
func logf(log io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(log, format+"\n", args...) }
