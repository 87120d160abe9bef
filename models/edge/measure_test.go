package edge

import (
	"errors"
	"math"
	"testing"

	check "cutlab/models/internal/testcheck"
)

// signal is an electron microscope's profile across a rounding of so many rows' radius.
func signal(rows int, centre, radius, wedge, slope float64) (g []float64) {
	limit := math.Cos(wedge / 2 * math.Pi / 180)
	for j := range rows {
		u := min(max((float64(j)-centre)/radius, -limit), limit)
		g = append(g, 100/math.Sqrt(1-u*u)+slope*u)
	}
	return g
}

func TestBand(t *testing.T) {
	b := FindBand(signal(400, 200, 160, 90, 40))
	radius, err := BandRadius((b.To-b.From)*0.5, 90, 0)
	check.OK(t, err)
	check.Printed(t, "band", "85.81 313.80 80.61", b.From, b.To, radius)

	in := check.Random(1)
	var worst [2]float64 // without noise, and with it
	for i := range 40 {
		truth := in(90, 170)
		wedge := in(70, 100)
		noise := float64(i % 2)
		g := signal(400, in(185, 215), truth, wedge, in(-60, 60))
		for j := range g {
			g[j] += noise * in(-2, 2)
		}

		b := FindBand(g)
		radius, err := BandRadius(b.To-b.From, wedge, 0)
		check.OK(t, err)
		check.Near(t, "radius", radius/truth, 1, 0.06+0.06*noise)
		if !b.Usable {
			t.Errorf("profile %d was dropped", i)
		}
		worst[i%2] = max(worst[i%2], math.Abs(radius/truth-1))
	}
	t.Logf("40 profiles: radius within %.1f %%; within %.1f %% on the half with noise", 100*worst[0], 100*worst[1])

	noise := make([]float64, 400)
	for j := range noise {
		noise[j] = in(0, 1)
	}
	unusable := map[string][]float64{
		"level":         make([]float64, 400),
		"noise":         noise,
		"at the border": signal(400, 120, 160, 90, 40),
		"narrow":        signal(400, 200, 20, 90, 40),
		"short":         signal(60, 30, 20, 90, 40),
	}
	for name, g := range unusable {
		if FindBand(g).Usable {
			t.Errorf("%s was kept", name)
		}
	}
}

func TestCircle(t *testing.T) {
	points := []Point{{187, 154}, {220, 130}, {259, 115}, {300, 110}, {341, 115}, {380, 130}, {413, 154}}
	tilted, err := FitCircle(points, 0.5, 0.5, 20)
	check.OK(t, err)
	level, err := FitCircle(points, 0.5, 0.5, 0)
	check.OK(t, err)
	check.Printed(t, "circle", "79.886 0.046 90.06 83.514", tilted.Radius, tilted.Scatter, tilted.Arc, level.Radius)

	refused := map[error][]Point{
		ErrFewPoints: points[:4],
		ErrNoCircle:  {{0, 0}, {1, 1}, {2, 2}, {3, 3}, {5, 5}},
		ErrShortArc:  {{-20, 2}, {-10, 0.5}, {0, 0}, {10, 0.5}, {20, 2}},
	}
	for want, points := range refused {
		if _, err := FitCircle(points, 1, 1, 0); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// madeRecord is built from the geometry alone, without Pass. A ring of radius
// 32.5 mm is turned to 31.5 at 2 rev/s and 1 mm/rev, with contact from 1 to 5.25 s.
func madeRecord() Record {
	toCentre := func(t float64) float64 { return 8 - 2*(t-1) }
	radius := func(u float64) float64 { return math.Hypot(31.5, u) }
	turn := func(t float64) float64 { return math.Atan(toCentre(t) / 31.5) }

	r := Record{Rate: 1000}
	for i := range 7001 {
		t := float64(i) / 1000
		var pz, py float64
		contact := 5.0
		if t > 1 && t < 5.25 {
			thickness := min(32.5, radius(toCentre(t)+1)) - radius(toCentre(t))
			pz = 150 + 5000*thickness
			py = 280 + 2200*thickness
			contact = 0.01
		}

		// When the spot that is now at the sensor was cut.
		cutAt := t
		for range 20 {
			cutAt = t - 0.5*(math.Pi+turn(cutAt))/(2*math.Pi)
		}
		for cutAt > 5.25 { // the ring keeps what the last revolution left
			cutAt -= 0.5
		}
		removed := max(0, 32.5-radius(toCentre(cutAt)))
		runOut := 0.02 * math.Sin(4*math.Pi*t)

		sin, cos := math.Sincos(turn(t))
		r.Fz = append(r.Fz, pz*cos-py*sin+20+2*t) // with a zero that drifts
		r.Fy = append(r.Fy, py*cos+pz*sin-10+t)
		r.Gap = append(r.Gap, 0.5+runOut+removed)
		r.Contact = append(r.Contact, contact)
	}
	return r
}

func TestTangentialTurning(t *testing.T) {
	r := madeRecord()
	pass := Pass{Diameter: 65, Allowance: 1, Feed: 1, RPM: 120, SensorAngle: 180}
	loop, err := pass.Process(r, 5)
	check.OK(t, err)

	samples := map[int]string{ // Fz, Fy, g, μ, a, Pz, Py
		1250: "623.71 692.36 0.50000 13.396 0.11945 747.28 542.75",
		3000: "801.73 687.34 1.17698 7.241 0.14218 857.06 591.04",
		5000: "259.35 309.91 1.49599 0.004 0.01603 229.37 314.90",
	}
	for i, want := range samples {
		s := loop.Samples[i-1001]
		check.Printed(t, "sample", want,
			r.Fz[i], r.Fy[i], r.Gap[i], s.Turn, s.Thickness, loop.Pz[i-1001], loop.Py[i-1001])
	}

	check.Printed(t, "the cut", "1.0010 5.2490 0.23249", loop.Start, loop.End, loop.Samples[loop.Peak].Thickness)
	pz, py := loop.Lines(0.08)
	check.Printed(t, "Pz", "149.4 4977 149.6", pz.Intercept, pz.Slope, pz.Residual)
	check.Printed(t, "Py", "279.7 2190 279.8", py.Intercept, py.Slope, py.Residual)
	if thick, _ := loop.Lines(0.5); !math.IsNaN(thick.Slope) {
		t.Errorf("a line through no samples: %+v", thick)
	}

	part := func(from, to int) Record {
		return Record{1000, r.Fz[from:to], r.Fy[from:to], r.Gap[from:to], r.Contact[from:to]}
	}
	refused := map[error]Record{
		ErrSlowRate:  {150, r.Fz, r.Fy, r.Gap, r.Contact},
		ErrNoContact: part(0, 900),
		ErrMargins:   part(600, 7000),
		ErrOpenLevel: {1000, r.Fz, r.Fy, r.Gap, make([]float64, 7001)},
	}
	for want, bad := range refused {
		if _, err := pass.Process(bad, 5); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
