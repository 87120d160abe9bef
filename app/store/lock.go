package store

import (
	"context"
	"errors"
	"time"

	"github.com/mattn/go-sqlite3"
)

// Another program, such as a backup or a virus scanner, may lock the file for a while.
const (
	// attemptTime is how long SQLite waits for it. The one connection is held
	// meanwhile, so this is also the longest that the window can be held up.
	attemptTime = 100 * time.Millisecond
	// patience is how long attempts are made, unless a recording is in progress.
	patience = 30 * time.Second
)

func isBusy(err error) bool {
	e, ok := errors.AsType[sqlite3.Error](err)
	return ok && e.Code == sqlite3.ErrBusy
}

// patiently makes an attempt again for as long as it finds the file locked, within the study's patience.
func (s *Study) patiently(ctx context.Context, attempt func() error) error {
	began := time.Now()
	err := attempt()
	if !isBusy(err) {
		return err
	}

	s.waiting.Add(1)
	defer s.waiting.Add(-1)
	for isBusy(err) && (s.insisting.Load() > 0 || time.Since(began) < s.patience) {
		select {
		case <-time.After(attemptTime):
			err = attempt()
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return err
}

// Waiting reports whether something is waiting for a locked file now.
func (s *Study) Waiting() bool { return s.waiting.Load() > 0 }

// Insist makes the study wait for a locked file without limit, until the function returned is called.
// A recorder does so, because what it gives up on is lost.
func (s *Study) Insist() (relent func()) {
	s.insisting.Add(1)
	return func() { s.insisting.Add(-1) }
}

// Locked reports, within a moment, whether another program keeps the file from being written.
func (s *Study) Locked() bool {
	if s.Waiting() {
		return true
	}
	tx, err := s.db.Begin()
	if err == nil {
		_ = tx.Rollback() // nothing was written
	}
	return isBusy(err)
}

// AwaitUnlock returns when the file is no longer Locked.
func (s *Study) AwaitUnlock(ctx context.Context) error {
	for s.Locked() {
		select {
		case <-time.After(attemptTime):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}
