package study

import (
	"context"
	"math"
	"slices"
	"time"

	"cutlab/app/i18n"
	"cutlab/models/signal"
)

// What makes a cut doubtful.
const (
	shortestSteady = 0.5  // s
	steadyTrend    = 0.10 // change from the first third to the last, as a share of the mean
)

// NewCut makes a cut from its window in a recording and its readings there,
// and flags what the signal itself shows to be wrong with it.
func (d *Data) NewCut(r *Recording, m signal.Measured) Cut {
	cut := Cut{Origin: r.Origin, Instrument: r.Instrument, Values: Values{}, Window: &Window{Recording: r.ID, Cut: m.Cut},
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

// Measure reads a window of the recording.
func (r *Recording) Measure(ctx context.Context, window signal.Cut) (signal.Measured, error) {
	span := window.Whole
	for _, part := range []signal.Span{window.Steady, window.Before, window.After} {
		if part.Len() > 0 {
			span = signal.Span{From: min(span.From, part.From), To: max(span.To, part.To)}
		}
	}
	bins := signal.NewBins(r.Rate, len(r.Channels))
	err := r.Scan(ctx, span, func(first int64, readings []float64) error {
		bins.Add(first, readings)
		return nil
	})
	if err == nil && bins.Stats(0, window.Steady).N == 0 {
		err = i18n.Errorf("that window holds no samples")
	}
	return signal.Measured{Cut: window, Readings: bins.Measure(window)}, err
}

// MoveWindow gives a recorded cut another steady part, and measures it again.
func (s *Study) MoveWindow(ctx context.Context, cutID int, steady signal.Span) error {
	_, _, old := s.Data().Plan.Cut(cutID)
	if old == nil || old.Window == nil || s.Recording(old.Window.Recording) == nil {
		return errGone()
	}
	r, window := s.Recording(old.Window.Recording), old.Window.Cut
	window.Steady = steady
	window.Whole = signal.Span{From: min(window.Whole.From, steady.From), To: max(window.Whole.To, steady.To)}
	measured, err := r.Measure(ctx, window)
	if err != nil {
		return err
	}
	return s.Edit(func(d *Data) error {
		_, _, cut := d.Plan.Cut(cutID)
		if cut == nil {
			return errGone()
		}
		again := d.NewCut(r, measured)
		cut.Values, cut.Window, cut.Flags = again.Values, again.Window, again.Flags
		return nil
	})
}

// AddWindow enters a stretch that a person chose as a cut of a run. Its zero
// comes from the idle signal around it, if the detector finds a cut there.
func (s *Study) AddWindow(ctx context.Context, r *Recording, steady signal.Span, runID int) error {
	reach := int64(60 * r.Rate)
	bins := signal.NewBins(r.Rate, len(r.Channels))
	if err := r.Scan(ctx, signal.Span{From: steady.From - reach, To: steady.To + reach}, func(first int64, readings []float64) error {
		bins.Add(first, readings)
		return nil
	}); err != nil {
		return err
	}
	window := signal.Cut{Whole: steady, Steady: steady}
	for _, found := range bins.Cuts(r.Unassigned()...) {
		if found.Whole.From < steady.To && steady.From < found.Whole.To {
			window.Before, window.After = found.Before, found.After
		}
	}
	measured, err := r.Measure(ctx, window)
	if err != nil {
		return err
	}
	return s.Edit(func(d *Data) error {
		cut := d.NewCut(r, measured)
		if len(cut.Values) == 0 {
			return i18n.Errorf("no channel of this recording is assigned to a force")
		}
		_, err := d.Plan.AddCut(runID, cut)
		return err
	})
}

// Unassigned returns the channels that are not forces.
func (i RecordingInfo) Unassigned() (channels []int) {
	for c, channel := range i.Channels {
		if channel.Component == "" {
			channels = append(channels, c)
		}
	}
	return channels
}
