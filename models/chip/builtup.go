package chip

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"cutlab/models/internal/numeric"
)

// BranchSpeed is where the two branches of the built-up-edge correction meet, in m/min.
const BranchSpeed = 50.0

// Difference is measured less modelled ξ at a speed in m/min.
type Difference struct{ Speed, Value float64 }

// BuiltUpEdge is the correction of a model for the built-up edge: on each side
// of BranchSpeed, the Lagrange polynomial through the differences.
type BuiltUpEdge struct{ nodes []Difference }

// NewBuiltUpEdge makes the correction from differences at two or more speeds.
// Those at one speed are averaged. If they lie on both sides of BranchSpeed and
// none lies at it, the branches meet on the straight line between its neighbours.
func NewBuiltUpEdge(differences []Difference) (BuiltUpEdge, error) {
	sorted := slices.Clone(differences)
	slices.SortFunc(sorted, func(a, b Difference) int { return cmp.Compare(a.Speed, b.Speed) })
	for _, d := range sorted {
		err := errors.Join(
			numeric.Positive("speed", d.Speed),
			numeric.NotNegative("the size of a difference", math.Abs(d.Value)),
		)
		if err != nil {
			return BuiltUpEdge{}, err
		}
	}

	nodes := averageBySpeed(sorted)
	if len(nodes) < 2 {
		return BuiltUpEdge{}, fmt.Errorf("chip: the correction needs at least 2 speeds, and has %d", len(nodes))
	}

	upper := slices.IndexFunc(nodes, func(d Difference) bool { return d.Speed >= BranchSpeed })
	if upper > 0 && nodes[upper].Speed > BranchSpeed {
		neighbours := nodes[upper-1 : upper+1]
		meeting := Difference{Speed: BranchSpeed, Value: lagrange(neighbours, BranchSpeed)}
		nodes = slices.Insert(nodes, upper, meeting)
	}
	return BuiltUpEdge{nodes: nodes}, nil
}

// averageBySpeed returns the mean at each speed of differences that are in order of speed.
func averageBySpeed(sorted []Difference) (means []Difference) {
	var count float64 // of those in the last mean
	for _, d := range sorted {
		last := len(means) - 1
		if last >= 0 && means[last].Speed == d.Speed {
			count++
			means[last].Value += (d.Value - means[last].Value) / count
		} else {
			count = 1
			means = append(means, d)
		}
	}
	return means
}

// At returns what to add to the model at a speed. It is not ok outside the
// measured speeds: the polynomials are never extrapolated.
func (b BuiltUpEdge) At(speed float64) (correction float64, ok bool) {
	measured := len(b.nodes) > 0 && speed >= b.nodes[0].Speed && speed <= b.nodes[len(b.nodes)-1].Speed
	if !measured {
		return 0, false
	}

	onOtherBranch := func(d Difference) bool { return (d.Speed-BranchSpeed)*(speed-BranchSpeed) < 0 }
	branch := slices.DeleteFunc(slices.Clone(b.nodes), onOtherBranch)
	return lagrange(branch, speed), true
}

// lagrange returns the value at a speed of the polynomial through the nodes.
func lagrange(nodes []Difference, speed float64) (sum float64) {
	for i, node := range nodes {
		term := node.Value
		for j, other := range nodes {
			if i != j {
				term *= (speed - other.Speed) / (node.Speed - other.Speed)
			}
		}
		sum += term
	}
	return sum
}
