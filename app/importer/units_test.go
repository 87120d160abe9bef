package importer

import (
	"fmt"
	"maps"
	"math"
	"testing"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
	"cutlab/app/study"
)

func TestLoadsBecomeNewtons(t *testing.T) {
	loads, readings, err := ReadLoads(writeFile(t, "a.csv", "reading,load (kgf)\n1,0\n3,100\n"), table.Unsettled)
	ok(t, err)
	if got := fmt.Sprintf("%.3f %v", loads, readings); got != "[0.000 980.665] [1 3]" {
		t.Errorf("got %s", got)
	}
}

func TestPassBecomesNewtonsAndMillimetres(t *testing.T) {
	path := writeFile(t, "a.csv", "time,U (mV),gap (µm),Py (kN),Pz (kgf)\n0,5,250,2,100\n1,5,250,2,100\n")
	pass, _, err := ReadTangential(t.Context(), path, recording.Options{}, nil)
	ok(t, err)
	got := fmt.Sprintf("%.3f %g %g %s %g", pass.Fz[1], pass.Fy[1], pass.Gap[1], pass.GapUnit, pass.Contact[1])
	if got != "980.665 2000 0.25 mm 5" {
		t.Errorf("got %s", got)
	}
}

func TestMeasurementsBecomeTheWantedUnit(t *testing.T) {
	wanted := []Wanted{
		{Key: "force", Unit: "kN", Check: anyValue},
		{Key: "wear", Unit: "mm", Optional: true, Check: anyValue},
		{Key: "width", Unit: "µm", Check: anyValue},
	}
	for content, want := range map[string]study.Inputs{
		"width (mm),force (kgf),wear\n0.5,1000,0.2\n": {"force": 9.80665, "wear": 0.2, "width": 500},
		"2,30\n": {"force": 2, "width": 30},
	} {
		rows, err := ReadMeasurements(writeFile(t, "a.csv", content), table.Point, wanted)
		ok(t, err)
		if !maps.EqualFunc(rows[0], want, func(a, b float64) bool { return math.Abs(a/b-1) < 1e-12 }) {
			t.Errorf("%q gives %v, want %v", content, rows[0], want)
		}
	}
}
