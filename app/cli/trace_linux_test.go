package cli

import (
	"bufio"
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"
)

// longCSV writes four channels at 7680 Hz, with a cut of 4 s in every 10.
func longCSV(b *testing.B, minutes int) string {
	f, err := os.Create(filepath.Join(b.TempDir(), "long.csv"))
	ok(b, err)
	defer f.Close()
	w, rng, line := bufio.NewWriter(f), rand.New(rand.NewPCG(1, 1)), []byte("time,Pz,Py,Px,M")
	for i := range minutes * 60 * 7680 {
		_, _ = w.Write(append(line, '\n')) // Flush reports any error
		t, level := float64(i)/7680, 0.0
		if phase := math.Mod(t, 10); phase > 3 && phase < 7 {
			level = 900
		}
		line = strconv.AppendFloat(line[:0], t, 'f', 6, 64)
		for c := range 4 {
			line = strconv.AppendFloat(append(line, ','), level/float64(c+1)+(1+level/50)*rng.NormFloat64(), 'f', 3, 64)
		}
	}
	ok(b, w.Flush())
	return f.Name()
}

// cost returns the least time of five runs of a command, with its peak memory
// and its output. A command that prints a number has timed itself.
func cost(b *testing.B, name string, args ...string) (seconds, memory float64, out []byte) {
	seconds = math.Inf(1)
	for range 5 {
		c, start := exec.Command(name, args...), time.Now()
		var err error
		out, err = c.Output()
		ok(b, err)
		took := time.Since(start).Seconds()
		if own, err := strconv.ParseFloat(string(out), 64); err == nil {
			took = own
		}
		seconds, memory = min(seconds, took), float64(c.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	return seconds, memory, out
}

// BenchmarkTrace compares the whole trace command with pandas' read_csv, whose
// time leaves out starting Python and importing pandas.
func BenchmarkTrace(b *testing.B) {
	program := os.Getenv("CUTLAB_PROGRAM")
	if program == "" {
		b.Skip("run it through make bench")
	}
	long := longCSV(b, 10)
	ten, memory, out := cost(b, program, "trace", long, "--json")
	if cuts := bytes.Count(out, []byte(`"steady_start"`)); cuts != 60 {
		b.Fatalf("%d cuts, want 60", cuts)
	}
	one, _, _ := cost(b, program, "trace", longCSV(b, 1), "--json")
	theirs, theirMemory, _ := cost(b, "/usr/bin/python3", "-c",
		"import sys, timeit, pandas; print(timeit.timeit(lambda: pandas.read_csv(sys.argv[1]), number=1), end='')", long)
	b.ReportMetric(theirs/ten, "pandas/trace-time")
	b.ReportMetric(memory/theirMemory, "trace/pandas-memory")
	b.ReportMetric(ten/one, "ten/one-minute")
}
