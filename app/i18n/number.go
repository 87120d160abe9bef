package i18n

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// unknown stands for a number that could not be found.
const unknown = "—"

// Beyond these sizes a number has too many digits or zeros to count, and is written with an exponent.
const (
	hugeNumber = 1e12
	tinyNumber = 1e-5
)

// Local gives a written number the language's decimal mark, and takes the sign off a zero.
func Local(s string) string {
	if isZero := strings.Trim(s, "-0.") == ""; isZero {
		s = strings.TrimPrefix(s, "-")
	}
	if ukrainian.Load() {
		return strings.Replace(s, ".", ",", 1)
	}
	return s
}

// Fixed writes a number with so many decimals.
func Fixed(v float64, decimals int) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return unknown
	}
	if math.Abs(v) >= hugeNumber {
		return Local(strconv.FormatFloat(v, 'e', 3, 64))
	}
	return Local(strconv.FormatFloat(v, 'f', decimals, 64))
}

// Digits writes a number with so many significant digits, or more if its
// whole part is longer.
func Digits(v float64, digits int) string {
	size := math.Abs(v)
	if size == 0 || math.IsNaN(v) || math.IsInf(v, 0) {
		return Fixed(v, 0)
	}
	if size < tinyNumber {
		return Local(strconv.FormatFloat(v, 'e', digits-1, 64))
	}

	const rounding = 1e-9 // the logarithm of 1000 comes out just under 3
	firstDigit := int(math.Floor(math.Log10(size) + rounding))
	return Fixed(v, max(0, digits-1-firstDigit))
}

// Number writes a value that a person entered, without trailing zeros.
func Number(v float64) string {
	const digits = 10 // more than anyone types, and few enough to hide the rounding of 0.1 + 0.2
	return Local(strconv.FormatFloat(v, 'g', digits, 64))
}

// Rounded keeps the four digits that a derived value deserves, or its whole part if that is longer.
func Rounded(v float64) float64 {
	if math.Abs(v) >= 1e4 {
		return math.Round(v)
	}
	text := strconv.FormatFloat(v, 'g', 4, 64)
	rounded, _ := strconv.ParseFloat(text, 64) // it has just been written
	return rounded
}

// Short writes a Rounded value without trailing zeros.
func Short(v float64) string { return Number(Rounded(v)) }

// Percent writes a fraction as a percentage.
func Percent(v float64, decimals int) string {
	if math.IsNaN(v) {
		return unknown
	}
	return Fixed(100*v, decimals) + "\u00a0%"
}

// List writes numbers so that ParseList reads them.
func List(values []float64) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = Number(v)
	}
	return strings.Join(parts, "; ")
}

// Date writes a day.
func Date(t time.Time) string {
	if ukrainian.Load() {
		return t.Format("02.01.2006")
	}
	return t.Format(time.DateOnly)
}

var (
	// numberForm is a decimal number, whose thousands may be set apart by spaces.
	numberForm = regexp.MustCompile(`^[-+]?(\d+|\d{1,3}( \d{3})+|)(\.\d*)?([eE][-+]?\d+)?$`)
	// toASCII replaces the decimal comma, the minus sign and the typographic spaces.
	toASCII = strings.NewReplacer(",", ".", "−", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ")
	// listSeparator takes a comma too, but only before a space or a semicolon: 1,5 is one number.
	listSeparator = regexp.MustCompile(`,?[;\s]+`)
)

// Parse reads a number typed into a field, with a decimal point or comma.
func Parse(text string) (float64, error) {
	s := strings.TrimSpace(toASCII.Replace(text))
	v, err := strconv.ParseFloat(strings.ReplaceAll(s, " ", ""), 64)
	if err != nil || !numberForm.MatchString(s) {
		return 0, Errorf("“%s” is not a number", Excerpt(text))
	}
	return v, nil
}

// ParseOptional is Parse for a field that may be empty, which gives nil.
func ParseOptional(text string) (*float64, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	v, err := Parse(text)
	return &v, err
}

// ParseList reads numbers that are set apart by semicolons or spaces.
func ParseList(text string) (values []float64, err error) {
	for _, part := range listSeparator.Split(text, -1) {
		if part == "" {
			continue
		}
		v, err := Parse(part)
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	return values, nil
}

// Excerpt shortens a user's text for quoting in a message.
func Excerpt(text string) string {
	const longest = 40 // enough to find the place, and keeps the message to a line or two
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return text
}
