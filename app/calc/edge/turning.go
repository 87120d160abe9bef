package edge

import (
	"errors"
	"math"
	"slices"

	"cutlab/app/calc"
	"cutlab/app/calc/unit"
	"cutlab/app/i18n"
	"cutlab/app/study"
	model "cutlab/models/edge"
)

const (
	// loopSamples is as many as the model is run on, and as are drawn.
	loopSamples = 1500
	// durationTolerance is the share by which the contact may outlast the settings' time, or fall short of it.
	// More means that a setting is typed wrong.
	durationTolerance = 0.1
	// allowancesInDiameter is the least that the model takes: see model.ErrAllowance.
	allowancesInDiameter = 25
)

// plannedPass returns the pass that the inputs describe, or why it cannot be made.
func (t *turningCase) plannedPass() (model.Pass, error) {
	pass := t.pass
	pass.Against = t.against == 1
	err := pass.Check()
	switch {
	case errors.Is(err, model.ErrAllowance):
		err = t.Refuse("allowance", i18n.Errorf("the allowance must be at most 1/25 of the diameter, %s",
			calc.Amount(pass.Diameter/allowancesInDiameter, unit.MM())))
	case errors.Is(err, model.ErrFeed):
		err = t.Refuse("feed", i18n.Errorf("the feed must be under the tool's way from first contact to the centre, %s",
			calc.Amount(pass.Approach(), unit.MM())))
	}
	return pass, err
}

func (t *turningCase) solve() error {
	pass, err := t.plannedPass()
	if err != nil {
		return err
	}
	if err := t.loadRecord(); err != nil {
		return err
	}
	t.Simulated = t.record.Simulated
	record, err := t.scaledRecord()
	if err != nil {
		return err
	}

	// The signals are shown even if they cannot be processed, since they tell why.
	signals := calc.View{Name: i18n.T("Signals"), Graphs: t.drawSignals}
	t.Views = []calc.View{signals}
	loop, err := pass.Process(record, int(t.smoothing))
	if err != nil {
		return t.explainRecord(pass, err)
	}
	if loop.Samples[loop.Peak].Thickness <= 0 {
		return i18n.Errorf("%s: the gap never grows, so there is no thickness; "+
			"check the sensor and the sign of its scale", t.record.Name)
	}

	t.pzLines, t.pyLines = loop.Lines(t.cut.Radius)
	t.loop = loop.Thinned(loopSamples)
	t.addPass(pass, loop)
	t.addLines()
	t.addShearStress()
	t.Views = []calc.View{{Name: "P(a)", Graphs: t.drawLoops}, signals}
	return nil
}

// scaledRecord returns the record with its gap in mm.
func (t *turningCase) scaledRecord() (model.Record, error) {
	record := t.record.Record
	if calc.Known(t.gapScale) {
		record.Gap = slices.Clone(record.Gap)
		for i := range record.Gap {
			record.Gap[i] *= t.gapScale
		}
	} else if t.record.GapUnit != "mm" {
		return record, t.Refuse("gap-scale", i18n.Errorf(
			"the gap is recorded in %s; give the sensor's millimetres in one of those",
			study.UnitName(t.record.GapUnit)))
	}
	return record, nil
}

// explainRecord says why a record cannot be processed.
func (t *turningCase) explainRecord(pass model.Pass, err error) error {
	name := t.record.Name
	switch {
	case errors.Is(err, model.ErrSlowRate):
		return i18n.Errorf("%s has %s samples a revolution, and needs at least 100",
			name, calc.Digits(t.record.Rate*pass.Period(), 3))
	case errors.Is(err, model.ErrOpenLevel):
		return i18n.Errorf("%s: the contact signal U must start above 0, with the tool clear of the work", name)
	case errors.Is(err, model.ErrNoContact):
		return i18n.Errorf("%s: the contact signal U never falls, so there is no contact", name)
	case errors.Is(err, model.ErrMargins):
		return i18n.Errorf("%s must hold a whole revolution, %s, before the cut and after it",
			name, calc.Amount(pass.Period(), unit.Seconds()))
	}
	return err
}

func (t *turningCase) addPass(pass model.Pass, loop model.Loop) {
	t.Group(i18n.T("The pass"))
	t.Add("start", i18n.T("contact starts"), "t_{s}", loop.Start, unit.Seconds())
	t.Add("end", i18n.T("contact ends"), "t_{e}", loop.End, unit.Seconds())
	t.AddMicrons("max_thickness", i18n.T("greatest thickness"), "a", loop.Samples[loop.Peak].Thickness)

	duration := loop.End - loop.Start
	expected := pass.Duration()
	if math.Abs(duration/expected-1) > durationTolerance {
		t.Warn(i18n.T("The contact lasts %s, and these settings give %s: "+
			"check the diameter, the allowance, the feed and the speed.",
			calc.Amount(duration, unit.Seconds()), calc.Amount(expected, unit.Seconds())))
	}
}

func (t *turningCase) addLines() {
	add := func(c study.Component, lines model.Lines) {
		t.Group(i18n.T("%s on the falling branch", c.Symbol()))
		t.Add(string(c)+".intercept", i18n.T("intercept, from a ≥ ρ"), "", lines.Intercept, unit.Newtons())
		t.Add(string(c)+".slope", i18n.T("slope"), "", lines.Slope, i18n.T("N/mm"))
		t.Add(string(c)+".residual", i18n.T("residual force"), "", lines.Residual, unit.Newtons())
	}
	add(study.Pz, t.pzLines)
	add(study.Py, t.pyLines)

	if !calc.Known(t.pzLines.Slope) || !calc.Known(t.pzLines.Residual) {
		t.Warn(i18n.T("A line with fewer than 10 samples on the falling branch is left out."))
	}
	if calc.Known(t.pzLines.Residual) {
		t.Verdict = i18n.T("The residual force is %s pushing the tool off the work, and %s along the speed.",
			calc.Amount(t.pyLines.Residual, unit.Newtons()), calc.Amount(t.pzLines.Residual, unit.Newtons())) + " "
	}
}

func (t *turningCase) addShearStress() {
	stress := t.fitModel()
	t.Group(i18n.T("By the slip-line model"))
	t.Add("shear_stress", i18n.T("shear yield stress"), "k", stress, unit.MPa())

	if math.IsNaN(stress) {
		t.Warn(i18n.T("The model cannot follow this pass, so k is not estimated: " +
			"the forces are not positive, or at the working rake angle no steady chip exists."))
		return
	}
	t.Verdict += i18n.T("At m = %s, γ = %s and b = %s the model fits best with k = %s.",
		i18n.Number(t.cut.Friction),
		study.Rake.Amount(t.cut.Rake),
		calc.Exact(t.cut.Width, unit.MM()),
		calc.Amount(stress, unit.MPa()))
}

// fitModel returns the shear yield stress k at which the model fits the loop
// best, and keeps the model's forces at it. It returns None if there is no such k.
func (t *turningCase) fitModel() float64 {
	stress, err := t.loop.ShearStress(t.cut, t.kept)
	if err != nil {
		return calc.None
	}
	fitted := t.cut
	fitted.ShearStress = stress
	t.modelled, err = fitted.Whole(t.loop.Samples, t.kept)
	if err != nil {
		return calc.None
	}
	return stress
}
