package text

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"

	"cutlab/app/format/table"
)

const (
	// chunkBytes holds the longest line twice, and with its numbers stays within a core's cache.
	// It is a power of two.
	chunkBytes = 2 * table.MaxLine
	// mostWorkers is as many as one reader of the file can feed.
	mostWorkers = 4
	// chunksPerWorker keeps a worker busy while its last chunk is being used.
	chunksPerWorker = 2
)

// chunk is whole lines of a file, with the numbers of those that are plain rows.
type chunk struct {
	buffer []byte
	size   int   // of the whole lines, at the start of the buffer
	rest   int   // the bytes after them, which begin a line
	err    error // io.EOF for the last chunk

	frames, times []float64
	others        []otherLine
	parsed        chan struct{}
}

// otherLine is a line that is not a plain row.
type otherLine struct {
	text []byte
	rows int // the plain rows before it in its chunk
}

// fill reads the lines that follow the chunk before.
func (c *chunk) fill(in *source, begun []byte) {
	filled := copy(c.buffer, begun)
	n, err := io.ReadFull(in, c.buffer[filled:chunkBytes])
	filled += n
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	c.size = bytes.LastIndexByte(c.buffer[:filled], in.lineEnd) + 1
	c.rest = filled - c.size
	c.err = err
}

// unfinished returns the bytes after the last whole line.
func (c *chunk) unfinished() []byte { return c.buffer[c.size:][:c.rest] }

// isLast reports whether no chunk follows: the text has ended, or a line is too long to end.
func (c *chunk) isLast() bool { return c.err != nil || c.rest > table.MaxLine }

// parse reads the plain rows. It expects each to have the decimals of the first, until many do not.
func (c *chunk) parse(rows *fastRows) {
	const mostMisses = 16

	channels := rows.channels
	frames := c.frames[:0]
	times := c.times[:0]
	c.others = c.others[:0]
	text := (*chunkText)(c.buffer)
	var fixed []fixedColumn
	misses := 0
	for at := 0; at < c.size; {
		filled := len(frames)
		frames = slices.Grow(frames, channels+1)
		frame := frames[filled : filled+channels+1]
		frame[channels] = 0 // the time of a row that has none

		next := 0
		if fixed != nil {
			next = fixedRow(text, at, fixed, frame)
		}
		if next == 0 {
			frame[channels], next = rows.row(c.buffer, at, frame)
			fixed = nil
			misses++
			if next > 0 && misses < mostMisses {
				fixed = rows.fixedColumns(c.buffer[at:next])
			}
		}

		if next > 0 {
			frames = frames[:filled+channels]
			times = append(times, frame[channels])
		} else {
			next = at + bytes.IndexByte(c.buffer[at:c.size], rows.lineEnd) + 1
			c.others = append(c.others, otherLine{c.buffer[at:next], len(times)})
		}
		at = next
	}
	c.frames = frames
	c.times = times
}

// eachChunk reads a text, has its chunks parsed on the other cores, and visits them in order.
// While it waits for one, it parses another itself.
func eachChunk(in *source, rows *fastRows, visit func(*chunk) error) error {
	cores := min(runtime.GOMAXPROCS(0), mostWorkers)
	waiting := make(chan *chunk, cores*chunksPerWorker)
	parse := func(c *chunk) {
		c.parse(rows)
		c.parsed <- struct{}{}
	}
	var workers sync.WaitGroup
	for range cores - 1 {
		workers.Go(func() {
			for c := range waiting {
				parse(c)
			}
		})
	}
	defer workers.Wait()
	defer close(waiting)

	var queue []*chunk // read and not yet visited
	var latest, spare *chunk
	for {
		for len(queue) < cap(waiting) && (latest == nil || !latest.isLast()) {
			c := spare
			spare = nil
			if c == nil {
				c = &chunk{buffer: make([]byte, chunkBytes+padding), parsed: make(chan struct{}, 1)}
			}
			var begun []byte
			if latest != nil {
				begun = latest.unfinished()
			}
			c.fill(in, begun)
			latest = c
			queue = append(queue, c)
			waiting <- c
		}

		first := queue[0]
		first.await(waiting, parse)
		if err := visit(first); err != nil || first.isLast() {
			return err
		}
		queue = append(queue[:0], queue[1:]...)
		spare = first
	}
}

// await returns once the chunk is parsed, and until then parses those that are waiting.
func (c *chunk) await(waiting <-chan *chunk, parse func(*chunk)) {
	for len(c.parsed) == 0 {
		select {
		case <-c.parsed:
			return
		case other := <-waiting:
			parse(other)
		}
	}
	<-c.parsed
}
