package study_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"cutlab/app/study"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// planOf makes a depth series of two cuts to a run from a sketch such as
// "a b | (c) d _ | |". A letter is a cut, which is excluded if it is in
// brackets, and "_" is a free place. A cut's ID is its letter's code.
func planOf(sketch string) *study.Data {
	series := study.Series{Factor: study.Depth, Repeats: 2}
	for i, cuts := range strings.Split(sketch, "|") {
		run := study.Run{ID: i + 1, Levels: study.Levels{study.Depth: float64(i + 1)}}
		for _, word := range strings.Fields(cuts) {
			letter := strings.Trim(word, "()")
			cut := study.Cut{ID: int(letter[0]), Excluded: letter != word}
			if letter != "_" {
				cut.Values = study.Values{study.Pz: 100}
			}
			run.Cuts = append(run.Cuts, cut)
		}
		series.Runs = append(series.Runs, run)
	}
	return &study.Data{Plan: study.Plan{Series: []study.Series{series}, LastID: 1000}}
}

func sketchOf(d *study.Data) string {
	var words []string
	for at, run := range d.Plan.Runs() {
		if at.Number > 1 {
			words = append(words, "|")
		}
		for _, cut := range run.Cuts {
			switch {
			case len(cut.Values) == 0:
				words = append(words, "_")
			case cut.Excluded:
				words = append(words, fmt.Sprintf("(%c)", cut.ID))
			default:
				words = append(words, fmt.Sprintf("%c", cut.ID))
			}
		}
	}
	return strings.Join(words, " ")
}

func TestTemplateHas48Cuts(t *testing.T) {
	d := study.New()
	if done, wanted := d.Tally().Progress(); done != 0 || wanted != 48 || len(d.Plan.Series) != 4 {
		t.Errorf("%d of %d cuts in %d series", done, wanted, len(d.Plan.Series))
	}
}

func TestAMovedCutLeavesItsOldRun(t *testing.T) {
	d := planOf("a b | _ c |")
	_, _, a := d.Plan.Cut('a')
	a.Flags = []study.Flag{study.Short, study.Far}
	ok(t, d.Plan.MoveCut('a', 2))
	_, _, a = d.Plan.Cut('a')
	if got := sketchOf(d); got != "b | a c |" || a.Flagged(study.Far) || !a.Flagged(study.Short) {
		t.Errorf("got %q, with the cut flagged %q", got, a.Flags)
	}
	if err := d.Plan.MoveCut('a', 99); err == nil || sketchOf(d) != "b | a c |" {
		t.Errorf("a move to no run left %q, %v", sketchOf(d), err)
	}
}

func TestShiftCuts(t *testing.T) {
	for _, c := range []struct {
		before string
		cut    int
		shift  study.Shift
		after  string // empty if it is refused
	}{
		{"a b | c d | e", 'b', study.Later, "a | b c | d e"},
		{"a b | c d | e", 'c', study.Later, "a b | _ c | d e"},
		{"a b | c d | e", 'c', study.Earlier, "a b c | d e |"},
		{"a b c | d e |", 'c', study.Later, "a b | c d | e"},
		{"a | b c | d e", 'b', study.Earlier, "a b | c d | e"},
		{"a b | (x) c d | e", 'b', study.Later, "a | b (x) c | d e"},
		{"a b | c (x) d | e", 'c', study.Later, "a b | _ c | (x) d e"},
		{"a b | c | d", 'a', study.Later, "_ a | b c | _ d"},
		{"a b | c d | e f", 'b', study.Later, ""},
		{"a b | c |", 'a', study.Earlier, ""},
	} {
		d := planOf(c.before)
		err := d.Plan.ShiftCuts(c.cut, c.shift)
		if c.after == "" && (err == nil || sketchOf(d) != c.before) {
			t.Errorf("%q, %c by %d: got %q, %v; want a refusal", c.before, c.cut, c.shift, sketchOf(d), err)
		}
		if c.after != "" && (err != nil || sketchOf(d) != c.after) {
			t.Errorf("%q, %c by %d: got %q, %v; want %q", c.before, c.cut, c.shift, sketchOf(d), err, c.after)
		}
	}
}

func TestPlanChangesKeepCuts(t *testing.T) {
	d := study.New()
	ok(t, d.Plan.SetForce(2, 2, study.Pz, new(700.0))) // the third cut at t = 1
	design := study.Design{Factor: study.Depth, Levels: []float64{4, 1}, Fixed: d.Plan.Series[0].Fixed(), Repeats: 2}
	ok(t, d.Plan.SetSeries(0, design))
	run := &d.Plan.Series[0].Runs[1]
	if d.Tally().Done(run) != 1 || run.FreePlace() != 0 || run.Cuts[2].Values[study.Pz] != 700 {
		t.Errorf("run at t = 1: %+v", run)
	}

	runAt := func(depth float64) study.Run {
		cut := study.Cut{Values: study.Values{study.Pz: depth}}
		return study.Run{Levels: study.Levels{study.Depth: depth, study.Feed: 0.2}, Cuts: []study.Cut{cut}}
	}
	ok(t, d.Plan.Merge([]study.Series{{Runs: []study.Run{runAt(4), runAt(9)}}}))
	if d.Tally().Done(&d.Plan.Series[0].Runs[0]) != 1 || len(d.Plan.Series) != 5 || len(d.Plan.Series[4].Runs) != 1 {
		t.Errorf("merged plan: %+v", d.Plan)
	}

	design.Levels = []float64{4, 5}
	if err := d.Plan.SetSeries(0, design); err == nil {
		t.Error("a run with cuts was dropped")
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
	points := []study.Point{
		{Load: 0, Readings: study.Values{study.Pz: 1, study.Py: 5}},
		{Load: 500, Readings: study.Values{study.Pz: 2, study.Py: 5.05}},
	}
	d.SetCalibration(study.Calibration{
		Instrument: "rig",
		Certified:  study.Values{study.Py: 0.004},
		Points:     map[study.Component][]study.Point{study.Pz: points},
	})
	if got := d.Forces()[id]; math.Abs(got[study.Pz]-1000)+math.Abs(got[study.Py]-300) > 1e-9 {
		t.Errorf("forces %v, want 1000 and 300", got)
	}
}

func TestOneRuleSaysWhetherACutCounts(t *testing.T) {
	reading := func(instrument string, pz float64) study.Cut {
		return study.Cut{Instrument: instrument, Values: study.Values{study.Pz: pz}}
	}
	for name, c := range map[string]struct {
		cut           study.Cut
		counts, inLaw bool
	}{
		"typed":                       {reading("", 100), true, true},
		"blank":                       {study.Cut{}, false, false},
		"excluded":                    {study.Cut{Values: study.Values{study.Pz: 100}, Excluded: true}, false, false},
		"negative":                    {reading("", -100), false, false},
		"negative in Pz alone":        {study.Cut{Values: study.Values{study.Pz: -100, study.Py: 40}}, true, false},
		"not calibrated":              {reading("new rig", -1), true, false},
		"positive by its calibration": {reading("reversed rig", -1), true, true},
		"negative by its calibration": {reading("reversed rig", 1), false, false},
	} {
		d := planOf("a |")
		d.SetCalibration(study.Calibration{Instrument: "reversed rig", Certified: study.Values{study.Pz: -0.01}})
		_, err := d.Plan.AddCut(1, c.cut)
		ok(t, err)

		tally := d.Tally()
		done, _ := tally.Progress()
		next, _ := tally.Next(0)
		_, inLaw := tally.Force(c.cut, study.Pz)
		if tally.Counts(c.cut) != c.counts || (done == 2) != c.counts || (next.Number == 2) != c.counts {
			t.Errorf("%s: %d cuts are done, and run %d is next", name, done, next.Number)
		}
		if inLaw != c.inLaw {
			t.Errorf("%s: in the law: %t", name, inLaw)
		}
	}
}

func TestEachCutIsConvertedByItsOwnChannels(t *testing.T) {
	d := study.New()
	d.SetCalibration(study.Calibration{Instrument: "rig", Certified: study.Values{study.Pz: 0.5, study.Py: 0.25}})
	tally := d.Tally()
	alone := tally.Forces(study.Cut{Instrument: "rig", Values: study.Values{study.Pz: 1}})
	both := tally.Forces(study.Cut{Instrument: "rig", Values: study.Values{study.Pz: 1, study.Py: 1}})
	if len(alone) != 1 || both[study.Pz] != 2 || both[study.Py] != 4 {
		t.Errorf("forces %v and %v", alone, both)
	}
}

func TestPointsReplaceACertificate(t *testing.T) {
	c := study.Calibration{Certified: study.Values{study.Pz: 0.5}}
	c.SetPoints(study.Pz, []study.Point{
		{Load: 0, Readings: study.Values{study.Pz: 0}},
		{Load: 100, Readings: study.Values{study.Pz: 25}},
	})
	if sensitivity, _ := c.Sensitivity(study.Pz, study.Pz); math.Abs(sensitivity-0.25) > 1e-12 {
		t.Errorf("the sensitivity is %g, want 0.25", sensitivity)
	}
}

func TestExtraCutsAreNoProgress(t *testing.T) {
	if done, wanted := planOf("a b c d | |").Tally().Progress(); done != 2 || wanted != 6 {
		t.Errorf("%d of %d cuts are made, want 2 of 6", done, wanted)
	}
}
