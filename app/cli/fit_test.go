package cli

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
)

func TestFitWorkedExample(t *testing.T) {
	l := ask(t, "fit", example).Laws["Pz"]
	got := fmt.Sprintf("%s %d %d %.3f %.6f %.6f", l.Method, l.Runs, l.Cuts, l.C, l.Exponents["t"], l.Exponents["S"]) +
		fmt.Sprintf("; %.4f %.4f %t %.4f %.4f %t", l.Adequacy.Manual.F, l.Adequacy.Manual.Critical, l.Adequacy.Manual.Adequate, l.Adequacy.Strict.F, l.Adequacy.Strict.P, l.Adequacy.Strict.Adequate) +
		fmt.Sprintf("; %.1f; %.4f %.4f %t; %v", *l.Interval, l.Cochran.G, l.Cochran.Critical, l.Cochran.Equal, l.K)
	if want := "log 6 18 4895.043 0.961938 0.733131; 1.6015 3.4903 true 4.8046 0.0201 false; {3650.0 517.0 659.6}; 0.7695 0.6161 false; map[gamma:[] phi:[]]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	near(t, "graphical C", ask(t, "fit", "--method", "graphical", example).Laws["Pz"].C, 4742.256, 5e-4)
	near(t, "nonlinear C", ask(t, "fit", example, "--method", "nonlinear").Laws["Pz"].C, 4858.787, 5e-4)
	near(t, "F of a given law", ask(t, "fit", example, "--law", "C=5170,t=0.96,S=0.75").Laws["Pz"].Adequacy.Manual.F, 1.6234, 5e-5)
}

func TestFitPublicTables(t *testing.T) {
	const hardTurning = "Pz=Força,V=n,S=f,t=a"
	for _, c := range []struct {
		file, mapping string
		c             float64
		exponents     map[string]float64
	}{
		{"lalwani/Lalwani_Fz_dados.csv", hardTurning, 1719.093, map[string]float64{"t": 0.834508, "S": 0.594286, "V": -0.102947}},
		{"lalwani/Lalwani_Fy_dados.csv", hardTurning, 887.109, map[string]float64{"t": 0.596792, "S": 0.363999, "V": -0.058674}},
		{"lalwani/Lalwani_Fx_dados.csv", hardTurning, 685.458, map[string]float64{"t": 1.157179, "S": 0.207333, "V": -0.079449}},
		{"turning-lvm/Datos_v5.csv", "S=f,Pz=Fz", 1631.300, map[string]float64{"S": 0.893340}},
		{"turning-lvm/Datos_v5.csv", "S=f,Pz=Fx", 437.331, map[string]float64{"S": 0.651275}},
		{"turning-lvm/Datos_v5.csv", "S=f,Pz=Fy", 635.696, map[string]float64{"S": 0.940771}},
		{"turning-lvm/f_fixed/Datos_v5.csv", "t=ap,S=f,Pz=Fz", 217.436, map[string]float64{"t": 0.864857}},
		{"turning-lvm/f_fixed/Datos_v5.csv", "t=ap,S=f,Pz=Fx", 96.119, map[string]float64{"t": 1.679962}},
		{"turning-lvm/f_fixed/Datos_v5.csv", "t=ap,S=f,Pz=Fy", 71.667, map[string]float64{"t": 0.272532}},
		{"12l14/data.csv", "t=d,S=f,V=Vc,Pz=Ra", 1.629047, map[string]float64{"t": 0.347752, "S": 0.351293, "V": 0.161290}},
	} {
		refused(t, 1, []string{"--map"}, "fit", public(t, c.file))
		l := ask(t, "fit", public(t, c.file), "--map", c.mapping).Laws["Pz"]
		near(t, c.file+" C", l.C, c.c, 5e-4)
		for factor, want := range c.exponents {
			near(t, c.file+" "+factor, l.Exponents[factor], want, 5e-7)
		}
		if repeats := len(c.exponents) == 3; len(l.Exponents) != len(c.exponents) || (l.Adequacy != nil) != repeats {
			t.Errorf("%s: exponents %v, adequacy %v", c.file, l.Exponents, l.Adequacy)
		}
	}
}

func TestCorrections(t *testing.T) {
	// Pz = 1000·t·S for the base tool; the last run differs from it in both angles.
	a := ask(t, "fit", write(t, "k.csv", "t,S,γ,φ,Pz\n1,1,0,45,1000\n2,1,0,45,2000\n2,0.5,0,45,1000\n2,1,10,45,1800\n3,1,-10,45,3450\n2,1,0,90,1700\n2,1,20,60,9\n"))
	if got, want := fmt.Sprintf("%.0f %.3f %.3f", a.Laws["Pz"].C, a.Laws["Pz"].K["gamma"], a.Laws["Pz"].K["phi"]), "1000 [{-10.000 1.150} {0.000 1.000} {10.000 0.900}] [{45.000 1.000} {90.000 0.850}]"; got != want {
		t.Errorf("got %s", got)
	}
	if warnings := strings.Join(a.Warnings, " "); !strings.Contains(warnings, "against the law") || !strings.Contains(warnings, "give no K: 7") {
		t.Errorf("warnings: %s", warnings)
	}
}

func TestBadTablesLeaveTheStudyAsItWas(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	for table, words := range map[string][]string{
		"t,S,Pz\n1,0.1,5\n2,0,6\n":                {"bad.csv", "row 3", "column S", "above 0"},
		"t,S,Pz\n1,0.1,5\n\n2,0.2,-6\n":           {"row 4", "column Pz", "-6"},
		"t,S,Pz\n1,0.1,12a\n":                     {"row 2", "column Pz", "12a"},
		"t,S,Pz\n1,0.1,NaN\n":                     {"row 2", "NaN"},
		"t,S,Pz\n1,,5\n2,0.1,5\n":                 {"row 2", "column S", "empty"},
		"t,S,Pz\n1,0.1,5\n1,0.1,6\n":              {"rows 2–3", "too few levels"},
		"t,S,Pz\n1,0.1,5\n2,0.2,9\n3,0.3,14\n":    {"rows 2–4", "t, S", "vary together"},
		"t,S,Pz\n1,0,1,5\n2,0,2,9\n":              {"row 2", "ambiguous"},
		"t;Pz\n1;1,250\n2;2,500\n":                {"1,250", "ambiguous"},
		"t,Pz (stone)\n1,5\n2,9\n":                {"stone"},
		"run,t,Pz\n1,1,5\n1,2,9\n":                {"row 3", "other settings"},
		"t,ap,Pz\n1,1,5\n2,2,9\n":                 {"both stand for t"},
		"t,Pz1,Pz2,Pz\n1,4,6,5\n2,8,10,9\n":       {"their mean"},
		"\x00\x01\x02\x00\x00\x03 not a table\n ": {"not a text table"},
	} {
		file := write(t, "bad.csv", table)
		refused(t, 1, words, "fit", file)
		refused(t, 1, words, "import", path, file)
		if _, err := os.Stat(path); err == nil {
			t.Fatalf("%q left a study behind", table)
		}
	}
	ask(t, "import", path, example)
	before, _ := os.ReadFile(path)
	refused(t, 1, []string{"row 2"}, "import", path, example, write(t, "bad.csv", "t,S,Pz\n0,1,1\n"))
	refused(t, 1, []string{"never overwritten"}, "export", path, "--out", path)
	if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
		t.Error("the study changed")
	}
	input := write(t, "table.pdf", "t,Pz\n1,5\n2,9\n")
	refused(t, 1, []string{"never overwritten"}, "report", input, "--out", input)
}

func TestExportReadsBack(t *testing.T) {
	path, out := filepath.Join(t.TempDir(), "s.cutlab"), filepath.Join(t.TempDir(), "cuts.csv")
	ask(t, "import", path, example)
	s, err := store.Open(path)
	ok(t, err)
	ok(t, s.Edit(func(d *study.Data) error {
		d.Plan.Series[0].Name = "=Серія, \"перша\""
		return d.Plan.Exclude(d.Plan.Series[1].Runs[1].Cuts[0].ID, true, "@SUM(A1)")
	}))
	refused(t, 1, []string{"in use"}, "import", path, example)
	ok(t, s.Close())
	ask(t, "export", path, "--out", out)
	for _, method := range []string{"log", "graphical"} {
		if a, b := ask(t, "fit", path, "--method", method).Laws, ask(t, "fit", out, "--method", method).Laws; !reflect.DeepEqual(a, b) || a["Pz"].Cuts != 17 {
			t.Errorf("the study gives %+v, its export %+v", a, b)
		}
	}
	if text, _ := os.ReadFile(out); !bytes.Contains(text, []byte(`"'=Серія`)) || !bytes.Contains(text, []byte(",'@SUM")) {
		t.Errorf("text could run as a formula:\n%s", text)
	}
}

func TestDemoRecoversTheHiddenLaw(t *testing.T) {
	seeds := 20
	if testing.Short() {
		seeds = 1
	}
	for seed := 1; seed <= seeds; seed++ {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			a := ask(t, "demo", "--out", folder, "--seed", strconv.Itoa(seed))
			var worst [2]float64
			for _, c := range []string{"Pz", "Py", "Px", "M"} {
				got, want := a.Laws[c], a.Truth[c]
				worst[0] = max(worst[0], math.Abs(got.Exponents["t"]-want.Exponents["t"]), math.Abs(got.Exponents["S"]-want.Exponents["S"]))
				worst[1] = max(worst[1], math.Abs(got.C/want.C-1))
			}
			t.Logf("exponents within %.4f, C within %.2f %%", worst[0], 100*worst[1])
			if !(worst[0] <= 0.03 && worst[1] <= 0.06) || string(a.Cuts) != "48" || strings.Contains(strings.Join(a.Warnings, ""), "flagged") {
				t.Errorf("%s cuts, off by %v: %q", a.Cuts, worst, a.Warnings)
			}
			if seed == 1 {
				checkDemoFiles(t, folder)
			}
		})
	}
}

func checkDemoFiles(t *testing.T, folder string) {
	if a := ask(t, "check", filepath.Join(folder, "demo.cutlab")); !a.OK || string(a.Cuts) != "48" || a.Recordings[0].Rate != 7680 || a.Recordings[0].Gaps != 0 {
		t.Errorf("check: %+v", a)
	}
	refused(t, 1, []string{"never overwritten"}, "demo", "--out", folder)
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	text, err := exec.Command("pdftotext", filepath.Join(folder, "report.pdf"), "-").Output()
	ok(t, err)
	for _, part := range []string{"Equipment, work and tools", "Forces on the wedge", "Calibration graph of", "Series 4: plan angle φ", "normal equations", "Doubling the feed", "signature"} {
		if !bytes.Contains(text, []byte(part)) {
			t.Errorf("the report lacks %q", part)
		}
	}
	if marked, pages := bytes.Count(text, []byte("Simulated data: these")), bytes.Count(text, []byte("\f")); marked != pages {
		t.Errorf("%d of %d pages say that the data is simulated", marked, pages)
	}
}
