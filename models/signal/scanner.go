package signal

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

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
	shifts    []int       // the bins where the zero stepped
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
		if at, ok := s.shifted(i, end); ok {
			s.shifts = append(s.shifts, i)
			from, zero, end = at, s.medians(at, at+idle), at+idle
		} else if s.lasting(e, zero) {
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

// shifted reports whether an excursion is a new zero, as after a tool is
// clamped or a weight taken off: it never returns, and somewhere it is as still
// as the idle signal. It returns where.
func (s *scanner) shifted(from, to int) (int, bool) {
	n, width := s.bins.count(), s.bins.in(shiftSeconds)
	for at := from; to >= n-s.bins.in(holdSeconds) && at+width <= n; at += s.bins.in(idleSeconds) {
		r := stretch{at, at + width}
		if s.backwards {
			r = stretch{n - r.to, n - r.from}
		}
		if !slices.ContainsFunc(s.tracks, func(t *track) bool {
			level := t.level[r.from:r.to]
			return merged(t.bins[r.from:r.to]).Deviation() > 1.3*t.idle || slices.Max(level)-slices.Min(level) > 2*t.noise
		}) {
			return at, true
		}
	}
	return 0, false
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
			along += (t.mean(at)/t.noise - zero[k]) * e.direction[k]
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
