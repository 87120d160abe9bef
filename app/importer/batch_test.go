package importer

import (
	"context"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cutlab/app/format/recording"
	"cutlab/app/format/recording/recordingtest"
	"cutlab/app/format/table"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

type (
	load    = recordingtest.Load
	channel = recordingtest.Channel
)

const testRate = 200 // Hz

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	ok(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// scanned returns the trace of ten seconds of some channels.
func scanned(t *testing.T, channels ...channel) *Trace {
	t.Helper()
	path := writeFile(t, "a.csv", recordingtest.CSV(testRate, 10, channels...))
	trace, err := Scan(t.Context(), path, recording.Options{})
	ok(t, err)
	return trace
}

// oneCut returns a load of four seconds in the middle of a trace.
func oneCut(force float64) []load { return []load{{From: 3, To: 7, Force: force}} }

func cutOf(t *testing.T, force float64) *Trace {
	return scanned(t, channel{Title: "Fz (N)", Loads: oneCut(force)})
}

func touchOf(t *testing.T, force float64) *Trace {
	return scanned(t, recordingtest.Force("Fz (N)", load{From: 4, To: 5, Force: force}))
}

func newStudy(t *testing.T) *store.Study {
	t.Helper()
	d := study.New()
	d.Setup.Limits = study.Values{study.Pz: 6000, study.Py: 3000, study.Px: 3000}
	s, err := store.Create(filepath.Join(t.TempDir(), "a.cutlab"), d)
	ok(t, err)
	t.Cleanup(func() { ok(t, s.Close()) })
	return s
}

func importInto(t *testing.T, s *store.Study, b *Batch, order Order) *study.Data {
	t.Helper()
	b.FindCuts()
	_, err := b.Place(s.Data(), order)
	ok(t, err)
	ok(t, b.Store(t.Context(), s, func(*study.Data) error { return nil }, func(float64) {}))
	return s.Data()
}

func imported(t *testing.T, b *Batch, order Order) *study.Data {
	t.Helper()
	return importInto(t, newStudy(t), b, order)
}

// outcome writes the Pz of each run that has cuts, to the nearest 10 N, and why each event is set aside.
func outcome(d *study.Data) string {
	var parts []string
	for at, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			parts = append(parts, fmt.Sprintf("%d:%.0f", at.Number, 10*math.Round(cut.Values[study.Pz]/10)))
		}
	}
	for _, aside := range d.Aside {
		parts = append(parts, string(aside.Why))
	}
	return strings.Join(parts, " ")
}

func expectOutcome(t *testing.T, d *study.Data, want string) {
	t.Helper()
	if got := outcome(d); got != want {
		t.Errorf("the study has %q, want %q", got, want)
	}
}

func firstCut(d *study.Data) study.Cut { return d.Plan.Series[0].Runs[0].Cuts[0] }

func TestUnitsAndSignsBecomeNewtons(t *testing.T) {
	t.Parallel()
	const kilogramForce = 9.80665
	trace := scanned(t,
		channel{Title: "Fz (kgf)", PerNewton: 1 / kilogramForce, Loads: oneCut(900)},
		channel{Title: "Fy (kN)", PerNewton: -0.001, Loads: oneCut(400)},
		channel{Title: "Fx", PerNewton: -1, Loads: oneCut(300)},
		channel{Title: "Mz (N·cm)", PerNewton: 100, Loads: oneCut(50)},
	)
	s := newStudy(t)
	cut := firstCut(importInto(t, s, NewBatch([]*Trace{trace}), Order{}))

	// The stored samples must give the same forces as the import did.
	again, err := s.Recordings()[0].MeasureEvent(t.Context(), cut.Window.Cut)
	ok(t, err)
	for i, want := range []float64{900, 400, 300, 50} {
		got := cut.Values[study.Components[i]]
		stored := again.Readings[i].Mean
		if math.Abs(got/want-1) > 0.005 || math.Abs(stored/got-1) > 1e-6 {
			t.Errorf("%s is %g, and %g from the samples; want %g", study.Components[i], got, stored, want)
		}
	}
	if cut.Instrument != "" || cut.Origin != study.Imported || len(cut.Flags) > 0 {
		t.Errorf("the cut is %+v", cut)
	}
	if zero := s.Recordings()[0].Extent().Zero; math.Abs(zero[0]-20) > 0.1 || math.Abs(zero[1]-20) > 0.1 {
		t.Errorf("the traces' zeros are %v, want 20 N", zero)
	}
}

func TestInvertedForcePastTheLimitIsFlagged(t *testing.T) {
	t.Parallel()
	trace := scanned(t, channel{Title: "Fz (kN)", PerNewton: -0.001, Loads: oneCut(5900)}) // and shakes past 6000 N
	if cut := firstCut(imported(t, NewBatch([]*Trace{trace}), Order{})); !cut.Flagged(study.Overloaded) {
		t.Errorf("the flags are %q", cut.Flags)
	}
}

func TestReadingsAreNotTakenForNewtons(t *testing.T) {
	t.Parallel()
	for _, title := range []string{"a (V)", "a"} {
		for _, newtons := range []bool{false, true} {
			b := NewBatch([]*Trace{scanned(t, channel{Title: title, Loads: oneCut(500)})})
			ok(t, b.Assign([]Assignment{{Role: "Pz", Column: "A"}}))
			b.Newtons = newtons
			if cut := firstCut(imported(t, b, Order{})); (cut.Instrument == "") != newtons {
				t.Errorf("%s, said to be newtons: %t; the instrument is %q", title, newtons, cut.Instrument)
			}
		}
	}
}

func TestTouchAloneInAFileTakesNoPlace(t *testing.T) {
	t.Parallel()
	for place := range 4 {
		traces := []*Trace{cutOf(t, 300), cutOf(t, 600), cutOf(t, 900)}
		b := NewBatch(slices.Insert(traces, place, touchOf(t, 30)))
		expectOutcome(t, imported(t, b, Order{PerRun: 1}), "1:300 2:600 3:900 touch")
		if warnings := strings.Join(b.Warnings(), "\n"); !strings.Contains(warnings, "set aside: a touch") {
			t.Errorf("the warnings are %s", warnings)
		}
	}
}

func TestTouchesOutnumberTheCuts(t *testing.T) {
	t.Parallel()
	b := NewBatch([]*Trace{touchOf(t, 20), cutOf(t, 10), touchOf(t, 25), cutOf(t, 400)})
	expectOutcome(t, imported(t, b, Order{}), "1:400 touch touch touch")
}

func TestLightCutIsNoTouch(t *testing.T) {
	t.Parallel()
	b := NewBatch([]*Trace{cutOf(t, 100), cutOf(t, 500), cutOf(t, 1000)})
	expectOutcome(t, imported(t, b, Order{PerRun: 1}), "1:100 2:500 3:1000")
}

func TestTouchIsJudgedBesideTheStudysCuts(t *testing.T) {
	t.Parallel()
	s := newStudy(t)
	importInto(t, s, NewBatch([]*Trace{cutOf(t, 400)}), Order{})
	d := importInto(t, s, NewBatch([]*Trace{touchOf(t, 30)}), Order{})
	expectOutcome(t, d, "1:400 touch")
	if d.Aside[0].Cut.Window.Recording != s.Recordings()[1].ID || d.Aside[0].Run != d.Plan.Series[0].Runs[0].ID {
		t.Errorf("the event is %+v", d.Aside[0])
	}
}

func TestUserOverrulesThePlaces(t *testing.T) {
	t.Parallel()
	s := newStudy(t)
	b := NewBatch([]*Trace{cutOf(t, 400), touchOf(t, 30)})
	plan, err := b.Place(s.Data(), Order{})
	ok(t, err)
	b.Entries[0].Run = 0
	b.Entries[1].Run = plan.Series[0].Runs[2].ID
	ok(t, b.Store(t.Context(), s, func(*study.Data) error { return nil }, func(float64) {}))
	expectOutcome(t, s.Data(), "3:30 by-hand")
}

func TestNewSeries(t *testing.T) {
	t.Parallel()
	feeds := &study.Design{Factor: study.Feed, Levels: []float64{0.1, 0.2}, Fixed: study.Levels{study.Depth: 2}}
	batch := func() *Batch {
		return NewBatch([]*Trace{cutOf(t, 300), cutOf(t, 310), cutOf(t, 500), cutOf(t, 510), cutOf(t, 520)})
	}

	s := newStudy(t)
	d := importInto(t, s, batch(), Order{Series: feeds})
	expectOutcome(t, d, "1:300 1:310 2:500 2:510 no-run")
	second := d.Plan.Series[0].Runs[1].Levels
	if len(d.Plan.Series) != 1 || !maps.Equal(second, study.Levels{study.Feed: 0.2, study.Depth: 2}) {
		t.Errorf("the series does not replace an empty plan: %+v", d.Plan.Series)
	}

	d = importInto(t, s, batch(), Order{Series: feeds})
	expectOutcome(t, d, "1:300 1:310 2:500 2:510 3:300 3:310 4:500 4:510 no-run no-run")
}

func TestStepsFillASeriesPassByPass(t *testing.T) {
	t.Parallel()
	depths := &study.Design{Factor: study.Depth, Levels: []float64{1, 2}}
	b := NewBatch([]*Trace{cutOf(t, 300), cutOf(t, 600), cutOf(t, 310), cutOf(t, 610)})
	b.Steps = true
	expectOutcome(t, imported(t, b, Order{Series: depths}), "1:300 1:310 2:600 2:610")
}

func TestOnlyAssignedChannelsMakeCuts(t *testing.T) {
	t.Parallel()
	b := NewBatch([]*Trace{scanned(t,
		recordingtest.Force("Fz", load{From: 1.5, To: 4, Force: 500}),
		recordingtest.Force("aux", load{From: 6, To: 8.5, Force: 500}),
	)})
	expectOutcome(t, imported(t, b, Order{}), "1:500")
}

func TestPlainMeansOnlyIfAsked(t *testing.T) {
	t.Parallel()
	allCut := func() *Batch {
		return NewBatch([]*Trace{scanned(t, recordingtest.Force("Fz", load{From: 0, To: 10, Force: 480}))})
	}
	expectOutcome(t, imported(t, allCut(), Order{}), "")

	d := imported(t, allCut(), Order{Plain: true})
	expectOutcome(t, d, "1:500") // with the offset
	if !firstCut(d).Flagged(study.NoZero) {
		t.Errorf("the flags are %q", firstCut(d).Flags)
	}
}

func TestDoubtBecomesAFlag(t *testing.T) {
	t.Parallel()
	b := NewBatch([]*Trace{scanned(t, recordingtest.Force("Fz", load{From: 5, To: 10, Force: 500}))})
	cut := firstCut(imported(t, b, Order{}))
	warnings := strings.Join(b.Warnings(), "\n")
	if !cut.Flagged(study.Flag(signal.OneZero)) || !strings.Contains(warnings, "flagged") {
		t.Errorf("the flags are %q, and the warnings %s", cut.Flags, warnings)
	}
}

func TestChannelAssignedTwiceIsTold(t *testing.T) {
	t.Parallel()
	trace := scanned(t, channel{Title: "Fz"}, channel{Title: "Fy"})
	channels := ProposeChannels(trace)
	channels.Uses[1].Component = study.Pz
	if said := channels.Doubled(trace); len(said) != 1 || !strings.Contains(said[0], "Channel Fy is not used") {
		t.Errorf("got %q", said)
	}
}

func TestCancelledImportAddsNothing(t *testing.T) {
	t.Parallel()
	s := newStudy(t)
	b := NewBatch([]*Trace{cutOf(t, 300), cutOf(t, 600)})
	_, err := b.Place(s.Data(), Order{})
	ok(t, err)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = b.Store(ctx, s, func(*study.Data) error { return nil }, func(float64) { cancel() })
	if err == nil || len(s.Recordings()) > 0 || outcome(s.Data()) != "" {
		t.Errorf("%v; the study has %d recordings and %q", err, len(s.Recordings()), outcome(s.Data()))
	}
}

func TestUndoneImportTakesItsRecordingsAlong(t *testing.T) {
	t.Parallel()
	s := newStudy(t)
	importInto(t, s, NewBatch([]*Trace{cutOf(t, 300)}), Order{})
	ok(t, s.Undo())
	undone := len(s.Recordings())
	ok(t, s.Redo())
	if undone != 0 || len(s.Recordings()) != 1 {
		t.Errorf("%d recordings after Undo, and %d after Redo", undone, len(s.Recordings()))
	}
}

func TestChangedFileIsRefused(t *testing.T) {
	t.Parallel()
	for name, content := range map[string]string{
		"other channels": recordingtest.CSV(testRate, 10, channel{Title: "Fz (N)"}, channel{Title: "Fy (N)"}),
		"shorter":        recordingtest.CSV(testRate, 5, channel{Title: "Fz (N)"}),
	} {
		s := newStudy(t)
		b := NewBatch([]*Trace{cutOf(t, 300)})
		ok(t, os.WriteFile(b.Traces[0].Path, []byte(content), 0o600))
		err := b.Store(t.Context(), s, func(*study.Data) error { return nil }, func(float64) {})
		if err == nil || !strings.Contains(err.Error(), "has changed") || len(s.Recordings()) > 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStoredSamplesAreReadWithTheAnswersGiven(t *testing.T) {
	t.Parallel()
	path := writeFile(t, "a.csv", "Fz;Fy\n"+strings.Repeat("1,250;2\n", 300))
	trace, err := Scan(t.Context(), path, recording.Options{Rate: 100, Decimal: table.Comma})
	ok(t, err)
	s := newStudy(t)
	cut := firstCut(importInto(t, s, NewBatch([]*Trace{trace}), Order{Plain: true}))

	stored, err := s.Recordings()[0].MeasureEvent(t.Context(), cut.Window.Cut)
	ok(t, err)
	if stored.Readings[0].Mean != 1.25 || s.Recordings()[0].Rate != 100 {
		t.Errorf("stored at %g Hz as %+v", s.Recordings()[0].Rate, stored.Readings[0])
	}
}

func TestFlagsSeeEachChannelInNewtons(t *testing.T) {
	t.Parallel()
	b := NewBatch([]*Trace{scanned(t, channel{Title: "Fz (kN)", PerNewton: 0.001, Loads: oneCut(500)})})
	reading := &b.Entries[0].Event.Readings[0]
	reading.Trend = 0.1 // kN: a fifth of the force
	reading.Complete = false
	b.Measure(new(study.New()))
	if cut := b.Entries[0].Cut; !cut.Flagged(study.Unsteady) || !cut.Flagged(study.Broken) {
		t.Errorf("the flags are %q", cut.Flags)
	}
}

func TestForceOfBothSignsIsNotInverted(t *testing.T) {
	t.Parallel()
	if ProposeChannels(cutOf(t, -300), cutOf(t, 400)).Uses[0].Inverted {
		t.Error("it is inverted")
	}
}

func TestUnlikeCutsInOneRunAreTold(t *testing.T) {
	t.Parallel()
	for second, told := range map[float64]bool{330: false, 600: true, 150: true} {
		b := NewBatch([]*Trace{cutOf(t, 300), cutOf(t, second)})
		_, err := b.Place(new(study.New()), Order{})
		ok(t, err)
		if said := strings.Join(b.Summary(), " "); strings.Contains(said, "differ 2.0 times") != told {
			t.Errorf("300 N and %g N: %q", second, said)
		}
	}
}
