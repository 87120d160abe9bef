package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Stage 1 of finding cuts: describe each short stretch by its level and its noise.

const (
	// levelSeconds holds whole periods of both 50 and 60 Hz, so a level has no hum.
	levelSeconds = 0.1
	// windowSeconds is the time over which noise is taken, and so the shortest idle that counts.
	windowSeconds = 0.3
	// fewestInWindow keeps a deviation meaningful at low rates.
	fewestInWindow = 5

	// A floor is never below these shares of the channel's span. Changes that
	// small matter to no force, and a clean signal would have a floor of nothing.
	leastShake  = 0.001
	leastWobble = 0.0005
)

// profile is a signal as the detector sees it. Its points are the bins that
// hold signal, so gaps and padding are closed up.
type profile struct {
	bins   *Bins
	at     []int    // each point's bin
	tracks []*track // the channels that are forces
	window int      // points in a window
	// noise is that of each window, by its first point, in floors of the
	// noisiest channel. The quietest idle signal has 1.
	noise []float64
}

// track is one channel of a profile. Its series are in floors of its wobble,
// which makes them independent of the channel's gain.
type track struct {
	channel int
	bins    []bin     // by point
	means   []float64 // by point
	level   []float64 // by point: the means, smoothed
	wobble  []float64 // by window: the deviation of the level
	noise   []float64 // by window: the wobble, or the deviation of the samples in its own floors if greater
	span    float64   // from the lowest level to the highest
	floor   float64   // of the wobble, in the channel's unit
	quiet   float64   // the wobble of the idle signal, in the channel's unit; at most the floor
}

// describe returns the profile of a stretch of bins. It has no tracks if there
// is too little signal to find anything in.
func (b *Bins) describe(r stretch, ignore []int) *profile {
	p := &profile{bins: b, window: max(b.in(windowSeconds), fewestInWindow)}
	channels := b.usableChannels(r, ignore)
	p.at = b.withoutPadding(b.filledBins(r, channels), channels)
	if p.len() < 2*p.window {
		return p
	}
	for _, channel := range channels {
		if t := p.newTrack(channel); t != nil {
			p.tracks = append(p.tracks, t)
		}
	}
	p.dropPulseTrains()
	p.dropPositions()

	p.noise = make([]float64, p.len()-p.window+1)
	for i := range p.noise {
		p.noise[i] = 1
		for _, t := range p.tracks {
			p.noise[i] = max(p.noise[i], t.noise[i])
		}
	}
	return p
}

// newTrack describes a channel. It returns nil for one whose level never changes.
func (p *profile) newTrack(channel int) *track {
	t := &track{channel: channel, bins: p.bins.pick(channel, p.at)}
	t.means = make([]float64, p.len())
	for i, one := range t.bins {
		t.means[i] = one.Mean - t.bins[0].Mean
	}
	t.level = movingMean(t.means, p.bins.in(levelSeconds))
	span := slices.Max(t.level) - slices.Min(t.level)
	if !(span > 0) || math.IsInf(span, 0) {
		return nil
	}

	shake := p.shakeOf(t)
	t.wobble = windowVariances(t.level, p.window)
	for i, variance := range t.wobble {
		t.wobble[i] = math.Sqrt(variance)
	}
	flicker := p.flickerOf(t)
	t.quiet = max(floorOf(t.wobble), flicker)
	t.floor = max(t.quiet, leastWobble*span)
	shakeFloor := max(floorOf(shake), flicker, leastShake*span)

	t.span = span / t.floor
	floats.Scale(1/t.floor, t.means)
	floats.Scale(1/t.floor, t.level)
	floats.Scale(1/t.floor, t.wobble)
	t.noise = shake
	for i := range t.noise {
		t.noise[i] = max(t.wobble[i], shake[i]/shakeFloor)
	}
	return t
}

// shakeOf returns the deviation of a track's samples in each window.
func (p *profile) shakeOf(t *track) []float64 {
	inBins := make([]float64, len(t.bins))
	for i, one := range t.bins {
		inBins[i] = one.squares / float64(one.N)
	}
	shake := windowVariances(t.means, p.window)
	for i, variance := range windowMeans(inBins, p.window) {
		shake[i] = math.Sqrt(max(0, shake[i]+variance))
	}
	return shake
}

// floorOf returns a deviation that most windows of idle signal stay under.
func floorOf(deviations []float64) float64 {
	const (
		idleShare = 0.04 // nearly every recording is idle for this share of its time
		overIdle  = 2    // the quietest windows are quiet by luck
		overLeast = 6    // the bound for a recording with less idle than that
		stride    = 4    // neighbouring windows overlap, and tell the same
	)
	var sorted []float64
	for i := 0; i < len(deviations); i += stride {
		sorted = append(sorted, deviations[i])
	}
	slices.Sort(sorted)
	idle := sorted[int(idleShare*float64(len(sorted)))]
	return min(overIdle*idle, overLeast*slices.Min(deviations))
}

// flickerOf returns the noise of a channel that is at times exactly constant,
// as behind a coarse converter: a share of the least step that it flickers by.
// It returns 0 for any other channel.
func (p *profile) flickerOf(t *track) float64 {
	const (
		fewestSteps = 4    // in a window; an entry or an exit makes one
		noiseInStep = 0.29 // 1/√12, the deviation of rounding
	)
	if !slices.ContainsFunc(t.bins, func(one bin) bool { return one.Min == one.Max }) {
		return 0
	}
	constant := false
	step := math.Inf(1)
	for from := 0; from+p.window <= len(t.bins); from += p.window / 2 {
		window := merged(t.bins[from : from+p.window])
		height := window.Max - window.Min
		if height == 0 {
			constant = true
		} else if window.jitter >= fewestSteps*height*height {
			step = min(step, height)
		}
	}
	if !constant || math.IsInf(step, 1) {
		return 0
	}
	return noiseInStep * step
}

func (p *profile) len() int { return len(p.at) }

// span returns the frames of a stretch of points.
func (p *profile) span(r stretch) Span {
	if r.len() == 0 {
		return Span{}
	}
	return p.bins.span(stretch{p.at[r.from], p.at[r.to-1] + 1})
}

// points returns the points in a span of frames.
func (p *profile) points(s Span) stretch {
	bins := p.bins.stretch(s)
	from, _ := slices.BinarySearch(p.at, bins.from)
	to, _ := slices.BinarySearch(p.at, bins.to)
	return stretch{from, to}
}

// windowsIn returns the windows that lie in a stretch of points; at least one.
func (p *profile) windowsIn(r stretch) stretch {
	from := min(r.from, len(p.noise)-1)
	return stretch{from, max(from+1, r.to-p.window+1)}
}

// levelOver returns each track's mean level over a stretch.
func (p *profile) levelOver(r stretch) []float64 {
	levels := make([]float64, len(p.tracks))
	for k, t := range p.tracks {
		levels[k] = mean(within(t.level, r))
	}
	return levels
}

// noiseOver returns the mean noise of a stretch.
func (p *profile) noiseOver(r stretch) float64 {
	return mean(within(p.noise, p.windowsIn(r)))
}

// wobbleOver returns the mean wobble of a stretch, over all tracks together.
func (p *profile) wobbleOver(r stretch) float64 {
	wobble := 0.0
	for _, t := range p.tracks {
		wobble = math.Hypot(wobble, mean(within(t.wobble, p.windowsIn(r))))
	}
	return wobble
}

// height returns the span of the whole signal, over all tracks together.
func (p *profile) height() float64 {
	height := 0.0
	for _, t := range p.tracks {
		height = math.Hypot(height, t.span)
	}
	return height
}
