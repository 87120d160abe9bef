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

// dice is one seeded stream of random numbers.
type dice struct{ *rand.Rand }

func newDice(seed, stream uint64) dice { return dice{rand.New(rand.NewPCG(seed, stream))} }

// between returns a number spread evenly from low to high.
func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }

// nearOne returns a factor that is within a share of 1.
func (d dice) nearOne(share float64) float64 { return 1 + share*(2*d.Float64()-1) }

// eitherWay is between, with a random sign.
func (d dice) eitherWay(low, high float64) float64 {
	size := d.between(low, high)
	if d.chance(0.5) {
		return -size
	}
	return size
}

// chance is true with a probability.
func (d dice) chance(probability float64) bool { return d.Float64() < probability }
