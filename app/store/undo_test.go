package store_test

import (
	"strings"
	"testing"

	"cutlab/app/study"
)

func measure(runID int) func(*study.Data) error {
	return func(d *study.Data) error {
		info := d.StartingNow(study.RecordingInfo{Instrument: "rig"})
		_, err := d.Plan.AddCut(runID, study.Cut{
			Origin:      study.Measured,
			Instrument:  "rig",
			Calibration: info.Calibration,
			Values:      study.Values{study.Pz: 1},
		})
		return err
	}
}

func TestUndoLeavesLaterCuts(t *testing.T) {
	s := create(t)
	ok(t, s.Enter(measure(1)))
	if undo, _ := s.History(); undo != "" {
		t.Errorf("a measurement can be undone as %q", undo)
	}
	first := s.Data().Plan.Series[0].Runs[0].Cuts[0].ID
	ok(t, s.Edit(func(d *study.Data) error { return d.Plan.Exclude(first, true, "chatter") }))
	ok(t, s.Enter(measure(1)))
	if undo, _ := s.History(); undo != "excluding a cut of run 1" {
		t.Errorf("the edit is named %q", undo)
	}

	ok(t, s.Undo())
	ok(t, s.Undo())
	ok(t, s.Enter(measure(2)))
	if done, _ := s.Data().Tally().Progress(); done != 3 {
		t.Errorf("%d cuts count after Undo, want 3", done)
	}
	ok(t, s.Redo())
	if done, _ := s.Data().Tally().Progress(); done != 2 || s.Data().Plan.Cuts() != 3 {
		t.Errorf("%d of %d cuts count after Redo, want 2 of 3", done, s.Data().Plan.Cuts())
	}
}

func TestAnEditThatALaterCutRestsOnStays(t *testing.T) {
	for name, edit := range map[string]func(*study.Data) error{
		"changing a level of run 1": func(d *study.Data) error { return d.Plan.SetLevel(1, study.Depth, 0.7) },
		"keeping a calibration": func(d *study.Data) error {
			d.BeginCalibration(study.Calibration{Instrument: "rig", Certified: study.Values{study.Pz: 1}})
			return d.KeepCalibration("rig")
		},
	} {
		s := create(t)
		ok(t, s.Edit(edit))
		ok(t, s.Enter(measure(1)))
		before := s.Data()
		if err := s.Undo(); err == nil || !strings.Contains(err.Error(), name) || s.Data() != before {
			t.Errorf("%s: %v", name, err)
		}
	}
}
