package ui

import (
	"math"
	"slices"
	"testing"

	"cutlab/app/acquire"
	"cutlab/app/settings"
	"cutlab/app/study"
	"cutlab/device/lathe"
	"cutlab/ui/dialogs"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// measure enters a reading of 1 from the instrument whose points are typed, as the guide would.
func (u *user) measure() {
	u.ok(u.Study.Enter(func(d *study.Data) error {
		info := d.StartingNow(study.RecordingInfo{Instrument: "typed by hand"})
		_, err := d.Plan.AddCut(d.Plan.Series[0].Runs[0].ID, study.Cut{
			Origin:      study.Measured,
			Instrument:  info.Instrument,
			Calibration: info.Calibration,
			Values:      study.Values{study.Pz: 1},
		})
		return err
	}))
	u.Update()
}

func (u *user) expectForces(want ...float64) {
	u.Helper()
	u.until("the edit", func() bool { return true })
	var got []float64
	for _, cut := range u.Data().Plan.Series[0].Runs[0].Cuts {
		got = append(got, math.Round(u.Data().Forces()[cut.ID][study.Pz]))
	}
	if !slices.Equal(got, want) {
		u.Fatalf("forces %v, want %v", got, want)
	}
}

// typeInGrid types into the grid on show, from a cell on.
func (u *user) typeInGrid(row, column int, texts ...string) {
	u.until("the grid", func() bool { return !u.dialogOpen() })
	grid := find[*widgets.Grid](u)[0]
	grid.Select(widgets.Place{Row: row, Column: column})
	u.Window.Canvas().Focus(grid)
	u.enter(texts...)
}

func TestRecalibratingLeavesTheMorningsForces(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.press("Type readings by hand", session.Calibration)
	u.measure()
	u.typeInGrid(0, 1, "0", "0", "1000", "1")
	u.expectForces(0)
	u.press("Keep this calibration")
	u.expect("Readings of Pz become forces (cuts: 1)")
	u.press("Keep")
	u.expectForces(1000)

	u.typeInGrid(1, 1, "800") // a correction
	u.expectForces(800)
	u.press("Store for other studies")

	u.press("Clear the axis")
	u.expect("without these points (2)")
	u.press("Replace")
	u.typeInGrid(0, 1, "0", "0", "880", "1")
	u.measure()
	u.expectForces(800, 800)
	if stored := settings.Load().Calibrations; len(stored) != 1 || stored[0].Points[study.Pz][1].Load != 800 {
		t.Errorf("with a calibration half made, the stored ones are %+v", stored)
	}
	u.press("Keep this calibration")
	u.press("Keep")
	u.measure()
	u.expectForces(800, 800, 880)

	u.press("Apply to earlier cuts")
	u.expect("Pz changes by +10.0 % (cuts: 2)")
	u.press("Apply")
	u.expectForces(880, 880, 880)
	u.measure()
	u.choose("Undo: applying a calibration to earlier cuts")
	u.expectForces(800, 800, 880, 880)
}

func TestALevelWithCutsIsNotChangedUnasked(t *testing.T) {
	u := newUser(t)
	u.planOnly(study.Depth, 1, 2)
	u.measure()
	expectRuns := func(depths ...float64) {
		t.Helper()
		u.until("the edit", func() bool { return true })
		series := u.Data().Plan.Series[0]
		if !slices.Equal(series.Design().Levels, depths) || len(series.Runs[0].Cuts) != 1 || u.Data().Plan.Cuts() != 1 {
			t.Fatalf("the runs are %+v, want depths %v", series.Runs, depths)
		}
	}

	u.typeInGrid(1, 1, "1.2")
	u.see("Cuts already made at the old level: 1")
	expectRuns(1, 2)
	u.press("It was mistyped")
	expectRuns(1.2, 2)
	u.typeInGrid(1, 1, "1.5")
	u.press("It is a new run")
	expectRuns(1.2, 1.5, 2)

	design := study.Design{Factor: study.Depth, Levels: []float64{1.2, 2}, Repeats: 1}
	design.Fixed = study.Levels{study.Feed: 1}
	u.ok(u.TryLevels(func(d *study.Data) error { return d.Plan.SetSeries(0, design) }))
	u.press("It is a new run")
	expectRuns(1.2, 1.5, 2)
	if all := u.Data().Plan.Series; len(all) != 2 || len(all[0].Fixed()) != 0 || all[1].Fixed()[study.Feed] != 1 {
		t.Errorf("another fixed level gave %+v", all)
	}
}

func TestSimulatedAndRealCutsAreNotMixedUnasked(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.measure()
	u.Start(acquire.Usual(lathe.Address))
	u.see("This study has real cuts")
	u.press("Cancel")
	if u.Recording() || len(u.Study.Recordings()) > 0 {
		t.Error("the lathe was recorded")
	}

	u.Edit(func(d *study.Data) error {
		d.Plan.Series[0].Runs[0].Cuts[0].Origin = study.Simulated
		return nil
	})
	dialogs.Import(u.Session, []string{u.file("day.csv", "t,S,Pz\n1,0.2,500\n2,0.2,900\n")})
	u.see("This study has simulated cuts")
}

func TestAStoredCalibrationOfAnUnknownDynamometerIsOfferedAndNotTaken(t *testing.T) {
	u := newUser(t)
	u.press("New study")
	u.Edit(func(d *study.Data) error {
		d.Setup.Dynamometer = "UDM-100"
		return nil
	})
	// Settings of version 0.1 name no dynamometer.
	u.Settings.Keep(study.Calibration{Instrument: "Virtual lathe", Certified: study.Values{study.Pz: 1}})
	u.Settings.Choose(acquire.Usual(lathe.Address))
	u.press("Connect and calibrate", session.Calibration)
	u.see("Is it the same one?")
	if len(u.Data().Calibrations) > 0 {
		t.Error("it was taken unasked")
	}
	u.press("Use its calibration")
	u.see("Cuts that it gives forces: 0")
	if c := u.Data().Calibration("Virtual lathe"); c == nil || c.Dynamometer != "UDM-100" {
		t.Errorf("the calibration is %+v", c)
	}
}
