package settings

import (
	"encoding/json"
	"slices"

	"cutlab/app/study"
)

// sameCalibration reports whether one calibration is the other, perhaps corrected.
func sameCalibration(a, b study.Calibration) bool {
	return a.Instrument == b.Instrument && a.Date.Equal(b.Date) && study.SameDynamometer(a.Dynamometer, b.Dynamometer)
}

// Keep stores a calibration for other studies. A corrected one replaces itself, and no other.
func (s *Settings) Keep(c study.Calibration) {
	others := slices.DeleteFunc(s.Calibrations, func(old study.Calibration) bool { return sameCalibration(old, c) })
	s.Calibrations = append([]study.Calibration{c.Copy()}, others...)
}

// Stored returns an instrument's calibrations, newest first, with those that other windows have kept.
func (s *Settings) Stored(instrument string) (stored []study.Calibration) {
	all := s.Calibrations
	if merged, err := s.merged(); err == nil {
		all = merged.Calibrations
	}
	for _, c := range all {
		listed := slices.ContainsFunc(stored, func(other study.Calibration) bool { return sameCalibration(other, c) })
		if c.Instrument == instrument && !listed {
			stored = append(stored, c)
		}
	}
	slices.SortStableFunc(stored, func(a, b study.Calibration) int { return b.Date.Compare(a.Date) })
	return stored
}

// Holds reports whether a calibration is stored just as it is.
func (s *Settings) Holds(c study.Calibration) bool {
	want, _ := json.Marshal(c.Copy()) // both have been JSON before
	return slices.ContainsFunc(s.Stored(c.Instrument), func(stored study.Calibration) bool {
		got, _ := json.Marshal(stored)
		return string(got) == string(want)
	})
}

// Newest returns the newest calibration of an instrument that may be of a
// dynamometer, or nil. It is not sure if only one of the two names a dynamometer.
func (s *Settings) Newest(instrument, dynamometer string) (c *study.Calibration, sure bool) {
	for _, stored := range s.Stored(instrument) {
		if stored.Simulated || study.SameDynamometer(stored.Dynamometer, dynamometer) {
			return &stored, true
		}
		if c == nil && study.MayBeSameDynamometer(stored.Dynamometer, dynamometer) {
			c = &stored
		}
	}
	return c, false
}
