package edge

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	check "cutlab/models/internal/testcheck"
)

func ExampleCut() {
	cut := Cut{Radius: 0.08, Width: 2.5, ShearStress: 600, Friction: 0.72}
	for _, thickness := range []float64{0.08, 0} {
		f, _ := cut.Steady(thickness)
		fmt.Printf("Pz %.2f N, Py %.2f N\n", f.Pz, f.Py)
	}
	// Output:
	// Pz 569.49 N, Py 460.16 N
	// Pz 209.84 N, Py 252.27 N
}

func field(t *testing.T, friction, rake float64) Field {
	f, err := NewField(rake, friction)
	check.OK(t, err)
	return f
}

func TestSteadyChipReference(t *testing.T) {
	chips := map[[3]float64]string{ // m, γ, a: sB, ψC, Pz, Py, a1, Qz, Qy, σK, Ac
		{0.72, 0, 0}:    "1.2733 4.928 1.7487 2.1023 1.0106 1.7487 2.1023 2.6330 0.4763",
		{0.72, 0, 0.1}:  "1.3650 10.181 2.0203 2.3824 1.1212 1.6725 2.2345 2.8163 0.4757",
		{0.72, 0, 0.4}:  "1.5611 21.417 2.6851 2.9475 1.3579 1.2937 2.3561 3.2086 0.4374",
		{0.72, 0, 1}:    "2.7662 21.973 4.7457 3.8347 2.8125 1.2672 2.3562 3.2280 1.6810",
		{0.72, 0, 4}:    "8.9265 21.973 15.1812 8.2701 10.2479 1.2672 2.3562 3.2280 22.3185",
		{0, 0, 0}:       "1.0654 16.042 1.4125 2.7816 1.0654 1.4125 2.7816 4.1308 0.3709",
		{0.9, 0, 0}:     "1.3750 1.701 1.8266 1.9442 0.9951 1.8266 1.9442 1.9463 0.5422",
		{0.5, -20, 0.5}: "3.2195 10.000 4.9004 4.6121 3.4275 1.5648 2.2765 3.2623 3.7127",
		{0.72, 15, 1}:   "1.8314 36.905 3.7704 3.6177 1.6842 1.4420 3.2893 3.7492 0.2276",
		{1, 10, 1}:      "6.2319 10.000 7.7658 6.1451 5.6611 1.0945 1.4738 1.3491 13.1995",
	}
	for in, want := range chips {
		s := field(t, in[0], in[1]).Chip(in[2])
		qz, qy := s.Ploughing()
		normal, _ := s.Stress(0)
		check.Printed(t, fmt.Sprint(in), want,
			s.Contact, s.ExitAngle(), s.Pz, s.Py, s.ChipThickness, qz, qy, normal, s.Area)
	}

	fields := map[[2]float64]string{ // m, γ: hN, aK, aminP, aminK
		{0.72, 0}:   "0.0726 0.4179 0.3802 0.2528",
		{0.5, 0}:    "0.1340 0.6042 0.5008 0.3900",
		{0.9, 0}:    "0.0253 0.2329 0.2265 0.1304",
		{0.72, 10}:  "0.0726 0.7866 0.5842 0.3848",
		{0.72, -10}: "0.0726 0.1400 0.2307 0.1284",
	}
	for in, want := range fields {
		f := field(t, in[0], in[1])
		byForce, byCompression := f.Unprofitable()
		check.Printed(t, fmt.Sprint(in), want, f.Stagnation().Y, f.Straight(), byForce, byCompression)
	}

	thick := field(t, 0.72, 0).Chip(1e4)
	check.Printed(t, "a thick cut", "3.4786 1.4787 2.4785", thick.Pz/1e4, thick.Py/1e4, thick.ChipThickness/1e4)
	pz, py, compression := thick.Sharp()
	check.Printed(t, "a sharp tool", "3.4785 1.4785 2.4785", pz, py, compression)

	frictionless := field(t, 0, 0).Chip(1)
	normal, _ := frictionless.Stress(0)
	check.Printed(t, "closed form", "3.14159265 4.00000000 1.57079633 5.14159265",
		frictionless.Pz, frictionless.Py, frictionless.ChipThickness, normal)

	if _, err := NewField(-20, 0.72); !errors.Is(err, ErrNoChip) {
		t.Errorf("Φ of 2°: %v", err)
	}
}

func TestBulgeAndWholeCutReference(t *testing.T) {
	f := field(t, 0.72, 0)
	bulges := map[[2]float64]string{ // a, area: sB, ψC, Pz, Py
		{0.1, 0.05}: "0.7311 25.308 1.1133 1.7930",
		{1, 0.5}:    "2.0546 31.825 4.0506 3.6662",
	}
	for in, want := range bulges {
		s := f.Supplied(in[0], in[1])
		check.Printed(t, fmt.Sprint(in), want, s.Contact, s.ExitAngle(), s.Pz, s.Py)
	}
	check.Printed(t, "sliding before the chip", "47.6 4.8 1.1 1.7",
		f.Chip(0.01).Area/0.01, f.Chip(0.1).Area/0.1, f.Chip(0.4).Area/0.4, f.Chip(1).Area)

	var samples []Sample
	for i := 0.0; i <= 400; i++ {
		samples = append(samples, Sample{Path: i / 10, Thickness: 0.002 * min(i, 400-i)})
	}
	forces, err := Cut{Radius: 1, Width: 1, ShearStress: 1, Friction: 0.72}.Whole(samples, 1)
	check.OK(t, err)
	first := slices.IndexFunc(forces, func(f Forces) bool { return f.Flowing })
	check.Printed(t, "the path to the chip's start", "6.900", samples[first].Path)
	check.Printed(t, "going in", "1.0060 1.6023", forces[25].Pz, forces[25].Py)
	check.Printed(t, "coming out", "1.8900 2.2522", forces[375].Pz, forces[375].Py)
	check.Printed(t, "at the ends", "0.0000 1.7487", forces[0].Pz, forces[400].Pz)
}

// eachState visits random chips, and a bulge before each.
func eachState(t *testing.T, visit func(State)) {
	in := check.Random(7)
	for range 200 {
		f, err := NewField(in(-40, 30), in(0, 1))
		if errors.Is(err, ErrNoChip) {
			continue
		}
		check.OK(t, err)

		chip := f.Chip(math.Exp(in(-4, 1.5)))
		visit(chip)
		if chip.Area > 0.01 {
			visit(f.Supplied(chip.Thickness, chip.Area*in(0.02, 0.98)))
		}
	}
}

func TestLimitsHoldForRandomInputs(t *testing.T) {
	eachState(t, func(s State) {
		thick := s.Chip(1e6)
		phi := s.ShearAngle() * math.Pi / 180
		check.Near(t, "Lee and Shaffer's Pz", thick.Pz/1e6, 1/math.Tan(phi)+1, 1e-4)
		check.Near(t, "Lee and Shaffer's Py", thick.Py/1e6, 1/math.Tan(phi)-1, 1e-4)
		if s.Flowing && s.Area > 0.01 {
			bulge := s.Supplied(s.Thickness, s.Area*(1-1e-9))
			check.Near(t, "the bulge meets the chip", math.Hypot(bulge.Pz-s.Pz, bulge.Py-s.Py), 0, 1e-6)
		}
	})
	in := check.Random(3)
	for range 50 { // with no friction or rake, and a ≥ ρ, the flat face bears a pressure of 2k
		a := in(1, 9)
		rho := in(0.005, 0.2)
		k := in(200, 900)
		b := in(1, 5)
		f, err := Cut{Radius: rho, Width: b, ShearStress: k}.Steady(a * rho)
		check.OK(t, err)
		check.Near(t, "Pz", f.Pz/(k*b*rho), math.Pi+2*(a-1), 1e-9)
		check.Near(t, "Py", f.Py/(k*b*rho), 4, 1e-9)
	}
}

// contactSteps cuts the contact finely, with a cut at each change of zone.
func contactSteps(s State, n int) (cuts []float64) {
	ends := []float64{0, s.eta, s.leave, s.face, math.Inf(1)}
	for i := range 4 {
		cuts = append(cuts, steps(min(ends[i], s.Contact), min(ends[i+1], s.Contact), n)...)
	}
	return slices.Compact(cuts)
}

// load is a force and its moment about K.
type load struct{ pz, py, moment float64 }

func (l *load) add(at Point, pz, py float64) {
	l.pz += pz
	l.py += py
	l.moment += at.X*py + at.Y*pz
}

// pieces is how finely the loads are summed along each zone.
const pieces = 3000

// loadOnTool sums the stresses on the contact.
func loadOnTool(s State) (sum load) {
	cuts := contactSteps(s, pieces)
	for i, cut := range cuts[1:] {
		middle := (cut + cuts[i]) / 2
		length := cut - cuts[i]
		normal, shear := s.Stress(middle)
		sin, cos := math.Sincos(min(middle, s.face))
		sum.add(s.Tool(middle), (normal*sin+shear*cos)*length, (normal*cos-shear*sin)*length)
	}
	return sum
}

// loadOnBoundary sums Hencky's pressure and the unit shear along the lower boundary, from K to C.
func loadOnBoundary(s State, c Point) (sum load) {
	var at Point
	pressure := 1 + 2*(s.exit+s.eta)
	advance := func(to Point, psi float64) {
		next := 1 + 2*(s.exit-psi)
		p := (pressure + next) / 2
		dx := to.X - at.X
		dy := to.Y - at.Y
		sum.add(Point{at.X + dx/2, at.Y + dy/2}, p*dy+dx, p*dx-dy)
		at = to
		pressure = next
	}

	for _, cut := range contactSteps(s, pieces)[1:] {
		psi, w := s.line(cut)
		advance(along(s.Tool(cut), psi, w), psi)
	}
	psi, w := s.line(s.Contact)
	for _, turned := range steps(psi, s.exit, pieces) {
		advance(along(s.Tool(s.Contact), turned, w), turned)
	}
	advance(c, s.exit)
	return sum
}

// The forces and the moment on the tool must equal those on the lower boundary.
func TestEquilibrium(t *testing.T) {
	var worst float64
	eachState(t, func(s State) {
		c := s.Drawing(8).C
		tool := loadOnTool(s)
		boundary := loadOnBoundary(s, c)
		misses := map[string]float64{
			"Pz":                 boundary.pz - s.Pz,
			"Py":                 boundary.py - s.Py,
			"Pz by the stresses": tool.pz - s.Pz,
			"Py by the stresses": tool.py - s.Py,
			"moment":             boundary.moment - tool.moment,
			"C":                  c.Y - s.Thickness,
		}
		for name, miss := range misses {
			relative := miss / (1 + s.Pz)
			check.Near(t, name, relative, 0, 1e-7)
			worst = max(worst, math.Abs(relative))
		}
	})
	t.Logf("forces and moment balance within %.1e of 1 + Pz", worst)
}
