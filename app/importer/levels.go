package importer

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

// statement matches “= 0,3 мм/об”: a sign, a number, and what follows it up to the next stop.
var statement = regexp.MustCompile(`[=:：＝]\s*([-−+]?\d+(?:[.,]\d+)?)\s*([^\s,;()\[\]=，；（）]*)(\s*[,;]\s*\d)?`)

// rangeSign after a number makes it one end of a range.
var rangeSign = regexp.MustCompile(`^(…|\.\.|[-–—÷~]|to$|до$|bis$)`)

var (
	// constant is the middle of “S = const = 0.3”.
	constant = regexp.MustCompile(`(?i)=\s*const\.?\s*=`)
	// unsigned matches a word, a number and what may be its unit, as in “Feed 0.3 mm/rev”.
	unsigned = regexp.MustCompile(`(\pL{3,}) (\d+(?:[.,]\d+)? ?)(\pL[\pL/]*)`)
)

// withSigns gives each level that a text states one equals sign.
func withSigns(text string) string {
	return unsigned.ReplaceAllStringFunc(constant.ReplaceAllString(text, "="), func(found string) string {
		m := unsigned.FindStringSubmatch(found)
		if _, _, isUnit := table.Unit(m[3]); !isUnit || m[3] == "in" { // “in” is more often a word
			return found
		}
		return m[1] + " = " + m[2] + m[3]
	})
}

// statedLevels returns the levels that a text states, as in “Table 1 (S = 0,3 мм/об)”.
// A factor that it gives two levels gets none.
func statedLevels(text string) study.Levels {
	levels := study.Levels{}
	var conflicting []study.Factor
	text = strings.Join(strings.Fields(text), " ") // some spaces do not break
	text = withSigns(text)
	from := 0
	for _, at := range statement.FindAllStringSubmatchIndex(text, -1) {
		before := text[from:at[0]]
		number := text[at[2]:at[3]]
		after := text[at[4]:at[5]]
		from = at[3]

		role, scale, found := statedFactor(before, strings.TrimRight(after, "."))
		if !found {
			continue
		}
		factor := study.Factor(role)
		level, err := i18n.Parse(strings.Replace(number, "−", "-", 1))
		level *= scale
		earlier, twice := levels[factor]
		isList := at[6] >= 0 && after == "" || rangeSign.MatchString(after)
		if err != nil || factor.Check(level) != nil || isList || twice && earlier != level {
			conflicting = append(conflicting, factor)
		}
		levels[factor] = level
	}
	for _, factor := range conflicting {
		delete(levels, factor)
	}
	return levels
}

// statedFactor returns the factor that a text names at its end, and the scale of the unit
// that stands there or after the number.
func statedFactor(before, after string) (role Role, scale float64, found bool) {
	const longestName = 5 // words
	name, unit := table.SplitUnit(strings.TrimSpace(before))
	if _, _, isUnit := table.Unit(unit); !isUnit || lookUp(unit) != "" { // S is no second here
		name = before
		unit = ""
	}
	if after == `"` || after == "″" || after == "”" {
		after = "in"
	}
	if _, _, isUnit := table.Unit(after); isUnit || strings.ContainsAny(after, "/°") {
		unit = after
	}

	words := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" ,;()[]:，；（）", r) })
	for n := min(len(words), longestName); n > 0; n-- {
		last := strings.Join(words[len(words)-n:], " ")
		if p := readPhrase(last); p.only(senseAmbiguous) || n == 2 && p.has(senseLogarithm) {
			return "", 0, false // a spindle speed, or lg t
		}
		role = lookUp(last)
		if role.IsFactor() {
			scale, fits := role.scale(unit)
			mayBeOther := unit == "" && (last == "T" || last == "F")
			return role, scale, fits && !mayBeOther
		}
	}
	return "", 0, false
}

// lineOf returns a row of a title as a sentence. A name with its number in the next cell becomes a statement.
func lineOf(row table.Row, delimiter byte) string {
	var text strings.Builder
	previous := ""
	for _, cell := range row.Cells {
		endsInDigit := withoutNumber(previous) != previous
		endsInSign := strings.HasSuffix(previous, "=") || strings.HasSuffix(previous, ":")
		startsWithDigit := strings.IndexAny(cell, "0123456789") == 0
		switch {
		case cell == "":
			continue
		case delimiter == ',' && strings.Contains(previous, "=") && endsInDigit && startsWithDigit:
			text.WriteString(",") // a decimal comma, which the delimiter has cut
		case table.IsNumber(cell) && table.IsNumber(previous):
			text.WriteString("; ")
		case (startsWithDigit || table.IsNumber(cell)) && !endsInSign:
			text.WriteString(" = ")
		default:
			text.WriteString(" ")
		}
		text.WriteString(cell)
		previous = cell
	}
	return text.String()
}

// TitleLevels returns the levels that a table's sheet's name, title and footer state. Of two
// lines of the title, the nearer to the table counts.
func TitleLevels(s *table.Sheet) study.Levels {
	levels := study.Levels{}
	add := func(text string) {
		for factor, level := range statedLevels(text) {
			levels[factor] = level
		}
	}
	for _, row := range s.Footer {
		add(lineOf(row, s.Delimiter))
	}
	add(s.Page)
	for _, row := range s.Title {
		add(lineOf(row, s.Delimiter))
	}
	return levels
}

// nextLevel is the stop between two levels of a list. A comma before a digit is a decimal one.
var nextLevel = regexp.MustCompile(`[,;\s]+(\pL)`)

// ParseLevels reads levels as a user gives them: “S=0.3” or “t = 2; γ = 10”.
func ParseLevels(text string) (study.Levels, error) {
	levels := study.Levels{}
	for part := range strings.Lines(nextLevel.ReplaceAllString(strings.Trim(text, " ;,"), "\n$1")) {
		name, number, _ := strings.Cut(strings.TrimSpace(part), "=")
		role, _ := ParseRole(name)
		level, err := i18n.Parse(strings.TrimSpace(number))
		if err != nil || !role.IsFactor() {
			return nil, i18n.Errorf("“%s” should look like S=0.3", text)
		}
		if err := study.Factor(role).Check(level); err != nil {
			return nil, err
		}
		levels[study.Factor(role)] = level
	}
	return levels, nil
}

// leastSpeedRange is the least ratio of the highest speed to the lowest from which an exponent of V is
// fitted. At a fixed spindle speed, V drifts by less as the work gets thinner, in step with other factors.
const leastSpeedRange = 1.15

// steadySpeed gives all the runs their mean speed if it barely varies, and then returns a note.
func steadySpeed(runs []study.Run) (note string) {
	var speeds []float64
	var sum float64
	for _, run := range runs {
		speed, set := run.Levels[study.Speed]
		if !set {
			return ""
		}
		speeds = append(speeds, speed)
		sum += speed
	}
	varying := study.Varying(runs)
	if len(varying) < 2 || !slices.Contains(varying, study.Speed) {
		return ""
	}
	low := slices.Min(speeds)
	high := slices.Max(speeds)
	if high >= leastSpeedRange*low {
		return ""
	}

	const tenths = 10
	mean := sum / float64(len(speeds))
	if mean > tenths {
		mean = math.Round(mean*tenths) / tenths
	}
	for _, run := range runs {
		run.Levels[study.Speed] = mean
	}
	return i18n.T("V barely varies, from %s to %s m/min, so it stays out of the law; every run is given %s m/min.",
		i18n.Number(low), i18n.Number(high), i18n.Number(mean))
}
