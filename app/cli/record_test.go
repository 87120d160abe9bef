package cli

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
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
		if _, err := fmt.Sscanf(lines.Text(), "saved %d", &saved); err != nil {
			messages += lines.Text()
		} else if before == 0 && saved > 0 {
			firstSaved()
		}
	}
	return saved, messages
}

func TestKilledRecorderLosesNothing(t *testing.T) {
	t.Parallel()
	rng, path := rand.New(rand.NewPCG(4, 4)), filepath.Join(t.TempDir(), "s.cutlab")
	fast := emulate(t, &ltr.Emulator{Speed: 10})
	for round := range 10 {
		device := []string{"--device", "lathe"}
		if round%2 == 1 {
			device = fast
		}
		c, stderr := child(t, "", append([]string{"record", path, "--seconds", "600"}, device...)...)
		saved, _ := follow(stderr, func() {
			time.AfterFunc(time.Duration(rng.IntN(700))*time.Millisecond, func() { _ = c.Process.Kill() })
		})
		if c.Wait() == nil {
			t.Fatal("the recorder ended by itself")
		}
		if a := ask(t, "check", path); !a.OK || len(a.Recordings) != round+1 || saved == 0 || a.Recordings[round].Samples < saved {
			t.Fatalf("round %d: %d samples were reported saved; check gives %+v", round, saved, a)
		}
	}
}

func TestFullDiskKeepsWhatWasSaved(t *testing.T) {
	if t.Parallel(); runtime.GOOS == "windows" {
		t.Skip("needs ulimit")
	}
	path := filepath.Join(t.TempDir(), "s.cutlab")
	c, stderr := child(t, "ulimit -f 1200", "record", path, "--device", "lathe", "--seconds", "60")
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
	a := ask(t, append([]string{"record", path, "--seconds", "10"}, emulate(t, &ltr.Emulator{Speed: 10, Split: true, DropEvery: 3})...)...)
	if a.Rate != 7680 || a.Gaps != 3 || a.Samples != 76800-3 {
		t.Errorf("got %+v, want three lost frames", a)
	}
	refused(t, 1, []string{"not a device address"}, "record", path, "--device", "com1", "--seconds", "1")
}

// BenchmarkRecord records an hour of signal from the emulator at 20 times real
// time, and compares the live heap near its end with that near its start.
func BenchmarkRecord(b *testing.B) {
	const seconds, speed = 3600, 20
	var heaps []float64
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for {
			select {
			case <-stop:
				return
			case <-time.After(3 * time.Second):
			}
			var m runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&m)
			heaps = append(heaps, float64(m.HeapAlloc))
		}
	}()
	a := ask(b, append([]string{"record", filepath.Join(b.TempDir(), "s.cutlab"), "--seconds", strconv.Itoa(seconds)}, emulate(b, &ltr.Emulator{Speed: speed})...)...)
	close(stop)
	<-stopped
	var early, late float64
	quarter := len(heaps) / 4
	for i := range quarter {
		early, late = math.Max(early, heaps[i]), math.Max(late, heaps[len(heaps)-1-i])
	}
	b.ReportMetric(float64(a.Gaps), "gaps")
	b.ReportMetric(seconds/b.Elapsed().Seconds(), "times-real-time")
	b.ReportMetric(late/early, "late/early-heap")
	b.ReportMetric(late/1e6, "MB-heap")
}
