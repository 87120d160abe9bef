package calc

import (
	"maps"
	"sync"

	"cutlab/app/analysis"
	"cutlab/app/store"
	"cutlab/app/study"
)

// HandbookFeedExponent is the usual y of Pz = C·t^x·S^y, for a study with no law of its own.
const HandbookFeedExponent = 0.75

// Lab is a study as the calculators see it: its data, its laws of force, and
// the results of the other calculators. It is for one goroutine.
type Lab struct {
	Data  *study.Data
	Study *store.Study // holds the recordings and pictures; may be nil

	laws  func() *analysis.Result
	cases map[study.ModelKey]*Case
}

// NewLab returns the lab of a study's data.
func NewLab(d *study.Data, s *store.Study) *Lab {
	analyse := func() *analysis.Result { return analysis.Analyse(d, analysis.Options{}) }
	return &Lab{
		Data:  d,
		Study: s,
		laws:  sync.OnceValue(analyse),
		cases: map[study.ModelKey]*Case{},
	}
}

// Case runs a calculator with the study's entries, once.
func (l *Lab) Case(c Calculator) *Case {
	if l.cases[c.Key] == nil {
		l.cases[c.Key] = c.Run(l, l.Data.Models[c.Key])
	}
	return l.cases[c.Key]
}

// Result returns a quantity of a calculator, or None if the user has entered nothing there.
func (l *Lab) Result(c Calculator, key string) float64 {
	if !c.Reported(l.Data) {
		return None
	}
	return l.Case(c).Quantity(key)
}

// law returns the study's law of a component, if it has one that follows the feed.
func (l *Lab) law(c study.Component) *analysis.Fit {
	fit := l.laws().Law(c)
	if fit == nil {
		return nil
	}
	if _, followsFeed := fit.Typical()[study.Feed]; !followsFeed {
		return nil
	}
	return fit
}

// Predictor returns the study's law of a component as a function of some of its
// levels, the others being the plan's middle ones. It is nil if there is no law.
func (l *Lab) Predictor(c study.Component) func(study.Levels) float64 {
	fit := l.law(c)
	if fit == nil {
		return nil
	}
	typical := fit.Typical()
	return func(levels study.Levels) float64 {
		all := maps.Clone(typical)
		maps.Copy(all, levels)
		return fit.Predict(all)
	}
}

// BaseAngle returns an angle of the base tool, or None until the study has forces.
func (l *Lab) BaseAngle(angle study.Factor) float64 {
	laws := l.laws()
	value, set := laws.Base[angle]
	if !set || len(laws.Fits) == 0 {
		return None
	}
	return value
}
