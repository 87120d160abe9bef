package table

import (
	"math"
	"testing"
)

// The factors are those of NIST Special Publication 811.
func TestUnits(t *testing.T) {
	for _, c := range []struct {
		name  string
		kind  Kind
		scale float64
	}{
		{"N", Force, 1},
		{"[кН]", Force, 1000},
		{"daN", Force, 10},
		{"kgf", Force, 9.80665},
		{"кгс", Force, 9.80665},
		{"lbf", Force, 4.448222},
		{"N·m", Torque, 1},
		{"N cm", Torque, 0.01},
		{"N*mm", Torque, 0.001},
		{"kN.m", Torque, 1000},
		{"kgf·m", Torque, 9.80665},
		{"кгс·см", Torque, 0.0980665},
		{"µm", Length, 0.001},
		{"in", Length, 25.4},
		{"in/rev", Feed, 25.4},
		{"m/s", Speed, 60},
		{"ft/min", Speed, 0.3048},
		{"rad", Angle, 57.29578},
		{"ms", Time, 0.001},
		{"мкс", Time, 1e-6},
		{"min", Time, 60},
		{"mV/V", Other, 1},
	} {
		kind, scale, known := Unit(c.name)
		if !known || kind != c.kind || math.Abs(scale/c.scale-1) > 1e-7 {
			t.Errorf("%s is of kind %d and scale %g, want %d and %g", c.name, kind, scale, c.kind, c.scale)
		}
	}
}

func TestSplitUnit(t *testing.T) {
	for title, want := range map[string]string{
		"Pz (kN)":         "Pz|kN",
		"Pz, [kN]":        "Pz|kN",
		"S, мм/об":        "S|мм/об",
		"Kraft / N":       "Kraft|N",
		"γ°":              "γ|°",
		"Fz_kN":           "Fz|kN",
		"time s":          "time|s",
		"Feed S":          "Feed S|",
		"Cutting force x": "Cutting force x|",
	} {
		name, unit := SplitUnit(title)
		if name+"|"+unit != want {
			t.Errorf("%q is %q in %q, want %s", title, name, unit, want)
		}
	}
}
