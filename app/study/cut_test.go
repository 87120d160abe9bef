package study_test

import (
	"slices"
	"testing"
	"time"

	"cutlab/app/study"
	"cutlab/models/signal"
)

const rate = 100 // Hz

func seconds(from, to float64) signal.Span {
	return signal.Span{From: int64(from * rate), To: int64(to * rate)}
}

func TestFlagsOfARecordedCut(t *testing.T) {
	channels := []study.Channel{{Component: study.Pz, Unit: "N", Low: -9000, High: 9000}}
	info := study.RecordingInfo{Rate: rate, Channels: channels}
	loseZeros := func(e *signal.Event) { e.Cut = signal.Cut{Whole: e.Whole, Steady: e.Steady} }
	for name, c := range map[string]struct {
		spoil func(*signal.Event)
		want  study.Flag
	}{
		"sound":          {func(*signal.Event) {}, ""},
		"samples lost":   {func(e *signal.Event) { e.Readings[0].Complete = false }, study.Broken},
		"no idle signal": {loseZeros, study.NoZero},
		"0.4 s steady":   {func(e *signal.Event) { e.Steady = seconds(3, 3.4) }, study.Short},
		"rising by 12 %": {func(e *signal.Event) { e.Readings[0].Trend = 120 }, study.Unsteady},
		"past the limit": {func(e *signal.Event) { e.Readings[0].Highest = 6100 }, study.Overloaded},
		"past the range": {func(e *signal.Event) { e.Readings[0].Lowest = -9000 }, study.Overloaded},
		"doubted":        {func(e *signal.Event) { e.Doubts = []signal.Doubt{signal.ZeroMoved} }, study.ZeroMoved},
	} {
		event := signal.Event{Measured: signal.Measured{
			Cut: signal.Cut{Before: seconds(0, 1), Whole: seconds(2, 6), Steady: seconds(3, 5), After: seconds(7, 8)},
			Readings: []signal.Reading{
				{Stats: signal.Stats{N: 200, Mean: 1000}, Complete: true, Highest: 1100},
			},
		}}
		c.spoil(&event)
		d := study.New()
		d.Setup.Limits = study.Values{study.Pz: 6000}
		cut := d.CutOf(1, info, event)
		var want []study.Flag
		if c.want != "" {
			want = append(want, c.want)
		}
		if !slices.Equal(cut.Flags, want) || cut.Values[study.Pz] != 1000 {
			t.Errorf("%s: %v, flagged %q", name, cut.Values, cut.Flags)
		}
	}
}

func TestEveryDoubtAndReasonHasWords(t *testing.T) {
	doubts := []signal.Doubt{signal.NoZero, signal.OneZero, signal.ZeroMoved, signal.Levels, signal.Gap}
	for _, doubt := range doubts {
		if study.Flag(doubt).String() == string(doubt) {
			t.Errorf("the doubt %s has no words", doubt)
		}
	}
	for _, reason := range []signal.Reason{signal.Touch, signal.Push, signal.Scrap} {
		if study.Reason(reason).String() == string(reason) {
			t.Errorf("the reason %s has no words", reason)
		}
	}
}

// recorded returns a cut of a recording that lasted some seconds.
func recorded(pz, py, duration float64, flags ...study.Flag) study.Cut {
	return study.Cut{
		Values: study.Values{study.Pz: pz, study.Py: py},
		Window: &study.Window{Recording: 1, Cut: signal.Cut{Whole: seconds(0, duration)}},
		Flags:  flags,
		Made:   time.Unix(0, 0),
	}
}

func TestJudge(t *testing.T) {
	// The runs of the manual's plan, whose cuts give Pz = 2000·t·S^0.75, and Py = 0.4·Pz, for 4 s.
	const firstDepth, deepest, lightestFeed, firstOtherTool = 1, 5, 6, 11
	for name, c := range map[string]struct {
		run   int
		event study.Cut
		want  study.Reason
	}{
		"the cut due":                    {deepest, recorded(1800, 720, 4), ""},
		"the lightest feed":              {lightestFeed, recorded(450, 220, 9), ""},
		"the depth left as it was":       {deepest, recorded(300, 120, 4), ""},
		"five times too deep":            {firstDepth, recorded(1500, 600, 4), ""},
		"a short but full cut":           {deepest, recorded(1800, 720, 1), ""},
		"a long rub":                     {deepest, recorded(20, 8, 4), study.Touch},
		"a brief third of the force":     {deepest, recorded(600, 240, 1), study.Touch},
		"sideways":                       {deepest, recorded(300, 1700, 4), study.Push},
		"weak, and turned by 33°":        {deepest, recorded(420, 600, 4), study.Push},
		"full, and turned by 33°":        {deepest, recorded(1100, 1570, 4), ""},
		"too brief to measure":           {deepest, recorded(1800, 720, 0.4, study.Short), study.Scrap},
		"a pause seen from inside a cut": {deepest, recorded(-1800, -720, 4), study.NoForce},
		"a wrench, with a tool due":      {firstOtherTool, recorded(1700, 500, 3, study.ZeroMoved), study.ToolChange},
		"the same with no tool due":      {firstDepth, recorded(1700, 500, 3, study.ZeroMoved), ""},
		"the new tool's doubtful cut":    {firstOtherTool, recorded(1000, 500, 4, study.ZeroMoved), ""},
		"no run":                         {0, recorded(1800, 720, 4), study.NoRun},
	} {
		d := study.New()
		for runID, pz := range map[int]float64{1: 300, 2: 600, 3: 900} {
			_, err := d.Plan.AddCut(runID, recorded(pz, 0.4*pz, 4))
			ok(t, err)
		}
		if got := d.Judge(c.run, c.event); got != c.want {
			t.Errorf("%s: %q, want %q", name, string(got), string(c.want))
		}
	}
}

func TestAStrayFirstCutDoesNotShutOutTheRealOnes(t *testing.T) {
	d := study.New()
	for _, cut := range []study.Cut{recorded(8, 14, 0.6), recorded(300, 120, 4), recorded(300, 120, 4)} {
		if _, why := d.Enter(1, cut, ""); why != "" {
			t.Errorf("%v was set aside: %s", cut.Values, why)
		}
	}
}

func TestAnEventGoesAsideAndComesBack(t *testing.T) {
	d := study.New()
	trial := d.Draft()
	id, why := trial.Enter(2, recorded(600, 240, 4), study.Push)
	if why != study.Push || trial.Plan.Cuts() != 0 || len(trial.AsideIn(1)) != 1 {
		t.Fatalf("a push left %d cuts and %d events aside", trial.Plan.Cuts(), len(trial.Aside))
	}

	ok(t, trial.Restore(id, trial.FindAside(id).Run))
	if at, _, cut := trial.Plan.Cut(id); cut == nil || at.Number != 2 || len(trial.Aside) != 0 {
		t.Errorf("restored to run %d, with %d events still aside", at.Number, len(trial.Aside))
	}
	if d.Plan.Cuts() != 0 || len(d.Aside) != 0 {
		t.Error("a trial changed the study")
	}

	ok(t, trial.PutAside(id, study.ByHand))
	if trial.Plan.Cuts() != 0 || trial.FindAside(id) == nil {
		t.Error("the cut did not leave the plan")
	}
}

func TestANegativeForceOverloadsToo(t *testing.T) {
	info := study.RecordingInfo{Rate: rate, Channels: []study.Channel{{Component: study.Px}}}
	reading := signal.Reading{Stats: signal.Stats{N: 200, Mean: -2900}, Zero: 500, Lowest: -2600, Highest: -1000}
	d := study.New()
	d.Setup.Limits = study.Values{study.Px: 3000}
	cut := d.CutOf(1, info, signal.Event{Measured: signal.Measured{Readings: []signal.Reading{reading}}})
	if !cut.Flagged(study.Overloaded) {
		t.Errorf("a peak of −3100 N is flagged %q", cut.Flags)
	}
}
