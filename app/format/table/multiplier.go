package table

import (
	"fmt"
	"math"
	"regexp"
	"strings"
)

var (
	// numberOnUnit matches a power of ten written out before a unit, as in “, 1000 N” or “(0.01 mm/rev)”.
	numberOnUnit = regexp.MustCompile(
		`(?i)([,(\[/]\s*)(1e[-+]?\d|1/10{1,6}|10{1,6}|0[.,]0{0,5}1|т[ыи]с\.?|tys\.?|thousands?)\s*(\pL[^,()\[\]]*)`)
	// dividedName matches the divisor of “Pz/1000, N”.
	dividedName = regexp.MustCompile(`/\s*1(0{2,6})\s*([,(\[]|$)`)
)

// asPowerOfTen rewrites a heading's multiplier, however it is spelt, in the form 10^n.
func asPowerOfTen(heading string) string {
	if m := numberOnUnit.FindStringSubmatch(heading); m != nil {
		if _, _, isUnit := Unit(m[3]); isUnit {
			return strings.Replace(heading, m[0], fmt.Sprintf("%s10^%d %s", m[1], powerOf(m[2]), m[3]), 1)
		}
	}
	if m := dividedName.FindStringSubmatch(heading); m != nil {
		return strings.Replace(heading, m[0], fmt.Sprintf("·10^-%d%s", len(m[1]), m[2]), 1)
	}
	return heading
}

// powerOf returns the power of ten of a number, a fraction such as 1/100, or a word for a thousand.
func powerOf(number string) int {
	const thousand = 3
	if zeros, isFraction := strings.CutPrefix(number, "1/1"); isFraction {
		return -len(zeros)
	}
	v := roughly(number)
	if math.IsNaN(v) {
		return thousand
	}
	return int(math.Round(math.Log10(v)))
}

// SplitMultiplier takes a power of ten out of a text, and returns the power by which numbers are multiplied.
func SplitMultiplier(text string) (rest string, power int) {
	rest, power, _ = splitMultiplier(text)
	return rest, power
}
