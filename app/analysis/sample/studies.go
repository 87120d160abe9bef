// Package sample builds small studies for the tests of the analysis, its
// wording and the report. It is part of the CutLab program, not a library.
package sample

import (
	"time"

	"cutlab/app/study"
)

// At returns the levels of a depth and a feed.
func At(depth, feed float64) study.Levels {
	return study.Levels{study.Depth: depth, study.Feed: feed}
}

// WithTool returns the levels of a depth, a feed and a tool's γ and φ.
func WithTool(depth, feed, rake, planAngle float64) study.Levels {
	return study.Levels{study.Depth: depth, study.Feed: feed, study.Rake: rake, study.PlanAngle: planAngle}
}

// Run returns a run with a typed cut for each Pz.
func Run(levels study.Levels, pz ...float64) study.Run {
	run := study.Run{Levels: levels}
	for _, force := range pz {
		run.Cuts = append(run.Cuts, study.Cut{Origin: study.Typed, Values: study.Values{study.Pz: force}})
	}
	return run
}

// Series returns a series in which a factor changes; with the empty factor, several do.
func Series(factor study.Factor, runs ...study.Run) study.Series {
	return study.Series{Factor: factor, Repeats: 1, Runs: runs}
}

// Study returns a study of some series, and gives their runs and cuts IDs.
func Study(series ...study.Series) *study.Data {
	d := &study.Data{Plan: study.Plan{Series: series}}
	for _, run := range d.Plan.Runs() {
		run.ID = d.Plan.NewID()
		for i := range run.Cuts {
			run.Cuts[i].ID = d.Plan.NewID()
		}
	}
	return d
}

// WorkedExample returns the lab manual's example. By least squares on
// logarithms, NumPy gives Pz = 4895.043·t^0.961938·S^0.733131 for it.
func WorkedExample() *study.Data {
	return Study(
		Series(study.Depth,
			Run(At(1, 0.3), 2500, 1900, 1900),
			Run(At(2, 0.3), 4000, 4100, 3900),
			Run(At(3, 0.3), 6200, 6230, 6170)),
		Series(study.Feed,
			Run(At(2, 0.1), 1920, 1810, 1670),
			Run(At(2, 0.3), 4200, 2800, 2900),
			Run(At(2, 0.5), 6000, 5810, 6190)),
	)
}

// Cut returns a study's cut by its run's number and its place, both from 1.
func Cut(d *study.Data, number, place int) *study.Cut {
	for at, run := range d.Plan.Runs() {
		if at.Number == number {
			return &run.Cuts[place-1]
		}
	}
	return nil
}

// Lab returns the lab manual's plan of 48 cuts, with
//
//	Pz = 2000·t·S·(1 − γ/100)·scale(moment)
//
// The cuts are made out of the plan's order, at the moments 0 to 47. The plan's first is made at 17.
func Lab(scale func(moment int) float64) *study.Data {
	const cuts, stride = 48, 17 // with no common divisor, so every moment is used once
	d := study.New()
	count := 0
	for at, run := range d.Plan.Runs() {
		exact := 2000 * run.Levels[study.Depth] * run.Levels[study.Feed] * (1 - run.Levels[study.Rake]/100)
		for range at.Series.Repeats {
			count++
			moment := count * stride % cuts
			run.Cuts = append(run.Cuts, study.Cut{
				ID:     d.Plan.NewID(),
				Made:   time.Unix(int64(moment), 0),
				Values: study.Values{study.Pz: exact * scale(moment)},
			})
		}
	}
	return &d
}

// Exactly is the scale of Lab that leaves every force on the law.
func Exactly(int) float64 { return 1 }
