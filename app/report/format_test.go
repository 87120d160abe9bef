package report

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/store"
	"cutlab/app/study"
)

// testdata/format-1.cutlab was written by CutLab 0.1.0, from simulated data, and uses
// every feature of format version 1. Never write it again: every later version must open it whole.
const released = "testdata/format-1.cutlab"

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func copyOf(t testing.TB, content []byte) string {
	path := filepath.Join(t.TempDir(), "копія 1.cutlab")
	ok(t, os.WriteFile(path, content, 0o600))
	return path
}

// storedParts reads a study's parts with SQL alone.
func storedParts(t *testing.T, path string) map[string]any {
	db, err := sql.Open("sqlite3", path)
	ok(t, err)
	defer db.Close()
	var all []byte
	ok(t, db.QueryRow("SELECT json_group_object(name, json(json)) FROM parts").Scan(&all))
	var parts map[string]any
	ok(t, json.Unmarshal(all, &parts))
	return parts
}

// holds reports where a JSON value lacks something of another. It may have more.
func holds(got, want any, path string) (lost []string) {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for name, part := range want {
			lost = append(lost, holds(object[name], part, path+"/"+name)...)
		}
	case []any:
		list, _ := got.([]any)
		if len(list) != len(want) {
			return []string{path}
		}
		for i, part := range want {
			lost = append(lost, holds(list[i], part, fmt.Sprint(path, "/", i))...)
		}
	default:
		if !reflect.DeepEqual(got, want) {
			return []string{path}
		}
	}
	return lost
}

func TestFormat1OpensWhole(t *testing.T) {
	content, err := os.ReadFile(released)
	ok(t, err)
	s, err := store.Open(copyOf(t, content))
	ok(t, err)
	defer s.Close()
	ok(t, s.Check(t.Context()))

	again, err := store.Create(filepath.Join(t.TempDir(), "again.cutlab"), *s.Data())
	ok(t, err)
	ok(t, again.Close())
	if lost := holds(storedParts(t, again.Path()), storedParts(t, copyOf(t, content)), ""); len(lost) > 0 {
		t.Errorf("lost on the way through the program: %v", lost)
	}

	var recordings []string
	for _, r := range s.Recordings() {
		recordings = append(recordings, fmt.Sprint(r.Origin, r.Rate, len(r.Channels), r.Extent().Samples, r.Extent().Gaps))
	}
	if got := strings.Join(recordings, "; "); got != "simulated7680 4 32256 []; imported100 1 5 [{3 10}]; simulated400 4 2500 []" {
		t.Errorf("recordings: %s", got)
	}

	// The cuts follow 2000·t^0.95·S^0.75; the rest are the notes' reference values, or what the data was made from.
	near := func(name string, got, want, share float64) {
		if !(math.Abs(got/want-1) < share) {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}
	near("C", analysis.Analyse(s.Data(), analysis.Options{}).Fit(study.Pz).Law.C, 2000, 0.02)
	lab := calc.NewLab(s.Data(), s)
	for key, want := range map[string][2]float64{"chip/compression": {2.2748, 1e-4}, "chip thickness/compression": {2.4, 1e-9}, "chip model/dry": {2.508, 1e-6}, "chip coolant/compression": {2.15, 0.01},
		"vibration/frequency": {28, 1e-9}, "thermal steady/mean": {474.4, 2e-4}, "thermal cycle/mean": {0.5422, 2e-4}, "thermal milling/arc": {85.687, 1e-4},
		"edge radius/radius": {80, 0.03}, "edge forces/Pz": {569.49, 1e-4}, "edge turning/shear_stress": {500, 0.01}} {
		model, quantity, _ := strings.Cut(key, "/")
		near(key, lab.Case(calc.Find(study.ModelKey(model))).Quantity(quantity), want[0], want[1])
	}
	if roughness := lab.Case(calc.All(s.Data())[1]); len(roughness.Surface.Coded) != 5 {
		t.Errorf("the removed term is back: %+v", roughness.Surface.Coded)
	}
	for _, format := range Formats {
		ok(t, Write(filepath.Join(t.TempDir(), "звіт"+format), Source{Data: s.Data(), Study: s}))
	}
}

// FuzzStudy damages the text of a study. It must be refused, or make its report.
func FuzzStudy(f *testing.F) {
	content, err := os.ReadFile(released)
	ok(f, err)
	var fields [][]int // where each name first stands in the study's JSON, with the start of its value
	seen := map[string]bool{}
	for _, at := range regexp.MustCompile(`("[\w -]{1,20}":)[ -~]{0,5}`).FindAllSubmatchIndex(content, -1) {
		if name := string(content[at[2]:at[3]]); !seen[name] {
			seen[name], fields = true, append(fields, at)
		}
	}
	for field := range uint16(len(fields)) {
		if name := string(content[fields[field][2]:fields[field][3]]); strings.Contains(`"variables": "runs": "channels": "attachment": "levels": "high":`, name) {
			f.Add(field, uint8(1), byte('x'))
		}
	}
	f.Fuzz(func(t *testing.T, field uint16, offset uint8, damage byte) {
		damaged, at := bytes.Clone(content), fields[int(field)%len(fields)]
		damaged[at[0]+int(offset)%(at[1]-at[0])] = damage
		s, err := store.Read(copyOf(t, damaged))
		if err != nil {
			if !strings.Contains(err.Error(), "копія 1.cutlab") {
				t.Errorf("the refusal names no file: %v", err)
			}
			return
		}
		defer s.Close()
		if len(Build(Source{Data: s.Data(), Study: s}, time.Now()).Blocks) == 0 {
			t.Error("the report is empty")
		}
	})
}
