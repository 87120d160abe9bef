package lgraph

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"golang.org/x/text/encoding/charmap"

	"cutlab/app/format/recording/reader"
)

// The signatures of the three layouts of a .par file.
const (
	signature1         = "2571090,1618190"
	signature1Extended = signature1 + " A"
	signature2         = "3571090,7859525"
)

const (
	inputs     = 32
	maxParSize = 1 << 16 // nothing that is read lies farther
)

// The offsets in the file of LGraph 1, with which that of LGraph2 begins.
const (
	recordedAt = 65 // uint16: how many inputs were recorded
	framesAt   = 67 // int32
	rateAt     = 91 // float32: kHz, for each channel
	activeAt   = 95 // a byte for each input
	size1      = 223
)

// The offsets in the extended file of LGraph 1.
const (
	extendedFramesAt = 67  // int64
	extendedRateAt   = 109 // float64
	extendedActiveAt = 117 // an int32 for each input
	extendedSize     = 341
)

// The offsets of what LGraph2 adds.
const (
	dataFormatAt = 223 // int32
	frames2At    = 227 // int64
	leastSize2   = 235
	namesAt      = 20960
	nameSize     = 24
)

// int16Format is the only data format that has been seen.
const int16Format = 3

// float32Precision is how far a rate may be from a round one by being kept as a float32.
const float32Precision = 1e-7

// settings is what a .par file says, whichever its layout.
type settings struct {
	kilohertz float64
	frames    int64
	active    [inputs]bool
	names     [inputs]string
}

// parsePar returns the recording's header, and the frames that its .dat file should have.
func parsePar(f *reader.File, par []byte) (header reader.Header, frames int64, err error) {
	var s settings
	switch {
	case bytes.HasPrefix(par, []byte(signature2)):
		s, err = parse2(f, par)
	case bytes.HasPrefix(par, []byte(signature1Extended)):
		s, err = parse1Extended(par)
	default:
		s, err = parse1(par)
	}
	if err != nil {
		return header, 0, err
	}

	header = reader.Header{Coded: true, Rate: reader.RoundRate(1000*s.kilohertz, float32Precision)}
	for input, active := range s.active {
		if !active {
			continue
		}
		channel := reader.Channel{Name: s.names[input], Unit: reader.CodeUnit}
		if channel.Name == "" {
			channel.Name = reader.ChannelName(input + 1)
		}
		header.Channels = append(header.Channels, channel)
	}
	if recorded := int(le.Uint16(par[recordedAt:])); recorded != len(header.Channels) {
		return header, 0, f.Damaged(fmt.Sprintf("channels = %d", recorded))
	}
	return header, s.frames, nil
}

func parse1(par []byte) (s settings, err error) {
	if len(par) < size1 {
		return s, io.ErrUnexpectedEOF
	}
	s.kilohertz = float64(math.Float32frombits(le.Uint32(par[rateAt:])))
	s.frames = int64(int32(le.Uint32(par[framesAt:])))
	for input := range inputs {
		s.active[input] = par[activeAt+input] != 0
	}
	return s, nil
}

func parse1Extended(par []byte) (s settings, err error) {
	if len(par) < extendedSize {
		return s, io.ErrUnexpectedEOF
	}
	s.kilohertz = math.Float64frombits(le.Uint64(par[extendedRateAt:]))
	s.frames = int64(le.Uint64(par[extendedFramesAt:]))
	for input := range inputs {
		s.active[input] = le.Uint32(par[extendedActiveAt+4*input:]) != 0
	}
	return s, nil
}

func parse2(f *reader.File, par []byte) (settings, error) {
	s, err := parse1(par)
	if err != nil || len(par) < leastSize2 {
		return s, io.ErrUnexpectedEOF
	}
	if format := le.Uint32(par[dataFormatAt:]); format != int16Format {
		return s, f.Damaged(fmt.Sprintf("data format %d", format))
	}
	s.frames = int64(le.Uint64(par[frames2At:]))

	for input := range inputs {
		at := namesAt + input*nameSize
		if len(par) < at+nameSize {
			break
		}
		name, _, _ := bytes.Cut(par[at:at+nameSize], []byte{0})                 // an older name may follow the 0
		name, _ = charmap.Windows1251.NewDecoder().Bytes(bytes.TrimSpace(name)) // every byte has a character
		s.names[input] = string(name)
	}
	return s, nil
}
