package ltr

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"cutlab/device"
)

func FuzzDecoder(f *testing.F) {
	f.Add(appendWords(nil, 0x00800000, 0x12340010, 0x00800022, 0x12340032, 0x8000, 0x00800070), uint8(5))
	f.Fuzz(func(t *testing.T, stream []byte, used uint8) {
		var inputs []device.Input
		for number := range 4 {
			if used>>number&1 == 1 || number == 3 && inputs == nil {
				inputs = append(inputs, device.Input{Number: number})
			}
		}
		d := newDecoder(inputs)
		last := int64(-1)
		for ; len(stream) >= 4; stream = stream[4:] {
			if frame, whole := d.take(le.Uint32(stream)); whole {
				if frame <= last || slices.Min(d.codes) < 0 || slices.Max(d.codes) >= 1<<24 {
					t.Fatalf("frame %d after %d: %v", frame, last, d.codes)
				}
				last = frame
			}
		}
	})
}

// FuzzFirmware damages the header of a firmware file, and cuts the file short.
func FuzzFirmware(f *testing.F) {
	whole := MadeUpFirmware()
	path := filepath.Join(f.TempDir(), "a.bio")
	f.Add(whole[:firmwareHeader], uint16(0))
	f.Add(whole[:firmwareHeader], uint16(900))
	f.Fuzz(func(t *testing.T, head []byte, short uint16) {
		file := slices.Clone(whole[:max(0, len(whole)-int(short))])
		copy(file, head)
		if err := os.WriteFile(path, file, 0o600); err != nil {
			t.Fatal(err)
		}
		if fw, err := loadFirmware(path); err == nil && (len(fw.words) == 0 || len(fw.words) > len(file)) {
			t.Errorf("%d words from %d bytes", len(fw.words), len(file))
		}
	})
}

func FuzzAddress(f *testing.F) {
	for _, seed := range []string{"ltr://127.0.0.1/1", "ltr://[::1]:5/16?crate=a%20b", "ltr://"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if at, err := parseAddress(text); err == nil && (at.slot < 1 || at.slot > slots || at.host == "") {
			t.Errorf("%q was read as %+v", text, at)
		}
	})
}
