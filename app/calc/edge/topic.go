// Package edge is the calculators of a rounded edge. It is part of the CutLab program, not a library.
package edge

import (
	"cutlab/app/calc"
	"cutlab/app/study"
)

// ForcesKey names the calculator of the slip-line model.
const ForcesKey = calc.EdgeForcesKey

// ThinRuns returns a warning about the runs that are too thin for the study's tool, and their IDs.
func ThinRuns(d *study.Data) (warning string, thin map[int]bool) { return calc.ThinRuns(d) }
