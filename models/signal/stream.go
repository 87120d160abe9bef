package signal

// Stream is a Watcher that gives only the cuts. It cannot take back one that a
// later cut shows to have been a touch.
type Stream struct {
	watcher *Watcher
}

// NewStream returns a detector for a rate in frames per second. The channels
// listed in ignore take no part in finding cuts.
func NewStream(rate float64, channels int, ignore ...int) *Stream {
	return &Stream{watcher: NewWatcher(rate, channels, Options{Ignore: ignore})}
}

// Cutting reports whether a cut has begun that has not been given yet.
func (s *Stream) Cutting() bool { return s.watcher.Busy() }

// Add takes frames that start at frame number first, and returns the cuts
// that they complete.
func (s *Stream) Add(first int64, frames []float64) []Measured {
	return cutsAmong(s.watcher.Add(first, frames))
}

// Flush ends the signal, and returns any cut that was still waiting for its
// end or its zero.
func (s *Stream) Flush() []Measured { return cutsAmong(s.watcher.Flush()) }

func cutsAmong(events []Event) []Measured {
	var cuts []Measured
	for _, e := range events {
		if e.Aside == "" {
			cuts = append(cuts, e.Measured)
		}
	}
	return cuts
}
