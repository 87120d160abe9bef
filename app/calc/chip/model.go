package chip

import (
	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/app/wording"
	model "cutlab/models/chip"
)

func (m *modelCase) solve() error {
	if m.source == sourcePublished {
		m.solvePublished()
	} else {
		m.solveOwn()
	}
	return nil
}

// solveOwn predicts ξ by the study's surface, its built-up edge and its coolant.
func (m *modelCase) solveOwn() {
	m.Warnings = wording.SurfaceWarnings(m.own.fit)
	m.differences = m.measuredDifferences()
	m.builtUpEdge, _ = model.NewBuiltUpEdge(m.differences) // with too few speeds, it corrects nowhere
	m.Predict = m.predict

	correction, corrected := m.builtUpEdge.At(m.settings[speedAt])
	m.warnOutsidePlan(corrected)
	if !corrected && len(m.differences) > 0 {
		m.Warn(i18n.T("The built-up edge is corrected only between two or more measured speeds, " +
			"and never beyond them."))
	}

	compression := m.withCoolant(m.settings)
	m.Add("polynomial", i18n.T("by the quadratic"), "", m.quadratic(m.settings), "")
	m.Add("built_up_edge", i18n.T("correction for the built-up edge"), "", correction, "")
	m.Add("dry", i18n.T("dry"), "ξ_{0}", m.dry(m.settings), "")
	m.Add("compression", i18n.T("with the coolant"), "ξ = ξ_{0}·(1 − m)", compression, "")
	if angle, _, err := model.Shear(compression, m.settings[rakeAt]); err == nil {
		m.Add("shear_angle", i18n.T("shear angle"), "Φ", angle, unit.Degrees)
	} else {
		m.Warn(i18n.T("No chip can have this compression: the settings are too far from the measurements."))
	}
	m.Verdict = i18n.T("By the study's own model, this cut has a chip compression of %s.", calc.Digits(compression, 3))

	m.Views = append(m.Views, calc.View{Name: i18n.T("Built-up edge"), Sheet: true, Graphs: m.drawAgainstSpeed})
	m.AddView(i18n.T("Factors"), func() []figure.Graph { return m.drawTrends("ξ", m.withCoolant) })
}

// surfaceLevels returns the levels of the surface's own factors, in which an angle may be divided by ψ.
func (m *modelCase) surfaceLevels(at settings) []float64 {
	experiment := m.own.experiment
	var levels []float64
	for _, v := range experiment.Variables {
		level := at[placeOf(v.Factor)]
		if v.Factor.Angle() && experiment.Reduction > 0 {
			level /= m.reduction
		}
		levels = append(levels, level)
	}
	return levels
}

// quadratic returns ξ by the study's surface alone.
func (m *modelCase) quadratic(at settings) float64 { return m.own.fit.At(m.surfaceLevels(at)...) }

// dry returns ξ₀: the quadratic with the correction for the built-up edge.
func (m *modelCase) dry(at settings) float64 {
	correction, _ := m.builtUpEdge.At(at[speedAt])
	return m.quadratic(at) + correction
}

// withCoolant returns ξ = ξ₀·(1 − m).
func (m *modelCase) withCoolant(at settings) float64 { return m.dry(at) * (1 - m.coolantEffect) }

// predict returns ξ with some levels changed. Another calculator may sweep far
// past the plan, where a quadratic means nothing, so a level is held at the
// plan's border. A speed at which the built-up edge was measured is not.
func (m *modelCase) predict(levels study.Levels) float64 {
	at := m.settings
	for f, level := range levels {
		planned, varied := m.own.planned(f)
		_, corrected := m.builtUpEdge.At(level)
		measuredSpeed := f == study.Speed && corrected
		if varied && !measuredSpeed {
			level = planned.Clamp(level)
		}
		at[placeOf(f)] = level
	}
	return m.withCoolant(at)
}

func (m *modelCase) warnOutsidePlan(speedIsCorrected bool) {
	fit := m.own.fit
	levels := m.surfaceLevels(m.settings)
	for i, v := range m.own.experiment.Variables {
		if v.Factor == study.Speed && speedIsCorrected {
			continue
		}
		planned := calc.Between(fit.Ranges[i].Low, fit.Ranges[i].High)
		m.WarnOutside(fit.Factors[i], levels[i], planned, i18n.T("the plan"))
	}
}

// measuredDifferences returns the measured less the modelled ξ of each row. An
// empty cell repeats the row above, and in the first row it is the plan's centre.
func (m *modelCase) measuredDifferences() []model.Difference {
	var at settings
	for _, v := range m.own.experiment.Variables {
		at[placeOf(v.Factor)] = v.Range().Natural(0)
	}

	var differences []model.Difference
	for _, row := range m.CompleteRows() {
		for i := range at {
			at[i] = calc.ValueOr(row, m.Columns[i].Key, at[i])
		}
		differences = append(differences, model.Difference{
			Speed: at[speedAt],
			Value: row["compression"] - m.quadratic(at),
		})
	}
	return differences
}

// The paper's examples span γ from −10° to 25° and φ from 10° to 90°, on a steel with ψ = 0.4.
const paperReduction = 0.4

var (
	paperRakes      = calc.Between(-10/paperReduction, 25/paperReduction)
	paperPlanAngles = calc.Between(10/paperReduction, 90/paperReduction)
)

// paperLikelySpeed is a guess at the paper's highest speed, in m/min: it does not give one.
const paperLikelySpeed = 250

// published returns the paper's Kξ.
func (m *modelCase) published(at settings) float64 {
	return model.Published(at[speedAt], at[feedAt], at[rakeAt]/m.reduction, at[planAngleAt]/m.reduction)
}

func (m *modelCase) solvePublished() {
	value := m.published(m.settings)
	m.Add("published", i18n.T("published polynomial"), "K_{ξ}", value, "")
	m.Verdict = i18n.T("Kξ = %s shows how ξ changes with the settings, but it is not ξ.", calc.Digits(value, 4))

	m.Warn(i18n.T("The paper's step from Kξ to ξ is lost. " +
		"Where it quotes ξ = 3.381, 1.715 and 1.584, its polynomial gives 1.918, 1.521 and 1.336. " +
		"For ξ itself, run a B4 plan on your own material."))
	examples := i18n.T("the paper's examples")
	m.WarnOutside("γ/ψ", m.settings[rakeAt]/m.reduction, paperRakes, examples)
	m.WarnOutside("φ/ψ", m.settings[planAngleAt]/m.reduction, paperPlanAngles, examples)
	if value < leastLikelyCompression || m.settings[speedAt] > paperLikelySpeed {
		m.Warn(i18n.T("The paper does not give its range of V and S, and these are probably outside it."))
	}
	if m.coolantEffect != 0 || len(m.Entries.Rows) > 0 {
		m.Warn(i18n.T("The corrections for the coolant and the built-up edge apply only to the study's own model."))
	}

	m.AddView(i18n.T("Factors"), func() []figure.Graph { return m.drawTrends("K_{ξ}", m.published) })
}
