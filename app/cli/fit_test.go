package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
)

// The figures are NumPy's and SciPy's for the lab manual's example.
func TestFitWorkedExample(t *testing.T) {
	pz := ask(t, "fit", example).Laws["Pz"]
	manual := pz.Adequacy.Manual
	strict := pz.Adequacy.Strict
	parts := []struct{ got, want string }{
		{fmt.Sprintf("%s %d %d", pz.Method, pz.Runs, pz.Cuts), "log 6 18"},
		{fmt.Sprintf("%.3f %.6f %.6f", pz.C, pz.Exponents["t"], pz.Exponents["S"]), "4895.043 0.961938 0.733131"},
		{fmt.Sprintf("%.4f %.4f %t", manual.F, manual.Critical, manual.Adequate), "1.6015 3.4903 true"},
		{fmt.Sprintf("%.4f %.4f %t", strict.F, strict.P, strict.Adequate), "4.8046 0.0201 false"},
		{fmt.Sprintf("%.1f", *pz.Interval), "{3650.0 517.0 659.6}"},
		{fmt.Sprintf("%.4f %.4f %t", pz.Cochran.G, pz.Cochran.Critical, pz.Cochran.Equal), "0.7695 0.6161 false"},
		{fmt.Sprint(pz.K), "map[gamma:[] phi:[]]"},
	}
	for _, part := range parts {
		if part.got != part.want {
			t.Errorf("got %s, want %s", part.got, part.want)
		}
	}

	near(t, "graphical C", ask(t, "fit", "--method", "graphical", example).Laws["Pz"].C, 4742.256, 5e-4)
	near(t, "nonlinear C", ask(t, "fit", example, "--method", "nonlinear").Laws["Pz"].C, 4858.787, 5e-4)
	given := ask(t, "fit", example, "--law", "C=5170,t=0.96,S=0.75").Laws["Pz"]
	near(t, "F of a given law", given.Adequacy.Manual.F, 1.6234, 5e-5)
}

func TestFitGivesEachCoefficientItsOwnError(t *testing.T) {
	var out struct {
		Laws map[string]struct {
			R2     float64
			Errors map[string]struct{ SE, Low, High float64 }
		}
	}
	_, text, _ := run(t, "fit", example, "--json")
	ok(t, json.Unmarshal([]byte(text), &out))
	pz := out.Laws["Pz"]

	near(t, "R²", pz.R2, 0.970438, 5e-7)
	for name, want := range map[string]float64{"C": 0.070212, "t": 0.144818, "S": 0.096873} {
		near(t, "the standard error of "+name, pz.Errors[name].SE, want, 5e-7)
	}

	const student = 3.182446 // two-sided, with 3 degrees of freedom
	near(t, "the least y", pz.Errors["S"].Low, 0.733131-student*0.096873, 5e-6)
	near(t, "the greatest y", pz.Errors["S"].High, 0.733131+student*0.096873, 5e-6)
}

func TestFitPrintsTheLawForAPerson(t *testing.T) {
	_, text, warnings := run(t, "fit", example)
	if !strings.HasPrefix(text, "Pz = 4895·t^0.962·S^0.733, N\n  Least squares on logarithms; runs: 6, cuts: 18\n") {
		t.Errorf("fit prints:\n%s", text)
	}
	if !strings.Contains(warnings, "Pz: The verdicts differ") || !strings.Contains(warnings, "Pz: Run 5 scatters") {
		t.Errorf("fit warns:\n%s", warnings)
	}
}

func TestFitPublicTables(t *testing.T) {
	type exponents = map[string]float64
	const (
		hardTurning = "Pz=Força,V=n,S=f,t=a"
		lalwani     = "lalwani/Lalwani_"
		feeds       = "turning-lvm/Datos_v5.csv"
		depths      = "turning-lvm/f_fixed/Datos_v5.csv"
	)
	cases := []struct {
		file, mapping string
		c             float64
		exponents     exponents
	}{
		{lalwani + "Fz_dados.csv", hardTurning, 1719.093, exponents{"t": 0.834508, "S": 0.594286, "V": -0.102947}},
		{lalwani + "Fy_dados.csv", hardTurning, 887.109, exponents{"t": 0.596792, "S": 0.363999, "V": -0.058674}},
		{lalwani + "Fx_dados.csv", hardTurning, 685.458, exponents{"t": 1.157179, "S": 0.207333, "V": -0.079449}},
		{feeds, "S=f,Pz=Fz", 1631.300, exponents{"S": 0.893340}},
		{feeds, "S=f,Pz=Fx", 437.331, exponents{"S": 0.651275}},
		{feeds, "S=f,Pz=Fy", 635.696, exponents{"S": 0.940771}},
		{depths, "t=ap,S=f,Pz=Fz", 217.436, exponents{"t": 0.864857}},
		{depths, "t=ap,S=f,Pz=Fx", 96.119, exponents{"t": 1.679962}},
		{depths, "t=ap,S=f,Pz=Fy", 71.667, exponents{"t": 0.272532}},
		{"12l14/data.csv", "t=d,S=f,V=Vc,Pz=Ra", 1.629047, exponents{"t": 0.347752, "S": 0.351293, "V": 0.161290}},
	}
	for _, c := range cases {
		refused(t, 1, []string{"--map"}, "fit", public(t, c.file))

		pz := ask(t, "fit", public(t, c.file), "--map", c.mapping).Laws["Pz"]
		t.Logf("%s, %s: C = %.7g, exponents %v", c.file, c.mapping, pz.C, pz.Exponents)
		near(t, c.file+" C", pz.C, c.c, 5e-4)
		for factor, want := range c.exponents {
			near(t, c.file+" "+factor, pz.Exponents[factor], want, 5e-7)
		}

		hasRepeats := len(c.exponents) == 3
		if len(pz.Exponents) != len(c.exponents) || (pz.Adequacy != nil) != hasRepeats {
			t.Errorf("%s: exponents %v, adequacy %v", c.file, pz.Exponents, pz.Adequacy)
		}
	}
}

func TestDrilling(t *testing.T) {
	const mapping = "D=Diameter,S=Feed,N=Speed,Px=Thrust force,M=Torque"
	file := public(t, "xlsx/Drilling_data.xlsx")
	cases := []struct{ material, thrust, torque string }{
		{"cast iron", "14554.3 0.851527 0.609080 -0.527187", "59.8139 0.974466 0.653226 -0.411597"},
		{"Mild steel", "664.745 2.051047 0.200499 -0.502746", "28.6379 -0.044473 0.246238 -0.006240"},
		{"copper", "925.399 2.365089 0.623495 -0.612097", "16.487 2.164238 0.581291 -0.657277"},
	}
	written := func(l law) string {
		return fmt.Sprintf("%.6g %.6f %.6f %.6f", l.C, l.Exponents["D"], l.Exponents["S"], l.Exponents["N"])
	}

	for _, c := range cases {
		where := "Workpiece=" + c.material
		path := filepath.Join(t.TempDir(), "s.cutlab")
		exported := filepath.Join(t.TempDir(), "cuts.csv")
		ask(t, "import", path, file, "--map", mapping, "--where", where)
		ask(t, "export", path, "--out", exported)

		direct := ask(t, "fit", file, "--map", mapping, "--where", where)
		t.Logf("%s: C, D, S, N of Px: %s; of M: %s", c.material, written(direct.Laws["Px"]), written(direct.Laws["M"]))
		for _, a := range []answer{direct, ask(t, "fit", exported)} {
			if written(a.Laws["Px"]) != c.thrust || written(a.Laws["M"]) != c.torque {
				t.Errorf("Px: %s; M: %s; want %v", written(a.Laws["Px"]), written(a.Laws["M"]), c)
			}
		}
	}
	refused(t, 1, []string{"brass", "copper"}, "fit", file, "--map", mapping, "--where", "Workpiece=brass")
}

func TestKienzleMatchesThePublishedConstants(t *testing.T) {
	k := ask(t, "fit", public(t, "turning-lvm/Datos_v5.csv"), "--map", "S=f_cal,Pz=Fz").Laws["Pz"].Kienzle
	t.Logf("kc1.1 = %.1f N/mm², mc = %.3f", k.Kc11, k.Mc)
	near(t, "kc1.1", k.Kc11, 1609.5, 0.05)
	near(t, "mc", k.Mc, 0.136, 5e-4)
}

// toolsTable has Pz = 1000·t·S for the base tool. The last run differs from it in both angles.
const toolsTable = `t,S,γ,φ,Pz
1,1,0,45,1000
2,1,0,45,2000
2,0.5,0,45,1000
2,1,10,45,1800
3,1,-10,45,3450
2,1,0,90,1700
2,1,20,60,9
`

func TestCorrections(t *testing.T) {
	a := ask(t, "fit", write(t, "k.csv", toolsTable))
	pz := a.Laws["Pz"]

	got := fmt.Sprintf("%.0f %.3f %.3f", pz.C, pz.K["gamma"], pz.K["phi"])
	if got != "1000 [{-10.000 1.150} {0.000 1.000} {10.000 0.900}] [{45.000 1.000} {90.000 0.850}]" {
		t.Errorf("got %s", got)
	}
	warnings := strings.Join(a.Warnings, " ")
	if !strings.Contains(warnings, "against the law") || !strings.Contains(warnings, "give no K: 7") {
		t.Errorf("warnings: %s", warnings)
	}
}

// editedExample returns the path of a study of the worked example, after a change.
func editedExample(t *testing.T, change func(*study.Data)) string {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	ask(t, "import", path, example)

	s, err := store.Open(path)
	ok(t, err)
	ok(t, s.Edit(func(d *study.Data) error {
		change(d)
		return nil
	}))
	ok(t, s.Close())
	return path
}

func TestFitNamesAFlaggedCut(t *testing.T) {
	path := editedExample(t, func(d *study.Data) {
		d.Plan.Series[1].Runs[0].Cuts[2].Flags = []study.Flag{study.ZeroMoved}
	})

	a := ask(t, "fit", path)
	want := "Run 4, cut 3 is in the fit although it is flagged: the zero moved."
	if !slices.Contains(a.Warnings, want) || a.Laws["Pz"].Cuts != 18 {
		t.Errorf("%d cuts, %q", a.Laws["Pz"].Cuts, a.Warnings)
	}
}

var badTables = []struct {
	table string
	words []string // of the refusal
}{
	{"t,S,Pz\n1,0.1,5\n2,0,6\n", []string{"bad.csv", "row 3", "column S", "above 0"}},
	{"t,S,Pz\n1,0.1,5\n\n2,0.2,-6\n", []string{"row 4", "column Pz", "-6"}},
	{"t,S,Pz\n1,0.1,12a\n", []string{"row 2", "column Pz", "12a"}},
	{"t,S,Pz\n1,0.1,NaN\n", []string{"row 2", "NaN"}},
	{"t,S,Pz\n1,,5\n2,0.1,5\n", []string{"row 2", "column S", "empty"}},
	{"t,S,Pz\n1,0.1,5\n1,0.1,6\n", []string{"rows 2–3", "too few levels"}},
	{"t,S,Pz\n1,0.1,5\n2,0.2,9\n3,0.3,14\n", []string{"rows 2–4", "t, S", "vary together"}},
	{"t,S,Pz\n1,0,1,5\n2,0,2,9\n", []string{"row 2", "ambiguous"}},
	{"t;Pz\n1;1,250\n2;2,500\n", []string{"1,250", "ambiguous"}},
	{"t,Pz (stone)\n1,5\n2,9\n", []string{"stone"}},
	{"run,t,Pz\n1,1,5\n1,2,9\n", []string{"row 3", "other settings"}},
	{"t,ap,Pz\n1,1,5\n2,2,9\n", []string{"both stand for t"}},
	{"t,Pz1,Pz2,Pz\n1,4,6,5\n2,8,10,8\n", []string{"their mean"}},
	{"\x00\x01\x02\x00\x00\x03 not a table\n ", []string{"not a text table"}},
}

func TestBadTablesAreRefusedAndLeaveNoStudy(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	for _, bad := range badTables {
		file := write(t, "bad.csv", bad.table)
		refused(t, 1, bad.words, "fit", file)
		refused(t, 1, bad.words, "import", path, file)
		if _, err := os.Stat(path); err == nil {
			t.Fatalf("%q left a study behind", bad.table)
		}
	}
}

func TestARefusedCommandLeavesItsInputsAsTheyWere(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.cutlab")
	ask(t, "import", path, example)
	before, err := os.ReadFile(path)
	ok(t, err)

	refused(t, 1, []string{"row 2"}, "import", path, example, write(t, "bad.csv", "t,S,Pz\n0,1,1\n"))
	refused(t, 1, []string{"never overwritten"}, "export", path, "--out", path)
	after, err := os.ReadFile(path)
	ok(t, err)
	if !bytes.Equal(before, after) {
		t.Error("the study changed")
	}

	input := write(t, "table.pdf", "t,Pz\n1,5\n2,9\n")
	refused(t, 1, []string{"never overwritten"}, "report", input, "--out", input)
}

func TestExportReadsBack(t *testing.T) {
	path := editedExample(t, func(d *study.Data) {
		d.Plan.Series[0].Name = `=Серія, "перша"`
		ok(t, d.Plan.Exclude(d.Plan.Series[1].Runs[1].Cuts[0].ID, true, "@SUM(A1)"))
	})

	open, err := store.Open(path)
	ok(t, err)
	refused(t, 1, []string{"in use"}, "import", path, example)
	ok(t, open.Close())

	exported := filepath.Join(t.TempDir(), "cuts.csv")
	ask(t, "export", path, "--out", exported)
	for _, method := range []string{"log", "graphical"} {
		ofStudy := ask(t, "fit", path, "--method", method).Laws
		ofExport := ask(t, "fit", exported, "--method", method).Laws
		if !reflect.DeepEqual(ofStudy, ofExport) || ofStudy["Pz"].Cuts != 17 {
			t.Errorf("the study gives %+v, its export %+v", ofStudy, ofExport)
		}
	}

	text, err := os.ReadFile(exported)
	ok(t, err)
	if !bytes.Contains(text, []byte(`"'=Серія`)) || !bytes.Contains(text, []byte(",'@SUM")) {
		t.Errorf("text could run as a formula:\n%s", text)
	}
}
