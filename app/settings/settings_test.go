package settings

import (
	"os"
	"path/filepath"
	"testing"

	"cutlab/app/study"
)

// TestStoredSettingsOpen reads settings as version 0.1 writes them. Do not change the text.
func TestStoredSettingsOpen(t *testing.T) {
	t.Setenv("CUTLAB_HOME", t.TempDir())
	const stored = `{"language":"uk","theme":"dark","recent":["a.cutlab"],"folder":"f",
		"devices":[{"address":"usb:e140","inputs":[{"component":"Py","number":5,"range":1,"inverted":true}],
			"rate":1000,"supply":0,"balance":false,"firmware":"","seed":1,"pace":1}],
		"calibrations":[{"instrument":"rig","unit":"V","date":"2026-12-21T10:00:00Z","simulated":false,
			"points":{"Pz":[{"load":9,"readings":{"Pz":3}}]},"certificate":{"Py":0.5}}]}`
	if err := os.WriteFile(filepath.Join(DataFolder(), "settings.json"), []byte(stored), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := Load().Save(); err != nil {
		t.Fatal(err)
	}
	s := Load()
	if s.Language != "uk" || s.Theme != "dark" || s.Recent[0] != "a.cutlab" || s.Silent {
		t.Errorf("got %+v", s)
	}
	in := s.Wiring("usb:e140").Inputs[0]
	if in.Component != study.Py || in.Number != 5 || in.Range != 1 || !in.Inverted {
		t.Errorf("the input is %+v", in)
	}
	c := s.Calibrations[0]
	if c.Certified[study.Py] != 0.5 || c.Points[study.Pz][0].Readings[study.Pz] != 3 {
		t.Errorf("the calibration is %+v", c)
	}
}
