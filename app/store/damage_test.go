package store_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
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

const noiseRate = 1000 // Hz

var noiseInfo = study.RecordingInfo{
	Rate:     noiseRate,
	Coded:    true,
	Channels: []study.Channel{{Component: study.Pz, Scale: 0.5}},
}

// addNoise appends some seconds of noise, with a flush after each.
func addNoise(t *testing.T, r *store.Recording, seconds int) {
	random := rand.New(rand.NewPCG(uint64(r.ID), 2))
	block := make([]float64, noiseRate)
	for second := range seconds {
		for i := range block {
			block[i] = float64(random.IntN(1 << 20))
		}
		r.Append(int64(second*noiseRate), block)
		ok(t, r.Flush())
	}
}

// addCut enters a cut that begins at a second of a recording, and takes five with its zeros.
func addCut(t *testing.T, s *store.Study, r *store.Recording, second int64) {
	span := func(from, to int64) signal.Span {
		return signal.Span{From: (second + from) * noiseRate, To: (second + to) * noiseRate}
	}
	window := signal.Cut{Before: span(0, 1), Whole: span(1, 4), Steady: span(2, 3), After: span(4, 5)}
	event, err := r.MeasureEvent(t.Context(), window)
	ok(t, err)
	ok(t, s.Edit(func(d *study.Data) error {
		_, err := d.Plan.AddCut(1, d.CutOf(r.ID, r.RecordingInfo, event))
		return err
	}))
}

// recordedStudy has two recordings of noise: one with a cut at its start, and then one of some seconds.
func recordedStudy(t *testing.T, seconds int) *store.Study {
	s := create(t)
	for _, length := range []int{6, seconds} {
		r, err := s.NewRecording(noiseInfo)
		ok(t, err)
		addNoise(t, r, length)
	}
	addCut(t, s, s.Recordings()[0], 0)
	return s
}

func readingsIn(t *testing.T, r *store.Recording, span signal.Span) (all []float64, err error) {
	err = r.Scan(t.Context(), span, func(first int64, readings []float64) error {
		all = append(append(all, float64(first)), readings...)
		return nil
	})
	return all, err
}

// everything returns all that a user can get out of a study, without checking it.
func everything(t *testing.T, path string) (all []any, err error) {
	s, err := store.Read(path)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	all = append(all, s.Data())
	for _, r := range s.Recordings() {
		whole := signal.Span{To: r.Extent().End}
		readings, err := readingsIn(t, r, whole)
		if err != nil {
			return nil, err
		}
		all = append(all, r.ID, fmt.Sprint(r.RecordingInfo), r.Extent(), readings)
		for _, columns := range []int{1, 5, 20, 80, 300} {
			ranges := make([]trace.Range, columns*len(r.Channels))
			if err := r.Envelope(whole, ranges); err != nil {
				return nil, err
			}
			all = append(all, ranges)
		}
	}
	return all, nil
}

func TestNoFlippedBitChangesAResultUnnoticed(t *testing.T) {
	const flips, pageBytes = 1500, 4096
	s := recordedStudy(t, 2)
	ok(t, s.Close())
	want, err := everything(t, s.Path())
	ok(t, err)
	content := contentOf(t, s.Path())

	// Most of a small file is blank. The bytes in use are tried, and as often the few that order the pages.
	var used, structure []int
	for at, b := range content {
		page := content[at/pageBytes*pageBytes:]
		if b != 0 {
			used = append(used, at)
		}
		if page[0] != 0 && (at%pageBytes < 24 || at%pageBytes > pageBytes-100) {
			structure = append(structure, at)
		}
	}
	file, err := os.OpenFile(s.Path(), os.O_WRONLY, 0)
	ok(t, err)
	defer file.Close()
	random := rand.New(rand.NewPCG(1, 2))
	noticed := 0
	for i := range flips {
		places := [][]int{used, structure}[i%2]
		at := places[random.IntN(len(places))]
		bit := random.IntN(8)
		_, err := file.WriteAt([]byte{content[at] ^ 1<<bit}, int64(at))
		ok(t, err)
		got, err := everything(t, s.Path())
		if err != nil {
			noticed++
		} else if !reflect.DeepEqual(got, want) {
			t.Errorf("bit %d of byte %d changed a result", bit, at)
		}
		_, err = file.WriteAt(content[at:at+1], int64(at))
		ok(t, err)
	}
	t.Logf("%d of %d flipped bits were noticed, and the rest changed nothing", noticed, flips)
}

func TestEachKindOfDamageIsNamedAndRescued(t *testing.T) {
	for _, c := range []struct{ damage, complaint, lost string }{
		{"UPDATE parts SET json = replace(json, '1', '3') WHERE name = 'plan'", "“plan”", ""},
		{"DELETE FROM parts WHERE name = 'calibrations'", "“calibrations”", ""},
		{"DELETE FROM parts WHERE name = 'logo'", "“logo”", "Lost: the logo."},
		{"UPDATE recordings SET info = replace(info, '0.5', '0.7') WHERE id = 1", "recording 1", "all of recording 1"},
		{"DELETE FROM recordings WHERE id = 2", "recording 2", "all of recording 2"},
		{"DELETE FROM chunks WHERE recording = 1 AND first = 2000", "missing", "1.00 s of the signal of recording 1"},
		{"UPDATE chunks SET frames = 1001 WHERE recording = 2 AND first = 0", "checksum", "signal of recording 2"},
		{"UPDATE tiles SET extremes = zeroblob(1024) WHERE level = 2", "overview", ""},
		{"DELETE FROM tiles WHERE level = 1", "overview", ""},
	} {
		s := recordedStudy(t, 2)
		ok(t, s.Close())
		tamper(t, s.Path(), c.damage)
		damaged, err := store.Read(s.Path())
		if err == nil {
			err = errors.Join(damaged.Check(t.Context()), damaged.Close())
		}
		if !errors.As(err, new(store.DamagedError)) || !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%s: %v", c.damage, err)
		}

		rescued, lost := rescue(t, s.Path())
		if !strings.Contains(lost, c.lost) || (lost == "") != (c.lost == "") {
			t.Errorf("%s: lost %q, want %q", c.damage, lost, c.lost)
		}
		if !reflect.DeepEqual(rescued.Data(), s.Data()) {
			t.Errorf("%s: the rescued study differs", c.damage)
		}
	}
}

// rescue returns the new study, which is sound, and the losses in words.
func rescue(t *testing.T, path string) (*store.Study, string) {
	t.Helper()
	before := contentOf(t, path)
	out := filepath.Join(t.TempDir(), "new.cutlab")
	losses, err := store.Rescue(t.Context(), path, out, func(float64) {})
	ok(t, err)
	if !bytes.Equal(contentOf(t, path), before) || len(namesBeside(t, out)) != 1 {
		t.Errorf("the damaged file was changed, or litter left: %q", namesBeside(t, out))
	}
	return openSound(t, out), strings.Join(losses.Sentences(), " ")
}

func openSound(t *testing.T, path string) *store.Study {
	t.Helper()
	s, err := store.Open(path)
	ok(t, err)
	t.Cleanup(func() { _ = s.Close() })
	ok(t, s.Check(t.Context()))
	return s
}

func sizeOf(t *testing.T, path string) int64 { return int64(len(contentOf(t, path))) }

func TestAStudyCutShortKeepsItsCuts(t *testing.T) {
	s := recordedStudy(t, 60)
	for second := range int64(40) { // the plan now ends the file
		addCut(t, s, s.Recordings()[1], second)
	}
	ok(t, s.Close())

	for _, loss := range []int64{4096, 100_000} {
		ok(t, os.Truncate(s.Path(), sizeOf(t, s.Path())-loss))
		if _, err := store.Open(s.Path()); !errors.As(err, new(store.DamagedError)) {
			t.Errorf("short by %d: %v", loss, err)
		}
		rescued, lost := rescue(t, s.Path())
		if !reflect.DeepEqual(rescued.Data(), s.Data()) {
			t.Errorf("short by %d: the data differ; %s", loss, lost)
		}
		if first := rescued.Recordings()[0]; first.Extent().Samples != 6*noiseRate {
			t.Errorf("short by %d: the first recording has %+v", loss, first.Extent())
		}
		if gaps := rescued.Recordings()[1].Extent().Gaps; loss > 4096 && (len(gaps) == 0 || lost == "") {
			t.Errorf("short by %d: gaps %v, and lost %q", loss, gaps, lost)
		}
	}
}

func TestRescueStepsOverADamagedPage(t *testing.T) {
	s := recordedStudy(t, 60)
	ok(t, s.Close())
	content := contentOf(t, s.Path())
	clear(content[len(content)/4096*2/3*4096:][:3*4096])
	ok(t, os.WriteFile(s.Path(), content, 0o600))

	rescued, lost := rescue(t, s.Path())
	extent := rescued.Recordings()[1].Extent()
	if extent.Samples < 55*noiseRate || extent.Samples == extent.End || lost == "" {
		t.Errorf("three pages hold four seconds, but it has %+v; %s", extent, lost)
	}
}

func TestFormat1GivesTheSameSamplesAndTracesEveryWay(t *testing.T) {
	path, _ := copyOfFormat1(t)
	want, err := everything(t, path)
	ok(t, err)
	rescued, lost := rescue(t, path)
	if lost != "" || !reflect.DeepEqual(rescued.Data(), want[0]) {
		t.Errorf("rescued, it differs; %s", lost)
	}

	ok(t, openSound(t, path).Close())
	got, err := everything(t, path)
	ok(t, err)
	if !reflect.DeepEqual(got, want) || len(want) == 1 {
		t.Error("migrated, it differs")
	}
}
