package importer

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"cutlab/app/analysis"
	"cutlab/app/format/table"
	"cutlab/app/study"
)

// planned returns a study whose runs 1–4 are (t, S) = (1, 0.1), (2, 0.1), (1, 0.3) and
// (2, 0.3), and whose runs 5 and 6 are the centre. Run 1 has T = 500.
func planned(t testing.TB) *study.Data {
	design := study.ExperimentDesign{
		Levels:  2,
		Centre:  2,
		Repeats: 1,
		Forces:  true,
		Experiment: study.Experiment{
			Layout:    study.Factorial,
			Responses: []string{"T", study.Compression},
			Variables: []study.Variable{
				{Factor: study.Depth, Low: 1, High: 2},
				{Factor: study.Feed, Low: 0.1, High: 0.3},
			},
		},
	}
	series, _, err := design.Series()
	if err != nil {
		t.Fatal(err)
	}
	d := new(study.New())
	d.Plan.AddExperiment(series)
	d.Plan.Series[0].Runs[0].Responses = map[string]float64{"T": 500}
	return d
}

func readRuns(d *study.Data, content string) (Filled, error) {
	series := &d.Plan.Series[len(d.Plan.Series)-1]
	s, err := table.Parse("a.csv", []byte(content), RunsOptions(series))
	if err != nil {
		return Filled{}, err
	}
	return ReadRuns(s, d, series)
}

func TestRowsFindTheirRuns(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"run,t,S,T\n4,2,0.3,700\n2,2,0.1,600\n3,1,0.3,\n", "{[{3 T 700} {1 T 600}] 0 []}"},
		{"Журнал\n\nПодача, мм/об;Глибина;Pz, кН;xi\n0,3;1;1,5;2,25\n", "{[{2 ξ 2.25} {2 Pz 1500}] 0 []}"},
		{"t,S,T\n1.5,0.2,610\n1.501,0.2,620\n", "{[{4 T 610} {5 T 620}] 0 []}"},
		{"run,t,S,T\n6,1.5,0.2,620\n", "{[{5 T 620}] 0 []}"},
		{"run,t,S,T\n1,2,0.3,700\n", "{[{3 T 700}] 0 []}"}, // numbered in another order
		{"t,S,T,ξ\n1,0.1,500,2\n", "{[{0 ξ 2}] 0 []}"},
		{"T,t,S,Ra,note\n510,1,0.1,3.2,good\n", "{[{0 T 510}] 1 [Ra]}"},
		{"t,S,T\n1,0.1,500\n2,0.2,600\n", "a.csv, row 3, column S: no run has t = 2 mm; S = 0.2 mm/rev"},
		{"t,S,T\n1,0.1,500\n1,0.1,510\n", "a.csv, row 3, column t: the table has more rows with"},
		{"t,S,T\n1,,500\n", "a.csv, row 2, column S: the cell is empty"},
		{"t,S,T\n1,0.1,hot\n", "a.csv, row 2, column T: “hot”"},
		{"t,T\n1,500\n", "needs one column “S”"},
		{"t,S\n1,0.1\n", "needs one column “T”"},
		{"S,T\n0.1,1\n", "needs one column “t”"},
		{"t,S,T,T\n1,0.1,500,510\n", "needs one column “T”"},
		{"t,S,T\n1,0.1,\n", "a.csv has no value of T, ξ, Pz, Py, Px"},
		{"t,S,Pz (mV)\n1,0.1,5\n", "“mV” is not a known unit of Pz"},
	} {
		filled, err := readRuns(planned(t), c.content)
		got := fmt.Sprint(filled)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(strings.ReplaceAll(got, "\u00a0", " "), c.want) {
			t.Errorf("%q gives %s, want %s", c.content, got, c.want)
		}
	}
}

func TestExportedRunsComeBack(t *testing.T) {
	d := new(study.New())
	d.Plan.Series[0].Name = "kept"
	d.Plan.AddExperiment(planned(t).Plan.Series[0])
	series := &d.Plan.Series[len(d.Plan.Series)-1]

	var written strings.Builder
	factors := []study.Factor{study.Depth, study.Feed}
	first := d.Plan.Number(series, 0)
	ok(t, WriteRuns(&written, series.Runs, first, factors, analysis.ResponseNames(series), analysis.Measurer(d)))

	const lastRow = "\n22,1.5,0.2," // after the lab's 16 runs
	filled, err := readRuns(d, strings.Replace(written.String(), lastRow, lastRow+"640", 1))
	ok(t, err)
	if fmt.Sprint(filled) != "{[{5 T 640}] 0 []}" {
		t.Errorf("%s gives %v", &written, filled)
	}
}

func FuzzRuns(f *testing.F) {
	for _, seed := range []string{
		"run,t,S,T\n6,1.5,0.2,620\n",
		"run;t;S;Pz, kN;xi\n1e300;1;0,1;1e308;2\n",
		"T\n",
	} {
		f.Add(seed)
	}
	d := planned(f)
	f.Fuzz(func(t *testing.T, content string) {
		filled, _ := readRuns(d, content)
		for _, v := range filled.Values {
			if v.Run < 0 || v.Run > 5 || math.IsNaN(v.Value) || math.IsInf(v.Value, 0) {
				t.Errorf("accepted %v", v)
			}
		}
	})
}
