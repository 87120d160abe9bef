package store

import (
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"hash/crc32"

	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// chunkSamples is the most samples in a new chunk. A close zoom unpacks a whole chunk.
const chunkSamples = 16 << 10

// chunk is consecutive raw frames.
type chunk struct {
	recording     int64
	first, frames int64
	samples       []float64
	sealed        bool // a Flush has taken it
}

func (c chunk) end() int64 { return c.first + c.frames }

// chunkRow is a chunk as it is stored.
type chunkRow struct {
	first, frames int64
	sum           int64
	samples       []byte
}

// checksum returns the CRC-32 of a row: of the numbers that say where it belongs, and of its content.
func checksum(content []byte, place ...int64) int64 {
	var head []byte
	for _, n := range place {
		head = binary.LittleEndian.AppendUint64(head, uint64(n))
	}
	return int64(crc32.Update(crc32.ChecksumIEEE(head), crc32.IEEETable, content))
}

func (r *Recording) packChunk(c chunk) chunkRow {
	packed := pack(c.samples, len(r.Channels))
	return chunkRow{first: c.first, frames: c.frames, sum: checksum(packed, r.ID, c.first, c.frames), samples: packed}
}

// unpackChunk verifies a row, and returns its samples.
func (r *Recording) unpackChunk(row chunkRow) (chunk, error) {
	c := chunk{recording: r.ID, first: row.first, frames: row.frames}
	sound := false
	if r.file.version == 1 {
		c.samples = unpackVersion1(row.samples, r.Coded)
		sound = checksum(row.samples) == row.sum && int64(len(c.samples)) == c.frames*int64(len(r.Channels))
	} else if checksum(row.samples, r.ID, c.first, c.frames) == row.sum {
		c.samples, sound = unpack(row.samples, c.frames, len(r.Channels))
	}
	if !sound {
		return c, i18n.Errorf("recording %d: the samples at %s s fail their checksum", r.ID, r.seconds(c.first))
	}
	return c, nil
}

func (r *Recording) seconds(frame int64) string { return i18n.Fixed(float64(frame)/r.Rate, 2) }

// queue adds raw frames to those that wait for Flush.
func (r *Recording) queue(first int64, samples []float64) {
	channels := len(r.Channels)
	mostFrames := int64(chunkSamples / channels)
	takes := func(c chunk) bool { return !c.sealed && c.end() == first && c.frames < mostFrames }
	for len(samples) >= channels {
		if len(r.pending) == 0 || !takes(r.pending[len(r.pending)-1]) {
			r.pending = append(r.pending, chunk{first: first})
		}
		last := &r.pending[len(r.pending)-1]
		frames := min(mostFrames-last.frames, int64(len(samples)/channels))
		count := int(frames) * channels
		last.samples = append(last.samples, samples[:count]...)
		last.frames += frames
		first += frames
		samples = samples[count:]
	}
}

func (r *Recording) writeChunks(tx *sql.Tx, rows []chunkRow) error {
	for _, c := range rows {
		_, err := tx.Exec("INSERT INTO chunks VALUES (?, ?, ?, ?, ?)", r.ID, c.first, c.frames, c.sum, c.samples)
		if err != nil {
			return err
		}
	}
	return nil
}

// chunkAt returns the chunk that holds a frame, which the recording has.
func (r *Recording) chunkAt(frame int64) (chunk, error) {
	if waiting, unsaved := r.pendingAt(frame); unsaved {
		return waiting, nil
	}
	last := r.file.lastRead.Load()
	if last != nil && last.recording == r.ID && last.first <= frame && frame < last.end() {
		return *last, nil
	}
	saved, err := r.savedAt(frame)
	if err == nil {
		r.file.lastRead.Store(&saved)
	}
	return saved, err
}

// pendingAt is chunkAt among the chunks that wait for Flush.
func (r *Recording) pendingAt(frame int64) (chunk, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, c := range r.pending {
		if c.first <= frame && frame < c.end() {
			return c, true
		}
	}
	return chunk{}, false
}

// savedAt is chunkAt among the chunks on disk. Each is a query of its own, so a
// long read never holds up a recorder.
func (r *Recording) savedAt(frame int64) (chunk, error) {
	const query = `SELECT first, frames, crc, samples FROM chunks
		WHERE recording = ? AND first <= ? ORDER BY first DESC LIMIT 1`
	var row chunkRow
	err := r.file.db.QueryRow(query, r.ID, frame).Scan(&row.first, &row.frames, &row.sum, &row.samples)
	elsewhere := frame < row.first || frame >= row.first+row.frames
	if errors.Is(err, sql.ErrNoRows) || err == nil && elsewhere {
		return chunk{}, i18n.Errorf("recording %d: the samples at %s s are missing", r.ID, r.seconds(frame))
	}
	if err != nil {
		return chunk{}, err
	}
	return r.unpackChunk(row)
}

// visitor takes a stretch of consecutive frames. The slice is reused between calls.
type visitor = func(first int64, frames []float64) error

// Scan calls visit with the readings in a span, in order, a stretch of
// consecutive frames at a time. The slice is reused between calls.
func (r *Recording) Scan(ctx context.Context, span signal.Span, visit visitor) error {
	return r.scanRaw(ctx, span, r.patientReader(ctx), r.converting(visit))
}

// scanAtOnce is Scan for drawing: it does not wait for a lock on the file.
func (r *Recording) scanAtOnce(span signal.Span, visit visitor) error {
	return r.scanRaw(context.Background(), span, r.chunkAt, r.converting(visit))
}

// patientReader returns a chunkAt that waits for a lock on the file.
func (r *Recording) patientReader(ctx context.Context) func(int64) (chunk, error) {
	return func(frame int64) (c chunk, err error) {
		err = r.file.patiently(ctx, func() error {
			c, err = r.chunkAt(frame)
			return err
		})
		return c, err
	}
}

// converting returns a visitor of raw frames that passes them on as readings.
func (r *Recording) converting(visit visitor) visitor {
	var readings []float64
	return func(first int64, samples []float64) error {
		readings = append(readings[:0], samples...)
		r.Convert(readings)
		return visit(first, readings)
	}
}

// scanRaw visits raw frames, which must not be changed. The description says which
// frames there are, so a chunk that has gone is an error and never passes for a gap.
func (r *Recording) scanRaw(
	ctx context.Context, span signal.Span, read func(frame int64) (chunk, error), visit visitor,
) error {
	channels := int64(len(r.Channels))
	for at := max(0, span.From); ; {
		if err := ctx.Err(); err != nil {
			return err
		}
		next, more := r.nextFrame(at)
		if !more || next >= span.To {
			return nil
		}
		c, err := read(next)
		if err != nil {
			return r.file.damaged(err)
		}

		at = min(span.To, c.end())
		if err := visit(next, c.samples[(next-c.first)*channels:(at-c.first)*channels]); err != nil {
			return err
		}
	}
}
