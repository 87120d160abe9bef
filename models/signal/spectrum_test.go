package signal_test

import (
	"math"
	"testing"

	"cutlab/models/signal"
)

func sines(n int, rate float64, pairs ...float64) []float64 {
	v := make([]float64, n)
	for i := range v {
		for k := 0; k < len(pairs); k += 2 {
			v[i] += pairs[k+1] * math.Sin(2*math.Pi*pairs[k]*float64(i)/rate)
		}
	}
	return v
}

func TestLowPassHalvesTheCutoffAndShiftsNothing(t *testing.T) {
	got := sines(4000, 1000, 40, 10, 400, 3)
	want := sines(4000, 1000, 40, 5)
	got[100] = math.NaN()
	if err := signal.LowPass(got, 1000, 40); err != nil {
		t.Fatal(err)
	}
	for i := 500; i < 3500; i++ {
		if !(math.Abs(got[i]-want[i]) < 1e-3) {
			t.Fatalf("sample %d = %g, want %g", i, got[i], want[i])
		}
	}
	if !math.IsNaN(got[100]) {
		t.Error("a missing sample was filled in")
	}
}

func TestPeaks(t *testing.T) {
	s, err := signal.NewSpectrum(sines(9973, 7680, 50, 2, 203.3, 9), 7680)
	if err != nil {
		t.Fatal(err)
	}
	peaks := s.Peaks(5)
	if len(peaks) != 2 {
		t.Fatalf("got %v, want two lines", peaks)
	}
	for i, want := range []signal.Peak{{Frequency: 203.3, Amplitude: 9}, {Frequency: 50, Amplitude: 2}} {
		if math.Abs(peaks[i].Frequency-want.Frequency) > 0.05 || math.Abs(peaks[i].Amplitude/want.Amplitude-1) > 0.01 {
			t.Errorf("got %v, want %v", peaks[i], want)
		}
	}
}
