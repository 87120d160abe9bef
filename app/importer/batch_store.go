package importer

import (
	"context"
	"errors"
	"slices"

	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/store"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// Store copies the recordings into the study and enters their cuts, after
// first applying prepare, all in one edit. On an error nothing is added.
func (b *Batch) Store(
	ctx context.Context, s *store.Study, prepare func(*study.Data) error, progress func(share float64),
) error {
	stored := map[*Trace]*store.Recording{}
	err := b.copyRecordings(ctx, s, stored, progress)
	if err == nil {
		err = s.Edit(func(d *study.Data) error {
			if err := prepare(d); err != nil {
				return err
			}
			for _, t := range b.Traces {
				d.Imports = append(d.Imports, stored[t].ID)
			}
			return b.enter(d, stored)
		})
	}
	if err == nil {
		return nil
	}
	for _, r := range stored {
		err = errors.Join(err, r.Discard())
	}
	return err
}

// copyRecordings adds each trace to the study and to stored.
func (b *Batch) copyRecordings(
	ctx context.Context, s *store.Study, stored map[*Trace]*store.Recording, progress func(share float64),
) error {
	for i, t := range b.Traces {
		r, err := s.NewImport(b.Info(t))
		if err != nil {
			return err
		}
		stored[t] = r
		if events := t.Events(b.search(t)); len(events) > 0 {
			r.SetZero(zeros(scaled(events[0], r.Channels)))
		}

		options := t.Options
		options.Progress = func(share float64) { progress((float64(i) + share) / float64(len(b.Traces))) }
		if _, err := recording.Read(ctx, t.Path, options, copier{t, r}); err != nil {
			return err
		}
		if err := r.Flush(); err != nil {
			return err
		}
		if r.Extent().Samples < t.Samples {
			return errChanged(t)
		}
	}
	return nil
}

// zeros returns the zero of each channel at an event.
func zeros(event signal.Event) []float64 {
	var zeros []float64
	for _, reading := range event.Readings {
		zeros = append(zeros, reading.Zero)
	}
	return zeros
}

// errChanged says that a file no longer holds the samples in which its cuts were found.
func errChanged(t *Trace) error {
	return i18n.Errorf("%s has changed since it was read; import it again", t.Name())
}

// copier is the recording.Sink that stores a recording.
type copier struct {
	trace     *Trace
	recording *store.Recording
}

func (c copier) Begin(h recording.Header) error {
	if h.Rate != c.trace.Rate || !slices.Equal(h.Channels, c.trace.Channels) {
		return errChanged(c.trace)
	}
	return nil
}

func (c copier) Frames(first int64, frames []float64) error {
	c.recording.Append(first, frames)
	if c.recording.Backlog() {
		return c.recording.Flush()
	}
	return nil
}

// enter puts each entry in its run, or among the events set aside.
func (b *Batch) enter(d *study.Data, stored map[*Trace]*store.Recording) error {
	runID, err := b.addNewSeries(&d.Plan)
	if err != nil {
		return err
	}
	for _, entry := range b.Entries {
		r := stored[entry.Trace]
		cut := d.CutOf(r.ID, r.RecordingInfo, scaled(entry.Event, r.Channels))
		cut.Flags = append(cut.Flags, entry.pass.Flags()...)
		switch {
		case len(cut.Values) == 0: // no channel of its recording is a force
		case entry.Run != 0:
			if _, err := d.Plan.AddCut(runID(entry.Run), cut); err != nil {
				return err
			}
		case entry.Why != "":
			d.AddAside(cut, entry.Why, runID(entry.due))
		case entry.Plain:
		case entry.due == 0:
			d.AddAside(cut, study.NoRun, 0)
		default:
			d.AddAside(cut, study.ByHand, runID(entry.due))
		}
	}
	return nil
}

// addNewSeries adds the series that Place has planned, if any. The function
// returned turns a run's ID in Place's plan into its ID in this one.
func (b *Batch) addNewSeries(plan *study.Plan) (runID func(int) int, err error) {
	var added []int
	if b.newSeries != nil {
		added, err = addSeries(plan, *b.newSeries)
	}
	runID = func(planned int) int {
		if i := slices.Index(b.newRuns, planned); i >= 0 {
			return added[i]
		}
		return planned
	}
	return runID, err
}
