package tdms

import (
	"encoding/binary"
	"fmt"

	"cutlab/app/format/recording/reader"
)

// A segment starts with its tag and these fields.
const (
	segmentTag       = "TDSm"
	flagsAt          = 4
	lengthAt         = 12 // of the rest of the segment
	metadataLengthAt = 20
	leadInSize       = 28
)

// The flags of a segment.
const (
	hasMetadata = 0x02
	newList     = 0x04 // its objects replace those of the segment before
	hasRawData  = 0x08
	interleaved = 0x20
	bigEndian   = 0x40
)

// Limits that keep a damaged file from taking all memory.
const (
	longestMetadata = 64 << 20
	mostPieces      = 8 << 20
)

// index is where every value of a file lies.
type index struct {
	objects []*object // in the order they first appear
	byPath  map[string]*object
	current []*object // those of the segment in hand
	pieces  int
	cutOff  bool
}

// piece is evenly spaced values of one channel.
type piece struct {
	offset, stride, count int64
	kind                  dataType
	order                 binary.ByteOrder
}

// segment is what a lead-in says.
type segment struct {
	flags uint32
	order binary.ByteOrder
	// The offsets in the file of its metadata, its raw data and its end.
	start, data, end int64
	cutOff           bool
}

func readIndex(f *reader.File) (*index, error) {
	x := &index{byPath: map[string]*object{}}
	for at := int64(0); at < f.Size && !x.cutOff; {
		if err := f.Cancelled(); err != nil {
			return nil, err
		}
		s, err := x.readLeadIn(f, at)
		if err != nil {
			return nil, err
		}
		if s == nil {
			break
		}
		if err := x.readSegment(f, s); err != nil {
			return nil, err
		}
		at = s.end
	}
	return x, nil
}

// readLeadIn returns the segment at an offset, or nil if the file is cut off before its raw data.
func (x *index) readLeadIn(f *reader.File, at int64) (*segment, error) {
	lead := make([]byte, leadInSize)
	_, err := f.ReadAt(lead, at)
	if err != nil || string(lead[:len(segmentTag)]) != segmentTag {
		x.cutOff = true
		return nil, nil
	}

	s := &segment{
		flags: binary.LittleEndian.Uint32(lead[flagsAt:]), // whatever the order of the rest
		order: binary.LittleEndian,
		start: at + leadInSize,
	}
	if s.flags&bigEndian != 0 {
		s.order = binary.BigEndian
	}

	length := s.order.Uint64(lead[lengthAt:])
	metadata := s.order.Uint64(lead[metadataLengthAt:])
	if rest := uint64(f.Size - s.start); length > rest { // the recorder died in this segment
		x.cutOff = true
		s.cutOff = true
		length = rest
		if metadata > length {
			return nil, nil
		}
	}
	if metadata > min(length, longestMetadata) {
		return nil, s.damaged(f, "metadata")
	}
	s.data = s.start + int64(metadata)
	s.end = s.start + int64(length)
	return s, nil
}

func (s *segment) damaged(f *reader.File, part string) error {
	return f.Damaged(fmt.Sprintf("TDMS %s @%d", part, s.start))
}

func (x *index) readSegment(f *reader.File, s *segment) error {
	if s.flags&hasMetadata != 0 {
		metadata := make([]byte, s.data-s.start)
		if _, err := f.ReadAt(metadata, s.start); err != nil {
			return err
		}
		if s.flags&newList != 0 {
			x.current = nil
		}
		c := &cursor{rest: metadata, order: s.order}
		x.readMetadata(c)
		if c.failed {
			return s.damaged(f, "metadata")
		}
	}
	if s.flags&hasRawData != 0 {
		x.placeData(s)
		if x.pieces > mostPieces {
			return s.damaged(f, "data")
		}
	}
	return nil
}

// object returns the object with a path, which it adds if it is new.
func (x *index) object(path string) *object {
	o := x.byPath[path]
	if o == nil {
		o = &object{path: path, numbers: map[string]float64{}, texts: map[string]string{}}
		x.byPath[path] = o
		x.objects = append(x.objects, o)
	}
	return o
}

// slot is where an object's values lie in each chunk of a segment.
type slot struct {
	*object
	start, stride int64
	values        int64
}

// slots returns the places of the objects that have data in a segment, and the size
// of its chunks. Each object has the given share of its values in a chunk.
func (x *index) slots(s *segment, share float64) (slots []slot, chunk int64) {
	var row int64           // the bytes of one value of each
	rows := map[int]int64{} // of each DAQmx buffer
	for _, o := range x.current {
		if !o.active || o.layout.values == 0 {
			continue
		}
		const rounding = 1e-6
		values := int64(float64(o.layout.values)*share + rounding)
		slots = append(slots, slot{object: o, values: values})
		row += o.layout.kind.size()
		rows[o.layout.buffer] = max(rows[o.layout.buffer], values)
	}

	var inRow int64
	for i := range slots {
		at := &slots[i]
		l := at.layout
		switch {
		case l.daqmx: // each object describes all the buffers
			chunk = 0
			for buffer, width := range l.widths {
				if buffer == l.buffer {
					at.start = chunk + l.offset
					at.stride = width
				}
				chunk += width * rows[buffer]
			}
		case s.flags&interleaved != 0:
			at.start = inRow
			at.stride = row
			inRow += l.kind.size()
			chunk += l.bytes
		case l.kind == typeString:
			chunk += l.bytes
		default:
			at.start = chunk
			at.stride = l.kind.size()
			chunk += at.values * at.stride
		}
	}
	return slots, chunk
}

// placeData notes where each channel's whole values lie in a segment.
func (x *index) placeData(s *segment) {
	slots, chunk := x.slots(s, 1)
	if chunk <= 0 {
		return
	}
	inRows := s.flags&interleaved != 0 || slots[0].layout.daqmx

	for from := s.data; from < s.end && x.pieces <= mostPieces; from += chunk {
		// The last chunk of a whole segment may be short, by the same share in every
		// channel. If its size does not fit that, it has been cut off. Rows may end anywhere.
		if rest := s.end - from; rest < chunk && !inRows && !s.cutOff {
			short, size := x.slots(s, float64(rest)/float64(chunk))
			if size == rest {
				slots = short
			} else {
				x.cutOff = true
			}
		}
		for _, at := range slots {
			kind := at.layout.kind
			afterFirst := s.end - from - at.start - kind.size()
			if afterFirst < 0 || at.values == 0 || kind.decoder(s.order) == nil {
				continue
			}
			x.add(at.object, piece{
				offset: from + at.start,
				stride: at.stride,
				count:  min(at.values, afterFirst/at.stride+1),
				kind:   kind,
				order:  s.order,
			})
		}
	}
}

// add gives an object a piece, joined to its last one if it follows on.
func (x *index) add(o *object, p piece) {
	o.count += p.count
	if len(o.pieces) > 0 {
		last := &o.pieces[len(o.pieces)-1]
		alike := last.stride == p.stride && last.kind == p.kind && last.order == p.order
		if alike && last.offset+last.count*last.stride == p.offset {
			last.count += p.count
			return
		}
	}
	o.pieces = append(o.pieces, p)
	x.pieces++
}
