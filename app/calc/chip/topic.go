// Package chip is the calculators of chip compression: measuring it, and
// modelling it over the settings and the coolant. The other topics take their
// compression from here. It is part of the CutLab program, not a library.
package chip

import (
	"math"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/docs"
)

// Topic returns the topic of chip compression.
func Topic() calc.Topic {
	name := i18n.T("Chip compression")
	return calc.Topic{
		Name:        name,
		Page:        calc.Page{Name: "chip", Title: name, Files: docs.Files},
		Calculators: []calc.Calculator{byWeight(), byThickness(), compressionModel(), coolant()},
	}
}

// Compression returns the study's own ξ, or None. It is that of the chip model
// at some levels, of which those left out are the model's own inputs, or else
// the one that was measured.
func Compression(lab *calc.Lab, levels study.Levels) float64 {
	if ownSurfaceOf(lab) != nil {
		modelled := lab.Case(compressionModel())
		if modelled.Err == nil && modelled.Predict != nil {
			return modelled.Predict(levels)
		}
	}
	if weighed := lab.Result(byWeight(), "compression"); calc.Known(weighed) {
		return weighed
	}
	return lab.Result(byThickness(), "compression")
}

// RakeInput declares the rake angle.
func RakeInput(value *float64) *calc.Input {
	return &calc.Input{
		Key:     "rake",
		Name:    study.Rake.Name(),
		Symbol:  "γ",
		Unit:    unit.Degrees,
		Value:   value,
		Default: 10,
		Limits:  calc.Between(-60, 60),
		Usual:   calc.Between(-20, 30),
	}
}

// possibleCompression is far wider than any real chip's.
var possibleCompression = calc.Between(0.1, 100)

// CompressionInput declares the chip compression, which each source gives a symbol of its own.
func CompressionInput(value *float64, symbol string) *calc.Input {
	return &calc.Input{
		Key:     "compression",
		Name:    i18n.T("chip compression"),
		Symbol:  symbol,
		Value:   value,
		Default: 2.2,
		Limits:  possibleCompression,
		Usual:   calc.Between(1.2, 5),
	}
}

// compressionColumn declares the column of measured ξ.
func compressionColumn() *calc.Input {
	column := CompressionInput(nil, "ξ")
	column.Required = true
	column.Aliases = []string{"xi"}
	return column
}

// NoShear explains that a compression is too small for a rake angle in degrees.
func NoShear(compression, rake float64) error {
	least := math.Sin(rake * unit.RadiansPerDegree)
	return i18n.Errorf("the chip compression is %s, and at a rake angle of %s it must be above sin γ = %s",
		calc.Digits(compression, 3), calc.Amount(rake, unit.Degrees), calc.Digits(least, 3))
}
