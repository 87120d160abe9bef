package acquire

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/models/signal"
)

// calibrated is the manual's plan with a calibration, which serves the lathe of every seed.
var calibrated = sync.OnceValues(func() (study.Data, error) {
	return LatheStudy(context.Background(), 5, func(float64) {})
})

// lab is a calibrated study and a rig that advances only while the test waits on it.
type lab struct {
	*testing.T
	rig   *Rig
	study *store.Study
	guide *Guide
}

func newLab(t *testing.T, choice Choice) lab {
	data, err := calibrated()
	ok(t, err)
	s := newStudy(t, data)
	choice.Pace = 0
	rig, err := Connect(t.Context(), choice)
	ok(t, err)
	t.Cleanup(func() { ok(t, rig.Close()) })
	return lab{T: t, rig: rig, study: s, guide: NewGuide(s)}
}

func newLatheLab(t *testing.T) lab {
	t.Parallel()
	choice := Usual(lathe.Address)
	choice.Seed = 5
	return newLab(t, choice)
}

// record presses Start, with the test as the operator.
func (l lab) record() *store.Recording {
	l.guide.SetManual(true)
	r, err := l.rig.Record(Session{Study: l.study, Guide: l.guide})
	ok(l, err)
	l.pass(1.5)
	return r
}

func (l lab) pass(seconds float64) {
	until := l.rig.Status().Warm.Seconds() + seconds
	ok(l, l.rig.await(l.Context(), func() bool { return l.rig.meter.seconds() >= until }))
}

func (l lab) beginCut(depth float64) {
	ok(l, l.rig.Simulator().Cut(Conditions(l.study.Data().Setup, study.Levels{study.Depth: depth})))
}

// cut makes a cut at a depth, whatever the plan asks for, and returns it as it was entered.
func (l lab) cut(depth float64) study.Cut {
	l.beginCut(depth)
	l.pass(5.5)
	_, _, cut := l.guide.Last()
	if cut == nil {
		l.Fatalf("the cut was not entered; set aside: %+v", l.study.Data().Aside)
	}
	return *cut
}

func TestCompensationRemovesCrossTalk(t *testing.T) {
	const load, pzSensitivity = 1700, 1.41e-3
	l := newLatheLab(t)
	d := l.study.Data()
	raw, _ := d.Calibrations[0].Sensitivity(study.Py, study.Pz)
	if math.Abs(raw/pzSensitivity-0.05) > 0.001 {
		t.Fatalf("Pz shows on Py at %g of its own signal, want 5 %%", raw/pzSensitivity)
	}
	for _, axis := range study.Components[:3] {
		zero, err := l.rig.Take(t.Context(), axis, 0)
		ok(t, err)
		loaded, err := l.rig.Take(t.Context(), axis, load)
		ok(t, err)
		for c := range loaded.Readings {
			loaded.Readings[c] -= zero.Readings[c]
		}
		misses := d.Converter(l.rig.Info.Instrument, study.Components).Apply(loaded.Readings)
		misses[axis] -= load
		for _, c := range study.Components[:3] {
			t.Logf("load on %s: %s is off by %.3f %%", axis, c, 100*misses[c]/load)
			if math.Abs(misses[c]) > 0.003*load {
				t.Errorf("%d N on %s leaves %s off by %g N", load, axis, c, misses[c])
			}
		}
	}
}

func TestWeightsGiveNewtons(t *testing.T) {
	for _, c := range []struct {
		weights      Weights
		amount, load float64
	}{
		{Weights{Lever: 1}, 250, 250},
		{Weights{Lever: 1, Kilograms: true}, 100, 980.665}, // standard gravity
		{Weights{Lever: 5}, 40, 200},
		{Weights{Lever: 5, Kilograms: true}, 20, 980.665},
	} {
		if load := c.weights.Load(c.amount); math.Abs(load-c.load) > 1e-9 {
			t.Errorf("%g with %+v gives %g N, want %g", c.amount, c.weights, load, c.load)
		}
	}
	// 4000 N is 81.6 kgf on a lever of 5.
	if amount := (Weights{Lever: 5, Kilograms: true}).Amount(4000); amount != 80 {
		t.Errorf("the weights for 4000 N are %g kgf, want 80", amount)
	}
}

func TestOverloadShowsDuringTheCut(t *testing.T) {
	l := newLatheLab(t)
	ok(t, l.study.Edit(func(d *study.Data) error {
		d.Setup.Limits = study.Dynamometers()[0].Limits
		return nil
	}))
	l.record()
	l.beginCut(3)
	l.pass(0.6)
	if over := l.rig.Status().Overloaded(l.study.Data(), l.rig.Info); !slices.Equal(over, []study.Component{study.Pz}) {
		t.Errorf("a UDM-100 under about 1500 N: overloaded %v", over)
	}
}

func TestACutPastTheInputsRangeIsFlagged(t *testing.T) {
	l := newLatheLab(t)
	l.record()
	l.cut(0.5)
	if cut := l.cut(16); !slices.Equal(cut.Flags, []study.Flag{study.Overloaded, study.Far}) {
		t.Errorf("flagged %q", cut.Flags)
	}
}

func TestWindowsCanBeMoved(t *testing.T) {
	l := newLatheLab(t)
	r := l.record()
	whole := l.cut(3)
	shareAt := func(window signal.Cut) (float64, study.Cut) {
		ok(t, l.study.MoveWindow(t.Context(), whole.ID, window))
		_, _, moved := l.guide.Last()
		return moved.Values[study.Pz] / whole.Values[study.Pz], *moved
	}

	onEntry := whole.Window.Cut
	onEntry.Steady = signal.Span{From: onEntry.Whole.From - 1500, To: onEntry.Whole.From + 1500}
	onEntry.Before.To = min(onEntry.Before.To, onEntry.Steady.From)
	share, moved := shareAt(onEntry)
	if math.Abs(share-0.5) > 0.06 || !moved.Flagged(study.Short) || !moved.Flagged(study.Unsteady) {
		t.Errorf("the entry ramp gives %.2f of the force, flagged %q", share, moved.Flags)
	}

	zeroInCut := whole.Window.Cut
	zeroInCut.After = zeroInCut.Steady
	if err := l.study.MoveWindow(t.Context(), whole.ID, zeroInCut); err == nil {
		t.Error("a zero was put on the steady part")
	}

	shareAt(whole.Window.Cut)
	if err := l.study.AddWindow(t.Context(), r, whole.Window.Steady, 2); err == nil {
		t.Error("a cut was entered twice")
	}
	ok(t, l.study.Edit(func(d *study.Data) error { return d.PutAside(whole.ID, study.ByHand) }))
	ok(t, l.study.AddWindow(t.Context(), r, whole.Window.Steady, 2))
	if err := l.guide.Restore(whole.ID); err == nil {
		t.Error("an event that is a cut already was restored")
	}
	again := l.study.Data().Plan.Series[0].Runs[1].Cuts[0]
	if math.Abs(again.Values[study.Pz]/whole.Values[study.Pz]-1) > 1e-3 {
		t.Errorf("the same stretch by hand gives %v, not %v", again.Values, whole.Values)
	}
}

func TestWarmUpEndsSteady(t *testing.T) {
	l := newLatheLab(t)
	l.pass(20)
	if cold := l.rig.Status(); cold.Drift == nil || cold.Steady {
		t.Errorf("cold bridges: %+v", cold.Levels)
	}
	l.pass(330)
	if warm := l.rig.Status(); !warm.Steady {
		t.Errorf("warm bridges: %+v", warm.Levels)
	}
}
