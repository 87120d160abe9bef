package store_test

import (
	"bytes"
	"database/sql"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func create(t *testing.T) *store.Study {
	t.Helper()
	s, err := store.Create(filepath.Join(t.TempDir(), "Сталь 45 #1 100%'.cutlab"), study.New())
	ok(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func reopen(t *testing.T, s *store.Study) *store.Study {
	t.Helper()
	ok(t, s.Close())
	s, err := store.Open(s.Path())
	ok(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func material(name string) func(*study.Data) error {
	return func(d *study.Data) error {
		d.Setup.Material = name
		return nil
	}
}

func TestTemplateHas48Cuts(t *testing.T) {
	d := study.New()
	if done, wanted := d.Plan.Progress(); done != 0 || wanted != 48 || len(d.Plan.Series) != 4 {
		t.Errorf("%d of %d cuts in %d series", done, wanted, len(d.Plan.Series))
	}
}

func TestEditsAreSavedAndUndone(t *testing.T) {
	const hostile = "'); DROP TABLE parts; --\n=1+1"
	s := create(t)
	ok(t, s.Edit(material(hostile)))
	ok(t, s.Type("material", material("s")))
	ok(t, s.Type("material", material("steel")))
	if err := s.Edit(func(d *study.Data) error {
		d.Setup.Material = "lost"
		return d.Plan.SetLevel(1, study.Feed, 0)
	}); err == nil || s.Data().Setup.Material != "steel" {
		t.Errorf("a refused edit left %q, %v", s.Data().Setup.Material, err)
	}
	ok(t, s.Undo())
	ok(t, s.Undo())
	if got := s.Data().Setup.Material; got != "" {
		t.Errorf("after two undos: %q", got)
	}
	ok(t, s.Redo())
	s = reopen(t, s)
	if got := s.Data().Setup.Material; got != hostile {
		t.Errorf("reopened with %q", got)
	}
	ok(t, s.Close())
	if entries, _ := os.ReadDir(filepath.Dir(s.Path())); len(entries) != 1 {
		t.Errorf("a closed study is one file, not %v", entries)
	}
}

func TestSecondWriterIsRefusedButCanRead(t *testing.T) {
	s := create(t)
	ok(t, s.Edit(material("brass")))
	_, err := store.Open(s.Path())
	if _, locked := errors.AsType[store.LockedError](err); !locked || !strings.Contains(err.Error(), "in use") {
		t.Errorf("second writer: %v", err)
	}
	reader, err := store.Read(s.Path())
	ok(t, err)
	defer reader.Close()
	if reader.Edit(material("x")) == nil {
		t.Error("a reader could write")
	}
	copied := filepath.Join(t.TempDir(), "copy.cutlab")
	ok(t, reader.SaveCopy(copied))
	if reader.SaveCopy(copied) == nil {
		t.Error("a copy replaced a study")
	}
	again, err := store.Open(copied)
	ok(t, err)
	defer again.Close()
	if !reflect.DeepEqual(again.Data(), s.Data()) {
		t.Error("the copy differs")
	}
}

func tamper(t *testing.T, path, statement string) {
	t.Helper()
	db, err := sql.Open("sqlite3", path)
	ok(t, err)
	_, err = db.Exec(statement)
	ok(t, errors.Join(err, db.Close()))
}

func TestNewerAndForeignFilesAreLeftUntouched(t *testing.T) {
	for statement, want := range map[string]string{
		"PRAGMA user_version = 3":       "newer",
		"PRAGMA application_id = 7":     "not a CutLab study",
		"UPDATE parts SET json = '{no'": "damaged",
	} {
		s := create(t)
		ok(t, s.Close())
		tamper(t, s.Path(), statement)
		before, _ := os.ReadFile(s.Path())
		_, err := store.Open(s.Path())
		after, _ := os.ReadFile(s.Path())
		if err == nil || !strings.Contains(err.Error(), want) || !bytes.Equal(before, after) {
			t.Errorf("%s: %v", statement, err)
		}
	}
}

func TestRecordingKeepsSamplesGapsAndSpikes(t *testing.T) {
	const frames, spike, gapFrom, gapTo = 1_500_000, 777_777, 100_000, 130_000
	s := create(t)
	r, err := s.NewRecording(study.RecordingInfo{Rate: 7680, Coded: true, Channels: []study.Channel{{Scale: 0.5, Offset: 1}, {Scale: -1}}})
	ok(t, err)
	for first := 0; first < frames; first += 1000 {
		if first >= gapFrom && first < gapTo {
			continue
		}
		var block []float64
		for i := first; i < first+1000; i++ {
			block = append(block, float64(i%7), float64(i))
			if i == spike {
				block[len(block)-2] = 1000
			}
		}
		if r.Append(int64(first), block); first%70_000 == 0 {
			ok(t, r.Flush())
		}
	}
	verify := func(r *store.Recording) {
		if e := r.Extent(); e.Samples != frames-(gapTo-gapFrom) || !reflect.DeepEqual(e.Gaps, []signal.Span{{From: gapFrom, To: gapTo}}) {
			t.Errorf("extent %+v", e)
		}
		count := 0
		ok(t, r.Scan(t.Context(), signal.Span{From: 90_001, To: frames - 1}, func(first int64, v []float64) error {
			for i := 0; i < len(v); i += 2 {
				if count++; v[i+1] != -float64(first)-float64(i/2) {
					t.Fatalf("frame %d holds %g", first+int64(i/2), v[i+1])
				}
			}
			return nil
		}))
		if want := frames - 90_002 - (gapTo - gapFrom); count != want {
			t.Errorf("read %d frames, want %d", count, want)
		}
		ranges := make([]trace.Range, 2*500)
		for length := int64(10); length < 4*frames; length *= 3 {
			ok(t, r.Envelope(signal.Span{From: spike - length/2, To: spike + length/2}, ranges))
			if top := max(ranges[2*249].High, ranges[2*250].High); top != 501 {
				t.Errorf("the spike is %g in a view of %d frames, want 501", top, length)
			}
		}
		ok(t, r.Envelope(signal.Span{To: 2 * 115_000}, ranges))
		if !ranges[2*250].Empty() {
			t.Error("the gap was filled in")
		}
	}
	verify(r)
	ok(t, r.Flush())
	s = reopen(t, s)
	verify(s.Recordings()[0])
	ok(t, s.Check(t.Context()))

	tamper(t, s.Path(), "UPDATE chunks SET samples = zeroblob(length(samples)) WHERE first = 0")
	if err := s.Check(t.Context()); err == nil || !strings.Contains(err.Error(), "checksum") {
		t.Errorf("changed samples: %v", err)
	}
}

func TestForcesFollowTheCalibration(t *testing.T) {
	d := study.New()
	id, err := d.Plan.AddCut(1, study.Cut{Instrument: "rig", Values: study.Values{study.Pz: 2, study.Py: 1.3}})
	ok(t, err)
	d.SetCalibration(study.Calibration{Instrument: "another rig", Certified: study.Values{study.Pz: 1}})
	if got := d.Forces()[id]; len(got) != 0 {
		t.Errorf("forces %v with no calibration of this rig", got)
	}
	// 2 µV/N on Pz, of which 5 % shows on Py; 4 µV/N on Py by its certificate.
	d.SetCalibration(study.Calibration{Instrument: "rig", Certified: study.Values{study.Py: 0.004}, Points: map[study.Component][]study.Point{
		study.Pz: {{Load: 0, Readings: study.Values{study.Pz: 1, study.Py: 5}}, {Load: 500, Readings: study.Values{study.Pz: 2, study.Py: 5.05}}},
	}})
	if got := d.Forces()[id]; math.Abs(got[study.Pz]-1000)+math.Abs(got[study.Py]-300) > 1e-9 {
		t.Errorf("forces %v, want 1000 and 300", got)
	}
}

func TestPlanChangesKeepCuts(t *testing.T) {
	d := study.New()
	ok(t, d.Plan.SetForce(2, 2, study.Pz, new(700.0))) // the third cut at t = 1
	design := study.Design{Factor: study.Depth, Levels: []float64{4, 1}, Fixed: d.Plan.Series[0].Fixed(), Repeats: 2}
	ok(t, d.Plan.SetSeries(0, design))
	if run := d.Plan.Series[0].Runs[1]; run.Done() != 1 || run.FreePlace() != 0 || run.Cuts[2].Values[study.Pz] != 700 {
		t.Errorf("run at t = 1: %+v", run)
	}
	ok(t, d.Plan.Merge([]study.Series{{Runs: []study.Run{
		{Levels: study.Levels{study.Depth: 4, study.Feed: 0.2}, Cuts: []study.Cut{{Values: study.Values{study.Pz: 1}}}},
		{Levels: study.Levels{study.Depth: 9, study.Feed: 0.2}, Cuts: []study.Cut{{Values: study.Values{study.Pz: 2}}}},
	}}}))
	if d.Plan.Series[0].Runs[0].Done() != 1 || len(d.Plan.Series) != 5 || len(d.Plan.Series[4].Runs) != 1 {
		t.Errorf("merged plan: %+v", d.Plan)
	}
	design.Levels = []float64{4, 5}
	if d.Plan.SetSeries(0, design) == nil {
		t.Error("a run with cuts was dropped")
	}
}
