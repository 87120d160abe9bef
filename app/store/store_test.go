package store_test

import (
	"bytes"
	"database/sql"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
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

func TestEditsAreSavedAndUndone(t *testing.T) {
	const hostile = "'); DROP TABLE parts; --\n=1+1"
	s := create(t)
	ok(t, s.Edit(material(hostile)))
	ok(t, s.EditField("material", material("s")))
	ok(t, s.EditField("material", material("steel")))
	err := s.Edit(func(d *study.Data) error {
		d.Setup.Material = "lost"
		return d.Plan.SetLevel(1, study.Feed, 0)
	})
	if err == nil || s.Data().Setup.Material != "steel" {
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
	if err := reader.Edit(material("x")); err == nil {
		t.Error("a reader could write")
	}
	copied := filepath.Join(t.TempDir(), "copy.cutlab")
	ok(t, reader.SaveCopy(copied))
	if err := reader.SaveCopy(copied); err == nil {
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

// The recording of TestRecordingKeepsSamplesGapsAndSpikes has more tiles than stay in memory.
const (
	longFrames = 1_500_000
	spikeFrame = 777_777
	gapFrom    = 100_000
	gapTo      = 130_000
)

// recordLong writes a saw with one spike, and the frame's number, less a gap.
func recordLong(t *testing.T, s *store.Study) *store.Recording {
	const blockFrames = 1000
	channels := []study.Channel{{Scale: 0.5, Offset: 1}, {Scale: -1}}
	r, err := s.NewRecording(study.RecordingInfo{Rate: 7680, Coded: true, Channels: channels})
	ok(t, err)
	for first := 0; first < longFrames; first += blockFrames {
		if first >= gapFrom && first < gapTo {
			continue
		}
		var block []float64
		for i := first; i < first+blockFrames; i++ {
			saw := float64(i % 7)
			if i == spikeFrame {
				saw = 1000
			}
			block = append(block, saw, float64(i))
		}
		r.Append(int64(first), block)
		if first%70_000 == 0 {
			ok(t, r.Flush())
		}
	}
	return r
}

func checkLongSamples(t *testing.T, r *store.Recording) {
	extent := r.Extent()
	wantGaps := []signal.Span{{From: gapFrom, To: gapTo}}
	if extent.Samples != longFrames-(gapTo-gapFrom) || !reflect.DeepEqual(extent.Gaps, wantGaps) {
		t.Errorf("extent %+v", extent)
	}
	span := signal.Span{From: 90_001, To: longFrames - 1}
	var count int64
	ok(t, r.Scan(t.Context(), span, func(first int64, readings []float64) error {
		for i := range len(readings) / 2 {
			frame := first + int64(i)
			if readings[2*i+1] != -float64(frame) {
				t.Fatalf("frame %d holds %g", frame, readings[2*i+1])
			}
			count++
		}
		return nil
	}))
	if want := span.Len() - (gapTo - gapFrom); count != want {
		t.Errorf("read %d frames, want %d", count, want)
	}
}

func checkLongEnvelope(t *testing.T, r *store.Recording) {
	const columns, middle = 500, 250
	ranges := make([]trace.Range, 2*columns)
	for length := int64(10); length < 4*longFrames; length *= 3 {
		ok(t, r.Envelope(signal.Span{From: spikeFrame - length/2, To: spikeFrame + length/2}, ranges))
		if top := max(ranges[2*(middle-1)].High, ranges[2*middle].High); top != 501 {
			t.Errorf("the spike is %g in a view of %d frames, want 501", top, length)
		}
	}
	ok(t, r.Envelope(signal.Span{To: gapFrom + gapTo}, ranges))
	if !ranges[2*middle].Empty() {
		t.Error("the gap was filled in")
	}
}

func TestRecordingKeepsSamplesGapsAndSpikes(t *testing.T) {
	s := create(t)
	r := recordLong(t, s)
	checkLongSamples(t, r)
	checkLongEnvelope(t, r)

	ok(t, r.Flush())
	s = reopen(t, s)
	checkLongSamples(t, s.Recordings()[0])
	checkLongEnvelope(t, s.Recordings()[0])
	ok(t, s.Check(t.Context()))

	tamper(t, s.Path(), "UPDATE chunks SET samples = zeroblob(length(samples)) WHERE first = 0")
	if err := s.Check(t.Context()); err == nil || !strings.Contains(err.Error(), "checksum") {
		t.Errorf("changed samples: %v", err)
	}
}

func TestAZeroThatIsMovedChangesTheForce(t *testing.T) {
	// A second each of 30 N (a hand), idle, a cut of 100 N, and idle.
	s := create(t)
	channels := []study.Channel{{Component: study.Pz, Scale: 1}}
	r, err := s.NewRecording(study.RecordingInfo{Rate: 100, Channels: channels})
	ok(t, err)
	for i, level := range []float64{30, 0, 100, 0} {
		r.Append(int64(100*i), slices.Repeat([]float64{level}, 100))
	}
	second := func(n int64) signal.Span { return signal.Span{From: 100 * n, To: 100*n + 100} }
	window := signal.Cut{Before: second(0), Whole: second(2), Steady: second(2), After: second(3)}
	event, err := r.MeasureEvent(t.Context(), window)
	ok(t, err)
	var id int
	ok(t, s.Edit(func(d *study.Data) (err error) {
		id, err = d.Plan.AddCut(1, d.CutOf(r.ID, r.RecordingInfo, event))
		return err
	}))
	_, _, cut := s.Data().Plan.Cut(id)
	if math.Abs(cut.Values[study.Pz]-90) > 1e-9 || !cut.Flagged(study.ZeroMoved) {
		t.Errorf("with a zero under the hand: %v, flagged %q", cut.Values, cut.Flags)
	}

	window.Before = second(1)
	ok(t, s.MoveWindow(t.Context(), id, window))
	_, _, cut = s.Data().Plan.Cut(id)
	if cut.Values[study.Pz] != 100 || len(cut.Flags) > 0 {
		t.Errorf("with an idle zero: %v, flagged %q", cut.Values, cut.Flags)
	}
}

func TestNegativeSamplesKeepTheirSign(t *testing.T) {
	s := create(t)
	samples := []float64{-8_388_608, -1, 0, 8_388_607}
	for _, coded := range []bool{true, false} {
		r, err := s.NewRecording(study.RecordingInfo{Rate: 1, Coded: coded, Channels: []study.Channel{{Scale: 1}}})
		ok(t, err)
		r.Append(0, samples)
		ok(t, r.Flush())
		var read []float64
		ok(t, r.Scan(t.Context(), signal.Span{To: 4}, func(_ int64, readings []float64) error {
			read = append(read, readings...)
			return nil
		}))
		if !slices.Equal(read, samples) {
			t.Errorf("coded: %t: read %v", coded, read)
		}
	}
}
