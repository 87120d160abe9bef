package importer

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"cutlab/app/format/table"
)

func TestUnitOnASheetsNameOrACover(t *testing.T) {
	cover := func(cells ...string) *table.Sheet { return &table.Sheet{Cover: []table.Row{{Cells: cells}}} }
	for _, c := range []struct {
		sheet *table.Sheet
		want  string
	}{
		{&table.Sheet{Page: "Forces, kN"}, "kN"},
		{cover("Force unit", "kN"), "kN"},
		{cover("单位：kN"), "kN"},
		{cover("Mass of the lathe, kg"), ""},
		{cover("Greatest force, kN", "5"), ""},
	} {
		if got := titleUnit(c.sheet).name; got != c.want {
			t.Errorf("%q %v: %q, want %q", c.sheet.Page, c.sheet.Cover, got, c.want)
		}
	}
}

func TestCalibrationWithAUnitAboveAndATotalBelow(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.csv")
	ok(t, os.WriteFile(path, lines("Loads in kN|Load;Reading|1;12|2;22|4;42|7;76"), 0o600))
	points, err := ReadCalibration(path, TableOptions{})
	ok(t, err)
	if !slices.Equal(points.Loads, []float64{1000, 2000, 4000}) {
		t.Errorf("loads %v", points.Loads)
	}
}
