package store

import (
	"context"
	"database/sql"
	"slices"

	"cutlab/app/study"
	"cutlab/models/signal"
)

// Discard removes a recording from the file for good. Its cuts keep their values.
func (r *Recording) Discard() error {
	s := r.file
	if err := s.transact(r.erase); err != nil {
		return err
	}
	r.mu.Lock()
	r.progress = progress{} // whoever is still reading it finds no samples
	r.pending = nil
	r.mu.Unlock()

	s.mu.Lock()
	defer s.mu.Unlock()
	s.recordings = slices.DeleteFunc(s.recordings, func(other *Recording) bool { return other == r })
	s.revision++
	return nil
}

func (r *Recording) erase(tx *sql.Tx) error {
	_, err := tx.Exec("DELETE FROM chunks WHERE recording = ?; DELETE FROM tiles WHERE recording = ?", r.ID, r.ID)
	if err != nil {
		return err
	}
	return writeDescription(tx, r.ID, []byte(removedText), []byte(removedText))
}

// abandoned reports whether the recording is of an import that is unfinished, or was killed or undone.
func (r *Recording) abandoned(d *study.Data) bool {
	return r.isImport && !slices.Contains(d.Imports, r.ID) && len(windowsIn(d, r.ID)) == 0
}

// eraseAbandoned frees the room of imports that can no longer be finished or redone.
// If it fails they stay hidden, and the next Open tries again.
func (s *Study) eraseAbandoned() {
	s.mu.Lock()
	all := slices.Clone(s.recordings)
	s.mu.Unlock()
	for _, r := range all {
		if r.abandoned(s.Data()) && !s.Locked() {
			_ = r.Discard()
		}
	}
}

// windowsIn returns the windows of the plan's cuts that lie in a recording.
func windowsIn(d *study.Data, recordingID int64) (windows []signal.Cut) {
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			if cut.Window != nil && cut.Window.Recording == recordingID {
				windows = append(windows, cut.Window.Cut)
			}
		}
	}
	return windows
}

// Usage is what a recording takes and gives.
type Usage struct {
	*Recording
	Bytes int64 // of its samples and its overview
	Cuts  int   // in the plan
}

// Usages lists the recordings, oldest first. It reads much of the file.
func (s *Study) Usages(ctx context.Context) (usages []Usage, err error) {
	const query = `SELECT (SELECT coalesce(sum(length(samples)), 0) FROM chunks WHERE recording = ?1)
		+ (SELECT coalesce(sum(length(extremes)), 0) FROM tiles WHERE recording = ?1)`
	for _, r := range s.Recordings() {
		usage := Usage{Recording: r, Cuts: len(windowsIn(s.Data(), r.ID))}
		err := s.patiently(ctx, func() error { return s.db.QueryRowContext(ctx, query, r.ID).Scan(&usage.Bytes) })
		if err != nil {
			return nil, s.damaged(err)
		}
		usages = append(usages, usage)
	}
	return usages, nil
}
