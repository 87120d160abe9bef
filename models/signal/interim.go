package signal

// Events finds the cuts and what is set aside, in order.
func (b *Bins) Events(options Options) (events []Event) {
	for _, cut := range b.Cuts(options.Ignore...) {
		events = append(events, b.Event(cut, options))
	}
	return events
}

// Event measures a window, which may be one that a person chose, and says what is doubtful in it.
func (b *Bins) Event(cut Cut, _ Options) Event {
	return eventOf(Measured{Cut: cut, Readings: b.Measure(cut)})
}

// Around returns a window with a steady part that a person chose, and the
// nearest idle signal on each side as its zeros.
func (b *Bins) Around(steady Span, options Options) Cut {
	window := Cut{Whole: steady, Steady: steady}
	for _, found := range b.Cuts(options.Ignore...) {
		if found.Whole.From < steady.To && steady.From < found.Whole.To {
			window.Before = found.Before
			window.After = found.After
		}
	}
	return window
}

func eventOf(m Measured) Event {
	e := Event{Measured: m}
	if m.Before.Len() == 0 && m.After.Len() == 0 {
		e.Doubts = append(e.Doubts, NoZero)
	} else if m.Before.Len() == 0 || m.After.Len() == 0 {
		e.Doubts = append(e.Doubts, OneZero)
	}
	if !m.Readings[0].Complete {
		e.Doubts = append(e.Doubts, Gap)
	}
	return e
}

// Watcher finds the events of a signal as it arrives.
type Watcher struct{ stream *Stream }

// NewWatcher returns a watcher for a rate in frames per second.
func NewWatcher(rate float64, channels int, options Options) *Watcher {
	return &Watcher{stream: NewStream(rate, channels, options.Ignore...)}
}

// Add takes frames that start at frame number first, and returns the events that they complete.
func (w *Watcher) Add(first int64, frames []float64) []Event {
	return eventsOf(w.stream.Add(first, frames))
}

// Flush ends the signal, and returns any event that was still waiting for its end or its zero.
func (w *Watcher) Flush() []Event { return eventsOf(w.stream.Flush()) }

// Busy reports whether an event has begun that has not been given yet.
func (w *Watcher) Busy() bool { return w.stream.Cutting() }

func eventsOf(cuts []Measured) (events []Event) {
	for _, cut := range cuts {
		events = append(events, eventOf(cut))
	}
	return events
}
