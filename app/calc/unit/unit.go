// Package unit names the calculators' units in the language in use. It is part
// of the CutLab program, not a library.
package unit

import (
	"math"

	"cutlab/app/i18n"
)

// The factors between units.
const (
	MicronsPerMM     = 1000
	RadiansPerDegree = math.Pi / 180
)

// The units that are written alike in every language.
const (
	Degrees = "°"
	Percent = "%"
)

// MM returns "mm".
func MM() string { return i18n.T("mm") }

// Microns returns "µm".
func Microns() string { return i18n.T("µm") }

// Newtons returns "N".
func Newtons() string { return i18n.T("N") }

// MPa returns "MPa".
func MPa() string { return i18n.T("MPa") }

// Seconds returns "s".
func Seconds() string { return i18n.T("s") }

// Hertz returns "Hz".
func Hertz() string { return i18n.T("Hz") }

// RPM returns "rev/min".
func RPM() string { return i18n.T("rev/min") }

// Watts returns "W".
func Watts() string { return i18n.T("W") }

// Kelvins returns "K".
func Kelvins() string { return i18n.T("K") }

// Celsius returns "°C".
func Celsius() string { return i18n.T("°C") }

// Pixels returns "px".
func Pixels() string { return i18n.T("px") }
