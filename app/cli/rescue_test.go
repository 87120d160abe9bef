package cli

import (
	"encoding/binary"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"cutlab/app/store"
	"cutlab/models/signal"
)

// checkDemoIsRescued cuts a copy of the demo's study short by 100 kB.
func checkDemoIsRescued(t *testing.T, folder string) {
	whole := filepath.Join(folder, "demo.cutlab")
	content, err := os.ReadFile(whole)
	ok(t, err)
	short := filepath.Join(t.TempDir(), "short.cutlab")
	ok(t, os.WriteFile(short, content[:len(content)-100_000], 0o600))
	refused(t, 1, []string{"damaged", "cutlab rescue"}, "fit", short)
	refused(t, 1, []string{"never overwritten"}, "rescue", short, "--out", whole)

	rescued := filepath.Join(t.TempDir(), "rescued.cutlab")
	code, out, errs := run(t, "rescue", short, "--out", rescued)
	if code != 0 || !strings.Contains(out, "of the signal of recording 1") {
		t.Fatalf("exit %d: %s%s", code, out, errs)
	}
	if !reflect.DeepEqual(ask(t, "fit", rescued).Laws, ask(t, "fit", whole).Laws) {
		t.Error("the rescued study has other laws")
	}
}

// BenchmarkStudySize sets the whole file of a minute's recording beside flac -5 of its
// samples. The demo writes its samples in larger pieces than a recording in real time.
func BenchmarkStudySize(b *testing.B) {
	if _, err := exec.LookPath("flac"); err != nil {
		b.Skip("needs flac")
	}
	folder := b.TempDir()
	ask(b, "demo", "--out", folder)
	demo := filepath.Join(folder, "demo.cutlab")
	live := filepath.Join(folder, "live.cutlab")
	ask(b, "record", live, "--device", "lathe", "--seconds", "60")

	b.ReportMetric(sizeOf(b, demo)/flacSize(b, demo), "demo/flac")
	b.ReportMetric(sizeOf(b, live)/flacSize(b, live), "live/flac")
	b.ReportMetric(sizeOf(b, live)/1e6, "MB/minute")
}

func sizeOf(b *testing.B, path string) float64 {
	info, err := os.Stat(path)
	ok(b, err)
	return float64(info.Size())
}

// flacSize returns the bytes that flac -5 needs for the 24-bit codes of a study's first recording.
func flacSize(b *testing.B, path string) float64 {
	s, err := store.Read(path)
	ok(b, err)
	defer s.Close()
	r := s.Recordings()[0]
	var raw []byte
	ok(b, r.Scan(b.Context(), signal.Span{To: r.Extent().End}, func(_ int64, readings []float64) error {
		for i, reading := range readings {
			channel := r.Channels[i%len(r.Channels)]
			code := int32(math.Round((reading - channel.Offset) / channel.Scale))
			raw = binary.LittleEndian.AppendUint32(raw, uint32(code))[:len(raw)+3]
		}
		return nil
	}))
	ok(b, os.WriteFile(path+".raw", raw, 0o600))

	ok(b, exec.Command("flac", "-5", "--silent", "--no-padding", "--force-raw-format", "--endian=little",
		"--sign=signed", "--bps=24", "--channels="+strconv.Itoa(len(r.Channels)),
		"--sample-rate="+strconv.Itoa(int(r.Rate)), "-o", path+".flac", path+".raw").Run())
	return sizeOf(b, path+".flac")
}
