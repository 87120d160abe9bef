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

// Stats summarises the samples of one channel. With no samples N is 0.
type Stats struct {
	N              int64
	Mean, Min, Max float64
	squares        float64 // about the mean
}

// Deviation returns the standard deviation of the samples.
func (s Stats) Deviation() float64 {
	if s.N < 2 {
		return 0
	}
	return math.Sqrt(s.squares / float64(s.N-1))
}

// Merge returns the summary of both sets of samples.
func (s Stats) Merge(t Stats) Stats {
	if s.N == 0 {
		return t
	}
	if t.N == 0 {
		return s
	}
	n, d := s.N+t.N, t.Mean-s.Mean
	share := float64(t.N) / float64(n)
	return Stats{N: n, Mean: s.Mean + d*share, Min: min(s.Min, t.Min), Max: max(s.Max, t.Max),
		squares: s.squares + t.squares + d*d*share*float64(s.N)}
}

// Summarise returns the summary of one channel of interleaved frames.
func Summarise(frames []float64, channel, channels int) Stats {
	var s Stats
	var origin, sum, squares float64 // sums about the first sample keep their digits
	for i := channel; i < len(frames) && channels > 0; i += channels {
		v := frames[i]
		if math.IsNaN(v) {
			continue
		}
		if s.N == 0 {
			origin, s.Min, s.Max = v, v, v
		} else if v < s.Min {
			s.Min = v
		} else if v > s.Max {
			s.Max = v
		}
		d := v - origin
		s.N, sum, squares = s.N+1, sum+d, squares+d*d
	}
	if s.N > 0 {
		s.Mean = origin + sum/float64(s.N)
		s.squares = max(0, squares-sum*sum/float64(s.N))
	}
	return s
}

// Bins is a signal summarised in steps of about 20 ms. That is all that
// finding and measuring cuts needs, so a recording never has to be in memory.
type Bins struct {
	rate     float64
	size     int64     // frames in a bin
	first    int64     // the number of the first bin kept
	start    int64     // the first frame added
	end      int64     // the frame after the last one added
	channels [][]Stats // [channel][bin]
}

// NewBins returns empty bins for a rate in frames per second.
func NewBins(rate float64, channels int) *Bins {
	return &Bins{rate: rate, size: max(1, int64(math.Round(rate*binSeconds))), channels: make([][]Stats, max(1, channels))}
}

// Add takes frames that start at frame number first. Frames must come in order.
func (b *Bins) Add(first int64, frames []float64) {
	n := len(b.channels)
	if b.count() == 0 {
		b.first, b.start = first/b.size, first
	}
	for len(frames) >= n {
		take := min(int(b.size-first%b.size), len(frames)/n)
		if at := int(first/b.size - b.first); at >= 0 {
			for c, bins := range b.channels {
				if at >= len(bins) {
					bins = append(bins, make([]Stats, at+1-len(bins))...)
				}
				bins[at] = bins[at].Merge(Summarise(frames[:take*n], c, n))
				b.channels[c] = bins
			}
		}
		first, frames = first+int64(take), frames[take*n:]
		b.end = first
	}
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
	r := b.stretch(span)
	return merged(b.channels[channel][r.from:r.to])
}

func merged(bins []Stats) (s Stats) {
	for _, bin := range bins {
		s = s.Merge(bin)
	}
	return s
}

// stretch is a range of bins, as Span is of frames.
type stretch struct{ from, to int }

func (r stretch) len() int { return max(0, r.to-r.from) }

func (b *Bins) count() int { return len(b.channels[0]) }

// index returns the bin boundary nearest to a frame.
func (b *Bins) index(frame int64) int {
	if frame >= b.end {
		return b.count()
	}
	return int(min(max((frame+b.size/2)/b.size-b.first, 0), int64(b.count())))
}

func (b *Bins) stretch(s Span) stretch {
	from := b.index(s.From)
	return stretch{from, max(from, b.index(s.To))}
}

func (b *Bins) span(r stretch) Span {
	if r.len() == 0 {
		return Span{}
	}
	return Span{From: max(b.start, (b.first+int64(r.from))*b.size), To: min(b.end, (b.first+int64(r.to))*b.size)}
}

// in returns the number of bins in a time, at least one.
func (b *Bins) in(seconds float64) int {
	return max(1, int(math.Round(seconds*b.rate/float64(b.size))))
}
