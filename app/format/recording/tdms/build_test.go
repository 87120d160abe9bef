package tdms

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
)

// This file writes TDMS by NI's description of the format. Its numbers are written
// out, so that they check the reader's constants.

// testChannel is a channel's metadata in one segment.
type testChannel struct {
	group      string
	name       string // with none, it is the group itself
	kind       uint32 // 2 is int16, 10 float64; in DAQmx 3 is int16, 5 int32
	values     uint64 // in each chunk; 0 writes that it has no data
	asBefore   bool
	properties properties

	daqmxWidths []uint32 // if set, the channel is DAQmx raw data
	daqmxBuffer uint32
	daqmxOffset uint32
}

// properties are float64, uint32 or string.
type properties map[string]any

// testSegment is a segment, with metadata if it has channels.
type testSegment struct {
	flags    uint32 // 0x04 new list, 0x20 interleaved, 0x40 big-endian
	channels []testChannel
	data     []any // what binary.Append takes
}

// builder writes values in one byte order.
type builder struct {
	bytes []byte
	order binary.ByteOrder
}

func (b *builder) put(values ...any) {
	for _, v := range values {
		if text, ok := v.(string); ok {
			b.put(uint32(len(text)), []byte(text))
			continue
		}
		var err error
		b.bytes, err = binary.Append(b.bytes, b.order, v)
		if err != nil {
			panic(err)
		}
	}
}

func (b *builder) putChannel(c testChannel) {
	b.put(strings.TrimSuffix("/'group"+c.group+"'/'"+c.name+"'", "/''"))
	switch {
	case c.asBefore:
		b.put(uint32(0))
	case c.values == 0:
		b.put(uint32(0xFFFFFFFF))
	case c.daqmxWidths != nil:
		b.put([]uint32{0x1269, 0xFFFFFFFF, 1}, c.values)
		b.put([]uint32{1, c.kind, c.daqmxBuffer, c.daqmxOffset, 0, 0})
		b.put(uint32(len(c.daqmxWidths)), c.daqmxWidths)
	default:
		b.put([]uint32{20, c.kind, 1}, c.values)
	}

	all := properties{"wf_increment": 0.004}
	maps.Copy(all, c.properties)
	b.put(uint32(len(all)))
	for _, name := range slices.Sorted(maps.Keys(all)) {
		kind := uint32(10)
		switch all[name].(type) {
		case string:
			kind = 0x20
		case uint32:
			kind = 7
		}
		b.put(name, kind, all[name])
	}
}

// build returns a file of segments. Its channels are at 250 Hz unless they say otherwise.
func build(segments ...testSegment) string {
	var file []byte
	for _, s := range segments {
		var order binary.ByteOrder = binary.LittleEndian
		if s.flags&0x40 != 0 {
			order = binary.BigEndian
		}

		flags := s.flags | 0x08
		body := &builder{order: order}
		if len(s.channels) > 0 {
			flags |= 0x02
			body.put(uint32(len(s.channels)))
			for _, c := range s.channels {
				body.putChannel(c)
			}
		}
		metadata := len(body.bytes)
		body.put(s.data...)

		lead := &builder{bytes: binary.LittleEndian.AppendUint32([]byte("TDSm"), flags), order: order}
		lead.put(uint32(4713), uint64(len(body.bytes)), uint64(metadata))
		file = slices.Concat(file, lead.bytes, body.bytes)
	}
	return string(file)
}
