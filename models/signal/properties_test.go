package signal_test

import (
	"math"
	"slices"
	"testing"

	"cutlab/models/signal"
)

const (
	propertySeeds = 12
	sceneRate     = 250 // Hz
)

// faults counts what is wrong with the cuts found in a scene.
type faults struct{ missed, off, invented int }

// compare checks the cuts found against those made. A force is off if any
// component misses by more than 1 % of the main one.
func (s *scene) compare(cuts []signal.Event) faults {
	found := faults{invented: len(cuts)}
	for _, want := range s.cuts {
		middle := (want.start + want.end) / 2
		at := slices.IndexFunc(cuts, func(e signal.Event) bool {
			return s.seconds(e.Whole.From) < middle && middle < s.seconds(e.Whole.To)
		})
		if at < 0 {
			found.missed++
			continue
		}
		found.invented--
		for c, mean := range want.means {
			if math.Abs(cuts[at].Readings[c].Mean-mean) > 0.01*want.means[0] {
				found.off++
				break
			}
		}
	}
	return found
}

func TestAfternoonsGiveTheirCutsAndNoOthers(t *testing.T) {
	t.Parallel()
	cuts := 0
	for seed := range uint64(propertySeeds) {
		s := afternoon(seed, sceneRate, 8)
		cuts += len(s.cuts)
		for how, events := range s.bothWays(signal.Options{}) {
			if found := s.compare(cutsOf(events)); found != (faults{}) {
				t.Errorf("seed %d, %s: %+v", seed, how, found)
			}
		}
	}
	t.Logf("%d cuts, each within 1 %%, as files and as streams", cuts)
}

func TestCutsAreFoundAtTenHertz(t *testing.T) {
	t.Parallel()
	for seed := range uint64(propertySeeds) {
		s := newScene(seed, signal.LowestRate)
		for how := range manners {
			s.cut(how)
			s.idle(s.between(2, 5))
		}
		for how, events := range s.bothWays(signal.Options{}) {
			if found := s.compare(cutsOf(events)); found != (faults{}) {
				t.Errorf("seed %d, %s: %+v", seed, how, found)
			}
		}
	}
}

func TestScalingOffsettingAndInvertingChangeNoWindow(t *testing.T) {
	t.Parallel()
	for seed := range uint64(propertySeeds) {
		s := afternoon(seed, sceneRate, 4)
		want := s.events(signal.Options{})
		gains := forces{s.between(1e-7, 1e-5), -s.between(0.5, 2), s.between(-1e4, -1e3)}
		for i := range s.frames {
			s.frames[i] = (s.frames[i] + 3000) * gains[i%3]
		}
		same := func(a, b signal.Event) bool {
			return a.Cut == b.Cut && a.Aside == b.Aside && slices.Equal(a.Doubts, b.Doubts)
		}
		if got := s.events(signal.Options{}); len(want) < 4 || !slices.EqualFunc(got, want, same) {
			t.Errorf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

func TestJoinedRecordingsGiveTheCutsOfBoth(t *testing.T) {
	t.Parallel()
	for seed := range uint64(propertySeeds) {
		joined := afternoon(seed, sceneRate, 3)
		second := afternoon(seed+100, sceneRate, 3) // with another zero and another noise
		for _, cut := range second.cuts {
			cut.start += joined.now()
			cut.end += joined.now()
			joined.cuts = append(joined.cuts, cut)
		}
		joined.frames = append(joined.frames, second.frames...)
		if found := joined.compare(cutsOf(joined.events(signal.Options{}))); found != (faults{}) {
			t.Errorf("seed %d: %+v", seed, found)
		}
	}
}

func TestOneBadEventSpoilsNoCut(t *testing.T) {
	t.Parallel()
	for seed := range uint64(propertySeeds) {
		s := newScene(seed, sceneRate)
		for i := range 4 {
			if i == int(seed%4) { // a crash: huge, rough, in any direction, and it shifts the zero
				s.glide(s.between(0.3, 3), forces{s.between(-8000, 8000), 6000, s.between(-8000, 8000)}, 1, 0.3)
				s.zero[seed%3] += s.between(-300, 300)
				s.idle(4)
			}
			s.cut(plain)
			s.idle(4)
		}
		for how, events := range s.bothWays(signal.Options{}) {
			if found := s.compare(cutsOf(events)); found.missed > 0 || found.off > 0 || found.invented > 1 {
				t.Errorf("seed %d, %s: %+v", seed, how, found)
			}
		}
	}
}

func TestAStreamGivesWhatItsFileGives(t *testing.T) {
	t.Parallel()
	for seed := range uint64(propertySeeds) {
		s := afternoon(seed+200, sceneRate, 5)
		same := func(a, b signal.Event) bool {
			shift := max(math.Abs(s.seconds(a.Whole.From-b.Whole.From)), math.Abs(s.seconds(a.Whole.To-b.Whole.To)))
			return shift < 0.1 && math.Abs(a.Readings[0].Mean/b.Readings[0].Mean-1) < 0.005
		}
		file := cutsOf(s.events(signal.Options{}))
		stream := cutsOf(s.watched(signal.Options{}))
		if len(file) != len(s.cuts) || !slices.EqualFunc(file, stream, same) {
			t.Errorf("seed %d: the file gives %+v, and the stream %+v", seed, file, stream)
		}
	}
}

// Cuts that are as quiet as idle, and longer, tempt a detector to take them for the zero.
func TestIdleBetweenCutsIsNeverACut(t *testing.T) {
	t.Parallel()
	for seed := range uint64(propertySeeds) {
		s := newScene(seed, sceneRate)
		s.roughness = 0
		s.runOut = 0
		load := s.cuttingLoad(500)
		for range 4 {
			start := s.now()
			s.glide(s.between(8, 20), load, 1, 1)
			s.cuts = append(s.cuts, madeCut{start: start, end: s.now(), means: load[:]})
			s.idle(s.between(0.7, 3))
		}
		for how, events := range s.bothWays(signal.Options{}) {
			if found := s.compare(events); found != (faults{}) {
				t.Errorf("seed %d, %s: %+v", seed, how, found)
			}
		}
	}
}
