package cli

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
)

// loadedStretch is a force in N between two seconds.
type loadedStretch struct{ from, to, force float64 }

// playable writes 30 s of one channel in volts, in which a volt stands for a newton.
func playable(t *testing.T, name string, rate float64, stretches ...loadedStretch) string {
	random := rand.New(rand.NewPCG(13, 1))
	var text strings.Builder
	text.WriteString("time,Fc (V)\n")
	seconds := 30.0
	for _, s := range stretches {
		seconds = max(seconds, s.to+3)
	}
	for n := range int(seconds * rate) {
		at := float64(n) / rate
		reading := 7 + 0.2*random.NormFloat64()
		for _, s := range stretches {
			if at >= s.from && at < s.to {
				reading += s.force * (1 + 0.02*random.NormFloat64())
			}
		}
		fmt.Fprintf(&text, "%.4f,%.3f\n", at, reading)
	}
	return write(t, name, text.String())
}

// played is the JSON of record.
type played struct {
	Samples, Gaps, Cuts int
	Aside               []struct {
		Start, End float64
		Why        string
	}
	Warnings []string
}

func (p played) warns(text string) bool {
	return strings.Contains(strings.Join(p.Warnings, "\n"), text)
}

// play records a file into a study as Pz, as fast as it is read.
func play(t *testing.T, studyPath, file string, flags ...string) (p played) {
	t.Helper()
	args := []string{"record", studyPath, "--device", "file:" + file, "--speed", "0", "--map", "Pz=Fc", "--json"}
	code, out, messages := run(t, append(args, flags...)...)
	if code != 0 {
		t.Fatalf("exit %d: %s", code, messages)
	}
	ok(t, json.Unmarshal([]byte(out), &p))
	return p
}

// playedCuts returns a study's cuts in the order of its plan.
func playedCuts(t *testing.T, path string) (cuts []study.Cut) {
	s, err := store.Read(path)
	ok(t, err)
	defer s.Close()
	for _, run := range s.Data().Plan.Runs() {
		cuts = append(cuts, run.Cuts...)
	}
	return cuts
}

func TestAPlayedFileEntersItsCutsAndSetsATouchAside(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	file := playable(t, "a.csv", 200, loadedStretch{3, 7, 400}, loadedStretch{12, 12.5, 6}, loadedStretch{18, 22, 404})
	p := play(t, path, file, "--cuts", "--newtons")

	if p.Samples != 6000 || p.Gaps != 0 || p.Cuts != 2 || len(p.Aside) != 1 || p.Aside[0].Why != "touch" {
		t.Fatalf("got %+v", p)
	}
	near(t, "the touch's start", p.Aside[0].Start, 12, 0.3)
	for i, cut := range playedCuts(t, path) {
		near(t, "Pz", cut.Values[study.Pz], 400+4*float64(i), 2)
		if cut.Origin != study.Imported || cut.Instrument != "" {
			t.Errorf("cut %d is %s, in the readings of %q", i+1, cut.Origin, cut.Instrument)
		}
	}
}

func TestAPlayedPassOfSteps(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	file := playable(t, "a.csv", 200, loadedStretch{4, 9, 300}, loadedStretch{9, 14, 450}, loadedStretch{14, 19, 600})
	if p := play(t, path, file, "--cuts", "--newtons", "--steps"); p.Cuts != 3 {
		t.Fatalf("got %+v", p)
	}
	for i, cut := range playedCuts(t, path) {
		near(t, "Pz", cut.Values[study.Pz], 300+150*float64(i), 3)
	}
}

func TestAPlayedFileWarns(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	p := play(t, path, playable(t, "slow.csv", 8, loadedStretch{5, 20, 400}), "--seconds", "10")
	if p.Samples != 80 || !p.warns("Under 10 Hz") || !p.warns("not in newtons") {
		t.Errorf("10 s in volts at 8 Hz: %+v", p)
	}
}

func TestAPlayedFileOfTheOtherSignWarns(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	first := play(t, path, playable(t, "a.csv", 50, loadedStretch{5, 10, 30}))
	second := play(t, path, playable(t, "b.csv", 50, loadedStretch{5, 10, -13}))
	if first.warns("other sign") || !second.warns("Fc has the other sign in a.csv") {
		t.Errorf("the warnings are %q, and then %q", first.Warnings, second.Warnings)
	}
}
