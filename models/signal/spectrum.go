package signal

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// ErrShort says that there are too few samples for a spectrum.
var ErrShort = errors.New("signal: a spectrum needs at least 16 samples with no gap")

// The length of a spectrum's windows, in samples.
const (
	shortestWindow = 16
	longestWindow  = 1 << 15
)

// Spectrum is the amplitude of a signal against frequency.
type Spectrum struct {
	Step       float64   // Hz between neighbouring amplitudes; the first is at 0 Hz
	Amplitudes []float64 // of a sine, in the signal's unit
}

// NewSpectrum returns the spectrum of the samples less their mean: the root
// mean square over half-overlapping Hann windows of up to 32768 samples, none
// of which spans a missing sample.
func NewSpectrum(samples []float64, rate float64) (Spectrum, error) {
	parts := unbroken(samples)
	n := 0
	for _, part := range parts {
		n = max(n, min(len(part), longestWindow))
	}
	if n < shortestWindow || !(rate > 0) {
		return Spectrum{}, ErrShort
	}

	// Padding to twice a power of two keeps the transform fast, and keeps a
	// line that falls between two frequencies within 4 % of its height.
	size := 2 << int(math.Ceil(math.Log2(float64(n))))
	fft := fourier.NewFFT(size)
	padded := make([]float64, size)
	powers := make([]float64, size/2+1)
	windows := 0.0
	for _, part := range parts {
		for from := 0; from+n <= len(part); from += n / 2 {
			copy(padded, part[from:from+n])
			floats.AddConst(-stat.Mean(padded[:n], nil), padded[:n])
			window.Hann(padded[:n])
			for i, coefficient := range fft.Coefficients(nil, padded) {
				powers[i] += math.Pow(cmplx.Abs(coefficient), 2)
			}
			windows++
		}
	}

	s := Spectrum{Step: rate / float64(size), Amplitudes: make([]float64, len(powers))}
	for i, power := range powers {
		s.Amplitudes[i] = 4 * math.Sqrt(power/windows) / float64(n-1)
	}
	return s, nil
}

// Peak is a line of a spectrum.
type Peak struct {
	Frequency, Amplitude float64
}

// Peaks returns up to most lines, strongest first. A line is the highest point
// within the width of the window's skirts, six times the median, and at least
// a twentieth of the strongest.
func (s Spectrum) Peaks(most int) []Peak {
	const (
		skirt        = 8  // steps on each side of a line
		overMedian   = 6  // noise stays below this
		belowHighest = 20 // a weaker line is of no interest
		lowestStep   = 3  // below it lies what is left of the mean
	)
	a := s.Amplitudes
	if len(a) < lowestStep {
		return nil
	}
	floor := max(overMedian*median(a), slices.Max(a)/belowHighest)
	var peaks []Peak
	for i := lowestStep; i+1 < len(a); i++ {
		around := stretch{i - skirt, i + skirt + 1}
		if a[i] > floor && a[i] > a[i-1] && a[i] == slices.Max(within(a, around)) {
			peaks = append(peaks, s.peakAt(i))
		}
	}
	slices.SortFunc(peaks, func(p, q Peak) int { return cmp.Compare(q.Amplitude, p.Amplitude) })
	return peaks[:max(0, min(most, len(peaks)))]
}

// peakAt returns the top of the parabola through an amplitude and its two neighbours.
func (s Spectrum) peakAt(i int) Peak {
	a := s.Amplitudes
	shift := (a[i-1] - a[i+1]) / (2 * (a[i-1] - 2*a[i] + a[i+1]))
	return Peak{
		Frequency: (float64(i) + shift) * s.Step,
		Amplitude: a[i] - (a[i-1]-a[i+1])*shift/4,
	}
}
