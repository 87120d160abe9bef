package store_test

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// minuteBytes is the least that a minute of addNoise can be stored in.
const minuteBytes = 60 * noiseRate * 20 / 8

func TestADeletedRecordingLeavesItsCutsAndFreesItsRoom(t *testing.T) {
	s := recordedStudy(t, 60)
	addCut(t, s, s.Recordings()[1], 10)
	data := s.Data()
	before := sizeOf(t, s.Path())
	usages, err := s.Usages(t.Context())
	ok(t, err)
	if u := usages[1]; u.Cuts != 1 || u.Bytes < minuteBytes || u.Bytes > before {
		t.Errorf("%d cuts and %d bytes", u.Cuts, u.Bytes)
	}

	ok(t, usages[1].Discard())
	s = reopen(t, s)
	ok(t, s.Check(t.Context()))
	freed := before - sizeOf(t, s.Path())
	if len(s.Recordings()) != 1 || !reflect.DeepEqual(s.Data(), data) || freed < minuteBytes {
		t.Errorf("%d recordings, %d bytes freed", len(s.Recordings()), freed)
	}
	next, err := s.NewRecording(noiseInfo)
	ok(t, err)
	if next.ID != 3 {
		t.Errorf("a new recording has the ID %d, and may pass for the cut's own", next.ID)
	}
}

func TestCopyToHandInKeepsOnlyWhatTheCutsNeed(t *testing.T) {
	s := recordedStudy(t, 60)
	addCut(t, s, s.Recordings()[1], 20)
	addCut(t, s, s.Recordings()[1], 23)
	path := filepath.Join(t.TempDir(), "in.cutlab")
	ok(t, s.CopyToHandIn(t.Context(), path, func(float64) {}))

	small := openSound(t, path)
	r := small.Recordings()[1]
	if extent := r.Extent(); extent.Samples != 8*noiseRate || extent.End != 60*noiseRate || len(extent.Gaps) > 0 {
		t.Errorf("it holds %+v", extent)
	}
	if !reflect.DeepEqual(small.Data(), s.Data()) || sizeOf(t, s.Path())-sizeOf(t, path) < minuteBytes*5/6 {
		t.Errorf("the data differ, or it takes %d bytes", sizeOf(t, path))
	}
	for _, cut := range s.Data().Plan.Series[0].Runs[0].Cuts {
		want, err := s.Recording(cut.Window.Recording).MeasureEvent(t.Context(), cut.Window.Cut)
		ok(t, err)
		got, err := small.Recording(cut.Window.Recording).MeasureEvent(t.Context(), cut.Window.Cut)
		ok(t, err)
		if difference := got.Readings[0].Mean - want.Readings[0].Mean; max(difference, -difference) > 1e-6 {
			t.Errorf("measured again: %v, want %v", got.Readings, want.Readings)
		}
	}
	if left, err := readingsIn(t, r, signal.Span{To: 20 * noiseRate}); err != nil || len(left) > 0 {
		t.Errorf("%d readings before the first cut, %v", len(left), err)
	}
	if _, lost := rescue(t, path); lost != "" {
		t.Errorf("what was left out counts as lost: %s", lost)
	}
}

func TestAnImportThatIsKilledOrUndoneLeavesNoSamples(t *testing.T) {
	s := create(t)
	empty := sizeOf(t, s.Path())
	r, err := s.NewImport(noiseInfo)
	ok(t, err)
	addNoise(t, r, 10)

	killed := filepath.Join(t.TempDir(), "killed.cutlab")
	ok(t, os.WriteFile(killed, contentOf(t, s.Path()), 0o600))
	reader, err := store.Read(killed)
	ok(t, err)
	if len(reader.Recordings()) > 0 {
		t.Error("a partial recording shows")
	}
	ok(t, reader.Close())
	if len(openSound(t, killed).Recordings()) > 0 || sizeOf(t, killed) > empty {
		t.Errorf("after a kill it takes %d bytes, and took %d", sizeOf(t, killed), empty)
	}

	ok(t, s.Edit(func(d *study.Data) error {
		d.Imports = append(d.Imports, r.ID)
		return nil
	}))
	finished := filepath.Join(t.TempDir(), "finished.cutlab")
	ok(t, s.SaveCopy(finished))
	if len(openSound(t, finished).Recordings()) != 1 {
		t.Error("a finished import is gone")
	}

	ok(t, s.Undo())
	ok(t, s.Close())
	if sizeOf(t, s.Path()) > empty {
		t.Errorf("after Undo it takes %d bytes, and took %d", sizeOf(t, s.Path()), empty)
	}
}
