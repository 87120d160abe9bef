package edge

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"cutlab/models/internal/numeric"
)

// Record is the evenly sampled signals of a pass.
type Record struct {
	Rate    float64   // Hz
	Fz, Fy  []float64 // N: along the feed line the way the surface moves, and away from the axis
	Gap     []float64 // mm, from the sensor to the ring
	Contact []float64 // high when open, near 0 in contact
}

// The records that cannot be processed.
var (
	ErrSlowRate  = errors.New("edge: under 100 samples a revolution")
	ErrOpenLevel = errors.New("edge: the contact signal does not start above 0")
	ErrNoContact = errors.New("edge: the tool never touches the work")
	ErrMargins   = errors.New("edge: under a revolution is recorded before or after the cut")
)

// Loop is force against thickness through a pass.
type Loop struct {
	Start, End float64 // of contact, s from the record's first sample
	Samples    []Sample
	Pz, Py     []float64 // N, at each sample
	Peak       int       // the sample of greatest thickness, between the rising and the falling branch
}

// Process finds the cut by the contact signal, removes the forces' drift, smooths
// over so many samples, turns the forces by μ, and takes the thickness as
//
//	a(t) = g(t + lag) − g(t + lag − T),
//
// one spot of the ring after and before the tool, so that run-out cancels.
func (p Pass) Process(r Record, smoothing int) (Loop, error) {
	n := len(r.Contact)
	if err := errors.Join(p.Check(), numeric.Positive("rate", r.Rate), numeric.Positive("smoothing", float64(smoothing))); err != nil {
		return Loop{}, err
	}
	for _, channel := range [][]float64{r.Fz, r.Fy, r.Gap, r.Contact} {
		if len(channel) != n || numeric.NotNegative("", floats.Norm(channel, 1)) != nil {
			return Loop{}, errors.New("edge: the channels must be finite and of one length")
		}
	}
	turn := p.Period() * r.Rate // in samples
	from, to, err := findCut(r.Contact, turn)
	if err != nil {
		return Loop{}, err
	}
	fz, fy, gap := smooth(undrifted(r.Fz, from, to, turn), smoothing), smooth(undrifted(r.Fy, from, to, turn), smoothing), smooth(r.Gap, smoothing)
	gapAt := func(at float64) float64 {
		i := min(max(0, int(at)), n-2)
		return gap[i] + (gap[i+1]-gap[i])*min(max(at-float64(i), 0), 1)
	}
	loop, sample := Loop{Start: float64(from) / r.Rate, End: float64(to) / r.Rate}, Sample{}
	for i := range fz {
		seconds := float64(i) / r.Rate
		seen := float64(from+i) + p.Lag(seconds)*r.Rate
		sample = p.Sample(sample, 1/r.Rate, seconds, max(0, gapAt(seen)-gapAt(seen-turn)))
		sin, cos := math.Sincos(sample.Turn * numeric.Degree)
		loop.Samples, loop.Pz, loop.Py = append(loop.Samples, sample), append(loop.Pz, fz[i]*cos+fy[i]*sin), append(loop.Py, fy[i]*cos-fz[i]*sin)
		if sample.Thickness > loop.Samples[loop.Peak].Thickness {
			loop.Peak = i
		}
	}
	return loop, nil
}

// findCut returns the first and last sample of the longest run of contact.
func findCut(contact []float64, turn float64) (from, to int, err error) {
	if turn < 100-1e-9 {
		return 0, 0, ErrSlowRate
	}
	if float64(len(contact)) < turn {
		return 0, 0, ErrMargins
	}
	first := slices.Sorted(slices.Values(contact[:int(turn/10)]))
	open := (first[len(first)/2] + first[(len(first)-1)/2]) / 2
	if open <= 0 {
		return 0, 0, ErrOpenLevel
	}
	start, last := -1, -1
	for i, u := range contact {
		if u >= open/2 {
			continue
		}
		if start < 0 || float64(i-last) >= turn/20 {
			start = i
		}
		if last = i; last-start > to-from {
			from, to = start, last
		}
	}
	switch {
	case to == from:
		err = ErrNoContact
	case float64(from) < turn || float64(len(contact)-1-to) < turn:
		err = ErrMargins
	}
	return from, to, err
}

// undrifted returns the cut's samples less the line through the idle ones.
func undrifted(force []float64, from, to int, turn float64) []float64 {
	var times, idle []float64
	for i, f := range force {
		if float64(from-i) > turn/10 || float64(i-to) > turn/10 {
			times, idle = append(times, float64(i)), append(idle, f)
		}
	}
	zero, drift := stat.LinearRegression(times, idle, nil, false)
	cut := slices.Clone(force[from : to+1])
	for i := range cut {
		cut[i] -= zero + drift*float64(from+i)
	}
	return cut
}

// smooth returns a centred mean, whose window shrinks evenly at the ends.
func smooth(values []float64, window int) []float64 {
	sums, means := make([]float64, len(values)+1), make([]float64, len(values))
	floats.CumSum(sums[1:], values)
	for i := range means {
		half := min(window/2, i, len(values)-1-i)
		means[i] = (sums[i+half+1] - sums[i-half]) / float64(2*half+1)
	}
	return means
}

// Lines is the straight lines through the falling branch. One with under 10 samples is NaN.
type Lines struct {
	Intercept, Slope        float64 // N and N/mm, through a ≥ ρ
	Residual, ResidualSlope float64 // through a ≤ 0.2·ρ
}

// Lines fits both forces for an edge of a radius in mm.
func (l Loop) Lines(radius float64) (pz, py Lines) {
	fit := func(force []float64, low, high float64) (intercept, slope float64) {
		var x, y []float64
		for i := l.Peak; i < len(l.Samples); i++ {
			if a := l.Samples[i].Thickness; a >= low && a <= high {
				x, y = append(x, a), append(y, force[i])
			}
		}
		if len(x) < 10 {
			return math.NaN(), math.NaN()
		}
		return stat.LinearRegression(x, y, nil, false)
	}
	both := func(force []float64) (lines Lines) {
		lines.Intercept, lines.Slope = fit(force, radius, math.Inf(1))
		lines.Residual, lines.ResidualSlope = fit(force, 0, 0.2*radius)
		return lines
	}
	return both(l.Pz), both(l.Py)
}

// Thinned returns the loop with its samples averaged into at most so many.
func (l Loop) Thinned(most int) Loop {
	size := (len(l.Samples)-1)/max(1, most) + 1
	thin := Loop{Start: l.Start, End: l.End, Peak: l.Peak / size}
	for from := 0; from < len(l.Samples); from += size {
		to := min(from+size, len(l.Samples))
		mean := l.Samples[(from+to)/2]
		mean.Thickness = 0
		for _, s := range l.Samples[from:to] {
			mean.Thickness += s.Thickness / float64(to-from)
		}
		thin.Samples, thin.Pz, thin.Py = append(thin.Samples, mean), append(thin.Pz, stat.Mean(l.Pz[from:to], nil)), append(thin.Py, stat.Mean(l.Py[from:to], nil))
	}
	return thin
}

// ShearStress returns the k in MPa at which the model's whole cut fits both
// forces best: ΣP·P1/ΣP1², where P1 is the model's force at k = 1.
func (l Loop) ShearStress(c Cut, kept float64) (float64, error) {
	c.ShearStress = 1
	model, err := c.Whole(l.Samples, kept)
	var products, squares float64
	for i, f := range model {
		products, squares = products+f.Pz*l.Pz[i]+f.Py*l.Py[i], squares+f.Pz*f.Pz+f.Py*f.Py
	}
	return products / squares, err
}
