package signal_test

import (
	"math"
	"slices"
	"testing"

	"cutlab/models/signal"
)

func reasonsOf(events []signal.Event) []signal.Reason {
	var reasons []signal.Reason
	for _, e := range events {
		reasons = append(reasons, e.Aside)
	}
	return reasons
}

func TestWhatIsNoCutIsSetAsideWithItsReason(t *testing.T) {
	s := newScene(1, 500)
	scrap := func() { s.glide(0.5, s.cuttingLoad(700), 1, 1) }
	cut := func() { s.cut(plain) }
	for _, happen := range []func(){s.touchOff, cut, s.pull, scrap, cut, s.touchOff} {
		happen()
		s.idle(3)
	}
	want := []signal.Reason{signal.Touch, "", signal.Push, signal.Scrap, "", signal.Touch}
	for how, events := range s.bothWays(signal.Options{}) {
		if got := reasonsOf(events); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", how, got, want)
		}
	}
}

func TestStepsMakeEachPlateauACut(t *testing.T) {
	for _, want := range [][]float64{{300, 550, 800}, {1120, 910, 700, 480, 300}, {150, 1000, 1150, 500}} {
		s := newScene(2, 500)
		last := 0.0
		for _, level := range want {
			s.glide(0.2, forces{1, 0.4, 0.3}, last, level)
			s.glide(2, forces{1, 0.4, 0.3}, level, level)
			last = level
		}
		s.idle(3)
		near := func(e signal.Event, level float64) bool {
			return math.Abs(e.Readings[0].Mean/level-1) < 0.01 && len(e.Doubts) == 0
		}
		for how, events := range s.bothWays(signal.Options{Steps: true}) {
			if !slices.EqualFunc(cutsOf(events), want, near) {
				t.Errorf("%s: got %+v, want %v", how, events, want)
			}
		}
		whole := s.events(signal.Options{})
		if len(whole) != 1 || !slices.Contains(whole[0].Doubts, signal.Levels) {
			t.Errorf("%v without steps: got %+v, want one cut with several levels", want, whole)
		}
	}
}

func TestADipNeitherSplitsNorHidesAStep(t *testing.T) {
	for _, dip := range []part{{6, 7, -300}, {6.3, 6.9, -200}} {
		samples := shaped(14, boxes(part{2, 5, 250}, part{5, 8, 480}, part{8, 11, 700}, dip))
		events := recording{rate: 1000, channels: 1, frames: samples}.events(signal.Options{Steps: true})
		near := func(e signal.Event, level float64) bool {
			return math.Abs(e.Readings[0].Mean/level-1) < 0.01 && e.Steps == 3
		}
		if !slices.EqualFunc(events, []float64{250, 480, 700}, near) {
			t.Errorf("dip %v: got %+v", dip, events)
		}
	}
}

func TestPecksLieInCutsThatAreFlagged(t *testing.T) {
	const pecks = 20
	peck := func(t float64) float64 {
		return box(t, 3, 3+pecks, (5+t/2)*max(0, math.Sin(2*math.Pi*t)+0.3)*20)
	}
	r := recording{rate: 1000, channels: 1, frames: noisy(pecks+6, 0, peck)}
	for how, events := range r.bothWays(signal.Options{}) {
		for i := range pecks {
			top := int64(3250 + 1000*i)
			holds := func(e signal.Event) bool {
				return e.Whole.From < top && top < e.Whole.To && slices.Contains(e.Doubts, signal.Unsteady)
			}
			if !slices.ContainsFunc(cutsOf(events), holds) {
				t.Errorf("%s: peck %d lies in no flagged cut", how, i)
			}
		}
	}
}

func TestAPositionIsNoForce(t *testing.T) {
	s := newScene(3, 500)
	s.cut(plain)
	s.idle(3)
	r := recording{rate: s.rate, channels: 4}
	for i := range len(s.frames) / 3 {
		travel := min(max(float64(i)/s.rate-1, 0), s.cuts[0].end)
		r.frames = append(r.frames, s.frames[3*i:3*i+3]...)
		r.frames = append(r.frames, 20*travel)
	}
	for how, events := range r.bothWays(signal.Options{}) {
		if found := s.compare(events); found != (faults{}) || len(events[0].Doubts) > 0 {
			t.Errorf("%s: got %+v", how, events)
		}
	}
}

func TestAnIgnoredChannelMakesNoCut(t *testing.T) {
	r := recording{rate: 1000, channels: 2}
	power := shaped(10, boxes(part{3, 7, 300}))
	for i, force := range shaped(10, boxes()) {
		r.frames = append(r.frames, force, power[i])
	}
	if events := r.events(signal.Options{}); len(events) != 1 {
		t.Errorf("with both channels: got %+v, want one event", events)
	}
	if events := r.events(signal.Options{Ignore: []int{1}}); len(events) > 0 {
		t.Errorf("got %+v, want nothing", events)
	}
}

func TestAGapLeavesOneFlaggedCut(t *testing.T) {
	for _, gap := range [][2]float64{{4.5, 5}, {2.5, 5}, {6, 8.5}, {6, 30}} {
		lose := func(t, sample float64) float64 {
			if t >= gap[0] && t < gap[1] {
				return math.NaN()
			}
			return sample
		}
		r := recording{rate: 1000, channels: 1, frames: changed(shaped(35, boxes(part{3, 8, 300})), lose)}
		for how, events := range r.bothWays(signal.Options{}) {
			if len(events) != 1 || !slices.Equal(events[0].Doubts, []signal.Doubt{signal.Gap}) {
				t.Errorf("gap %v, %s: got %+v, want one cut with a gap", gap, how, events)
			} else if mean := events[0].Readings[0].Mean; math.Abs(mean-300) > 3 {
				t.Errorf("gap %v, %s: mean %g, want 300", gap, how, mean)
			}
		}
	}
}

func TestGapInACutIsReported(t *testing.T) {
	samples := shaped(8, boxes(part{2, 6, 300}))
	bins := signal.NewBins(1000, 1)
	bins.Add(0, samples[:3500])
	bins.Add(4000, samples[4000:])
	cuts := bins.Cuts()
	if len(cuts) != 1 {
		t.Fatalf("found %d cuts, want 1", len(cuts))
	}
	if r := bins.Measure(cuts[0])[0]; r.Complete || math.Abs(r.Mean-300) > 3 {
		t.Errorf("got %+v, want an incomplete cut of 300", r)
	}
}

func TestAWindowThatAPersonChose(t *testing.T) {
	offset := func(_, sample float64) float64 { return sample + 50 }
	samples := changed(shaped(14, boxes(part{3, 7, 100}, part{7, 11, 300})), offset)
	bins := recording{rate: 1000, channels: 1, frames: samples}.bins()
	light := signal.Span{From: 4000, To: 6000}
	across := signal.Span{From: 5000, To: 9000}
	for _, c := range []struct {
		name   string
		cut    signal.Cut
		want   float64
		doubts []signal.Doubt
	}{
		{"the light part", bins.Around(light, signal.Options{}), 100, nil},
		{"across the step", bins.Around(across, signal.Options{}), 200, []signal.Doubt{signal.Unsteady}},
		{"with no zeros", signal.Cut{Whole: light, Steady: light}, 150, []signal.Doubt{signal.NoZero}},
	} {
		e := bins.Event(c.cut, signal.Options{})
		if math.Abs(e.Readings[0].Mean-c.want) > 1 || !slices.Equal(e.Doubts, c.doubts) {
			t.Errorf("%s: got %+v, want %g and %v", c.name, e, c.want, c.doubts)
		}
	}
}

func TestWatcherIsBusyFromEntryUntilTheCutIsGiven(t *testing.T) {
	samples := shaped(12, boxes(part{3, 7, 300}))
	watcher := signal.NewWatcher(1000, 1, signal.Options{})
	given := false
	for at := 0; at < len(samples); at += 50 {
		given = len(watcher.Add(int64(at), samples[at:at+50])) > 0 || given
		want := at >= 3000 && !given
		isEntering := at >= 3000 && at < 3600
		if watcher.Busy() != want && !isEntering {
			t.Fatalf("at %d ms: busy is %t", at, watcher.Busy())
		}
	}
	if !given {
		t.Error("the cut was not given")
	}
}

func TestALongCutIsGivenPromptly(t *testing.T) {
	t.Parallel()
	s := newScene(4, 50)
	s.drift = 0
	load := s.cuttingLoad(800)
	s.glide(500, load, 1, 1)
	s.idle(2)
	watcher := signal.NewWatcher(s.rate, 3, signal.Options{})
	var given []signal.Event
	for at := 0; at < len(s.frames); at += 3 {
		given = append(given, watcher.Add(int64(at/3), s.frames[at:at+3])...)
	}
	if len(given) != 1 || math.Abs(given[0].Readings[0].Mean/load[0]-1) > 0.01 || len(given[0].Doubts) > 0 {
		t.Errorf("two seconds after its end: got %+v, want a sound cut of %g", given, load[0])
	}
}
