package store

import (
	"context"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// zeroReach is how far, in seconds, the zeros of a stretch that a person chose are looked for.
const zeroReach = 60

// bins summarises a span of the recording.
func (r *Recording) bins(ctx context.Context, span signal.Span) (*signal.Bins, error) {
	bins := signal.NewBins(r.Rate, len(r.Channels))
	err := r.Scan(ctx, span, func(first int64, readings []float64) error {
		bins.Add(first, readings)
		return nil
	})
	return bins, err
}

// MeasureEvent reads a window of the recording, and says what is doubtful in it.
func (r *Recording) MeasureEvent(ctx context.Context, window signal.Cut) (signal.Event, error) {
	bins, err := r.bins(ctx, study.Window{Cut: window}.Extent())
	if err != nil {
		return signal.Event{}, err
	}
	if bins.Stats(0, window.Steady).N == 0 {
		return signal.Event{}, i18n.Errorf("that window holds no samples")
	}
	return bins.Event(window, signal.Options{Ignore: r.Unassigned()}), nil
}

// MoveWindow gives a recorded cut another steady part or other zeros, and measures it again.
func (s *Study) MoveWindow(ctx context.Context, cutID int, window signal.Cut) error {
	_, _, old := s.Data().Plan.Cut(cutID)
	if old == nil || old.Window == nil {
		return study.ErrGone()
	}
	r := s.Recording(old.Window.Recording)
	if r == nil {
		return study.ErrGone()
	}
	earlyEnough := window.Before.Len() == 0 || window.Before.To <= window.Steady.From
	lateEnough := window.After.Len() == 0 || window.After.From >= window.Steady.To
	if !earlyEnough || !lateEnough {
		return i18n.Errorf("the zeros of a cut must lie before and after its steady part")
	}

	window.Whole.From = min(window.Whole.From, window.Steady.From)
	window.Whole.To = max(window.Whole.To, window.Steady.To)
	event, err := r.MeasureEvent(ctx, window)
	if err != nil {
		return err
	}
	return s.Edit(func(d *study.Data) error {
		_, _, cut := d.Plan.Cut(cutID)
		if cut == nil {
			return study.ErrGone()
		}
		again := d.CutOf(r.ID, r.RecordingInfo, event)
		cut.Values = again.Values
		cut.Window = again.Window
		cut.Flags = again.Flags
		return nil
	})
}

// AddWindow enters a stretch that a person chose as a cut of a run. Its zeros
// are the nearest idle signal on each side.
func (s *Study) AddWindow(ctx context.Context, r *Recording, steady signal.Span, runID int) error {
	reach := int64(zeroReach * r.Rate)
	around, err := r.bins(ctx, signal.Span{From: steady.From - reach, To: steady.To + reach})
	if err != nil {
		return err
	}
	event, err := r.MeasureEvent(ctx, around.Around(steady, signal.Options{Ignore: r.Unassigned()}))
	if err != nil {
		return err
	}
	return s.Edit(func(d *study.Data) error {
		cut := d.CutOf(r.ID, r.RecordingInfo, event)
		if len(cut.Values) == 0 {
			return study.ErrNoForces()
		}
		if err := d.Plan.CheckNew(cut); err != nil {
			return err
		}
		_, err := d.Plan.AddCut(runID, cut)
		return err
	})
}
