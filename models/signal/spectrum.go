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

// Errors of the filter and the spectrum.
var (
	ErrCutoff = errors.New("signal: the cut-off must be above 0 and below half the rate")
	ErrShort  = errors.New("signal: a spectrum needs at least 16 samples with no gap")
)

// LowPass filters the samples in place with a second-order Butterworth filter,
// run forwards and then backwards, so that nothing is shifted in time. The gain
// at frequency f is 1/(1 + (tan(πf/rate)/tan(π·cutoff/rate))⁴): one half at the
// cut-off. Stretches between missing samples are filtered separately.
func LowPass(samples []float64, rate, cutoff float64) error {
	if !(cutoff > 0 && cutoff < rate/2) {
		return ErrCutoff
	}
	k := math.Tan(math.Pi * cutoff / rate)
	norm := 1 / (1 + math.Sqrt2*k + k*k)
	b0, a1, a2 := k*k*norm, 2*(k*k-1)*norm, (1-math.Sqrt2*k+k*k)*norm
	for _, v := range unbroken(samples) {
		for range 2 {
			// Starting from the local mean, not from 0, leaves no step at the ends.
			start := stat.Mean(v[:min(len(v), int(rate/cutoff/4)+1)], nil)
			x1, x2, y1, y2 := start, start, start, start
			for i, x := range v {
				v[i] = b0*(x+2*x1+x2) - a1*y1 - a2*y2
				x1, x2, y1, y2 = x, x1, v[i], y1
			}
			slices.Reverse(v)
		}
	}
	return nil
}

// unbroken returns the stretches between NaNs.
func unbroken(samples []float64) (parts [][]float64) {
	from := 0
	for i := 0; i <= len(samples); i++ {
		if i == len(samples) || math.IsNaN(samples[i]) {
			if i > from {
				parts = append(parts, samples[from:i])
			}
			from = i + 1
		}
	}
	return parts
}

// Spectrum is the amplitude of a signal against frequency.
type Spectrum struct {
	Step       float64   // Hz between neighbouring amplitudes; the first is at 0 Hz
	Amplitudes []float64 // of a sine, in the signal's unit
}

// NewSpectrum returns the spectrum of the samples less their mean: the root
// mean square over half-overlapping Hann windows of up to 32768 samples, none
// of which spans a missing sample.
func NewSpectrum(samples []float64, rate float64) (Spectrum, error) {
	parts, n := unbroken(samples), 0
	for _, part := range parts {
		n = max(n, min(len(part), 1<<15))
	}
	if n < 16 || !(rate > 0) {
		return Spectrum{}, ErrShort
	}
	// Padding to twice a power of two keeps the transform fast, and keeps a
	// line that falls between two frequencies within 4 % of its height.
	size := 2 << int(math.Ceil(math.Log2(float64(n))))
	fft, padded := fourier.NewFFT(size), make([]float64, size)
	s, windows := Spectrum{Step: rate / float64(size), Amplitudes: make([]float64, size/2+1)}, 0.0
	for _, part := range parts {
		for from := 0; from+n <= len(part); from += n / 2 {
			copy(padded, part[from:from+n])
			floats.AddConst(-stat.Mean(padded[:n], nil), padded[:n])
			window.Hann(padded[:n])
			for i, c := range fft.Coefficients(nil, padded) {
				s.Amplitudes[i] += math.Pow(cmplx.Abs(c), 2)
			}
			windows++
		}
	}
	for i, power := range s.Amplitudes {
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
func (s Spectrum) Peaks(most int) (peaks []Peak) {
	a := s.Amplitudes
	if len(a) < 3 {
		return nil
	}
	floor := max(6*median(a), slices.Max(a)/20)
	for i := 3; i+1 < len(a); i++ {
		if a[i] > floor && a[i] > a[i-1] && a[i] == slices.Max(clip(a, i-8, i+9)) {
			shift := (a[i-1] - a[i+1]) / (2 * (a[i-1] - 2*a[i] + a[i+1])) // the top of a parabola
			peaks = append(peaks, Peak{Frequency: (float64(i) + shift) * s.Step, Amplitude: a[i] - (a[i-1]-a[i+1])*shift/4})
		}
	}
	slices.SortFunc(peaks, func(p, q Peak) int { return cmp.Compare(q.Amplitude, p.Amplitude) })
	return peaks[:max(0, min(most, len(peaks)))]
}
