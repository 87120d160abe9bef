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
	for i := range 40 {
		truth, wedge, noise := in(90, 170), in(70, 100), float64(i%2)
		g := signal(400, in(185, 215), truth, wedge, in(-60, 60))
		for j := range g {
			g[j] += noise * in(-2, 2)
		}
		b := FindBand(g)
		radius, err := BandRadius(b.To-b.From, wedge, 0)
		check.OK(t, err)
		if check.Near(t, "radius", radius/truth, 1, 0.06+0.06*noise); !b.Usable {
			t.Errorf("profile %d was dropped", i)
		}
	}
	noise := make([]float64, 400)
	for j := range noise {
		noise[j] = in(0, 1)
	}
	for name, g := range map[string][]float64{"level": make([]float64, 400), "noise": noise, "at the border": signal(400, 120, 160, 90, 40), "narrow": signal(400, 200, 20, 90, 40), "short": signal(60, 30, 20, 90, 40)} {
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
	for want, points := range map[error][]Point{ErrFewPoints: points[:4], ErrNoCircle: {{0, 0}, {1, 1}, {2, 2}, {3, 3}, {5, 5}}, ErrShortArc: {{-20, 2}, {-10, 0.5}, {0, 0}, {10, 0.5}, {20, 2}}} {
		if _, err := FitCircle(points, 1, 1, 0); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// madeRecord is built from the geometry alone, without Pass.
func madeRecord() (r Record) {
	r.Rate = 1000
	u := func(t float64) float64 { return 8 - 2*(t-1) }
	radius, turn := func(u float64) float64 { return math.Hypot(31.5, u) }, func(t float64) float64 { return math.Atan(u(t) / 31.5) }
	for i := range 7001 {
		t, pz, py, contact := float64(i)/1000, 0.0, 0.0, 5.0
		if a := min(32.5, radius(u(t)+1)) - radius(u(t)); t > 1 && t < 5.25 {
			pz, py, contact = 150+5000*a, 280+2200*a, 0.01
		}
		cut := t
		for range 20 {
			cut = t - 0.5*(math.Pi+turn(cut))/(2*math.Pi)
		}
		for cut > 5.25 { // the ring keeps what the last revolution left
			cut -= 0.5
		}
		sin, cos := math.Sincos(turn(t))
		r.Fz, r.Fy = append(r.Fz, pz*cos-py*sin+20+2*t), append(r.Fy, py*cos+pz*sin-10+t)
		r.Gap, r.Contact = append(r.Gap, 0.5+0.02*math.Sin(4*math.Pi*t)+max(0, 32.5-radius(u(cut)))), append(r.Contact, contact)
	}
	return r
}

func TestTangentialTurning(t *testing.T) {
	r, pass := madeRecord(), Pass{Diameter: 65, Allowance: 1, Feed: 1, RPM: 120, SensorAngle: 180}
	loop, err := pass.Process(r, 5)
	check.OK(t, err)
	for i, want := range map[int]string{1250: "623.71 692.36 0.50000 13.396 0.11945 747.28 542.75", 3000: "801.73 687.34 1.17698 7.241 0.14218 857.06 591.04", 5000: "259.35 309.91 1.49599 0.004 0.01603 229.37 314.90"} {
		s := loop.Samples[i-1001]
		check.Printed(t, "sample", want, r.Fz[i], r.Fy[i], r.Gap[i], s.Turn, s.Thickness, loop.Pz[i-1001], loop.Py[i-1001])
	}
	pz, py := loop.Lines(0.08)
	check.Printed(t, "found", "1.0010 5.2490 0.23249 149.4 4977 279.7 2190 149.6 279.8", loop.Start, loop.End, loop.Samples[loop.Peak].Thickness,
		pz.Intercept, pz.Slope, py.Intercept, py.Slope, pz.Residual, py.Residual)
	if thick, _ := loop.Lines(0.5); !math.IsNaN(thick.Slope) {
		t.Errorf("a line through no samples: %+v", thick)
	}
	part := func(from, to int) Record {
		return Record{1000, r.Fz[from:to], r.Fy[from:to], r.Gap[from:to], r.Contact[from:to]}
	}
	for want, bad := range map[error]Record{ErrSlowRate: {150, r.Fz, r.Fy, r.Gap, r.Contact}, ErrNoContact: part(0, 900), ErrMargins: part(600, 7000), ErrOpenLevel: {1000, r.Fz, r.Fy, r.Gap, make([]float64, 7001)}} {
		if _, err := pass.Process(bad, 5); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
