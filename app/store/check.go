package store

import (
	"context"
	"errors"

	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// Check verifies the file's structure, every sample's checksum, and that each
// picture and each cut's recording is there.
func (s *Study) Check(ctx context.Context) error {
	var verdict string
	if err := s.db.QueryRowContext(ctx, "PRAGMA quick_check(1)").Scan(&verdict); err != nil {
		return s.damaged(err)
	}
	if verdict != "ok" {
		return s.damaged(errors.New(verdict))
	}
	for _, r := range s.Recordings() {
		if err := r.check(ctx); err != nil {
			return err
		}
	}
	for _, model := range s.Data().Models {
		if model.Picture.Attachment == "" {
			continue
		}
		if _, err := s.Attachment(model.Picture.Attachment); err != nil {
			return err
		}
	}
	for at, run := range s.Data().Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Window != nil && s.Recording(cut.Window.Recording) == nil {
				return s.damaged(i18n.Errorf("the recording of a cut of run %d is missing", at.Number))
			}
		}
	}
	return nil
}

// check reads every sample of the recording.
func (r *Recording) check(ctx context.Context) error {
	extent := r.Extent()
	var count int64
	err := r.Scan(ctx, signal.Span{To: extent.End}, func(_ int64, readings []float64) error {
		count += int64(len(readings) / len(r.Channels))
		return nil
	})
	if err != nil {
		return err
	}
	if count != extent.Samples {
		return r.file.damaged(i18n.Errorf("recording %d has %d of its %d samples", r.ID, count, extent.Samples))
	}
	return nil
}
