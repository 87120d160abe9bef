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
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/calc/catalogue"
	"cutlab/app/store"
	"cutlab/app/study"
)

// testdata/format-1.cutlab was written by CutLab 0.1.0, from simulated data, and uses
// every feature of format version 1. Never write it again: every later version must open it whole.
const released = "testdata/format-1.cutlab"

const copyName = "копія 1.cutlab"

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func releasedContent(t testing.TB) []byte {
	content, err := os.ReadFile(released)
	ok(t, err)
	return content
}

func copyOf(t testing.TB, content []byte) string {
	path := filepath.Join(t.TempDir(), copyName)
	ok(t, os.WriteFile(path, content, 0o600))
	return path
}

func openReleased(t *testing.T) *store.Study {
	s, err := store.Open(copyOf(t, releasedContent(t)))
	ok(t, err)
	t.Cleanup(func() { ok(t, s.Close()) })
	return s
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

// missing returns the paths at which a JSON value lacks something of another. It may have more.
func missing(got, want any, path string) (paths []string) {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for name, part := range want {
			paths = append(paths, missing(object[name], part, path+"/"+name)...)
		}
	case []any:
		list, _ := got.([]any)
		if len(list) != len(want) {
			return []string{path}
		}
		for i, part := range want {
			paths = append(paths, missing(list[i], part, fmt.Sprint(path, "/", i))...)
		}
	default:
		if !reflect.DeepEqual(got, want) {
			return []string{path}
		}
	}
	return paths
}

func TestFormat1OpensWhole(t *testing.T) {
	s := openReleased(t)
	ok(t, s.Check(t.Context()))

	again, err := store.Create(filepath.Join(t.TempDir(), "again.cutlab"), *s.Data())
	ok(t, err)
	ok(t, again.Close())
	original := storedParts(t, copyOf(t, releasedContent(t)))
	// One cut has every flag. It lies on the law, so "far", which is derived, is all that it loses.
	lost := missing(storedParts(t, again.Path()), original, "")
	if !slices.Equal(lost, []string{"/plan/series/0/runs/1/cuts/0/flags"}) {
		t.Errorf("lost on the way through the program: %v", lost)
	}
	flags := s.Data().Plan.Series[0].Runs[1].Cuts[0].Flags
	if !slices.Equal(flags, []study.Flag{"short", "unsteady", "overloaded", "gap", "no-zero"}) {
		t.Errorf("the flags are %q", flags)
	}

	var recordings []string
	for _, r := range s.Recordings() {
		extent := r.Extent()
		recordings = append(recordings, fmt.Sprint(r.Origin, r.Rate, len(r.Channels), extent.Samples, extent.Gaps))
	}
	want := []string{"simulated7680 4 32256 []", "imported100 1 5 [{3 10}]", "simulated400 4 2500 []"}
	if !slices.Equal(recordings, want) {
		t.Errorf("recordings: %q", recordings)
	}
}

// The values are the models' reference ones, or what the data was made from.
func TestFormat1GivesItsResults(t *testing.T) {
	s := openReleased(t)
	near := func(name string, got, want, share float64) {
		if !(math.Abs(got/want-1) < share) {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}

	law := analysis.Analyse(s.Data(), analysis.Options{}).Fit(study.Pz).Law
	near("C", law.C, 2000, 0.02) // the cuts follow 2000·t^0.95·S^0.75

	results := []struct {
		model       study.ModelKey
		quantity    string
		want, share float64
	}{
		{"chip", "compression", 2.2748, 1e-4},
		{"chip thickness", "compression", 2.4, 1e-9},
		{"chip model", "dry", 2.508, 1e-6},
		{"chip coolant", "compression", 2.15, 0.01},
		{"vibration", "frequency", 28, 1e-9},
		{"thermal steady", "mean", 474.4, 2e-4},
		{"thermal cycle", "mean", 0.5422, 2e-4},
		{"thermal milling", "arc", 85.687, 1e-4},
		{"edge radius", "radius", 80, 0.03},
		{"edge forces", "Pz", 569.49, 1e-4},
		{"edge turning", "shear_stress", 500, 0.01},
	}
	lab := calc.NewLab(s.Data(), s)
	for _, r := range results {
		got := lab.Case(catalogue.Find(r.model)).Quantity(r.quantity)
		near(string(r.model)+": "+r.quantity, got, r.want, r.share)
	}

	roughness := lab.Case(catalogue.All(s.Data())[1])
	if len(roughness.Surface.Coded) != 5 {
		t.Errorf("the removed term is back: %+v", roughness.Surface.Coded)
	}
}

func TestFormat1IsReportedInEveryFormat(t *testing.T) {
	for _, extension := range Formats {
		t.Run(extension, func(t *testing.T) {
			t.Parallel()
			s := openReleased(t)
			path := filepath.Join(t.TempDir(), "звіт"+extension)
			ok(t, Write(path, Source{Data: s.Data(), Study: s}))
			if extension == ".xlsx" {
				checkThatLongLinesWrap(t, path)
			}
		})
	}
}

// A line that runs past the sheet's columns shrinks every printed page to fit it.
func checkThatLongLinesWrap(t *testing.T, path string) {
	const lettersAcross = 125
	book, err := excelize.OpenFile(path)
	ok(t, err)
	defer book.Close()
	columns, err := book.GetCols("Report")
	ok(t, err)

	long := 0
	for i, text := range columns[0] {
		if utf8.RuneCountInString(text) <= lettersAcross {
			continue
		}
		long++

		id, err := book.GetCellStyle("Report", cell(1, i+1))
		ok(t, err)
		style, err := book.GetStyle(id)
		ok(t, err)
		if style.Alignment == nil || !style.Alignment.WrapText {
			t.Errorf("row %d does not wrap: %s", i+1, text)
		}
	}
	if long == 0 {
		t.Error("the report has no long line to try")
	}
}

// jsonField is where a name first stands in a study's file, with the start of its value.
type jsonField struct {
	name     string
	from, to int
}

func jsonFields(content []byte) (fields []jsonField) {
	pattern := regexp.MustCompile(`"([\w -]{1,20})":[ -~]{0,5}`)
	seen := map[string]bool{}
	for _, match := range pattern.FindAllSubmatchIndex(content, -1) {
		name := string(content[match[2]:match[3]])
		if !seen[name] {
			seen[name] = true
			fields = append(fields, jsonField{name: name, from: match[0], to: match[1]})
		}
	}
	return fields
}

// FuzzStudy damages the text of a study. It must be refused, or make its report.
func FuzzStudy(f *testing.F) {
	content := releasedContent(f)
	fields := jsonFields(content)
	seeds := []string{"variables", "runs", "channels", "attachment", "levels", "high"}
	for i, field := range fields {
		if slices.Contains(seeds, field.name) {
			f.Add(uint16(i), uint8(1), byte('x'))
		}
	}

	f.Fuzz(func(t *testing.T, index uint16, offset uint8, damage byte) {
		field := fields[int(index)%len(fields)]
		damaged := bytes.Clone(content)
		damaged[field.from+int(offset)%(field.to-field.from)] = damage

		s, err := store.Read(copyOf(t, damaged))
		if err != nil {
			if !strings.Contains(err.Error(), copyName) {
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
