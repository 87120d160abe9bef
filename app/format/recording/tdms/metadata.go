package tdms

import (
	"encoding/binary"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
)

// What the first number of an object's raw data index may be, besides the index's length.
const (
	indexAsBefore = 0
	indexNoData   = 0xFFFFFFFF
	indexDAQmx    = 0x1269
	indexDigital  = 0x126A
)

// Limits that no real file comes near. They keep a damaged one from taking all memory.
const (
	mostObjects  = 16 * reader.MaxChannels
	mostBuffers  = 256
	widestBuffer = 1 << 16 // bytes of a row
)

// object is the file, a group or a channel.
type object struct {
	path    string
	numbers map[string]float64 // its properties, by name
	texts   map[string]string

	layout layout
	active bool // it has data in the current segment

	pieces []piece
	count  int64 // of the values in all its pieces
}

// pathSeparator stands between the names in /'group'/'channel'.
const pathSeparator = "'/'"

// name returns the last part of the object's path.
func (o *object) name() string {
	name := strings.TrimPrefix(strings.TrimSuffix(o.path, "'"), "/'")
	if i := strings.LastIndex(name, pathSeparator); i >= 0 {
		name = name[i+len(pathSeparator):]
	}
	return strings.ToValidUTF8(strings.ReplaceAll(name, "''", "'"), "?")
}

// groupPath returns the path of a channel's group.
func (o *object) groupPath() string { return o.path[:strings.LastIndex(o.path, pathSeparator)+1] }

// step returns the seconds between a channel's values, or 0.
func (o *object) step() float64 { return o.numbers["wf_increment"] }

// layout is an object's share of each chunk of a segment.
type layout struct {
	kind   dataType
	values int64
	bytes  int64

	// DAQmx data are rows of raw buffers.
	daqmx  bool
	buffer int     // which of the buffers holds the object
	offset int64   // where in a row of it
	widths []int64 // the bytes of a row of each buffer
}

// cursor reads metadata. Once it has failed it gives zeros.
type cursor struct {
	rest   []byte
	order  binary.ByteOrder
	failed bool
}

// require fails the cursor unless a condition holds.
func (c *cursor) require(condition bool) {
	if !condition {
		c.failed = true
	}
}

func (c *cursor) take(n int64) []byte {
	c.require(n <= int64(len(c.rest)))
	if c.failed {
		return make([]byte, typeTime.size()) // the longest value
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) uint32() uint32 { return c.order.Uint32(c.take(4)) }
func (c *cursor) text() string   { return string(c.take(int64(c.uint32()))) }

// count reads a 64-bit count, which no real file takes past its size limit.
func (c *cursor) count() int64 {
	n := c.order.Uint64(c.take(8))
	c.require(n <= reader.MaxBytes)
	return int64(min(n, reader.MaxBytes))
}

// readMetadata reads a segment's list of objects.
func (x *index) readMetadata(c *cursor) {
	for n := c.uint32(); n > 0 && !c.failed; n-- {
		o := x.object(c.text())
		c.require(len(x.objects) <= mostObjects)
		if !slices.Contains(x.current, o) {
			x.current = append(x.current, o)
		}

		rawIndex := c.uint32()
		o.active = rawIndex != indexNoData
		if o.active && rawIndex != indexAsBefore {
			o.layout = readLayout(c, rawIndex)
		}
		o.readProperties(c)
	}
}

func (o *object) readProperties(c *cursor) {
	for n := c.uint32(); n > 0 && !c.failed; n-- {
		name := c.text()
		kind := dataType(c.uint32())
		if kind == typeString {
			o.texts[name] = c.text()
			continue
		}
		c.require(kind.size() > 0)
		value := c.take(kind.size())
		if decode := kind.decoder(c.order); decode != nil {
			o.numbers[name] = decode(value)
		}
	}
}

func readLayout(c *cursor, rawIndex uint32) layout {
	l := layout{kind: dataType(c.uint32())}
	c.uint32() // the dimension, always 1
	l.values = c.count()

	switch {
	case rawIndex == indexDAQmx, rawIndex == indexDigital:
		l.readDAQmx(c, rawIndex == indexDigital)
	case l.kind == typeString:
		l.bytes = c.count()
	default:
		c.require(l.kind.size() > 0)
		l.bytes = l.values * l.kind.size()
	}
	return l
}

// readDAQmx reads the scalers and the buffers of a DAQmx index. A digital line, or
// a channel of several scalers, gets no type and so is not read.
func (l *layout) readDAQmx(c *cursor, digital bool) {
	// A scaler ends with its format and the number of its scale.
	const analogTail, digitalTail = 8, 5

	l.daqmx = true
	l.kind = typeNone
	scalers := c.uint32()
	for i := uint32(0); i < scalers && !c.failed; i++ {
		kind := daqmxTypes[c.uint32()]
		l.buffer = int(c.uint32())
		l.offset = int64(c.uint32())
		if digital {
			c.take(digitalTail)
			continue
		}
		c.take(analogTail)
		if scalers == 1 {
			l.kind = kind
		}
	}

	for n := c.uint32(); n > 0 && !c.failed; n-- {
		width := int64(c.uint32())
		l.widths = append(l.widths, width)
		c.require(len(l.widths) <= mostBuffers && width <= widestBuffer)
	}
	c.require(l.buffer < len(l.widths))
	if !c.failed && l.kind != typeNone {
		c.require(l.offset+l.kind.size() <= l.widths[l.buffer])
	}
}
