package trace

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"

	"cutlab/models/signal"
)

// The shape of the pyramid is part of the file format.
const (
	pyramidLevels = 10  // the highest has buckets of nine minutes at 7680 Hz
	tileBuckets   = 128 // in a tile
	rangeBytes    = 8   // two little-endian float32
)

const (
	cachedTiles = 512 // 2 MB for four channels
	liveTiles   = 20  // at the end of each level; more than a live view of any screen draws
)

// bucketFrames returns 16, 64, 256 …
func bucketFrames(level int) int64 { return 16 << (2 * level) }

// Pyramid is the lowest and the highest reading of each channel, in buckets of
// 16, 64, 256 … frames. Drawing a trace reads about as many buckets as it has
// pixels, however long the recording.
//
// The buckets are kept in tiles, which the owner saves and loads. Its methods
// may be called from several goroutines.
type Pyramid struct {
	channels int
	load     func(TileKey) ([]byte, error)

	mu    sync.Mutex // guards what follows; never held across load
	end   int64      // the frame after the last
	tiles map[TileKey]*tile
}

// TileKey names a tile.
type TileKey struct {
	Level  int
	Number int64
}

// Span returns the frames that a tile covers.
func (k TileKey) Span() signal.Span {
	frames := tileBuckets * bucketFrames(k.Level)
	return signal.Span{From: k.Number * frames, To: (k.Number + 1) * frames}
}

// TilesAt returns the tile of each level that covers a frame.
func TilesAt(frame int64) (keys []TileKey) {
	for level := range pyramidLevels {
		keys = append(keys, TileKey{level, frame / bucketFrames(level) / tileBuckets})
	}
	return keys
}

// ExtremesOf makes a tile's Extremes from the readings themselves.
func ExtremesOf(key TileKey, channels int, samples Scanner) ([]byte, error) {
	t := &tile{ranges: slices.Repeat([]Range{NoRange}, tileBuckets*channels)}
	size := bucketFrames(key.Level)
	extremes := make([]Range, channels)
	err := samples(key.Span(), func(first int64, readings []float64) error {
		for len(readings) > 0 {
			frames := min(int(size-first%size), len(readings)/channels)
			findExtremes(extremes, readings[:frames*channels])
			joinAll(t.bucket(first/size, channels), extremes)
			first += int64(frames)
			readings = readings[frames*channels:]
		}
		return nil
	})
	return t.extremes(), err
}

// Tile is a tile as it is saved.
type Tile struct {
	TileKey
	Extremes []byte
	version  int
}

type tile struct {
	ranges         []Range // [bucket][channel]
	version, saved int     // they differ while the disk is behind
}

// NewPyramid returns the pyramid of a recording that ends at a frame. Load
// returns the Extremes of a tile that was saved, or nil for one inside a gap.
func NewPyramid(channels int, end int64, load func(TileKey) ([]byte, error)) *Pyramid {
	return &Pyramid{channels: channels, load: load, end: end, tiles: map[TileKey]*tile{}}
}

// newTile returns a tile with saved extremes, which may be nil.
func (p *Pyramid) newTile(extremes []byte) *tile {
	t := &tile{ranges: slices.Repeat([]Range{NoRange}, tileBuckets*p.channels)}
	for i := range min(len(t.ranges), len(extremes)/rangeBytes) {
		low := binary.LittleEndian.Uint32(extremes[rangeBytes*i:])
		high := binary.LittleEndian.Uint32(extremes[rangeBytes*i+rangeBytes/2:])
		t.ranges[i] = Range{Low: math.Float32frombits(low), High: math.Float32frombits(high)}
	}
	return t
}

func (t *tile) extremes() []byte {
	b := make([]byte, 0, rangeBytes*len(t.ranges))
	for _, r := range t.ranges {
		b = binary.LittleEndian.AppendUint32(b, math.Float32bits(r.Low))
		b = binary.LittleEndian.AppendUint32(b, math.Float32bits(r.High))
	}
	return b
}

// bucket returns each channel's range in a bucket, which is counted over its whole level.
func (t *tile) bucket(number int64, channels int) []Range {
	return t.ranges[int(number%tileBuckets)*channels:][:channels]
}

// Add takes frames of readings, from frame number first on, into every level.
func (p *Pyramid) Add(first int64, readings []float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	extremes := make([]Range, p.channels)
	var inUse [pyramidLevels]struct { // spares a look in the map for each bucket
		number int64
		tile   *tile
	}
	for len(readings) > 0 {
		toBucketEnd := int(bucketFrames(0) - first%bucketFrames(0))
		frames := min(toBucketEnd, len(readings)/p.channels)
		findExtremes(extremes, readings[:frames*p.channels])

		for level := range pyramidLevels {
			bucket := first / bucketFrames(level)
			current := &inUse[level]
			if current.tile == nil || current.number != bucket/tileBuckets {
				current.number = bucket / tileBuckets
				current.tile = p.change(TileKey{level, current.number})
			}
			joinAll(current.tile.bucket(bucket, p.channels), extremes)
		}
		first += int64(frames)
		readings = readings[frames*p.channels:]
	}
	p.end = first
}

// findExtremes fills in the range of each channel of some frames.
func findExtremes(extremes []Range, frames []float64) {
	for c := range extremes {
		extremes[c] = NoRange
		for i := c; i < len(frames); i += len(extremes) {
			extremes[c].Include(frames[i])
		}
	}
}

func joinAll(into, ranges []Range) {
	for c, r := range ranges {
		into[c].Join(r)
	}
}

// change returns a tile that is about to be changed.
func (p *Pyramid) change(key TileKey) *tile {
	if p.tiles[key] == nil {
		p.tiles[key] = p.newTile(nil)
	}
	p.tiles[key].version++
	return p.tiles[key]
}

// Unsaved returns the tiles that have changed since MarkSaved.
func (p *Pyramid) Unsaved() (tiles []Tile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for key, t := range p.tiles {
		if t.version != t.saved {
			tiles = append(tiles, Tile{TileKey: key, Extremes: t.extremes(), version: t.version})
		}
	}
	return tiles
}

// MarkSaved notes that what Unsaved returned is on disk.
func (p *Pyramid) MarkSaved(tiles []Tile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, t := range tiles {
		p.tiles[t.TileKey].saved = t.version
	}
	p.evict()
}

// Crowded reports whether so many tiles are in memory that they should be saved.
func (p *Pyramid) Crowded() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.tiles) > 2*cachedTiles
}

// evict keeps memory flat. It spares the tiles that are not on disk yet, and
// the last few of each level, which Add adds to and a live view draws.
func (p *Pyramid) evict() {
	if len(p.tiles) <= cachedTiles {
		return
	}
	for key, t := range p.tiles {
		last := p.end / bucketFrames(key.Level) / tileBuckets
		if t.version == t.saved && key.Number+liveTiles < last {
			delete(p.tiles, key)
		}
	}
}

// tile returns a tile from memory, or else loads it.
func (p *Pyramid) tile(key TileKey) (*tile, error) {
	p.mu.Lock()
	t := p.tiles[key]
	p.mu.Unlock()
	if t != nil {
		return t, nil
	}
	extremes, err := p.load(key)
	if err != nil {
		return nil, err
	}

	p.mu.Lock()
	defer p.mu.Unlock()
	p.evict()
	if p.tiles[key] == nil {
		p.tiles[key] = p.newTile(extremes)
	}
	return p.tiles[key], nil
}

// Scanner calls visit with the readings in a span, in order.
type Scanner func(span signal.Span, visit func(first int64, readings []float64) error) error

// Envelope divides a span into columns and fills ranges, laid out as
// [column][channel], with the extremes in each. No sample is passed over, so a
// spike shows at every zoom. Columns narrower than a bucket are filled from
// the samples themselves, each in the column where it starts.
func (p *Pyramid) Envelope(span signal.Span, ranges []Range, samples Scanner) error {
	for i := range ranges {
		ranges[i] = NoRange
	}
	columns := int64(len(ranges) / p.channels)
	if columns == 0 || span.Len() == 0 {
		return nil
	}
	columnOf := func(frame int64) []Range {
		column := max(0, frame-span.From) * columns / span.Len()
		return ranges[int(column)*p.channels:][:p.channels]
	}

	level := -1
	for level+1 < pyramidLevels && bucketFrames(level+1) <= span.Len()/columns {
		level++
	}
	if level >= 0 {
		return p.joinBuckets(level, span, columnOf)
	}
	return samples(span, func(first int64, readings []float64) error {
		for frame := range slices.Chunk(readings, p.channels) {
			column := columnOf(first)
			for c, reading := range frame {
				column[c].Include(reading)
			}
			first++
		}
		return nil
	})
}

// joinBuckets joins each of a level's buckets in a span into the column where it starts.
func (p *Pyramid) joinBuckets(level int, span signal.Span, columnOf func(frame int64) []Range) error {
	p.mu.Lock()
	end := min(span.To, p.end)
	p.mu.Unlock()
	size := bucketFrames(level)
	for bucket := max(0, span.From) / size; bucket*size < end; {
		number := bucket / tileBuckets
		t, err := p.tile(TileKey{level, number})
		if err != nil {
			return err
		}
		p.mu.Lock()
		for ; bucket/tileBuckets == number && bucket*size < end; bucket++ {
			joinAll(columnOf(bucket*size), t.bucket(bucket, p.channels))
		}
		p.mu.Unlock()
	}
	return nil
}
