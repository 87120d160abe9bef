package analysis

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/study"
)

// Correction is the factor K of a tool that differs from the base in one angle.
type Correction struct {
	Angle, K float64
	Measured bool // against a cut of the base tool, not against its law
}

// setReferencesApart moves out of Used each run of an angle's series that repeats a setting of
// the other series. The lab manual's law then rests on its series of t and S alone.
func (f *Fit) setReferencesApart() {
	all := f.Used
	f.Used = nil
	for _, run := range all {
		repeated := func(other Run) bool { return !other.Series.Factor.Angle() && maps.Equal(other.Levels, run.Levels) }
		if run.Series.Factor.Angle() && slices.ContainsFunc(all, repeated) {
			f.References = append(f.References, run)
		} else {
			f.Used = append(f.Used, run)
		}
	}
}

// Divisor returns the base tool's force by which K divides a run's mean, and the numbers of the
// runs that give it: those at its setting in its own series, or else in the law's. With none it is the law's force.
func (f *Fit) Divisor(run Run) (divisor float64, numbers []int) {
	otherSetting := func(base Run) bool { return !f.SameSetting(base.Levels, run.Levels) }
	runs := slices.DeleteFunc(slices.Clone(f.References), func(base Run) bool {
		return base.Series != run.Series || otherSetting(base)
	})
	if len(runs) == 0 {
		runs = slices.DeleteFunc(slices.Clone(f.Used), otherSetting)
	}

	for _, base := range runs {
		numbers = append(numbers, base.Number)
	}
	k, _ := f.Law.Correction(modelRuns(runs, f.Factors), run.modelRun(f.Factors))
	return run.Mean() / k, numbers
}

// findCorrections finds K at each angle.
func (f *Fit) findCorrections(baseAngles study.Levels) {
	ofRuns := map[study.Factor][]Correction{}
	for _, run := range f.Runs {
		if run.Base || len(run.Forces) == 0 {
			continue
		}

		differing := varyingFactors([]Run{{Levels: baseAngles}, {Levels: run.Levels.Tool()}})
		if len(differing) != 1 || !f.comparable(run) {
			f.Mixed = append(f.Mixed, run.Number)
			continue
		}

		angle := differing[0]
		divisor, baseRuns := f.Divisor(run)
		correction := Correction{Angle: run.Levels[angle], K: run.Mean() / divisor, Measured: len(baseRuns) > 0}
		ofRuns[angle] = append(ofRuns[angle], correction)
	}

	f.K = map[study.Factor][]Correction{}
	for angle, corrections := range ofRuns {
		f.K[angle] = correctionTable(corrections, baseAngles[angle])
	}
}

// comparable reports whether another tool's run can be set against the base
// tool. It must set every factor of the law. A factor that the law leaves out
// must be at the base tool's level, or K would carry its effect.
func (f *Fit) comparable(run Run) bool {
	base := f.Used[0].Levels
	for _, factor := range study.Order(run.Levels, base) {
		level, set := run.Levels[factor]
		inLaw := slices.Contains(f.Factors, factor)
		if inLaw && !set {
			return false
		}
		if !inLaw && !factor.Angle() && level != base[factor] {
			return false
		}
	}
	return true
}

// correctionTable averages the K of runs at one angle, and adds the base tool's K of 1.
func correctionTable(ofRuns []Correction, baseAngle float64) (table []Correction) {
	values := map[float64][]float64{}
	againstLaw := map[float64]bool{}
	for _, c := range ofRuns {
		values[c.Angle] = append(values[c.Angle], c.K)
		if !c.Measured {
			againstLaw[c.Angle] = true
		}
	}
	values[baseAngle] = []float64{1}
	againstLaw[baseAngle] = false

	for _, angle := range slices.Sorted(maps.Keys(values)) {
		table = append(table, Correction{
			Angle:    angle,
			K:        stat.Mean(values[angle], nil),
			Measured: !againstLaw[angle],
		})
	}
	return table
}

// interpolate returns K at an angle, by straight lines between the angles of a
// table. Beyond the table it is the nearest K.
func interpolate(table []Correction, angle float64) float64 {
	last := len(table) - 1
	if angle <= table[0].Angle {
		return table[0].K
	}
	if angle >= table[last].Angle {
		return table[last].K
	}

	next := slices.IndexFunc(table, func(c Correction) bool { return c.Angle >= angle })
	if next < 1 { // the angle is NaN
		return angle
	}
	below := table[next-1]
	above := table[next]
	share := (angle - below.Angle) / (above.Angle - below.Angle)
	return below.K + (above.K-below.K)*share
}

// Predict returns the force at some levels, with the tool's corrections.
func (f *Fit) Predict(levels study.Levels) float64 {
	k := 1.0
	for _, angle := range Angles {
		level, set := levels[angle]
		if set && len(f.K[angle]) > 0 {
			k *= interpolate(f.K[angle], level)
		}
	}
	return f.At(levels) * k
}

// AngleEffect is how the force changes from the least angle that was tried to the greatest.
type AngleEffect struct {
	Factor   study.Factor
	From, To float64 // degrees
	Change   float64 // as a share of the force at From; negative if the force falls
}

// AngleEffects returns the effect of each angle that has corrections.
func (f *Fit) AngleEffects() (effects []AngleEffect) {
	for _, angle := range Angles {
		table := f.K[angle]
		if len(table) == 0 {
			continue
		}

		first := table[0]
		last := table[len(table)-1]
		effects = append(effects, AngleEffect{
			Factor: angle,
			From:   first.Angle,
			To:     last.Angle,
			Change: last.K/first.K - 1,
		})
	}
	return effects
}
