package importer

import (
	"context"
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// Repeat is a trace whose samples have been seen before.
type Repeat struct {
	Trace   *Trace
	Of      string // the name of the first with these samples
	InStudy bool   // that one is in the study, and not among the traces
}

// FindRepeats returns the traces whose samples, under any name, are those of an
// earlier trace, or of a recording that has cuts in the study's plan.
func FindRepeats(ctx context.Context, s *store.Study, traces []*Trace) ([]Repeat, error) {
	held := usedRecordings(s)
	totals := map[*store.Recording][]signal.Stats{}
	var repeats []Repeat
	for i, t := range traces {
		var repeat Repeat
		if first := slices.IndexFunc(traces[:i], t.sameSamples); first >= 0 {
			repeat = Repeat{Trace: t, Of: traces[first].Name()}
		}

		for _, r := range held {
			if len(r.Channels) != len(t.Channels) || r.Extent().Samples != t.Samples {
				continue
			}
			if totals[r] == nil {
				var err error
				totals[r], err = storedTotals(ctx, r)
				if err != nil {
					return nil, err
				}
			}
			if slices.EqualFunc(totals[r], t.Totals, sameTotal) {
				repeat = Repeat{Trace: t, Of: r.Name, InStudy: true}
				break
			}
		}
		if repeat.Trace != nil {
			repeats = append(repeats, repeat)
		}
	}
	return repeats, nil
}

func (t *Trace) sameSamples(other *Trace) bool {
	return slices.Equal(t.Channels, other.Channels) && slices.EqualFunc(t.Totals, other.Totals, sameTotal)
}

// usedRecordings returns the recordings that have a cut in the plan. One whose import was undone has none.
func usedRecordings(s *store.Study) []*store.Recording {
	used := map[int64]bool{}
	for _, run := range s.Data().Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Window != nil {
				used[cut.Window.Recording] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(s.Recordings()), func(r *store.Recording) bool {
		return !used[r.ID] || slices.ContainsFunc(r.Channels, func(c study.Channel) bool { return c.Scale == 0 })
	})
}

// storedTotals summarises each channel of a recording in the units of its file.
func storedTotals(ctx context.Context, r *store.Recording) ([]signal.Stats, error) {
	totals := make([]signal.Stats, len(r.Channels))
	var samples []float64
	err := r.Scan(ctx, signal.Span{To: r.Extent().End}, func(_ int64, readings []float64) error {
		samples = samples[:0]
		for i, reading := range readings {
			channel := r.Channels[i%len(totals)]
			samples = append(samples, (reading-channel.Offset)/channel.Scale)
		}
		for c := range totals {
			totals[c] = totals[c].Merge(signal.Summarise(samples, c, len(totals)))
		}
		return nil
	})
	return totals, err
}

// sameTotal reports whether two channels differ by no more than rounding. No two measurements do.
func sameTotal(a, b signal.Stats) bool {
	const rounding = 1e-7 // of a float32
	tolerance := rounding * max(math.Abs(a.Min), math.Abs(a.Max))
	near := func(x, y float64) bool { return math.Abs(x-y) <= tolerance }
	return a.N == b.N && (a.N == 0 || near(a.Mean, b.Mean) && near(a.Min, b.Min) && near(a.Max, b.Max))
}

// WithoutRepeats returns the traces that are not repeats.
func WithoutRepeats(traces []*Trace, repeats []Repeat) []*Trace {
	return slices.DeleteFunc(slices.Clone(traces), func(t *Trace) bool {
		return slices.ContainsFunc(repeats, func(r Repeat) bool { return r.Trace == t })
	})
}

// String says that the repeat is left out, and why.
func (r Repeat) String() string {
	if r.InStudy {
		return i18n.T("%s is left out: the study has its cuts already, from %s.", r.Trace.Name(), r.Of)
	}
	return i18n.T("%s is left out: it has the same samples as %s.", r.Trace.Name(), r.Of)
}
