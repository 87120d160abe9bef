package i18n

import (
	"strings"
	"testing"
)

func TestNumbers(t *testing.T) {
	defer Use(English)
	for language, want := range map[Language]string{English: "4895 0.0123 1.00 0.00 0.3; -10", Ukrainian: "4895 0,0123 1,00 0,00 0,3; -10"} {
		Use(language)
		if got := strings.Join([]string{Digits(4895.04, 3), Digits(0.012345, 3), Digits(1, 3), Fixed(-0.001, 2), List([]float64{0.1 + 0.2, -10})}, " "); got != want {
			t.Errorf("%s: %s, want %s", language, got, want)
		}
	}
	for text, want := range map[string]float64{"0,25": 0.25, " −1.5 ": -1.5, "1\u00a0250,5": 1250.5, "2e-3": 0.002, ",5": 0.5} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("%q is %g, %v; want %g", text, got, err, want)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "0x10", "1,2,3", "1 2", "1e999", "1_000"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%q was taken for %g", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0,25", "1 250,5; −3", "2e-3", "1e999", ";"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		values, _ := ParseList(text)
		if again, err := ParseList(List(values)); err != nil || List(again) != List(values) {
			t.Errorf("%q was read as %v, and then as %v, %v", text, values, again, err)
		}
	})
}
