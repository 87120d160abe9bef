package lathe

import "math/rand/v2"

// Each use of chance has a stream of its own, so that none shifts another: a
// cut's force, for one, does not depend on when it is made.
const (
	noiseStream   = 1
	scatterStream = 2
	shearStream   = 3
	habitStream   = 4
	spindleStream = 5
	coolantStream = 6
	linkStream    = 7
	lawStream     = 0x1a7e
)

// random is one seeded stream of random numbers.
type random struct{ *rand.Rand }

func newRandom(seed, stream uint64) random { return random{rand.New(rand.NewPCG(seed, stream))} }

// between returns a number spread evenly from low to high.
func (r random) between(low, high float64) float64 { return low + (high-low)*r.Float64() }

// nearOne returns a factor that is within a share of 1.
func (r random) nearOne(share float64) float64 { return 1 + share*(2*r.Float64()-1) }

// eitherWay is between, with a random sign.
func (r random) eitherWay(low, high float64) float64 {
	size := r.between(low, high)
	if r.chance(0.5) {
		return -size
	}
	return size
}

// chance is true with a probability.
func (r random) chance(probability float64) bool { return r.Float64() < probability }
