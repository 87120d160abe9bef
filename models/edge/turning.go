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

// Process finds the cut by the contact signal, removes the forces' drift, smooths
// over so many samples, turns the forces by μ, and takes the thickness as
//
//	a(t) = g(t + lag) − g(t + lag − T),
//
// one spot of the ring after and before the tool, so that run-out cancels.
func (p Pass) Process(r Record, smoothing int) (Loop, error) {
	err := errors.Join(
		p.Check(),
		numeric.Positive("rate", r.Rate),
		numeric.Positive("smoothing", float64(smoothing)),
	)
	if err != nil {
		return Loop{}, err
	}
	if err := r.checkChannels(); err != nil {
		return Loop{}, err
	}

	revolution := p.Period() * r.Rate // in samples
	from, to, err := findCut(r.Contact, revolution)
	if err != nil {
		return Loop{}, err
	}
	fz := smooth(lessDrift(r.Fz, from, to, revolution), smoothing)
	fy := smooth(lessDrift(r.Fy, from, to, revolution), smoothing)
	gap := smooth(r.Gap, smoothing)

	loop := Loop{Start: float64(from) / r.Rate, End: float64(to) / r.Rate}
	var sample Sample
	for i := range fz {
		seconds := float64(i) / r.Rate
		atSensor := float64(from+i) + p.Lag(seconds)*r.Rate
		removed := interpolate(gap, atSensor) - interpolate(gap, atSensor-revolution)
		sample = p.Sample(sample, 1/r.Rate, seconds, max(0, removed))

		sin, cos := math.Sincos(sample.Turn * numeric.Degree)
		loop.Samples = append(loop.Samples, sample)
		loop.Pz = append(loop.Pz, fz[i]*cos+fy[i]*sin)
		loop.Py = append(loop.Py, fy[i]*cos-fz[i]*sin)
		if sample.Thickness > loop.Samples[loop.Peak].Thickness {
			loop.Peak = i
		}
	}
	return loop, nil
}

func (r Record) checkChannels() error {
	for _, channel := range [][]float64{r.Fz, r.Fy, r.Gap, r.Contact} {
		sum := floats.Norm(channel, 1)
		if len(channel) != len(r.Contact) || math.IsNaN(sum) || math.IsInf(sum, 0) {
			return errors.New("edge: the channels must be finite and of one length")
		}
	}
	return nil
}

// interpolate returns the value at a fractional index, or at the nearer end if that is outside.
func interpolate(values []float64, at float64) float64 {
	i := min(max(0, int(at)), len(values)-2)
	share := min(max(at-float64(i), 0), 1)
	return values[i] + (values[i+1]-values[i])*share
}

// findCut returns the first and last sample of the longest run of contact, for
// a revolution of so many samples.
func findCut(contact []float64, revolution float64) (from, to int, err error) {
	// With fewer samples a revolution, the two readings of the gap are not of one spot.
	const fewestSamples, rounding = 100, 1e-9
	if revolution < fewestSamples-rounding {
		return 0, 0, ErrSlowRate
	}
	if float64(len(contact)) < revolution {
		return 0, 0, ErrMargins
	}

	start := contact[:int(revolution/10)] // well before the tool may touch
	open := numeric.Median(start)
	if open <= 0 {
		return 0, 0, ErrOpenLevel
	}

	longestBounce := revolution / 20 // the contact flickers under a thin chip
	from, to = longestRunBelow(contact, open/2, longestBounce)
	switch {
	case to == from:
		err = ErrNoContact
	case float64(from) < revolution || float64(len(contact)-1-to) < revolution:
		err = ErrMargins
	}
	return from, to, err
}

// longestRunBelow returns the first and last index of the longest run of values
// under a level. A break shorter than longestBreak does not end a run.
func longestRunBelow(values []float64, level, longestBreak float64) (from, to int) {
	first := -1 // of the run in progress
	last := -1
	for i, v := range values {
		if v >= level {
			continue
		}
		if first < 0 || float64(i-last) >= longestBreak {
			first = i
		}
		last = i
		if last-first > to-from {
			from = first
			to = last
		}
	}
	return from, to
}

// lessDrift returns the cut's samples less the line through the idle ones.
func lessDrift(force []float64, from, to int, revolution float64) []float64 {
	margin := revolution / 10 // beside the cut, the tool may rub and the dynamometer rings
	var times, idle []float64
	for i, f := range force {
		if float64(from-i) > margin || float64(i-to) > margin {
			times = append(times, float64(i))
			idle = append(idle, f)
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
	sums := make([]float64, len(values)+1)
	floats.CumSum(sums[1:], values)

	means := make([]float64, len(values))
	for i := range means {
		half := min(window/2, i, len(values)-1-i)
		means[i] = (sums[i+half+1] - sums[i-half]) / float64(2*half+1)
	}
	return means
}
