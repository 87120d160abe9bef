package importer

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// Use says what one channel of the recordings is.
type Use struct {
	Channel   string
	Component study.Component // empty if it is not a force
	Inverted  bool
}

// Uses proposes a use for each channel name in the traces. Fz, Fy and Fx are
// taken as the dynamometer's Pz, Py and Px, and a force that is negative in
// every cut is inverted.
func Uses(traces []*Trace) (uses []Use) {
	axes := map[string]study.Component{"fz": study.Pz, "fy": study.Py, "fx": study.Px}
	for _, t := range traces {
		for _, c := range t.Channels {
			if slices.ContainsFunc(uses, func(u Use) bool { return u.Channel == c.Name }) {
				continue
			}
			use := Use{Channel: c.Name, Component: axes[fold(c.Name)]}
			if component, ok := lookUp(c.Name).component(); ok {
				use.Component = component
			}
			if slices.ContainsFunc(uses, func(u Use) bool { return u.Component == use.Component }) {
				use.Component = ""
			}
			use.Inverted = use.Component != "" && negative(traces, c.Name)
			uses = append(uses, use)
		}
	}
	return uses
}

func negative(traces []*Trace, channel string) (found bool) {
	for _, t := range traces {
		c := slices.IndexFunc(t.Channels, func(c recording.Channel) bool { return c.Name == channel })
		cuts := t.Cuts
		if len(cuts) == 0 {
			cuts = []signal.Measured{t.PlainMeans()}
		}
		for _, cut := range cuts {
			if c >= 0 && cut.Readings[c].Mean >= 0 {
				return false
			}
			found = found || c >= 0
		}
	}
	return found
}

// Batch is recordings on their way into a study.
type Batch struct {
	Traces  []*Trace
	Uses    []Use
	Newtons bool // the values are N and N·m, whatever their files call them
	Entries []Entry
}

// Entry is a cut of a batch and the run it goes to.
type Entry struct {
	Trace *Trace
	Cut   signal.Measured
	Plain bool // the file has no cut; this is its plain means
	Run   int  // ID; 0 leaves the cut out
}

// NewBatch lists the traces' cuts, with no run yet.
func NewBatch(traces []*Trace) *Batch {
	b := &Batch{Traces: traces, Uses: Uses(traces)}
	for _, t := range traces {
		for _, cut := range t.Cuts {
			b.Entries = append(b.Entries, Entry{Trace: t, Cut: cut})
		}
		if len(t.Cuts) == 0 {
			b.Entries = append(b.Entries, Entry{Trace: t, Cut: t.PlainMeans(), Plain: true})
		}
	}
	return b
}

// Assign gives components to the channels named, and to no others.
func (b *Batch) Assign(pairs []Assignment) error {
	for i := range b.Uses {
		b.Uses[i].Component = ""
	}
	for _, pair := range pairs {
		c, isComponent := pair.Role.component()
		i := slices.IndexFunc(b.Uses, func(u Use) bool { return strings.EqualFold(u.Channel, pair.Column) })
		if isComponent && i < 0 {
			return i18n.Errorf("no recording has a channel “%s”", pair.Column)
		} else if isComponent {
			b.Uses[i].Component = c
		}
	}
	return nil
}

// Warnings says how the recordings were taken, and what was left out.
func (b *Batch) Warnings() (warnings []string) {
	var taken []string
	for _, u := range b.Uses {
		if u.Component != "" && u.Inverted {
			taken = append(taken, string(u.Component)+" = −"+u.Channel)
		} else if u.Component != "" {
			taken = append(taken, string(u.Component)+" = "+u.Channel)
		}
	}
	for _, t := range b.Traces {
		if warnings = slices.Concat(warnings, t.Warnings, t.NoCuts()); b.Info(t).Instrument != "" {
			warnings = append(warnings, i18n.T("%s is not in newtons, so its cuts stay readings until they are calibrated; if they are newtons after all, import with --newtons.", filepath.Base(t.Path)))
		}
	}
	left := 0
	for _, e := range b.Entries {
		if e.Run == 0 && !e.Plain {
			left++
		}
	}
	if left > 0 {
		warnings = append(warnings, i18n.T("Cuts that found no run, and stay in their recordings: %d.", left))
	}
	switch {
	case len(b.Traces) == 0:
		return nil
	case len(taken) == 0:
		return append(warnings, i18n.T("No channel is known to be a force, so no cut is entered; assign them with --map Pz=CHANNEL."))
	}
	return append(warnings, i18n.T("The channels are taken as %s; --map changes that.", strings.Join(taken, ", ")))
}

// AssignInOrder gives the cuts to the runs that lack cuts, in order, at most
// perRun to each; 0 is as many as each lacks. Plain means go in only if asked.
func (b *Batch) AssignInOrder(plan *study.Plan, perRun int, plain bool) {
	var places []int
	for at, run := range plan.Runs() {
		lacking := max(0, at.Series.Repeats-run.Done())
		places = append(places, slices.Repeat([]int{run.ID}, min(lacking, cmp.Or(perRun, lacking)))...)
	}
	for i := range b.Entries {
		if b.Entries[i].Run = 0; len(places) > 0 && (plain || !b.Entries[i].Plain) {
			b.Entries[i].Run, places = places[0], places[1:]
		}
	}
}

// Info returns how a trace will be stored. Channels in a unit of force become
// newtons; if any force is in another unit, the trace needs a calibration.
func (b *Batch) Info(t *Trace) study.RecordingInfo {
	info := study.RecordingInfo{Name: filepath.Base(t.Path), Rate: t.Rate, Origin: study.Imported, Coded: t.Coded, Started: time.Now()}
	if t.Simulated {
		info.Origin = study.Simulated
	}
	if stat, err := os.Stat(t.Path); err == nil {
		info.Started = stat.ModTime()
	}
	for _, c := range t.Channels {
		channel := study.Channel{Name: c.Name, Unit: c.Unit, Scale: 1}
		i := slices.IndexFunc(b.Uses, func(u Use) bool { return u.Channel == c.Name })
		if use := b.Uses[i]; use.Component != "" && !slices.Contains(info.Components(), use.Component) {
			channel.Component = use.Component
			scale, isForce := Role(use.Component).scale(c.Unit)
			named := lookUp(c.Name) != "" || strings.HasPrefix(fold(c.Name), "f")
			if isForce && (c.Unit != "" || named) {
				channel.Scale = scale
			} else if !b.Newtons {
				info.Instrument = t.Format + " (" + cmp.Or(c.Unit, "?") + ")"
			}
			if use.Inverted {
				channel.Scale *= -1
			}
		}
		info.Channels = append(info.Channels, channel)
	}
	return info
}

// Preview returns an entry's values as they will be stored.
func (b *Batch) Preview(e Entry) study.Cut {
	info := b.Info(e.Trace)
	cut := study.Cut{Instrument: info.Instrument, Values: study.Values{}}
	for i, c := range info.Channels {
		if c.Component != "" && e.Cut.Readings[i].N > 0 {
			cut.Values[c.Component], cut.Unit = c.Scale*e.Cut.Readings[i].Mean, c.Unit
		}
	}
	return cut
}

// copier is the recording.Sink that stores a recording.
type copier struct{ *store.Recording }

func (copier) Begin(recording.Header) error { return nil }

func (c copier) Frames(first int64, frames []float64) error {
	if c.Append(first, frames); c.Backlog() {
		return c.Flush()
	}
	return nil
}

// Store copies the recordings into the study and enters their cuts, after
// first applying prepare, all in one edit. On an error nothing is added.
func (b *Batch) Store(ctx context.Context, s *store.Study, prepare func(*study.Data) error, progress func(share float64)) (err error) {
	stored := map[*Trace]*store.Recording{}
	defer func() {
		for _, r := range stored {
			if err != nil {
				err = errors.Join(err, r.Discard())
			}
		}
	}()
	for i, t := range b.Traces {
		r, err := s.NewRecording(b.Info(t))
		if err != nil {
			return err
		}
		stored[t] = r
		options := t.options
		options.Progress = func(share float64) { progress((float64(i) + share) / float64(len(b.Traces))) }
		if _, err := recording.Read(ctx, t.Path, options, copier{r}); err != nil {
			return err
		}
		if len(t.Cuts) > 0 {
			zero := make([]float64, len(r.Channels))
			for c, reading := range t.Cuts[0].Readings {
				zero[c] = reading.Zero * r.Channels[c].Scale
			}
			r.SetZero(zero)
		}
		if err := r.Flush(); err != nil {
			return err
		}
	}
	measured := make([]signal.Measured, len(b.Entries))
	for i, e := range b.Entries {
		if measured[i], err = stored[e.Trace].Measure(ctx, e.Cut.Cut); err != nil {
			return err
		}
	}
	return s.Edit(func(d *study.Data) error {
		if err := prepare(d); err != nil {
			return err
		}
		for i, e := range b.Entries {
			if e.Run == 0 || len(stored[e.Trace].Components()) == 0 {
				continue
			}
			if _, err := d.Plan.AddCut(e.Run, d.NewCut(stored[e.Trace].ID, stored[e.Trace].RecordingInfo, measured[i])); err != nil {
				return err
			}
		}
		return nil
	})
}
