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
	const rate = 7680
	f, err := os.Create(filepath.Join(b.TempDir(), "long.csv"))
	ok(b, err)
	defer f.Close()

	w := bufio.NewWriter(f)
	random := rand.New(rand.NewPCG(1, 1))
	line := []byte("time,Pz,Py,Px,M")
	for i := range minutes * 60 * rate {
		_, _ = w.Write(append(line, '\n')) // Flush reports any error
		t := float64(i) / rate
		level := 0.0
		if phase := math.Mod(t, 10); phase > 3 && phase < 7 {
			level = 900
		}
		line = strconv.AppendFloat(line[:0], t, 'f', 6, 64)
		for c := range 4 {
			sample := level/float64(c+1) + (1+level/50)*random.NormFloat64()
			line = strconv.AppendFloat(append(line, ','), sample, 'f', 3, 64)
		}
	}
	ok(b, w.Flush())
	return f.Name()
}

// cost is what a command took.
type cost struct {
	seconds float64 // the least of five runs
	memory  float64 // at its peak
	output  []byte
}

// costOf runs a command. One that prints only a number has timed itself.
func costOf(b *testing.B, name string, args ...string) cost {
	least := cost{seconds: math.Inf(1)}
	for range 5 {
		command := exec.Command(name, args...)
		start := time.Now()
		output, err := command.Output()
		ok(b, err)
		took := time.Since(start).Seconds()
		if own, err := strconv.ParseFloat(string(output), 64); err == nil {
			took = own
		}

		least.seconds = min(least.seconds, took)
		least.memory = float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
		least.output = output
	}
	return least
}

// BenchmarkTrace compares the whole trace command with pandas' read_csv and with data.table's
// fread on two threads, whose times leave out starting Python or R and loading the library.
func BenchmarkTrace(b *testing.B) {
	const readWithPandas = "import sys, timeit, pandas; " +
		"print(timeit.timeit(lambda: pandas.read_csv(sys.argv[1]), number=1), end='')"
	const readWithFread = "library(data.table); " +
		"cat(system.time(fread(commandArgs(TRUE)[1], nThread = 2, showProgress = FALSE))[['elapsed']])"

	program := os.Getenv("CUTLAB_PROGRAM")
	if program == "" {
		b.Skip("run it through make bench")
	}
	long := longCSV(b, 10)
	ten := costOf(b, program, "trace", long, "--json")
	if cuts := bytes.Count(ten.output, []byte(`"steady_start"`)); cuts != 60 {
		b.Fatalf("%d cuts, want 60", cuts)
	}
	one := costOf(b, program, "trace", longCSV(b, 1), "--json")
	pandas := costOf(b, "/usr/bin/python3", "-c", readWithPandas, long)
	fread := costOf(b, "/usr/bin/Rscript", "-e", readWithFread, long)

	b.ReportMetric(ten.seconds/fread.seconds, "trace/fread-time")
	b.ReportMetric(pandas.seconds/ten.seconds, "pandas/trace-time")
	b.ReportMetric(ten.memory/pandas.memory, "trace/pandas-memory")
	b.ReportMetric(ten.seconds/one.seconds, "ten/one-minute")
}
