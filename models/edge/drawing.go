package edge

import "math"

// Drawing is the lines of a state, in units of ρ.
type Drawing struct {
	Boundary []Point   // of the plastic zone, from K to C
	DeadZone []Point   // its outline; none with no friction
	Straight [][]Point // slip lines, from the tool to the boundary
	Curved   [][]Point // slip lines of the other family, from the tool to the free line
	B, C     Point     // the ends of the free line
}

// The numbers of straight pieces that make a drawn curve look smooth.
const (
	piecesOfRounding = 48
	piecesOfArc      = 24
)

// Drawing returns the field with about so many slip lines in each family.
func (s State) Drawing(lines int) Drawing {
	boundary := s.curved(0)
	d := Drawing{
		Boundary: boundary,
		B:        s.Tool(s.Contact),
		C:        boundary[len(boundary)-1],
	}
	s.drawFromTool(&d, lines)
	s.drawPastContact(&d)
	s.drawDeadZone(&d)
	return d
}

// onDeadZone reports whether the dead zone covers the tool at a point of the contact.
func (f Field) onDeadZone(at float64) bool { return at > f.eta && at < f.leave }

// drawFromTool adds the slip lines that start on the tool.
func (s State) drawFromTool(d *Drawing, lines int) {
	for _, at := range steps(0, s.Contact, lines) {
		hidden := 0.0 // the part of the straight line that lies in the dead zone
		if s.onDeadZone(at) {
			hidden = math.Cos(s.eta) - math.Cos(at)
		}
		psi, w := s.line(at)
		start := s.Tool(at)
		d.Straight = append(d.Straight, []Point{along(start, psi, hidden), along(start, psi, w)})

		inner := at > 0 && at < s.Contact
		if inner && (hidden == 0 || s.Contact > s.leave) {
			d.Curved = append(d.Curved, s.curved(at))
		}
	}
}

// drawPastContact adds the straight lines of the fan about B, and those that start on the free line.
func (s State) drawPastContact(d *Drawing) {
	const (
		fanStep = 0.2 // radians between the fan's lines
		roundUp = 0.9 // a fan under a tenth of a step wide gets no line
	)
	psi, w := s.line(s.Contact)
	count := int((s.exit-psi)/fanStep + roundUp)
	for _, turned := range steps(psi, s.exit, count)[1:] {
		d.Straight = append(d.Straight, []Point{d.B, along(d.B, turned, w)})
	}

	for _, share := range []float64{0.25, 0.5, 0.75} {
		from := Point{X: d.B.X + share*(d.C.X-d.B.X), Y: d.B.Y + share*(d.C.Y-d.B.Y)}
		d.Straight = append(d.Straight, []Point{from, along(from, s.exit, (1-share)*w)})
	}
}

// drawDeadZone adds its outline and the curved line along its lower side.
func (s State) drawDeadZone(d *Drawing) {
	const shortest = 1e-9 // with no friction its length is rounding error
	end := min(s.leave, s.Contact)
	if !(end > s.eta+shortest) {
		return
	}

	for _, at := range steps(s.eta, end, piecesOfArc) {
		d.DeadZone = append(d.DeadZone, s.Tool(at))
	}
	d.DeadZone = append(d.DeadZone, Point{X: s.Tool(end).X, Y: s.Stagnation().Y})
	d.Curved = append(d.Curved, s.curved(s.eta))
}

// curved returns the curved slip line that leaves the tool at from: through the
// straight lines, round the fan about B, and on to the free line.
func (s State) curved(from float64) (points []Point) {
	_, start := s.line(from)
	if s.onDeadZone(from) { // it starts on the dead zone's side
		from = s.leave
	}

	endOfRounding := max(from, min(s.face, s.Contact))
	for _, at := range append(steps(from, endOfRounding, piecesOfRounding), s.Contact) {
		psi, w := s.line(at)
		points = append(points, along(s.Tool(at), psi, w-start))
	}

	psi, w := s.line(s.Contact)
	for _, turned := range steps(psi, s.exit, piecesOfArc) {
		points = append(points, along(s.Tool(s.Contact), turned, w-start))
	}

	endOfFan := points[len(points)-1]
	return append(points, along(endOfFan, s.exit+math.Pi/2, w-start))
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
