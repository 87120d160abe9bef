package analysis

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"

	"cutlab/app/study"
	"cutlab/models/force"
)

// Correction is the factor K of a tool that differs from the base in one angle.
type Correction struct {
	Angle, K float64
	Measured bool // against a cut of the base tool, not against its law
}

// findCorrections finds K at each angle. base is the runs that the law rests on.
func (f *Fit) findCorrections(base []force.Run, baseAngles study.Levels) {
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
		k, measured := f.Law.Correction(base, run.modelRun(f.Factors))
		ofRuns[angle] = append(ofRuns[angle], Correction{Angle: run.Levels[angle], K: k, Measured: measured})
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
