// Package vibration sets up turning with an asymmetric triangular vibration of
// the tool along the feed, which breaks the chip, after Sheleg, Molochko and Danilchyk.
package vibration

import (
	"errors"
	"math"

	"cutlab/models/internal/numeric"
)

// Cut is a turning cut and the chip that is wanted of it.
type Cut struct {
	Diameter    float64 // d, mm
	RPM         float64 // n
	Feed        float64 // S, mm/rev
	ChipLength  float64 // l, mm
	Compression float64 // K, of the chip
	Asymmetry   float64 // ξ = a/b, the advance over the retreat
}

// Setting is the vibration that breaks the chip with the least amplitude.
type Setting struct {
	Motion
	Cycles           float64 // z, whole cycles in a revolution
	Frequency        float64 // Hz
	Advance, Retreat float64 // a and b, revolutions
	ChipLength       float64 // obtained, mm
	MaxThickness     float64 // the greatest distance between two passes, mm
}

// Setting returns
//
//	z = round(π·d/(l·K)),  f/n = z + 1/(ξ + 1),  b = 1/((ξ + 1)·z + 1),  a = ξ·b,
//
// the amplitude S/2, the chip (a + b)·π·d/K, and the greatest distance S·(1 + min(ξ, 1/ξ)).
func (c Cut) Setting() (Setting, error) {
	err := errors.Join(
		numeric.Positive("diameter", c.Diameter),
		numeric.Positive("spindle speed", c.RPM),
		numeric.Positive("feed", c.Feed),
		numeric.Positive("chip length", c.ChipLength),
		numeric.Positive("compression", c.Compression),
		numeric.Positive("asymmetry", c.Asymmetry),
	)
	if err != nil {
		return Setting{}, err
	}

	xi := c.Asymmetry
	chipPerRevolution := math.Pi * c.Diameter / c.Compression
	cycles := math.Round(chipPerRevolution / c.ChipLength)
	ratio := cycles + 1/(xi+1)
	retreat := 1 / ((xi+1)*cycles + 1)

	return Setting{
		Motion:       Motion{Feed: c.Feed, Ratio: ratio, Amplitude: c.Feed / 2, Asymmetry: xi},
		Cycles:       cycles,
		Frequency:    ratio * c.RPM / 60,
		Advance:      xi * retreat,
		Retreat:      retreat,
		ChipLength:   chipPerRevolution / ratio,
		MaxThickness: c.Feed * (1 + min(xi, 1/xi)),
	}, nil
}

// RoughnessByCut returns the published Ra in µm at ξ = 1/4, for a feed in mm/rev,
// a depth in mm and a speed in m/min. It was fitted on steels 45 and ШХ15 at
// S 0.075–0.3, t 1–3 and v 40–180.
func RoughnessByCut(feed, depth, speed float64) float64 {
	return 1.04835 + 6.22759*feed + 0.4899*depth + 0.00392*speed
}

// RoughnessByAsymmetry returns the published Ra in µm at S 0.15, t 1.5 and v 70,
// for ξ from 1/4 to 4. It is a separate fit from RoughnessByCut, and differs from it.
func RoughnessByAsymmetry(asymmetry float64) float64 {
	return 2.9194 + asymmetry*(1.2882-0.2528*asymmetry)
}
