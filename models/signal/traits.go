package signal

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// traits are what a pass is judged by. The slices are by channel, in the
// channel's unit, and hold 0 for a channel that is no force.
type traits struct {
	force      []float64
	quiet      []float64 // the wobble of the idle signal
	jitter     []float64 // the step from sample to sample, root mean square
	idleJitter []float64
	seconds    float64
	faint      bool // it hardly stands out from the idle signal
	unsteady   bool
	movedZero  bool
	stuck      bool // its start or its end was not seen, and it is as quiet as idle
}

func (p *profile) traitsOf(e excursion, whole, steady stretch) traits {
	const shaken = 2 // times the idle signal's noise
	channels := len(p.bins.channels)
	found := traits{
		force:      make([]float64, channels),
		quiet:      make([]float64, channels),
		jitter:     make([]float64, channels),
		idleJitter: make([]float64, channels),
		seconds:    p.bins.seconds(whole.len()),
	}
	before, after := e.zeros()
	size := 0.0
	for _, t := range p.tracks {
		force := mean(within(e.lessZero(t, t.means), steady.shifted(-e.from)))
		size = math.Hypot(size, force)
		found.force[t.channel] = force * t.floor
		found.quiet[t.channel] = t.quiet
		found.jitter[t.channel] = t.jitterOver(steady)
		found.idleJitter[t.channel] = min(t.jitterOver(before), t.jitterOver(after))
	}
	found.faint = size < faintWobbles*min(p.wobbleOver(before), p.wobbleOver(after), math.Sqrt(float64(len(p.tracks))))
	found.stuck = before == after && p.noiseOver(steady) < shaken*p.noiseOver(before)
	return found
}

func (t *track) jitterOver(r stretch) float64 {
	all := merged(within(t.bins, r))
	return math.Sqrt(all.jitter / float64(max(1, all.N)))
}

// likeness is a pass's traits on a scale that it shares with others.
type likeness struct {
	size      float64
	direction []float64 // of length 1
	roughness float64   // the jitter that it adds to the idle signal's, as a share of its size
	hidden    float64   // the roughness that the idle signal's jitter would hide
	seconds   float64
}

func (t traits) on(scale []float64) likeness {
	scaled := func(values []float64) []float64 {
		return floats.DivTo(make([]float64, len(values)), values, scale)
	}
	l := likeness{direction: scaled(t.force), seconds: t.seconds}
	l.size = max(length(l.direction), math.SmallestNonzeroFloat64)
	floats.Scale(1/l.size, l.direction)
	l.hidden = length(scaled(t.idleJitter)) / l.size
	total := length(scaled(t.jitter)) / l.size
	l.roughness = math.Sqrt(max(0, total*total-l.hidden*l.hidden))
	return l
}
