package edge

import (
	"cutlab/app/calc/sketch"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

const (
	// residualStretch is the a/ρ up to which the line of the residual force is fitted.
	residualStretch = 0.2
	// dashedStep thins the model's long falling branch, so that its dashes show.
	dashedStep = 8
)

// drawLoops draws each force against the thickness.
func (t *turningCase) drawLoops() []figure.Graph {
	var modelPz, modelPy []float64
	for _, f := range t.modelled {
		modelPz = append(modelPz, f.Pz)
		modelPy = append(modelPy, f.Py)
	}
	return []figure.Graph{
		t.loopOf(study.Pz, t.loop.Pz, modelPz, t.pzLines),
		t.loopOf(study.Py, t.loop.Py, modelPy, t.pyLines),
	}
}

func (t *turningCase) loopOf(c study.Component, measured, modelled []float64, lines model.Lines) figure.Graph {
	peak := t.loop.Peak
	rising, falling := branches(t.againstThickness(measured), peak)
	var dashed []figure.Point
	for i, p := range t.againstThickness(modelled) {
		if i < peak || i%dashedStep == 0 {
			dashed = append(dashed, p)
		}
	}

	// straight returns the ends of a fitted line, up to a thickness in mm.
	straight := func(intercept, slope, upTo float64) []figure.Point {
		return []figure.Point{sketch.Point(0, intercept), sketch.Point(microns(upTo), intercept+slope*upTo)}
	}
	thickLine := straight(lines.Intercept, lines.Slope, t.loop.Samples[peak].Thickness)
	thinLine := straight(lines.Residual, lines.ResidualSlope, residualStretch*t.cut.Radius)

	return figure.Graph{
		Title: c.Symbol() + " = f(a)",
		X:     sketch.AxisFromZero("a", unit.Microns()),
		Y:     sketch.AxisFromZero(c.Symbol(), unit.Newtons()),
		Layers: []figure.Layer{
			sketch.Line(i18n.T("rising"), sketch.Secondary, rising...),
			sketch.Coloured(figure.Line, i18n.T("falling"), c, falling...),
			sketch.Layer(figure.Dashed, i18n.T("model"), sketch.Accent, dashed...),
			sketch.Layer(figure.Thin, i18n.T("fitted lines"), sketch.Plain, thickLine...),
			sketch.Layer(figure.Thin, "", sketch.Plain, thinLine...),
			sketch.Rings(i18n.T("residual force"), sketch.Point(0, lines.Residual)),
		},
	}
}

// againstThickness pairs a force at each sample of the loop with the thickness in µm.
func (t *turningCase) againstThickness(force []float64) []figure.Point {
	var points []figure.Point
	for i, value := range force {
		points = append(points, sketch.Point(microns(t.loop.Samples[i].Thickness), value))
	}
	return points
}

// drawSignals draws the record as it came.
func (t *turningCase) drawSignals() []figure.Graph {
	r := t.record
	time := sketch.Axis(i18n.T("time"), unit.Seconds())
	return []figure.Graph{
		{
			Title: i18n.T("The dynamometer's forces"),
			X:     time,
			Y:     sketch.Axis("F", unit.Newtons()),
			Layers: []figure.Layer{
				sketch.Coloured(figure.Thin, "Fz", study.Pz, inTime(r.Fz, r.Rate)...),
				sketch.Coloured(figure.Thin, "Fy", study.Py, inTime(r.Fy, r.Rate)...),
			},
		},
		{
			Title:  i18n.T("Gap"),
			X:      time,
			Y:      sketch.Axis("g", study.UnitName(r.GapUnit)),
			Layers: []figure.Layer{sketch.Layer(figure.Thin, "", sketch.Model, inTime(r.Gap, r.Rate)...)},
		},
		{
			Title:  i18n.T("Contact"),
			X:      time,
			Y:      sketch.Axis("U", ""),
			Layers: []figure.Layer{sketch.Layer(figure.Thin, "", sketch.Model, inTime(r.Contact, r.Rate)...)},
		},
	}
}

// inTime returns up to loopSamples of a signal's samples against their times.
func inTime(samples []float64, rate float64) []figure.Point {
	step := 1 + len(samples)/loopSamples
	var points []figure.Point
	for i := 0; i < len(samples); i += step {
		points = append(points, sketch.Point(float64(i)/rate, samples[i]))
	}
	return points
}
