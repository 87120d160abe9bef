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
	var nodes []Difference
	count := 0.0
	for _, d := range slices.SortedFunc(slices.Values(differences), func(a, b Difference) int { return cmp.Compare(a.Speed, b.Speed) }) {
		if err := errors.Join(numeric.Positive("speed", d.Speed), numeric.NotNegative("the size of a difference", math.Abs(d.Value))); err != nil {
			return BuiltUpEdge{}, err
		}
		if last := len(nodes) - 1; last >= 0 && nodes[last].Speed == d.Speed {
			count++
			nodes[last].Value += (d.Value - nodes[last].Value) / count
		} else {
			nodes, count = append(nodes, d), 1
		}
	}
	if len(nodes) < 2 {
		return BuiltUpEdge{}, fmt.Errorf("chip: the correction needs at least 2 speeds, and has %d", len(nodes))
	}
	if i := slices.IndexFunc(nodes, func(d Difference) bool { return d.Speed >= BranchSpeed }); i > 0 && nodes[i].Speed > BranchSpeed {
		nodes = slices.Insert(nodes, i, Difference{BranchSpeed, lagrange(nodes[i-1:i+1], BranchSpeed)})
	}
	return BuiltUpEdge{nodes}, nil
}

// At returns what to add to the model at a speed. It is not ok outside the
// measured speeds: the polynomials are never extrapolated.
func (b BuiltUpEdge) At(speed float64) (correction float64, ok bool) {
	if len(b.nodes) == 0 || !(speed >= b.nodes[0].Speed && speed <= b.nodes[len(b.nodes)-1].Speed) {
		return 0, false
	}
	return lagrange(slices.DeleteFunc(slices.Clone(b.nodes), func(d Difference) bool { return (d.Speed-BranchSpeed)*(speed-BranchSpeed) < 0 }), speed), true
}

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
