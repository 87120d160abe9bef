package table

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// The byte-order marks.
const (
	markUTF8         = "\xef\xbb\xbf"
	markLittleEndian = "\xff\xfe"
	markBigEndian    = "\xfe\xff"
)

// Narrow returns a reader of the text in which digits and delimiters are single
// bytes: UTF-16 becomes UTF-8, and a byte-order mark is dropped. Other text is
// passed on as it is, for Decode.
func Narrow(r io.Reader) io.Reader {
	const headBytes = 512
	in := bufio.NewReader(r)
	head, _ := in.Peek(headBytes) // a short file is a short head

	// In UTF-16 with no mark, each digit has a zero byte, always on the same side.
	var evenZeros, oddZeros int
	for i, b := range head {
		if b == 0 && i%2 == 0 {
			evenZeros++
		} else if b == 0 {
			oddZeros++
		}
	}
	many := len(head) / 8 // a quarter of the characters

	switch {
	case bytes.HasPrefix(head, []byte(markLittleEndian)), oddZeros > many && evenZeros == 0:
		return transform.NewReader(in, utf.UTF16(utf.LittleEndian, utf.UseBOM).NewDecoder())
	case bytes.HasPrefix(head, []byte(markBigEndian)), evenZeros > many && oddZeros == 0:
		return transform.NewReader(in, utf.UTF16(utf.BigEndian, utf.UseBOM).NewDecoder())
	case bytes.HasPrefix(head, []byte(markUTF8)):
		_, _ = in.Discard(len(markUTF8)) // they have just been peeked at
	}
	return in
}

// cleanText makes every line end that of Unix, and drops characters that are not seen.
var cleanText = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n",
	"\ufeff", "", "\u200b", "", "\x1a", "",
)

// Decode reads text in UTF-8, Windows-1251 or Windows-1252, and gives it Unix line ends.
func Decode(b []byte) string {
	if !utf8.Valid(b) {
		b, _ = codePage(b).NewDecoder().Bytes(b) // every byte has a character
	}
	return norm.NFC.String(cleanText.Replace(string(b)))
}

// codePage tells Windows-1251 from Windows-1252. They differ only in names, never
// in numbers. Cyrillic letters stand together or alone, while accented ones stand
// among Latin letters.
func codePage(b []byte) *charmap.Charmap {
	const firstLetter = 0xC0 // in both pages
	const cyrillicEr = 0xD0  // it begins the look-alike “Рz”
	isLatin := func(i int) bool {
		return i >= 0 && i < len(b) && b[i] < utf8.RuneSelf && unicode.IsLetter(rune(b[i]))
	}

	var cyrillic, accented int
	for i, c := range b {
		switch {
		case c < firstLetter:
		case isLatin(i - 1), isLatin(i+1) && c != cyrillicEr:
			accented++
		default:
			cyrillic++
		}
	}
	if cyrillic > accented {
		return charmap.Windows1251
	}
	return charmap.Windows1252
}

// IsBinary reports whether the start of a file, after Narrow, cannot be text.
func IsBinary(head []byte) bool { return bytes.IndexByte(bytes.TrimRight(head, "\x00"), 0) >= 0 }
