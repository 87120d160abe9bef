package cli

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

func TestReadSaysWhatWasUsed(t *testing.T) {
	file := write(t, "a.csv", "S = 0,2\nt, мм;Pz, кН;lg Pz\n1;0,2;2,3\n2;0,4;2,6\nРазом;0,6\n")
	var out struct{ Read []importer.Reading }
	_, text, _ := run(t, "fit", file, "--json", "--set", "V=90")
	ok(t, json.Unmarshal([]byte(text), &out))

	read := out.Read[0]
	got := fmt.Sprint(read.Rows, read.Columns, read.Levels[study.Feed], read.Levels[study.Speed], read.LeftOut[0].Row)
	want := "[3 4] [{A t, мм t мм 1 } {B Pz, кН Pz кН 1000 } {C lg Pz   0 logarithms}] 0.2 90 5"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	refused(t, 1, []string{"no such sheet", "rows 3–4"}, "fit", file, "--sheet", "Old")
	refused(t, 2, []string{"--set"}, "fit", file, "--set", "Pz=1")
}

func TestFilesAreJoinedOnlyByWhatTheyState(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	depths := write(t, "t.csv", "S = 0.2\nt;Pz\n1;200\n2;400\n")
	feeds := write(t, "s.csv", "S;Pz\n0.1;200\n0.4;800\n")
	ask(t, "import", path, depths)

	refused(t, 1, []string{"--set t="}, "import", path, feeds)
	refused(t, 1, []string{"already", "--again"}, "import", path, depths)
	ask(t, "import", path, feeds, "--set", "t=2")
	ask(t, "import", path, write(t, "y.csv", "t;S;Py\n1;0.2;80\n2;0.2;160\n2;0.1;80\n2;0.4;320\n"))
	laws := ask(t, "fit", path).Laws
	near(t, "C of Pz", laws["Pz"].C, 1000, 1e-6)
	near(t, "C of Py", laws["Py"].C, 400, 1e-6)

	grown := write(t, "t.csv", "S = 0.2\nt;Pz\n1;200\n2;400\n3;600\n")
	if cuts := string(ask(t, "import", path, grown).Cuts); cuts != "5" {
		t.Errorf("%s cuts after one more row", cuts)
	}
	if cuts := string(ask(t, "import", path, depths, "--again").Cuts); cuts != "7" {
		t.Errorf("%s cuts after --again", cuts)
	}
}

func TestTablesThatNameNoToolGiveNoCorrection(t *testing.T) {
	for _, flags := range [][]string{nil, {"--set", "gamma=10,phi=45"}} {
		path := filepath.Join(t.TempDir(), "s.cutlab")
		s, err := store.Create(path, study.New())
		ok(t, err)
		ok(t, s.Close())

		for day := range 2 {
			text := "t,S,Pz1,Pz2,Pz3\n"
			for _, levels := range [][2]float64{{1, 0.2}, {1.5, 0.2}, {1.5, 0.3}, {1.5, 0.2}} {
				force := 1000*levels[0]*levels[1] + float64(day)/2
				text += fmt.Sprintf("%g,%g,%g,%g,%g\n", levels[0], levels[1], force-1, force, force+1)
			}
			ask(t, slices.Concat([]string{"import", path, write(t, "day.csv", text)}, flags)...)
		}
		pz := ask(t, "fit", path).Laws["Pz"]
		if len(pz.K["gamma"]) > 1 || len(pz.K["phi"]) > 1 || pz.Cuts != 24 {
			t.Errorf("%v: K = %v from %d cuts", flags, pz.K, pz.Cuts)
		}
	}
}

func TestSurfaceReadsLayouts(t *testing.T) {
	// y = 1 + 0.01·V + 10·S
	for name, text := range map[string]string{
		"run numbers": "Std;№;V;S;y|3;1;100;0,1;3|1;2;200;0,1;4|4;3;100;0,3;5|2;4;200;0,3;6",
		"responses":   "V;S;Pz;y;Temp|100;0,1;501;3;410|200;0,1;480;4;530|100;0,3;990;5;460|200;0,3;950;6;600",
		"repeats":     "V;S;y, µm;|;;1;2|100;0,1;2,9;3,1|200;;4;-|100;0,3;5,1;4,9|200;;6;6|Mean;;4,5;4,7",
		"two tables":  "S = 0,1|V;y|100;3|200;4||S = 0,3|V;y|100;5|200;6",
		"transposed":  "V;100;200;100;200|S;0,1;0,1;0,3;0,3|y;3;4;5;6",
	} {
		var out struct{ Terms map[string]float64 }
		file := write(t, "a.csv", strings.ReplaceAll(text, "|", "\n"))
		_, answer, problem := run(t, "surface", file, "--response", "y", "--model", "linear", "--json")
		_ = json.Unmarshal([]byte(answer), &out) // a refusal leaves no terms
		if got := fmt.Sprintf("%.4f", []float64{out.Terms["1"], out.Terms["V"], out.Terms["S"]}); got !=
			"[1.0000 0.0100 10.0000]" || len(out.Terms) != 3 {
			t.Errorf("%s: %v %s", name, out.Terms, problem)
		}
	}
}

func TestCalibrateReadsLayouts(t *testing.T) {
	file := func(text string) string { return write(t, "a.csv", strings.ReplaceAll(text, "|", "\n")) }
	for name, text := range map[string]string{
		"column numbers":   "load;reading|1;2|0;0|50;100|100;200",
		"a point like one": "load;reading|1;2|2;4|3;6",
		"names":            "Тарування|№;Сила Pz, кН;Показання приладу, mA|1;0;0|2;0,05;100|3;0,1;200|Разом;0,15;300",
		"up and down":      "Last;Anzeige;|N;steigend;fallend|0;0;0|50;99;101|100;200;-",
		"transposed":       "Load, N;0;50;100|Output, mV;0;100;200",
	} {
		near(t, name, ask(t, "calibrate", file(text)).Coefficients[1], 2, 1e-9)
	}

	axes := file("Load;Az, mA;Ay, mA|0;0;0|50;100;4|100;200;8")
	refused(t, 1, []string{"--map load="}, "calibrate", axes)
	near(t, "one axis", ask(t, "calibrate", axes, "--map", "load=Load,reading=Az").Coefficients[1], 2, 1e-9)
	refused(t, 1, []string{"--table"}, "calibrate", file("load;reading|0;0|5;1||load;reading|0;0|5;3"))
}
