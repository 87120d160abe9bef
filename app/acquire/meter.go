package acquire

import (
	"math"
	"slices"
	"time"

	"cutlab/app/study"
	"cutlab/app/trace"
	"cutlab/models/signal"
)

// WarmUp is how long the bridges should be powered before work.
const WarmUp = 15 * time.Minute

const (
	steadyDrift  = 2.5e-4 // of an input's range, per minute
	driftSeconds = 60
)

// Levels is what the inputs read now. It is empty until samples have come.
type Levels struct {
	Readings, Zero []float64
	Low, High      []float64 // the extremes of the last second
	Use            []float64 // the share of its range that each input reaches
	Clipped        []bool
	Drift          []float64 // readings per minute; nil until it can be told
	Steady         bool      // the drift is small enough to work
	Warm           time.Duration
}

// Net returns a channel's reading less its zero.
func (l Levels) Net(channel int) float64 { return l.Readings[channel] - l.Zero[channel] }

// Drifting returns the lane whose input drifts fastest, and its drift per
// minute. Drift must not be nil.
func (l Levels) Drifting(d *study.Data, info study.RecordingInfo) (trace.Lane, float64) {
	worst := 0
	for c, drift := range l.Drift {
		if math.Abs(drift) > math.Abs(l.Drift[worst]) {
			worst = c
		}
	}
	view := trace.View{Lanes: trace.Lanes(d, info)}
	return view.Lanes[worst], view.At(l.Drift, make([]float64, len(l.Drift)))[worst]
}

// Overloaded returns the components that reach the end of the ADC's range or
// the dynamometer's limit.
func (l Levels) Overloaded(d *study.Data, info study.RecordingInfo) (components []study.Component) {
	if len(l.Zero) == 0 {
		return nil
	}
	peaks := study.Values{}
	for i, c := range info.Channels {
		if peaks[c.Component] = l.High[i] - l.Zero[i]; l.Readings[i] < l.Zero[i] {
			peaks[c.Component] = l.Low[i] - l.Zero[i]
		}
	}
	exceeded := d.Setup.Exceeded(d.Converter(info.Instrument, info.Components()).Apply(peaks))
	for i, c := range info.Channels {
		if l.Clipped[i] || slices.Contains(exceeded, c.Component) {
			components = append(components, c.Component)
		}
	}
	return components
}

// meter keeps the last seconds of the signal, and its idle level over the last minute.
type meter struct {
	info study.RecordingInfo
	bins *signal.Bins
	zero []float64
	idle []sighting
}

type sighting struct {
	at       float64 // s
	readings []float64
}

func (m *meter) end() int64       { return m.bins.Span().To }
func (m *meter) seconds() float64 { return float64(m.end()) / m.info.Rate }

// last summarises a channel over a length of time that ended some time ago.
func (m *meter) last(channel int, ago, length float64) signal.Stats {
	to := m.end() - int64(ago*m.info.Rate)
	return m.bins.Stats(channel, signal.Span{From: to - int64(length*m.info.Rate), To: to})
}

func (m *meter) means(ago, length float64) (means []float64) {
	for c := range m.info.Channels {
		means = append(means, m.last(c, ago, length).Mean)
	}
	return means
}

func (m *meter) add(first int64, readings []float64, cutting bool) {
	if float64(first-m.end()) > 3*m.info.Rate {
		m.bins = signal.NewBins(m.info.Rate, len(m.info.Channels))
	}
	m.bins.Add(first, readings)
	m.bins.Forget(m.end() - int64(3*m.info.Rate))
	now := m.seconds()
	if n := len(m.idle); cutting || n > 0 && now-m.idle[n-1].at < 1 || !m.settled() {
		return
	}
	seen := sighting{now, m.means(0, 0.8)}
	m.idle = slices.DeleteFunc(m.idle, func(old sighting) bool {
		for c, channel := range m.info.Channels {
			if math.Abs(seen.readings[c]-old.readings[c]) > 0.005*(channel.High-channel.Low) { // a load, not drift
				return true
			}
		}
		return now-old.at > driftSeconds
	})
	m.idle = append(m.idle, seen)
}

// settled reports whether every channel's last two 0.4 s agree to within their noise.
func (m *meter) settled() bool {
	for c, channel := range m.info.Channels {
		now, before := m.last(c, 0, 0.4), m.last(c, 0.4, 0.4)
		noise := 6 * now.Deviation() / math.Sqrt(float64(now.N))
		if 2*before.N < now.N || now.N == 0 || math.Abs(now.Mean-before.Mean) > max(noise, 2e-5*(channel.High-channel.Low)) {
			return false
		}
	}
	return true
}

func (m *meter) levels() (l Levels) {
	if m.zero == nil {
		return l
	}
	l = Levels{Readings: m.means(0, 0.3), Zero: m.zero, Warm: time.Duration(m.seconds() * float64(time.Second))}
	n := len(m.idle)
	l.Steady = n > 0 && m.idle[n-1].at-m.idle[0].at >= 10
	known := l.Steady
	for c, channel := range m.info.Channels {
		s, width := m.last(c, 0, 1), channel.High-channel.Low
		l.Low, l.High, l.Clipped = append(l.Low, s.Min), append(l.High, s.Max), append(l.Clipped, channel.Clipped(s.Min, s.Max))
		l.Use = append(l.Use, min(1, max(s.Max, -s.Min)/max(channel.High, -channel.Low)))
		if known {
			drift := 60 * (m.idle[n-1].readings[c] - m.idle[0].readings[c]) / (m.idle[n-1].at - m.idle[0].at)
			l.Drift, l.Steady = append(l.Drift, drift), l.Steady && math.Abs(drift) < steadyDrift*width
		}
	}
	return l
}
