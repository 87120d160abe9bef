package force

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Speed returns the cutting speed V = π·D·n/1000 in m/min, for the work's
// diameter D in mm and n in rev/min.
func Speed(diameter, rpm float64) float64 { return math.Pi * diameter * rpm / 1000 }

// Torque returns M = Pz·D/2000 in N·m, for Pz in N and the diameter D in mm.
func Torque(tangential, diameter float64) float64 { return tangential * diameter / 2000 }

// Correction returns the factor K of another tool: the mean force of its run
// over the base tool's at the same levels. Where the base tool made no run at
// those levels its law stands in, and measured is false.
func (l Law) Correction(base []Run, other Run) (k float64, measured bool) {
	var means []float64
	for _, r := range base {
		if slices.Equal(r.Levels, other.Levels) {
			means = append(means, r.Mean())
		}
	}
	if len(means) == 0 {
		return other.Mean() / l.At(other.Levels), false
	}
	return other.Mean() / stat.Mean(means, nil), true
}
