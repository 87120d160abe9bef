package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Cut is where a cut lies in a recording.
type Cut struct {
	Whole         Span // between the points where the force is at half its level
	Steady        Span
	Before, After Span // idle stretches that give the zero; one of them may be empty
}

// Cuts finds the cuts, in order. Channels listed in ignore, and pulse trains
// such as a tachometer's, take no part. There is no threshold to set: the
// noise of the idle signal sets it.
//
// A recording with no entry and no exit has no cuts, whether it is all idle
// or all cut; nothing in it tells where the zero is.
func (b *Bins) Cuts(ignore ...int) []Cut {
	cuts, _, _ := b.detect(ignore, false)
	if stepped := b.stepped(); len(stepped) > 0 && 2*len(stepped) < len(b.channels) {
		if without, _, _ := b.detect(append(stepped, ignore...), false); len(without) >= len(cuts) {
			return without
		}
	}
	return cuts
}

// detect also reports whether the signal ends in or just after what may be a
// cut, and the frames where its zero stepped.
func (b *Bins) detect(ignore []int, startsIdle bool) (cuts []Cut, busy bool, shifts []int64) {
	if b.count() < 2*b.in(idleSeconds) {
		return nil, false, nil
	}
	tracks := b.tracks(ignore)
	if len(tracks) == 0 {
		return nil, false, nil
	}
	seed := b.seed(tracks, startsIdle)
	found := (&scanner{bins: b, tracks: tracks, backwards: true}).scan(b.count() - seed.to)
	slices.Reverse(found)
	forwards := &scanner{bins: b, tracks: tracks}
	later := forwards.scan(seed.from)
	for _, i := range forwards.shifts {
		shifts = append(shifts, b.span(stretch{i, i + 1}).From)
	}
	found = append(found, later...)
	if n := len(later); n > 0 {
		busy = later[n-1].height >= 4 && later[n-1].foot.to >= b.count()-b.in(zeroSeconds)
	}

	var tallest float64
	for _, e := range found {
		tallest = max(tallest, e.height)
	}
	for i, e := range found {
		room := stretch{0, b.count()}
		if i > 0 {
			room.from = found[i-1].foot.to
		}
		if i+1 < len(found) {
			room.to = found[i+1].foot.from
		}
		if cut, ok := b.confirm(tracks, e, room, tallest); ok {
			cuts = append(cuts, cut)
		}
	}
	return cuts, busy, shifts
}

// confirm takes the zeros on both sides of an excursion, within the room that
// its neighbours leave, and accepts it if it stands clear of both.
func (b *Bins) confirm(tracks []*track, e excursion, room stretch, tallest float64) (Cut, bool) {
	along := make([]float64, room.len())
	for k, t := range tracks {
		floats.AddScaled(along, e.direction[k]/t.noise, clip(t.level, room.from, room.to))
	}
	part := func(r stretch) []float64 { return clip(along, r.from-room.from, r.to-room.from) }
	guard := func(space int) int { return min(b.in(smoothSeconds), max(0, space)/4) }
	before := stretch{to: e.foot.from - guard(e.foot.from-room.from)}
	before.from = max(room.from, before.to-b.in(zeroSeconds))
	after := stretch{from: e.foot.to + guard(room.to-e.foot.to)}
	after.to = min(room.to, after.from+b.in(zeroSeconds))
	if e.steady.len() == 0 || len(part(e.steady)) != e.steady.len() {
		return Cut{}, false
	}

	top := floats.Sum(part(e.steady)) / float64(e.steady.len())
	var heights []float64
	for _, side := range []*stretch{&before, &after} {
		if side.len() < b.in(minZeroSeconds) || b.span(*side).Len() < 3 {
			*side = stretch{}
			continue
		}
		zero := median(part(*side))
		// A vibration about the zero is tall, but has no mean.
		if top-zero < max(2, 8*spread(part(*side), zero), e.height/4) {
			return Cut{}, false
		}
		heights = append(heights, top-zero)
	}
	// All ramp and hardly any zero is a slow wave, such as run-out in a cut with no end.
	if 2*(e.foot.len()-e.core.len()) > e.core.len() && max(before.len(), after.len()) < b.in(holdSeconds) {
		return Cut{}, false
	}
	switch len(heights) {
	case 0:
		return Cut{}, false
	case 1: // a step, unless it is tall and the recording's end cuts it off
		cutOff := e.foot.from < b.in(idleSeconds) || e.foot.to > b.count()-b.in(idleSeconds)
		if !cutOff && heights[0] < 20 || heights[0] < max(8, 0.02*tallest) {
			return Cut{}, false
		}
	case 2:
		if slices.Min(heights) < 0.4*slices.Max(heights) {
			return Cut{}, false
		}
	}
	means, shaken, clearance := make([]float64, e.steady.len()), false, 0.0
	for k, t := range tracks {
		for i := range means {
			means[i] += t.mean(e.steady.from+i) * e.direction[k] / t.noise
		}
		shaken = shaken || merged(t.bins[e.steady.from:e.steady.to]).Deviation() > 1.5*t.idle+3*t.slow
		clearance = math.Hypot(clearance, slices.Min(heights)*e.direction[k]*t.noise/t.slow)
	}
	if !shaken && clearance < 6 { // as quiet as idle, and within reach of the zero's wandering
		return Cut{}, false
	}
	if stat.StdDev(means, nil) > 0.05*slices.Min(heights) { // a part of a smaller swing does not move the mean
		e.steady.to = e.steady.from + wholePeriods(means, 0.001*slices.Min(heights))
	}
	return Cut{Whole: b.span(e.core), Steady: b.span(e.steady), Before: b.span(before), After: b.span(after)}, true
}

// spread returns the median distance of the values from a centre.
func spread(v []float64, centre float64) float64 {
	d := make([]float64, len(v))
	for i := range v {
		d[i] = math.Abs(v[i] - centre)
	}
	return median(d)
}

// wholePeriods returns how many of the values to keep so that they span whole
// revolutions or teeth, whose period is not known. A mean under a Hann window
// is nearly blind to anything periodic, so the length is the greatest whose
// plain mean agrees with it.
func wholePeriods(v []float64, tolerance float64) int {
	var tapered, weights float64
	for i := range v {
		w := math.Pow(math.Sin(math.Pi*(float64(i)+0.5)/float64(len(v))), 2)
		tapered, weights = tapered+w*v[i], weights+w
	}
	tapered /= weights
	sums := floats.CumSum(make([]float64, len(v)), v)
	miss := func(n int) float64 { return math.Abs(sums[n-1]/float64(n) - tapered) }
	best := len(v)
	for n := len(v) - 1; n > len(v)*3/4 && miss(best) > tolerance; n-- {
		if miss(n) < miss(best) {
			best = n
		}
	}
	return best
}
