package edge

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// quarticTerms is the number of coefficients of a quartic.
const quarticTerms = 5

// byTerm holds a number for each term of a quartic.
type byTerm [quarticTerms]float64

// bandFit is a profile less its mean, with the sums that every trial of a band shares.
type bandFit struct {
	values  []float64
	running []float64 // [j] is the sum of the values before row j
	squares float64   // the sum of their squares
}

func newBandFit(profile []float64) bandFit {
	mean := stat.Mean(profile, nil)
	f := bandFit{running: []float64{0}}
	for j, brightness := range profile {
		g := brightness - mean
		f.values = append(f.values, g)
		f.running = append(f.running, f.running[j]+g)
		f.squares += g * g
	}
	return f
}

// cost returns the sum of squared residuals of the best quartic. An image needs
// some 50 000 of these fits, so the normal equations are reduced in place.
func (f bandFit) cost(from, to float64) float64 {
	a, right := f.normalEquations(from, to)

	// Each step of Gauss's elimination takes out what one more term explains.
	cost := f.squares
	for pivot := range a {
		cost -= right[pivot] * right[pivot] / a[pivot][pivot]
		for r := pivot + 1; r < len(a); r++ {
			share := a[r][pivot] / a[pivot][pivot]
			right[r] -= share * right[pivot]
			for c := pivot; c < len(a); c++ {
				a[r][c] -= share * a[pivot][c]
			}
		}
	}
	return cost
}

// normalEquations returns a[r][c] = Σv^(r+c) and right[r] = Σg·v^r over all rows.
func (f bandFit) normalEquations(from, to float64) (a [quarticTerms]byTerm, right byTerm) {
	first := int(from) + 1
	end := int(math.Ceil(to))

	// The rows inside the band. The terms are written out because this loop takes most of the time.
	var powers [2*quarticTerms - 1]float64
	scale := 2 / (to - from)
	for j := first; j < end; j++ {
		v := (float64(j)-from)*scale - 1
		v2 := v * v
		v3 := v2 * v
		v4 := v2 * v2
		powers[0]++
		powers[1] += v
		powers[2] += v2
		powers[3] += v3
		powers[4] += v4
		powers[5] += v4 * v
		powers[6] += v3 * v3
		powers[7] += v4 * v3
		powers[8] += v4 * v4

		g := f.values[j]
		right[0] += g
		right[1] += g * v
		right[2] += g * v2
		right[3] += g * v3
		right[4] += g * v4
	}

	// The rows before the band have v = −1, and those after it v = 1.
	rows := len(f.values)
	minusOneTo := func(power int) float64 { return float64(1 - 2*(power%2)) }
	for r := range a {
		right[r] += minusOneTo(r)*f.running[first] + f.running[rows] - f.running[end]
		for c := range a {
			a[r][c] = powers[r+c] + minusOneTo(r+c)*float64(first) + float64(rows-end)
		}
	}
	return a, right
}
