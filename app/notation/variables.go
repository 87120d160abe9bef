package notation

import (
	"regexp"
	"strings"
	"unicode"
)

// Piece is a span of text that is all upright or all italic.
type Piece struct {
	Span
	Italic bool
}

// Pieces splits a line as Spans does, and sets its variables apart, to be printed in italics.
func Pieces(line string) (pieces []Piece) {
	spans := Spans(line)
	for i, span := range spans {
		letters := []rune(span.Text)
		followed := i+1 < len(spans) && spans[i+1].Script != Normal
		for at, letter := range letters {
			italic := isVariable(letters, at, followed)
			last := len(pieces) - 1
			if at > 0 && pieces[last].Italic == italic {
				pieces[last].Text += string(letter)
				continue
			}
			pieces = append(pieces, Piece{Span: Span{Text: string(letter), Script: span.Script}, Italic: italic})
		}
	}
	return pieces
}

var (
	// beforeUnit ends the text before a unit: a number and a space, or a symbol's comma.
	beforeUnit = regexp.MustCompile(`(\d[ \x{a0}]|^, |(^|\s)\S, )$`)
	// afterArticle starts the text after the English "a".
	afterArticle = regexp.MustCompile(`^( \pL|$)`)
)

// isVariable reports whether a letter is a Latin one that stands alone, and is neither a unit nor
// a word. scripted says that the text is followed by a subscript or an exponent.
func isVariable(text []rune, at int, scripted bool) bool {
	joins := func(i int) bool {
		return i >= 0 && i < len(text) && (unicode.IsDigit(text[i]) || isWordLetter(text[i]))
	}
	letter := text[at]
	if letter > unicode.MaxASCII || !unicode.IsLetter(letter) || joins(at-1) || joins(at+1) {
		return false
	}

	before := string(text[:at])
	after := string(text[at+1:])
	switch {
	case after == "" && scripted:
		return true
	case strings.HasSuffix(before, "'") || strings.HasSuffix(before, "N·") || strings.HasPrefix(after, "·m"):
		return false
	case strings.ContainsRune("aAI", letter):
		return !afterArticle.MatchString(after)
	case strings.ContainsRune("NmsgWK", letter):
		return !beforeUnit.MatchString(before)
	}
	return true
}

// isWordLetter leaves out Greek, whose letters are symbols here.
func isWordLetter(r rune) bool { return unicode.In(r, unicode.Latin, unicode.Cyrillic) }

var hyphenAsSign = regexp.MustCompile(`(^|[\s(\x{a0}])-(\d)`)

// TrueMinus replaces the hyphens that stand for a number's sign.
func TrueMinus(text string) string { return hyphenAsSign.ReplaceAllString(text, "$1−$2") }
