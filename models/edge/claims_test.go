package edge

import (
	"math"
	"slices"
	"testing"

	check "cutlab/models/internal/testcheck"
)

// These are the figures by which the model is set against its source's claims.
func TestResidualForceAndStresses(t *testing.T) {
	residual := func(friction float64) State { return field(t, friction, 10).Chip(0) }
	ratio := func(friction float64) float64 { return residual(friction).Py / residual(friction).Pz }
	var pz, py []float64
	for _, m := range steps(0, 1, 1000) {
		pz = append(pz, residual(m).Pz)
		py = append(py, residual(m).Py)
	}
	check.Printed(t, "Pz over all m", "1.41 2.00", slices.Min(pz), slices.Max(pz))
	check.Printed(t, "Py over all m", "1.92 2.78", slices.Min(py), slices.Max(py))
	check.Printed(t, "Py/Pz", "1.97 1.20 1.06", ratio(0), ratio(0.72), ratio(0.9))
	check.Printed(t, "Pz at m 0.14", "1.50", residual(0.14).Pz)

	// Below this rake, B is on the rake face.
	rake := func(friction float64) float64 { return residual(friction).Contact*180/math.Pi - 90 }
	check.Printed(t, "the rake from which it counts", "-11 -17 -29", rake(0.9), rake(0.72), rake(0))
	check.Printed(t, "hN", "0.000 0.293", residual(1).Stagnation().Y, residual(0).Stagnation().Y)

	for friction, higherAt45 := range map[float64]bool{0.86: false, 0.88: true} {
		s := field(t, friction, 0).Chip(1)
		atK, _ := s.Stress(0)
		at45, _ := s.Stress(math.Pi / 4)
		if (at45 > atK) != higherAt45 {
			t.Errorf("at m %g, σ is %g at K and %g at 45°", friction, atK, at45)
		}
	}
}

func TestFrictionAndTheResidualForce(t *testing.T) {
	stretches := []struct {
		rake, from, to float64 // γ, and a range of m
		pyRises        bool
	}{
		{0, 0, 0.95, false},
		{0, 0.96, 0.98, true},
		{-30, 0, 0.09, false},
		{-30, 0.1, 0.3, true},
	}
	for _, c := range stretches {
		before := field(t, c.from, c.rake).Chip(0)
		for _, m := range steps(c.from, c.to, 20)[1:] {
			s := field(t, m, c.rake).Chip(0)
			if s.Pz <= before.Pz || (s.Py > before.Py) != c.pyRises {
				t.Errorf("at γ %g and m %g, Pz goes from %g to %g, and Py from %g to %g",
					c.rake, m, before.Pz, s.Pz, before.Py, s.Py)
			}
			before = s
		}
	}
}

func TestDeadZoneAndStraightPart(t *testing.T) {
	eachState(t, func(s State) {
		if straight := s.Straight(); s.face <= math.Pi/2 && straight > 1 {
			t.Errorf("P(a) turns straight at %g in %+v", straight, s.Field)
		}
	})
	for friction, want := range map[float64]string{0: "0.0", 0.5: "30.0", 1: "90.0"} { // 90° − acos m
		f := field(t, friction, 10)
		check.Printed(t, "the dead zone's arc", want, (f.leave-f.eta)*180/math.Pi)
	}
}

// sliding returns the path before a chip starts, on an entry at a slope in degrees; NaN if none does.
func sliding(t *testing.T, friction, slope float64) float64 {
	f := field(t, friction, 0)
	tan := math.Tan(slope * math.Pi / 180)
	for path := 0.01; path < 2000; path *= 1.0005 {
		if tan*path*path/2 >= f.Chip(tan*path).Area {
			return path
		}
	}
	return math.NaN()
}

func TestEntry(t *testing.T) {
	check.Printed(t, "sliding", "23.4 7.4 3.2", sliding(t, 0.72, 0.1), sliding(t, 0.72, 1), sliding(t, 0.72, 5))
	for friction, slopes := range map[float64][2]float64{0.72: {20, 22}, 0.9: {4.7, 4.9}} {
		gentle := sliding(t, friction, slopes[0])
		steep := sliding(t, friction, slopes[1])
		if math.IsNaN(gentle) || !math.IsNaN(steep) {
			t.Errorf("at m %g, a chip starts after %g at %g° and %g at %g°",
				friction, gentle, slopes[0], steep, slopes[1])
		}
	}
}

func TestLoopOfThePreset(t *testing.T) {
	pass := Pass{Diameter: 65, Allowance: 1, Feed: 1, RPM: 120, SensorAngle: 180}
	samples := []Sample{{Turn: pass.Turn(0)}}
	const count = 20_000
	for i, at := range steps(0, pass.Duration(), count)[1:] {
		samples = append(samples, pass.Sample(samples[i], pass.Duration()/count, at, pass.Thickness(at)))
	}

	rising := slices.IndexFunc(samples, func(s Sample) bool { return s.Thickness >= 0.08 })
	falling := rising + slices.IndexFunc(samples[rising:], func(s Sample) bool { return s.Thickness < 0.08 })
	gap := func(friction, rake float64) float64 {
		forces, err := Cut{Radius: 0.08, Width: 1, ShearStress: 1, Friction: friction, Rake: rake}.Whole(samples, 1)
		check.OK(t, err)
		return (forces[falling].Pz - forces[rising].Pz) / 0.08
	}
	check.Printed(t, "the gap at a = ρ", "0.56 1.47 0.21 0.73",
		gap(0.72, 0), gap(0.72, -10), gap(0.5, 0), gap(0.5, -10))
}
