package cli

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"cutlab/device/ltr"
)

// emulate serves an LTR212 and returns the flags that record it.
func emulate(t testing.TB, e *ltr.Emulator) []string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	ok(t, err)
	var served sync.WaitGroup
	served.Go(func() { _ = e.Serve(t.Context(), listener) })
	t.Cleanup(served.Wait)

	firmware := filepath.Join(t.TempDir(), "made-up.bio")
	ask(t, "emulate", "ltr", "--write-firmware", firmware)
	return []string{"--device", "ltr://" + listener.Addr().String() + "/1", "--firmware", firmware}
}

// recordArgs returns the command line that records a device for some seconds.
func recordArgs(path string, seconds int, device ...string) []string {
	return append([]string{"record", path, "--seconds", strconv.Itoa(seconds)}, device...)
}

// child starts the program as a process, behind a shell command if one is given.
func child(t *testing.T, shell string, args ...string) (*exec.Cmd, io.Reader) {
	c := exec.CommandContext(t.Context(), os.Args[0], append(args, "--lang", "en")...)
	if shell != "" {
		c = exec.CommandContext(t.Context(), "sh", append([]string{"-c", shell + `; exec "$0" "$@"`}, c.Args...)...)
	}
	c.Env = append(os.Environ(), "CUTLAB_TEST_CHILD=1")
	stderr, err := c.StderrPipe()
	ok(t, err)
	ok(t, c.Start())
	return c, stderr
}

// follow returns the last count reported saved, and the other messages.
func follow(stderr io.Reader, firstSaved func()) (saved int64, messages string) {
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		before := saved
		_, err := fmt.Sscanf(lines.Text(), "saved %d", &saved)
		if err != nil {
			messages += lines.Text()
		} else if before == 0 && saved > 0 {
			firstSaved()
		}
	}
	return saved, messages
}

func TestKilledRecorderLosesNothing(t *testing.T) {
	t.Parallel()
	const rounds = 10
	random := rand.New(rand.NewPCG(4, 4))
	path := filepath.Join(t.TempDir(), "s.cutlab")
	devices := [][]string{{"--device", "lathe"}, emulate(t, &ltr.Emulator{Speed: 10})}

	for round := range rounds {
		c, stderr := child(t, "", recordArgs(path, 600, devices[round%2]...)...)
		delay := time.Duration(random.IntN(700)) * time.Millisecond
		saved, _ := follow(stderr, func() {
			time.AfterFunc(delay, func() { _ = c.Process.Kill() })
		})
		if c.Wait() == nil {
			t.Fatal("the recorder ended by itself")
		}

		a := ask(t, "check", path)
		if !a.OK || len(a.Recordings) != round+1 || saved == 0 || a.Recordings[round].Samples < saved {
			t.Fatalf("round %d: %d samples were reported saved; check gives %+v", round, saved, a)
		}
		t.Logf("kill %d of %d: %d samples reported saved, %d in the study",
			round+1, rounds, saved, a.Recordings[round].Samples)
	}
}

func TestFullDiskKeepsWhatWasSaved(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs ulimit")
	}
	t.Parallel()
	path := filepath.Join(t.TempDir(), "s.cutlab")
	c, stderr := child(t, "ulimit -f 1200", recordArgs(path, 60, "--device", "lathe")...)
	saved, messages := follow(stderr, func() {})
	if c.Wait() == nil || !strings.Contains(messages, "disk is full") {
		t.Errorf("the recorder said %q", messages)
	}
	if a := ask(t, "check", path); !a.OK || saved == 0 || a.Recordings[0].Samples != saved {
		t.Errorf("%d samples were reported saved; check gives %+v", saved, a)
	}
}

func TestRecordMarksGaps(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "s.cutlab")
	device := emulate(t, &ltr.Emulator{Speed: 10, Split: true, DropEvery: 3})
	a := ask(t, recordArgs(path, 10, device...)...)
	if a.Rate != 7680 || a.Gaps != 3 || a.Samples != 76800-3 {
		t.Errorf("got %+v, want three lost frames", a)
	}
}

func TestRecordRefusesBadUse(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	cases := []struct {
		code  int
		words string
		flags string
	}{
		{1, "not a device address", "--device com1 --seconds 1"},
		{2, "--seconds must be given", "--device lathe"},
		{2, "--seconds must be a number above 0", "--device lathe --seconds 0"},
		{2, "--seed", "--device lathe --seconds 1 --seed -1"},
		{2, "--speed", "--device file:a.csv --speed -1"},
		{2, "--map", "--device file:a.csv --map Pz"},
		{1, "Name the recording", "--device file:"},
		{1, "absent.csv", "--device file:absent.csv"},
		{1, "is a folder", "--device file:."},
	}
	for _, c := range cases {
		refused(t, c.code, []string{c.words}, append([]string{"record", path}, strings.Fields(c.flags)...)...)
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("a refused command left a study")
	}
}

// sampleHeap measures the live heap every few seconds, until stop returns the sizes in bytes.
func sampleHeap() (stop func() []float64) {
	var heaps []float64
	var sampler sync.WaitGroup
	done := make(chan struct{})
	sampler.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(3 * time.Second):
			}
			var m runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&m)
			heaps = append(heaps, float64(m.HeapAlloc))
		}
	})
	return func() []float64 {
		close(done)
		sampler.Wait()
		return heaps
	}
}

// BenchmarkRecord records an hour of signal from the emulator at 20 times real
// time, and compares the live heap near its end with that near its start.
func BenchmarkRecord(b *testing.B) {
	const seconds = 3600
	path := filepath.Join(b.TempDir(), "s.cutlab")
	device := emulate(b, &ltr.Emulator{Speed: 20})

	stop := sampleHeap()
	a := ask(b, recordArgs(path, seconds, device...)...)
	heaps := stop()

	quarter := len(heaps) / 4
	early := slices.Max(heaps[:quarter])
	late := slices.Max(heaps[len(heaps)-quarter:])
	b.ReportMetric(float64(a.Gaps), "gaps")
	b.ReportMetric(seconds/b.Elapsed().Seconds(), "times-real-time")
	b.ReportMetric(late/early, "late/early-heap")
	b.ReportMetric(late/1e6, "MB-heap")
}
