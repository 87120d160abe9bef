package signal

import "math"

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
	n := s.N + t.N
	difference := t.Mean - s.Mean
	share := float64(t.N) / float64(n)
	return Stats{
		N:       n,
		Mean:    s.Mean + difference*share,
		Min:     min(s.Min, t.Min),
		Max:     max(s.Max, t.Max),
		squares: s.squares + t.squares + difference*difference*share*float64(s.N),
	}
}

// less returns the summary of the samples with a zero subtracted from each.
func (s Stats) less(zero float64) Stats {
	s.Mean -= zero
	s.Min -= zero
	s.Max -= zero
	return s
}

// Summarise returns the summary of one channel of interleaved frames.
func Summarise(frames []float64, channel, channels int) Stats {
	var s Stats
	var origin, sum, squares float64 // sums about the first sample keep their digits
	for i := channel; i < len(frames) && channels > 0; i += channels {
		sample := frames[i]
		switch {
		case math.IsNaN(sample):
			continue
		case s.N == 0:
			origin = sample
			s.Min = sample
			s.Max = sample
		case sample < s.Min:
			s.Min = sample
		case sample > s.Max:
			s.Max = sample
		}
		offset := sample - origin
		s.N++
		sum += offset
		squares += offset * offset
	}
	if s.N > 0 {
		s.Mean = origin + sum/float64(s.N)
		s.squares = max(0, squares-sum*sum/float64(s.N))
	}
	return s
}
