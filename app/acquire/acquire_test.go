package acquire

import (
	"bytes"
	"context"
	"math"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/ltr"
	"cutlab/models/signal"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var calibrated = sync.OnceValues(func() (study.Data, error) { return LatheStudy(context.Background(), 5, func(float64) {}) })

// lab is a calibrated study and a rig that advances only while the test waits on it.
type lab struct {
	*testing.T
	*Rig
	study *store.Study
	guide *Guide
}

func newLab(t *testing.T, choice Choice) lab {
	data, err := calibrated()
	ok(t, err)
	s, err := store.Create(filepath.Join(t.TempDir(), "s.cutlab"), data)
	ok(t, err)
	choice.Seed, choice.Pace = 5, 0
	rig, err := Connect(t.Context(), choice)
	ok(t, err)
	t.Cleanup(func() {
		ok(t, rig.Close())
		ok(t, s.Close())
	})
	return lab{t, rig, s, NewGuide(s)}
}

func (l lab) record() *store.Recording {
	l.guide.SetManual(true)
	r, err := l.Record(Session{Study: l.study, Guide: l.guide})
	ok(l.T, err)
	l.pass(1.5)
	return r
}

func (l lab) pass(seconds float64) {
	until := l.Status().Warm.Seconds() + seconds
	ok(l.T, l.await(l.Context(), func() bool { return l.meter.seconds() >= until }))
}

// cut makes a cut at a depth, whatever the plan asks for, and returns its run's number and flags.
func (l lab) cut(depth float64) (int, []study.Flag) {
	ok(l.T, l.Simulator().Cut(Conditions(l.study.Data().Setup, study.Levels{study.Depth: depth})))
	l.pass(2.4 + 2)
	at, _, cut := l.guide.Last()
	return at.Number, cut.Flags
}

func TestCompensationRemovesCrossTalk(t *testing.T) {
	l := newLab(t, Usual("lathe"))
	d := l.study.Data()
	if raw, _ := d.Calibrations[0].Sensitivity(study.Py, study.Pz); math.Abs(raw/1.41e-3-0.05) > 0.001 {
		t.Fatalf("Pz shows on Py at %g of its own signal, want 5 %%", raw/1.41e-3)
	}
	for _, axis := range study.Components[:3] {
		zero, err := l.Take(t.Context(), axis, 0)
		ok(t, err)
		loaded, err := l.Take(t.Context(), axis, 1700)
		ok(t, err)
		for c := range loaded.Readings {
			loaded.Readings[c] -= zero.Readings[c]
		}
		forces := d.Converter(l.Info.Instrument, study.Components).Apply(loaded.Readings)
		forces[axis] -= 1700
		for _, c := range study.Components[:3] {
			if t.Logf("load on %s: %s is off by %.3f %%", axis, c, forces[c]/17); math.Abs(forces[c]) > 0.003*1700 {
				t.Errorf("1700 N on %s leaves %s off by %g N", axis, c, forces[c])
			}
		}
	}
}

func TestGuideFlagsAndKeys(t *testing.T) {
	l := newLab(t, Usual("lathe"))
	l.record()
	expect := func(depth float64, run int, flags ...study.Flag) {
		t.Helper()
		if gotRun, got := l.cut(depth); gotRun != run || !slices.Equal(got, flags) {
			t.Fatalf("a cut at t = %g went to run %d with flags %q, want %d with %q", depth, gotRun, got, run, flags)
		}
	}
	for range 3 {
		expect(0.5, 1)
	}
	if changes := l.guide.Changes(); !slices.Equal(changes, []study.Factor{study.Depth}) {
		t.Errorf("to be set anew: %v", changes)
	}
	expect(0.5, 2, study.Far) // the depth was not set
	ok(t, l.guide.Repeat())
	expect(1, 2)
	l.guide.Step(1)
	expect(1.5, 3)
	l.guide.Step(-1)
	l.guide.Step(-1)
	expect(0.5, 1)
	expect(16, 2, study.Overloaded, study.Far)
	if run := l.study.Data().Plan.Series[0].Runs[1]; !run.Cuts[0].Excluded || len(run.Cuts) != 3 {
		t.Errorf("run 2: %+v", run)
	}
}

func TestOverloadShowsDuringTheCut(t *testing.T) {
	l := newLab(t, Usual("lathe"))
	ok(t, l.study.Edit(func(d *study.Data) error {
		d.Setup.Limits = study.Dynamometers()[0].Limits
		return nil
	}))
	l.record()
	ok(t, l.Simulator().Cut(Conditions(l.study.Data().Setup, study.Levels{study.Depth: 3})))
	l.pass(0.6)
	if over := l.Status().Overloaded(l.study.Data(), l.Info); !slices.Equal(over, []study.Component{study.Pz}) {
		t.Errorf("a UDM-100 under about 1500 N: overloaded %v", over)
	}
}

func TestAWeightLeftOnIsNotACut(t *testing.T) {
	l := newLab(t, Usual("lathe"))
	ok(t, l.Simulator().Load(0, 2000))
	l.pass(2)
	l.record()
	ok(t, l.Unload())
	l.pass(5)
	if run, flags := l.cut(0.5); run != 1 || len(flags) > 0 || l.study.Data().Plan.Cuts() != 1 || l.Status().Cutting {
		t.Errorf("%d cuts; the last in run %d, flagged %q", l.study.Data().Plan.Cuts(), run, flags)
	}
}

func TestWindowsCanBeMoved(t *testing.T) {
	l := newLab(t, Usual("lathe"))
	r := l.record()
	l.cut(3)
	_, _, before := l.guide.Last()
	entry := signal.Span{From: before.Window.Whole.From - 1500, To: before.Window.Whole.From + 1500}
	window := before.Window.Cut
	window.Steady = entry
	window.Before.To = min(window.Before.To, entry.From)
	ok(t, l.study.MoveWindow(t.Context(), before.ID, window))
	_, _, after := l.guide.Last()
	if share := after.Values[study.Pz] / before.Values[study.Pz]; math.Abs(share-0.5) > 0.06 || !slices.Equal(after.Flags, []study.Flag{study.Short, study.Unsteady}) {
		t.Errorf("the entry ramp gives %.2f of the force, flagged %q", share, after.Flags)
	}
	ok(t, l.study.AddWindow(t.Context(), r, before.Window.Steady, 2))
	if again := l.study.Data().Plan.Series[0].Runs[1].Cuts[0]; math.Abs(again.Values[study.Pz]/before.Values[study.Pz]-1) > 1e-3 {
		t.Errorf("the same stretch by hand gives %v, not %v", again.Values, before.Values)
	}
}

func TestWarmUpEndsSteady(t *testing.T) {
	l := newLab(t, Usual("lathe"))
	if l.pass(20); l.Status().Drift == nil || l.Status().Steady {
		t.Errorf("cold bridges: %+v", l.Status().Levels)
	}
	if l.pass(330); !l.Status().Steady {
		t.Errorf("warm bridges: %+v", l.Status().Levels)
	}
}

func emulated(t *testing.T, e *ltr.Emulator) Choice {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	ok(t, err)
	var served sync.WaitGroup
	served.Go(func() { _ = e.Serve(t.Context(), listener) })
	t.Cleanup(served.Wait)
	choice := Usual("ltr://" + listener.Addr().String() + "/1")
	choice.Firmware = filepath.Join(t.TempDir(), "made-up.bio")
	ok(t, WriteMadeUpFirmware(choice.Firmware))
	return choice
}

func TestReconnectingLeavesAGap(t *testing.T) {
	l := newLab(t, emulated(t, &ltr.Emulator{Speed: 5, DisconnectAfter: 2.5}))
	r, err := l.Record(Session{Study: l.study, Guide: l.guide})
	ok(t, err)
	l.Rig.Run()
	ok(t, l.await(t.Context(), func() bool { return l.status.Lost != nil }))
	ok(t, l.await(t.Context(), func() bool { return len(r.Extent().Gaps) > 0 }))
	if gap := r.Extent().Gaps[0]; gap.From != 125*153 || gap.Len() < 7680 { // the module takes over a second to boot
		t.Errorf("gap %v", gap)
	}
}

func TestConnectionLog(t *testing.T) {
	choice, log := emulated(t, &ltr.Emulator{Speed: 10}), new(bytes.Buffer)
	if ok(t, Test(t.Context(), choice, log)); !strings.Contains(log.String(), "< D4D48080") {
		t.Errorf("the log lacks the exchange:\n%.600s", log)
	}
	choice.Firmware += ".absent"
	if err := Test(t.Context(), choice, log); err == nil || !strings.Contains(err.Error(), "Choose it in the device dialog") {
		t.Errorf("missing firmware: %v", err)
	}
}
