package timing

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// SampleRows is how many of a column's first values are enough to tell what it is.
const SampleRows = 1000

// Units of time, in seconds.
const (
	nanosecond  = 1e-9
	microsecond = 1e-6
	millisecond = 1e-3
	hour        = 3600
	day         = 24 * hour
)

// timeWord is a word for time, with the words that may qualify it.
const timeWord = `(?:(?:elapsed|rel|relative|abs|absolute|system|unix|epoch|test|run|sample|date|дата)[-_. /]*)?` +
	`(?:time[-_ ]?stamps?|times?|elapsed|epoch|uptime|час|время|zeit|czas|tempo|tiempo|temps|时间)`

var (
	// timeTitle is a name for time, and what follows it.
	timeTitle = regexp.MustCompile(`(?i)^(?:` + timeWord + `|t|x_value|tout)(?:$|[-\s_,/(\[]+(.*)$)`)
	// joinedTitle is a name such as TimeMs.
	joinedTitle = regexp.MustCompile(`(?i)^` + timeWord + `(\pL+)$`)
)

// unitWords are the spellings of units of time that tables do not have. Latin c stands for Cyrillic с.
var unitWords = []struct {
	seconds float64
	pattern *regexp.Regexp
}{
	{1, regexp.MustCompile(`^(c|cek|sek|seg|sekunden?|секунд[аиы]?|秒)$`)},
	{millisecond, regexp.MustCompile(`^(мc|mс|millis|millisec(ond)?s?|мсек|м(илли|ілі)секунд[аиы]?)$`)},
	{microsecond, regexp.MustCompile(`^(мкc|usec|micros|microsec(ond)?s?|м[иі]кросекунд[аиы]?)$`)},
	{nanosecond, regexp.MustCompile(`^(ns|нс|nanos|nanoseconds?)$`)},
	{60, regexp.MustCompile(`^(minutes?|хвилини|минуты)$`)},
}

// Seconds returns the seconds in a unit of time, or 0 if it is not one.
func Seconds(unit string) float64 {
	unit = strings.TrimPrefix(strings.ToLower(strings.Trim(unit, " ()[].")), "in ")
	if kind, seconds, _ := table.Unit(unit); kind == table.Time {
		return seconds
	}
	for _, word := range unitWords {
		if word.pattern.MatchString(unit) {
			return word.seconds
		}
	}
	return 0
}

// Named reports whether a column's name or unit says that it holds time, and
// returns the seconds in its unit, or 0 if that is not given.
func Named(c reader.Channel) (seconds float64, isTime bool) {
	seconds = Seconds(c.Unit)
	if match := timeTitle.FindStringSubmatch(c.Name); match != nil {
		if unit := strings.ToLower(c.Unit); unit == "h" || unit == "год" || unit == "ч" {
			return hour, true
		}
		_, _, isUnit := table.Unit(c.Unit)
		seconds = cmp.Or(seconds, Seconds(match[1]))
		return seconds, seconds > 0 || !isUnit
	}
	if match := joinedTitle.FindStringSubmatch(c.Name); match != nil {
		seconds = cmp.Or(seconds, Seconds(match[1]))
	}
	if c.Unit == "" && len(c.Name) > 1 {
		seconds = cmp.Or(seconds, Seconds(c.Name))
	}
	return seconds, seconds > 0
}

// Advances reports whether values grow, and go back at most now and then, as the times of rows do.
func Advances(values []float64) bool {
	const forwardPerBack = 8
	var forward, back int
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			forward++
		} else if values[i] < values[i-1] {
			back++
		}
	}
	return forward > forwardPerBack*back
}

// Rises reports whether each of at least three values is above the one before.
func Rises(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if !(values[i] > values[i-1]) {
			return false
		}
	}
	return len(values) >= 3
}

// Counts reports whether values rise by one, as the numbers of rows do.
func Counts(values []float64) bool {
	return Rises(values) && values[0] == math.Round(values[0]) && Step(values) == 1
}

// Step returns the usual step from one time to the next or, if most rows share their time, the mean one.
func Step(times []float64) float64 {
	var steps []float64
	sum := 0.0
	for i := 1; i < len(times); i++ {
		if step := times[i] - times[i-1]; step >= 0 {
			steps = append(steps, step)
			sum += step
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return cmp.Or(steps[(len(steps)-1)/2], sum/float64(len(steps)))
}

const (
	// leastGuessRows is how many rows make a signal. Fewer may well be readings a second apart.
	leastGuessRows = 50
	// longestStep, in s, is that of the slowest recorder of forces.
	longestStep = 0.5
	// A usual step fits a rate if it is within this factor of it. Units lie much farther apart.
	stepFactor = 2

	// Unix stamps of the years 2001 to 2096, in seconds.
	firstStamp, lastStamp = 1e9, 4e9
	// A spreadsheet's days of about the same years, and MATLAB's.
	firstDay, lastDay             = 36_000, 73_000
	firstMATLABDay, lastMATLABDay = 730_000, 767_000
)

// Unit returns the seconds in the unit of a time column that does not name it,
// from its first values. The rate that the header states or the user gives
// settles it, and so does the size of a date. Otherwise a step of 1 or more is
// taken to be in a smaller unit than the second, with a warning.
func Unit(f *reader.File, header *reader.Header, title string, times []float64) float64 {
	step := Step(times)
	if step == 0 {
		return 1
	}
	units := []float64{1, millisecond, microsecond, nanosecond}
	rate := cmp.Or(f.Rate, header.Rate)
	for _, unit := range units {
		fit := step * unit * rate
		stamp := times[0] * unit
		isStamp := stamp > firstStamp && stamp < lastStamp && step*unit <= 1
		if isStamp || fit > 1.0/stepFactor && fit < stepFactor {
			return unit
		}
	}

	isDay := times[0] > firstDay && times[0] < lastDay || times[0] > firstMATLABDay && times[0] < lastMATLABDay
	switch {
	case isDay && step*day <= longestStep:
		return day
	case step < 1 || len(times) < leastGuessRows:
		return 1
	case rate > 0: // it counts samples, or a timer's ticks
		return 1 / (step * rate)
	}

	unit := nanosecond
	name := i18n.T("nanoseconds")
	if step*millisecond <= longestStep {
		unit = millisecond
		name = i18n.T("milliseconds")
	} else if step*microsecond <= longestStep {
		unit = microsecond
		name = i18n.T("microseconds")
	}
	WarnGuess(f, header, title, name, 1/(step*unit))
	return unit
}

// WarnGuess tells the user that a rate rests on a guess at what a column holds.
func WarnGuess(f *reader.File, header *reader.Header, title, unit string, rate float64) {
	header.Guessed = true
	f.Warn(i18n.T("the rate is a guess: column %s has no unit and is taken for time in %s, which gives %s Hz. "+
		"If that is wrong, give the rate (--rate).", title, unit, i18n.Digits(rate, 4)))
}
