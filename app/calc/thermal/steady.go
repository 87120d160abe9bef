package thermal

import (
	"cutlab/app/calc"
	"cutlab/app/calc/chip"
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/thermal"
)

func steadyCut() calc.Calculator {
	return calc.Calculator{
		Key:     "thermal steady",
		Name:    i18n.T("Continuous cut"),
		Title:   i18n.T("Temperature in a continuous cut"),
		Caveat:  caveat(),
		Declare: declareSteady,
	}
}

func declareSteady(k *calc.Case) {
	var cut model.Cut
	k.Inputs = []*calc.Input{
		{
			Group:   i18n.T("The cut"),
			Key:     "thickness",
			Name:    i18n.T("thickness of cut"),
			Symbol:  "a",
			Unit:    unit.MM(),
			Value:   &cut.Thickness,
			Default: 0.2,
			Usual:   calc.Between(0.02, 0.6),
		},
		{
			Key:     "width",
			Name:    i18n.T("width of the chip"),
			Symbol:  "b",
			Unit:    unit.MM(),
			Value:   &cut.Width,
			Default: 2.8,
			Usual:   calc.Between(0.5, 10),
		},
	}
	k.Inputs = append(k.Inputs, toothInputs(&cut)...)
	for _, in := range k.Inputs {
		in.Required = true
	}
	k.Input(compressionKey).Own = func() float64 {
		return chip.Compression(k.Lab, study.Levels{study.Speed: cut.Speed, study.Rake: cut.Rake})
	}
	k.Solve = func() error { return solveSteady(k, cut) }
}

func solveSteady(k *calc.Case, cut model.Cut) error {
	steady, err := cut.Steady()
	if err != nil {
		return explain(k, cut, err)
	}
	addSteady(k, cut, steady)
	k.Verdict = i18n.T("The contact runs %s over ambient on average, and the rake face %s.",
		calc.Amount(steady.Mean, unit.Kelvins()), calc.Amount(steady.Rake, unit.Kelvins()))
	k.AddView(i18n.T("Heat"), func() []figure.Graph {
		return []figure.Graph{drawAgainstSpeed(cut, steady), drawHeatShares(steady)}
	})
	return nil
}

// drawAgainstSpeed draws the temperatures from a fifth of the cut's speed to three times it.
func drawAgainstSpeed(cut model.Cut, own model.Steady) figure.Graph {
	var rake, mean, flank []figure.Point
	for _, speed := range sketch.Steps(cut.Speed/5, 3*cut.Speed, sweepSteps) {
		other := cut
		other.Speed = speed
		steady, err := other.Steady()
		if err != nil {
			continue
		}
		rake = append(rake, sketch.Point(speed, steady.Rake))
		mean = append(mean, sketch.Point(speed, steady.Mean))
		flank = append(flank, sketch.Point(speed, steady.Flank))
	}
	return figure.Graph{
		Title: i18n.T("Against speed, with the forces held"),
		X:     sketch.AxisFromZero("V", study.Speed.Unit()),
		Y:     sketch.AxisFromZero("Θ", unit.Kelvins()),
		Layers: []figure.Layer{
			sketch.Line(i18n.T("rake face"), sketch.Measured, rake...),
			sketch.Line(i18n.T("mean over both"), sketch.Model, mean...),
			sketch.Line(i18n.T("flank"), sketch.Exact, flank...),
			sketch.YourCut(sketch.Point(cut.Speed, own.Mean)),
		},
	}
}

// drawHeatShares draws a bar for each body that takes heat. The longest is 1 long, and they are 1 apart.
func drawHeatShares(s model.Steady) figure.Graph {
	const (
		barHeight  = 0.42
		labelAbove = 0.2
	)
	bodies := []struct {
		name  string
		shade int
		power float64
	}{
		{i18n.T("chip"), sketch.Chip, s.ToChip},
		{i18n.T("tool"), sketch.Plain, s.ToTool},
		{i18n.T("work"), sketch.Work, s.ToWork},
	}
	total := s.ToChip + s.ToTool + s.ToWork
	largest := max(s.ToChip, s.ToTool, s.ToWork)

	g := figure.Graph{
		Title: i18n.T("Where the heat goes: %s", calc.Amount(total, unit.Watts())),
		Bare:  true,
	}
	for i, body := range bodies {
		top := -float64(i)
		bar := figure.Rectangle(0, top, body.power/largest, top-barHeight)
		label := body.name + ": " + calc.Amount(body.power, unit.Watts()) + ", " + i18n.Percent(body.power/total, 1)
		g.Layers = append(g.Layers,
			sketch.Layer(figure.Solid, "", body.shade, bar...),
			sketch.Note(0.5, top+labelAbove, label))
	}
	return g
}
