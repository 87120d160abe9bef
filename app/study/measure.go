package study

import (
	"math"
	"slices"
	"time"

	"cutlab/models/signal"
)

// What makes a cut doubtful.
const (
	shortestSteady = 0.5  // s
	steadyTrend    = 0.10 // change from the first third to the last, as a share of the mean
)

// NewCut makes a cut from its window in a recording and its readings there,
// and flags what the signal itself shows to be wrong with it.
func (d *Data) NewCut(recordingID int64, r RecordingInfo, m signal.Measured) Cut {
	cut := Cut{Origin: r.Origin, Instrument: r.Instrument, Values: Values{}, Window: &Window{Recording: recordingID, Cut: m.Cut},
		Made: r.Started.Add(time.Duration(float64(m.Whole.To) / r.Rate * float64(time.Second)))}
	peaks := Values{}
	var clipped, broken bool
	var strongest signal.Reading
	for i, channel := range r.Channels {
		reading := m.Readings[i]
		if channel.Component == "" || reading.N == 0 {
			continue
		}
		cut.Values[channel.Component], cut.Unit = reading.Mean, channel.Unit
		if peaks[channel.Component] = reading.Highest - reading.Zero; reading.Mean < 0 {
			peaks[channel.Component] = reading.Lowest - reading.Zero
		}
		clipped, broken = clipped || channel.Clipped(reading.Lowest, reading.Highest), broken || !reading.Complete
		if math.Abs(reading.Mean) > math.Abs(strongest.Mean) {
			strongest = reading
		}
	}
	for flag, raised := range map[Flag]bool{
		Short:      float64(m.Steady.Len())/r.Rate < shortestSteady,
		Unsteady:   math.Abs(strongest.Trend) > steadyTrend*math.Abs(strongest.Mean),
		Overloaded: clipped || len(d.Setup.Exceeded(d.Converter(r.Instrument, peaks.Components()).Apply(peaks))) > 0,
		Broken:     broken,
		NoZero:     m.Before.Len() == 0 && m.After.Len() == 0,
	} {
		if raised {
			cut.Flags = append(cut.Flags, flag)
		}
	}
	slices.Sort(cut.Flags)
	return cut
}

// Exceeded returns the components whose force is past the dynamometer's limit.
func (s Setup) Exceeded(forces Values) []Component {
	return slices.DeleteFunc(forces.Components(), func(c Component) bool {
		return s.Limits[c] <= 0 || math.Abs(forces[c]) <= s.Limits[c]
	})
}
