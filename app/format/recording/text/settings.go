package text

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
)

// The words by which instruments name their settings.
const (
	rateWord = `(?:sampl(?:e|ing)|scan|input|data|acquisition|measur(?:ing|ement))[ _]?(?:rate|freq(?:uency)?)|` +
		`samples per second|(?:^|[#,;\t] ?)(?:rate|fs)|(?:abtast|mess)(?:rate|frequenz)|częstotliwość próbkowania|` +
		`частота (?:дискретиз|опит|опрос|вибір|выбор|збор|сбор|ввод|запис)\pL*|taxa de amostragem`
	stepWord = `(?:sampl(?:e|ing)|time)[ _]?(?:interval|period|step)|x?[ _]?increment|delta[ _]?[xt]|` +
		`(?:^|[#,;\t] ?)(?:dt|tinc|interval)|hresolution|abtastintervall|` +
		`(?:період|период|крок|шаг|інтервал|интервал) дискретиз\pL*`
	unitWord = `(?:(?:vertical|vert\.?|y|force|channel|data|engineering)[ _-]?)?units?|einheit(?:en)?|jednostk[ai]|` +
		`unidades?|(?:одиниц|единиц)\pL*(?: (?:вимір|измерен)\pL*)?|data format`
	timeUnitWord = `(?:horizontal|time|x)[ _-]?units?|time markers scale|` +
		`(?:^|\PL)(?:time|zeit|czas|tempo|час|время)(?: is)? (?:in|[вуw]|em)`

	// afterKey is what stands between a key and its number, the number, and a word after it.
	afterKey = `((?:[ _]in)?[\s,;:="]*[(\[]?[\pL/µ]{0,6}[)\]]?[\s,;:="]*)` +
		`((?:\d{1,3}(?:[ \x{a0}]\d{3})+|\d*[.,]?\d+)(?:[.,]\d+)?(?:e[-+]?\d+)?)[\s,;"]*([\pL/µ]*)`
)

var (
	rateSetting     = regexp.MustCompile(`(?i)(?:` + rateWord + `)` + afterKey)
	stepSetting     = regexp.MustCompile(`(?i)(?:` + stepWord + `)` + afterKey)
	skipSetting     = regexp.MustCompile(`(?i)^decimation` + afterKey)
	unitSetting     = regexp.MustCompile(`(?i)^(.*?)(?:^|\PL)(?:` + unitWord + `)[\s,;:="]+(.*)`)
	timeUnitSetting = regexp.MustCompile(`(?i)(?:` + timeUnitWord + `)[\s,;:="]+([\pL]+)`)
	sourceSetting   = regexp.MustCompile(`(?i)^source\t(.+)`)

	// unitSentence is a remark such as “Forces in kN”.
	unitSentence = regexp.MustCompile(`(?i)(?:forces?|values|data|kräfte|kraft|сил[аиы]|значен\pL+)` +
		`(?: are)?(?: in | [ву] |, | ?[(\[])(\pL+)`)
	// otherForceUnit is a unit of force that is not the newton.
	otherForceUnit = regexp.MustCompile(`(?:^|\PL)(kN|daN|kgf|lbf|кН|даН|кгс)(?:$|\PL)`)
	listSeparator  = regexp.MustCompile(`[\s,;:|"]+`)
)

// hertz are the units of a rate, in lower case.
var hertz = map[string]float64{
	"hz": 1, "гц": 1, "s/s": 1, "sa/s": 1, "sps": 1,
	"khz": 1e3, "кгц": 1e3, "ks/s": 1e3, "ksa/s": 1e3, "ksps": 1e3, "k": 1e3,
	"mhz": 1e6, "мгц": 1e6, "ms/s": 1e6, "msa/s": 1e6, "msps": 1e6,
	"ghz": 1e9, "gs/s": 1e9, "gsa/s": 1e9,
}

// settings are the lines in which an instrument describes its recording, with tabs between their cells.
type settings struct {
	lines []string
	mark  table.Mark
}

// settings gathers what stands above the samples, in columns beside them, and in
// heading cells that have their value beneath them.
func (g *grid) settings(h heading, mark table.Mark) settings {
	const besideRows = 40
	s := settings{mark: mark}
	for i, r := range g.above {
		if h.names == nil || r.line != h.named.line {
			s.lines = append(s.lines, g.joined(r))
			continue
		}
		for column := g.width; column < len(r.cells) && i+1 < len(g.above); column++ {
			s.lines = append(s.lines, r.cell(column)+"\t"+g.above[i+1].cell(column))
		}
		s.lines = append(s.lines, r.cells[min(g.width, len(r.cells)):]...)
	}
	for _, r := range g.body[:min(len(g.body), besideRows)] {
		for column := range r.cells {
			if r.kind(column) == wordCell && !slices.Contains(g.valued, column+1) && r.cell(column+1) != "" {
				s.lines = append(s.lines, r.cell(column)+"\t"+r.cell(column+1))
			}
		}
	}
	return s
}

func (g *grid) joined(r row) string {
	if g.delimiter == table.Spaces {
		return strings.TrimSpace(r.text)
	}
	return strings.Join(r.cells, "\t")
}

// quantity returns the first number above 0 that a setting has, times its unit. The
// unit stands before or after the number; scale gives 0 for a word that is none.
func (s settings) quantity(setting *regexp.Regexp, scale func(unit string) float64) (v float64, hasUnit bool) {
	for _, line := range s.lines {
		match := setting.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		v, err := s.mark.Number(match[2])
		if err != nil || v <= 0 {
			continue
		}
		before := strings.Trim(strings.TrimPrefix(strings.ToLower(match[1]), " in"), " \t_,;:=\"()[]")
		unit := cmp.Or(scale(strings.ToLower(match[3])), scale(before))
		return v * cmp.Or(unit, 1), unit > 0
	}
	return 0, false
}

// rate returns the rate that the settings state, or 0. It is not sure if a
// time step has no unit and is too long for seconds, or if samples were skipped.
func (s settings) rate() (rate float64, sure bool) {
	const float32Precision = 1e-6
	if step, hasUnit := s.quantity(stepSetting, timing.Seconds); step > 0 && (hasUnit || step < 1) {
		return reader.RoundRate(1/step, float32Precision), true
	}
	rate, _ = s.quantity(rateSetting, func(unit string) float64 { return hertz[unit] })
	skip, _ := s.quantity(skipSetting, func(string) float64 { return 0 })
	return reader.RoundRate(rate/max(1, skip), 0), skip <= 1
}

// timeUnit returns the seconds in the unit of time that the settings state, or 0.
func (s settings) timeUnit() float64 {
	for _, line := range s.lines {
		if match := timeUnitSetting.FindStringSubmatch(line); match != nil && timing.Seconds(match[1]) > 0 {
			return timing.Seconds(match[1])
		}
	}
	return 0
}

// sources returns the names of the inputs, where an oscilloscope lists them beside the samples.
func (s settings) sources() (names []string) {
	for _, line := range s.lines {
		if match := sourceSetting.FindStringSubmatch(line); match != nil {
			names = append(names, match[1])
		}
	}
	return names
}

// units returns the unit that the settings state for each channel, or "".
func (s settings) units(channels []reader.Channel) []string {
	units := make([]string, len(channels))
	var listed []string
	for _, line := range s.lines {
		owner, stated := unitsIn(line)
		own := slices.IndexFunc(channels, func(c reader.Channel) bool {
			return slices.Contains(listSeparator.Split(owner, -1), c.Name)
		})
		if own >= 0 && len(stated) > 0 {
			units[own] = stated[0]
		} else {
			listed = append(listed, stated...)
		}
	}

	forAll := len(slices.Compact(slices.Clone(listed))) == 1
	for i := range units {
		if len(listed) == len(units) {
			units[i] = cmp.Or(units[i], listed[i])
		} else if forAll {
			units[i] = cmp.Or(units[i], listed[0])
		}
	}
	return units
}

// unitsIn returns the units of samples that a line states, and the words before its key.
func unitsIn(line string) (owner string, units []string) {
	var words []string
	if match := unitSetting.FindStringSubmatch(line); match != nil {
		owner = match[1]
		words = listSeparator.Split(match[2], -1)
	} else if match := unitSentence.FindStringSubmatch(line); match != nil {
		words = match[1:]
	}
	for _, word := range words {
		word = strings.Trim(word, "()[].")
		kind, _, known := table.Unit(word)
		if known && (kind == table.Force || kind == table.Torque || kind == table.Other) {
			units = append(units, word)
		}
	}
	return owner, units
}

// mentionedUnit returns a unit of force other than the newton that the settings hold anywhere, or "".
func (s settings) mentionedUnit() string {
	for _, line := range s.lines {
		if match := otherForceUnit.FindStringSubmatch(line); match != nil {
			return match[1]
		}
	}
	return ""
}
