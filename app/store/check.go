package store

import (
	"context"
	"errors"

	"cutlab/app/i18n"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// Check verifies what opening the study has not: the file's structure, the checksum of
// every sample, tile and picture, and that no cut's recording has vanished.
func (s *Study) Check(ctx context.Context) error {
	var verdict string
	err := s.patiently(ctx, func() error { return s.db.QueryRowContext(ctx, "PRAGMA quick_check(1)").Scan(&verdict) })
	if err != nil {
		return s.damaged(err)
	}
	if verdict != "ok" {
		return s.damaged(errors.New(verdict))
	}

	s.lastRead.Store(nil)
	for _, r := range s.Recordings() {
		if err := r.checkSamples(ctx); err != nil {
			return err
		}
		if err := r.checkTiles(ctx); err != nil {
			return err
		}
	}
	for _, name := range pictureNames(s.Data()) {
		if _, err := s.Attachment(name); err != nil {
			return err
		}
	}
	for at, run := range s.Data().Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Window != nil && !s.accountsFor(cut.Window.Recording) {
				return s.damaged(i18n.Errorf("the recording of a cut of run %d is missing", at.Number))
			}
		}
	}
	return nil
}

// accountsFor reports whether a recording is in the study, or is known to have been removed.
func (s *Study) accountsFor(id int64) bool {
	if s.version == 1 {
		return s.Recording(id) != nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return id <= s.lastID
}

func (r *Recording) checkSamples(ctx context.Context) error {
	extent := r.Extent()
	var count int64
	err := r.scanRaw(ctx, signal.Span{To: extent.End}, r.patientReader(ctx), func(_ int64, samples []float64) error {
		count += int64(len(samples) / len(r.Channels))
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

func (r *Recording) checkTiles(ctx context.Context) error {
	if r.Saved() < r.Extent().Samples { // they are still being written
		return nil
	}
	checked := map[trace.TileKey]bool{}
	frame, more := r.nextFrame(0)
	for more && ctx.Err() == nil {
		keys := trace.TilesAt(frame)[firstStoredLevel:]
		for _, key := range keys {
			if checked[key] {
				continue
			}
			checked[key] = true
			if _, err := r.readTile(key); err != nil {
				return err
			}
		}
		frame, more = r.nextFrame(keys[0].Span().To)
	}
	return ctx.Err()
}
