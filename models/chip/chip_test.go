package chip_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"cutlab/models/chip"
	check "cutlab/models/internal/testcheck"
	"cutlab/models/plan"
)

func Example() {
	compression, _ := chip.ByWeight(500, 7.85, 1*0.35, 80)
	angle, _, _ := chip.Shear(compression, 10)
	fmt.Printf("ξ = %.5f, Φ = %.3f°\n", compression, angle)
	// Output: ξ = 2.27480, Φ = 25.112°
}

func TestShearInvertsTimesFormula(t *testing.T) {
	in := check.Random(1)
	for range 200 {
		phi := in(0.1, 0.8)
		gamma := in(-0.5, 0.5)
		xi := math.Cos(phi-gamma) / math.Sin(phi)
		angle, strain, err := chip.Shear(xi, gamma*180/math.Pi)
		check.OK(t, err)
		check.Near(t, "Φ", angle, phi*180/math.Pi, 1e-9)
		check.Near(t, "ε", strain, (xi*xi-2*xi*math.Sin(gamma)+1)/(xi*math.Cos(gamma)), 1e-9)
	}
	if _, _, err := chip.Shear(0.4, 30); !errors.Is(err, chip.ErrNoShear) {
		t.Errorf("got %v", err)
	}
}

func TestByThickness(t *testing.T) {
	compression, continuity, err := chip.ByThickness(0.65, 0.1, 0.25)
	check.OK(t, err)
	check.Printed(t, "ξ and K", "2.4000 0.8000", compression, continuity)
}

func TestPublished(t *testing.T) {
	at := func(rake, planAngle float64) float64 { return chip.Published(130, 0.35, rake/0.4, planAngle/0.4) }
	check.Printed(t, "Kξ", "1.9182 1.5210 1.3355", at(-10, 10), at(-10, 90), at(25, 10))
}

func TestBuiltUpEdgeHasTwoBranches(t *testing.T) {
	truth := func(v float64) float64 { // a parabola on each side, 0.2 at 50
		if v < 50 {
			return 0.2 + (v-50)*(v-10)/1000
		}
		return 0.2 - (v-50)*(v-70)/5000
	}
	var differences []chip.Difference
	for _, v := range []float64{120, 10, 50, 30, 80} {
		for _, scatter := range []float64{0.1, -0.1} {
			differences = append(differences, chip.Difference{Speed: v, Value: truth(v) + scatter})
		}
	}
	b, err := chip.NewBuiltUpEdge(differences)
	check.OK(t, err)
	for v := 5.0; v < 130; v += 5 {
		got, ok := b.At(v)
		measured := v >= 10 && v <= 120
		if ok != measured || ok && math.Abs(got-truth(v)) > 1e-12 {
			t.Errorf("at %g: %g, %t; want %g", v, got, ok, truth(v))
		}
	}

	b, err = chip.NewBuiltUpEdge([]chip.Difference{{20, 3}, {40, 1}, {60, 2}, {90, -1}})
	check.OK(t, err)
	for _, v := range []float64{50 - 1e-9, 50, 50 + 1e-9} {
		got, _ := b.At(v)
		check.Near(t, "where the branches meet", got, 1.5, 1e-8)
	}
}

func TestCoolantIsCodedAsInThePaper(t *testing.T) {
	trials := []chip.Trial{
		{},
		{ActiveSulphur: 1},
		{BoundSulphur: 0.5},
		{Chlorine: 10},
		{ActiveSulphur: 0.5, BoundSulphur: 0.25, Chlorine: 5},
	}
	for i, trial := range trials {
		x1 := (trial.ActiveSulphur - 0.5) / 0.5
		x2 := (trial.BoundSulphur - 0.25) / 0.25
		x3 := (trial.Chlorine - 5) / 5
		m := 0.1 + 0.02*x1 + 0.01*x2 + 0.03*x3
		trials[i].Compression = 2.5 * (1 - m)
	}

	data, err := chip.Coolant(2.5, trials)
	check.OK(t, err)
	s, err := data.Fit(plan.Terms(3, plan.Linear))
	check.OK(t, err)
	check.Printed(t, "m", "0.100000 0.020000 0.010000 0.030000",
		s.Coded[0].Value, s.Coded[1].Value, s.Coded[2].Value, s.Coded[3].Value)
}
