package chip

import (
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/calc"
	"cutlab/app/calc/surface"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/chip"
)

// settings is the levels of the model's factors, in the order of its inputs and columns.
type settings [4]float64

// The places in settings.
const (
	speedAt = iota
	feedAt
	rakeAt
	planAngleAt
)

// factors are the factors of settings.
var factors = []study.Factor{study.Speed, study.Feed, study.Rake, study.PlanAngle}

// placeOf returns a factor's place in settings, or −1.
func placeOf(f study.Factor) int { return slices.Index(factors, f) }

// with returns the settings with one level changed.
func (s settings) with(place int, level float64) settings {
	s[place] = level
	return s
}

// The values of the input "source".
const (
	sourceStudy     = 0
	sourcePublished = 1
)

// ownSurface is the study's surface of ξ, with the experiment that it is fitted on.
type ownSurface struct {
	fit        *analysis.Surface
	experiment *study.Experiment
}

// ownSurfaceOf returns the first surface of ξ over none but the model's factors, or nil.
func ownSurfaceOf(lab *calc.Lab) *ownSurface {
	foreign := func(v study.Variable) bool { return placeOf(v.Factor) < 0 }
	for series := range lab.Data.Plan.Experiments() {
		e := series.Experiment
		if !slices.Contains(e.Responses, study.Compression) || slices.ContainsFunc(e.Variables, foreign) {
			continue
		}
		if fit := lab.Case(surface.Of(series, study.Compression)).Surface; fit != nil {
			return &ownSurface{fit: fit, experiment: e}
		}
	}
	return nil
}

// planned returns the range over which the experiment varies a factor, if it does.
func (s *ownSurface) planned(f study.Factor) (r calc.Range, varied bool) {
	for _, v := range s.experiment.Variables {
		if v.Factor == f {
			return calc.Between(v.Low, v.High), true
		}
	}
	return calc.Range{}, false
}

func compressionModel() calc.Calculator {
	return calc.Calculator{
		Key:   "chip model",
		Name:  i18n.T("Model"),
		Title: i18n.T("Model of chip compression"),
		Caveat: i18n.T("The method of Datsenko and Antoniuk (2015), on the study's own measurements: " +
			"a quadratic in V, S, γ/ψ and φ/ψ, a correction for the built-up edge, and the coolant's factor."),
		Declare: declareModel,
	}
}

// modelCase predicts ξ by the study's own surface, or its trends by the published polynomial.
type modelCase struct {
	*calc.Case
	own *ownSurface // nil if the study has none

	// The inputs.
	source        float64
	settings      settings
	reduction     float64 // ψ
	coolantEffect float64 // m

	builtUpEdge model.BuiltUpEdge
	differences []model.Difference // of each measurement from the quadratic
}

func declareModel(k *calc.Case) {
	m := &modelCase{Case: k, own: ownSurfaceOf(k.Lab)}
	corrections := []*calc.Input{
		{
			Key:     "reduction",
			Name:    i18n.T("reduction of area"),
			Symbol:  "ψ",
			Value:   &m.reduction,
			Default: 0.4,
			Limits:  calc.Between(0.01, 1),
			Usual:   calc.Between(0.1, 0.8),
			Own:     m.ownReduction,
		},
		{
			Key:     "coolant",
			Name:    i18n.T("coolant's effect"),
			Symbol:  "m",
			Value:   &m.coolantEffect,
			Default: 0,
			Limits:  calc.Between(-1, 0.95),
			Usual:   calc.Between(0, 0.4),
			Own:     func() float64 { return k.Lab.Result(coolant(), "effect") },
		},
	}
	k.Inputs = slices.Concat([]*calc.Input{m.sourceInput()}, settingsInputs(&m.settings), corrections)

	k.Columns = append(settingsInputs(new(settings)), compressionColumn())
	k.Columns[speedAt].Required = true
	k.RowsHint = i18n.T("Dry cuts at several speeds, on both sides of 50 m/min. " +
		"An empty S, γ or φ repeats the row above; in the first row it is the plan's centre.")

	k.Buttons = []calc.Button{{
		Label: i18n.T("Plan a B4 experiment"),
		Press: func(w calc.Window) { w.PlanExperiment(study.ChipExperimentDesign()) },
	}}
	k.Solve = m.solve
}

func (m *modelCase) sourceInput() *calc.Input {
	var sources []calc.Option
	if m.own != nil {
		sources = append(sources, calc.Option{Flag: "study", Label: i18n.T("the study's plan"), Value: sourceStudy})
	}
	sources = append(sources, calc.Option{
		Flag:  "published",
		Label: i18n.T("published, steel 45"),
		Value: sourcePublished,
	})
	return &calc.Input{
		Key:     "source",
		Name:    i18n.T("polynomial"),
		Value:   &m.source,
		Options: sources,
		Default: sources[0].Value,
	}
}

func settingsInputs(s *settings) []*calc.Input {
	rake := RakeInput(&s[rakeAt])
	rake.Usual = calc.Between(-10, 25)
	rake.EnglishUnit = "deg"
	rake.Aliases = []string{"gamma"}

	return []*calc.Input{
		{
			Key:         "speed",
			Name:        study.Speed.Name(),
			Symbol:      "V",
			Unit:        study.Speed.Unit(),
			Value:       &s[speedAt],
			Default:     130,
			Usual:       calc.Between(5, 250),
			EnglishUnit: "m/min",
			Aliases:     []string{"vc"},
		},
		{
			Key:         "feed",
			Name:        study.Feed.Name(),
			Symbol:      "S",
			Unit:        study.Feed.Unit(),
			Value:       &s[feedAt],
			Default:     0.35,
			Usual:       calc.Between(0.05, 0.8),
			EnglishUnit: "mm/rev",
			Aliases:     []string{"f"},
		},
		rake,
		{
			Key:         "plan-angle",
			Name:        study.PlanAngle.Name(),
			Symbol:      "φ",
			Unit:        unit.Degrees,
			Value:       &s[planAngleAt],
			Default:     45,
			Limits:      calc.Between(1, 179),
			Usual:       calc.Between(10, 90),
			EnglishUnit: "deg",
			Aliases:     []string{"phi"},
		},
	}
}

func (m *modelCase) ownReduction() float64 {
	if m.own == nil {
		return calc.None
	}
	return m.own.experiment.Reduction
}
