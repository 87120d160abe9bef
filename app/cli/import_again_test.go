package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cutlab/app/format/recording/recordingtest"
)

func TestSameSamplesAreImportedOnce(t *testing.T) {
	folder := t.TempDir()
	for name, force := range map[string]float64{"1.csv": 900, "1 copy.csv": 900, "2.csv": 910} {
		channel := recordingtest.Force("Fz (kN)", recordingtest.Load{From: 3, To: 7, Force: -force})
		ok(t, os.WriteFile(filepath.Join(folder, name), []byte(recordingtest.CSV(100, 10, channel)), 0o600))
	}
	ok(t, os.WriteFile(filepath.Join(folder, "notes.txt"), []byte("a note\n"), 0o600))

	path := filepath.Join(t.TempDir(), "s.cutlab")
	for _, step := range []struct{ flag, cuts, warning string }{
		{"--again=false", "2", "the same samples as"},
		{"--again=false", "2", "the study has its cuts already"},
		{"--again", "5", "left out: notes.txt"},
	} {
		a := ask(t, "import", path, folder, step.flag)
		if string(a.Cuts) != step.cuts || !strings.Contains(strings.Join(a.Warnings, " "), step.warning) {
			t.Errorf("%s cuts and %q; want %s and %q", a.Cuts, a.Warnings, step.cuts, step.warning)
		}
	}
}

func TestCutsAreFoundWhereAnotherChannelIsEmpty(t *testing.T) {
	var text strings.Builder
	text.WriteString("time,Fz,Fy\n")
	frames := recordingtest.Frames(100, 10, recordingtest.Force("", recordingtest.Load{From: 3, To: 7, Force: 900}))
	for part, row := range []string{"%.2f,%.2f,\n", "%.2f,,%.2f\n"} {
		for i, frame := range frames {
			fmt.Fprintf(&text, row, float64(part*len(frames)+i)/100, frame[0])
		}
	}
	path := filepath.Join(t.TempDir(), "a.csv")
	ok(t, os.WriteFile(path, []byte(text.String()), 0o600))

	cuts := traced(t, path).Cuts
	if len(cuts) != 2 {
		t.Fatalf("%d cuts, want 2", len(cuts))
	}
	near(t, "Fz", cuts[0].Forces["Fz"].Mean, 900, 9)
	near(t, "Fy", cuts[1].Forces["Fy"].Mean, 900, 9)
}
