package signal

import (
	"math"
	"slices"
)

// Stage 5 of finding cuts: measure a window, and say what is doubtful.

const (
	// movedShare is how far the zero may move, as a share of the force. The
	// reading is then uncertain by half of that.
	movedShare = 0.04
	// slopeShare is how far the last third of a steady part may differ from its
	// first, as a share of the force and beyond what its noise explains.
	slopeShare = 0.1
)

// assess measures a window, and adds the doubts that the window shows to those already known.
func (p *profile) assess(cut Cut, known []Doubt) Event {
	e := Event{Measured: Measured{Cut: cut, Readings: p.bins.Measure(cut)}}
	before := p.points(cut.Before)
	after := p.points(cut.After)
	steady := p.points(cut.Steady)

	switch {
	case before.len() == 0 && after.len() == 0:
		e.Doubts = append(e.Doubts, NoZero)
	case before.len() == 0 || after.len() == 0:
		e.Doubts = append(e.Doubts, OneZero)
	case length(p.zeroShift(before, after)) > movedShare*p.sizeOf(e.Readings):
		e.Doubts = append(e.Doubts, ZeroMoved)
	}
	e.Doubts = append(e.Doubts, known...)
	if !slices.Contains(known, Unsteady) && p.slopes(steady, e.Readings) {
		e.Doubts = append(e.Doubts, Unsteady)
	}
	if slices.ContainsFunc(p.tracks, func(t *track) bool { return t.isClipped(steady, before, after) }) {
		e.Doubts = append(e.Doubts, Clipped)
	}
	if p.hasGap(cut.Whole) {
		e.Doubts = append(e.Doubts, Gap)
	}
	return e
}

// forceOf returns each track's force in some readings, in floors.
func (p *profile) forceOf(readings []Reading) []float64 {
	force := make([]float64, len(p.tracks))
	for k, t := range p.tracks {
		force[k] = readings[t.channel].Mean / t.floor
	}
	return force
}

func (p *profile) sizeOf(readings []Reading) float64 { return length(p.forceOf(readings)) }

// zeroShift returns how far each track's zero moved between two stretches, less the
// steady drift that both of them show, which a straight line removes.
func (p *profile) zeroShift(before, after stretch) []float64 {
	shift := make([]float64, len(p.tracks))
	for k, t := range p.tracks {
		jump := mean(within(t.level, after)) - mean(within(t.level, before))
		slope := (t.slopeOver(before) + t.slopeOver(after)) / 2
		drift := slope * (after.middle() - before.middle())
		drift = min(max(drift, min(jump, 0)), max(jump, 0))
		shift[k] = jump - drift
	}
	return shift
}

// slopeOver returns the change of the level from point to point, between the halves of a stretch.
func (t *track) slopeOver(r stretch) float64 {
	early := r.head(r.len() / 2)
	late := r.tail(r.len() / 2)
	if early.len() == 0 {
		return 0
	}
	return (mean(within(t.level, late)) - mean(within(t.level, early))) / (late.middle() - early.middle())
}

// slopes reports whether a steady part rises or falls by a fair share of the force.
func (p *profile) slopes(steady stretch, readings []Reading) bool {
	const noiseWobbles = 2
	change := 0.0
	for _, t := range p.tracks {
		change = math.Hypot(change, readings[t.channel].Trend/t.floor)
	}
	return change > slopeShare*p.sizeOf(readings)+noiseWobbles*p.wobbleOver(steady)
}

// isClipped reports whether a steady part keeps reaching one and the same
// extreme. A clean or coarse signal does so too, but then in its zeros as well.
func (t *track) isClipped(steady, before, after stretch) bool {
	const (
		clippedShare = 0.3 // of the bins
		fewestBins   = 10
	)
	idle := slices.Concat(within(t.bins, before), within(t.bins, after))
	if steady.len() < fewestBins || len(idle) < fewestBins {
		return false
	}
	return shareAtExtreme(within(t.bins, steady)) > clippedShare && shareAtExtreme(idle) < clippedShare/2
}

// shareAtExtreme returns the share of the bins that reach the greatest sample, or the least if more do.
func shareAtExtreme(bins []bin) float64 {
	all := merged(bins)
	var high, low float64
	for _, one := range bins {
		if one.Max == all.Max {
			high++
		}
		if one.Min == all.Min {
			low++
		}
	}
	return max(high, low) / float64(len(bins))
}

// hasGap reports whether samples of a force are missing in a cut or right
// beside it, where they may hide its start or its end.
func (p *profile) hasGap(whole Span) bool {
	b := p.bins
	margin := b.in(levelSeconds)
	inner := b.stretch(whole)
	around := b.span(stretch{max(0, inner.from-margin), min(b.count(), inner.to+margin)})
	return slices.ContainsFunc(p.tracks, func(t *track) bool {
		return b.Stats(t.channel, around).N < around.Len()
	})
}
