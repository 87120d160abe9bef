package thermal

import (
	"fmt"
	"math"
	"testing"

	check "cutlab/models/internal/testcheck"
)

var reference = Cut{
	Thickness:        0.2,
	Width:            2.8,
	Wear:             0.3,
	Rake:             10,
	Wedge:            72,
	Compression:      2.2,
	Speed:            100,
	CuttingForce:     1100,
	ThrustForce:      500,
	FlankFriction:    100,
	WorkConductivity: 40,
	ToolConductivity: 27,
	WorkDiffusivity:  8,
}

func ExampleCycle() {
	x, mean, _ := Cycle{CutTime: 0.06, IdleTime: 0.19, Aspect: 5, FourierRate: 6.5}.Settle()
	fmt.Printf("x %.4f s, mean %.4f\n", x, mean)
	// Output: x 0.2924 s, mean 0.5422
}

func TestSteadyReference(t *testing.T) {
	bySpeed := map[float64]string{
		50:  "8.228 -9.764 408.7 220.0 369.1",
		100: "10.805 -13.276 528.1 272.0 474.4",
		200: "14.202 -17.940 685.0 339.4 612.5",
	}
	for speed, want := range bySpeed {
		c := reference
		c.Speed = speed
		s, err := c.Steady()
		check.OK(t, err)
		check.Printed(t, "shape", "1.131 1.719 3.351 1.693", s.Contact, s.M1, s.M2, s.N)
		check.Printed(t, fmt.Sprint(speed), want, s.RakeFlux/1e6, s.FlankFlux/1e6, s.Rake, s.Flank, s.Mean)
	}
	check.Printed(t, "M and N at 90°", "1.310 1.190 1.552",
		ownShape(2, 90), mutualShape(0.5, 2, 90), mutualShape(1, 5, 90))
	check.Near(t, "N with l and h swapped", mutualShape(2, 4, 90), mutualShape(0.5, 2, 90), 1e-9)
}

func TestHeatBalancesAndBothSidesAgree(t *testing.T) {
	in := check.Random(1)
	for i := range 300 {
		c := Cut{
			Thickness:        in(0.05, 0.5),
			Width:            in(1, 8),
			Wear:             in(0.05, 0.8) * float64(min(1, i%5)),
			Rake:             in(-10, 15),
			Wedge:            in(60, 75),
			Compression:      in(1.5, 4),
			Speed:            in(20, 400),
			CuttingForce:     in(800, 3000),
			ThrustForce:      in(600, 800),
			FlankFriction:    in(0, 200),
			WorkConductivity: in(10, 200),
			ToolConductivity: in(20, 90),
			WorkDiffusivity:  in(3, 80),
		}
		s, err := c.Steady()
		check.OK(t, err)

		v := c.Speed / 60
		power := c.CuttingForce * v
		if c.Wear > 0 {
			power += c.FlankFriction * v
		}
		check.Near(t, "heat", (s.ToChip+s.ToTool+s.ToWork)/power, 1, 1e-12)

		depthHeated := math.Sqrt(c.WorkDiffusivity * s.Contact * 1e-9 * c.Compression / v)
		chipSide := s.ShearRise + 0.752*(s.RakeSource-s.RakeFlux)*depthHeated/c.WorkConductivity
		check.Near(t, "the chip's side", s.Rake, chipSide, 1e-7)
		if c.Wear == 0 {
			check.Near(t, "the mean with no wear", s.Mean, s.Rake, 1e-9)
		}
	}
}

func TestTimeFunction(t *testing.T) {
	byAspect := map[float64]string{
		0.5: "0.4318 0.7733 0.9261 0.9834 0.9895",
		5:   "0.1690 0.4370 0.7477 0.9399 0.9619",
	}
	for aspect, want := range byAspect {
		m := Cycle{Aspect: aspect, FourierRate: 1}.Heating
		check.Printed(t, "m", want, m(0.1), m(1), m(10), m(200), m(500))
	}
	c := Cycle{CutTime: 0.06, IdleTime: 0.19, Aspect: 5, FourierRate: 6.5}
	first := c.Next(0)
	second := c.Next(first)
	third := c.Next(second)
	check.Printed(t, "x", "0.0531 0.0982 0.1358", first, second, third)
	check.Printed(t, "the paper's x", "0.053 0.098 0.136", first, second, third)

	narrow := Cycle{CutTime: 0.06, IdleTime: 0.19, Aspect: 1, FourierRate: 40}
	_, mean, err := narrow.Settle()
	check.OK(t, err)
	check.Printed(t, "exact, and the paper's method", "0.3705 0.7522 0.7645",
		c.ExactSettled(0.03), narrow.ExactSettled(0.03), mean)
}

func TestNoIdleTimeIsSteady(t *testing.T) {
	for _, idle := range []float64{0, 1e-9} {
		c := Cycle{CutTime: 0.06, IdleTime: idle, Aspect: 5, FourierRate: 6.5}
		_, mean, err := c.Settle()
		check.OK(t, err)
		check.Near(t, "the paper's method", mean, 1, 5e-3*min(1, idle*1e9))
		check.Near(t, "exact", c.ExactSettled(0.03), 1, 1e-6)
	}
	x, mean, err := Cycle{CutTime: 1, IdleTime: 1e6, Aspect: 0.5, FourierRate: 2}.Settle()
	check.OK(t, err)
	check.Printed(t, "a long rest", "0.0000 0.7733", x, mean)
}

func TestMillingKinematics(t *testing.T) {
	m := Milling{
		Diameter:        125,
		WidthOfCut:      85,
		Depth:           2,
		Feed:            0.25,
		PlanAngle:       60,
		ToolDiffusivity: 10,
		Tooth:           reference,
	}
	m.Tooth.Speed = math.Pi * 125 * 240 / 1000
	r, err := m.Solve()
	check.OK(t, err)
	check.Printed(t, "n, tp, tx, b", "240.000 0.059505 0.190495 2.3094",
		r.RPM, r.Cycle.CutTime, r.Cycle.IdleTime, r.Tooth.Width)

	mean := 0.0
	for i := 0.5; i < 1000; i++ {
		a := 0.25 * math.Sqrt(3) / 2 * math.Sin(math.Pi*240*(i/1000*r.Cycle.CutTime)/30+math.Acos(85.0/125))
		check.Near(t, "a(τ)", m.Thickness(i/1000), a, 1e-12)
		mean += a / 1000
	}
	check.Near(t, "mean a", r.Tooth.Thickness, mean, 1e-7)

	m.WidthOfCut = 125
	r, err = m.Solve()
	check.OK(t, err)
	check.Printed(t, "full width", "0.125000 0.125000", r.Cycle.CutTime, r.Cycle.IdleTime)

	m.WidthOfCut = 126
	if _, err := m.Solve(); err == nil {
		t.Error("a cut wider than the cutter was accepted")
	}
}

// The exact M of a 90° corner is the mean of ∬dA/(2π·r) over the mirrored source, a 2 × 2η rectangle.
func TestShapeFactorAgainstTheExactCorner(t *testing.T) {
	exact := func(eta float64) float64 {
		p := 2.0
		q := 2 * eta
		logarithms := p*p*q*math.Asinh(q/p) + p*q*q*math.Asinh(p/q)
		cubes := (p*p*p + q*q*q - math.Pow(p*p+q*q, 1.5)) / 3
		return (logarithms + cubes) / (p * q * math.Pi)
	}
	check.Printed(t, "at 2, and the excess at 10", "1.300 0.29", exact(2), ownShape(10, 90)/exact(10)-1)
	for eta := 1.0; eta <= 5; eta += 0.5 {
		check.Near(t, fmt.Sprint("at ", eta), ownShape(eta, 90)/exact(eta), 1, 0.13)
	}
}

func TestThePapersTrends(t *testing.T) {
	settle := func(cut, idleShare float64) (x, mean float64) {
		x, mean, err := Cycle{CutTime: cut, IdleTime: cut * idleShare, Aspect: 5, FourierRate: 6.5}.Settle()
		check.OK(t, err)
		return x, mean
	}
	x, mean := settle(0.06, 3)
	longer, _ := settle(0.12, 3)
	idler, lower := settle(0.06, 6)
	if longer >= x || idler >= x || lower >= mean {
		t.Errorf("x %g, then %g and %g; mean %g, then %g", x, longer, idler, mean, lower)
	}
}
