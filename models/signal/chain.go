package signal

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The zero is the best chain of rests, chosen by dynamic programming. A link
// earns when the signal went away between its two rests and came back, and
// costs when the level jumped. So the zero may step inside a large event, as
// under a wrench, but does not climb onto a dwell or a plateau.
//
// Scores are in the earnings of one link across a large event.
const (
	exactReturnScore = 2.5  // more for coming back to the very same level
	stepCost         = 1.5  // of a jump with nothing else between the rests
	startScore       = 4.5  // recordings mostly begin idle,
	endScore         = 0.9  // and less surely end so
	settledScore     = 100  // for beginning with a zero that is already known
	restScore        = 1e-3 // takes in every rest that costs nothing

	// quietAlike is how many times noisier a rest may be than another, and still be as quiet.
	quietAlike = 2
	// farthestLink is how many rests a link may pass over. It bounds the time that a long recording takes.
	farthestLink = 1000
)

// ends is what is known of a signal's two ends.
type ends struct {
	startsIdle bool // it begins at its zero
	goesOn     bool // it is live, so its last rest may well be a smooth cut
}

// chooser holds what the choice of the zero needs.
type chooser struct {
	*profile
	rests    []rest
	quietest float64 // the noise of the quietest rest
	height   float64
}

// chooseZero returns the rests that are idle signal.
func (p *profile) chooseZero(rests []rest, known ends) []rest {
	if len(rests) == 0 {
		return nil
	}
	c := chooser{profile: p, rests: rests, quietest: math.Inf(1), height: p.height()}
	for _, r := range rests {
		c.quietest = min(c.quietest, r.noise)
	}
	chains := c.bestChains(known)

	for i, r := range rests {
		if r.to > p.len()-p.window && !known.goesOn {
			chains[i].score += endScore * c.likeIdle(r)
		}
	}
	best := slices.MaxFunc(chains, func(a, b *chain) int { return cmp.Compare(a.score, b.score) })
	var zero []rest
	for link := best; link != nil; link = link.earlier {
		zero = append(zero, link.last)
	}
	slices.Reverse(zero)
	return zero
}

// chain is a row of rests, known by its last.
type chain struct {
	last    rest
	earlier *chain // the chain without its last rest
	score   float64
	// origin is the level that the chain last came back to after an event. If it
	// has stepped away since, a return towards the origin is a dip and no event.
	origin []float64
	// quieter is the level of the last rest that was much quieter than the
	// chain's own. A return towards it is a dip too.
	quieter []float64
}

// interval is what lies between two rests.
type interval struct {
	reach
	quietest float64 // the noise of its quietest rest
	loudest  float64 // that of its loudest long rest; a dip is no louder than the cut around it
}

// bestChains returns, for each rest, the best chain that ends with it.
func (c chooser) bestChains(known ends) []*chain {
	chains := make([]*chain, len(c.rests))
	own := make([]reach, len(c.rests))       // of each rest
	following := make([]reach, len(c.rests)) // from the end of each rest to the start of the next
	for i, r := range c.rests {
		own[i] = c.reachOver(r.stretch)
		if i > 0 {
			following[i-1] = c.reachOver(stretch{c.rests[i-1].to - 1, r.from + 1})
		}

		best := chain{last: r, score: c.openingScore(i, known), origin: r.end}
		between := interval{reach: c.reachOver(r.head(1)), quietest: math.Inf(1)}
		for k := i - 1; k >= max(0, i-farthestLink); k-- {
			between.widen(following[k])
			if longer := c.link(chains[k], r, between); longer.score > best.score {
				best = longer
			}
			between.widen(own[k])
			between.quietest = min(between.quietest, c.rests[k].noise)
			if c.longEnough(c.rests[k]) == 1 {
				between.loudest = max(between.loudest, c.rests[k].noise)
			}
		}
		best.quieter = c.lastQuieter(i).end
		chains[i] = &best
	}
	return chains
}

// lastQuieter returns the last rest before one that was much quieter, or that one itself.
func (c chooser) lastQuieter(i int) rest {
	for _, earlier := range slices.Backward(c.rests[max(0, i-farthestLink):i]) {
		if earlier.noise*quietAlike < c.rests[i].noise {
			return earlier
		}
	}
	return c.rests[i]
}

// openingScore is the score of a chain that begins with a rest.
func (c chooser) openingScore(i int, known ends) float64 {
	r := c.rests[i]
	switch {
	case known.startsIdle && i == 0:
		return settledScore
	case r.from < c.window:
		return (1 + startScore) * c.likeIdle(r)
	}
	return c.likeIdle(r)
}

// likeIdle says from 0 to 1 how much a rest looks like idle signal by itself.
func (c chooser) likeIdle(r rest) float64 {
	const alike = 1.5 // times the quietest noise
	return math.Pow(min(1, alike*c.quietest/r.noise), 3) * c.longEnough(r)
}

// asQuiet is 1 for a noise that is like another, and falls to 0 for one far above it.
func asQuiet(noise, other float64) float64 {
	ratio := min(1, quietAlike*other/noise)
	return ratio * math.Sqrt(ratio)
}

// longEnough is about ½ for the shortest rest, and 1 for one that holds a whole zero stretch.
func (c chooser) longEnough(r rest) float64 {
	return math.Sqrt(min(1, c.bins.seconds(r.len())/zeroSeconds))
}

// link returns a chain that goes on from its last rest straight to a later one.
func (c chooser) link(from *chain, b rest, between interval) chain {
	const (
		freeShare    = 0.005 // of the signal's height: a zero wanders by this much
		freeWobbles  = 2
		hiddenShare  = 0.2  // of an event's height; a jump well under it is an ordinary shift of the zero
		nearShare    = 0.7  // of the way back to the origin
		largeShare   = 0.1  // of the signal's height, from which an event counts fully
		eventWobbles = 5    // a lesser swing is the rests' own noise
		loudestIdle  = 10.0 // times the quietest: a spindle and a coolant pump
	)
	a := from.last
	noise := max(a.noise, b.noise)
	free := freeShare*c.height + freeWobbles*min(a.wobble, b.wobble)
	jump := max(0, floats.Distance(a.end, b.start, 2)-free)

	// A step to or from a noisier level is most likely an entry or an exit.
	share := jump / max(between.height(a.end, b.start), free)
	climb := share * share / asQuiet(noise, min(a.noise, b.noise))
	cost := stepCost * (saturating(share, hiddenShare) + climb) / 2

	trust := min(c.longEnough(a), c.longEnough(b))
	trust *= 1 - saturating(noise/c.quietest, loudestIdle)
	trust *= asQuiet(noise, between.quietest)
	beyond := between.beyond(a.end, b.start)
	nearsOrigin := beyond > nearShare*floats.Distance(a.end, from.origin, 2)
	if mayBeDip := nearsOrigin || between.loudest < quietAlike*noise; mayBeDip {
		beyond = between.beyond(a.end, b.start, from.origin, from.quieter)
	}
	event := max(0, beyond-eventWobbles*max(a.wobble, b.wobble))
	size := event / (event + largeShare*c.height)
	exact := 1 - saturating(jump, free)
	earnings := trust * size * (1 + exactReturnScore*exact)

	longer := chain{last: b, earlier: from, score: from.score + restScore + earnings - cost, origin: from.origin}
	if event > jump && event > free {
		longer.origin = b.end
	}
	return longer
}

// saturating rises from 0 at x = 0, through ½ at x = half, towards 1.
func saturating(x, half float64) float64 {
	return x * x / (x*x + half*half)
}
