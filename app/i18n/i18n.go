// Package i18n translates the program's strings and writes its numbers.
// It is part of the CutLab program, not a library.
//
// The English string is the key of the catalogue, so every string that a user
// sees must be a literal in a call of T or Errorf. A test finds those
// calls and fails on any that has no translation.
package i18n

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	locale "github.com/jeandeaual/go-locale"

	"cutlab/assets"
)

// Language is a language's ISO 639-1 code.
type Language string

// The languages.
const (
	English   Language = "en"
	Ukrainian Language = "uk"
)

var (
	ukrainian atomic.Bool
	catalogue = sync.OnceValue(readCatalogue)
)

// readCatalogue joins the files of the built-in catalogue.
func readCatalogue() map[string]string {
	translations := map[string]string{}
	err := fs.WalkDir(assets.Ukrainian, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := assets.Ukrainian.ReadFile(path)
		if err != nil {
			return err
		}
		return json.Unmarshal(content, &translations)
	})
	if err != nil {
		panic("the built-in catalogue is broken: " + err.Error())
	}
	return translations
}

// Use sets the language. The empty language is the system's.
func Use(language Language) {
	if language == "" {
		system, _ := locale.GetLocale() // with no locale, English
		ukrainian.Store(strings.HasPrefix(system, string(Ukrainian)))
		return
	}
	ukrainian.Store(language == Ukrainian)
}

// Current returns the language in use.
func Current() Language {
	if ukrainian.Load() {
		return Ukrainian
	}
	return English
}

func translate(english string) string {
	if ukrainian.Load() {
		if s, ok := catalogue()[english]; ok {
			return s
		}
	}
	return english
}

// T translates a format and fills it in as fmt.Sprintf does.
func T(format string, args ...any) string { return fmt.Sprintf(translate(format), args...) }

// Errorf translates a format and fills it in as fmt.Errorf does.
func Errorf(format string, args ...any) error { return fmt.Errorf(translate(format), args...) }

// Sentence starts a text with a capital, unless it starts with a symbol or a file's name.
func Sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	word, _, _ := strings.Cut(strings.ReplaceAll(text, "\u00a0", " "), " ")
	isSymbol := len(word) < 2 || unicode.Is(unicode.Greek, first)
	isFileName := strings.ContainsAny(word, "./")
	if isSymbol || isFileName {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
