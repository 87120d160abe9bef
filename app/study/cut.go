package study

import (
	"math"
	"slices"
	"strings"
	"time"

	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// Cut is one pass of the tool. One with no values holds a place in its run.
type Cut struct {
	ID     int    `json:"id"`
	Origin Origin `json:"origin"`
	// Values are forces when Instrument is empty. Otherwise they are that
	// instrument's steady readings less their zeros, and Tally.Forces converts them.
	Values     Values    `json:"values"`
	Instrument string    `json:"instrument,omitempty"`
	Unit       string    `json:"unit,omitempty"` // of the readings
	Window     *Window   `json:"window,omitempty"`
	Flags      []Flag    `json:"flags,omitempty"`
	Excluded   bool      `json:"excluded,omitempty"`
	Reason     string    `json:"reason,omitempty"` // why it is excluded
	Made       time.Time `json:"made,omitzero"`
	// Calibration is the number of the instrument's calibration that the cut was made with.
	Calibration int `json:"calibration,omitempty"`
}

func (c Cut) blank() bool { return len(c.Values) == 0 }

// Window is where in a recording a cut lies.
type Window struct {
	Recording int64 `json:"recording"`
	signal.Cut
}

// Extent returns the frames that the cut and its zeros cover.
func (w Window) Extent() signal.Span {
	span := w.Whole
	for _, part := range []signal.Span{w.Steady, w.Before, w.After} {
		if part.Len() > 0 {
			span = signal.Span{From: min(span.From, part.From), To: max(span.To, part.To)}
		}
	}
	return span
}

// Origin is where a cut's numbers came from.
type Origin string

// The origins.
const (
	Measured  Origin = "measured"
	Simulated Origin = "simulated"
	Imported  Origin = "imported"
	Typed     Origin = "typed"
)

// String returns the origin in words.
func (o Origin) String() string {
	switch o {
	case Measured:
		return i18n.T("measured")
	case Simulated:
		return i18n.T("simulated")
	case Imported:
		return i18n.T("imported")
	}
	return i18n.T("typed")
}

// Flag is a reason to doubt a cut. Each signal.Doubt is a flag of the same name.
type Flag string

// The flags.
const (
	NoZero        = Flag(signal.NoZero)
	OneZero       = Flag(signal.OneZero)
	ZeroMoved     = Flag(signal.ZeroMoved)
	Unsteady      = Flag(signal.Unsteady)
	SeveralLevels = Flag(signal.Levels)
	Broken        = Flag(signal.Gap)
	Overloaded    = Flag(signal.Clipped)

	Short      Flag = "short"
	Miscounted Flag = "miscounted"
	Far        Flag = "far"
	Reversed   Flag = "reversed"
)

// String says what the flag means.
func (f Flag) String() string {
	switch f {
	case NoZero:
		return i18n.T("zero unknown")
	case OneZero:
		return i18n.T("its start or its end was not seen")
	case ZeroMoved:
		return i18n.T("the zero moved")
	case Unsteady:
		return i18n.T("unsteady")
	case SeveralLevels:
		return i18n.T("several levels")
	case Broken:
		return i18n.T("broken by a gap")
	case Short:
		return i18n.T("too short")
	case Miscounted:
		return i18n.T("its pass had another number of levels than the series has runs")
	case Overloaded:
		return i18n.T("overloaded")
	case Far:
		return i18n.T("far from the law so far (check the feed and the depth)")
	case Reversed:
		return i18n.T("the tangential force is negative (invert its input)")
	}
	return string(f)
}

// Flagged reports whether the cut has any of the flags given.
func (c Cut) Flagged(flags ...Flag) bool {
	return slices.ContainsFunc(c.Flags, func(f Flag) bool { return slices.Contains(flags, f) })
}

// Doubts lists the cut's flags in words.
func (c Cut) Doubts() string {
	parts := make([]string, len(c.Flags))
	for i, f := range c.Flags {
		parts[i] = f.String()
	}
	return strings.Join(parts, ", ")
}

const (
	// shortestSteady, in s, is a few revolutions of the work; fewer leave its run-out in the mean.
	shortestSteady = 0.5
	// steadyTrend is the most that a steady force changes from its first third to its last, as a share of its mean.
	steadyTrend = 0.10
)

// CutOf makes a cut from an event of a recording. Its flags are the detector's
// doubts and whatever else the signal shows to be wrong with it.
func (d *Data) CutOf(recordingID int64, info RecordingInfo, event signal.Event) Cut {
	end := time.Duration(float64(event.Whole.To) / info.Rate * float64(time.Second))
	cut := Cut{
		Origin:      info.Origin,
		Instrument:  info.Instrument,
		Calibration: info.Calibration,
		Values:      Values{},
		Window:      &Window{Recording: recordingID, Cut: event.Cut},
		Made:        info.Started.Add(end),
	}
	for i, channel := range info.Channels {
		if channel.Component != "" && event.Readings[i].N > 0 {
			cut.Values[channel.Component] = event.Readings[i].Mean
			cut.Unit = channel.Unit
		}
	}

	cut.Flags = d.flagsOf(info, event.Measured)
	for _, doubt := range event.Doubts {
		cut.Flags = append(cut.Flags, Flag(doubt))
	}
	slices.Sort(cut.Flags)
	cut.Flags = slices.Compact(cut.Flags)
	return cut
}

// flagsOf returns the flags that follow from a window and its readings of forces.
func (d *Data) flagsOf(info RecordingInfo, m signal.Measured) (flags []Flag) {
	peaks := Values{}
	var strongest signal.Reading
	for i, channel := range info.Channels {
		reading := m.Readings[i]
		if channel.Component == "" || reading.N == 0 {
			continue
		}
		peaks[channel.Component] = peak(reading)
		if channel.Clipped(reading.Lowest, reading.Highest) {
			flags = append(flags, Overloaded)
		}
		if !reading.Complete {
			flags = append(flags, Broken)
		}
		if math.Abs(reading.Mean) > math.Abs(strongest.Mean) {
			strongest = reading
		}
	}

	peakForces := d.RecordingConverter(info, peaks.Components()).Apply(peaks)
	if len(d.Setup.Exceeded(peakForces)) > 0 {
		flags = append(flags, Overloaded)
	}
	if float64(m.Steady.Len())/info.Rate < shortestSteady {
		flags = append(flags, Short)
	}
	if math.Abs(strongest.Trend) > steadyTrend*math.Abs(strongest.Mean) {
		flags = append(flags, Unsteady)
	}
	if m.Before.Len() == 0 && m.After.Len() == 0 {
		flags = append(flags, NoZero)
	}
	return flags
}

// peak returns the reading farthest from the zero, on the side of the mean.
func peak(reading signal.Reading) float64 {
	if reading.Mean < 0 {
		return reading.Lowest - reading.Zero
	}
	return reading.Highest - reading.Zero
}

// Exceeded returns the components whose force is past the dynamometer's limit.
func (s Setup) Exceeded(forces Values) (exceeded []Component) {
	for _, c := range forces.Components() {
		if s.Limits[c] > 0 && math.Abs(forces[c]) > s.Limits[c] {
			exceeded = append(exceeded, c)
		}
	}
	return exceeded
}
