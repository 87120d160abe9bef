// Package tdms reads National Instruments' TDMS files. It is part of the CutLab
// program, not a library.
//
// A file is a chain of segments, each with metadata and raw data. It is read in
// two passes: the first notes where every channel's values lie, and the second
// gathers them into frames.
package tdms

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/i18n"
)

// Format is TDMS.
var Format = reader.Format{
	Name:       "TDMS",
	Title:      func() string { return "TDMS" },
	Extensions: []string{".tdms"},
	Signature:  func(head []byte) bool { return bytes.HasPrefix(head, []byte(segmentTag)) },
	MainFile:   fileOfIndex,
	Read:       read,
}

// longestRead bounds the bytes of one read, where a channel's values lie far apart.
const longestRead = 1 << 20

// fileOfIndex returns the file that a .tdms_index goes with. The index itself is not needed.
func fileOfIndex(path string) (string, bool) {
	if !strings.HasSuffix(strings.ToLower(path), ".tdms_index") {
		return "", false
	}
	main := path[:len(path)-len("_index")]
	_, err := os.Stat(main)
	return main, err == nil
}

// channel is an object whose values are read.
type channel struct {
	*object
	scale scale
}

// read reads the numeric channels that share the first one's rate.
func read(f *reader.File) error {
	x, err := readIndex(f)
	if err != nil {
		return err
	}
	channels, err := chooseChannels(f, x.objects)
	if err != nil {
		return err
	}

	var header reader.Header
	if step := channels[0].step(); step > 0 {
		header.Rate = reader.RoundRate(1/step, 0)
	}
	var counts []int64
	for _, c := range channels {
		header.Channels = append(header.Channels, reader.Channel{Name: c.name(), Unit: c.texts["unit_string"]})
		counts = append(counts, c.count)
	}

	frames := slices.Max(counts)
	if x.cutOff {
		f.WarnCutOff()
		frames = slices.Min(counts)
	} else if slices.Min(counts) < frames {
		f.Warn(i18n.T("the channels differ in length; the shorter ones end early."))
	}
	if err := f.Begin(header); err != nil {
		return err
	}
	return emit(f, channels, frames)
}

func chooseChannels(f *reader.File, objects []*object) ([]channel, error) {
	var channels []channel
	for _, o := range objects {
		if o.count == 0 {
			continue
		}
		if len(channels) > 0 && o.step() != channels[0].step() {
			f.Warn(i18n.T("channel %s has another rate and is left out.", o.name()))
			continue
		}
		s, unknown := o.scale()
		if unknown != "" {
			return nil, i18n.Errorf("%s: channel %s has a scale of a kind that cannot be applied (%s); "+
				"export it with scaled values", f.Name, o.name(), unknown)
		}
		channels = append(channels, channel{o, s})
	}
	if len(channels) == 0 {
		return nil, f.NoSamples()
	}
	return channels, nil
}

func emit(f *reader.File, channels []channel, total int64) error {
	width := len(channels)
	perBlock := int64(max(1, reader.BlockSamples/width))
	buffer := make([]float64, perBlock*int64(width))
	for first := int64(0); first < total; first += perBlock {
		frames := buffer[:min(perBlock, total-first)*int64(width)]
		for i, c := range channels {
			if err := c.fill(f, frames[i:], width); err != nil {
				return err
			}
		}
		if err := f.Emit(first, frames, float64(first+perBlock)/float64(total)); err != nil {
			return err
		}
	}
	return nil
}

// fill reads the channel's next values into every stride-th place. Past its end they are missing.
func (c channel) fill(f *reader.File, into []float64, stride int) error {
	at := 0
	for at < len(into) && len(c.pieces) > 0 {
		p := &c.pieces[0]
		room := int64((len(into) - at + stride - 1) / stride)
		n := min(p.count, room, 1+longestRead/p.stride)
		raw := make([]byte, (n-1)*p.stride+p.kind.size())
		if _, err := f.ReadAt(raw, p.offset); err != nil {
			return err
		}

		decode := p.kind.decoder(p.order)
		for i := range n {
			into[at] = c.scale.apply(decode(raw[i*p.stride:]))
			at += stride
		}

		p.offset += n * p.stride
		p.count -= n
		if p.count == 0 {
			c.pieces = c.pieces[1:]
		}
	}
	for ; at < len(into); at += stride {
		into[at] = math.NaN()
	}
	return nil
}
