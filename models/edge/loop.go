package edge

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Loop is force against thickness through a pass.
type Loop struct {
	Start, End float64 // of contact, s from the record's first sample
	Samples    []Sample
	Pz, Py     []float64 // N, at each sample
	Peak       int       // the sample of greatest thickness, between the rising and the falling branch
}

// Lines is the straight lines through the falling branch. One with under 10 samples is NaN.
type Lines struct {
	Intercept, Slope        float64 // N and N/mm, through a ≥ ρ
	Residual, ResidualSlope float64 // through a ≤ 0.2·ρ
}

// Lines fits both forces for an edge of a radius in mm.
func (l Loop) Lines(radius float64) (pz, py Lines) {
	return l.linesOf(l.Pz, radius), l.linesOf(l.Py, radius)
}

func (l Loop) linesOf(force []float64, radius float64) (lines Lines) {
	const thin = 0.2 // of ρ: near enough to a = 0 for a straight line to lead there
	lines.Intercept, lines.Slope = l.fallingLine(force, radius, math.Inf(1))
	lines.Residual, lines.ResidualSlope = l.fallingLine(force, 0, thin*radius)
	return lines
}

// fallingLine fits a force on the falling branch, between two thicknesses.
func (l Loop) fallingLine(force []float64, thinnest, thickest float64) (intercept, slope float64) {
	const fewestSamples = 10 // a line through fewer follows the noise
	var x, y []float64
	for i := l.Peak; i < len(l.Samples); i++ {
		if a := l.Samples[i].Thickness; a >= thinnest && a <= thickest {
			x = append(x, a)
			y = append(y, force[i])
		}
	}
	if len(x) < fewestSamples {
		return math.NaN(), math.NaN()
	}
	return stat.LinearRegression(x, y, nil, false)
}

// Thinned returns the loop with its samples averaged into at most so many.
func (l Loop) Thinned(most int) Loop {
	size := (len(l.Samples)-1)/max(1, most) + 1
	thin := Loop{Start: l.Start, End: l.End, Peak: l.Peak / size}
	for from := 0; from < len(l.Samples); from += size {
		to := min(from+size, len(l.Samples))
		mean := l.Samples[(from+to)/2]
		mean.Thickness = 0
		for _, s := range l.Samples[from:to] {
			mean.Thickness += s.Thickness / float64(to-from)
		}

		thin.Samples = append(thin.Samples, mean)
		thin.Pz = append(thin.Pz, stat.Mean(l.Pz[from:to], nil))
		thin.Py = append(thin.Py, stat.Mean(l.Py[from:to], nil))
	}
	return thin
}

// ShearStress returns the k in MPa at which the model's whole cut fits both
// forces best: ΣP·P1/ΣP1², where P1 is the model's force at k = 1.
func (l Loop) ShearStress(c Cut, kept float64) (float64, error) {
	c.ShearStress = 1
	model, err := c.Whole(l.Samples, kept)
	var products, squares float64
	for i, f := range model {
		products += f.Pz * l.Pz[i]
		products += f.Py * l.Py[i]
		squares += f.Pz * f.Pz
		squares += f.Py * f.Py
	}
	return products / squares, err
}
