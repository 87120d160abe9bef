package usb_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"cutlab/device"
	"cutlab/device/usb"
)

// A made-up device 1234:5678 with the bulk endpoint 81, and its traffic.
const (
	descriptors = "1201000200000040341278560001000000010902190001010080320904000001FF00000007058102400000"
	description = "P: /devices/usb1/1-1\nN: bus/usb/001/002=" + descriptors + "\nE: DEVNAME=/dev/bus/usb/001/002\nE: DEVTYPE=usb_device\nE: SUBSYSTEM=usb\n" +
		"A: busnum=1\\n\nA: devnum=2\\n\nA: speed=12\\n\nA: bConfigurationValue=1\\n\nH: descriptors=" + descriptors + "\n"
	traffic = "USBDEVFS_REAPURBNDELAY 0 3 129 0 0 8 8 0 0102030405060708\n" +
		"USBDEVFS_REAPURBNDELAY 0 3 129 0 0 8 8 0 1112131415161718\n" +
		"USBDEVFS_REAPURBNDELAY 0 2 0 0 0 10 2 0 4001600000000200ABCD\n"
)

// TestLibusb runs itself again under umockdev, which puts that device behind the real libusb.
func TestLibusb(t *testing.T) {
	if os.Getenv("UMOCKDEV_DIR") == "" {
		if _, err := exec.LookPath("umockdev-run"); err != nil {
			t.Skip("umockdev is not installed")
		}
		files := []string{filepath.Join(t.TempDir(), "adc.umockdev"), filepath.Join(t.TempDir(), "adc.ioctl")}
		if err := errors.Join(os.WriteFile(files[0], []byte(description), 0o600), os.WriteFile(files[1], []byte(traffic), 0o600)); err != nil {
			t.Fatal(err)
		}
		child := exec.CommandContext(t.Context(), "umockdev-run", "-d", files[0], "-i", "/dev/bus/usb/001/002="+files[1], "--",
			os.Args[0], "-test.run=^TestLibusb$", "-test.timeout=60s")
		if out, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	bus, id := usb.Libusb(), usb.ID{Vendor: 0x1234, Product: 0x5678}
	if _, err := bus.Open(usb.ID{Vendor: 0x1234, Product: 1}); !errors.Is(err, device.NotFound) {
		t.Errorf("an absent device: %v", err)
	}
	if present, err := bus.Present(id); !present {
		t.Fatalf("not present: %v", err)
	}
	d, err := bus.Open(id)
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	if err := d.Out(0x01, 0x0060, []byte{0xAB, 0xCD}); err != nil {
		t.Errorf("the recorded request: %v", err)
	}
	if d.Out(0x01, 0x0061, []byte{0xAB, 0xCD}) == nil {
		t.Error("a request that was not recorded went through")
	}
	stream, err := d.Stream(8, 1)
	if err != nil {
		t.Fatal(err)
	}
	defer stream.Close()
	for _, want := range []string{"0102030405060708", "1112131415161718"} {
		if data, err := stream.Read(5 * time.Second); fmt.Sprintf("%X", data) != want {
			t.Errorf("read %X, %v; want %s", data, err, want)
		}
	}
}
