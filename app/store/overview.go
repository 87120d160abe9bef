package store

import (
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"cutlab/app/trace"
	"cutlab/models/signal"
)

// The overview is a pyramid of the lowest and highest reading in buckets of
// 16, 64, 256 … frames. It is stored in tiles beside the samples, so drawing a
// trace reads about as many buckets as it has pixels, however long the recording.
const (
	pyramidLevels = 10
	tileBuckets   = 128
	cachedTiles   = 512
)

func bucketFrames(level int) int64 { return 16 << (2 * level) }

type tileKey struct {
	level  int
	number int64
}

type tile struct {
	ranges           []trace.Range // [bucket][channel]
	version, written int           // they differ while the disk is behind
}

func (r *Recording) newTile() *tile {
	return &tile{ranges: slices.Repeat([]trace.Range{trace.NoRange}, tileBuckets*len(r.Channels))}
}

// summarise takes readings into every level of the pyramid.
func (r *Recording) summarise(first int64, readings []float64) {
	n := len(r.Channels)
	extremes := make([]trace.Range, n)
	var keys [pyramidLevels]tileKey
	var tiles [pyramidLevels]*tile
	for len(readings) > 0 {
		take := min(int(bucketFrames(0)-first%bucketFrames(0)), len(readings)/n)
		for c := range extremes {
			extremes[c] = trace.NoRange
			for i := c; i < take*n; i += n {
				extremes[c].Join(trace.Range{Low: float32(readings[i]), High: float32(readings[i])})
			}
		}
		for level := range pyramidLevels {
			bucket := first / bucketFrames(level)
			if key := (tileKey{level, bucket / tileBuckets}); tiles[level] == nil || key != keys[level] {
				if r.tiles[key] == nil {
					r.tiles[key] = r.newTile()
				}
				keys[level], tiles[level] = key, r.tiles[key]
				tiles[level].version++
			}
			for c, e := range extremes {
				tiles[level].ranges[int(bucket%tileBuckets)*n+c].Join(e)
			}
		}
		first, readings = first+int64(take), readings[take*n:]
	}
}

// storedTile is a tile as one Flush found it.
type storedTile struct {
	tileKey
	version  int
	extremes []byte
}

func (r *Recording) changedTiles() (changed []storedTile) {
	for key, t := range r.tiles {
		if t.version != t.written {
			b := make([]byte, 0, 8*len(t.ranges))
			for _, e := range t.ranges {
				b = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(b, math.Float32bits(e.Low)), math.Float32bits(e.High))
			}
			changed = append(changed, storedTile{key, t.version, b})
		}
	}
	return changed
}

func (r *Recording) writeTiles(tx *sql.Tx, tiles []storedTile) error {
	for _, t := range tiles {
		if _, err := tx.Exec("INSERT INTO tiles VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET extremes = excluded.extremes",
			r.ID, t.level, t.number, t.extremes); err != nil {
			return err
		}
	}
	return nil
}

func (r *Recording) markWritten(tiles []storedTile) {
	for _, t := range tiles {
		r.tiles[t.tileKey].written = t.version
	}
	r.evict()
}

// evict keeps memory flat. It spares the tiles that are not on disk yet, and
// the last few of each level, which Append adds to and a live view draws.
func (r *Recording) evict() {
	if len(r.tiles) <= cachedTiles {
		return
	}
	for key, t := range r.tiles {
		if t.version == t.written && key.number+20 < r.extent.End/bucketFrames(key.level)/tileBuckets {
			delete(r.tiles, key)
		}
	}
}

func (r *Recording) tile(key tileKey) (*tile, error) {
	r.mu.Lock()
	t := r.tiles[key]
	r.mu.Unlock()
	if t != nil {
		return t, nil
	}
	var b []byte
	err := r.file.db.QueryRow("SELECT extremes FROM tiles WHERE recording = ? AND level = ? AND number = ?", r.ID, key.level, key.number).Scan(&b)
	if err != nil && !errors.Is(err, sql.ErrNoRows) { // a tile inside a gap has no row
		return nil, r.file.damaged(err)
	}
	t = r.newTile()
	for i := range min(len(t.ranges), len(b)/8) {
		t.ranges[i] = trace.Range{Low: math.Float32frombits(binary.LittleEndian.Uint32(b[8*i:])), High: math.Float32frombits(binary.LittleEndian.Uint32(b[8*i+4:]))}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.evict(); r.tiles[key] == nil {
		r.tiles[key] = t
	}
	return r.tiles[key], nil
}

// Envelope divides a span into columns and fills ranges, laid out as
// [column][channel], with the extremes in each. No sample is passed over, so a
// spike shows at every zoom. With fewer frames than columns, each frame lands
// in the column where it starts.
func (r *Recording) Envelope(span signal.Span, ranges []trace.Range) error {
	n := len(r.Channels)
	columns := int64(len(ranges) / n)
	for i := range ranges {
		ranges[i] = trace.NoRange
	}
	if columns == 0 || span.Len() == 0 {
		return nil
	}
	column := func(frame int64) int { return n * int(max(0, frame-span.From)*columns/span.Len()) }
	level := -1
	for level+1 < pyramidLevels && bucketFrames(level+1) <= span.Len()/columns {
		level++
	}
	if level < 0 {
		return r.Scan(context.Background(), span, func(first int64, readings []float64) error {
			for i, v := range readings {
				ranges[column(first+int64(i/n))+i%n].Join(trace.Range{Low: float32(v), High: float32(v)})
			}
			return nil
		})
	}
	size, end := bucketFrames(level), min(span.To, r.Extent().End)
	for bucket := max(0, span.From) / size; bucket*size < end; {
		number := bucket / tileBuckets
		t, err := r.tile(tileKey{level, number})
		if err != nil {
			return err
		}
		r.mu.Lock()
		for ; bucket/tileBuckets == number && bucket*size < end; bucket++ {
			into := ranges[column(bucket*size):]
			for c, e := range t.ranges[int(bucket%tileBuckets)*n:][:n] {
				into[c].Join(e)
			}
		}
		r.mu.Unlock()
	}
	return nil
}
