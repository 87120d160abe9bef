package signal

import "slices"

// Cut is where a cut lies in a recording.
type Cut struct {
	Whole         Span // between the points where the force is at half its level
	Steady        Span
	Before, After Span // idle stretches that give the zero; one of them may be empty
}

// Measured is a cut with its readings.
type Measured struct {
	Cut
	Readings []Reading
}

// Events finds the cuts and what is set aside, in order. There is no threshold
// to set: the noise of the idle signal sets it. It works in stages:
//
//  1. Describe each short stretch by its level and its noise. Padding, pulse
//     trains and positions take no part.
//  2. Find the rests, and choose the chain of them that is the zero.
//  3. Cut what is left into excursions, and each into plateaus, ramps and peaks.
//  4. Judge each beside the others: a cut, a touch, a push or a scrap.
//  5. Measure the steady part against the zero, and say what is doubtful.
//
// A recording with no entry and no exit has no events, whether it is all idle
// or all cut; nothing in it tells where the zero is.
func (b *Bins) Events(options Options) []Event {
	var events []Event
	var j judge
	for _, found := range b.describeAll(options).findPasses(options, ends{}) {
		for _, e := range j.take(found) {
			if e.Revised {
				at := slices.IndexFunc(events, func(given Event) bool { return given.Cut == e.Cut })
				events[at].Aside = e.Aside
			} else {
				events = append(events, e)
			}
		}
	}
	return events
}

// Cuts returns the windows of the events that are cuts, in order. The channels
// listed in ignore take no part in finding them.
func (b *Bins) Cuts(ignore ...int) []Cut {
	var cuts []Cut
	for _, e := range b.Events(Options{Ignore: ignore}) {
		if e.Aside == "" {
			cuts = append(cuts, e.Cut)
		}
	}
	return cuts
}

// Event measures a window, which may be one that a person chose, and says what is doubtful in it.
func (b *Bins) Event(cut Cut, options Options) Event {
	all := cut.Steady
	for _, part := range []Span{cut.Whole, cut.Before, cut.After} {
		if part.Len() > 0 {
			all = Span{From: min(all.From, part.From), To: max(all.To, part.To)}
		}
	}
	return b.describe(b.stretch(all), options.Ignore).assess(cut, nil)
}

// Around returns a window with a steady part that a person chose, and the
// nearest idle signal on each side as its zeros.
func (b *Bins) Around(steady Span, options Options) Cut {
	cut := Cut{Whole: steady, Steady: steady}
	p := b.describeAll(options)
	chosen := p.points(steady)
	for _, idle := range p.findIdle(p.findRests(), ends{}) {
		earlier := stretch{idle.from, min(idle.to, chosen.from)}
		if earlier.len() >= p.window {
			cut.Before = p.span(p.zeroBefore(earlier))
		}
		later := stretch{max(idle.from, chosen.to), idle.to}
		if later.len() >= p.window && cut.After.Len() == 0 {
			cut.After = p.span(p.zeroAfter(later))
		}
		if idle.from == 0 && idle.to == p.len() {
			return Cut{Whole: steady, Steady: steady} // all alike: it may as well be all cut
		}
	}
	return cut
}

func (b *Bins) describeAll(options Options) *profile {
	return b.describe(stretch{0, b.count()}, options.Ignore)
}
