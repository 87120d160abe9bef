package store

import (
	"context"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/signal"
)

// Measure reads a window of the recording.
func (r *Recording) Measure(ctx context.Context, window signal.Cut) (signal.Measured, error) {
	span := window.Whole
	for _, part := range []signal.Span{window.Steady, window.Before, window.After} {
		if part.Len() > 0 {
			span = signal.Span{From: min(span.From, part.From), To: max(span.To, part.To)}
		}
	}
	bins := signal.NewBins(r.Rate, len(r.Channels))
	err := r.Scan(ctx, span, func(first int64, readings []float64) error {
		bins.Add(first, readings)
		return nil
	})
	if err == nil && bins.Stats(0, window.Steady).N == 0 {
		err = i18n.Errorf("that window holds no samples")
	}
	return signal.Measured{Cut: window, Readings: bins.Measure(window)}, err
}

// MoveWindow gives a recorded cut another steady part, and measures it again.
func (s *Study) MoveWindow(ctx context.Context, cutID int, steady signal.Span) error {
	_, _, old := s.Data().Plan.Cut(cutID)
	if old == nil || old.Window == nil || s.Recording(old.Window.Recording) == nil {
		return study.ErrGone()
	}
	r, window := s.Recording(old.Window.Recording), old.Window.Cut
	window.Steady = steady
	window.Whole = signal.Span{From: min(window.Whole.From, steady.From), To: max(window.Whole.To, steady.To)}
	measured, err := r.Measure(ctx, window)
	if err != nil {
		return err
	}
	return s.Edit(func(d *study.Data) error {
		_, _, cut := d.Plan.Cut(cutID)
		if cut == nil {
			return study.ErrGone()
		}
		again := d.NewCut(r.ID, r.RecordingInfo, measured)
		cut.Values, cut.Window, cut.Flags = again.Values, again.Window, again.Flags
		return nil
	})
}

// AddWindow enters a stretch that a person chose as a cut of a run. Its zero
// comes from the idle signal around it, if the detector finds a cut there.
func (s *Study) AddWindow(ctx context.Context, r *Recording, steady signal.Span, runID int) error {
	reach := int64(60 * r.Rate)
	bins := signal.NewBins(r.Rate, len(r.Channels))
	if err := r.Scan(ctx, signal.Span{From: steady.From - reach, To: steady.To + reach}, func(first int64, readings []float64) error {
		bins.Add(first, readings)
		return nil
	}); err != nil {
		return err
	}
	window := signal.Cut{Whole: steady, Steady: steady}
	for _, found := range bins.Cuts(r.Unassigned()...) {
		if found.Whole.From < steady.To && steady.From < found.Whole.To {
			window.Before, window.After = found.Before, found.After
		}
	}
	measured, err := r.Measure(ctx, window)
	if err != nil {
		return err
	}
	return s.Edit(func(d *study.Data) error {
		cut := d.NewCut(r.ID, r.RecordingInfo, measured)
		if len(cut.Values) == 0 {
			return i18n.Errorf("no channel of this recording is assigned to a force")
		}
		_, err := d.Plan.AddCut(runID, cut)
		return err
	})
}
