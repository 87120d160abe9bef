package i18n

import (
	"math"
	"strings"
	"testing"
)

func TestWrittenNumbers(t *testing.T) {
	defer Use(English)
	for _, language := range []Language{English, Ukrainian} {
		Use(language)
		cases := []struct{ got, english string }{
			{Digits(4895.04, 3), "4895"},
			{Digits(0.012345, 3), "0.0123"},
			{Digits(-0.15432, 3), "-0.154"},
			{Digits(1, 3), "1.00"},
			{Digits(1000, 5), "1000.0"},
			{Digits(2.5e-7, 3), "2.50e-07"},
			{Digits(math.NaN(), 3), "—"},
			{Fixed(-0.001, 2), "0.00"},
			{Fixed(-0.016, 2), "-0.02"},
			{Fixed(math.Inf(1), 2), "—"},
			{Percent(0.01234, 1), "1.2\u00a0%"},
			{Percent(math.NaN(), 1), "—"},
			{Short(math.Pi), "3.142"},
			{Short(123456.7), "123457"},
			{Number(9.80665), "9.80665"},
			{List([]float64{0.30000000000000004, -10}), "0.3; -10"},
		}
		for _, c := range cases {
			want := c.english
			if language == Ukrainian {
				want = strings.ReplaceAll(want, ".", ",")
			}
			if c.got != want {
				t.Errorf("%s: %s, want %s", language, c.got, want)
			}
		}
	}
}

func TestTypedNumbers(t *testing.T) {
	numbers := map[string]float64{
		"0,25":         0.25,
		" −1.5 ":       -1.5,
		"1\u00a0250,5": 1250.5,
		"2e-3":         0.002,
		",5":           0.5,
	}
	for text, want := range numbers {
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
