package notation

import (
	"slices"
	"testing"
	"unicode/utf8"
)

func TestFormulaGivesScripts(t *testing.T) {
	got := Spans(Formula("P_{z} = C·V^{-0.15}, not a_b"))
	want := []Span{
		{"P", Normal},
		{"z", Lower},
		{" = C·V", Normal},
		{"−0.15", Upper},
		{", not a_b", Normal},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestScientific(t *testing.T) {
	numbers := map[string]string{
		"1.5e-07": "1.5·10^-7",
		"2e+12":   "2·10^12",
		"3e+100":  "3·10^100",
		"0.25":    "0.25",
	}
	for number, want := range numbers {
		if got := Plain(Scientific(number)); got != want {
			t.Errorf("%s gives %s, want %s", number, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	letters := func(line string) float64 { return float64(utf8.RuneCountInString(line)) }
	got := Wrap("the rake face\r\n\nдинамометричний стіл", 8, letters)
	want := []string{"the rake", "face", "", "динамоме", "тричний", "стіл"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
