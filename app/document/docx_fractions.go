package document

import "strings"

// stackedMath is mathOf with built-up fractions and radicals, for a line as Formula.Stacked describes it.
func stackedMath(line string, bold bool) string {
	if strings.Count(line, "(") != strings.Count(line, ")") { // it was broken inside brackets
		return mathOf(line, bold)
	}

	if space := lastOutsideBrackets(line, ' '); space >= 0 {
		return stackedMath(line[:space], bold) + mathOf(" ", bold) + stackedMath(line[space+1:], bold)
	}
	if slash := lastOutsideBrackets(line, '/'); slash >= 0 {
		numerator := stackedMath(unbracketed(line[:slash]), bold)
		denominator := stackedMath(unbracketed(line[slash+1:]), bold)
		return `<m:f><m:num>` + numerator + `</m:num><m:den>` + denominator + `</m:den></m:f>`
	}
	if radicand, isRoot := strings.CutPrefix(line, "√"); isRoot {
		return `<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>` +
			stackedMath(unbracketed(radicand), bold) + `</m:e></m:rad>`
	}
	return mathOf(line, bold)
}

// lastOutsideBrackets returns the index of the last sign that no brackets enclose, or -1.
func lastOutsideBrackets(text string, sign rune) int {
	last := -1
	depth := 0
	for i, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if r == sign && depth == 0 {
			last = i
		}
	}
	return last
}

// unbracketed takes off a pair of brackets that encloses the whole text.
func unbracketed(text string) string {
	if !strings.HasPrefix(text, "(") || !strings.HasSuffix(text, ")") {
		return text
	}

	open := text[:len(text)-1]
	if lastOutsideBrackets(open, ')') >= 0 { // the first bracket closes earlier
		return text
	}
	return open[1:]
}
