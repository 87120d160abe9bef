package store

import (
	"database/sql"
	"encoding/json"
	"errors"
	"slices"
	"sync"

	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// mostUnsaved is the samples, 16 MB at most, that may wait for Flush before the feeder should call it.
const mostUnsaved = 2 << 20

// Recording is raw samples in a study. Samples are only ever appended.
//
// Append works in memory and Flush writes to disk, so whoever feeds a recording
// does not wait for the disk. Readers see both.
type Recording struct {
	study.RecordingInfo
	ID int64

	file     *Study
	pyramid  *trace.Pyramid
	flushing sync.Mutex
	mu       sync.Mutex // guards what follows; never held across disk time
	extent   study.Extent
	saved    int64
	pending  []chunk
}

// NewRecording starts a recording.
func (s *Study) NewRecording(info study.RecordingInfo) (*Recording, error) {
	info = s.Data().StartingNow(info)
	r := &Recording{RecordingInfo: info, file: s}
	r.pyramid = trace.NewPyramid(len(info.Channels), 0, r.readTile)
	text, err := json.Marshal(info)
	if err != nil {
		return nil, err
	}
	err = s.transact(func(tx *sql.Tx) error {
		const insert = "INSERT INTO recordings (info, state) VALUES (?, '{}') RETURNING id"
		return tx.QueryRow(insert, string(text)).Scan(&r.ID)
	})
	if err != nil {
		return nil, err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.recordings = append(s.recordings, r)
	s.revision++
	return r, nil
}

// Discard removes a recording whose import did not finish.
func (r *Recording) Discard() error {
	s := r.file
	s.mu.Lock()
	s.recordings = slices.DeleteFunc(s.recordings, func(other *Recording) bool { return other == r })
	s.revision++
	s.mu.Unlock()
	return s.transact(func(tx *sql.Tx) error {
		_, err := tx.Exec(`DELETE FROM chunks WHERE recording = ?;
			DELETE FROM tiles WHERE recording = ?;
			DELETE FROM recordings WHERE id = ?`, r.ID, r.ID, r.ID)
		return err
	})
}

func (s *Study) readRecordings() error {
	rows, err := s.db.Query("SELECT id, info, state FROM recordings ORDER BY id")
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		r := &Recording{file: s}
		var info, extent []byte
		if err := rows.Scan(&r.ID, &info, &extent); err != nil {
			return err
		}
		err := errors.Join(json.Unmarshal(info, &r.RecordingInfo), json.Unmarshal(extent, &r.extent))
		if err != nil {
			return err
		}
		if n := len(r.Channels); n == 0 || n > study.MaxChannels || !(r.Rate > 0) || r.extent.End < 0 {
			return errors.New("recordings: " + string(info))
		}
		r.saved = r.extent.Samples
		r.pyramid = trace.NewPyramid(len(r.Channels), r.extent.End, r.readTile)
		s.recordings = append(s.recordings, r)
	}
	return rows.Err()
}

// Recordings returns the study's recordings, oldest first.
func (s *Study) Recordings() []*Recording {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.recordings)
}

// Recording returns the recording with an ID, or nil.
func (s *Study) Recording(id int64) *Recording {
	for _, r := range s.Recordings() {
		if r.ID == id {
			return r
		}
	}
	return nil
}

// Extent returns how far the recording has come, on disk or not. It always has
// a zero for each channel.
func (r *Recording) Extent() study.Extent {
	r.mu.Lock()
	defer r.mu.Unlock()
	e := r.extent
	if len(e.Zero) != len(r.Channels) {
		e.Zero = make([]float64, len(r.Channels))
	}
	return e
}

// SetZero sets the unloaded readings that traces are drawn from.
func (r *Recording) SetZero(zero []float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.extent.Zero = slices.Clone(zero)
}

// Saved returns the number of samples per channel that are safe on disk.
func (r *Recording) Saved() int64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.saved
}

// Append adds raw frames from frame number first on, and returns them as
// readings. Frames skipped since the last call are a gap.
func (r *Recording) Append(first int64, samples []float64) []float64 {
	readings := slices.Clone(samples)
	r.Convert(readings)
	frames := int64(len(samples) / len(r.Channels))
	r.mu.Lock()
	defer r.mu.Unlock()
	if frames == 0 {
		return nil
	}
	if first > r.extent.End {
		r.extent.Gaps = append(r.extent.Gaps, signal.Span{From: r.extent.End, To: first})
	}
	r.extent.End = first + frames
	r.extent.Samples += frames
	r.queue(first, samples)
	r.pyramid.Add(first, readings)
	return readings
}

// Backlog reports whether so much waits for Flush that the feeder should call it.
func (r *Recording) Backlog() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	unsaved := (r.extent.Samples - r.saved) * int64(len(r.Channels))
	return unsaved > mostUnsaved || r.pyramid.Crowded()
}

// Flush puts all that was appended on disk, in one transaction.
func (r *Recording) Flush() error {
	r.flushing.Lock()
	defer r.flushing.Unlock()
	r.mu.Lock()
	for i := range r.pending {
		r.pending[i].sealed = true
	}
	chunks := slices.Clone(r.pending)
	tiles := r.pyramid.Unsaved()
	extent := r.extent
	r.mu.Unlock()

	text, err := json.Marshal(extent)
	if err != nil {
		return err
	}
	err = r.file.transact(func(tx *sql.Tx) error {
		if err := r.writeChunks(tx, chunks); err != nil {
			return err
		}
		if err := r.writeTiles(tx, tiles); err != nil {
			return err
		}
		_, err := tx.Exec("UPDATE recordings SET state = ? WHERE id = ?", string(text), r.ID)
		return err
	})
	if err != nil {
		return err
	}

	r.pyramid.MarkSaved(tiles)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.pending = slices.Clone(r.pending[len(chunks):])
	r.saved = extent.Samples
	return nil
}

// Info returns what was fixed when the recording started.
func (r *Recording) Info() study.RecordingInfo { return r.RecordingInfo }
