package store

import (
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"slices"

	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// chunkBytes is the size past which a chunk takes no more samples. A close zoom reads a whole chunk.
const chunkBytes = 128 << 10

// The sizes of a stored sample.
const (
	codeBytes  = 4 // int32
	floatBytes = 8 // float64
)

// chunk is consecutive frames, little-endian, as they are stored.
type chunk struct {
	first, frames int64
	samples       []byte
	sealed        bool // a Flush has taken it
}

func (c chunk) end() int64 { return c.first + c.frames }

// takes reports whether frames from first on can be added to the chunk.
func (c chunk) takes(first int64) bool {
	return !c.sealed && c.end() == first && len(c.samples) < chunkBytes
}

func (r *Recording) frameBytes() int {
	if r.Coded {
		return codeBytes * len(r.Channels)
	}
	return floatBytes * len(r.Channels)
}

// queue adds raw frames to those that wait for Flush.
func (r *Recording) queue(first int64, samples []float64) {
	if len(r.pending) == 0 || !r.pending[len(r.pending)-1].takes(first) {
		r.pending = append(r.pending, chunk{first: first})
	}
	last := &r.pending[len(r.pending)-1]
	for _, v := range samples {
		if r.Coded {
			last.samples = binary.LittleEndian.AppendUint32(last.samples, uint32(int32(v)))
		} else {
			last.samples = binary.LittleEndian.AppendUint64(last.samples, math.Float64bits(v))
		}
	}
	last.frames = int64(len(last.samples) / r.frameBytes())
}

// decode appends stored samples to raw ones.
func (r *Recording) decode(samples []float64, stored []byte) []float64 {
	if r.Coded {
		for b := range slices.Chunk(stored, codeBytes) {
			samples = append(samples, float64(int32(binary.LittleEndian.Uint32(b))))
		}
		return samples
	}
	for b := range slices.Chunk(stored, floatBytes) {
		samples = append(samples, math.Float64frombits(binary.LittleEndian.Uint64(b)))
	}
	return samples
}

func (r *Recording) writeChunks(tx *sql.Tx, chunks []chunk) error {
	for _, c := range chunks {
		sum := crc32.ChecksumIEEE(c.samples)
		_, err := tx.Exec("INSERT INTO chunks VALUES (?, ?, ?, ?, ?)", r.ID, c.first, c.frames, sum, c.samples)
		if err != nil {
			return err
		}
	}
	return nil
}

// chunkAt returns the first chunk that ends after a frame, or sql.ErrNoRows.
func (r *Recording) chunkAt(frame int64) (chunk, error) {
	waiting, unsaved := r.pendingAt(frame)
	if unsaved && waiting.first <= frame {
		return waiting, nil
	}
	saved, err := r.savedAt(frame)
	if errors.Is(err, sql.ErrNoRows) && unsaved {
		return waiting, nil
	}
	return saved, err
}

// pendingAt is chunkAt among the chunks that wait for Flush.
func (r *Recording) pendingAt(frame int64) (chunk, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, c := range r.pending {
		if c.end() > frame {
			return c, true
		}
	}
	return chunk{}, false
}

// savedAt is chunkAt among the chunks on disk. Each is a query of its own, so a
// long read never holds up a recorder.
func (r *Recording) savedAt(frame int64) (chunk, error) {
	const query = `SELECT first, frames, crc, samples FROM chunks
		WHERE recording = ?1 AND first + frames > ?2
		AND first >= coalesce((SELECT max(first) FROM chunks WHERE recording = ?1 AND first <= ?2), 0)
		ORDER BY first LIMIT 1`
	var c chunk
	var sum uint32
	err := r.file.db.QueryRow(query, r.ID, frame).Scan(&c.first, &c.frames, &sum, &c.samples)
	if err != nil {
		return c, err
	}
	if crc32.ChecksumIEEE(c.samples) != sum || int64(len(c.samples)/r.frameBytes()) != c.frames {
		seconds := i18n.Fixed(float64(c.first)/r.Rate, 2)
		return c, i18n.Errorf("recording %d: the samples at %s s fail their checksum", r.ID, seconds)
	}
	return c, nil
}

// Scan calls visit with the readings in a span, in order, a stretch of
// consecutive frames at a time. The slice is reused between calls.
func (r *Recording) Scan(
	ctx context.Context, span signal.Span, visit func(first int64, readings []float64) error,
) error {
	var readings []float64
	frameBytes := int64(r.frameBytes())
	for at := max(0, span.From); at < span.To; {
		if err := ctx.Err(); err != nil {
			return err
		}
		c, err := r.chunkAt(at)
		if errors.Is(err, sql.ErrNoRows) || err == nil && c.first >= span.To {
			return nil
		}
		if err != nil {
			return r.file.damaged(err)
		}

		from := max(at, c.first)
		to := min(span.To, c.end())
		readings = r.decode(readings[:0], c.samples[(from-c.first)*frameBytes:(to-c.first)*frameBytes])
		r.Convert(readings)
		if err := visit(from, readings); err != nil {
			return err
		}
		at = to
	}
	return nil
}
