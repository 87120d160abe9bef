package calc

import (
	"cmp"
	"maps"
	"sync"

	"cutlab/app/analysis"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

// Lab is a study as the calculators see it. It is for one goroutine.
type Lab struct {
	Data  *study.Data
	Study *store.Study // holds the recordings and pictures; may be nil

	// A command gives these in place of the study's.
	Micrograph *importer.Micrograph
	Pass       *importer.Tangential

	laws  func() *analysis.Result
	cases map[study.ModelKey]*Case
}

// NewLab returns the lab of a study's data.
func NewLab(d *study.Data, s *store.Study) *Lab {
	return &Lab{Data: d, Study: s, cases: map[study.ModelKey]*Case{}, laws: sync.OnceValue(func() *analysis.Result { return analysis.Analyse(d, analysis.Options{}) })}
}

// Case solves a calculator with the study's entries, once.
func (l *Lab) Case(c Calculator) *Case {
	if l.cases[c.Key] == nil {
		l.cases[c.Key] = c.Solve(l, l.Data.Models[c.Key])
	}
	return l.cases[c.Key]
}

// result returns a quantity of another calculator, if the user has entered anything there.
func (l *Lab) result(c Calculator, key string) float64 {
	if !c.Reported(l.Data) {
		return none
	}
	return l.Case(c).Quantity(key)
}

// law returns the study's law of a component, if it has one that follows the feed.
func (l *Lab) law(c study.Component) *analysis.Fit {
	if fit := l.laws().Fit(c); fit != nil && fit.Err == nil {
		if _, follows := fit.Typical()[study.Feed]; follows {
			return fit
		}
	}
	return nil
}

// predictor returns the study's law of a component as a function of some of its
// levels, the others being the plan's middle ones. It is nil if there is no law.
func (l *Lab) predictor(c study.Component) func(study.Levels) float64 {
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

// warnOutsideLaw warns of the levels at which the study's law of Pz was not measured.
func (k *Case) warnOutsideLaw(levels study.Levels) {
	fit := k.Lab.law(study.Pz)
	for _, f := range study.Order(levels) {
		if low, high, measured := fit.Range(f); measured {
			k.outside(f.Symbol(), levels[f], low, high, lawName())
		}
	}
}

// base returns an angle of the base tool, once the study has forces.
func (l *Lab) base(angle study.Factor) func() float64 {
	return func() float64 {
		if v, set := l.laws().Base[angle]; set && len(l.laws().Fits) > 0 {
			return v
		}
		return none
	}
}

// compression returns the study's own ξ: by its chip model at some levels, of
// which those left out are the model's own inputs, or else as it was measured.
func (l *Lab) compression(levels study.Levels) float64 {
	if l.chipSurface() != nil {
		if model := l.Case(chipModel()); model.Err == nil && model.compressionAt != nil {
			return model.compressionAt(levels)
		}
	}
	if xi := l.result(chipByWeight(), "compression"); known(xi) {
		return xi
	}
	return l.result(chipByThickness(), "compression")
}

// edgeRadius returns the radius of the study's tool in mm.
func (l *Lab) edgeRadius() float64 { return *cmp.Or(l.Data.Setup.Tool.EdgeRadius, &none) / 1000 }

// memo keeps the last result of something slow.
type memo[K comparable, V any] struct {
	mu    sync.Mutex
	key   K
	value *V
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.value == nil || m.key != key {
		m.key, m.value = key, new(compute())
	}
	return *m.value
}
