package edge

import (
	"errors"
	"math"
	"slices"

	"cutlab/models/internal/numeric"
)

// The band method averages an image in strips of StripWidth columns, and needs LeastRows rows.
const (
	StripWidth = 16
	LeastRows  = 80
)

// Band is where an electron microscope's signal changes over the rounding, in rows.
type Band struct {
	From, To float64
	Usable   bool // false if the profile is level or fits badly, or the band is narrow or at the border
}

// FindBand fits a profile across the edge by a quartic in v = (2j − From − To)/(To − From),
// clamped to ±1 so that it is level on both faces, and returns the ends that fit best.
func FindBand(profile []float64) Band {
	if len(profile) < LeastRows || !(slices.Min(profile) < slices.Max(profile)) {
		return Band{}
	}

	search := bandSearch{
		fit:   newBandFit(profile),
		rows:  float64(len(profile)),
		least: math.Inf(1),
	}
	step := search.tryGrid()
	search.refine(step)

	band := search.best
	band.Usable = search.usable(slices.Max(profile) - slices.Min(profile))
	return band
}

// bandSearch looks for the ends of the band that leave the least sum of squares.
type bandSearch struct {
	fit   bandFit
	rows  float64
	best  Band
	least float64 // the sum of squares of best
}

// try keeps a band if it is the best so far, and reports whether it is.
func (s *bandSearch) try(from, to float64) bool {
	narrowest := s.rows / 10 // less than a usable band, so that one which is too narrow shows as such
	if from < 0 || to > s.rows-1 || to-from < narrowest {
		return false
	}

	cost := s.fit.cost(from, to)
	if cost < s.least {
		s.best = Band{From: from, To: to}
		s.least = cost
		return true
	}
	return false
}

// tryGrid tries every pair of ends on a coarse grid, since the cost has local
// minima. It returns the grid's step in rows.
func (s *bandSearch) tryGrid() (step float64) {
	const (
		cells       = 40
		fewestCells = 5 // in a usable band
	)
	last := s.rows - 1
	step = last / cells
	for from := 0.0; from <= cells-fewestCells; from++ {
		for to := from + fewestCells; to <= cells; to++ {
			s.try(from*step, min(to*step, last))
		}
	}
	return step
}

// refine moves the ends by a step while that helps, and then by half the step.
func (s *bandSearch) refine(step float64) {
	const finestStep = 0.001 // rows; far finer than an image can show
	moves := [][2]float64{{-1, -1}, {-1, 0}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 0}, {1, 1}}
	for step >= finestStep {
		start := s.best
		moved := false
		for _, by := range moves {
			if s.try(start.From+by[0]*step, start.To+by[1]*step) {
				moved = true
			}
		}
		if !moved {
			step /= 2
		}
	}
}

// usable judges the best band, for a profile that spans a range of brightness.
func (s *bandSearch) usable(span float64) bool {
	const greatestMiss = 0.1 // of the span; with more, the profile is noise or not an edge
	narrowest := s.rows / 8  // a narrower band has too few rows to measure
	margin := s.rows / 20    // each face must show, or the band may run on outside the image

	miss := math.Sqrt(max(0, s.least) / s.rows)
	fits := miss <= greatestMiss*span
	wide := s.best.To-s.best.From >= narrowest
	inside := s.best.From >= margin && s.best.To <= s.rows-1-margin
	return fits && wide && inside
}

// ErrHidden says that the beam is tilted by half the wedge angle or more, which hides a face.
var ErrHidden = errors.New("edge: the tilt hides one face of the wedge")

// BandRadius returns ρ = H/(2·cos(β/2)·cos χ) in the unit of the band's width H,
// for a wedge angle β and a tilt χ of the beam from its bisector, in degrees.
func BandRadius(width, wedge, tilt float64) (float64, error) {
	err := errors.Join(
		numeric.Positive("the band's width", width),
		numeric.Within("wedge", wedge, 30, 120),
	)
	if err != nil {
		return 0, err
	}
	if !(math.Abs(tilt) < wedge/2) {
		return 0, ErrHidden
	}
	return width / (2 * math.Cos(wedge/2*numeric.Degree) * math.Cos(tilt*numeric.Degree)), nil
}
