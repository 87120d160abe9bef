package settings

import (
	"os"
	"path/filepath"
	"testing"
)

// released is settings as CutLab 0.1.0 writes them. Every later version must keep all of it.
const released = "" +
	`{"language":"uk","theme":"dark","recent":["a.cutlab"],"folder":"b",` +
	`"devices":[{"address":"ltr://127.0.0.1/2","inputs":[{"component":"Pz","number":1,"range":2,` +
	`"inverted":true}],"rate":150.15,"supply":2.5,"balance":true,"firmware":"c.bio","seed":4,"pace":5,` +
	`"sensors":[{"component":"g","number":3,"range":1,"inverted":false}]}],` +
	`"calibrations":[{"instrument":"d","unit":"mV","date":"2026-12-21T00:00:00Z","simulated":true,` +
	`"points":{"Pz":[{"load":100,"readings":{"Pz":0.2}}]},"certificate":{"Py":0.003}}],` +
	`"materials":[{"name":"e","tool":true,"conductivity":50,"diffusivity":20}]}` +
	"\n"

func TestReleasedSettingsAreKept(t *testing.T) {
	t.Setenv("CUTLAB_HOME", t.TempDir())
	path := filepath.Join(DataFolder(), "settings.json")
	if err := os.WriteFile(path, []byte(released), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := Load().Save(); err != nil {
		t.Fatal(err)
	}
	if saved, err := os.ReadFile(path); err != nil || string(saved) != released {
		t.Errorf("saved as %s, %v", saved, err)
	}
}
