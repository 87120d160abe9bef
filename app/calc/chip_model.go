package calc

import (
	"math"
	"slices"

	"cutlab/app/analysis"
	"cutlab/app/figure"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/models/chip"
	"cutlab/models/plan"
)

// ChipModelKey names the calculator that needs a B4 experiment.
const ChipModelKey study.ModelKey = "chip model"

// chipFactors are the chip model's factors, in the order of its inputs and columns.
var chipFactors = []study.Factor{study.Speed, study.Feed, study.Rake, study.PlanAngle}

// chipExperiment is the study's surface of ξ.
type chipExperiment struct {
	*analysis.Surface
	*study.Experiment
}

// chipSurface returns the first surface of ξ over the chip model's factors, or nil.
func (l *Lab) chipSurface() *chipExperiment {
	for series := range l.Data.Plan.Experiments() {
		e := series.Experiment
		if slices.Contains(e.Responses, study.Compression) && !slices.ContainsFunc(e.Variables, func(v study.Variable) bool { return !slices.Contains(chipFactors, v.Factor) }) {
			if fit := l.Case(SurfaceOf(series, study.Compression)).Surface; fit != nil {
				return &chipExperiment{fit, e}
			}
		}
	}
	return nil
}

type chipModelCase struct {
	*Case
	own                *chipExperiment
	published          float64
	levels             [4]float64
	reduction, coolant float64
}

func chipModel() Calculator {
	return Calculator{Key: ChipModelKey, Topic: Chip, Name: i18n.T("Model"), Title: i18n.T("Model of chip compression"),
		Caveat: i18n.T("The method of Datsenko and Antoniuk (2015), on the study's own measurements: a quadratic in V, S, γ/ψ and φ/ψ, a correction for the built-up edge, and the coolant's factor."),
		declare: func(k *Case) {
			m := &chipModelCase{Case: k, own: k.Lab.chipSurface()}
			sources := []Option{{"published", i18n.T("published, steel 45"), 1}}
			if m.own != nil {
				sources = slices.Insert(sources, 0, Option{"study", i18n.T("the study's plan"), 0})
			}
			factors := func(at *[4]float64) []*Input {
				return []*Input{
					number(&at[0], "speed", study.Speed.Name(), "V", study.Speed.Unit(), 130).usual(5, 250).headed("m/min", "vc"),
					number(&at[1], "feed", study.Feed.Name(), "S", study.Feed.Unit(), 0.35).usual(0.05, 0.8).headed("mm/rev", "f"),
					rakeInput(&at[2], 10).usual(-10, 25).headed("deg", "gamma"),
					number(&at[3], "plan-angle", study.PlanAngle.Name(), "φ", "°", 45).within(1, 179).usual(10, 90).headed("deg", "phi")}
			}
			k.Inputs = slices.Concat([]*Input{choice(&m.published, "source", i18n.T("polynomial"), sources...)}, factors(&m.levels), []*Input{
				number(&m.reduction, "reduction", i18n.T("reduction of area"), "ψ", "", 0.4).within(0.01, 1).usual(0.1, 0.8).from(func() float64 {
					if m.own == nil {
						return none
					}
					return m.own.Reduction
				}),
				number(&m.coolant, "coolant", i18n.T("coolant's effect"), "m", "", 0).within(-1, 0.95).usual(0, 0.4).from(func() float64 { return k.Lab.result(chipCoolant(), "effect") })})
			k.Columns = append(factors(new([4]float64)), compressionInput(nil, "ξ").required().headed("", "xi"))
			k.Columns[0].required()
			k.solve, k.RowsHint = m.solve, i18n.T("Dry cuts at several speeds, on both sides of 50 m/min. An empty S, γ or φ repeats the row above; in the first row it is the plan's centre.")
		}}
}

// polynomial returns the dry ξ of the quadratic, or the published Kξ.
func (m *chipModelCase) polynomial(at [4]float64) float64 {
	if m.published == 1 {
		return chip.Published(at[0], at[1], at[2]/m.reduction, at[3]/m.reduction)
	}
	var levels []float64
	for _, v := range m.own.Variables {
		level := at[slices.Index(chipFactors, v.Factor)]
		if v.Factor.Angle() && m.own.Reduction > 0 {
			level /= m.reduction
		}
		levels = append(levels, level)
	}
	return m.own.At(levels...)
}

func (m *chipModelCase) solve() error {
	if m.published == 1 {
		m.solvePublished()
		return nil
	}
	m.Warnings = m.own.Warnings()
	differences, measured := m.differences()
	builtUp, _ := chip.NewBuiltUpEdge(differences) // with too few speeds, it corrects nowhere
	dry := func(at [4]float64) float64 {
		correction, _ := builtUp.At(at[0])
		return m.polynomial(at) + correction
	}
	m.compressionAt = func(levels study.Levels) float64 {
		at := m.levels
		for f, v := range levels {
			// Another model may sweep far past the plan, where a quadratic runs wild.
			_, corrected := builtUp.At(v)
			if i := slices.IndexFunc(m.own.Variables, func(planned study.Variable) bool { return planned.Factor == f }); i >= 0 && !(f == study.Speed && corrected) {
				v = min(max(v, m.own.Variables[i].Low), m.own.Variables[i].High)
			}
			at[slices.Index(chipFactors, f)] = v
		}
		return dry(at) * (1 - m.coolant)
	}
	correction, corrected := builtUp.At(m.levels[0])
	for i, v := range m.own.Variables {
		level, r := m.levels[slices.Index(chipFactors, v.Factor)], m.own.Ranges[i]
		if v.Factor.Angle() && m.own.Reduction > 0 {
			level /= m.reduction
		}
		if v.Factor != study.Speed || !corrected {
			m.outside(m.own.Factors[i], level, r.Low, r.High, i18n.T("the plan"))
		}
	}
	if !corrected && len(differences) > 0 {
		m.warn(i18n.T("The built-up edge is corrected only between two or more measured speeds, and never beyond them."))
	}
	xi := m.compressionAt(nil)
	m.add("polynomial", i18n.T("by the quadratic"), "", m.polynomial(m.levels), "")
	m.add("built_up_edge", i18n.T("correction for the built-up edge"), "", correction, "")
	m.add("dry", i18n.T("dry"), "ξ_{0}", dry(m.levels), "")
	m.add("compression", i18n.T("with the coolant"), "ξ = ξ_{0}·(1 − m)", xi, "")
	if angle, _, err := chip.Shear(xi, m.levels[2]); err == nil {
		m.add("shear_angle", i18n.T("shear angle"), "Φ", angle, "°")
	} else {
		m.warn(i18n.T("No chip can have this compression: the settings are too far from the measurements."))
	}
	m.Verdict = i18n.T("By the study's own model, this cut has a chip compression of %s.", digits(xi, 3))
	m.Views = append(m.Views, View{Name: i18n.T("Built-up edge"), Sheet: true, Graphs: func() []figure.Graph { return one(m.againstSpeed(builtUp, measured)) }})
	m.view(i18n.T("Factors"), func() []figure.Graph {
		return m.trends("ξ", func(at [4]float64) float64 { return dry(at) * (1 - m.coolant) })
	})
	return nil
}

// differences returns the measured less the modelled ξ of each row, and the
// measurements carried by the model to the settings in use. An empty cell
// repeats the row above, and in the first row it is the plan's centre.
func (m *chipModelCase) differences() (differences []chip.Difference, measured []figure.Point) {
	var at [4]float64
	for _, v := range m.own.Variables {
		at[slices.Index(chipFactors, v.Factor)] = v.Range().Natural(0)
	}
	for _, row := range m.rows() {
		for i := range at {
			at[i] = cell(row, m.Columns[i].Key, at[i])
		}
		d, now := chip.Difference{Speed: at[0], Value: row["compression"] - m.polynomial(at)}, m.levels
		now[0] = at[0]
		differences, measured = append(differences, d), append(measured, pt(at[0], m.polynomial(now)+d.Value))
	}
	return differences, measured
}

// span returns the range over which a factor is drawn: the plan's, or the slider's.
func (m *chipModelCase) span(i int) plan.Range {
	if m.published == 0 {
		for _, v := range m.own.Variables {
			if v.Factor == chipFactors[i] {
				return plan.Range{Low: min(v.Low, m.levels[i]), High: max(v.High, m.levels[i])}
			}
		}
	}
	return plan.Range{Low: m.Columns[i].Usual[0], High: m.Columns[i].Usual[1]}
}

func (m *chipModelCase) againstSpeed(builtUp chip.BuiltUpEdge, measured []figure.Point) figure.Graph {
	r := m.span(0)
	for _, p := range measured {
		r = plan.Range{Low: min(r.Low, p.X), High: max(r.High, p.X)}
	}
	quadratic := func(v float64) float64 { return m.polynomial([4]float64{v, m.levels[1], m.levels[2], m.levels[3]}) }
	correction, _ := builtUp.At(m.levels[0])
	return figure.Graph{Title: i18n.T("Dry chip compression against speed"), X: axis("V", study.Speed.Unit()), Y: axis("ξ", ""), Layers: []figure.Layer{
		layer(figure.Dashed, i18n.T("by the quadratic"), modelShade, figure.Sampled(r.Low, r.High, 60, quadratic)...),
		line(i18n.T("with the built-up edge"), modelShade, slices.DeleteFunc(figure.Sampled(r.Low, r.High, 300, func(v float64) float64 {
			if correction, ok := builtUp.At(v); ok {
				return quadratic(v) + correction
			}
			return none
		}), func(p figure.Point) bool { return math.IsNaN(p.Y) })),
		layer(figure.Dots, i18n.T("measured, brought to these settings"), measuredShade, measured...), here(m.levels[0], quadratic(m.levels[0])+correction)}}
}

func (m *chipModelCase) trends(symbol string, value func([4]float64) float64) (graphs []figure.Graph) {
	for i, in := range m.Columns[:4] {
		r, mark := m.span(i), here(m.levels[i], value(m.levels))
		mark.Name = ""
		graphs = append(graphs, figure.Graph{Title: i18n.Sentence(in.Name), X: figure.Axis{Label: in.Short()}, Y: axis(symbol, ""), Layers: []figure.Layer{line("", modelShade, figure.Sampled(r.Low, r.High, 60, func(v float64) float64 {
			at := m.levels
			at[i] = v
			return value(at)
		})), mark}})
	}
	return graphs
}

func (m *chipModelCase) solvePublished() {
	value := m.polynomial(m.levels)
	m.add("published", i18n.T("published polynomial"), "K_{ξ}", value, "")
	m.Verdict = i18n.T("Kξ = %s shows how ξ changes with the settings, but it is not ξ.", digits(value, 4))
	m.warn(i18n.T("The paper's step from Kξ to ξ is lost. Where it quotes ξ = 3.381, 1.715 and 1.584, its polynomial gives 1.918, 1.521 and 1.336. For ξ itself, run a B4 plan on your own material."))
	fit := i18n.T("the paper's examples")
	m.outside("γ/ψ", m.levels[2]/m.reduction, -10/0.4, 25/0.4, fit)
	m.outside("φ/ψ", m.levels[3]/m.reduction, 10/0.4, 90/0.4, fit)
	if value < 1 || m.levels[0] > 250 {
		m.warn(i18n.T("The paper does not give its range of V and S, and these are probably outside it."))
	}
	if m.coolant != 0 || len(m.Entries.Rows) > 0 {
		m.warn(i18n.T("The corrections for the coolant and the built-up edge apply only to the study's own model."))
	}
	m.view(i18n.T("Factors"), func() []figure.Graph { return m.trends("K_{ξ}", m.polynomial) })
}
