package thermal

import (
	"slices"

	"cutlab/app/calc"
	"cutlab/app/calc/material"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/thermal"
)

func milling() calc.Calculator {
	return calc.Calculator{
		Key:     "thermal milling",
		Name:    i18n.T("Face milling"),
		Title:   i18n.T("Temperature in face milling"),
		Caveat:  caveat(),
		Declare: declareMilling,
	}
}

// millingCase finds the temperature of a face mill's tooth, and what to change to lower it.
type millingCase struct {
	*calc.Case
	laws map[study.Component]func(study.Levels) float64 // nil where the study has none

	// The inputs.
	mill    model.Milling
	ambient float64
	limit   float64

	milled model.Milled
}

// setting is one of the inputs that are swept, and that a measurement may give.
// It is also the index of that input's column.
type setting int

const (
	speed setting = iota
	feed
	widthOfCut
	wear
)

var settings = []setting{speed, feed, widthOfCut, wear}

// of returns where a mill keeps the setting.
func (s setting) of(m *model.Milling) *float64 {
	switch s {
	case speed:
		return &m.Tooth.Speed
	case feed:
		return &m.Feed
	case widthOfCut:
		return &m.WidthOfCut
	}
	return &m.Tooth.Wear
}

const temperatureKey study.InputKey = "temperature"

// possibleTemperatures reaches from liquid nitrogen to past the melting of any tool, in °C.
var possibleTemperatures = calc.Between(-200, 3000)

func declareMilling(k *calc.Case) {
	c := &millingCase{
		Case: k,
		laws: map[study.Component]func(study.Levels) float64{
			study.Pz: k.Lab.Predictor(study.Pz),
			study.Py: k.Lab.Predictor(study.Py),
			study.Px: k.Lab.Predictor(study.Px),
		},
	}

	k.Inputs = slices.Concat(cutterInputs(&c.mill), toothInputs(&c.mill.Tooth), c.heatInputs())
	k.Input(compressionKey).Own = func() float64 { return c.ownCompression(c.mill) }
	k.Input(cuttingForceKey).Own = func() float64 { return c.ownCuttingForce(c.mill) }
	k.Input(thrustForceKey).Own = func() float64 { return c.ownThrustForce(c.mill) }

	k.Columns = []*calc.Input{
		speed:      speedInput(nil),
		feed:       feedInput(nil),
		widthOfCut: widthOfCutInput(nil),
		wear:       wearInput(nil),
		{
			Key:         temperatureKey,
			Name:        i18n.T("measured temperature"),
			Symbol:      "Θ",
			Unit:        unit.Celsius(),
			Limits:      possibleTemperatures,
			Required:    true,
			EnglishUnit: "°C",
			Aliases:     []string{"theta", "temp"},
		},
	}
	k.RowsHint = i18n.T("Enter the temperatures that you measured. " +
		"An empty cell has the value of the input on the left.")
	k.Solve = c.solve
}

func cutterInputs(m *model.Milling) []*calc.Input {
	return []*calc.Input{
		{
			Group:   i18n.T("The cutter and the cut"),
			Key:     "diameter",
			Name:    i18n.T("cutter's diameter"),
			Symbol:  "D",
			Unit:    unit.MM(),
			Value:   &m.Diameter,
			Default: 125,
			Usual:   calc.Between(20, 400),
		},
		{
			Key:     "plan-angle",
			Name:    study.PlanAngle.Name(),
			Symbol:  "φ",
			Unit:    unit.Degrees,
			Value:   &m.PlanAngle,
			Default: 60,
			Limits:  calc.Between(1, 90),
			Usual:   calc.Between(15, 90),
		},
		widthOfCutInput(&m.WidthOfCut),
		{
			Key:     "depth",
			Name:    study.Depth.Name(),
			Symbol:  "t",
			Unit:    unit.MM(),
			Value:   &m.Depth,
			Default: 2.5,
			Usual:   calc.Between(0.2, 8),
		},
		feedInput(&m.Feed),
	}
}

func widthOfCutInput(value *float64) *calc.Input {
	return &calc.Input{
		Key:         "cut-width",
		Name:        i18n.T("width of cut"),
		Symbol:      "B",
		Unit:        unit.MM(),
		Value:       value,
		Default:     85,
		Usual:       calc.Between(5, 250),
		EnglishUnit: "mm",
		Aliases:     []string{"ae", "width"},
	}
}

func feedInput(value *float64) *calc.Input {
	return &calc.Input{
		Key:     "feed",
		Name:    i18n.T("feed per tooth"),
		Symbol:  "s_{z}",
		Unit:    unit.MM(),
		Value:   value,
		Default: 0.25,
		Usual:   calc.Between(0.03, 0.6),
		Aliases: []string{"fz"},
	}
}

// heatInputs declares what only an interrupted cut needs, and the temperatures to judge it by.
func (c *millingCase) heatInputs() []*calc.Input {
	return []*calc.Input{
		{
			Key:     material.ToolDiffusivity,
			Name:    i18n.T("tool's diffusivity"),
			Symbol:  "ω_{t}",
			Unit:    i18n.T("mm²/s"),
			Value:   &c.mill.ToolDiffusivity,
			Default: 10,
			Usual:   calc.Between(2, 50),
		},
		{
			Group:   i18n.T("Temperatures"),
			Key:     "ambient",
			Name:    i18n.T("ambient"),
			Unit:    unit.Celsius(),
			Value:   &c.ambient,
			Default: 20,
			Limits:  calc.Between(-200, 1000),
		},
		{
			Key:     "limit",
			Name:    i18n.T("the most allowed"),
			Unit:    unit.Celsius(),
			Value:   &c.limit,
			Default: 450,
			Limits:  possibleTemperatures,
			Usual:   calc.Between(100, 1200),
		},
	}
}
