package analysis

import (
	"maps"
	"slices"
	"time"

	"cutlab/app/study"
	"cutlab/models/force"
)

// CutForce is one component's force in one cut.
type CutForce struct {
	ID     int // of the cut
	Force  float64
	Counts bool
	Place  int       // in its run, from 1
	Made   time.Time // zero if unknown
}

// Run is a run that has forces of one component.
type Run struct {
	study.Position
	Levels study.Levels
	Cuts   []CutForce
	Forces []float64 // of the cuts that count; may be empty
	Base   bool      // made with the base tool
}

// Mean returns the mean of the forces that count.
func (r Run) Mean() float64 { return force.Run{Cuts: r.Forces}.Mean() }

// gatherRuns returns the runs that have a force of a component, and the forces
// that would count if a power law could take them.
func gatherRuns(d *study.Data, component study.Component, base study.Levels) (runs []Run, leftOut []LeftOutForce) {
	tally := d.Tally()
	complete := Completer(d)
	for at, planned := range d.Plan.LawRuns() {
		run := Run{Position: at, Levels: complete(planned.Levels)}
		run.Base = maps.Equal(run.Levels.Tool(), base)

		for i, cut := range planned.Cuts {
			if _, measured := tally.Forces(cut)[component]; !measured {
				continue
			}

			value, counts := tally.Force(cut, component)
			switch {
			case component.Check(value) == nil: // an excluded cut is still drawn, if log paper has a place for it
				run.add(CutForce{ID: cut.ID, Force: value, Counts: counts, Place: i + 1, Made: cut.Made})
			case tally.Standing(cut) != study.Excluded:
				unusable := LeftOutForce{Run: at.Number, Place: i + 1, Component: component, Force: value}
				leftOut = append(leftOut, unusable)
			}
		}

		if len(run.Cuts) > 0 {
			runs = append(runs, run)
		}
	}
	return runs, leftOut
}

func (r *Run) add(cut CutForce) {
	r.Cuts = append(r.Cuts, cut)
	if cut.Counts {
		r.Forces = append(r.Forces, cut.Force)
	}
}

// levelsOf lists the levels of some factors, in their order.
func levelsOf(levels study.Levels, factors []study.Factor) (list []float64) {
	for _, factor := range factors {
		list = append(list, levels[factor])
	}
	return list
}

// modelRun returns the run as package force takes it, for a law in some factors.
func (r Run) modelRun(factors []study.Factor) force.Run {
	return force.Run{Levels: levelsOf(r.Levels, factors), Cuts: r.Forces}
}

func modelRuns(runs []Run, factors []study.Factor) []force.Run {
	converted := make([]force.Run, len(runs))
	for i, run := range runs {
		converted[i] = run.modelRun(factors)
	}
	return converted
}

// varyingFactors returns the factors whose level is not the same in all the runs.
func varyingFactors(runs []Run) []study.Factor {
	settings := make([]study.Run, len(runs))
	for i, run := range runs {
		settings[i].Levels = run.Levels
	}
	return study.Varying(settings)
}

// Completer returns a function that fills in the levels that a run does not set:
// the base tool's angles, and the set-up's speed.
func Completer(d *study.Data) func(study.Levels) study.Levels {
	usual := study.Levels{}
	maps.Copy(usual, baseTool(d))

	speed, known := d.Setup.Speed()
	if known && slices.Contains(d.Plan.Used(), study.Speed) {
		usual[study.Speed] = speed
	}

	return func(levels study.Levels) study.Levels {
		full := maps.Clone(usual)
		maps.Copy(full, levels)
		return full
	}
}
