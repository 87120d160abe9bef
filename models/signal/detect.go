package signal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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
	cuts, _ := b.detect(ignore, false)
	return cuts
}

// detect also reports whether the signal ends in or just after what may be a cut.
func (b *Bins) detect(ignore []int, startsIdle bool) (cuts []Cut, busy bool) {
	if b.count() < 2*b.in(idleSeconds) {
		return nil, false
	}
	tracks := b.tracks(ignore)
	if len(tracks) == 0 {
		return nil, false
	}
	seed := b.seed(tracks, startsIdle)
	found := (&scanner{bins: b, tracks: tracks, backwards: true}).scan(b.count() - seed.to)
	slices.Reverse(found)
	later := (&scanner{bins: b, tracks: tracks}).scan(seed.from)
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
	return cuts, busy
}

// excursion is a stay of the signal away from its zero: perhaps a cut.
type excursion struct {
	foot      stretch   // from where it leaves the zero to where it has settled again
	core      stretch   // at half its height or more
	steady    stretch   // clear of the ramps
	height    float64   // in units of the noise
	direction []float64 // of unit length, over the tracks
}

// scanner walks from an idle stretch towards one end of the recording,
// following the zero as it drifts.
type scanner struct {
	bins      *Bins
	tracks    []*track
	backwards bool
	level     [][]float64 // [track][bin], in walking order and in units of the noise
}

func (s *scanner) scan(from int) (found []excursion) {
	for _, t := range s.tracks {
		level := floats.ScaleTo(make([]float64, len(t.level)), 1/t.noise, t.level)
		if s.backwards {
			slices.Reverse(level)
		}
		s.level = append(s.level, level)
	}
	n, idle, lag := s.bins.count(), s.bins.in(idleSeconds), s.bins.in(smoothSeconds)
	zero := s.medians(from, from+idle)
	for i := from + idle; i < n; i++ {
		if floats.Norm(s.offset(i, zero), 2) < 1 {
			if i-lag >= from+idle && i%lag == 0 {
				zero = s.medians(max(from, i-lag-2*idle), i-lag)
			}
			continue
		}
		if len(found) > 0 && s.settling(i, zero, found[len(found)-1]) {
			from, zero = i, s.medians(i, i+idle)
			i += idle - 1
			continue
		}
		e, end := s.follow(i, from, zero)
		if s.lasting(e, zero) {
			found = append(found, e)
			from, zero = end, s.medians(end, end+idle)
		} else if floats.Distance(zero, s.medians(end, end+idle), 2) >= 1 {
			from, zero = end, s.medians(end, end+idle)
		}
		i = max(i, end-1)
	}
	if s.backwards {
		for i := range found {
			for _, r := range []*stretch{&found[i].foot, &found[i].core, &found[i].steady} {
				*r = stretch{n - r.to, n - r.from}
			}
		}
	}
	return found
}

func (s *scanner) medians(from, to int) []float64 {
	m := make([]float64, len(s.level))
	for k, level := range s.level {
		m[k] = median(clip(level, min(from, len(level)-1), to))
	}
	return m
}

func (s *scanner) offset(i int, zero []float64) []float64 {
	d := make([]float64, len(zero))
	for k := range d {
		d[k] = s.level[k][i] - zero[k]
	}
	return d
}

// settling reports whether the signal at i is only sinking back after the
// last cut, as it does when the tool stops rubbing or the bridges cool.
func (s *scanner) settling(i int, zero []float64, last excursion) bool {
	ahead := s.medians(i, i+s.bins.in(holdSeconds))
	floats.Sub(ahead, zero)
	size := floats.Norm(ahead, 2)
	return i-last.foot.to < s.bins.in(5) && size < 0.1*last.height && floats.Dot(ahead, last.direction) < -0.3*size
}

// follow tracks the excursion that starts at bin start until the signal has
// been low for longer than a pause between teeth. It returns the bin where the
// signal has settled.
func (s *scanner) follow(start, idleFrom int, zero []float64) (excursion, int) {
	n, hold := s.bins.count(), s.bins.in(holdSeconds)
	var size []float64 // distance from the zero, from start on
	var peak float64   // the highest level that lasted: a knock does not count
	low := 0
	for i := start; i < n && low < hold; i++ {
		size = append(size, floats.Norm(s.offset(i, zero), 2))
		if len(size) >= hold {
			peak = max(peak, median(size[len(size)-hold:]))
		}
		if low++; size[len(size)-1] >= max(1, 0.35*peak) {
			low = 0
		}
	}
	size = size[:len(size)-low]

	var high []float64
	for _, v := range size {
		if v >= 0.35*peak {
			high = append(high, v)
		}
	}
	e := excursion{height: median(high), direction: make([]float64, len(zero))}
	from, to := s.crossings(size, e.height/2)
	e.core = stretch{start + from, start + to}
	for i := e.core.from; i < e.core.to; i++ {
		floats.Add(e.direction, s.offset(i, zero))
	}
	if length := floats.Norm(e.direction, 2); length > 0 {
		floats.Scale(1/length, e.direction)
	}
	along := func(i int) float64 { return floats.Dot(s.offset(i, zero), e.direction) }
	e.foot = stretch{
		from: s.foot(along, e.core.from, idleFrom-1, -1, e.height) + 1,
		to:   s.foot(along, e.core.to-1, n, 1, e.height),
	}
	// A ramp reaches the plateau as long after its middle as it left the zero before it.
	full, stillFull := s.crossings(size, 0.97*e.height)
	margin := func(ramp, toFull int) int {
		return min(max(ramp*5/4, toFull, e.core.len()/10), e.core.len()*35/100)
	}
	e.steady = stretch{
		from: e.core.from + margin(e.core.from-e.foot.from, full-from),
		to:   e.core.to - margin(e.foot.to-e.core.to, to-stillFull),
	}
	return e, max(e.foot.to, start+len(size))
}

// crossings returns where size first and last stays at or over a level. A
// short burst at either end that is no part of a train of them is a knock
// beside the cut, and is passed over.
func (s *scanner) crossings(size []float64, level float64) (from, to int) {
	var bursts []stretch
	longest := 0
	for i, v := range size {
		if v < level {
			continue
		}
		if len(bursts) == 0 || bursts[len(bursts)-1].to != i {
			bursts = append(bursts, stretch{i, i})
		}
		bursts[len(bursts)-1].to++
		longest = max(longest, bursts[len(bursts)-1].len())
	}
	if len(bursts) == 0 {
		return 0, len(size)
	}
	knock := func(r stretch) bool { return r.len() < s.bins.in(knockSeconds) && 3*r.len() < longest }
	if knock(bursts[0]) {
		bursts = bursts[1:]
	}
	if knock(bursts[len(bursts)-1]) {
		bursts = bursts[:len(bursts)-1]
	}
	return bursts[0].from, bursts[len(bursts)-1].to
}

// foot walks down a ramp from bin i in steps of ±1, and returns the first bin
// of the flat ground beyond it, or limit.
func (s *scanner) foot(along func(int) float64, i, limit, step int, height float64) int {
	reach := s.bins.in(idleSeconds)
	for i += step; (limit-i)*step > 0; i += step {
		lowest := along(i)
		for j := range min(reach, (limit-i)*step) {
			lowest = min(lowest, along(i+step*j))
		}
		if along(i) < 0.4*height && along(i)-lowest < max(0.015*height, 0.3) {
			return i
		}
	}
	return limit
}

// lasting tells a cut from knocks: it is either away from the zero most of
// the time, for long enough, or a train of at least four impacts.
func (s *scanner) lasting(e excursion, zero []float64) bool {
	away, impacts, pause := 0, 0, s.bins.count()
	for i := e.core.from; i < e.core.to; i++ {
		at := i
		if s.backwards {
			at = s.bins.count() - 1 - i
		}
		var along float64
		for k, t := range s.tracks {
			if t.bins[at].N == 0 {
				along += (s.level[k][i] - zero[k]) * e.direction[k]
			} else {
				along += (t.bins[at].Mean/t.noise - zero[k]) * e.direction[k]
			}
		}
		if along < 0.4*e.height {
			pause++
			continue
		}
		if pause > 0 {
			impacts++
		}
		away, pause = away+1, 0
	}
	return away >= s.bins.in(knockSeconds) || impacts >= 4 && e.core.len() >= s.bins.in(2*holdSeconds)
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
		if side.len() < b.in(minZeroSeconds) {
			*side = stretch{}
			continue
		}
		zero := median(part(*side))
		if top-zero < max(2, 8*spread(part(*side), zero)) {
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
	means := make([]float64, e.steady.len())
	for k, t := range tracks {
		for i, bin := range t.bins[e.steady.from:e.steady.to] {
			if bin.N == 0 {
				bin.Mean = t.level[e.steady.from+i]
			}
			means[i] += bin.Mean * e.direction[k] / t.noise
		}
	}
	e.steady.to = e.steady.from + wholePeriods(means)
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
func wholePeriods(v []float64) int {
	var tapered, weights float64
	for i := range v {
		w := math.Pow(math.Sin(math.Pi*(float64(i)+0.5)/float64(len(v))), 2)
		tapered, weights = tapered+w*v[i], weights+w
	}
	tapered /= weights
	sums := floats.CumSum(make([]float64, len(v)), v)
	miss := func(n int) float64 { return math.Abs(sums[n-1]/float64(n) - tapered) }
	best, swing := len(v), floats.Max(v)-floats.Min(v)
	for n := len(v) - 1; n > len(v)*3/4 && miss(best) > 0.002*swing; n-- {
		if miss(n) < miss(best) {
			best = n
		}
	}
	return best
}
