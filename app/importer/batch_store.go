package importer

import (
	"context"
	"errors"
	"slices"

	"cutlab/app/format/recording"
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
		err = b.enter(ctx, s, stored, prepare)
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
		r, err := s.NewRecording(b.Info(t))
		if err != nil {
			return err
		}
		stored[t] = r

		options := t.Options
		options.Progress = func(share float64) { progress((float64(i) + share) / float64(len(b.Traces))) }
		if _, err := recording.Read(ctx, t.Path, options, copier{r}); err != nil {
			return err
		}

		if events := t.Events(b.search(t)); len(events) > 0 {
			zero := make([]float64, len(r.Channels))
			for c, reading := range events[0].Readings {
				zero[c] = reading.Zero * r.Channels[c].Scale
			}
			r.SetZero(zero)
		}
		if err := r.Flush(); err != nil {
			return err
		}
	}
	return nil
}

// copier is the recording.Sink that stores a recording.
type copier struct{ recording *store.Recording }

func (copier) Begin(recording.Header) error { return nil }

func (c copier) Frames(first int64, frames []float64) error {
	c.recording.Append(first, frames)
	if c.recording.Backlog() {
		return c.recording.Flush()
	}
	return nil
}

// enter measures the entries in the stored recordings, whose channels are scaled, and enters them.
func (b *Batch) enter(
	ctx context.Context, s *store.Study, stored map[*Trace]*store.Recording, prepare func(*study.Data) error,
) error {
	events := make([]signal.Event, len(b.Entries))
	for i, entry := range b.Entries {
		measured, err := stored[entry.Trace].Measure(ctx, entry.Cut)
		if err != nil {
			return err
		}
		events[i] = entry.Event
		events[i].Measured = measured
	}

	return s.Edit(func(d *study.Data) error {
		if err := prepare(d); err != nil {
			return err
		}
		if err := b.addSeries(&d.Plan); err != nil {
			return err
		}
		for i, entry := range b.Entries {
			r := stored[entry.Trace]
			if entry.Run == 0 || len(r.Components()) == 0 {
				continue
			}
			if _, err := d.Plan.AddCut(b.runID(&d.Plan, entry), d.NewCut(r.ID, r.RecordingInfo, events[i].Measured)); err != nil {
				return err
			}
		}
		return nil
	})
}

// addSeries adds the batch's new series, if it has one, at the end of a plan. If
// the plan has no cuts yet, the series replaces its runs, as a table's do.
func (b *Batch) addSeries(plan *study.Plan) error {
	if b.NewSeries == nil {
		return nil
	}
	if plan.Empty() {
		plan.Series = slices.DeleteFunc(plan.Series, func(s study.Series) bool { return s.Experiment == nil })
	}
	return plan.SetSeries(len(plan.Series), *b.NewSeries)
}

// runID returns the ID of an entry's run, once addSeries has changed the plan.
func (b *Batch) runID(plan *study.Plan, entry Entry) int {
	if b.NewSeries == nil {
		return entry.Run
	}
	added := plan.Series[len(plan.Series)-1]
	return added.Runs[entry.Run-1].ID
}
