// Package mat reads MATLAB's MAT files of version 5, which MATLAB writes with -v6
// and, compressed, with -v7. It is part of the CutLab program, not a library.
//
// The format does not say what a variable means, so its name and its shape do.
package mat

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// Format is MAT.
var Format = reader.Format{
	Name:       "MAT",
	Title:      func() string { return "MATLAB MAT" },
	Extensions: []string{".mat"},
	Signature:  isMAT,
	Read:       read,
}

// The header is text, and then the version and two letters that show the byte order.
const (
	versionAt  = 124
	orderAt    = 126
	headerSize = 128
	version5   = 0x0100
)

// leastSignal is how many values tell a signal from a setting, where the file has longer arrays.
const leastSignal = 32

// The names of the variables that describe the samples.
var (
	rateName = regexp.MustCompile(`(?i)^(f_?s|sr|s?rate|(sampl(e|ing)|scan)_?(rate|freq(uency)?))_?(k?hz)?$`)
	stepName = regexp.MustCompile(`(?i)^(d_?t|t_?s|t?interval|delta_?t|` +
		`(time|sampl(e|ing))_?(step|interval|period|time))_?([mu]?s)?$`)
	unitsName = regexp.MustCompile(`(?i)^((force|channel|data|y)_?)?units?$`)
	namesName = regexp.MustCompile(`(?i)^((channel|chan|ch|col|column|var)_?)?(names?|labels?|titles|headers?)$|` +
		`^(channels|columns)$`)
	// samplesName is a field that holds the samples of the structure that has it.
	samplesName = regexp.MustCompile(`(?i)^(data|values?|signal|samples|y)$`)
)

func isMAT(head []byte) bool {
	if len(head) < headerSize || !bytes.HasPrefix(head, []byte("MATLAB ")) {
		return false
	}
	order := string(head[orderAt:headerSize])
	return order == "IM" || order == "MI"
}

func read(f *reader.File) error {
	head := make([]byte, headerSize)
	if _, err := f.ReadAt(head, 0); err != nil {
		return err
	}
	p := &parser{file: f, order: binary.LittleEndian}
	if head[orderAt] == 'M' {
		p.order = binary.BigEndian
	}
	if p.order.Uint16(head[versionAt:]) != version5 {
		return i18n.Errorf("%s is a MAT file of version 7.3, which cannot be read; save it with -v7", f.Name)
	}
	if err := p.readVariables(); err != nil {
		return err
	}

	w := workspace(p.arrays)
	columns, length, err := w.signals(f)
	if err != nil {
		return err
	}
	header := reader.Header{Rate: w.rate()}
	time, seconds := takeTime(f, &header, &columns, length)
	w.giveUnits(columns)
	for _, c := range columns {
		header.Channels = append(header.Channels, c.Channel)
	}
	if len(columns) == 0 || len(columns) > reader.MaxChannels {
		return f.Begin(header) // which refuses it
	}
	return emit(timing.NewFramer(f, header, seconds), columns, time, length)
}

// column is a vector, or one line of a matrix along its longer side.
type column struct {
	reader.Channel
	at func(i int) float64
	// leads is set for the first line of a matrix whose lines have no names, which may be time.
	leads bool
}

func (c column) first(count int) []float64 {
	values := make([]float64, min(count, timing.SampleRows))
	for i := range values {
		values[i] = c.at(i)
	}
	return values
}

// workspace is a file's arrays.
type workspace []array

func (a array) length() int { return max(a.rows, a.columns) }

// signals returns the columns of the arrays of one length: that of the longest force, or else the longest of all.
func (w workspace) signals(f *reader.File) (columns []column, length int, err error) {
	var longest, longestForce int
	for _, a := range w {
		if a.at == nil {
			continue
		}
		longest = max(longest, a.length())
		if a.length() >= leastSignal && (reader.Channel{Name: a.path()}).LooksLikeForce() {
			longestForce = max(longestForce, a.length())
		}
	}
	length = cmp.Or(longestForce, longest)
	if length < 2 {
		return nil, 0, f.NoSamples()
	}

	for _, a := range w {
		lines := min(a.rows, a.columns)
		switch {
		case a.at == nil:
		case a.length() == length && lines > reader.MaxChannels:
			return nil, 0, i18n.Errorf("%s has %d channels; at most %d can be read", f.Name, lines, reader.MaxChannels)
		case a.length() == length:
			columns = append(columns, w.columns(a)...)
		case a.length() >= leastSignal:
			f.Warn(i18n.T("variable %s has another length and is left out.", a.path()))
		}
	}
	return columns, length, nil
}

// columns returns an array's lines, with the names and units that the variables beside it give.
func (w workspace) columns(a array) (columns []column) {
	count := min(a.rows, a.columns)
	names := w.texts(a.owner, namesName)
	units := w.texts(a.owner, unitsName)
	own := a.name
	if a.owner != "" && samplesName.MatchString(a.name) {
		own = a.owner[strings.LastIndex(a.owner, ".")+1:]
	} else if slices.ContainsFunc(w, func(o array) bool { return o.name == a.name && o.owner != a.owner }) {
		own = a.path()
	}

	for line := range count {
		c := column{at: func(i int) float64 { return a.at(line*a.rows + i) }}
		if a.rows < a.columns {
			c.at = func(i int) float64 { return a.at(i*a.rows + line) }
		}
		title := own
		if len(names) == count && (count > 1 || samplesName.MatchString(a.name)) {
			title = names[line]
		} else if count > 1 {
			title = fmt.Sprintf("%s%d", own, line+1)
			c.leads = line == 0
		}
		c.Name, c.Unit = table.SplitUnit(title)

		_, isTime := timing.Named(c.Channel)
		if stated := w.unitOf(a); len(stated) == 1 && !c.leads {
			c.Unit = cmp.Or(c.Unit, stated[0])
		} else if len(units) == count && (count > 1 || a.owner != "" && !isTime) {
			c.Unit = cmp.Or(c.Unit, units[line])
		}
		columns = append(columns, c)
	}
	return columns
}

// texts returns the text of a variable that stands beside others, by the pattern of its name.
func (w workspace) texts(owner string, name *regexp.Regexp) []string {
	for _, a := range w {
		if a.at == nil && a.owner == owner && name.MatchString(a.name) {
			return a.texts
		}
	}
	return nil
}

// unitOf returns the text of a variable such as Fz_unit.
func (w workspace) unitOf(of array) []string {
	for _, a := range w {
		rest, ok := strings.CutPrefix(a.name, of.name)
		if ok && a.owner == of.owner && unitsName.MatchString(strings.TrimPrefix(rest, "_")) {
			return a.texts
		}
	}
	return nil
}

// giveUnits gives the channels that still have no unit those of the whole file: one for each, or one for all.
func (w workspace) giveUnits(columns []column) {
	for _, a := range w {
		if a.at != nil || !unitsName.MatchString(a.name) {
			continue
		}
		units := slices.DeleteFunc(slices.Clone(a.texts), func(unit string) bool { return timing.Seconds(unit) > 0 })
		for i := range columns {
			if len(units) == len(columns) {
				columns[i].Unit = cmp.Or(columns[i].Unit, units[i])
			} else if len(units) == 1 {
				columns[i].Unit = cmp.Or(columns[i].Unit, units[0])
			}
		}
	}
}

// rate returns the rate that a scalar states, or 0.
func (w workspace) rate() float64 {
	const float32Precision = 1e-7
	for _, a := range w {
		if a.at == nil || a.length() != 1 || !(a.at(0) > 0) {
			continue
		}
		if rateName.MatchString(a.name) && strings.HasSuffix(strings.ToLower(a.name), "khz") {
			return reader.RoundRate(1000*a.at(0), float32Precision)
		}
		if rateName.MatchString(a.name) {
			return a.at(0)
		}
		if match := stepName.FindStringSubmatch(a.name); match != nil {
			unit := timing.Seconds(match[len(match)-1])
			if unit > 0 || a.at(0) < 1 { // a step of 1 or more with no unit is hardly in seconds
				return reader.RoundRate(1/(a.at(0)*cmp.Or(unit, 1)), float32Precision)
			}
		}
	}
	return 0
}

// takeTime takes the columns of time and of rows' numbers from the others. It
// returns the first of time, or nil, and the seconds in its unit.
func takeTime(f *reader.File, header *reader.Header, columns *[]column, length int) (time *column, seconds float64) {
	var rest []column
	for _, c := range *columns {
		first := c.first(length)
		name := reader.Channel{Name: c.Name[strings.LastIndex(c.Name, ".")+1:], Unit: c.Unit}
		unit, named := timing.Named(name)
		unnamed := c.leads && timing.Rises(first)
		switch {
		case !unnamed && !(named && timing.Advances(first)):
			rest = append(rest, c)
		case time == nil && !(unnamed && timing.Counts(first)):
			time = &c
			seconds = unit
			if unit == 0 {
				seconds = timing.Unit(f, header, c.Name, first)
			}
			if unnamed && !header.Guessed && header.Rate == 0 && f.Rate == 0 {
				timing.WarnGuess(f, header, c.Name, i18n.T("seconds"), 1/(seconds*timing.Step(first)))
			}
		}
	}
	*columns = rest
	return time, cmp.Or(seconds, 1)
}

func emit(framer *timing.Framer, columns []column, time *column, length int) error {
	perBlock := max(1, reader.BlockSamples/len(columns))
	frames := make([]float64, perBlock*len(columns))
	times := make([]float64, perBlock)
	for first := 0; first < length; first += perBlock {
		count := min(perBlock, length-first)
		for i := range count {
			for c := range columns {
				frames[i*len(columns)+c] = columns[c].at(first + i)
			}
			if time != nil {
				times[i] = time.at(first + i)
			}
		}
		framer.Done = float64(first+count) / float64(length)
		if err := framer.Add(frames, times[:count], first+1); err != nil {
			return err
		}
	}
	return framer.Finish()
}
