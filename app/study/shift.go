package study

import (
	"slices"

	"cutlab/app/i18n"
)

// Shift is the way in which ShiftCuts moves cuts.
type Shift int

// The shifts.
const (
	Later   Shift = 1  // a cut before these was missed
	Earlier Shift = -1 // a cut before these was made twice
)

// ShiftCuts moves a cut, and every cut after it in the plan, by one place.
//
// A shift to Later leaves a free place for the cut that was missed. After a
// shift to Earlier the run before holds one cut more than it wants. No cut is
// lost either way. An excluded cut goes with the cut that was made in its stead.
func (p *Plan) ShiftCuts(cutID int, shift Shift) error {
	places, cuts := p.places()
	first := slices.IndexFunc(cuts, func(c placedCut) bool { return c.ID == cutID })
	if first < 0 {
		return ErrGone()
	}
	for i := first; i < len(cuts); i++ {
		cuts[i].place += int(shift)
		if cuts[i].place < 0 {
			return i18n.Errorf("this cut is in the plan's first place, so it cannot be shifted back")
		}
		if cuts[i].place >= len(places) {
			return i18n.Errorf("the plan has no free place after its last cut; add a run, or set that cut aside")
		}
	}

	for _, run := range p.Runs() {
		run.Cuts = nil
	}
	for _, cut := range cuts {
		run := places[cut.place]
		if run != cut.run {
			cut.Cut = cut.unbound()
		}
		// Places that were free before this cut stay free.
		for len(run.Cuts) < cut.place-slices.Index(places, run) {
			run.Cuts = append(run.Cuts, Cut{ID: p.NewID(), Origin: Typed})
		}
		run.Cuts = append(run.Cuts, cut.Cut)
	}
	return nil
}

// placedCut is a cut with the place that it has.
type placedCut struct {
	Cut
	run   *Run
	place int // counted over the whole plan
}

// places returns the run of each place in the plan, and the cuts in order. A
// run has a place for each cut that it wants, or that it has if those are more.
// An excluded cut shares the place of the cut after it.
func (p *Plan) places() (places []*Run, cuts []placedCut) {
	for at, run := range p.Runs() {
		start := len(places)
		taken := 0
		for _, cut := range run.Cuts {
			if !cut.Excluded {
				taken++
			}
		}
		count := max(at.Series.Repeats, taken, min(1, len(run.Cuts)))
		places = append(places, slices.Repeat([]*Run{run}, count)...)

		place := start
		for _, cut := range run.Cuts {
			if !cut.blank() {
				cuts = append(cuts, placedCut{Cut: cut, run: run, place: min(place, len(places)-1)})
			}
			if !cut.Excluded {
				place++
			}
		}
	}
	return places, cuts
}
