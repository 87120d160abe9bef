package table

import (
	"regexp"
	"strconv"
	"strings"

	"cutlab/app/i18n"
)

// Mark is a decimal mark.
type Mark byte

// The decimal marks. With Unsettled, a number such as 1,250 is refused.
const (
	Unsettled Mark = 0
	Point     Mark = '.'
	Comma     Mark = ','
)

// longestNumber is the most bytes of a cell that is tried as a number.
const longestNumber = 64

// plainSigns makes every minus a hyphen, and every separator of thousands but the marks a space.
var plainSigns = strings.NewReplacer(
	"−", "-", "–", "-",
	"\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ",
)

// A number with each decimal mark; the other mark, or a space, may group thousands.
var (
	withPoint = regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}((,\d{3})+|( \d{3})+))(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}((\.\d{3})+|( \d{3})+))(,\d+)?|,\d+)([eE][-+]?\d+)?$`)
)

// What leaves a number with each decimal mark as strconv reads it.
var (
	fromPoint = strings.NewReplacer(" ", "", ",", "")
	fromComma = strings.NewReplacer(" ", "", ".", "", ",", ".")
)

// readable says with which decimal marks a cell is a number.
func readable(cell string) (text string, point, comma bool) {
	if len(cell) > longestNumber {
		return "", false, false
	}
	text = strings.TrimSpace(plainSigns.Replace(strings.TrimSuffix(cell, "°")))
	point = withPoint.MatchString(text)
	comma = withComma.MatchString(text)
	if point && comma && strings.ContainsAny(text, "eE") { // 1,250E+03 has no thousands
		point = !strings.Contains(text, ",")
		comma = !strings.Contains(text, ".")
	}
	return text, point, comma
}

// IsNumber reports whether a cell is a number with either decimal mark.
func IsNumber(cell string) bool {
	_, point, comma := readable(cell)
	return point || comma
}

// Evidence gathers which decimal marks some cells surely use.
type Evidence struct{ point, comma bool }

// Add looks at a cell.
func (e *Evidence) Add(cell string) {
	_, point, comma := readable(cell)
	e.join(Evidence{point: point && !comma, comma: comma && !point})
}

func (e *Evidence) join(other Evidence) {
	e.point = e.point || other.point
	e.comma = e.comma || other.comma
}

// Mark returns the one mark that the cells use, or otherwise if they show none.
func (e Evidence) Mark(otherwise Mark) Mark {
	switch {
	case e.point && e.comma:
		return Unsettled
	case e.point:
		return Point
	case e.comma:
		return Comma
	}
	return otherwise
}

// AmbiguousError says that a number can be read in two ways.
type AmbiguousError struct{ error }

// Number reads a cell. The mark matters only where the cell allows both.
func (m Mark) Number(cell string) (float64, error) {
	text, point, comma := readable(cell)
	ambiguous := point && comma && strings.ContainsAny(text, ".,")
	if ambiguous && m == Unsettled {
		return 0, AmbiguousError{i18n.Errorf("“%s” is ambiguous: its mark may be decimal or may group thousands, "+
			"and the rest of the file does not settle it; "+
			"choose the decimal mark (--decimal point or --decimal comma)", cell)}
	}

	plain := fromComma
	if point && (!ambiguous || m == Point) {
		plain = fromPoint
	}
	v, err := strconv.ParseFloat(plain.Replace(text), 64)
	if err != nil || !point && !comma {
		return 0, i18n.Errorf("“%s” is not a number", i18n.Excerpt(cell))
	}
	return v, nil
}
