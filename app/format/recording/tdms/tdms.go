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
	"cutlab/app/format/recording/timing"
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

func read(f *reader.File) error {
	x, err := readIndex(f)
	if err != nil {
		return err
	}
	r, err := x.choose(f)
	if err != nil {
		return err
	}
	if x.cutOff {
		f.WarnCutOff()
	}
	if len(r.header.Channels) > reader.MaxChannels {
		return f.Begin(r.header) // which refuses it
	}

	seconds, err := r.timeUnit(f)
	if err != nil {
		return err
	}
	framer := timing.NewFramer(f, r.header, seconds)
	for i, p := range r.parts {
		framer.Restart()
		total := p.frames(f, x.cutOff && i == len(r.parts)-1)
		progress := func(share float64) float64 { return (float64(i) + share) / float64(len(r.parts)) }
		if err := p.emit(f, framer, len(r.header.Channels), total, progress); err != nil {
			return err
		}
	}
	return framer.Finish()
}

// timeUnit returns the seconds in the unit of the recording's time channel, if it has one.
func (r *recording) timeUnit(f *reader.File) (float64, error) {
	time := r.parts[0].time
	if time == nil || time.layout.kind == typeTime {
		return 1, nil
	}
	if seconds, _ := timing.Named(time.Channel); seconds > 0 {
		return seconds, nil
	}

	unread := *time.object
	unread.pieces = slices.Clone(time.pieces)
	first := make([]float64, min(time.count, timing.SampleRows))
	if err := (channel{object: &unread, scale: time.scale}).fill(f, first, 1); err != nil {
		return 0, err
	}
	return timing.Unit(f, &r.header, time.Name, first), nil
}

// frames returns how many frames a part has. One that is cut off ends with the
// last whole frame, unless that would lose much of the longer channels.
func (p *part) frames(f *reader.File, cutOff bool) int64 {
	const leastKept = 0.75

	var longest int64
	for _, c := range p.channels {
		longest = max(longest, c.count)
	}
	frames := longest
	for _, c := range p.channels {
		if cutOff && float64(c.count) >= leastKept*float64(longest) {
			frames = min(frames, c.count)
		} else if c.count < longest {
			f.Warn(i18n.T("the channels differ in length; the shorter ones end early."))
		}
	}
	if p.time != nil {
		return min(frames, p.time.count)
	}
	return frames
}

func (p *part) emit(
	f *reader.File, framer *timing.Framer, width int, total int64, progress func(share float64) float64,
) error {
	perBlock := int64(max(1, reader.BlockSamples/width))
	buffer := slices.Repeat([]float64{math.NaN()}, int(perBlock)*width)
	times := make([]float64, perBlock)
	for first := int64(0); first < total; first += perBlock {
		count := int(min(perBlock, total-first))
		frames := buffer[:count*width]
		for _, c := range p.channels {
			if err := c.fill(f, frames[c.place:], width); err != nil {
				return err
			}
		}
		if p.time != nil {
			if err := p.time.fill(f, times[:count], 1); err != nil {
				return err
			}
		}
		framer.Done = progress(float64(first+perBlock) / float64(total))
		if err := framer.Add(frames, times[:count], int(first)+1); err != nil {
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
