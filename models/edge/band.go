package edge

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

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
	n, fit := float64(len(profile)), newBandFit(profile)
	best, least, step := Band{}, math.Inf(1), (n-1)/40
	try := func(from, to float64) bool {
		if from < 0 || to > n-1 || to-from < n/10 {
			return false
		}
		cost := fit.cost(from, to)
		if cost < least {
			best, least = Band{From: from, To: to}, cost
			return true
		}
		return false
	}
	for i := 0.0; i <= 35; i++ {
		for j := i + 5; j <= 40; j++ {
			try(i*step, min(j*step, n-1))
		}
	}
	for step >= 0.001 {
		at, moved := best, false
		for _, by := range [][2]float64{{-1, -1}, {-1, 0}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 0}, {1, 1}} {
			moved = try(at.From+by[0]*step, at.To+by[1]*step) || moved
		}
		if !moved {
			step /= 2
		}
	}
	best.Usable = math.Sqrt(max(0, least)/n) <= 0.1*(slices.Max(profile)-slices.Min(profile)) && best.To-best.From >= n/8 && best.From >= n/20 && best.To <= n-1-n/20
	return best
}

// bandFit is a profile less its mean, with the sums that every trial shares.
type bandFit struct {
	values, running []float64
	squares         float64
}

func newBandFit(profile []float64) bandFit {
	f, mean := bandFit{running: []float64{0}}, stat.Mean(profile, nil)
	for j, g := range profile {
		g -= mean
		f.values, f.running, f.squares = append(f.values, g), append(f.running, f.running[j]+g), f.squares+g*g
	}
	return f
}

// cost returns the sum of squared residuals. An image needs some 50 000 of these
// fits, so the normal equations are reduced in place.
func (f bandFit) cost(from, to float64) float64 {
	n, first, end := len(f.values), int(from)+1, int(math.Ceil(to))
	var powers [9]float64
	var moments [5]float64
	for j, scale := first, 2/(to-from); j < end; j++ {
		v, g := (float64(j)-from)*scale-1, f.values[j]
		v2 := v * v
		v3, v4 := v2*v, v2*v2
		powers[0], powers[1], powers[2], powers[3], powers[4] = powers[0]+1, powers[1]+v, powers[2]+v2, powers[3]+v3, powers[4]+v4
		powers[5], powers[6], powers[7], powers[8] = powers[5]+v4*v, powers[6]+v3*v3, powers[7]+v4*v3, powers[8]+v4*v4
		moments[0], moments[1], moments[2], moments[3], moments[4] = moments[0]+g, moments[1]+g*v, moments[2]+g*v2, moments[3]+g*v3, moments[4]+g*v4
	}
	var a [5][5]float64
	sign := func(k int) float64 { return float64(1 - 2*(k%2)) }
	for r := range a {
		moments[r] += sign(r)*f.running[first] + f.running[n] - f.running[end]
		for c := range a {
			a[r][c] = powers[r+c] + sign(r+c)*float64(first) + float64(n-end)
		}
	}
	cost := f.squares
	for p := range a {
		cost -= moments[p] * moments[p] / a[p][p]
		for r := p + 1; r < len(a); r++ {
			share := a[r][p] / a[p][p]
			moments[r] -= share * moments[p]
			for c := p; c < len(a); c++ {
				a[r][c] -= share * a[p][c]
			}
		}
	}
	return cost
}

// ErrHidden says that the beam is tilted by half the wedge angle or more, which hides a face.
var ErrHidden = errors.New("edge: the tilt hides one face of the wedge")

// BandRadius returns ρ = H/(2·cos(β/2)·cos χ) in the unit of the band's width H,
// for a wedge angle β and a tilt χ of the beam from its bisector, in degrees.
func BandRadius(width, wedge, tilt float64) (float64, error) {
	if err := errors.Join(numeric.Positive("the band's width", width), numeric.Within("wedge", wedge, 30, 120)); err != nil {
		return 0, err
	}
	if !(math.Abs(tilt) < wedge/2) {
		return 0, ErrHidden
	}
	return width / (2 * math.Cos(wedge/2*numeric.Degree) * math.Cos(tilt*numeric.Degree)), nil
}
