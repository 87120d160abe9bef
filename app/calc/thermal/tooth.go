package thermal

import (
	"errors"

	"cutlab/app/calc"
	"cutlab/app/calc/chip"
	"cutlab/app/calc/material"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	chipmodel "cutlab/models/chip"
	model "cutlab/models/thermal"
)

// This file has what a continuous cut and a mill's tooth have in common.

// The inputs that the study may give values to.
const (
	compressionKey  study.InputKey = "compression"
	cuttingForceKey study.InputKey = "cutting-force"
	thrustForceKey  study.InputKey = "thrust-force"
)

// shapeFactorRatios is the b/l for which M is usable: it is within 13 % of the
// exact solution from 1 to 5, and 29 % high at 10.
var shapeFactorRatios = calc.Between(1, 10)

// steelMelts is the rise over ambient at which steel melts, in K.
const steelMelts = 1450

const rightAngle = 90

func speedInput(value *float64) *calc.Input {
	return &calc.Input{
		Key:         "speed",
		Name:        study.Speed.Name(),
		Symbol:      "V",
		Unit:        study.Speed.Unit(),
		Value:       value,
		Default:     100,
		Limits:      calc.Between(0.01, 1e5),
		Usual:       calc.Between(20, 400),
		EnglishUnit: "m/min",
		Aliases:     []string{"vc"},
	}
}

func wearInput(value *float64) *calc.Input {
	return &calc.Input{
		Key:         "wear",
		Name:        i18n.T("flank wear"),
		Symbol:      "h",
		Unit:        unit.MM(),
		Value:       value,
		Default:     0.3,
		Limits:      calc.Between(0, 100),
		Usual:       calc.Between(0, 1),
		EnglishUnit: "mm",
		Aliases:     []string{"VB"},
	}
}

// toothInputs declares a cut, all but its thickness and width.
func toothInputs(c *model.Cut) []*calc.Input {
	rake := chip.RakeInput(&c.Rake)
	rake.Group = i18n.T("The edge")
	compression := chip.CompressionInput(&c.Compression, "k")
	compression.Group = i18n.T("Chip and forces")

	return []*calc.Input{
		speedInput(&c.Speed),
		rake,
		{
			Key:     "wedge",
			Name:    i18n.T("wedge angle"),
			Symbol:  "β",
			Unit:    unit.Degrees,
			Value:   &c.Wedge,
			Default: 72,
			Limits:  calc.Between(10, 150),
			Usual:   calc.Between(45, 100),
		},
		wearInput(&c.Wear),
		compression,
		{
			Key:     cuttingForceKey,
			Name:    i18n.T("cutting force"),
			Symbol:  "P_{z}",
			Unit:    unit.Newtons(),
			Value:   &c.CuttingForce,
			Default: 1100,
			Usual:   calc.Between(100, 4000),
		},
		{
			Key:     thrustForceKey,
			Name:    i18n.T("thrust force"),
			Symbol:  "P_{n}",
			Unit:    unit.Newtons(),
			Value:   &c.ThrustForce,
			Default: 500,
			Limits:  calc.NotNegative,
			Usual:   calc.Between(0, 2000),
		},
		{
			Key:     "flank-friction",
			Name:    i18n.T("friction on the flank"),
			Symbol:  "F",
			Unit:    unit.Newtons(),
			Value:   &c.FlankFriction,
			Default: 100,
			Limits:  calc.NotNegative,
			Usual:   calc.Between(0, 500),
		},
		{
			Group:     i18n.T("Materials"),
			Key:       material.WorkConductivity,
			Name:      i18n.T("work's conductivity"),
			Symbol:    "λ",
			Unit:      i18n.T("W/(m·K)"),
			Value:     &c.WorkConductivity,
			Default:   40,
			Usual:     calc.Between(5, 400),
			Materials: true,
		},
		{
			Key:     material.WorkDiffusivity,
			Name:    i18n.T("work's diffusivity"),
			Symbol:  "ω",
			Unit:    i18n.T("mm²/s"),
			Value:   &c.WorkDiffusivity,
			Default: 8,
			Usual:   calc.Between(1, 120),
		},
		{
			Key:     material.ToolConductivity,
			Name:    i18n.T("tool's conductivity"),
			Symbol:  "λ_{t}",
			Unit:    i18n.T("W/(m·K)"),
			Value:   &c.ToolConductivity,
			Default: 27,
			Usual:   calc.Between(10, 150),
		},
	}
}

// explain names the input to change for a combination that no cut can have.
func explain(k *calc.Case, c model.Cut, err error) error {
	switch {
	case c.Rake+c.Wedge > rightAngle:
		return k.Refuse("wedge", i18n.Errorf(
			"the rake angle and the wedge angle add up to %s; over 90° they leave no clearance",
			calc.Amount(c.Rake+c.Wedge, unit.Degrees)))
	case errors.Is(err, chipmodel.ErrNoShear):
		return k.Refuse(compressionKey, chip.NoShear(c.Compression, c.Rake))
	case errors.Is(err, model.ErrNoContact):
		return k.Refuse("rake", i18n.Errorf(
			"at this rake angle and chip compression the chip has no contact with the tool"))
	case errors.Is(err, model.ErrFriction):
		return k.Refuse(thrustForceKey, i18n.Errorf(
			"the thrust force is too small for this rake angle: the friction on the rake face would be negative"))
	case errors.Is(err, model.ErrShear):
		return k.Refuse(thrustForceKey, i18n.Errorf(
			"the thrust force is too large for this cutting force: friction would take all the power"))
	case errors.Is(err, model.ErrShape):
		return k.Refuse("wear", i18n.Errorf(
			"the contacts are so much longer than the cut is wide that the shape factors give no answer"))
	}
	return err
}

// addSteady adds the steps from the contact length to the steady temperatures.
func addSteady(k *calc.Case, c model.Cut, s model.Steady) {
	addFlux := func(key, name, symbol string, flux float64) {
		const wattsPerMegawatt = 1e6
		k.Add(key, name, symbol, flux/wattsPerMegawatt, i18n.T("MW/m²"))
	}

	k.Group(i18n.T("Contact"))
	k.Add("contact_length", i18n.T("contact on the rake face"), "l", s.Contact, unit.MM())
	k.Add("shear_angle", i18n.T("shear angle"), "Φ", s.ShearAngle, unit.Degrees)
	k.Add("shear_strain", i18n.T("shear strain"), "ε", s.Strain, "")
	k.Add("M1", i18n.T("shape factor of the rake"), "M_{1}", s.M1, "")
	k.Add("M2", i18n.T("shape factor of the flank"), "M_{2}", s.M2, "")
	k.Add("N", i18n.T("their mutual factor"), "N", s.N, "")

	k.Group(i18n.T("Heat"))
	k.Add("rake_friction", i18n.T("friction on the rake face"), "F_{r}", s.RakeFriction, unit.Newtons())
	k.Add("shear_power", i18n.T("power of shear"), "W", s.ShearPower, unit.Watts())
	k.Add("chip_share", i18n.T("the chip's share of it"), "s", s.ChipShare, "")
	k.Add("shear_rise", i18n.T("heating by shear"), "Θ_{s}", s.ShearRise, unit.Kelvins())
	addFlux("q1T", i18n.T("source on the rake"), "q_{1T}", s.RakeSource)
	addFlux("q2T", i18n.T("source on the flank"), "q_{2T}", s.FlankSource)
	addFlux("q1", i18n.T("flux into the rake"), "q_{1}", s.RakeFlux)
	addFlux("q2", i18n.T("flux into the flank"), "q_{2}", s.FlankFlux)
	k.Add("heat.chip", i18n.T("heat into the chip"), "", s.ToChip, unit.Watts())
	k.Add("heat.tool", i18n.T("heat into the tool"), "", s.ToTool, unit.Watts())
	k.Add("heat.work", i18n.T("heat into the work"), "", s.ToWork, unit.Watts())

	k.Group(i18n.T("Continuous cut, over ambient"))
	k.Add("rake", i18n.T("rake face"), "Θ_{1}", s.Rake, unit.Kelvins())
	k.Add("flank", i18n.T("flank"), "Θ_{2}", s.Flank, unit.Kelvins())
	k.Add("mean", i18n.T("mean over both"), "Θ", s.Mean, unit.Kelvins())

	warnOfLimits(k, c, s)
}

func warnOfLimits(k *calc.Case, c model.Cut, s model.Steady) {
	shapeFactors := i18n.T("the shape factors")
	k.WarnOutside("b/l", c.Width/s.Contact, shapeFactorRatios, shapeFactors)
	if c.Wear > 0 {
		k.WarnOutside("b/h", c.Width/c.Wear, shapeFactorRatios, shapeFactors)
	} else if c.FlankFriction > 0 {
		k.Warn(i18n.T("With no wear the flank does not touch the work, so its friction is left out."))
	}
	if s.Rake > steelMelts {
		k.Warn(i18n.T("The rake face would be hot enough to melt steel. " +
			"The model keeps forces and properties constant, and does not hold here."))
	}
}
