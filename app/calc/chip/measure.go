package chip

import (
	"math"
	"slices"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/chip"
)

// A real chip is no thinner than its cut, and seldom over ten times as thick.
const (
	leastLikelyCompression = 1
	mostLikelyCompression  = 10
)

func shearCaveat() string {
	return i18n.T("After Datsenko and Antoniuk (2015). " +
		"The shear angle is by Time's formula, which takes the shear zone for one plane.")
}

func byWeight() calc.Calculator {
	return calc.Calculator{
		Key:     "chip",
		Name:    i18n.T("By weight"),
		Title:   i18n.T("Chip compression by weight"),
		Caveat:  shearCaveat(),
		Declare: declareByWeight,
	}
}

func declareByWeight(k *calc.Case) {
	var mass, length, density, depth, feed, rake, section float64
	k.Inputs = []*calc.Input{
		{
			Group:    i18n.T("A piece of chip"),
			Key:      "mass",
			Name:     i18n.T("mass of the chip"),
			Symbol:   "G",
			Unit:     i18n.T("mg"),
			Value:    &mass,
			Default:  500,
			Usual:    calc.Between(50, 2000),
			Required: true,
		},
		{
			Key:      "length",
			Name:     i18n.T("its length"),
			Symbol:   "l",
			Unit:     unit.MM(),
			Value:    &length,
			Default:  80,
			Usual:    calc.Between(5, 200),
			Required: true,
		},
		{
			Key:      "density",
			Name:     i18n.T("density"),
			Symbol:   "ρ",
			Unit:     i18n.T("g/cm³"),
			Value:    &density,
			Default:  7.85,
			Limits:   calc.Between(0.1, 25),
			Usual:    calc.Between(1, 20),
			Required: true,
		},
		{
			Group:    i18n.T("The cut"),
			Key:      "depth",
			Name:     study.Depth.Name(),
			Symbol:   "t",
			Unit:     unit.MM(),
			Value:    &depth,
			Default:  1,
			Usual:    calc.Between(0.1, 5),
			Required: true,
			Own:      func() float64 { return nextLevel(k.Lab.Data, study.Depth) },
		},
		{
			Key:      "feed",
			Name:     study.Feed.Name(),
			Symbol:   "S",
			Unit:     study.Feed.Unit(),
			Value:    &feed,
			Default:  0.35,
			Usual:    calc.Between(0.05, 1),
			Required: true,
			Own:      func() float64 { return nextLevel(k.Lab.Data, study.Feed) },
		},
		rakeOfNextRun(k.Lab.Data, &rake),
		{
			Key:     "section",
			Name:    i18n.T("true section, if not t·S"),
			Unit:    i18n.T("mm²"),
			Value:   &section,
			Default: calc.None,
		},
	}

	k.Solve = func() error {
		area := depth * feed
		if calc.Known(section) {
			area = section
		}
		compression, err := model.ByWeight(mass, density, area, length)
		if err != nil {
			return err
		}
		return addShear(k, compression, rake, "mass")
	}
}

func byThickness() calc.Calculator {
	continuity := i18n.T("The continuity is reported beside ξ; how the paper applies it is not known.")
	return calc.Calculator{
		Key:     "chip thickness",
		Name:    i18n.T("By thickness"),
		Title:   i18n.T("Chip compression by thickness"),
		Caveat:  shearCaveat() + " " + continuity,
		Declare: declareByThickness,
	}
}

func declareByThickness(k *calc.Case) {
	var chipThickness, notch, cutThickness, rake float64
	k.Inputs = []*calc.Input{
		{
			Group:    i18n.T("A piece of chip"),
			Key:      "chip-thickness",
			Name:     i18n.T("thickness over its ridges"),
			Symbol:   "a_{1}",
			Unit:     unit.MM(),
			Value:    &chipThickness,
			Default:  0.62,
			Usual:    calc.Between(0.05, 2),
			Required: true,
		},
		{
			Key:     "notch",
			Name:    i18n.T("depth of its notches"),
			Symbol:  "h",
			Unit:    unit.MM(),
			Value:   &notch,
			Default: 0,
			Limits:  calc.NotNegative,
			Usual:   calc.Between(0, 0.5),
		},
		{
			Group:    i18n.T("The cut"),
			Key:      "thickness",
			Name:     i18n.T("thickness of cut"),
			Symbol:   "a",
			Unit:     unit.MM(),
			Value:    &cutThickness,
			Default:  0.25,
			Usual:    calc.Between(0.02, 1),
			Required: true,
			Own:      func() float64 { return nextThickness(k.Lab.Data) },
		},
		rakeOfNextRun(k.Lab.Data, &rake),
	}

	k.Solve = func() error {
		compression, continuity, err := model.ByThickness(chipThickness, notch, cutThickness)
		if err != nil {
			return k.Refuse("notch", i18n.Errorf("the notches are deeper than the chip is thick"))
		}
		if err := addShear(k, compression, rake, "chip-thickness"); err != nil {
			return err
		}

		k.Add("continuity", i18n.T("continuity"), "K", continuity, "")
		if continuity <= 0 {
			k.Warn(i18n.T("The notches are at least twice as deep as the cut is thick, " +
				"so the continuity has no meaning."))
		}
		return nil
	}
}

// addShear adds what follows from a measured compression. If no chip can have it, one input is blamed.
func addShear(k *calc.Case, compression, rake float64, blamed study.InputKey) error {
	angle, strain, err := model.Shear(compression, rake)
	if err != nil {
		return k.Refuse(blamed, NoShear(compression, rake))
	}
	k.Add("compression", i18n.T("chip compression"), "ξ", compression, "")
	k.Add("shear_angle", i18n.T("shear angle"), "Φ", angle, unit.Degrees)
	k.Add("shear_strain", i18n.T("shear strain"), "ε", strain, "")

	k.Verdict = i18n.T("The chip is %s times as thick as the cut. The metal shears at %s to the cutting speed.",
		calc.Digits(compression, 3), calc.Amount(angle, unit.Degrees))
	if compression < leastLikelyCompression || compression > mostLikelyCompression {
		k.Warn(i18n.T("A chip compression outside 1 to 10 is rare: check the measurements and their units."))
	}

	k.AddView(i18n.T("Shear zone"), func() []figure.Graph {
		return []figure.Graph{drawShearZone(compression, rake, angle)}
	})
	offerToEnter(k, compression)
	return nil
}

// offerToEnter offers to make a compression the response of the next run, if there is one.
func offerToEnter(k *calc.Case, compression float64) {
	number, run := nextRun(k.Lab.Data)
	if run == nil {
		return
	}
	k.Offer(i18n.T("Enter ξ in run %d", number), func(d *study.Data) error {
		// The run after it has its own settings, which typed ones would hide.
		for _, in := range k.Inputs {
			if calc.Known(in.OwnValue()) {
				delete(d.Models[k.Key].Inputs, in.Key)
			}
		}
		return d.Plan.SetResponse(run.ID, study.Compression, new(i18n.Rounded(compression)))
	})
}

// nextRun returns the first run of the study's experiments that lacks its ξ, or nil.
func nextRun(d *study.Data) (number int, run *study.Run) {
	for series := range d.Plan.Experiments() {
		if !slices.Contains(series.Experiment.Responses, study.Compression) {
			continue
		}
		for i := range series.Runs {
			if _, measured := series.Runs[i].Responses[study.Compression]; !measured {
				return d.Plan.Number(series, i), &series.Runs[i]
			}
		}
	}
	return 0, nil
}

// nextLevel returns a level of the next run, or None.
func nextLevel(d *study.Data, f study.Factor) float64 {
	_, run := nextRun(d)
	if run == nil {
		return calc.None
	}
	level, set := run.Levels[f]
	if !set {
		return calc.None
	}
	return level
}

// nextThickness returns a = S·sin φ of the next run, or None.
func nextThickness(d *study.Data) float64 {
	planAngle := nextLevel(d, study.PlanAngle) * unit.RadiansPerDegree
	return nextLevel(d, study.Feed) * math.Sin(planAngle)
}

func rakeOfNextRun(d *study.Data, value *float64) *calc.Input {
	rake := RakeInput(value)
	rake.Required = true
	rake.Own = func() float64 { return nextLevel(d, study.Rake) }
	return rake
}
