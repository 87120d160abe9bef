// Package wav reads WAV files: PCM of 8 to 32 bits, as codes, and floats of 32
// and 64 bits. It is part of the CutLab program, not a library.
package wav

import (
	"encoding/binary"
	"io"
	"math"

	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

// Format is WAV.
var Format = reader.Format{
	Name:       "WAV",
	Title:      func() string { return "WAV" },
	Extensions: []string{".wav"},
	Signature: func(head []byte) bool {
		return len(head) >= firstChunk && string(head[:4]) == "RIFF" && string(head[8:12]) == "WAVE"
	},
	Read: read,
}

// A file is a list of chunks, each with a name and a length before it.
const (
	firstChunk  = 12
	chunkHeader = 8
	// farthestEmptyChunk ends the search for the samples in a long file of zeros.
	farthestEmptyChunk = 64 << 20
)

// The offsets of the fields of the fmt chunk, and its longest length.
const (
	tagAt       = 0
	channelsAt  = 2
	rateAt      = 4
	frameSizeAt = 12
	innerTagAt  = 24 // of the extensible form
	fmtSize     = 40
)

// The tags of the encodings.
const (
	tagPCM        = 1
	tagFloat      = 3
	tagExtensible = 0xFFFE
)

var le = binary.LittleEndian

func read(f *reader.File) error {
	fmtChunk := make([]byte, fmtSize)
	at := int64(firstChunk)
	for {
		header := make([]byte, chunkHeader)
		if _, err := f.ReadAt(header, at); err != nil {
			return err
		}
		at += chunkHeader
		length := int64(le.Uint32(header[4:]))

		switch string(header[:4]) {
		case "fmt ":
			if _, err := f.ReadAt(fmtChunk[:min(length, fmtSize)], at); err != nil {
				return err
			}
		case "data":
			// A recorder that died leaves a length that is too great, or none.
			rest := f.Size - at
			if length > rest || length == 0 && rest > 0 {
				f.WarnCutOff()
				length = rest
			}
			return readSamples(f, fmtChunk, io.NewSectionReader(f, at, length))
		}

		at += length + length%2 // chunks start at even offsets
		if length == 0 && at > farthestEmptyChunk {
			return f.Damaged("data")
		}
	}
}

func readSamples(f *reader.File, fmtChunk []byte, data *io.SectionReader) error {
	tag := le.Uint16(fmtChunk[tagAt:])
	if tag == tagExtensible {
		tag = le.Uint16(fmtChunk[innerTagAt:])
	}
	channels := int(le.Uint16(fmtChunk[channelsAt:]))
	frameSize := int(le.Uint16(fmtChunk[frameSizeAt:]))
	if channels == 0 || frameSize%channels != 0 {
		return f.Damaged("fmt")
	}

	size := frameSize / channels
	decode := decoder(tag, size)
	if decode == nil {
		return i18n.Errorf("%s is a compressed or unusual WAV (format %d); save it as PCM", f.Name, tag)
	}

	header := reader.Header{Rate: float64(le.Uint32(fmtChunk[rateAt:])), Coded: tag == tagPCM}
	for i := range channels {
		channel := reader.Channel{Name: reader.ChannelName(i + 1)}
		if header.Coded {
			channel.Unit = reader.CodeUnit
		}
		header.Channels = append(header.Channels, channel)
	}
	if err := f.Begin(header); err != nil {
		return err
	}
	return f.ReadInterleaved(data, size, decode)
}

// decoder returns the reader of a sample of so many bytes, or nil.
func decoder(tag uint16, size int) func([]byte) float64 {
	switch {
	case tag == tagPCM && size == 1: // the only size that is unsigned
		return func(b []byte) float64 { return float64(b[0]) - 128 }
	case tag == tagPCM && size == 2:
		return func(b []byte) float64 { return float64(int16(le.Uint16(b))) }
	case tag == tagPCM && size == 3:
		return func(b []byte) float64 { return float64(int32(int8(b[2]))<<16 | int32(le.Uint16(b))) }
	case tag == tagPCM && size == 4:
		return func(b []byte) float64 { return float64(int32(le.Uint32(b))) }
	case tag == tagFloat && size == 4:
		return func(b []byte) float64 { return float64(math.Float32frombits(le.Uint32(b))) }
	case tag == tagFloat && size == 8:
		return func(b []byte) float64 { return math.Float64frombits(le.Uint64(b)) }
	}
	return nil
}
