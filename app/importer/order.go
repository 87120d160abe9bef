package importer

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"cutlab/app/files"
)

// numeral is a fraction under 1, or a whole number. The 1.10 of another name may
// be run 1, cut 10, so it is two whole numbers, as in a file manager.
var numeral = regexp.MustCompile(`0[.,]\d+|\d+`)

// sortByName sorts files by name, with the numbers in the names by their size.
// collate.Numeric is not used, because it misplaces a 0 that other text follows.
func sortByName(paths []string) {
	keys := map[string]string{}
	for _, path := range paths {
		keys[path] = numeral.ReplaceAllStringFunc(files.Stem(path), padded)
	}
	order := collate.New(language.Ukrainian)
	slices.SortStableFunc(paths, func(a, b string) int { return order.CompareString(keys[a], keys[b]) })
}

// padded writes a number with a fixed count of digits on each side of its mark, so that it sorts as text.
func padded(number string) string {
	const width = 20 // the digits of any 64-bit number
	zeros := func(digits string) string { return strings.Repeat("0", max(0, width-len(digits))) }
	whole, fraction, _ := strings.Cut(strings.Replace(number, ",", ".", 1), ".")
	return zeros(whole) + whole + fraction + zeros(fraction)
}
