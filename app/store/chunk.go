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

// chunkBytes is the size past which a chunk takes no more samples.
const chunkBytes = 128 << 10

// chunk is consecutive frames, little-endian, as they are stored.
type chunk struct {
	first, frames int64
	samples       []byte
	sealed        bool // a Flush has taken it
}

func (r *Recording) frameBytes() int {
	if r.Coded {
		return 4 * len(r.Channels)
	}
	return 8 * len(r.Channels)
}

func (r *Recording) queue(first int64, samples []float64) {
	if n := len(r.pending) - 1; n < 0 || r.pending[n].sealed || r.pending[n].first+r.pending[n].frames != first || len(r.pending[n].samples) >= chunkBytes {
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

func (r *Recording) writeChunks(tx *sql.Tx, chunks []chunk) error {
	for _, c := range chunks {
		if _, err := tx.Exec("INSERT INTO chunks VALUES (?, ?, ?, ?, ?)", r.ID, c.first, c.frames, crc32.ChecksumIEEE(c.samples), c.samples); err != nil {
			return err
		}
	}
	return nil
}

// chunkAt returns the first chunk that ends after a frame, or sql.ErrNoRows.
// Each is a query of its own, so a long read never holds up a recorder.
func (r *Recording) chunkAt(frame int64) (chunk, error) {
	after := func(c chunk) bool { return c.first+c.frames > frame }
	r.mu.Lock()
	waiting, unsaved := chunk{}, false
	if i := slices.IndexFunc(r.pending, after); i >= 0 {
		waiting, unsaved = r.pending[i], true
	}
	r.mu.Unlock()
	if unsaved && waiting.first <= frame {
		return waiting, nil
	}
	var c chunk
	var sum uint32
	err := r.file.db.QueryRow(`SELECT first, frames, crc, samples FROM chunks WHERE recording = ?1 AND first + frames > ?2
		AND first >= coalesce((SELECT max(first) FROM chunks WHERE recording = ?1 AND first <= ?2), 0) ORDER BY first LIMIT 1`,
		r.ID, frame).Scan(&c.first, &c.frames, &sum, &c.samples)
	switch {
	case errors.Is(err, sql.ErrNoRows) && unsaved:
		return waiting, nil
	case err != nil:
		return c, err
	case crc32.ChecksumIEEE(c.samples) != sum || int64(len(c.samples)/r.frameBytes()) != c.frames:
		return c, i18n.Errorf("recording %d: the samples at %s s fail their checksum", r.ID, i18n.Fixed(float64(c.first)/r.Rate, 2))
	}
	return c, nil
}

// Scan calls visit with the readings in a span, in order, a stretch of
// consecutive frames at a time. The slice is reused between calls.
func (r *Recording) Scan(ctx context.Context, span signal.Span, visit func(first int64, readings []float64) error) error {
	var readings []float64
	for at := max(0, span.From); at < span.To; {
		if err := ctx.Err(); err != nil {
			return err
		}
		c, err := r.chunkAt(at)
		if errors.Is(err, sql.ErrNoRows) || err == nil && c.first >= span.To {
			return nil
		} else if err != nil {
			return r.file.damaged(err)
		}
		from, to, size := max(at, c.first), min(span.To, c.first+c.frames), int64(r.frameBytes())
		readings = readings[:0]
		for b := c.samples[(from-c.first)*size : (to-c.first)*size]; len(b) > 0; {
			if r.Coded {
				readings, b = append(readings, float64(int32(binary.LittleEndian.Uint32(b)))), b[4:]
			} else {
				readings, b = append(readings, math.Float64frombits(binary.LittleEndian.Uint64(b))), b[8:]
			}
		}
		r.Convert(readings)
		if err := visit(from, readings); err != nil {
			return err
		}
		at = to
	}
	return nil
}

// Check verifies the file's structure, every sample's checksum, and that each
// cut's recording is there.
func (s *Study) Check(ctx context.Context) error {
	var verdict string
	if err := s.db.QueryRowContext(ctx, "PRAGMA quick_check(1)").Scan(&verdict); err != nil {
		return s.damaged(err)
	}
	if verdict != "ok" {
		return s.damaged(errors.New(verdict))
	}
	for _, r := range s.Recordings() {
		extent, count := r.Extent(), int64(0)
		if err := r.Scan(ctx, signal.Span{To: extent.End}, func(_ int64, readings []float64) error {
			count += int64(len(readings) / len(r.Channels))
			return nil
		}); err != nil {
			return err
		}
		if count != extent.Samples {
			return s.damaged(i18n.Errorf("recording %d has %d of its %d samples", r.ID, count, extent.Samples))
		}
	}
	for _, m := range s.Data().Models {
		if m.Picture.Attachment != "" {
			if _, err := s.Attachment(m.Picture.Attachment); err != nil {
				return err
			}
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
