package text

import (
	"regexp"
	"strconv"
	"strings"
)

// The periods after which a clock starts again, in s.
const (
	hour    = 3600
	halfDay = 12 * hour
	day     = 24 * hour
)

// The parts of a time of day.
const (
	datePart     = `[\pL\d][\pL\d ,./-]*?[ T/_,:-]+`
	fractionPart = `(?:[.,:](\d+))?`
	endPart      = `\s*(?i:([ap])\.?m\.?)?\s*(?:Z|[A-Z]{3,4})?\s*(?:[+-]\d\d(?::?\d\d)?)?(?: \d{4})?\]?$`
)

// stampForms are the spellings of a time of day. Each gives the hours, the minutes,
// the seconds, their fraction, and a or p.
var stampForms = []*regexp.Regexp{
	regexp.MustCompile(`^\[?(?:` + datePart + `)??(\d{1,2}):(\d\d?):(\d\d?)` + fractionPart + endPart),
	regexp.MustCompile(`^[\d./-]{8,10}[ T_-](\d\d)[.-]?(\d\d)[.-]?(\d\d)(?:[.,_-](\d+))?` + endPart),
	regexp.MustCompile(`^()(\d{1,3}):(\d\d)(?:[.,](\d+))?()$`), // as a spreadsheet shows a time with a fraction
}

// parseStamp returns the seconds since midnight in a time of day. A date before it
// is passed over, so it does not matter whether its day or its month comes first.
func parseStamp(cell string) (seconds float64, ok bool) {
	const longestStamp = 64
	if len(cell) > longestStamp || !strings.ContainsAny(cell, ": T_-") {
		return 0, false
	}
	for _, form := range stampForms {
		match := form.FindStringSubmatch(cell)
		if match == nil {
			continue
		}
		hours, _ := strconv.Atoi(match[1]) // the patterns leave only digits, or nothing for 0
		minutes, _ := strconv.Atoi(match[2])
		seconds, _ = strconv.ParseFloat(match[3]+"."+match[4], 64)
		if match[5] != "" {
			hours %= 12
		}
		if strings.EqualFold(match[5], "p") {
			hours += 12
		}
		return float64(hours*hour+minutes*60) + seconds, true
	}
	return 0, false
}

// dial counts the turns of a clock, so that its times go on rising past midnight.
type dial struct{ last, turned float64 }

// unwind returns a time of day with the clock's earlier turns added.
func (d *dial) unwind(seconds float64) float64 {
	const longestPause = 600 // s, across the turn of a clock that shows no hours or only twelve

	for _, period := range []float64{hour, halfDay, day} {
		step := seconds + period - d.last
		isTurn := seconds < d.last && step >= 0 && (step < longestPause || period == day && step < halfDay)
		if isTurn && (period > hour || d.last < hour) {
			d.turned += period
			break
		}
	}
	d.last = seconds
	return seconds + d.turned
}
