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
	description = "P: /devices/usb1/1-1\n" +
		"N: bus/usb/001/002=" + descriptors + "\n" +
		"E: DEVNAME=/dev/bus/usb/001/002\n" +
		"E: DEVTYPE=usb_device\n" +
		"E: SUBSYSTEM=usb\n" +
		"A: busnum=1\\n\n" +
		"A: devnum=2\\n\n" +
		"A: speed=12\\n\n" +
		"A: bConfigurationValue=1\\n\n" +
		"H: descriptors=" + descriptors + "\n"
	traffic = "USBDEVFS_REAPURBNDELAY 0 3 129 0 0 8 8 0 0102030405060708\n" +
		"USBDEVFS_REAPURBNDELAY 0 3 129 0 0 8 8 0 1112131415161718\n" +
		"USBDEVFS_REAPURBNDELAY 0 2 0 0 0 10 2 0 4001600000000200ABCD\n"
)

// runUnderUmockdev runs TestLibusb again, with that device behind the real libusb.
func runUnderUmockdev(t *testing.T) {
	if _, err := exec.LookPath("umockdev-run"); err != nil {
		t.Skip("umockdev is not installed")
	}
	write := func(name, content string) string {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	child := exec.CommandContext(t.Context(), "umockdev-run",
		"-d", write("adc.umockdev", description),
		"-i", "/dev/bus/usb/001/002="+write("adc.ioctl", traffic),
		"--", os.Args[0], "-test.run=^TestLibusb$", "-test.timeout=60s")
	if out, err := child.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

func TestLibusb(t *testing.T) {
	if os.Getenv("UMOCKDEV_DIR") == "" {
		runUnderUmockdev(t)
		return
	}
	bus := usb.Libusb()
	id := usb.ID{Vendor: 0x1234, Product: 0x5678}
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
