package tdms

import (
	"slices"

	"cutlab/app/format/recording/reader"
	"cutlab/app/format/recording/timing"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
)

// A channel with fewer values than leastSignal, and under one in settingShare of the longest one's, is a setting.
const (
	leastSignal  = 32
	settingShare = 16
)

// channel is an object whose values are read.
type channel struct {
	*object
	reader.Channel
	scale scale
	place int // in a frame
}

// recording is the channels of a file that are read together.
type recording struct {
	header reader.Header
	parts  []*part
}

// part is channels that were recorded at the same time. Parts follow each other.
type part struct {
	channels []channel
	time     *channel // may be nil
}

// choose sorts a file's channels into a recording, and warns of each that is left out.
func (x *index) choose(f *reader.File) (*recording, error) {
	signals, times, err := x.channels(f)
	if err != nil {
		return nil, err
	}
	main := mainChannel(signals)
	mainTime := timeOf(main, times)

	r := &recording{}
	if step := main.step(); step > 0 {
		r.header.Rate = reader.RoundRate(1/step, 0)
	}
	var groups [][]channel
	for _, c := range signals {
		if !sharesRate(c, main, timeOf(c, times) != nil, mainTime != nil) {
			f.WarnOtherRate(fullName(c, signals))
			continue
		}
		at := slices.IndexFunc(groups, func(g []channel) bool { return g[0].groupPath() == c.groupPath() })
		if at < 0 {
			at = len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], c)
	}

	for _, group := range groups {
		p := r.add(group)
		if mainTime != nil && p.time == nil {
			p.time = timeOf(group[0], times)
		}
	}
	if len(r.parts) > 1 {
		f.Warn(i18n.T("groups that repeat the same channels are read one after another. Groups: %d.", len(r.parts)))
	}
	return r, nil
}

// channels returns the channels that hold signals, and those that hold time.
func (x *index) channels(f *reader.File) (signals, times []channel, err error) {
	var longest int64
	for _, o := range x.objects {
		longest = max(longest, o.count)
	}
	err = f.NoSamples()
	for _, o := range x.objects {
		if o.count == 0 {
			continue
		}
		c := channel{object: o, Channel: reader.Channel{Name: o.name(), Unit: o.texts["unit_string"]}}
		var unknown string
		c.scale, unknown = x.scale(o)
		_, isTime := timing.Named(c.Channel)

		switch {
		case o.count < leastSignal && o.count*settingShare < longest:
			f.Warn(i18n.T("channel %s has too few values for a signal and is left out.", c.Name))
		case o.layout.kind == typeTime, isTime && c.Name != "T":
			c.scale = nil
			times = append(times, c)
		case unknown != "":
			f.Warn(i18n.T("channel %s has a scale of a kind that cannot be applied (%s) and is left out.",
				c.Name, unknown))
			err = i18n.Errorf("%s: channel %s has a scale of a kind that cannot be applied (%s); "+
				"export it with scaled values", f.Name, c.Name, unknown)
		default:
			signals = append(signals, c)
		}
	}
	if len(signals) == 0 {
		return nil, nil, err
	}
	return signals, times, nil
}

// mainChannel returns the channel that sets the rate: the longest force, or else the longest of all.
func mainChannel(channels []channel) channel {
	main := channels[0]
	for _, c := range channels[1:] {
		if c.LooksLikeForce() == main.LooksLikeForce() && c.count > main.count ||
			c.LooksLikeForce() && !main.LooksLikeForce() {
			main = c
		}
	}
	return main
}

// timeOf returns the time channel of a channel's group that is about as long as it, or nil.
func timeOf(c channel, times []channel) *channel {
	for i, time := range times {
		alike := 2*time.count > c.count && 2*c.count > time.count
		if alike && time.groupPath() == c.groupPath() {
			return &times[i]
		}
	}
	return nil
}

// sharesRate reports whether a channel is at the main one's rate. Where the two do not
// both state it, one of the same length is, and so is its namesake in another group.
func sharesRate(c, main channel, timed, mainTimed bool) bool {
	switch {
	case mainTimed && !timed:
		return false
	case c.step() > 0 && main.step() > 0:
		return reader.Agree(c.step(), main.step())
	case c.step() == main.step():
		return timed == mainTimed
	}
	return c.count == main.count
}

// fullName returns a channel's name, with its group's if another channel has the same.
func fullName(c channel, all []channel) string {
	if !slices.ContainsFunc(all, func(o channel) bool { return o.Name == c.Name && o.object != c.object }) {
		return c.Name
	}
	group := object{path: c.groupPath()}
	return group.name() + "/" + c.Name
}

// add puts a group's channels in the last part or, if that has one of them already, in a new one.
func (r *recording) add(group []channel) *part {
	repeats := func(c channel) bool {
		last := r.parts[len(r.parts)-1]
		return slices.ContainsFunc(last.channels, func(o channel) bool { return o.Name == c.Name })
	}
	if len(r.parts) == 0 || slices.ContainsFunc(group, repeats) {
		r.parts = append(r.parts, &part{})
	}

	p := r.parts[len(r.parts)-1]
	for _, c := range group {
		c.place = slices.IndexFunc(r.header.Channels, func(o reader.Channel) bool {
			return o.Name == c.Name && conversion(c.Unit, o.Unit) > 0
		})
		if c.place < 0 {
			c.place = len(r.header.Channels)
			r.header.Channels = append(r.header.Channels, c.Channel)
		} else if factor := conversion(c.Unit, r.header.Channels[c.place].Unit); factor != 1 {
			c.scale = append(c.scale, polynomial{0, factor})
		}
		p.channels = append(p.channels, c)
	}
	return p
}

// conversion returns the factor from one unit to another, or 0 if there is none.
func conversion(from, to string) float64 {
	fromKind, fromScale, _ := table.Unit(from)
	toKind, toScale, _ := table.Unit(to)
	switch {
	case from == to:
		return 1
	case fromKind == toKind && fromKind != table.Other:
		return fromScale / toScale
	}
	return 0
}
