package importer

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"cutlab/assets"
)

// sense is what a word of a heading means: a Role, or one of the constants here.
// They are the sections of assets.ColumnNames.
type sense string

const (
	senseCuttingForce sense = "cutting force"
	senseForce        sense = "force"
	senseAmbiguous    sense = "ambiguous"
	senseNumber       sense = "number"
	senseNo           sense = "no"
	senseMean         sense = "mean"
	senseSpread       sense = "spread"
	senseLogarithm    sense = "logarithm"
	senseCalculated   sense = "calculated"
	senseTotal        sense = "total"
	senseReading      sense = "reading"
	senseLoad         sense = "load"
	senseDirection    sense = "direction"
	senseResponse     sense = "response"
	senseMaterial     sense = "material"
	senseFiller       sense = "filler"
	senseRepeat             = sense(RepeatRole)
)

// senses has the known words and phrases, folded.
var senses = func() map[string]sense {
	all := map[string]sense{}
	for meaning, word := range listedWords {
		all[fold(word)] = meaning
	}
	return all
}()

// listedWords yields each word of assets.ColumnNames with its sense.
func listedWords(yield func(sense, string) bool) {
	var section sense
	for line := range strings.Lines(assets.ColumnNames) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			section = sense(strings.Trim(line, "[]"))
		}
		_, list, isList := strings.Cut(line, ":")
		if !isList || strings.HasPrefix(line, "#") {
			continue
		}
		for word := range strings.SplitSeq(list, ";") {
			if !yield(section, strings.TrimSpace(word)) {
				return
			}
		}
	}
}

// lookAlikes are the Cyrillic letters that pass for Latin ones, and letters that people write without their stroke.
var lookAlikes = strings.NewReplacer(
	"р", "p", "х", "x", "у", "y", "м", "m", "с", "c", "а", "a", "т", "t", "ѕ", "s", "о", "o", "ß", "ss",
)

// fold reduces a name to what matters in comparing it: its letters and digits, in lower case and with no accents.
func fold(name string) string {
	kept := func(r rune) rune {
		switch {
		case r == 'Σ': // a sum, where σ is a deviation
			return r
		case unicode.IsLetter(r), unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}
	return lookAlikes.Replace(strings.Map(kept, norm.NFKD.String(name)))
}

// signsAsWords spells out the signs that change what a heading means.
var signsAsWords = strings.NewReplacer(
	"⟨", " mean ", "<", " mean ", "²", " calc ", "^", " calc ", "∆", " error ", "±", " error ", "%", " error ",
	"∑", " total ", "№", " No ", "n°", " No ", "N°", " No ",
)

// marksAsWords are the bars of a mean, and the hat of an estimate.
var marksAsWords = map[string]string{"\u0304": "mean", "\u0305": "mean", "¯": "mean", "\u0302": "calc"}

// splitWords cuts a name into folded words. A number, and a stretch of Chinese, is a word of its own.
func splitWords(name string) (words []string) {
	if strings.TrimSpace(name) == "#" {
		name = "No"
	}
	// A bar or a hat over a letter stands inside its word.
	for mark, word := range marksAsWords {
		if strings.Contains(name, mark) {
			name = strings.ReplaceAll(name, mark, "") + " " + word
		}
	}
	script := func(r rune) int {
		return slices.IndexFunc([]*unicode.RangeTable{unicode.Han, unicode.Digit, unicode.Letter},
			func(class *unicode.RangeTable) bool { return unicode.Is(class, r) })
	}

	var spaced strings.Builder
	previous := -1
	for _, r := range norm.NFKC.String(signsAsWords.Replace(name)) {
		if script(r) != previous {
			spaced.WriteByte(' ')
		}
		previous = script(r)
		if previous >= 0 {
			spaced.WriteRune(r)
		}
	}
	for word := range strings.FieldsSeq(spaced.String()) {
		words = append(words, splitCompound(fold(word))...)
	}
	return words
}

// splitCompound parts two known words that are written as one, as in lgPz, Pzср or 平均切削力.
func splitCompound(word string) []string {
	const longest = 40 // bytes
	if senses[word] != "" || len(word) > longest {
		return []string{word}
	}
	qualifiers := []sense{senseMean, senseSpread, senseLogarithm, senseCalculated, senseFiller, senseNumber}
	for i, r := range word {
		first := senses[word[:i]]
		second := senses[word[i:]]
		if first == "" || second == "" {
			continue
		}
		// M alone would make a torque of too many words.
		isForce := func(s sense) bool { return Role(s).IsComponent() && s != "M" }
		qualified := isForce(first) && slices.Contains(qualifiers, second) ||
			isForce(second) && slices.Contains(qualifiers, first)
		if qualified || first == senseLogarithm || unicode.Is(unicode.Han, r) {
			return []string{word[:i], word[i:]}
		}
	}
	return []string{word}
}

// phrase is what the words of a name mean.
type phrase struct {
	senses   []sense
	unknown  []string
	numbered bool
	spelt    bool // a role is named by more than one letter
}

// readPhrase reads a name, taking the longest known run of words at each place.
func readPhrase(name string) (p phrase) {
	const longestRun = 5
	words := splitWords(name)
	for len(words) > 0 {
		length := min(len(words), longestRun)
		for length > 1 && senses[strings.Join(words[:length], "")] == "" {
			length--
		}
		word := strings.Join(words[:length], "")
		words = words[length:]

		switch meaning := senses[word]; {
		case meaning != "":
			p.senses = append(p.senses, meaning)
			p.spelt = p.spelt || meaning.isRole() && len([]rune(word)) > 1
		case withoutNumber(word) == "":
			p.numbered = true
		default:
			p.unknown = append(p.unknown, word)
		}
	}
	return p
}

func (s sense) isRole() bool { return slices.Contains(Roles(), Role(s)) }

// has reports whether the phrase has a word of any of the senses.
func (p phrase) has(wanted ...sense) bool {
	return slices.ContainsFunc(p.senses, func(s sense) bool { return slices.Contains(wanted, s) })
}

// only reports whether the phrase has words, and all are of the senses or change nothing.
func (p phrase) only(allowed ...sense) bool {
	isOther := func(s sense) bool { return s != senseFiller && !slices.Contains(allowed, s) }
	return p.has(allowed...) && len(p.unknown) == 0 && !slices.ContainsFunc(p.senses, isOther)
}

// roles returns the different roles of a kind that the phrase names.
func (p phrase) roles(ofKind func(Role) bool) (roles []Role) {
	for _, s := range p.senses {
		if s.isRole() && ofKind(Role(s)) && !slices.Contains(roles, Role(s)) {
			roles = append(roles, Role(s))
		}
	}
	return roles
}

// withoutNumber returns a name without the number of its repeat.
func withoutNumber(name string) string { return strings.TrimRight(name, "0123456789") }

// isSummary reports whether a cell labels a row of totals, means or deviations.
func isSummary(cell string) bool {
	const longestLabel = 80 // bytes
	if len(cell) > longestLabel {
		return false
	}
	p := readPhrase(cell)
	return p.has(senseTotal, senseMean, senseSpread) && len(p.unknown) <= 1 && !p.has(sense(SeriesRole)) ||
		p.has(senseTotal)
}
