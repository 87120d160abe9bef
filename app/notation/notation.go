// Package notation puts subscripts and exponents into ordinary strings.
// It is part of the CutLab program, not a library.
//
// They are marked by private-use characters, which no keyboard types, so a
// user's "x^2" or "a_b" beside a formula stays as it was written.
package notation

import (
	"regexp"
	"strings"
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

var marked = regexp.MustCompile(`[_^]\{[^}]*\}`)

// Formula reads the program's own text, in which P_{z} is a subscript and
// t^{x} an exponent.
func Formula(text string) string {
	return marked.ReplaceAllStringFunc(text, func(m string) string {
		if m[0] == '_' {
			return Sub("", m[2:len(m)-1])
		}
		return Sup("", m[2:len(m)-1])
	})
}

var exponent = regexp.MustCompile(`e(-?)\+?0*(\d+)$`)

// Scientific writes the e-07 of a number as a power of ten.
func Scientific(number string) string {
	if m := exponent.FindStringSubmatch(number); m != nil {
		return Sup(strings.TrimSuffix(number, m[0])+"·10", m[1]+m[2])
	}
	return number
}

// Span is a piece of text in one script.
type Span struct {
	Text   string
	Script Script
}

// Spans splits a string where its script changes.
func Spans(text string) (spans []Span) {
	script, from := Normal, 0
	for i, r := range text + string(Normal) {
		if s := Script(r); s >= Normal && s <= Upper {
			if i > from {
				spans = append(spans, Span{Text: text[from:i], Script: script})
			}
			script, from = s, i+len(string(r))
		}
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
	for paragraph := range strings.SplitSeq(strings.NewReplacer("\r", "", "\t", " ").Replace(text), "\n") {
		if measure(paragraph) <= width {
			lines = append(lines, paragraph)
			continue
		}
		line := ""
		for word := range strings.SplitSeq(paragraph, " ") {
			if line != "" && measure(line+" "+word) <= width {
				line += " " + word
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			if line = word; measure(word) <= width {
				continue
			}
			line = ""
			for _, r := range word {
				if line != "" && measure(line+string(r)) > width {
					lines, line = append(lines, line), ""
				}
				line += string(r)
			}
		}
		lines = append(lines, line)
	}
	return lines
}
