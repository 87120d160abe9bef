// Package analysis turns a study's cuts into laws, corrections and tests.
// It is part of the CutLab program, not a library.
package analysis

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/force"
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

// Name returns the method in words.
func (m Method) Name() string {
	switch m {
	case Nonlinear:
		return i18n.T("Least squares on the forces")
	case Graphical:
		return i18n.T("Graphical method")
	case Given:
		return i18n.T("Given law")
	}
	return i18n.T("Least squares on logarithms")
}

// Options choose the law.
type Options struct {
	Method Method // empty is the study's own choice
	// C and Exponents are the law for the method Given.
	C         float64
	Exponents study.Levels
}

// Result is the analysis of every component that has forces.
type Result struct {
	Fits     []*Fit
	Base     study.Levels // γ and φ of the base tool
	Warnings []string
}

// Cut is one force of a cut.
type Cut struct {
	ID       int
	Force    float64
	Excluded bool
	Place    int       // in its run, from 1
	Made     time.Time // zero if unknown
}

// Run is a run that has forces of one component.
type Run struct {
	study.Position
	Levels study.Levels
	Cuts   []Cut
	Forces []float64 // of the cuts that count; may be empty
	Base   bool      // made with the base tool
}

// Mean returns the mean of the forces that count.
func (r Run) Mean() float64 { return force.Run{Cuts: r.Forces}.Mean() }

// over returns the run as the models take it.
func (r Run) over(factors []study.Factor) force.Run {
	run := force.Run{Cuts: r.Forces}
	for _, f := range factors {
		run.Levels = append(run.Levels, r.Levels[f])
	}
	return run
}

// Analyse fits and tests every component.
func Analyse(d *study.Data, options Options) *Result {
	options.Method = cmp.Or(options.Method, Method(d.Report.Method), Log)
	result := &Result{Base: baseTool(d)}
	forces, complete := d.Forces(), Completer(d)
	for _, c := range study.Components {
		fit := &Fit{Component: c, Method: options.Method, hand: d.Report.Lines[c]}
		for at, planned := range d.Plan.LawRuns() {
			run := Run{Position: at, Levels: complete(planned.Levels)}
			run.Base = maps.Equal(tool(run.Levels), result.Base)
			for i, cut := range planned.Cuts {
				switch p, ok := forces[cut.ID][c]; {
				case ok && c.Check(p) == nil:
					if run.Cuts = append(run.Cuts, Cut{cut.ID, p, cut.Excluded, i + 1, cut.Made}); !cut.Excluded {
						run.Forces = append(run.Forces, p)
					}
				case ok && !cut.Excluded:
					result.warn(i18n.T("Run %d, cut %d is left out: %v. If the sign is reversed, invert the input.", at.Number, i+1, c.Check(p)))
				}
			}
			if len(run.Cuts) > 0 {
				fit.Runs = append(fit.Runs, run)
			}
		}
		if len(fit.Runs) > 0 {
			fit.solve(options, result.Base)
			result.Fits = append(result.Fits, fit)
		}
	}
	result.review(d, forces)
	return result
}

// Fit returns a component's fit, or nil.
func (r *Result) Fit(c study.Component) *Fit {
	for _, fit := range r.Fits {
		if fit.Component == c {
			return fit
		}
	}
	return nil
}

// Mean returns a component's mean force in the run with a number, or NaN.
func (r *Result) Mean(c study.Component, number int) float64 {
	if fit := r.Fit(c); fit != nil {
		if i, ok := slices.BinarySearchFunc(fit.Runs, number, func(run Run, n int) int { return run.Number - n }); ok {
			return fit.Runs[i].Mean()
		}
	}
	return math.NaN()
}

// Err says why there is no law at all, if there is none.
func (r *Result) Err() error {
	if len(r.Fits) == 0 {
		return i18n.Errorf("the study has no forces yet")
	}
	if slices.ContainsFunc(r.Fits, func(f *Fit) bool { return f.Err == nil }) {
		return nil
	}
	return r.Fits[0].Err
}

// mostWarnings keeps a wholly wrong channel from burying the rest.
const mostWarnings = 30

func (r *Result) warn(sentence string) {
	if len(r.Warnings) < mostWarnings {
		r.Warnings = append(r.Warnings, sentence)
	}
}

// review warns of what a reader of the laws should know about the cuts.
func (r *Result) review(d *study.Data, forces map[int]study.Values) {
	uncalibrated := 0
	for at, run := range d.Plan.Runs() {
		for i, cut := range run.Cuts {
			if cut.Counts() && len(forces[cut.ID]) < len(cut.Values) {
				uncalibrated++
			}
			if cut.Counts() && len(cut.Flags) > 0 {
				r.warn(i18n.T("Run %d, cut %d is in the fit although it is flagged: %s.", at.Number, i+1, cut.Doubts()))
			}
		}
	}
	if uncalibrated > 0 {
		r.Warnings = append(r.Warnings, i18n.T("Cuts with readings that no calibration turns into forces: %d.", uncalibrated))
	}
}

func tool(levels study.Levels) study.Levels {
	angles := maps.Clone(levels)
	maps.DeleteFunc(angles, func(f study.Factor, _ float64) bool { return !f.Angle() })
	return angles
}

// Tools returns the γ and φ of each tool in the plan, in order of first use,
// and the number of runs of each.
func Tools(d *study.Data) (tools []study.Levels, runs []int) {
	index := map[string]int{}
	for _, run := range d.Plan.LawRuns() {
		angles := tool(run.Levels)
		if len(angles) == 0 {
			continue
		}
		key := angles.String()
		if _, seen := index[key]; !seen {
			index[key], tools, runs = len(tools), append(tools, angles), append(runs, 0)
		}
		runs[index[key]]++
	}
	return tools, runs
}

// baseTool returns the γ and φ with the most runs.
func baseTool(d *study.Data) study.Levels {
	tools, runs := Tools(d)
	if len(tools) == 0 {
		return nil
	}
	return tools[slices.Index(runs, slices.Max(runs))]
}

// Completer returns a function that fills in what a run leaves unsaid: the base
// tool's angles, and the set-up's speed.
func Completer(d *study.Data) func(study.Levels) study.Levels {
	usual := study.Levels{}
	maps.Copy(usual, baseTool(d))
	if v, ok := d.Setup.Speed(); ok && slices.Contains(d.Plan.Used(), study.Speed) {
		usual[study.Speed] = v
	}
	return func(levels study.Levels) study.Levels {
		full := maps.Clone(usual)
		maps.Copy(full, levels)
		return full
	}
}
