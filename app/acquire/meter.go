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

// The lengths of signal, in seconds, that the meter looks at.
const (
	keptSeconds       = 3   // enough for all that follow
	firstZeroSeconds  = 0.2 // ten periods of the mains
	readoutSeconds    = 0.3 // smooth enough to read, and quick enough to follow a cut
	peakSeconds       = 1   // an overload stays long enough to be seen
	settleSeconds     = 0.4 // two such stretches agree when a reading has settled
	idleEvery         = 1   // between two notes of the idle level
	driftSeconds      = 60  // the drift is taken over the last minute
	leastDriftSeconds = 10  // over less, it is lost in the noise
)

// Shares of an input's range.
const (
	steadyDrift = 2.5e-4 // per minute; over one cut it is far below the noise
	loadStep    = 0.005  // a change of the idle level by more than this is a load, not drift
	leastNoise  = 2e-5   // a few codes of a 16-bit converter
)

// settledErrors is how many standard errors two means of a settled reading may differ by.
const settledErrors = 6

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
	view := trace.View{Lanes: trace.Lanes(d, d.StartingNow(info))}
	noZero := make([]float64, len(l.Drift))
	return view.Lanes[worst], view.At(l.Drift, noZero)[worst]
}

// Overloaded returns the components that reach the end of the ADC's range or
// the dynamometer's limit.
func (l Levels) Overloaded(d *study.Data, info study.RecordingInfo) (components []study.Component) {
	if len(l.Zero) == 0 {
		return nil
	}
	peaks := study.Values{}
	for i, c := range info.Channels {
		peaks[c.Component] = l.High[i] - l.Zero[i]
		if l.Net(i) < 0 {
			peaks[c.Component] = l.Low[i] - l.Zero[i]
		}
	}
	exceeded := d.Setup.Exceeded(d.Converter(info.Instrument, info.Components()).Apply(peaks))
	for i, c := range info.Channels {
		if c.Component != "" && (l.Clipped[i] || slices.Contains(exceeded, c.Component)) {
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
	idle []idleLevel
}

type idleLevel struct {
	at       float64 // s
	readings []float64
}

func newMeter(info study.RecordingInfo) meter {
	return meter{info: info, bins: signal.NewBins(info.Rate, len(info.Channels))}
}

func (m *meter) end() int64       { return m.bins.Span().To }
func (m *meter) seconds() float64 { return float64(m.end()) / m.info.Rate }

// last summarises a channel over a length of time that ended some time ago.
func (m *meter) last(channel int, ago, length float64) signal.Stats {
	to := m.end() - int64(ago*m.info.Rate)
	frames := max(1, int64(length*m.info.Rate))
	return m.bins.Stats(channel, signal.Span{From: to - frames, To: to})
}

// means returns each channel's mean over the last seconds.
func (m *meter) means(length float64) (means []float64) {
	for c := range m.info.Channels {
		means = append(means, m.last(c, 0, length).Mean)
	}
	return means
}

func (m *meter) add(first int64, readings []float64, cutting bool) {
	kept := max(1, int64(keptSeconds*m.info.Rate))
	if first-m.end() > kept {
		m.bins = signal.NewBins(m.info.Rate, len(m.info.Channels))
	}
	m.bins.Add(first, readings)
	m.bins.Forget(m.end() - kept)

	due := len(m.idle) == 0 || m.seconds()-m.idle[len(m.idle)-1].at >= idleEvery
	if due && !cutting && m.settled() {
		m.noteIdle()
	}
}

// noteIdle adds the present level to those that the drift is taken from.
func (m *meter) noteIdle() {
	now := idleLevel{at: m.seconds(), readings: m.means(2 * settleSeconds)}
	m.idle = slices.DeleteFunc(m.idle, func(old idleLevel) bool {
		return m.loadBetween(old.readings, now.readings) || now.at-old.at > driftSeconds
	})
	m.idle = append(m.idle, now)
}

// loadBetween reports whether two sets of readings differ by more than drift.
func (m *meter) loadBetween(a, b []float64) bool {
	for c, channel := range m.info.Channels {
		if math.Abs(a[c]-b[c]) > loadStep*channel.Width() {
			return true
		}
	}
	return false
}

// settled reports whether every channel's last two stretches agree to within their noise.
func (m *meter) settled() bool {
	for c, channel := range m.info.Channels {
		now := m.last(c, 0, settleSeconds)
		before := m.last(c, settleSeconds, settleSeconds)
		if now.N == 0 || 2*before.N < now.N {
			return false
		}
		noise := settledErrors * now.Deviation() / math.Sqrt(float64(now.N))
		if math.Abs(now.Mean-before.Mean) > max(noise, leastNoise*channel.Width()) {
			return false
		}
	}
	return true
}

func (m *meter) levels() Levels {
	if m.zero == nil {
		return Levels{}
	}
	l := Levels{
		Readings: m.means(readoutSeconds),
		Zero:     m.zero,
		Warm:     time.Duration(m.seconds() * float64(time.Second)),
	}
	for c, channel := range m.info.Channels {
		s := m.last(c, 0, peakSeconds)
		use := 0.0
		if channel.Width() > 0 {
			use = min(1, max(s.Max, -s.Min)/max(channel.High, -channel.Low))
		}
		l.Low = append(l.Low, s.Min)
		l.High = append(l.High, s.Max)
		l.Clipped = append(l.Clipped, channel.Clipped(s.Min, s.Max))
		l.Use = append(l.Use, use)
	}
	l.Drift, l.Steady = m.drift()
	return l
}

// drift returns each channel's drift per minute, or nil, and whether all are small enough to work.
func (m *meter) drift() (perMinute []float64, steady bool) {
	if len(m.idle) == 0 {
		return nil, false
	}
	first := m.idle[0]
	last := m.idle[len(m.idle)-1]
	if last.at-first.at < leastDriftSeconds {
		return nil, false
	}
	steady = true
	for c, channel := range m.info.Channels {
		drift := 60 * (last.readings[c] - first.readings[c]) / (last.at - first.at)
		perMinute = append(perMinute, drift)
		steady = steady && math.Abs(drift) < steadyDrift*channel.Width()
	}
	return perMinute, steady
}
