// Package notation puts subscripts and exponents into ordinary strings.
// It is part of the CutLab program, not a library.
//
// They are marked by private-use characters, which no keyboard types, so a
// user's "x^2" or "a_b" beside a formula stays as it was written.
package notation

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// Script is the height at which a piece of text stands.
type Script rune

// The scripts. Each is also the character that starts it.
const (
	Normal Script = '\ue000' + iota
	Lower
	Upper
)

// Size returns the script's type size as a share of the line's.
func (s Script) Size() float64 {
	if s == Normal {
		return 1
	}
	return 0.74
}

// Rise returns the script's height over the baseline as a share of the type size.
func (s Script) Rise() float64 {
	switch s {
	case Lower:
		return -0.2
	case Upper:
		return 0.4
	}
	return 0
}

// Sub returns base with a subscript.
func Sub(base, index string) string { return base + string(Lower) + index + string(Normal) }

// Sup returns base with an exponent.
func Sup(base, exponent string) string {
	return base + string(Upper) + strings.ReplaceAll(exponent, "-", "−") + string(Normal)
}

// markup is _{index} or ^{exponent}.
var markup = regexp.MustCompile(`[_^]\{[^}]*\}`)

// Formula reads the program's own text, in which P_{z} is a subscript and
// t^{x} an exponent.
func Formula(text string) string {
	return markup.ReplaceAllStringFunc(text, func(match string) string {
		inBraces := match[2 : len(match)-1]
		if match[0] == '_' {
			return Sub("", inBraces)
		}
		return Sup("", inBraces)
	})
}

var exponent = regexp.MustCompile(`e(?P<sign>-?)\+?0*(?P<digits>\d+)$`)

// Scientific writes the e-07 of a number as a power of ten.
func Scientific(number string) string {
	match := exponent.FindStringSubmatch(number)
	if match == nil {
		return number
	}
	mantissa := strings.TrimSuffix(number, match[0])
	return Sup(mantissa+"·10", match[1]+match[2])
}

// Span is a piece of text in one script.
type Span struct {
	Text   string
	Script Script
}

// Spans splits a string where its script changes.
func Spans(text string) (spans []Span) {
	script := Normal
	from := 0
	for i, r := range text + string(Normal) { // the added mark ends the last span
		next := Script(r)
		if next < Normal || next > Upper {
			continue
		}
		if i > from {
			spans = append(spans, Span{Text: text[from:i], Script: script})
		}
		script = next
		from = i + utf8.RuneLen(r)
	}
	return spans
}

// Plain writes a string for places with no scripts: Pz = 4895·t^0.962.
func Plain(text string) string {
	var b strings.Builder
	for _, s := range Spans(text) {
		if s.Script == Upper {
			s.Text = "^" + strings.ReplaceAll(s.Text, "−", "-")
		}
		b.WriteString(s.Text)
	}
	return b.String()
}

// Wrap breaks text into lines no wider than width, at spaces where it can.
func Wrap(text string, width float64, measure func(string) float64) (lines []string) {
	fits := func(line string) bool { return measure(line) <= width }
	text = strings.NewReplacer("\r", "", "\t", " ").Replace(text)
	for paragraph := range strings.SplitSeq(text, "\n") {
		lines = append(lines, wrapParagraph(paragraph, fits)...)
	}
	return lines
}

func wrapParagraph(paragraph string, fits func(string) bool) (lines []string) {
	if fits(paragraph) {
		return []string{paragraph}
	}

	line := ""
	for word := range strings.SplitSeq(paragraph, " ") {
		if line != "" && fits(line+" "+word) {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		full, rest := breakWord(word, fits)
		lines = append(lines, full...)
		line = rest
	}
	return append(lines, line)
}

// breakWord returns the lines that a word fills, if it is too long for one, and the rest of it.
func breakWord(word string, fits func(string) bool) (full []string, rest string) {
	if fits(word) {
		return nil, word
	}
	for _, letter := range word {
		if rest != "" && !fits(rest+string(letter)) {
			full = append(full, rest)
			rest = ""
		}
		rest += string(letter)
	}
	return full, rest
}
