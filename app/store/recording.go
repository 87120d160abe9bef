package store

import (
	"database/sql"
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
	isImport bool
	pyramid  *trace.Pyramid
	flushing sync.Mutex
	mu       sync.Mutex // guards what follows; never held across disk time
	progress progress
	saved    int64
	pending  []chunk
}

// NewRecording starts a recording.
func (s *Study) NewRecording(info study.RecordingInfo) (*Recording, error) {
	return s.add(s.emptyRecording(info))
}

// NewImport starts a recording that belongs to the study only while study.Data.Imports
// lists it. So it comes and goes with its cuts, in one edit, and is never seen in part.
func (s *Study) NewImport(info study.RecordingInfo) (*Recording, error) {
	r := s.emptyRecording(info)
	r.isImport = true
	r.progress.Import = true
	return s.add(r)
}

func (s *Study) emptyRecording(info study.RecordingInfo) *Recording {
	r := &Recording{RecordingInfo: info, file: s}
	r.pyramid = trace.NewPyramid(len(info.Channels), 0, r.readTile)
	return r
}

// add gives a recording its ID and its row.
func (s *Study) add(r *Recording) (*Recording, error) {
	r.RecordingInfo = s.Data().StartingNow(r.RecordingInfo)
	err := s.transact(func(tx *sql.Tx) error {
		if err := tx.QueryRow(lastIDQuery).Scan(&r.ID); err != nil {
			return err
		}
		r.ID++
		return r.describe(tx, r.progress)
	})
	if err != nil {
		return nil, err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.recordings = append(s.recordings, r)
	s.lastID = max(s.lastID, r.ID)
	s.revision++
	return r, nil
}

// Recordings returns the study's recordings, oldest first.
func (s *Study) Recordings() []*Recording {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.recordings), func(r *Recording) bool { return r.abandoned(s.now.data) })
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
	e := r.progress.Extent
	if len(e.Zero) != len(r.Channels) {
		e.Zero = make([]float64, len(r.Channels))
	}
	return e
}

// SetZero sets the unloaded readings that traces are drawn from.
func (r *Recording) SetZero(zero []float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.progress.Zero = slices.Clone(zero)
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
	r.skip(first)
	r.progress.End = first + frames
	r.progress.Samples += frames
	r.queue(first, samples)
	r.pyramid.Add(first, readings)
	return readings
}

// Skip marks the frames from the last one appended up to end as a gap.
func (r *Recording) Skip(end int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.skip(end)
}

func (r *Recording) skip(end int64) {
	if end > r.progress.End {
		r.progress.Gaps = append(r.progress.Gaps, signal.Span{From: r.progress.End, To: end})
		r.progress.End = end
	}
}

// Backlog reports whether so much waits for Flush that the feeder should call it.
func (r *Recording) Backlog() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	unsaved := (r.progress.Samples - r.saved) * int64(len(r.Channels))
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
	now := r.progress
	r.mu.Unlock()

	rows := make([]chunkRow, len(chunks))
	for i, c := range chunks {
		rows[i] = r.packChunk(c)
	}
	err := r.file.transact(func(tx *sql.Tx) error {
		if err := r.writeChunks(tx, rows); err != nil {
			return err
		}
		if err := r.writeTiles(tx, tiles); err != nil {
			return err
		}
		return r.describe(tx, now)
	})
	if err != nil {
		return err
	}

	r.pyramid.MarkSaved(tiles)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.pending = slices.Clone(r.pending[len(chunks):])
	r.saved = now.Samples
	return nil
}

// Info returns what was fixed when the recording started.
func (r *Recording) Info() study.RecordingInfo { return r.RecordingInfo }
