package text

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// logNumber is a reading as a board prints it.
const logNumber = `[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?|nan|ovf`

var (
	// logStamp is the time that a serial monitor puts before a line.
	logStamp = regexp.MustCompile(`^(?:\[([-\d/. ]*\d:\d\d:[\d.,:]+)\]|([-\d/. ]*\d:\d\d:[\d.,:]+) ?-?>)\s*`)
	// ownTime is a time or a count with no label that a board prints before its readings, and their first letter.
	ownTime = regexp.MustCompile(`^(?:([-\d/. T]*\d:\d\d:[\d.]+)|(\d[\d.]*))[\s,;]+(\pL)`)
	// labelledValue is a label, and the reading after it.
	labelledValue = regexp.MustCompile(`([^:=]*)[:=]\s*(` + logNumber + `)`)
	// logSeparator parts readings that have no labels.
	logSeparator = regexp.MustCompile(`[\s,;]+`)
)

// labelEdges are what stands around a label.
const labelEdges = " \t,;|>{}\"\x00"

// stampColumn heads the times that the monitor adds.
const stampColumn = "timestamp"

// reading is a value in a line of a log.
type reading struct {
	reader.Channel
	value string
}

// serialLog is what a serial monitor has shown: readings with labels, such as
// “Fz: 5.3 N”, or lines of readings with the monitor's time before them.
type serialLog struct {
	file     *reader.File
	channels []reader.Channel
	titles   []string
	stamped  bool

	frame   []string // the readings gathered for the next row
	stamp   string
	rows    int
	skipped skippedLines
}

// parseLogLine returns a line's time, if it has one, and its readings. A line with anything else has none.
func parseLogLine(line string) (stamp string, readings []reading) {
	if match := logStamp.FindStringSubmatch(line); match != nil {
		stamp = match[1] + match[2]
		line = line[len(match[0]):]
	}
	if stamp != "" && !strings.ContainsAny(line, ":=") {
		for i, cell := range logSeparator.Split(strings.Trim(line, labelEdges), -1) {
			if kindOf(cell) == wordCell || cell == "" {
				return stamp, nil
			}
			readings = append(readings, reading{reader.Channel{Name: reader.ChannelName(i + 1)}, cell})
		}
		return stamp, readings
	}

	if at := ownTime.FindStringSubmatchIndex(line); at != nil && strings.ContainsAny(line[at[6]:], ":=") {
		if at[2] >= 0 {
			stamp = line[at[2]:at[3]]
		} else {
			readings = append(readings, reading{reader.Channel{Name: "time"}, line[at[4]:at[5]]})
		}
		line = line[at[6]:]
	}
	end := 0
	for _, at := range labelledValue.FindAllStringSubmatchIndex(line, mostColumns) {
		label := strings.Trim(line[at[2]:at[3]], labelEdges)
		if cut := strings.IndexAny(label, labelEdges); cut > 0 && len(readings) > 0 && isUnit(label[:cut]) {
			readings[len(readings)-1].Unit = label[:cut]
			label = strings.Trim(label[cut:], labelEdges)
		}
		if at[0] != end || label == "" || isDigit(label[0]) || label[0] == '-' {
			return stamp, nil
		}
		readings = append(readings, reading{channelOf(label), line[at[4]:at[5]]})
		end = at[1]
	}

	if end == 0 {
		return stamp, nil
	}
	rest := strings.Trim(line[end:], labelEdges)
	if isUnit(rest) {
		readings[len(readings)-1].Unit = rest
	} else if strings.ContainsAny(rest, "0123456789") {
		return stamp, nil
	}
	return stamp, readings
}

// findLog returns the log that some lines are the start of, or nil.
func findLog(f *reader.File, lines []string) *serialLog {
	const (
		lookedAt     = 200 // the last of the lines
		leastRepeats = 3   // of a label; a setting is given once
		rareShare    = 4   // a label with under one in so many of the commonest one's readings is a message
	)
	log := &serialLog{file: f}
	counts := map[reader.Channel]int{}
	var filled, logged, stamped, most int
	for _, line := range lines[max(0, len(lines)-lookedAt):] {
		if line != "" {
			filled++
		}
		if !strings.ContainsAny(line, ":=") {
			continue
		}
		stamp, readings := parseLogLine(line)
		if len(readings) == 0 {
			continue
		}
		logged++
		if stamp != "" {
			stamped++
		}
		for _, r := range readings {
			counts[r.Channel]++
			most = max(most, counts[r.Channel])
		}
	}
	if 2*logged < filled-1 || most < leastRepeats {
		return nil
	}

	log.stamped = 2*stamped > logged
	log.listChannels(lines, func(c reader.Channel) bool { return rareShare*counts[c] > most })
	return log
}

// listChannels orders the channels as the fullest line has them, or else as they first come.
func (l *serialLog) listChannels(lines []string, isChannel func(reader.Channel) bool) {
	var messages []string // before the first reading
	for _, line := range lines {
		_, readings := parseLogLine(line)
		var own []reader.Channel
		for _, r := range readings {
			if isChannel(r.Channel) && !slices.Contains(own, r.Channel) {
				own = append(own, r.Channel)
			}
		}
		if len(own) > len(l.channels) {
			l.channels = own
		}
		for _, c := range own {
			if !slices.Contains(l.channels, c) {
				l.channels = append(l.channels, c)
			}
		}
		if len(l.channels) == 0 {
			messages = append(messages, logStamp.ReplaceAllString(line, ""))
		}
	}

	for _, c := range l.channels {
		title := c.Name
		if c.Unit != "" {
			title += " [" + c.Unit + "]"
		}
		l.titles = append(l.titles, title)
	}
	l.takeMessages(messages)
}

// takeMessages names readings with no labels by a heading that the board has sent.
func (l *serialLog) takeMessages(messages []string) {
	if len(l.channels) == 0 || l.channels[0].Name != reader.ChannelName(1) {
		return
	}
	for _, message := range messages {
		for _, delimiter := range []byte{table.Spaces, '\t', ';', ','} {
			names := table.Split(message, delimiter)
			namesForce := slices.ContainsFunc(names, func(n string) bool { return channelOf(n).LooksLikeForce() })
			if len(names) == len(l.titles) && namesForce {
				l.titles = names
			}
		}
	}
}

// table returns the log as lines with tabs between their cells, under a heading.
// The board's first messages stay above it, since they may state the rate.
func (l *serialLog) table(in *source) io.Reader {
	lines := in.lines(l.file)
	l.frame = make([]string, len(l.channels))
	begun := false
	return Generate(func(out []byte) ([]byte, error) {
		raw, ended, err := lines.Next()
		if errors.Is(err, io.EOF) {
			l.skipped.warn(l.file)
			return l.appendRow(out), err
		}
		if err != nil {
			return out, err
		}

		line := strings.TrimSpace(table.Decode(raw))
		stamp, readings := parseLogLine(line)
		readings = slices.DeleteFunc(readings, func(r reading) bool { return !slices.Contains(l.channels, r.Channel) })
		switch {
		case line == "":
		case !ended && begun && len(readings) < len(l.channels):
			l.file.WarnCutOff()
		case len(readings) > 0 && (stamp != "" || !l.stamped):
			if !begun {
				out = l.appendHeading(out)
			}
			begun = true
			out = l.add(out, stamp, readings)
		case begun:
			l.skipped.add(lines.Number)
		default:
			message := strings.ReplaceAll(logStamp.ReplaceAllString(line, ""), "\t", " ")
			out = append(out, "# "+strings.ReplaceAll(message, "\x00", "")+"\n"...)
		}
		return out, nil
	})
}

func (l *serialLog) appendHeading(out []byte) []byte {
	if l.stamped {
		out = append(out, stampColumn+"\t"...)
	}
	return append(out, strings.Join(l.titles, "\t")+"\t\n"...)
}

// add gathers a line's readings. A row ends when a channel comes again, or a line has them all.
func (l *serialLog) add(out []byte, stamp string, readings []reading) []byte {
	if len(readings) == len(l.channels) {
		out = l.appendRow(out)
	}
	for _, r := range readings {
		at := slices.Index(l.channels, r.Channel)
		if l.frame[at] != "" {
			out = l.appendRow(out)
		}
		l.frame[at] = r.value
		l.stamp = stamp
	}
	return out
}

// appendRow writes the readings gathered. A first row that the monitor joined half-way is dropped.
func (l *serialLog) appendRow(out []byte) []byte {
	defer clear(l.frame)
	empty := !slices.ContainsFunc(l.frame, func(value string) bool { return value != "" })
	if empty || l.rows == 0 && slices.Contains(l.frame, "") {
		return out
	}
	l.rows++
	if l.stamped {
		out = append(out, l.stamp+"\t"...)
	}
	return append(out, strings.Join(l.frame, "\t")+"\t\n"...)
}

// skippedLines counts lines of text among the samples.
type skippedLines struct{ first, count int }

func (s *skippedLines) add(line int) {
	if s.count == 0 {
		s.first = line
	}
	s.count++
}

func (s skippedLines) warn(f *reader.File) {
	if s.count > 0 {
		f.Warn(i18n.T("lines that hold no samples are passed over: %d, the first at row %d.", s.count, s.first))
	}
}
