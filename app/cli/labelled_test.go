package cli

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

// labelledRecording is a public recording with its right answers, which are model-labelled.
type labelledRecording struct {
	File, Channel string
	Within        float64   // the error allowed, as a share
	Pecks         []float64 // a time in each peck, s
	Cuts          []struct {
		Window [2]float64 // s
		Mean   float64
		// OtherMean is as right as Mean, where the zero after the cut is in doubt.
		OtherMean float64 `json:"mean_less_zero_before"`
	}
}

func TestLabelledRecordings(t *testing.T) {
	content, err := os.ReadFile(public(t, "cuts/labels.json"))
	ok(t, err)
	var recordings []labelledRecording
	ok(t, json.Unmarshal(content, &recordings))

	right := 0
	for _, r := range recordings {
		if t.Run(r.File, r.verify) {
			right++
		}
	}
	t.Logf("%d of %d recordings are right", right, len(recordings))
}

func (r labelledRecording) verify(t *testing.T) {
	cuts := traced(t, public(t, "cuts/"+r.File)).Cuts
	explained := make([]bool, len(cuts))
	cutAt := func(time float64) (int, bool) {
		for i, cut := range cuts {
			if cut.Start <= time && time <= cut.End {
				explained[i] = true
				return i, true
			}
		}
		t.Errorf("no cut at %.1f s", time)
		return 0, false
	}

	for _, time := range r.Pecks {
		cutAt(time)
	}
	for _, want := range r.Cuts {
		at, found := cutAt((want.Window[0] + want.Window[1]) / 2)
		if !found {
			continue
		}
		got := cuts[at].Forces[r.Channel].Mean
		miss := min(math.Abs(got/want.Mean-1), math.Abs(got/want.OtherMean-1))
		isBetween := want.OtherMean != 0 && (got-want.Mean)*(got-want.OtherMean) < 0
		if miss > r.Within && !isBetween {
			t.Errorf("the cut at %.1f s has %g, want %g", cuts[at].Start, got, want.Mean)
		}
	}
	if at := slices.Index(explained, false); at >= 0 {
		t.Errorf("there is no cut at %.1f s, but one was found", cuts[at].Start)
	}
}
