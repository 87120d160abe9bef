package vibration

import (
	"math"
	"slices"
)

// Motion is the tool's steady feed with a triangular vibration on top of it.
// Its fields must be above 0, though Amplitude may be 0. Time is counted in
// revolutions of the work, from the start of an advance.
type Motion struct {
	Feed      float64 // mm/rev
	Ratio     float64 // f/n, cycles in a revolution
	Amplitude float64 // half of peak to peak, mm
	Asymmetry float64 // the advance's time over the retreat's
}

const (
	// mostPasses bounds how many earlier passes are looked at. It takes an
	// amplitude of 500 feeds for one further back to matter.
	mostPasses = 1000
	// rounding is a share of the wave's height that is error of arithmetic, not motion.
	rounding = 1e-9
	// sameMoment is the share of a cycle within which two times are one.
	sameMoment = 1e-12
)

// advance is the share of a cycle in which the tool advances.
func (m Motion) advance() float64 { return m.Asymmetry / (1 + m.Asymmetry) }

// wave runs from 0 to 1 and back in each cycle.
func (m Motion) wave(cycles float64) float64 {
	phase := cycles - math.Floor(cycles)
	return min(phase/m.advance(), (1-phase)/(1-m.advance()))
}

// Offset returns the vibration's part of the tool's position, in mm.
func (m Motion) Offset(turns float64) float64 { return m.Amplitude * (2*m.wave(turns*m.Ratio) - 1) }

// Position returns the tool's position along the feed, in mm.
func (m Motion) Position(turns float64) float64 { return m.Feed*turns + m.Offset(turns) }

// passesInReach is the number of earlier passes that can have got further than the last one.
func (m Motion) passesInReach() int { return 1 + int(min(2*m.Amplitude/m.Feed, mostPasses)) }

// Thickness returns the cut's thickness along the feed, in mm: the tool's position
// less the furthest one of any earlier pass at the same angle, and never below 0.
func (m Motion) Thickness(turns float64) float64 {
	furthest := math.Inf(-1)
	for pass := range m.passesInReach() {
		furthest = max(furthest, m.Position(turns-float64(pass+1)))
	}
	return max(0, m.Position(turns)-furthest)
}

// Cycle returns times that cover the first cycle, in order: some steps, and
// every moment at which this pass or an earlier one turns round.
func (m Motion) Cycle(steps int) []float64 {
	times := []float64{1 / m.Ratio}
	for i := range steps {
		times = append(times, float64(i)/float64(steps)/m.Ratio)
	}
	for pass := range m.passesInReach() + 1 {
		for _, corner := range []float64{0, m.advance()} {
			times = append(times, math.Mod(corner+float64(pass)*m.Ratio, 1)/m.Ratio)
		}
	}
	slices.Sort(times)
	return slices.CompactFunc(times, func(a, b float64) bool { return math.Abs(a-b)*m.Ratio < sameMoment })
}

// LeastAmplitude returns the amplitude from which the chip breaks at this
// frequency, in mm. The tool must fall back by k·S against the pass k revolutions
// earlier. It is +Inf at a whole ratio, where all passes run side by side.
func (m Motion) LeastAmplitude() float64 {
	least := math.Inf(1)
	for k := 1.0; k <= mostPasses && k*m.Feed/2 < least; k++ {
		fall := m.wave(-k * m.Ratio)
		if fall > rounding {
			least = min(least, k*m.Feed/(2*fall))
		}
	}
	return least
}

// Breaks reports whether the thickness falls to 0 in each cycle.
func (m Motion) Breaks() bool { return m.Amplitude >= m.LeastAmplitude()*(1-rounding) }
