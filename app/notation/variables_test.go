package notation

import "testing"

func TestOnlyVariablesAreItalic(t *testing.T) {
	for line, want := range map[string]string{
		"P_{z} = C·t^{x} ± 517 N":              "PzCtx",
		"a tool's force N at 90 m/min":         "N",
		"M, N·m":                               "M",
		"a = S·sin φ on the 16K20, lg t, tg α": "aSt",
	} {
		var italic string
		for _, piece := range Pieces(Formula(line)) {
			if piece.Italic {
				italic += piece.Text
			}
		}
		if italic != want {
			t.Errorf("%s: %q is italic, want %q", line, italic, want)
		}
	}
}

func TestTrueMinus(t *testing.T) {
	if got := TrueMinus("-1 (-2) UDM-600 2026-01-02"); got != "−1 (−2) UDM-600 2026-01-02" {
		t.Error(got)
	}
}
