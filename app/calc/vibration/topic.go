// Package vibration is the calculator of turning with a vibration of the tool
// that breaks the chip. It is part of the CutLab program, not a library.
package vibration

import (
	"cutlab/app/calc"
	"cutlab/app/calc/chip"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/docs"
	"cutlab/models/force"
	model "cutlab/models/vibration"
)

// Topic returns the topic of vibration turning.
func Topic() calc.Topic {
	name := i18n.T("Vibration turning")
	return calc.Topic{
		Name:        name,
		Page:        calc.Page{Name: "vibration", Title: name, Files: docs.Files},
		Calculators: []calc.Calculator{turning()},
	}
}

func turning() calc.Calculator {
	return calc.Calculator{
		Key:   "vibration",
		Title: i18n.T("Turning with an asymmetric vibration of the tool"),
		Caveat: i18n.T("After Sheleg, Molochko and Danilchyk. " +
			"The machine is taken as rigid; a real one needs 5 to 50 %% more amplitude. " +
			"Roughness and wear are the published figures for steels 45 and ШХ15."),
		ExportHelp: i18n.T("write the tool's motion over one cycle to this CSV file"),
		Declare:    declare,
	}
}

// turningCase finds the vibration that breaks a cut's chip, and simulates the passes.
type turningCase struct {
	*calc.Case

	// The inputs.
	cut              model.Cut
	depth            float64
	allowedRoughness float64
	margin           float64 // per cent
	triedFrequency   float64
	triedAmplitude   float64

	motion    model.Motion // as it is set, which may not be the least that breaks the chip
	force     func(thickness float64) float64
	forceUnit string // empty if the force is relative to plain turning's
}

// speed returns the cutting speed in m/min.
func (t *turningCase) speed() float64 { return force.Speed(t.cut.Diameter, t.cut.RPM) }

func declare(k *calc.Case) {
	t := &turningCase{Case: k}
	setup := k.Lab.Data.Setup

	compression := chip.CompressionInput(&t.cut.Compression, "K")
	compression.Required = true
	compression.Own = func() float64 {
		return chip.Compression(k.Lab, study.Levels{study.Speed: t.speed(), study.Feed: t.cut.Feed})
	}

	k.Inputs = []*calc.Input{
		{
			Group:    i18n.T("The cut"),
			Key:      "diameter",
			Name:     i18n.T("diameter"),
			Symbol:   "d",
			Unit:     unit.MM(),
			Value:    &t.cut.Diameter,
			Default:  60,
			Usual:    calc.Between(10, 300),
			Required: true,
			Own:      func() float64 { return calc.OrNone(setup.Diameter) },
		},
		{
			Key:      "rpm",
			Name:     i18n.T("spindle speed"),
			Symbol:   "n",
			Unit:     unit.RPM(),
			Value:    &t.cut.RPM,
			Default:  600,
			Usual:    calc.Between(50, 2000),
			Required: true,
			Own:      func() float64 { return calc.OrNone(setup.RPM) },
		},
		{
			Key:      "feed",
			Name:     study.Feed.Name(),
			Symbol:   "S",
			Unit:     study.Feed.Unit(),
			Value:    &t.cut.Feed,
			Default:  0.15,
			Usual:    calc.Between(0.05, 0.5),
			Required: true,
		},
		{
			Key:     "depth",
			Name:    study.Depth.Name(),
			Symbol:  "t",
			Unit:    unit.MM(),
			Value:   &t.depth,
			Default: 1.5,
			Usual:   calc.Between(0.5, 5),
		},
		{
			Group:    i18n.T("The chip"),
			Key:      "chip-length",
			Name:     i18n.T("wanted chip length"),
			Symbol:   "l",
			Unit:     unit.MM(),
			Value:    &t.cut.ChipLength,
			Default:  40,
			Limits:   calc.Between(0.1, calc.Huge),
			Usual:    calc.Between(10, 200),
			Required: true,
		},
		compression,
		{
			Key:     "roughness",
			Name:    i18n.T("roughness allowed, if any"),
			Symbol:  "Ra",
			Unit:    unit.Microns(),
			Value:   &t.allowedRoughness,
			Default: calc.None,
		},
		{
			Group:   i18n.T("The vibration"),
			Key:     "asymmetry",
			Name:    i18n.T("asymmetry"),
			Symbol:  "ξ",
			Value:   &t.cut.Asymmetry,
			Default: 0.25,
			Limits:  calc.Between(0.01, 100),
			Usual:   publishedAsymmetries,
		},
		{
			Key:     "margin",
			Name:    i18n.T("amplitude over the least"),
			Unit:    unit.Percent,
			Value:   &t.margin,
			Default: 0,
			Limits:  calc.Between(0, 500),
			Usual:   calc.Between(0, 100),
		},
		{
			Key:     "try-frequency",
			Name:    i18n.T("try another frequency"),
			Unit:    unit.Hertz(),
			Value:   &t.triedFrequency,
			Default: calc.None,
		},
		{
			Key:     "try-amplitude",
			Name:    i18n.T("try another amplitude"),
			Unit:    unit.MM(),
			Value:   &t.triedAmplitude,
			Default: calc.None,
			Limits:  calc.NotNegative,
		},
	}
	k.Solve = t.solve
}
