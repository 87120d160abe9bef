package signal

import (
	"math"
	"slices"
)

// Stage 3 of finding cuts ends here: divide an excursion into plateaus, ramps and peaks.

const (
	// A force is near a level if it lies within a band, a share of that level.
	// The band is wider for a rougher signal.
	narrowestBand      = 0.06
	narrowestStepBand  = 0.03 // in stepped work, whose levels may lie close
	roughBand          = 0.5  // from here on a cut swings at random
	widestBand         = 0.7
	bandInRoughness    = 4
	bandInQuickChanges = 10
	// pulsingRoughness is above that of the roughest cuts, in rock.
	pulsingRoughness = 0.5

	// fewestPulses is how often a force must come and go to be pulsing, however slowly.
	fewestPulses = 4
	// footShare is the share of the level under which the force has gone.
	footShare = 0.2

	// peakSeconds is the longest peak or dip that is not a level of its own.
	peakSeconds = 0.7
	// lowestPlateau is a share of the excursion's level. Below it the tool only rubs.
	lowestPlateau = 0.04
)

// shape is the course of an excursion's force. Its places count from the excursion's start.
type shape struct {
	force   []float64 // unsmoothed
	level   []float64 // smoothed over the mains
	smooth  []float64 // smoothed over a window, and so over teeth and run-out
	trend   []float64 // without peaks and dips
	typical float64   // the median of the trend, weighted by force
	band    float64
	pulsing bool // the force comes and goes, as in peck drilling
	peak    int  // places in the longest peak
}

// plateau is a stretch in which the force stays near one level.
type plateau struct {
	stretch
	level  float64
	steady stretch // all of it or, if it has a dip, its longest part without one
}

func (p *profile) shapeOf(e excursion, steps bool) shape {
	s := shape{force: p.forceAlong(e), band: narrowestBand}
	if steps {
		s.band = narrowestStepBand
	}
	s.level = movingMean(s.force, p.bins.in(levelSeconds))
	window := max(1, min(p.bins.in(windowSeconds), e.len()/8))
	s.smooth = movingMean(s.level, window)
	s.peak = min(p.bins.in(peakSeconds), e.len()/5)
	s.trend = movingMedian(s.smooth, s.peak)

	weights := make([]float64, len(s.trend))
	for i, force := range s.trend {
		weights[i] = max(0, force)
	}
	s.typical = weightedMedian(s.trend, weights)
	// A rough cut changes all the time, both slowly and quickly. Ramps and dips
	// leave it calm for a part of the time, and run-out makes only quick changes.
	slow := s.changes(s.smooth, window)
	quick := s.changes(s.level, p.bins.in(levelSeconds))
	roughness := slow[len(slow)/2]
	band := min(bandInRoughness*roughness, bandInQuickChanges*quick[len(quick)/4])
	band *= 1 + band // a rough cut also wanders further than its roughness tells
	s.band = min(max(s.band, band), widestBand)
	s.pulsing = roughness > pulsingRoughness || s.pulses() >= fewestPulses
	return s
}

// changes returns how much a smoothed force changes over some places, as shares
// of the trend and in ascending order. It is never empty.
func (s shape) changes(smoothed []float64, places int) []float64 {
	shares := []float64{0}
	for i := places; i < len(s.trend); i++ {
		if trend := s.trend[i-places/2]; trend > 0 && trend > s.typical/2 {
			shares = append(shares, math.Abs(smoothed[i]-smoothed[i-places])/trend)
		}
	}
	slices.Sort(shares)
	return shares
}

// pulses returns how many times the force rises from its foot to half its level.
func (s shape) pulses() int {
	pulses := 0
	for _, r := range stretchesWhere(len(s.smooth), func(i int) bool { return s.smooth[i] > footShare*s.typical }) {
		if slices.Max(within(s.smooth, r)) > s.typical/2 {
			pulses++
		}
	}
	return pulses
}

// plateaus returns the plateaus, however short, in order.
func (s shape) plateaus() []plateau {
	// swing is how many bands the force may leave its level by for a moment.
	const swing = 1.5
	free := slices.DeleteFunc(ascending(s.trend), func(i int) bool {
		return !(s.trend[i] > lowestPlateau*s.typical && s.trend[i] > 0)
	})
	var found []plateau
	for len(free) > 0 {
		level := s.commonestLevel(free)
		near := make([]bool, len(s.trend))
		free = slices.DeleteFunc(free, func(i int) bool {
			near[i] = math.Abs(s.trend[i]-level) <= s.band*level
			return near[i]
		})
		stays := func(i int) bool { return near[i] && math.Abs(s.smooth[i]-level) <= swing*s.band*level }
		for _, r := range stretchesWhere(len(near), stays) {
			r = s.withoutEndPeaks(r, level)
			if s.isLevel(r) {
				found = append(found, plateau{stretch: r, level: mean(within(s.level, r)), steady: r})
			}
		}
	}
	slices.SortFunc(found, func(a, b plateau) int { return a.from - b.from })
	return found
}

// commonestLevel returns the level whose band holds the most force. The places are in ascending order of the trend.
func (s shape) commonestLevel(places []int) float64 {
	var sum, most, level float64
	low := 0
	for high, place := range places {
		sum += s.trend[place]
		for s.trend[place] > s.trend[places[low]]*(1+s.band) {
			sum -= s.trend[places[low]]
			low++
		}
		if sum > most {
			most = sum
			level = s.trend[places[(low+high)/2]]
		}
	}
	return level
}

// withoutEndPeaks cuts off a peak at the entry or the exit, which a rough cut's wide band would let in.
func (s shape) withoutEndPeaks(r stretch, level float64) stretch {
	const peakShare = 0.35 // above the level; to lose a burst of roughness this high does no harm
	limit := level * (1 + min(s.band, peakShare))
	reach := min(s.peak, r.len()/4)
	trimmed := r
	for i := range reach {
		if s.smooth[r.from+i] > limit {
			trimmed.from = r.from + i + 1
		}
		if s.smooth[r.to-1-i] > limit {
			trimmed.to = r.to - 1 - i
		}
	}
	return trimmed
}

// isLevel tells a plateau from a piece of a ramp, which crosses its whole band.
func (s shape) isLevel(r stretch) bool {
	third := r.len() / 3
	if third == 0 {
		return false
	}
	early := mean(within(s.smooth, r.head(third)))
	late := mean(within(s.smooth, r.tail(third)))
	level := mean(within(s.smooth, r))
	change := math.Abs(late-early) / level
	// A short piece may be what the bands beside it have left of a ramp.
	trend := within(s.trend, r)
	isPiece := r.len() < 2*s.peak && slices.Max(trend)-slices.Min(trend) < s.band*level
	if isPiece {
		return change < s.band/3
	}
	return change < s.band
}

// above returns the stretch from where the force first reaches a height to where it last has it.
func (s shape) above(height float64) stretch {
	parts := stretchesWhere(len(s.level), func(i int) bool { return s.level[i] >= height })
	if len(parts) == 0 {
		return stretch{}
	}
	return stretch{parts[0].from, parts[len(parts)-1].to}
}

// steadyPart returns a plateau less a tenth at each end, where the force may still be settling.
func (s shape) steadyPart(r stretch) stretch {
	const (
		leastSwing = 0.05  // of the level; a part of a smaller swing does not move the mean
		tolerance  = 0.001 // of the level
	)
	tenth := (r.len() + 5) / 10
	steady := stretch{r.from + tenth, r.to - tenth}
	forces := within(s.force, steady)
	level := mean(forces)
	// A very rough cut swings at random, and shortening it would only lose signal.
	if deviation(forces) > leastSwing*level && s.band < roughBand {
		steady.to = steady.from + wholePeriods(forces, tolerance*level)
	}
	return steady
}

// wholePeriods returns how many of the values to keep so that they span whole
// revolutions or teeth, whose period is not known. A mean under a Hann window
// is nearly blind to anything periodic, so the length is the greatest whose
// plain mean agrees with it.
func wholePeriods(values []float64, tolerance float64) int {
	var tapered, weights float64
	sums := make([]float64, len(values)+1)
	for i, value := range values {
		weight := math.Pow(math.Sin(math.Pi*(float64(i)+0.5)/float64(len(values))), 2)
		tapered += weight * value
		weights += weight
		sums[i+1] = sums[i] + value
	}
	tapered /= weights

	miss := func(n int) float64 { return math.Abs(sums[n]/float64(n) - tapered) }
	best := len(values)
	for n := len(values) - 1; n > len(values)*3/4 && miss(best) > tolerance; n-- {
		if miss(n) < miss(best) {
			best = n
		}
	}
	return best
}
