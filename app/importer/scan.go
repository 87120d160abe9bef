package importer

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"sync"

	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// Trace is a recording of another program that has been looked through.
type Trace struct {
	recording.Header
	Path     string
	Options  recording.Options // with which the file is read
	Samples  int64             // per channel
	First    []float64         // each channel's first value; NaN if it has none
	Totals   []signal.Stats    // each channel over the whole file
	Warnings []string          // of the reader

	bins     *signal.Bins
	begins   []int64    // the frame of each channel's first value
	mutex    sync.Mutex // guards searches
	searches []search
}

// search is the events that were found with some options.
type search struct {
	options signal.Options
	events  []signal.Event
}

// Scan reads a recording once, and keeps what is needed to find its cuts.
func Scan(ctx context.Context, path string, options recording.Options) (*Trace, error) {
	t := &Trace{Path: path, Options: options}
	t.Options.Progress = nil

	warnings, err := recording.Read(ctx, path, options, scanner{t})
	if err != nil {
		return nil, err
	}
	t.Warnings = warnings
	for c := range t.Channels {
		t.Totals = append(t.Totals, t.bins.Stats(c, t.bins.Span()))
	}
	return t, nil
}

// scanner is the recording.Sink that fills a Trace.
type scanner struct{ trace *Trace }

func (s scanner) Begin(header recording.Header) error {
	s.trace.Header = header
	s.trace.bins = signal.NewBins(header.Rate, len(header.Channels))
	s.trace.First = slices.Repeat([]float64{math.NaN()}, len(header.Channels))
	s.trace.begins = make([]int64, len(header.Channels))
	return nil
}

func (s scanner) Frames(first int64, frames []float64) error {
	t := s.trace
	channels := len(t.Channels)
	for c := range channels {
		for i := c; i < len(frames) && math.IsNaN(t.First[c]); i += channels {
			t.First[c] = frames[i]
			t.begins[c] = first + int64(i/channels)
		}
	}
	t.Samples += int64(len(frames) / channels)
	t.bins.Add(first, frames)
	return nil
}

// Name returns the file's name without its folder.
func (t *Trace) Name() string { return filepath.Base(t.Path) }

// Seconds returns the time of a frame, counted from the first sample.
func (t *Trace) Seconds(frame int64) float64 { return float64(frame) / t.Rate }

// channel returns the index of the channel with a name, or −1.
func (t *Trace) channel(name string) int {
	return slices.IndexFunc(t.Channels, func(c recording.Channel) bool { return c.Name == name })
}

// NotForces returns the channels whose names or units say that they are not forces.
func (t *Trace) NotForces() []int {
	var others []int
	for i, channel := range t.Channels {
		if isNotForce(channel) {
			others = append(others, i)
		}
	}
	return others
}

// Events returns the recording's cuts and what is set aside, in order. The
// result is shared, and must not be changed.
func (t *Trace) Events(options signal.Options) []signal.Event {
	if events, known := t.known(options); known {
		return events
	}
	events := t.detect(options)

	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.searches = append(t.searches, search{options, events})
	return events
}

// known returns the events of a search, if it has been made or would find nothing.
func (t *Trace) known(options signal.Options) (events []signal.Event, known bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, s := range t.searches {
		if s.options.Steps == options.Steps && slices.Equal(s.options.Ignore, options.Ignore) {
			return s.events, true
		}
	}
	return nil, len(options.Ignore) == len(t.Channels)
}

// Search looks for the events as they are first shown, so that a long recording
// can be searched away from the window's goroutine.
func (t *Trace) Search() { t.Events(t.firstSearch()) }

// firstSearch is how cuts are looked for before any channel is assigned.
func (t *Trace) firstSearch() signal.Options { return signal.Options{Ignore: t.NotForces()} }

// PlainMeans returns the whole recording as one cut with no zero.
func (t *Trace) PlainMeans() signal.Event {
	whole := signal.Cut{Whole: t.bins.Span(), Steady: t.bins.Span()}
	return signal.Event{
		Measured: signal.Measured{Cut: whole, Readings: t.bins.Measure(whole)},
		Doubts:   []signal.Doubt{signal.NoZero},
	}
}

// Notes returns the reader's warnings, and one for a rate too low to trust the cuts found.
func (t *Trace) Notes() []string {
	notes := slices.Clone(t.Warnings)
	if t.Rate < signal.LowestRate {
		notes = append(notes, i18n.T("%s is recorded at %s Hz. Under %d Hz cuts may be missed or measured wrongly, "+
			"so check each on its trace.", t.Name(), i18n.Digits(t.Rate, 2), signal.LowestRate))
	}
	return notes
}

// WhyNoCuts returns a sentence if a search finds no cut in the recording, and otherwise nothing.
func (t *Trace) WhyNoCuts(options signal.Options) []string {
	events := t.Events(options)
	switch {
	case slices.ContainsFunc(events, func(e signal.Event) bool { return e.Aside == "" }):
		return nil
	case len(events) > 0:
		return []string{i18n.T("%s holds no cut: all that happens in it is set aside.", t.Name())}
	case len(options.Ignore) == len(t.Channels):
		return []string{i18n.T("%s: by their names and units, none of its channels is a force, "+
			"so no cut is looked for. If one is, assign it.", t.Name())}
	}
	return []string{i18n.T("%s: no tool enters or leaves the work, so this is all idle or all cut, "+
		"and the zero is unknown. The plain means of its channels can serve if the rig was zeroed.", t.Name())}
}
