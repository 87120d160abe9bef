package recording

import (
	"encoding/binary"
	"math"

	"cutlab/app/i18n"
)

// WAV format tags.
const (
	wavPCM        = 1
	wavFloat      = 3
	wavExtensible = 0xFFFE
)

// readWAV reads PCM of 8 to 32 bits, as codes, and floats of 32 and 64 bits.
func (f *file) readWAV() error {
	le := binary.LittleEndian
	var format [40]byte
	for at := int64(12); ; {
		var chunk [8]byte
		if _, err := f.ReadAt(chunk[:], at); err != nil {
			return err
		}
		at += 8
		length := int64(le.Uint32(chunk[4:]))
		switch string(chunk[:4]) {
		case "fmt ":
			if _, err := f.ReadAt(format[:min(length, 40)], at); err != nil {
				return err
			}
		case "data":
			if length > f.size-at || length == 0 && f.size > at { // a recorder that died leaves either
				f.warnCutOff()
				length = f.size - at
			}
			return f.readWAVData(format[:], at, length)
		}
		if at += length + length%2; at > 1<<26 && length == 0 {
			return f.damaged("data")
		}
	}
}

func (f *file) readWAVData(format []byte, offset, length int64) error {
	le := binary.LittleEndian
	tag, channels, align := le.Uint16(format), int(le.Uint16(format[2:])), int(le.Uint16(format[12:]))
	if tag == wavExtensible {
		tag = le.Uint16(format[24:])
	}
	if channels == 0 || align%channels != 0 {
		return f.damaged("fmt")
	}
	size := align / channels
	var decode func([]byte) float64
	switch {
	case tag == wavPCM && size == 1:
		decode = func(b []byte) float64 { return float64(b[0]) - 128 }
	case tag == wavPCM && size == 2:
		decode = func(b []byte) float64 { return float64(int16(le.Uint16(b))) }
	case tag == wavPCM && size == 3:
		decode = func(b []byte) float64 { return float64(int32(int8(b[2]))<<16 | int32(le.Uint16(b))) }
	case tag == wavPCM && size == 4:
		decode = func(b []byte) float64 { return float64(int32(le.Uint32(b))) }
	case tag == wavFloat && size == 4:
		decode = func(b []byte) float64 { return float64(math.Float32frombits(le.Uint32(b))) }
	case tag == wavFloat && size == 8:
		decode = func(b []byte) float64 { return math.Float64frombits(le.Uint64(b)) }
	default:
		return i18n.Errorf("%s is a compressed or unusual WAV (format %d); save it as PCM", f.name, tag)
	}
	h := Header{Format: "WAV", Rate: float64(le.Uint32(format[4:])), Coded: tag == wavPCM}
	for i := range channels {
		h.Channels = append(h.Channels, numbered(i+1, h.Coded))
	}
	if err := f.begin(h); err != nil {
		return err
	}
	return f.readInterleaved(f, offset, length, size, decode)
}
