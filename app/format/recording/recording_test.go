package recording

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"cutlab/app/format/recording/internal/readertest"
	"cutlab/app/format/recording/reader"
)

const (
	plainFile    = "time,F\n0,1\n0.5,2\n1,3\n"
	dynoWareFile = "DynoWare,Version 3\nTime,Fz\ns,N\n0,1\n0.5,2\n"
	lvmFile      = "LabVIEW Measurement\t\nX_Value\tF\n0\t1\n0.5\t2\n"
	wavFile      = "RIFF\x00\x00\x00\x00WAVE" +
		"fmt \x10\x00\x00\x00\x01\x00\x01\x00\x02\x00\x00\x00\x02\x00\x00\x00\x01\x00\x08\x00" +
		"data\x02\x00\x00\x00\x81\x82"
)

func TestFormatIsToldFromContent(t *testing.T) {
	utf16 := "\xff\xfe" + strings.Join(strings.Split(lvmFile, ""), "\x00") + "\x00"
	for content, want := range map[string]string{
		plainFile:               "text",
		dynoWareFile:            "DynoWare",
		"\ufeff" + dynoWareFile: "DynoWare",
		lvmFile:                 "LVM",
		utf16:                   "LVM",
		wavFile:                 "WAV",
	} {
		path := readertest.Write(t, "misnamed.tdms", content)
		var got readertest.Collected
		_, err := Read(t.Context(), path, Options{}, &got)
		if err != nil || got.Format != want || got.Rate != 2 || got.Values[1] != 2 {
			t.Errorf("%.20q is read as %s: %s, %v", content, got.Format, &got, err)
		}
		if HasSignature(path) != (want != "text") {
			t.Errorf("%.20q has a signature: %t", content, HasSignature(path))
		}
	}
}

func TestUnknownFileIsToldTheFormats(t *testing.T) {
	const want = "a.bin is not a recording that CutLab knows: DynoWare text, LVM, TDMS, " +
		"LGraph par/dat, WAV, MATLAB MAT, XLSX, CSV or TXT"
	path := readertest.Write(t, "a.bin", "\x00\x01\x00\x00\x05\x07\x00\x00\x09")
	_, err := Read(t.Context(), path, Options{}, new(readertest.Collected))
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestFormatWithNoSignatureIsKnownByItsExtension(t *testing.T) {
	usual := Formats
	t.Cleanup(func() { Formats = usual })
	Formats = append(slices.Clip(usual), reader.Format{Name: "bare", Extensions: []string{".raw"}})

	bare, _ := identify(readertest.Write(t, "a.RAW", "\x01\x02"))
	signed, _ := identify(readertest.Write(t, "a.raw", wavFile))
	if bare.Name != "bare" || signed.Name != "WAV" {
		t.Errorf("the formats are %s and %s", bare.Name, signed.Name)
	}
}

func TestIndexStandsForItsTDMSFile(t *testing.T) {
	index := readertest.Write(t, "a.tdms_index", "TDSh")
	if Canonical(index) != index || HasSignature(index) {
		t.Error("an index alone is taken for a recording")
	}
	main := strings.TrimSuffix(index, "_index")
	if err := os.WriteFile(main, []byte("TDSm"), 0o600); err != nil {
		t.Fatal(err)
	}
	if Canonical(index) != main {
		t.Errorf("the index stands for %s", Canonical(index))
	}
}

func TestRateGivenOverrulesTheFileWithAWarning(t *testing.T) {
	var got readertest.Collected
	warnings, err := Read(t.Context(), readertest.Write(t, "a", plainFile), Options{Rate: 100}, &got)
	if err != nil || got.Rate != 100 || len(warnings) != 1 || !strings.Contains(warnings[0], "states 2 Hz") {
		t.Errorf("%s, %q, %v", &got, warnings, err)
	}
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Read(ctx, readertest.Write(t, "a", plainFile), Options{}, new(readertest.Collected))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
