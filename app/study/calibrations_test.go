package study_test

import (
	"math"
	"testing"

	"cutlab/app/study"
)

func keep(t *testing.T, d *study.Data, sensitivity float64) {
	d.BeginCalibration(study.Calibration{Instrument: "rig", Certified: study.Values{study.Pz: sensitivity}})
	ok(t, d.KeepCalibration("rig"))
}

// cutNow enters a reading of 1, and returns a function that gives its present Pz.
func cutNow(t *testing.T, d *study.Data) func() float64 {
	info := d.StartingNow(study.RecordingInfo{Instrument: "rig"})
	cut := study.Cut{Instrument: "rig", Calibration: info.Calibration, Values: study.Values{study.Pz: 1}}
	id, err := d.Plan.AddCut(1, cut)
	ok(t, err)
	return func() float64 { return d.Forces()[id][study.Pz] }
}

func TestAnotherDynamometerNeedsItsOwnCalibration(t *testing.T) {
	d := study.New()
	d.Setup.Dynamometer = "UDM-600"
	keep(t, &d, 0.5)
	d.Setup.Dynamometer = "УДМ 600"
	first := cutNow(t, &d)
	d.Setup.Dynamometer = "UDM-100"
	second := cutNow(t, &d)
	if first() != 2 || second() != 0 {
		t.Errorf("forces %g and %g, want 2 and none", first(), second())
	}

	keep(t, &d, 0.25)
	d.ApplyToEarlier("rig", 1)
	if first() != 2 || second() != 4 {
		t.Errorf("forces %g and %g, want 2 and 4", first(), second())
	}
}

func TestACertificateChangesOnlyItsOwnAxis(t *testing.T) {
	// A newton on Pz shows as 1 on its channel and 0.05 on Py's; one on Py as 2 on its own.
	zero := study.Point{Readings: study.Values{study.Pz: 0, study.Py: 0}}
	c := study.Calibration{
		Points: map[study.Component][]study.Point{
			study.Pz: {zero, {Load: 100, Readings: study.Values{study.Pz: 100, study.Py: 5}}},
			study.Py: {zero, {Load: 100, Readings: study.Values{study.Pz: 0, study.Py: 200}}},
		},
		Certified: study.Values{study.Pz: 1.25},
	}
	// Calibrations of format 1 lack the field, and must give the forces that they always gave.
	for keeps, py := range map[bool]float64{true: 300, false: 325} {
		c.KeepsCrossTalk = keeps
		got := c.Converter(study.Components).Apply(study.Values{study.Pz: 1000, study.Py: 650})
		if math.Abs(got[study.Pz]-800)+math.Abs(got[study.Py]-py) > 1e-9 || c.HasCrossTalk(study.Pz) != keeps {
			t.Errorf("keeping the cross-talk: %t; forces %v, want 800 and %g", keeps, got, py)
		}
	}
}
