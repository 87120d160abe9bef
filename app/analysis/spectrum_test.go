package analysis

import (
	"testing"

	"cutlab/app/study"
)

func TestNamePeak(t *testing.T) {
	milling := study.Setup{RPM: new(1500.0), Tool: study.Tool{Teeth: new(4.0)}}
	for frequency, want := range map[float64]string{
		24.8: "spindle", 75: "3 × spindle", 199: "2 × teeth", 100: "teeth / 2 × mains", 60: "mains", 37: "",
	} {
		if got := NamePeak(frequency, 0.1, milling); got != want {
			t.Errorf("%g Hz is %q, want %q", frequency, got, want)
		}
	}
}
