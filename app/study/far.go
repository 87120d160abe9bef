package study

import (
	"math"
	"slices"
)

// How far a sound cut may lie from the force that the others lead one to expect.
const (
	repeatRatio           = 1.2  // at the same settings, well beyond the scatter of repeats
	fittedExponentError   = 0.1  // of an exponent from the cuts
	handbookExponentError = 0.2  // of a handbook's exponent, for this material
	unknownExponentError  = 1    // of a factor that no handbook has
	errorPerDegree        = 0.02 // twice what a degree of rake usually does to the force
	mostDegrees           = 20   // a greater change of an angle widens the allowance no further

	leastForMajority = 3  // with fewer repeats, no median tells which one is wrong
	leastSlopes      = 6  // those of four runs: one wrong run then spoils only half
	mostRunsInSlopes = 30 // of a series; their pairs grow as the square
)

// judged is a cut beside the law.
type judged struct {
	cut    *Cut
	levels Levels
	logPz  float64
}

// MarkFar gives the flag Far to each cut whose Pz is far from what the present
// cuts give at its levels, and takes it from all others. It goes by medians, so
// a wrong cut spoils no other's verdict, whichever was made first. Of two cuts
// that only contradict each other, it marks both.
func (d *Data) MarkFar() {
	d.Plan.clearFar()
	runs, slopes := d.judgedRuns()
	all := slices.Concat(runs...)
	far := outliers(all, slopes)
	for _, repeats := range runs { // the law is vaguer for an outlying run than its own repeats are
		if len(soundOnly(repeats)) >= leastForMajority {
			far = append(far, outliers(repeats, slopes)...)
		}
	}
	for _, cut := range far {
		if !cut.Flagged(Far) {
			cut.Flags = append(cut.Flags, Far)
		}
	}
}

func (p *Plan) clearFar() {
	for _, run := range p.Runs() {
		for i, cut := range run.Cuts {
			if cut.Flagged(Far) {
				run.Cuts[i] = cut.unbound()
			}
		}
	}
}

// Unjudged returns a Draft without the flags of MarkFar, which are never stored.
func (d *Data) Unjudged() *Data {
	draft := d.Draft()
	draft.Plan.clearFar()
	return draft
}

// judgedRuns returns each run's cuts that have a Pz, and for each factor the
// log-log slopes between the runs of its series.
func (d *Data) judgedRuns() (runs [][]judged, slopes map[Factor][]float64) {
	tally := d.Tally()
	slopes = map[Factor][]float64{}
	bySeries := map[*Series][]judged{} // the first runs' medians
	for at, run := range d.Plan.LawRuns() {
		var repeats []judged
		for i, cut := range run.Cuts {
			if pz := tally.Forces(cut)[Pz]; pz > 0 {
				repeats = append(repeats, judged{cut: &run.Cuts[i], levels: run.Levels, logPz: math.Log(pz)})
			}
		}
		runs = append(runs, repeats)

		sound := soundOnly(repeats)
		if len(sound) == 0 || len(bySeries[at.Series]) >= mostRunsInSlopes {
			continue
		}
		middle := judged{levels: run.Levels, logPz: medianOf(sound, func(j judged) float64 { return j.logPz })}
		for _, other := range bySeries[at.Series] {
			varying := Varying([]Run{{Levels: other.levels}, *run})
			if len(varying) != 1 || varying[0].Angle() {
				continue
			}
			f := varying[0]
			if other.levels[f] > 0 && run.Levels[f] > 0 {
				slopes[f] = append(slopes[f], (middle.logPz-other.logPz)/math.Log(run.Levels[f]/other.levels[f]))
			}
		}
		bySeries[at.Series] = append(bySeries[at.Series], middle)
	}
	return runs, slopes
}

// soundOnly returns the cuts that are not excluded and have no other flag. Only they are evidence.
func soundOnly(cuts []judged) []judged {
	return slices.DeleteFunc(slices.Clone(cuts), func(j judged) bool { return j.cut.Excluded || len(j.cut.Flags) > 0 })
}

// outliers carries each cut's force to the median levels, and returns the cuts
// that lie further from the median force there than the carrying can explain.
func outliers(cuts []judged, slopes map[Factor][]float64) (far []*Cut) {
	sound := soundOnly(cuts)
	if len(sound) == 0 {
		return nil
	}
	law := medianLaw(sound, slopes)
	middle := medianOf(sound, func(j judged) float64 {
		carried, _ := law.atMedianLevels(j)
		return carried
	})
	// The median is no surer than the cuts that it comes from.
	doubt := medianOf(sound, func(j judged) float64 {
		_, allowance := law.atMedianLevels(j)
		return allowance
	})
	for _, j := range cuts {
		carried, allowance := law.atMedianLevels(j)
		if math.Abs(carried-middle) > math.Log(repeatRatio)+max(allowance, doubt) {
			far = append(far, j.cut)
		}
	}
	return far
}

// roughTerm is what one factor does to the force, about its median level.
type roughTerm struct {
	factor                         Factor
	level, exponent, exponentError float64
}

type roughLaw []roughTerm

func medianLaw(sound []judged, slopes map[Factor][]float64) (law roughLaw) {
	var all []Levels
	for _, j := range sound {
		all = append(all, j.levels)
	}
	for _, f := range Order(all...) {
		lacks := func(levels Levels) bool { return sameLevel(levels, nil, f) }
		stated := slices.DeleteFunc(slices.Clone(all), lacks)
		term := roughTerm{
			factor:        f,
			level:         medianOf(stated, func(levels Levels) float64 { return levels[f] }),
			exponent:      usualExponents[f],
			exponentError: handbookExponentError,
		}
		if len(slopes[f]) >= leastSlopes {
			term.exponent = medianOf(slopes[f], func(slope float64) float64 { return slope })
			term.exponentError = fittedExponentError
		} else if term.exponent == 0 {
			term.exponentError = unknownExponentError
		}
		law = append(law, term)
	}
	return law
}

// atMedianLevels returns the ln Pz that a cut would have at the median levels, and how wrong that may be.
func (law roughLaw) atMedianLevels(j judged) (logPz, allowance float64) {
	logPz = j.logPz
	for _, term := range law {
		level, stated := j.levels[term.factor]
		switch {
		case !stated:
		case term.factor.Angle():
			allowance += errorPerDegree * min(mostDegrees, math.Abs(level-term.level))
		case level > 0 && term.level > 0:
			distance := math.Log(level / term.level)
			logPz -= term.exponent * distance
			allowance += term.exponentError * math.Abs(distance)
		}
	}
	return logPz, allowance
}

// medianOf returns the median of a value over items, of which there must be some.
func medianOf[T any](items []T, value func(T) float64) float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
