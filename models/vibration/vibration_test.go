package vibration_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate"

	check "cutlab/models/internal/testcheck"
	"cutlab/models/vibration"
)

func Example() {
	cut := vibration.Cut{Diameter: 60, RPM: 600, Feed: 0.15, ChipLength: 40, Compression: 2.2, Asymmetry: 0.25}
	s, _ := cut.Setting()
	fmt.Printf("z %g, f %.3f Hz, a %.6f, b %.6f\n", s.Cycles, s.Frequency, s.Advance, s.Retreat)
	fmt.Printf("chip %.3f, amplitude %.4f, greatest distance %.4f\n", s.ChipLength, s.Amplitude, s.MaxThickness)
	// Output:
	// z 2, f 28.000 Hz, a 0.071429, b 0.285714
	// chip 30.600, amplitude 0.0750, greatest distance 0.1875
}

func TestPublishedRoughness(t *testing.T) {
	quarter := vibration.RoughnessByAsymmetry(0.25)
	gain := 1 - quarter/vibration.RoughnessByAsymmetry(1)
	check.Printed(t, "Ra", "2.992 3.226 0.18", vibration.RoughnessByCut(0.15, 1.5, 70), quarter, gain)
}

func thicknesses(m vibration.Motion, steps int) (times, values []float64) {
	times = m.Cycle(steps)
	for _, at := range times {
		values = append(values, m.Thickness(at))
	}
	return times, values
}

func TestSimulatedPassesAgreeWithTheFormulas(t *testing.T) {
	in := check.Random(1)
	for range 500 {
		c := vibration.Cut{
			Diameter:    in(5, 400),
			RPM:         in(50, 2000),
			Feed:        in(0.05, 1),
			ChipLength:  in(20, 200),
			Compression: in(1.2, 4),
			Asymmetry:   math.Exp(in(-2, 2)),
		}
		s, err := c.Setting()
		check.OK(t, err)
		times, values := thicknesses(s.Motion, 20)
		check.Near(t, "least", slices.Min(values), 0, 1e-9)
		check.Near(t, "greatest", slices.Max(values), s.MaxThickness, 1e-9)
		check.Near(t, "mean", integrate.Trapezoidal(times, values)*s.Ratio, c.Feed, 1e-9)
		check.Near(t, "least amplitude", s.LeastAmplitude(), c.Feed/2, 1e-9)
		check.Near(t, "end of the advance", s.Offset(s.Advance), s.Amplitude, 1e-9)
		check.Near(t, "chip", (s.Advance+s.Retreat)*math.Pi*c.Diameter/c.Compression, s.ChipLength, 1e-9)
	}
}

func TestTheChipBreaksWhereTheSimulationSays(t *testing.T) {
	in := check.Random(2)
	broken := 0
	for range 500 {
		m := vibration.Motion{
			Feed:      0.2,
			Ratio:     in(0.1, 6),
			Amplitude: in(0, 0.5),
			Asymmetry: math.Exp(in(-1.4, 1.4)),
		}
		times, values := thicknesses(m, 2000)
		if m.Breaks() != (slices.Min(values) == 0) {
			t.Errorf("%+v: Breaks is %t, and the least thickness %g", m, m.Breaks(), slices.Min(values))
		}
		if m.Breaks() {
			broken++
		}
		check.Near(t, "metal removed in a revolution", integrate.Trapezoidal(times, values)*m.Ratio, m.Feed, 1e-5)
	}
	if broken < 100 || broken > 400 {
		t.Errorf("%d of 500 broke; the trials should have many of each kind", broken)
	}

	whole := vibration.Motion{Feed: 0.2, Ratio: 3, Amplitude: 5, Asymmetry: 1}
	if whole.Breaks() {
		t.Error("the chip broke at a whole ratio")
	}
}
