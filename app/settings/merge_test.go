package settings

import (
	"errors"
	"slices"
	"testing"
	"time"

	"cutlab/app/study"
)

func calibrationAt(hour int, dynamometer string) study.Calibration {
	date := time.Date(2026, 3, 2, hour, 0, 0, 0, time.UTC)
	return study.Calibration{Instrument: "rig", Dynamometer: dynamometer, Date: date}
}

func TestTwoWindowsKeepEachOthersSettings(t *testing.T) {
	t.Setenv("CUTLAB_HOME", t.TempDir())
	first := &Settings{Silent: true, Recent: []string{"old", "kept"}}
	if err := first.Save(); err != nil {
		t.Fatal(err)
	}

	a := Load()
	b := Load()
	a.Theme = "dark"
	a.Silent = false
	a.Forget("old")
	a.Keep(calibrationAt(14, ""))
	b.Language = "uk"
	b.Recent = append(b.Recent, "new")
	b.Keep(calibrationAt(9, ""))
	if err := errors.Join(a.Save(), b.Save(), a.Save(), b.Save()); err != nil {
		t.Fatal(err)
	}

	got := Load()
	if got.Theme != "dark" || got.Language != "uk" || got.Silent || !slices.Equal(got.Recent, []string{"kept", "new"}) {
		t.Errorf("got %+v", got)
	}
	if stored := b.Stored("rig"); len(got.Calibrations) != 2 || len(stored) != 2 || stored[0].Date.Hour() != 14 {
		t.Errorf("the second window finds %+v", stored)
	}
}

func TestAStoredCalibrationIsOfOneDynamometer(t *testing.T) {
	t.Setenv("CUTLAB_HOME", t.TempDir())
	s := Load()
	s.Keep(calibrationAt(9, "UDM-600"))
	for dynamometer, want := range map[string]struct{ found, sure bool }{
		"udm 600": {found: true, sure: true},
		"":        {found: true},
		"UDM-100": {},
	} {
		if c, sure := s.Newest("rig", dynamometer); (c != nil) != want.found || sure != want.sure {
			t.Errorf("for %q: %+v, sure: %t", dynamometer, c, sure)
		}
	}
}
