package edge

import (
	"math"
	"testing"

	check "cutlab/models/internal/testcheck"
)

// powers sums a steady chip's flow. At unit speed the metal moves by
// (−1, 0) + f·(cos ψ, sin ψ), where each curved line keeps the f = sin θ/sin(θ − ψ)
// of its start, and w names the line. The total is the power of its shear and of
// friction on the tool; against is that of the lines which shear against their stress.
func powers(t *testing.T, s State) (total, against, flow float64) {
	cuts := contactSteps(s, 2000)
	_, last := s.line(s.Contact)
	var before float64
	for i, cut := range cuts[1:] {
		middle := (cut + cuts[i]) / 2
		psi, _ := s.line(middle)
		_, w0 := s.line(cuts[i])
		_, w1 := s.line(cut)
		theta := min(middle, s.face)
		f := math.Sin(theta) / math.Sin(theta-psi)

		length := curvedLength(s, cuts[i], w0) + last - w0 // of the curved line, as far as BC
		_, shear := s.Stress(middle)
		slide := -math.Cos(theta) + f*math.Cos(theta-psi)
		if slide*shear > 1e-12 {
			t.Fatalf("friction drives the sliding at s = %g of %+v", middle, s)
		}

		plastic := (f-before)*length + f*(s.exit-psi)*(w1-w0)
		friction := -slide * shear * (cut - cuts[i])
		total += plastic + friction
		against -= min(0, plastic)
		flow += f * (w1 - w0)
		before = f
	}
	return total, against, flow - (s.Tool(s.Contact).Y - s.Thickness)
}

// The power must be Pz, and the flow through BC, a.
func TestPowerBalance(t *testing.T) {
	var worstFlow, worstPower float64
	eachState(t, func(s State) {
		if !s.Flowing {
			return
		}
		total, against, flow := powers(t, s)
		check.Near(t, "flow", flow, s.Thickness, 1e-6)
		check.Near(t, "power", total, s.Pz, 1e-6*s.Pz)
		worstFlow = max(worstFlow, math.Abs(flow-s.Thickness))
		worstPower = max(worstPower, math.Abs(total/s.Pz-1))
		if s.face <= math.Pi/2 {
			check.Near(t, "power against the stress with no positive rake", against, 0, 1e-9)
		}
	})
	t.Logf("power balances within %.1e of Pz, and flow within %.1e of ρ", worstPower, worstFlow)
}

// On a positive rake f falls from 1/cos η to cos γ/cos η. The share of that layer is
// greatest with no friction, and in a very thick cut it tends to 1/cos γ − 1.
func TestLayerThatShearsAgainstItsStress(t *testing.T) {
	share := func(friction, rake, a float64) float64 {
		total, against, _ := powers(t, field(t, friction, rake).Chip(a))
		return 100 * against / total
	}
	for rake, want := range map[float64]string{10: "1.5", 20: "6", 30: "14"} {
		var most float64
		for _, friction := range steps(0, 0.9, 3) {
			for _, a := range []float64{1, 4, 50} {
				most = max(most, share(friction, rake, a))
			}
		}
		check.Printed(t, "the greatest share up to 50·ρ, %", want, most)
		check.Near(t, "its limit, %", share(0, rake, 1e6), 100*(1/math.Cos(rake*math.Pi/180)-1), 0.01)
	}
}

// curvedLength returns the length of the curved line that leaves the tool at from,
// as far as the last straight line: ∫(cos(θ − ψ)·ds + (w − start)·dψ).
func curvedLength(s State, from, start float64) (length float64) {
	sin, cos := math.Sincos(s.eta)
	_, w0 := s.line(s.leave)
	if from < s.eta {
		length += (s.eta - from) * (cos + (s.eta+from)/2*sin - start)
	}
	if low := max(from, s.eta); low < s.leave {
		length += math.Sin(s.leave) - math.Sin(low)
	}
	low := max(from, s.leave)
	if high := min(s.face, s.Contact); low < high {
		length += (high - low) * (w0 + ((high+low)/2-s.leave)*cos - start)
	}
	return length + (s.Contact-low)*sin
}
