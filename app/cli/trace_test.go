package cli

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/format/recording/recordingtest"
	"cutlab/app/store"
	"cutlab/app/study"
)

// traceAnswer holds the JSON of trace, under the names that scripts use.
type traceAnswer struct {
	Rate     float64
	Samples  int64
	Warnings []string
	Channels []struct {
		Name        string
		First, Mean *float64
	}
	Cuts []struct {
		Start, End float64
		Flags      []string
		Zero       []struct{ Start, End float64 }
		Forces     map[string]struct{ Mean float64 }
	}
	Aside []struct {
		Start, End float64
		Why        string
	}
}

func traced(t *testing.T, args ...string) (a traceAnswer) {
	t.Helper()
	code, out, errs := run(t, append([]string{"trace", "--json"}, args...)...)
	if code != 0 {
		t.Fatalf("trace %v: exit %d: %s", args, code, errs)
	}
	ok(t, json.Unmarshal([]byte(out), &a))
	if a.Warnings == nil || a.Cuts == nil || a.Aside == nil {
		t.Errorf("trace %v: a list is null", args)
	}
	return a
}

// expectMeans checks the cuts' means in a channel, to 1 %.
func (a traceAnswer) expectMeans(t *testing.T, channel string, want ...float64) {
	t.Helper()
	if len(a.Cuts) != len(want) {
		t.Fatalf("the cuts are %+v, want %v", a.Cuts, want)
	}
	for i, cut := range a.Cuts {
		near(t, channel, cut.Forces[channel].Mean, want[i], want[i]/100)
	}
}

func loaded(from, to, force float64) recordingtest.Load {
	return recordingtest.Load{From: from, To: to, Force: force}
}

// madeUpRecording writes 20 s at 200 Hz.
func madeUpRecording(t *testing.T, channels ...recordingtest.Channel) string {
	return write(t, "a.csv", recordingtest.CSV(200, 20, channels...))
}

func expectText(t *testing.T, args []string, parts ...string) {
	t.Helper()
	_, out, errs := run(t, args...)
	for _, part := range parts {
		if !strings.Contains(out+errs, part) {
			t.Errorf("%v lacks %q:\n%s%s", args, part, out, errs)
		}
	}
}

func TestTraceGivesZerosAndFlags(t *testing.T) {
	file := madeUpRecording(t, recordingtest.Force("Fz", loaded(3, 8, 500), loaded(15, 20, 600)))
	a := traced(t, file)
	a.expectMeans(t, "Fz", 500, 600)

	sound := a.Cuts[0]
	if sound.Flags == nil || len(sound.Flags) > 0 || len(sound.Zero) != 2 {
		t.Fatalf("the sound cut is %+v", sound)
	}
	if sound.Zero[0].End > 3 || sound.Zero[1].Start < 8 || sound.Zero[1].End > 15 {
		t.Errorf("its zeros are %+v", sound.Zero)
	}
	if unfinished := a.Cuts[1]; len(unfinished.Zero) != 1 || strings.Join(unfinished.Flags, " ") != "one-zero" {
		t.Errorf("the unfinished cut is %+v", unfinished)
	}
	expectText(t, []string{"trace", file}, "Cut 2 is flagged: ")
}

func TestTraceIgnoresChannelsThatAreNoForce(t *testing.T) {
	file := madeUpRecording(t,
		recordingtest.Force("Fz", loaded(3, 8, 500)),
		recordingtest.Force("Spindle power", loaded(3, 8, 70), loaded(12, 17, 900)))
	a := traced(t, file)
	a.expectMeans(t, "Fz", 500)
	a.expectMeans(t, "Spindle power", 70)
	expectText(t, []string{"trace", file}, "not searched for cuts: Spindle power")

	// The user's word counts for more than the channel's name.
	traced(t, file, "--map", "Pz=Spindle power").expectMeans(t, "Spindle power", 70, 900)

	alone := madeUpRecording(t, recordingtest.Force("Temperature", loaded(3, 8, 500)))
	traced(t, alone).expectMeans(t, "Temperature")
	expectText(t, []string{"trace", alone}, "none of its channels is a force")
}

func TestTraceMapLimitsTheChannels(t *testing.T) {
	file := madeUpRecording(t,
		recordingtest.Force("a", loaded(3, 8, 500)),
		recordingtest.Force("b", loaded(12, 17, 400)))
	a := traced(t, file, "--map", "Pz=b")
	a.expectMeans(t, "b", 400)
	if len(a.Channels) != 1 || a.Channels[0].Name != "b" || len(a.Cuts[0].Forces) != 1 {
		t.Errorf("got %+v", a)
	}
	refused(t, 1, []string{"“c”"}, "trace", file, "--map", "Pz=c")
	refused(t, 2, []string{"--map"}, "trace", file, "--map", "S=a")
}

func TestLowRateIsWarnedOf(t *testing.T) {
	for rate, warned := range map[float64]bool{5: true, 10: false} {
		file := write(t, "a.csv", recordingtest.CSV(rate, 60, recordingtest.Force("Fz", loaded(20, 40, 500))))
		studyPath := filepath.Join(t.TempDir(), "a.cutlab")
		for _, warnings := range [][]string{traced(t, file).Warnings, ask(t, "import", studyPath, file).Warnings} {
			if strings.Contains(strings.Join(warnings, " "), "Under 10 Hz") != warned {
				t.Errorf("at %g Hz: %q", rate, warnings)
			}
		}
	}
}

// importedStudy runs import into a new study, and returns what the study then holds.
func importedStudy(t *testing.T, args ...string) (d *study.Data, warnings string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.cutlab")
	a := ask(t, append([]string{"import", path}, args...)...)
	s, err := store.Read(path)
	ok(t, err)
	defer s.Close()
	return s.Data(), strings.Join(a.Warnings, "\n")
}

func TestTouchIsSetAside(t *testing.T) {
	file := madeUpRecording(t, recordingtest.Force("Fz", loaded(2, 7, 500), loaded(10, 10.7, 15), loaded(13, 18, 700)))
	a := traced(t, file)
	a.expectMeans(t, "Fz", 500, 700)
	if len(a.Aside) != 1 || a.Aside[0].Why != "touch" {
		t.Fatalf("set aside: %+v", a.Aside)
	}
	near(t, "its start", a.Aside[0].Start, 10, 0.3)
	near(t, "its end", a.Aside[0].End, 10.7, 0.3)
	expectText(t, []string{"trace", file}, "set aside as", "a touch")

	d, warnings := importedStudy(t, file, "--per-run", "1")
	if d.Plan.Cuts() != 2 || len(d.Aside) != 1 || !strings.Contains(warnings, "set aside: a touch") {
		t.Fatalf("%d cuts, %d set aside, and the warnings %s", d.Plan.Cuts(), len(d.Aside), warnings)
	}
	near(t, "the second run's Pz", d.Plan.Series[0].Runs[1].Cuts[0].Values[study.Pz], 700, 7)
}

func TestSteppedWork(t *testing.T) {
	file := madeUpRecording(t, recordingtest.Force("Fz", loaded(3, 7, 300), loaded(7, 11, 550), loaded(11, 15, 800)))
	if whole := traced(t, file).Cuts; len(whole) != 1 || len(whole[0].Flags) == 0 {
		t.Errorf("without --steps the cuts are %+v, want one with a flag", whole)
	}
	traced(t, file, "--steps").expectMeans(t, "Fz", 300, 550, 800)

	d, _ := importedStudy(t, file, "--steps")
	for i, want := range []float64{300, 550, 800} {
		cuts := d.Plan.Series[0].Runs[i].Cuts
		if len(cuts) != 1 {
			t.Fatalf("run %d has %d cuts", i+1, len(cuts))
		}
		near(t, "Pz", cuts[0].Values[study.Pz], want, want/100)
	}
}
