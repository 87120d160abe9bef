// Package analysis turns a study's cuts into laws, corrections and tests. It
// returns numbers and typed verdicts; package wording puts them into sentences.
// It is part of the CutLab program, not a library.
package analysis

import (
	"cmp"
	"math"
	"slices"

	"cutlab/app/study"
)

// Method is a way to fit the law.
type Method string

// The methods. Given tests a law that the user brings.
const (
	Log       Method = "log"
	Nonlinear Method = "nonlinear"
	Graphical Method = "graphical"
	Given     Method = "given"
)

// Methods lists the ways to fit, the default first.
var Methods = []Method{Log, Nonlinear, Graphical}

// Options choose the law.
type Options struct {
	Method Method // empty is the study's own choice
	// C and Exponents are the law for the method Given.
	C         float64
	Exponents study.Levels
}

// Result is the analysis of every component that has forces.
type Result struct {
	Fits []*Fit
	Base study.Levels // γ and φ of the base tool

	LeftOut      []LeftOutForce
	Flagged      []FlaggedCut
	Uncalibrated int // the number of cuts with a reading that no calibration turns into a force
}

// LeftOutForce is a force that a power law cannot take, such as a negative one.
type LeftOutForce struct {
	Run, Place int // the run's number, and the cut's in its run
	Component  study.Component
	Force      float64
}

// FlaggedCut is a cut that counts although it has flags.
type FlaggedCut struct {
	Run, Place int
	Cut        study.Cut
}

// Analyse fits and tests every component. study.Tally alone decides which cuts count.
func Analyse(d *study.Data, options Options) *Result {
	options.Method = cmp.Or(options.Method, Method(d.Report.Method), Log)
	result := &Result{Base: baseTool(d)}

	for _, component := range study.Components {
		runs, leftOut := gatherRuns(d, component, result.Base)
		result.LeftOut = append(result.LeftOut, leftOut...)
		if len(runs) == 0 {
			continue
		}

		fit := &Fit{Component: component, Method: options.Method, Runs: runs}
		fit.Problem = fit.solve(options, result.Base, d)
		result.Fits = append(result.Fits, fit)
	}

	result.findDoubtfulCuts(d)
	return result
}

// findDoubtfulCuts notes the cuts that count, but are flagged or lack a calibration.
func (r *Result) findDoubtfulCuts(d *study.Data) {
	tally := d.Tally()
	for at, run := range d.Plan.Runs() {
		for i, cut := range run.Cuts {
			if !tally.Counts(cut) {
				continue
			}
			if len(tally.Forces(cut)) < len(cut.Values) {
				r.Uncalibrated++
			}
			if len(cut.Flags) > 0 {
				r.Flagged = append(r.Flagged, FlaggedCut{Run: at.Number, Place: i + 1, Cut: cut})
			}
		}
	}
}

// Fit returns a component's fit, or nil if it has no forces.
func (r *Result) Fit(c study.Component) *Fit {
	for _, fit := range r.Fits {
		if fit.Component == c {
			return fit
		}
	}
	return nil
}

// Law returns a component's fit if it has a law, or nil.
func (r *Result) Law(c study.Component) *Fit {
	fit := r.Fit(c)
	if fit == nil || !fit.HasLaw() {
		return nil
	}
	return fit
}

// Laws returns the fits that have a law.
func (r *Result) Laws() (fits []*Fit) {
	for _, fit := range r.Fits {
		if fit.HasLaw() {
			fits = append(fits, fit)
		}
	}
	return fits
}

// HasLaw reports whether any component has a law.
func (r *Result) HasLaw() bool { return len(r.Laws()) > 0 }

// Problem says why no component has a law. It is nil if one has.
func (r *Result) Problem() *Problem {
	switch {
	case len(r.Fits) == 0:
		return &Problem{Kind: NoForces}
	case r.HasLaw():
		return nil
	}
	return r.Fits[0].Problem
}

// Mean returns a component's mean force in the run with a number, or NaN.
func (r *Result) Mean(c study.Component, number int) float64 {
	fit := r.Fit(c)
	if fit == nil {
		return math.NaN()
	}

	i, found := slices.BinarySearchFunc(fit.Runs, number, func(run Run, number int) int {
		return run.Number - number
	})
	if !found {
		return math.NaN()
	}
	return fit.Runs[i].Mean()
}

// Proportions is Pz : Py : Px = 1 : Radial : Axial, at some levels.
type Proportions struct {
	At            study.Levels
	Radial, Axial float64
}

// Proportions compares the three forces at the plan's middle levels. It is not
// ok unless all three have a law.
func (r *Result) Proportions() (p Proportions, ok bool) {
	pz := r.Law(study.Pz)
	py := r.Law(study.Py)
	px := r.Law(study.Px)
	if pz == nil || py == nil || px == nil {
		return Proportions{}, false
	}

	at := pz.Typical()
	return Proportions{At: at, Radial: py.At(at) / pz.At(at), Axial: px.At(at) / pz.At(at)}, true
}

// Of returns the result for some components only. If none of them has forces, it is the whole result.
func (r *Result) Of(components []study.Component) *Result {
	part := *r
	part.Fits = slices.DeleteFunc(slices.Clone(r.Fits), func(f *Fit) bool {
		return !slices.Contains(components, f.Component)
	})
	if len(part.Fits) == 0 {
		return r
	}

	part.LeftOut = slices.DeleteFunc(slices.Clone(r.LeftOut), func(f LeftOutForce) bool {
		return !slices.Contains(components, f.Component)
	})
	return &part
}
