// Package edge is the calculators of cutting with a rounded edge: its radius
// from a microscope, its forces by a slip-line model, and the same forces
// measured in tangential turning. It is part of the CutLab program, not a library.
package edge

import (
	"cutlab/app/calc"
	"cutlab/app/calc/chip"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/docs"
	model "cutlab/models/edge"
)

// The keys of the calculators.
const (
	RadiusKey  study.ModelKey = "edge radius"
	ForcesKey  study.ModelKey = "edge forces"
	TurningKey study.ModelKey = "edge turning"
)

// Topic returns the topic of the rounded edge.
func Topic() calc.Topic {
	name := i18n.T("Rounded edge")
	return calc.Topic{
		Name:        name,
		Page:        calc.Page{Name: "rounded-edge", Title: name, Files: docs.Files},
		Calculators: []calc.Calculator{radius(nil), forces(), turning(nil)},
		CommandHelp: i18n.T("Cutting with a rounded edge"),
		CheckPlan:   checkPlan,
	}
}

// The inputs below are shared by the model of forces and the experiment. Their
// defaults are the source's worked case: steel ШХ15, cut with carbide ВК8.

const (
	frictionKey     study.InputKey = "friction"
	exampleFriction                = 0.72
	largestRadius                  = 100 // mm
)

func radiusInput(cut *model.Cut, d *study.Data) *calc.Input {
	return &calc.Input{
		Group:    i18n.T("The edge"),
		Key:      "radius",
		Name:     i18n.T("edge radius"),
		Symbol:   "ρ",
		Unit:     unit.MM(),
		Value:    &cut.Radius,
		Default:  0.08,
		Limits:   calc.Between(0, largestRadius),
		Usual:    calc.Between(0.002, 0.2),
		Required: true,
		Microns:  true,
		Own:      func() float64 { return storedRadius(d) / unit.MicronsPerMM },
	}
}

// storedRadius returns the radius of the study's tool in µm, or None.
func storedRadius(d *study.Data) float64 { return calc.OrNone(d.Setup.Tool.EdgeRadius) }

func rakeInput(cut *model.Cut) *calc.Input {
	rake := chip.RakeInput(&cut.Rake)
	rake.Default = 0
	rake.Limits = calc.Between(-40, 30) // all that the model takes
	rake.Usual = rake.Limits
	return rake
}

func frictionInput(cut *model.Cut) *calc.Input {
	return &calc.Input{
		Key:     frictionKey,
		Name:    i18n.T("friction factor"),
		Symbol:  "m",
		Value:   &cut.Friction,
		Default: exampleFriction,
		Limits:  calc.Between(0, 1),
		Usual:   calc.Between(0, 1),
	}
}

func widthInput(cut *model.Cut) *calc.Input {
	return &calc.Input{
		Key:     "width",
		Name:    i18n.T("width of cut"),
		Symbol:  "b",
		Unit:    unit.MM(),
		Value:   &cut.Width,
		Default: 2.5,
		Usual:   calc.Between(0.5, 10),
	}
}

func keptInput(value *float64) *calc.Input {
	return &calc.Input{
		Key:     "kept",
		Name:    i18n.T("share of the metal kept ahead"),
		Symbol:  "k_{c}",
		Value:   value,
		Default: 1,
		Limits:  calc.Between(calc.Tiny, 1),
		Usual:   calc.Between(0.1, 1),
	}
}

// microns turns a length in mm into µm.
func microns(millimetres float64) float64 { return unit.MicronsPerMM * millimetres }
