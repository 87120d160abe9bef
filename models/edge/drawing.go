package edge

import (
	"math"
	"slices"
)

// Drawing is the lines of a state, in units of ρ.
type Drawing struct {
	Boundary []Point   // of the plastic zone, from K to C
	DeadZone []Point   // its outline; none with no friction
	Straight [][]Point // slip lines, from the tool to the boundary
	Curved   [][]Point // slip lines of the other family, from the tool to the free line
	B, C     Point     // the ends of the free line
}

// Drawing returns the field with about so many slip lines in each family.
func (s State) Drawing(lines int) Drawing {
	d := Drawing{B: s.Tool(s.Contact), Boundary: s.curved(0)}
	d.C = d.Boundary[len(d.Boundary)-1]
	for _, at := range steps(0, s.Contact, lines) {
		psi, w := s.line(at)
		inside := 0.0 // the part of the line that lies in the dead zone
		if at > s.eta && at < s.leave {
			inside = math.Cos(s.eta) - math.Cos(at)
		}
		if at > 0 && at < s.Contact && (inside == 0 || s.Contact > s.leave) {
			d.Curved = append(d.Curved, s.curved(at))
		}
		d.Straight = append(d.Straight, []Point{along(s.Tool(at), psi, inside), along(s.Tool(at), psi, w)})
	}
	psi, w := s.line(s.Contact)
	for _, turned := range steps(psi, s.exit, int((s.exit-psi)/0.2+0.9))[1:] {
		d.Straight = append(d.Straight, []Point{d.B, along(d.B, turned, w)})
	}
	for _, share := range []float64{0.25, 0.5, 0.75} { // the straight lines between the last one and C
		from := Point{d.B.X + share*(d.C.X-d.B.X), d.B.Y + share*(d.C.Y-d.B.Y)}
		d.Straight = append(d.Straight, []Point{from, along(from, s.exit, (1-share)*w)})
	}
	if end := min(s.leave, s.Contact); end > s.eta+1e-9 {
		for _, at := range steps(s.eta, end, 24) {
			d.DeadZone = append(d.DeadZone, s.Tool(at))
		}
		d.DeadZone = append(d.DeadZone, Point{s.Tool(end).X, s.Stagnation().Y})
		d.Curved = append(d.Curved, s.curved(s.eta))
	}
	return d
}

// curved returns the curved slip line that leaves the tool at from: through the
// straight lines, round the fan about B, and on to the free line.
func (s State) curved(from float64) (points []Point) {
	_, start := s.line(from)
	if from > s.eta && from < s.leave { // it starts on the dead zone's side
		from = s.leave
	}
	rounded := max(from, min(s.face, s.Contact))
	for _, at := range slices.Concat(steps(from, rounded, 48), []float64{s.Contact}) {
		psi, w := s.line(at)
		points = append(points, along(s.Tool(at), psi, w-start))
	}
	psi, w := s.line(s.Contact)
	for _, turned := range steps(psi, s.exit, 24) {
		points = append(points, along(s.Tool(s.Contact), turned, w-start))
	}
	return append(points, along(points[len(points)-1], s.exit+math.Pi/2, w-start))
}

// along goes a length from a point in the direction (sin ψ, −cos ψ).
func along(p Point, psi, length float64) Point {
	return Point{p.X + length*math.Sin(psi), p.Y - length*math.Cos(psi)}
}

// steps returns n + 1 values from one end to the other.
func steps(from, to float64, n int) []float64 {
	values := []float64{from}
	for i := 1; i <= n; i++ {
		values = append(values, from+(to-from)*float64(i)/float64(n))
	}
	return values
}
