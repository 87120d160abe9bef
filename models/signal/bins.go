// Package signal works on sampled force signals: it summarises them, finds
// the cuts in them, filters them and takes their spectra.
//
// A frame is one sample of every channel, and frames are passed interleaved.
// Positions are frame numbers counted from the start of the recording, so
// lost frames are simply numbers that never arrive. A NaN is a missing sample.
package signal

import "math"

// binSeconds is one period of 50 Hz mains; five bins also hold six of 60 Hz.
const binSeconds = 0.02

// Span is the frames from From up to, but not including, To.
type Span struct {
	From, To int64
}

// Len returns the number of frames in the span.
func (s Span) Len() int64 { return max(0, s.To-s.From) }

// bin summarises about 20 ms of one channel.
type bin struct {
	Stats
	jitter float64 // the sum of the squared steps from sample to sample
}

// Bins is a signal summarised in steps of about 20 ms. That is all that
// finding and measuring cuts needs, so a recording never has to be in memory.
type Bins struct {
	rate     float64
	size     int64     // frames in a bin
	first    int64     // the number of the first bin kept
	start    int64     // the first frame added
	end      int64     // the frame after the last one added
	channels [][]bin   // [channel][bin]
	latest   []float64 // each channel's last sample
}

// NewBins returns empty bins for a rate in frames per second.
func NewBins(rate float64, channels int) *Bins {
	channels = max(1, channels)
	return &Bins{
		rate:     rate,
		size:     max(1, int64(math.Round(rate*binSeconds))),
		channels: make([][]bin, channels),
		latest:   make([]float64, channels),
	}
}

// Add takes frames that start at frame number first. Frames must come in order.
func (b *Bins) Add(first int64, frames []float64) {
	if b.count() == 0 || first != b.end {
		for c := range b.latest {
			b.latest[c] = math.NaN()
		}
	}
	if b.count() == 0 {
		b.first = first / b.size
		b.start = first
	}
	width := len(b.channels)
	for len(frames) >= width {
		room := int(b.size - first%b.size)
		taken := min(room, len(frames)/width)
		if at := int(first/b.size - b.first); at >= 0 {
			b.fill(at, frames[:taken*width])
		}
		first += int64(taken)
		frames = frames[taken*width:]
		b.end = first
	}
}

// fill adds frames to one bin of every channel.
func (b *Bins) fill(at int, frames []float64) {
	width := len(b.channels)
	for c := range b.channels {
		if missing := at + 1 - len(b.channels[c]); missing > 0 {
			b.channels[c] = append(b.channels[c], make([]bin, missing)...)
		}
		target := &b.channels[c][at]
		if whole, ok := summariseWhole(frames[c:], width, b.latest[c], target.jitter); ok {
			target.Stats = target.Merge(whole.Stats)
			target.jitter = whole.jitter
			b.latest[c] = frames[len(frames)-width+c]
			continue
		}

		target.Stats = target.Merge(Summarise(frames, c, width))
		previous := b.latest[c]
		for i := c; i < len(frames); i += width {
			if step := frames[i] - previous; !math.IsNaN(step) {
				target.jitter += step * step
			}
			previous = frames[i]
		}
		b.latest[c] = previous
	}
}

// summariseWhole does the work of fill for every stride-th sample in one pass, which
// is twice as fast, and adds to a jitter. It fails if a sample is missing.
func summariseWhole(samples []float64, stride int, previous, jitter float64) (whole bin, ok bool) {
	origin := samples[0]
	lowest := origin
	highest := origin
	var sum, squares float64
	for i := 0; i < len(samples); i += stride {
		sample := samples[i]
		if sample < lowest {
			lowest = sample
		}
		if sample > highest {
			highest = sample
		}
		offset := sample - origin
		sum += offset
		squares += offset * offset
		step := sample - previous
		jitter += step * step
		previous = sample
	}

	n := (len(samples) + stride - 1) / stride
	whole.Stats = Stats{
		N:       int64(n),
		Mean:    origin + sum/float64(n),
		Min:     lowest,
		Max:     highest,
		squares: max(0, squares-sum*sum/float64(n)),
	}
	whole.jitter = jitter
	return whole, !math.IsNaN(sum + jitter)
}

// Span returns the frames that the bins cover.
func (b *Bins) Span() Span { return b.span(stretch{0, b.count()}) }

// Forget drops the bins that end before a frame.
func (b *Bins) Forget(before int64) {
	drop := b.index(before - b.size/2)
	for c := range b.channels {
		b.channels[c] = b.channels[c][drop:]
	}
	b.first += int64(drop)
}

// Stats summarises a channel over a span, rounded to whole bins.
func (b *Bins) Stats(channel int, span Span) Stats {
	if channel < 0 || channel >= len(b.channels) {
		return Stats{}
	}
	return merged(within(b.channels[channel], b.stretch(span))).Stats
}

// merged returns one bin that holds the samples of all the bins.
func merged(bins []bin) bin {
	var all bin
	for _, one := range bins {
		all.Stats = all.Merge(one.Stats)
		all.jitter += one.jitter
	}
	return all
}

func (b *Bins) count() int { return len(b.channels[0]) }

// index returns the bin boundary nearest to a frame.
func (b *Bins) index(frame int64) int {
	if frame >= b.end {
		return b.count()
	}
	nearest := (frame+b.size/2)/b.size - b.first
	return int(min(max(nearest, 0), int64(b.count())))
}

// stretch returns the bins of a span.
func (b *Bins) stretch(s Span) stretch {
	from := b.index(s.From)
	return stretch{from, max(from, b.index(s.To))}
}

// span returns the frames of a stretch of bins.
func (b *Bins) span(r stretch) Span {
	if r.len() == 0 {
		return Span{}
	}
	return Span{
		From: max(b.start, (b.first+int64(r.from))*b.size),
		To:   min(b.end, (b.first+int64(r.to))*b.size),
	}
}

// in returns the number of bins in a time, at least one.
func (b *Bins) in(seconds float64) int {
	return max(1, int(math.Round(seconds*b.rate/float64(b.size))))
}

// seconds returns how long a number of bins lasts.
func (b *Bins) seconds(bins int) float64 {
	return float64(bins) * float64(b.size) / b.rate
}

// frames returns the number of frames in a time.
func (b *Bins) frames(seconds float64) int64 { return int64(seconds * b.rate) }
