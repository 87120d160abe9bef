package store

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestPackingLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := func(size float64) float64 { return math.Round(size * random.NormFloat64()) }
	oneOf := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	kinds := []struct {
		name     string
		sample   func(i float64) float64
		mostBits float64 // a sample; the entropy of noise of deviation σ is log2(4.13·σ)
	}{
		{"constant", func(float64) float64 { return -7 }, 0.3},
		{"noise", func(float64) float64 { return 5e6 + noise(1000) }, 13},
		{"16 bits of 24", func(float64) float64 { return 256 * noise(10) }, 6.5},
		{"sine", func(i float64) float64 { return math.Round(1e6 * math.Sin(i/100)) }, 4},
		{"text", func(float64) float64 {
			v, _ := strconv.ParseFloat(strconv.FormatFloat(300+random.NormFloat64(), 'f', 3, 64), 64)
			return v
		}, 13},
		{"WAV", func(float64) float64 { return noise(100) / 32768 }, 10},
		{"float32", func(float64) float64 { return float64(float32(random.NormFloat64() * 1e-9)) }, 34},
		{"float64", func(float64) float64 { return random.NormFloat64() }, 64.1},
		{"spikes", func(i float64) float64 { return noise(2) + 2e9*math.Floor(math.Mod(i, 300)/299) }, 16},
		{"ends of int32", func(float64) float64 { return oneOf(math.MinInt32, math.MaxInt32) }, 35},
		{"greatest codes", func(float64) float64 { return oneOf(1-largestCode, largestCode-1, 0) }, 50},
		{"no numbers", func(float64) float64 { return oneOf(math.NaN(), math.Inf(-1), 1e300, 5e-324, 1) }, 64.1},
	}
	for _, kind := range kinds {
		for _, frames := range []int{1, 2, 127, 128, 129, 3000} {
			const channels = 3
			samples := make([]float64, frames*channels)
			for i := range samples {
				samples[i] = kind.sample(float64(i / channels))
			}
			packed := pack(samples, channels)
			read, ok := unpack(packed, int64(frames), channels)
			if !ok {
				t.Fatalf("%s, %d frames: not unpacked", kind.name, frames)
			}
			for i, want := range samples {
				if read[i] != want && !(math.IsNaN(want) && math.IsNaN(read[i])) {
					t.Fatalf("%s, %d frames: sample %d is %v, want %v", kind.name, frames, i, read[i], want)
				}
			}
			bits := 8 * float64(len(packed)) / float64(len(samples))
			if frames == 3000 && bits > kind.mostBits {
				t.Errorf("%s takes %.1f bits a sample, want at most %g", kind.name, bits, kind.mostBits)
			}
		}
	}
}

// FuzzUnpack feeds in any bytes. They must be refused or read, never crash the program.
func FuzzUnpack(f *testing.F) {
	f.Add(pack([]float64{1, 2.5, -3, 4}, 2), int64(2))
	f.Add([]byte{0xf0, 0xff, 0xff, 0x7f}, int64(200))
	f.Fuzz(func(t *testing.T, packed []byte, frames int64) {
		if samples, ok := unpack(packed, frames, 2); ok && int64(len(samples)) != 2*frames {
			t.Errorf("%d samples in %d frames", len(samples), frames)
		}
	})
}
