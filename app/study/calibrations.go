package study

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"cutlab/app/i18n"
)

// An instrument's kept calibrations are numbered from 0, in the order they were
// kept. A recording and its cuts name the number that was in force. With none in
// force they name the next number, and so get their forces from the next one kept.

// Calibration returns the calibration that an instrument's next cuts get: the
// last one kept for the set-up's dynamometer. It is nil if there is none.
func (d *Data) Calibration(instrument string) (last *Calibration) {
	for _, c := range d.Kept(instrument) {
		if MayBeSameDynamometer(c.Dynamometer, d.Setup.Dynamometer) {
			last = c
		}
	}
	return last
}

// Kept returns an instrument's kept calibrations, in the order of their numbers.
func (d *Data) Kept(instrument string) (kept []*Calibration) {
	for i, c := range d.Calibrations {
		if c.Instrument == instrument && !c.Draft {
			kept = append(kept, &d.Calibrations[i])
		}
	}
	return kept
}

// DraftCalibration returns the calibration of an instrument that is being made, or nil.
func (d *Data) DraftCalibration(instrument string) *Calibration {
	for i, c := range d.Calibrations {
		if c.Instrument == instrument && c.Draft {
			return &d.Calibrations[i]
		}
	}
	return nil
}

// NumberedCalibration returns the calibration that gives the forces of what was
// made under a number: that one, or the one applied in its place. It may be nil.
func (d *Data) NumberedCalibration(instrument string, number int) (found *Calibration) {
	for _, c := range d.Kept(instrument) {
		if c.Number == number {
			found = c
			number = c.ReplacedBy
		}
		if found != nil && found.ReplacedBy == 0 {
			break
		}
	}
	return found
}

// CalibrationOf returns the calibration that gives a cut's forces, or nil.
func (d *Data) CalibrationOf(cut Cut) *Calibration {
	return d.NumberedCalibration(cut.Instrument, cut.Calibration)
}

// StartingNow returns the description of a recording with the calibration that is in force.
func (d *Data) StartingNow(info RecordingInfo) RecordingInfo {
	info.Calibration = len(d.Kept(info.Instrument))
	if c := d.Calibration(info.Instrument); c != nil {
		info.Calibration = c.Number
	}
	return info
}

// RecordingConverter returns the conversion for a recording's readings.
func (d *Data) RecordingConverter(info RecordingInfo, channels []Component) Converter {
	if info.Instrument == "" {
		return d.Converter("", channels)
	}
	return d.NumberedCalibration(info.Instrument, info.Calibration).Converter(channels)
}

// SetCalibration adds a whole calibration, or corrects the one that is in force for its instrument.
func (d *Data) SetCalibration(c Calibration) {
	c = c.Copy()
	if old := d.Calibration(c.Instrument); old != nil {
		c.Number = old.Number
		*old = c
		return
	}
	c.Number = len(d.Kept(c.Instrument))
	d.Calibrations = append(d.Calibrations, c)
}

// Copy returns the calibration's own content, without its place in a study.
func (c Calibration) Copy() Calibration {
	c.Number = 0
	c.ReplacedBy = 0
	c.Draft = false
	c.Certified = maps.Clone(c.Certified)
	c.Points = maps.Clone(c.Points)
	return c
}

// BeginCalibration makes a copy of a calibration its instrument's draft, in
// place of any other. A draft changes no force until it is kept.
func (d *Data) BeginCalibration(from Calibration) *Calibration {
	draft := from.Copy()
	draft.Draft = true
	d.DiscardCalibration(draft.Instrument)
	d.Calibrations = append(d.Calibrations, draft)
	return &d.Calibrations[len(d.Calibrations)-1]
}

// DiscardCalibration removes an instrument's draft.
func (d *Data) DiscardCalibration(instrument string) {
	isDraft := func(c Calibration) bool { return c.Instrument == instrument && c.Draft }
	d.Calibrations = slices.DeleteFunc(d.Calibrations, isDraft)
}

// KeepCalibration puts an instrument's draft in force for later cuts, as that of
// the set-up's dynamometer. Cuts made with no calibration get their forces from it.
func (d *Data) KeepCalibration(instrument string) error {
	draft := d.DraftCalibration(instrument)
	if draft == nil || len(draft.Converter(Components)) == 0 {
		return i18n.Errorf("the new calibration gives no force yet; load an axis or enter its certificate")
	}
	kept := draft.Copy()
	kept.Number = len(d.Kept(instrument))
	if !kept.Simulated { // a simulated rig has only the one dynamometer
		kept.Dynamometer = strings.TrimSpace(d.Setup.Dynamometer)
	}
	d.DiscardCalibration(instrument)
	d.Calibrations = append(d.Calibrations, kept)
	return nil
}

// ApplyToEarlier gives a kept calibration the cuts of all earlier ones of its
// instrument and dynamometer.
func (d *Data) ApplyToEarlier(instrument string, number int) {
	later := d.NumberedCalibration(instrument, number)
	if later == nil {
		return
	}
	for _, c := range d.Kept(instrument) {
		if c.Number < later.Number && MayBeSameDynamometer(c.Dynamometer, later.Dynamometer) {
			c.ReplacedBy = later.Number
		}
	}
}

// CutsOf returns the number of the plan's cuts whose forces a calibration gives.
func (d *Data) CutsOf(c *Calibration) (n int) {
	for _, run := range d.Plan.Runs() {
		for _, cut := range run.Cuts {
			if own := d.CalibrationOf(cut); own != nil && !c.Draft && own.Is(c) {
				n++
			}
		}
	}
	return n
}

// Is reports whether two calibrations have the same place in a study.
func (c *Calibration) Is(other *Calibration) bool {
	return c.Instrument == other.Instrument && c.Draft == other.Draft && c.Number == other.Number
}

// SameDynamometer reports whether two names are the same but for case, spaces and punctuation.
func SameDynamometer(a, b string) bool { return dynamometerKey(a) == dynamometerKey(b) }

// MayBeSameDynamometer is SameDynamometer where an empty name stands for any.
func MayBeSameDynamometer(a, b string) bool {
	return SameDynamometer(a, "") || SameDynamometer(b, "") || SameDynamometer(a, b)
}

func dynamometerKey(name string) string {
	name = strings.ReplaceAll(strings.ToLower(name), "удм", "udm") // the program offers it in both languages
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(name, separates), "")
}

// ForceChange is what a change of calibrations does to one component of the plan's cuts.
type ForceChange struct {
	Component    Component
	Changed      int     // cuts that get another force
	Least, Most  float64 // of their changes, as shares of the old force
	Gained, Lost int     // cuts that get their first force, and that are left with none
}

// ForceChanges returns what a change of calibrations would do, for each
// component that it touches. The study stays as it is.
func (d *Data) ForceChanges(change func(*Data)) (changes []ForceChange) {
	trial := *d
	trial.Calibrations = slices.Clone(d.Calibrations)
	change(&trial)
	before := d.Forces()
	after := trial.Forces()

	for _, c := range Components {
		sum := ForceChange{Component: c, Least: math.Inf(1), Most: math.Inf(-1)}
		for id := range before {
			sum.add(before[id].Get(c), after[id].Get(c))
		}
		if sum.Changed+sum.Gained+sum.Lost > 0 {
			changes = append(changes, sum)
		}
	}
	return changes
}

func (f *ForceChange) add(before, after *float64) {
	const rounding = 1e-9 // of the matrix's inversion
	switch {
	case before == nil && after == nil:
	case before == nil:
		f.Gained++
	case after == nil:
		f.Lost++
	case math.Abs(*after-*before) > rounding*math.Abs(*before):
		share := *after / *before - 1
		f.Changed++
		f.Least = min(f.Least, share)
		f.Most = max(f.Most, share)
	}
}
