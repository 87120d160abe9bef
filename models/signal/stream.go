package signal

// Times of the live detector, in seconds.
const (
	lookSeconds    = 0.1 // how often the signal is looked at
	settleSeconds  = 0.6 // the idle time after a cut that its zero needs
	historySeconds = 8   // idle signal that is kept
	doubtSeconds   = 60  // for so long, a new zero may yet prove to be a very quiet cut
	longestSeconds = 600 // the most that is kept of a cut that does not end
)

// Measured is a cut with its readings.
type Measured struct {
	Cut
	Readings []Reading
}

// Stream runs the detector of Bins.Cuts on a signal as it arrives. It gives
// each cut about a second after the tool leaves the work, and its memory does
// not grow with the length of the signal.
type Stream struct {
	bins    *Bins
	ignore  []int
	looked  int64 // the frame at the last look
	done    int64 // the end of the last cut given
	cutting bool
}

// NewStream returns a detector for a rate in frames per second. The channels
// listed in ignore take no part in finding cuts.
func NewStream(rate float64, channels int, ignore ...int) *Stream {
	return &Stream{bins: NewBins(rate, channels), ignore: ignore}
}

// Cutting reports whether a cut has begun that has not been given yet.
func (s *Stream) Cutting() bool { return s.cutting }

// Add takes frames that start at frame number first, and returns the cuts
// that they complete.
func (s *Stream) Add(first int64, frames []float64) (cuts []Measured) {
	if s.bins.count() > 0 && first-s.bins.end > s.frames(historySeconds) {
		cuts = s.Flush()
	}
	s.bins.Add(first, frames)
	if s.bins.end-s.looked < s.frames(lookSeconds) {
		return cuts
	}
	s.looked = s.bins.end
	return append(cuts, s.look(s.frames(settleSeconds))...)
}

// Flush ends the signal, and returns any cut that was still waiting for its
// end or its zero.
func (s *Stream) Flush() []Measured {
	cuts := s.look(0)
	s.bins, s.cutting = NewBins(s.bins.rate, len(s.bins.channels)), false
	return cuts
}

func (s *Stream) look(settle int64) (complete []Measured) {
	cuts, busy, shifts := s.bins.detect(s.ignore, true)
	keep, waiting := s.bins.end-s.frames(historySeconds), false
	for _, at := range shifts {
		if s.bins.end-at < s.frames(doubtSeconds) {
			keep = min(keep, at-s.frames(2))
		}
	}
	for i, cut := range cuts {
		followed := i+1 < len(cuts) && cut.After.Len() > 0
		switch {
		case cut.Steady.From < s.done: // given before
		case !waiting && (cut.After.Len() >= settle || followed):
			complete = append(complete, Measured{Cut: cut, Readings: s.bins.Measure(cut)})
			s.done = cut.Whole.To
		default:
			waiting = true
			keep = min(keep, cut.Before.From-s.frames(1))
		}
		// The bins must start in idle, so a cut is forgotten whole or not at all.
		if keep > cut.Before.From && keep < cut.After.From {
			keep = cut.Before.From
		}
	}
	s.cutting = waiting || s.cutting && busy && len(complete) == 0
	if busy && len(complete) == 0 {
		keep = 0
	}
	s.bins.Forget(max(keep, s.bins.end-s.frames(longestSeconds)))
	return complete
}

func (s *Stream) frames(seconds float64) int64 { return int64(seconds * s.bins.rate) }
