package recording

import (
	"encoding/binary"
	"io"
	"math"
	"slices"
)

// Flags of a TDMS segment.
const (
	tdmsMetadata    = 0x02
	tdmsNewList     = 0x04
	tdmsRawData     = 0x08
	tdmsInterleaved = 0x20
	tdmsBigEndian   = 0x40
)

// Special values of a raw index, and the type of a string.
const (
	tdmsNoData  = 0xFFFFFFFF
	tdmsDAQmx   = 0x1269
	tdmsDigital = 0x126A
	tdmsString  = 0x20
)

const (
	tdmsLeadIn      = 28
	tdmsMaxMetadata = 64 << 20
	tdmsMaxPieces   = 8 << 20
)

// tdmsSizes gives the bytes of each type of value.
var tdmsSizes = map[uint32]int64{1: 1, 2: 2, 3: 4, 4: 8, 5: 1, 6: 2, 7: 4, 8: 8, 9: 4, 10: 8, 0x19: 4, 0x1A: 8, 0x21: 1, 0x44: 16, 0x08000C: 8, 0x10000D: 16}

// daqmxTypes turns DAQmx's type codes into those of TDMS.
var daqmxTypes = map[uint32]uint32{0: 5, 1: 1, 2: 6, 3: 2, 4: 7, 5: 3, 6: 8, 7: 4, 8: 9, 9: 10}

// tdmsNumber returns the decoder of a numeric type, or nil.
func tdmsNumber(kind uint32, order binary.ByteOrder) func([]byte) float64 {
	switch kind {
	case 1:
		return func(b []byte) float64 { return float64(int8(b[0])) }
	case 2:
		return func(b []byte) float64 { return float64(int16(order.Uint16(b))) }
	case 3:
		return func(b []byte) float64 { return float64(int32(order.Uint32(b))) }
	case 4:
		return func(b []byte) float64 { return float64(int64(order.Uint64(b))) }
	case 5, 0x21:
		return func(b []byte) float64 { return float64(b[0]) }
	case 6:
		return func(b []byte) float64 { return float64(order.Uint16(b)) }
	case 7:
		return func(b []byte) float64 { return float64(order.Uint32(b)) }
	case 8:
		return func(b []byte) float64 { return float64(order.Uint64(b)) }
	case 9, 0x19:
		return func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) }
	case 10, 0x1A:
		return func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) }
	}
	return nil
}

// tdmsObject is the file, a group or a channel.
type tdmsObject struct {
	path    string
	numbers map[string]float64 // properties
	texts   map[string]string
	layout  tdmsLayout
	active  bool // it has data in the current segment
	pieces  []tdmsPiece
	count   int64
}

// tdmsLayout is an object's share of each chunk of a segment.
type tdmsLayout struct {
	kind          uint32
	values, bytes int64
	daqmx         bool
	buffer        int     // DAQmx: which of the buffers holds the object,
	offset        int64   // where in a row of it,
	widths        []int64 // and the row width of each buffer
}

// tdmsPiece is evenly spaced values of one channel.
type tdmsPiece struct {
	offset, stride, count int64
	kind                  uint32
	order                 binary.ByteOrder
}

// cursor reads metadata. After the first read past the end it gives zeros.
type cursor struct {
	b      []byte
	order  binary.ByteOrder
	failed bool
}

func (c *cursor) take(n int64) []byte {
	if c.failed = c.failed || n > int64(len(c.b)); c.failed {
		return make([]byte, 16)
	}
	b := c.b[:n]
	c.b = c.b[n:]
	return b
}

func (c *cursor) u32() uint32  { return c.order.Uint32(c.take(4)) }
func (c *cursor) text() string { return string(c.take(int64(c.u32()))) }

// count reads a 64-bit count, which no real file takes past its size limit.
func (c *cursor) count() int64 {
	n := c.order.Uint64(c.take(8))
	c.failed = c.failed || n > MaxBytes
	return int64(min(n, MaxBytes))
}

// tdmsIndex is where every value of a file lies.
type tdmsIndex struct {
	objects, current []*tdmsObject
	byPath           map[string]*tdmsObject
	pieces           int
	cutOff           bool
}

func (f *file) indexTDMS() (*tdmsIndex, error) {
	x := &tdmsIndex{byPath: map[string]*tdmsObject{}}
	for at := int64(0); at < f.size && !x.cutOff; {
		if err := f.ctx.Err(); err != nil {
			return nil, err
		}
		lead := make([]byte, tdmsLeadIn)
		if _, err := f.ReadAt(lead, at); err != nil || string(lead[:4]) != "TDSm" {
			x.cutOff = true
			break
		}
		flags := binary.LittleEndian.Uint32(lead[4:])
		c := &cursor{order: binary.LittleEndian}
		if flags&tdmsBigEndian != 0 {
			c.order = binary.BigEndian
		}
		at += tdmsLeadIn
		length, metadata := c.order.Uint64(lead[12:]), c.order.Uint64(lead[20:])
		if x.cutOff = length > uint64(f.size-at); x.cutOff {
			length = uint64(f.size - at)
		}
		if metadata > length && x.cutOff {
			break
		} else if metadata > min(length, tdmsMaxMetadata) {
			return nil, f.damagedf("TDMS metadata @%d", at)
		}
		if flags&tdmsMetadata != 0 {
			c.b = make([]byte, metadata)
			if _, err := io.ReadFull(io.NewSectionReader(f, at, int64(metadata)), c.b); err != nil {
				return nil, err
			}
			if x.readMetadata(c, flags); c.failed {
				return nil, f.damagedf("TDMS metadata @%d", at)
			}
		}
		if flags&tdmsRawData != 0 && !x.placeData(at+int64(metadata), at+int64(length), flags, c.order) {
			return nil, f.damagedf("TDMS data @%d", at)
		}
		at += int64(length)
	}
	return x, nil
}

func (x *tdmsIndex) readMetadata(c *cursor, flags uint32) {
	if flags&tdmsNewList != 0 {
		x.current = nil
	}
	for n := c.u32(); n > 0 && !c.failed; n-- {
		path := c.text()
		o := x.byPath[path]
		if o == nil {
			o = &tdmsObject{path: path, numbers: map[string]float64{}, texts: map[string]string{}}
			x.byPath[path], x.objects = o, append(x.objects, o)
		}
		if c.failed = c.failed || len(x.objects) > 16*MaxChannels; !slices.Contains(x.current, o) {
			x.current = append(x.current, o)
		}
		index := c.u32()
		if o.active = index != tdmsNoData; o.active && index != 0 {
			o.layout = readLayout(c, index)
		}
		for n := c.u32(); n > 0 && !c.failed; n-- {
			name, kind := c.text(), c.u32()
			if kind == tdmsString {
				o.texts[name] = c.text()
				continue
			}
			c.failed = c.failed || tdmsSizes[kind] == 0
			if value, decode := c.take(tdmsSizes[kind]), tdmsNumber(kind, c.order); decode != nil {
				o.numbers[name] = decode(value)
			}
		}
	}
}

func readLayout(c *cursor, index uint32) (l tdmsLayout) {
	l.kind = c.u32()
	c.u32() // the dimension, always 1
	l.values = c.count()
	switch {
	case index == tdmsDAQmx || index == tdmsDigital:
		l.daqmx, l.kind = true, 0
		for i, n := uint32(0), c.u32(); i < n && !c.failed; i++ {
			kind, buffer, offset := c.u32(), c.u32(), c.u32()
			if l.buffer, l.offset = int(buffer), int64(offset); index == tdmsDigital {
				c.take(5)
			} else if c.take(8); n == 1 {
				l.kind = daqmxTypes[kind]
			}
		}
		for n := c.u32(); n > 0 && !c.failed; n-- {
			l.widths = append(l.widths, int64(c.u32()))
			c.failed = c.failed || len(l.widths) > 256 || l.widths[len(l.widths)-1] > 1<<16
		}
		c.failed = c.failed || l.buffer >= len(l.widths) || l.kind != 0 && l.offset+tdmsSizes[l.kind] > l.widths[l.buffer]
	case l.kind == tdmsString:
		l.bytes = c.count()
	default:
		l.bytes = l.values * tdmsSizes[l.kind]
		c.failed = c.failed || tdmsSizes[l.kind] == 0
	}
	return l
}

// placeData notes where each channel's whole values lie between two offsets.
func (x *tdmsIndex) placeData(from, to int64, flags uint32, order binary.ByteOrder) bool {
	var objects []*tdmsObject
	var row int64
	for _, o := range x.current {
		if o.active && o.layout.values > 0 {
			objects, row = append(objects, o), row+tdmsSizes[o.layout.kind]
		}
	}
	var chunk, inRow int64
	starts, strides := make([]int64, len(objects)), make([]int64, len(objects))
	for i, o := range objects {
		switch l := o.layout; {
		case l.daqmx:
			chunk = 0
			for buffer, width := range l.widths {
				if buffer == l.buffer {
					starts[i], strides[i] = chunk+l.offset, width
				}
				chunk += width * l.values
			}
		case flags&tdmsInterleaved != 0:
			starts[i], strides[i] = inRow, row
			inRow, chunk = inRow+tdmsSizes[l.kind], chunk+l.bytes
		default:
			starts[i], strides[i] = chunk, tdmsSizes[l.kind]
			chunk += l.bytes
		}
	}
	for ; chunk > 0 && from < to; from += chunk {
		x.cutOff = x.cutOff || to-from < chunk && flags&tdmsInterleaved == 0 && !objects[0].layout.daqmx
		for i, o := range objects {
			room := to - from - starts[i] - tdmsSizes[o.layout.kind]
			if room < 0 || tdmsNumber(o.layout.kind, order) == nil {
				continue
			}
			p := tdmsPiece{from + starts[i], strides[i], min(o.layout.values, room/strides[i]+1), o.layout.kind, order}
			o.count += p.count
			if n := len(o.pieces) - 1; n >= 0 && o.pieces[n].continues(p) {
				o.pieces[n].count += p.count
			} else {
				o.pieces, x.pieces = append(o.pieces, p), x.pieces+1
			}
		}
		if x.pieces > tdmsMaxPieces {
			return false
		}
	}
	return true
}

func (p tdmsPiece) continues(next tdmsPiece) bool {
	return p.offset+p.count*p.stride == next.offset && p.stride == next.stride && p.kind == next.kind && p.order == next.order
}
