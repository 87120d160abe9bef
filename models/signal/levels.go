package signal

import (
	"math"
	"slices"
)

// Times that shape the detector, in seconds.
const (
	smoothSeconds  = 0.1  // the moving mean; cancels 50 and 60 Hz
	idleSeconds    = 0.2  // the shortest idle stretch that gives a zero
	holdSeconds    = 0.3  // a shorter pause, as between teeth, does not end a cut
	knockSeconds   = 0.25 // anything shorter is a knock
	zeroSeconds    = 1.0  // the longest stretch that a zero is taken over
	minZeroSeconds = 0.1
	shiftSeconds   = 2.0 // so long as still as idle, a level that never returns is a new zero
)

// median returns the middle value, or 0 of none. It leaves v as it is.
func median(v []float64) float64 {
	if len(v) == 0 {
		return 0
	}
	s := slices.Clone(v)
	slices.Sort(s)
	return (s[len(s)/2] + s[(len(s)-1)/2]) / 2
}

// clip returns v[from:to], cut to the bounds of v.
func clip[T float64 | Stats](v []T, from, to int) []T {
	from = min(max(from, 0), len(v))
	return v[from:min(max(to, from), len(v))]
}

// level returns a channel's centred moving mean. It holds across a gap.
func (b *Bins) level(channel int) []float64 {
	bins, half := b.channels[channel], b.in(smoothSeconds)/2
	level := make([]float64, len(bins))
	var held float64
	if i := slices.IndexFunc(bins, func(s Stats) bool { return s.N > 0 }); i >= 0 {
		held = bins[i].Mean
	}
	for i := range bins {
		// At the ends the window stays whole, or hum would pass for a step.
		from := max(0, min(i-half, len(bins)-2*half-1))
		if s := merged(clip(bins, from, from+2*half+1)); s.N > 0 {
			held = s.Mean
		}
		level[i] = held
	}
	return level
}

// pulsed reports whether a channel is a train of two-level pulses, such as a
// tachometer's. Only a two-level signal has the variance (max − mean)·(mean − min).
func (b *Bins) pulsed(channel int) bool {
	bins, step := b.channels[channel], b.in(0.5)
	all, run := merged(bins), 0
	for from := 0; from+step <= len(bins); from += step {
		s := merged(bins[from : from+step])
		if s.Max-s.Min > (all.Max-all.Min)/2 && s.squares > 0.85*float64(s.N)*(s.Max-s.Mean)*(s.Mean-s.Min) {
			run++
		} else {
			run = 0
		}
		if run == 3 {
			return true
		}
	}
	return false
}

// track is one channel as the detector sees it.
type track struct {
	bins  []Stats
	level []float64 // smoothed, less the drift
	slope float64   // of the drift, per bin
	all   Stats
	slow  float64 // how far the idle level wanders
	idle  float64 // the standard deviation when idle
	noise float64 // the smallest change of level that is not noise, hum or drift
}

// tracks returns the channels that can show a cut.
func (b *Bins) tracks(ignore []int) []*track {
	var steady, pulsed []*track
	for c, bins := range b.channels {
		t := &track{bins: bins, all: merged(bins)}
		if t.all.Max == t.all.Min || slices.Contains(ignore, c) {
			continue
		}
		t.level = b.level(c)
		if b.pulsed(c) {
			pulsed = append(pulsed, t)
		} else {
			steady = append(steady, t)
		}
	}
	if len(steady) == 0 { // pulses on every channel are teeth, not a tachometer
		return pulsed
	}
	return steady
}

// seed finds a stretch in which the tool is surely out of the work, and sets
// each track's noise. Cutting shakes the dynamometer, so idle is among the
// quietest stretches; of those, an end of the recording is the likeliest.
func (b *Bins) seed(tracks []*track, startsIdle bool) stretch {
	width := b.in(idleSeconds)
	windows := b.count() / width
	at := func(w int) stretch {
		if w == windows-1 {
			return stretch{b.count() - width, b.count()}
		}
		return stretch{w * width, (w + 1) * width}
	}
	activity, size := make([]float64, windows), make([]float64, windows)
	stats := make([][]Stats, len(tracks))
	for k, t := range tracks {
		variances := make([]float64, windows)
		for w := range windows {
			s := merged(t.bins[at(w).from:at(w).to])
			stats[k], variances[w] = append(stats[k], s), s.Deviation()*s.Deviation()
			size[w] += math.Abs(s.Mean) / (t.all.Max - t.all.Min)
			// A gap and an ADC stuck at its limit are quiet, but not idle.
			if s.N == 0 || s.N > 1 && s.Min == s.Max && math.Abs(s.Max) == max(t.all.Max, -t.all.Min) {
				activity[w] = math.Inf(1)
			}
		}
		usual := max(median(variances), math.Pow(1e-4*(t.all.Max-t.all.Min), 2))
		for w, v := range variances {
			activity[w] += v / usual
		}
	}
	least := slices.Min(activity)
	limit := least*(2+10/math.Sqrt(float64(b.size)*float64(width))) + 1e-3
	quiet := func(w int) bool { return activity[w] <= limit }

	best, last := slices.Index(activity, least), windows-1
	switch {
	case quiet(0) && (startsIdle || !quiet(last) || size[0] <= 2*size[last]):
		best = 0
	case quiet(last):
		best = last
	}
	for k, t := range tracks {
		var steps, strides []float64
		for w, run := 0, 0; w < windows; w++ {
			if run++; !quiet(w) {
				run = 0
			}
			if run > 1 {
				steps = append(steps, stats[k][w].Mean-stats[k][w-1].Mean)
			}
			if run > stride {
				strides = append(strides, (stats[k][w].Mean-stats[k][w-stride].Mean)/stride)
			}
		}
		t.learn(b, at(best), steps, strides)
	}
	return at(best)
}

// stride is how many quiet stretches in a row a drift must span. Over fewer,
// one flank of a slow run-out looks the same.
const stride = 4

// learn sets the track's drift and noise from the seed, and from the mean
// steps between quiet stretches that are neighbours or a stride apart.
func (t *track) learn(b *Bins, seed stretch, steps, strides []float64) {
	const enough = 8
	var drift float64
	if len(steps) >= enough && math.Abs(median(strides)) > 3*spread(steps, median(strides)) {
		drift = median(strides)
	}
	t.slope = drift / float64(seed.len())
	for i := range t.level {
		t.level[i] -= t.slope * float64(i)
	}
	t.idle = merged(t.bins[seed.from:seed.to]).Deviation()
	white, level := 4*t.idle/math.Sqrt(float64(b.size)*float64(b.in(smoothSeconds))), t.level[seed.from:seed.to]
	// The steps show slow noise, but a cut can be quiet too, so the seed's own unrest bounds them.
	t.slow = min(7*spread(steps, drift), max(white, 10*(slices.Max(level)-slices.Min(level))))
	if len(steps) < enough {
		t.slow = max(t.slow, white)
	}
	t.slow = max(t.slow, 2*math.Abs(drift), t.quantum(), 1e-9*(t.all.Max-t.all.Min))
	t.noise = max(t.slow, 0.5*t.idle, 0.002*(slices.Max(t.level)-slices.Min(t.level)))
}

// mean returns a bin's mean less the drift. It holds across a gap.
func (t *track) mean(i int) float64 {
	if t.bins[i].N == 0 {
		return t.level[i]
	}
	return t.bins[i].Mean - t.slope*float64(i)
}

// quantum returns the ADC's step if the signal is so quiet that it only
// flickers between neighbouring codes, and otherwise 0.
func (t *track) quantum() float64 {
	least, flickers, still := math.Inf(1), 0, false
	for _, bin := range t.bins {
		switch r := bin.Max - bin.Min; {
		case r == 0:
			still = still || bin.N > 4
		case r < 0.999*least:
			least, flickers = r, 1
		case r < 1.001*least:
			flickers++
		}
	}
	if !still || flickers < 25 {
		return 0
	}
	return least
}

// stepped returns the channels that end far from where they began, as a speed
// signal does once the spindle has started.
func (b *Bins) stepped() (channels []int) {
	for c := range b.channels {
		if level := b.level(c); len(level) > 0 && math.Abs(level[len(level)-1]-level[0]) > 0.8*(slices.Max(level)-slices.Min(level)) {
			channels = append(channels, c)
		}
	}
	return channels
}
