package text

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

const (
	// leastRisingRows is how long a column must rise to be taken for time against its name, or against a given rate.
	leastRisingRows = 20
	// Two time columns are of one rate, and times agree with a stated rate, within this share.
	sameStep = 0.05
)

// survey is what the first lines of a plain text show.
type survey struct {
	*grid
	heading  heading
	settings settings
	found    []foundColumn
	time     *foundColumn // the one that times the rows; may be nil
}

// role is what a column holds.
type role int

const (
	holdsNothing role = iota // words, or the rows' numbers
	holdsSamples
	holdsTime
)

type foundColumn struct {
	reader.Channel
	title string
	mark  table.Mark
	role  role

	// Of time:
	values   []float64
	seconds  float64 // in its unit; 0 if that is not given
	inferred bool    // only its values say that it is time
}

func (c *foundColumn) step() float64 { return timing.Step(c.values) * cmp.Or(c.seconds, 1) }

// TableLayout finds the columns of lines that are a table of samples, with
// anything above it: titles, an instrument's settings, or a board's greeting.
func TableLayout(f *reader.File, lines []string) (*Layout, error) {
	s, err := newSurvey(f, lines)
	if err != nil {
		return nil, err
	}
	l := &Layout{
		Header:    reader.Header{Simulated: saysSimulated(lines)},
		Delimiter: s.delimiter,
		HeadLines: s.start,
		strict:    s.delimiter == ',' || s.delimiter == table.Spaces,
		names:     s.heading.named.cells,
	}
	seconds := s.settleTime(f, &l.Header)

	otherRate := false
	for i := range s.found {
		c := &s.found[i]
		if c.role == holdsTime && s.timesOwnChannels() {
			otherRate = math.Abs(c.step()/s.time.step()-1) > sameStep
		}
		switch {
		case c == s.time:
			l.AddTime(c.title, c.mark, seconds)
		case c.role != holdsSamples:
			l.AddUnused(c.title)
		case otherRate:
			f.WarnOtherRate(cmp.Or(c.Name, c.title))
			l.AddUnused(c.title)
		default:
			l.AddChannel(c.title, c.mark, c.Channel)
		}
	}
	s.describe(f, l.Channels)
	return l, nil
}

func newSurvey(f *reader.File, lines []string) (*survey, error) {
	s := &survey{grid: newGrid(lines)}
	if len(s.body) == 0 {
		return nil, f.NoSamples()
	}
	s.heading = s.findHeading()

	width := len(s.heading.names)
	for _, r := range s.body {
		// Decimal commas add cells among commas.
		if s.delimiter == ',' && s.heading.names != nil && len(r.cells) > len(s.heading.names) {
			return nil, table.Misaligned(f.Name, r.line+1, len(r.cells), len(s.heading.names))
		}
		if s.delimiter != table.Spaces && (s.heading.names != nil || r.count(wordCell) > 0 || s.delimiter != ',') {
			width = max(width, len(r.cells))
		}
	}
	width = max(width, s.width)
	if width > mostColumns {
		return nil, i18n.Errorf("%s has %d channels; at most %d can be read", f.Name, width, reader.MaxChannels)
	}

	marks := s.marks(width, f.Decimal)
	s.settings = s.grid.settings(s.heading, marks[s.valued[len(s.valued)-1]])
	for column, mark := range marks {
		s.found = append(s.found, s.examine(column, mark, f.Rate > 0))
	}
	s.chooseTime()
	return s, nil
}

// mostColumns leaves room for a time column before each channel.
const mostColumns = 2 * reader.MaxChannels

// examine tells what a column holds.
func (s *survey) examine(column int, mark table.Mark, rateGiven bool) foundColumn {
	c := foundColumn{Channel: s.heading.channel(column), title: s.heading.title(column), mark: mark}
	if label := s.label(column - 1); s.heading.names == nil && label != "" && (column == 1 || !isUnit(label)) {
		c.Channel = channelOf(label)
	}
	if label := s.label(column + 1); isUnit(label) {
		c.Unit = cmp.Or(c.Unit, label)
	}

	values, words := s.tally(column)
	usual := slices.Contains(s.valued, column)
	if words > values || !usual && !s.isSparseChannel(column, c.Name) {
		return c
	}

	var stamps, named bool
	c.values, stamps = s.values(column, mark)
	c.seconds, named = timing.Named(c.Channel)
	if seconds := multipliedSeconds(c.title); seconds > 0 {
		c.seconds = seconds
		named = true
	}
	c.role = holdsSamples
	switch {
	case stamps:
		c.role = holdsTime
		c.seconds = 1
	case named && values > 0 && (timing.Advances(c.values) || column == s.valued[0] && c.Name != "T"):
		c.role = holdsTime
	case len(s.valued) < 2 || !timing.Rises(c.values):
	case counterName.MatchString(c.Name):
		c.role = holdsNothing
	case s.mayBeUnnamedTime(column, c, rateGiven):
		c.role = holdsTime
		c.inferred = true
		if timing.Counts(c.values) {
			c.role = holdsNothing
		}
	}
	return c
}

// isSparseChannel reports whether a column that is empty in a usual row is a channel, and not a list of settings.
func (s *survey) isSparseChannel(column int, name string) bool {
	values, words := s.tally(column)
	if name == "" {
		_, wordsBefore := s.tally(max(0, column-1))
		return values > 0 && words == 0 && wordsBefore == 0
	}
	hasValueBeneath := slices.ContainsFunc(s.above, func(r row) bool {
		return r.line > s.heading.named.line && r.kind(column) == valueCell
	})
	return values > 0 || !hasValueBeneath && !strings.ContainsAny(name, "=:")
}

// mayBeUnnamedTime reports whether a rising column is time or the rows' numbers, though its name does not say so.
func (s *survey) mayBeUnnamedTime(column int, c foundColumn, rateGiven bool) bool {
	long := len(c.values) >= leastRisingRows
	first := column == s.valued[0]
	if c.Name == "" {
		return first && !rateGiven || long
	}
	return first && c.Unit == "" && !c.LooksLikeForce() && (long || strings.EqualFold(c.Name, "x"))
}

// chooseTime takes, of several time columns, one that is named so, and then the finest.
func (s *survey) chooseTime() {
	for i := range s.found {
		c := &s.found[i]
		switch {
		case c.role != holdsTime:
		case s.time == nil, s.time.inferred && !c.inferred, isFiner(c, s.time) && c.inferred == s.time.inferred:
			s.time = c
		}
	}

	// Beside a true time column, one that only rises is a channel, such as a position.
	for i := range s.found {
		c := &s.found[i]
		if c.role == holdsTime && c.inferred && c.Name != "" && c != s.time {
			c.role = holdsSamples
		}
	}
}

func isFiner(a, b *foundColumn) bool {
	distinct := func(c *foundColumn) float64 { return float64(len(slices.Compact(slices.Clone(c.values)))) }
	if ratio := distinct(a) / distinct(b); math.Abs(ratio-1) > sameStep {
		return ratio > 1
	}
	return (a.seconds > 0) == (b.seconds > 0) && a.step() < (1-sameStep)*b.step() || a.seconds > 0 && b.seconds == 0
}

// timesOwnChannels reports whether each time column stands before channels of its own.
func (s *survey) timesOwnChannels() bool {
	var roles []role
	for _, c := range s.found {
		if c.role != holdsNothing {
			roles = append(roles, c.role)
		}
	}
	for i, r := range roles {
		if r == holdsTime && (i+1 == len(roles) || roles[i+1] == holdsTime) {
			return false
		}
	}
	return len(roles) > 0 && roles[0] == holdsTime
}

// settleTime puts the stated rate in the header, and returns the seconds in the time column's unit.
func (s *survey) settleTime(f *reader.File, header *reader.Header) float64 {
	stated, sure := s.settings.rate()
	header.Rate = stated
	if s.time == nil {
		if !sure && stated > 0 && f.Rate == 0 {
			header.Guessed = true
			f.Warn(i18n.T("the rate is a guess: the file's rate over its decimation gives %s Hz. "+
				"If that is wrong, give the rate (--rate).", i18n.Number(stated)))
		}
		return 0
	}

	c := s.time
	seconds := cmp.Or(c.seconds, s.settings.timeUnit())
	if seconds == 0 {
		seconds = timing.Unit(f, header, c.title, c.values)
		if c.inferred && c.Name != "" && seconds == 1 && !header.Guessed && stated == 0 && f.Rate == 0 {
			timing.WarnGuess(f, header, c.title, i18n.T("seconds"), 1/(seconds*timing.Step(c.values)))
		}
	}

	if len(c.values) >= leastRisingRows && timing.Rises(c.values) && stated > 0 {
		const rounding = 0.5 // times that are written with few decimals have steps this far off
		byTimes := 1 / (seconds * timing.Step(c.values))
		if math.Abs(byTimes/stated-1) >= rounding {
			f.Warn(i18n.T("the file states %s Hz, but its times show %s Hz; the times are followed.",
				i18n.Number(stated), i18n.Digits(byTimes, 4)))
		}
	}
	return seconds
}

// describe gives channels the names and units that only the settings hold.
func (s *survey) describe(f *reader.File, channels []reader.Channel) {
	sources := s.settings.sources()
	for i := range channels {
		if len(sources) == len(channels) {
			channels[i].Name = cmp.Or(channels[i].Name, sources[i])
		}
		channels[i].Name = cmp.Or(channels[i].Name, reader.ChannelName(i+1))
	}

	// A unit of force for the whole file is that of its forces, if their names tell them from the rest.
	anyForce := slices.ContainsFunc(channels, reader.Channel.LooksLikeForce)
	mentioned := s.settings.mentionedUnit()
	for i, unit := range s.settings.units(channels) {
		c := &channels[i]
		kind, _, _ := table.Unit(unit)
		if c.Unit != "" || kind == table.Force && anyForce && !c.LooksLikeForce() {
			continue
		}
		c.Unit = unit
		if unit == "" && mentioned != "" && c.LooksLikeForce() {
			f.Warn(i18n.T("the lines above the samples mention %s, but the columns have no unit; check the forces.",
				mentioned))
		}
	}
}

// saysSimulated looks for the comment that CutLab puts above simulated samples.
func saysSimulated(lines []string) bool {
	const searched = 40 // lines
	return slices.ContainsFunc(lines[:min(len(lines), searched)], func(line string) bool {
		mentions := strings.Contains(line, "Simulated") || strings.Contains(line, i18n.T("Simulated data"))
		return mentions && strings.HasPrefix(line, "#")
	})
}
