package document

import (
	"regexp"
	"strings"
	"testing"
)

func TestStackedFormulasHaveFractionsAndRadicals(t *testing.T) {
	shape := strings.NewReplacer("<m:num>", "[", "</m:num>", "]", "<m:den>", "over[", "</m:den>", "]",
		"<m:rad>", "root[", "</m:rad>", "]")
	tags := regexp.MustCompile(`<[^>]*>`)

	for line, want := range map[string]string{
		"s = √(Σ(a − b)²/(N − 1)) = 5 N": "s = root[[Σ(a − b)²]over[N − 1]] = 5 N",
		"2·3/√6":                         "[2·3]over[root[6]]",
		"a/k − (b + c)/100":              "[a]over[k] − [b + c]over[100]",
		"(a)·(b)/c/d":                    "[[(a)·(b)]over[c]]over[d]",
		"b + c)/100":                     "b + c)/100",
	} {
		if got := tags.ReplaceAllString(shape.Replace(stackedMath(line, false)), ""); got != want {
			t.Errorf("%s is set as %s, want %s", line, got, want)
		}
	}
}
